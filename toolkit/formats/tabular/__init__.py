"""Graphs and tables that come as rows of cells: delimited text, workbooks and data frames."""
