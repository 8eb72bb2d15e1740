"""Exact invariants of graphs that fit in machine words, by the million."""
