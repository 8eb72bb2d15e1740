"""Read an instance from a file of any format."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike as OsPathLike
from typing import Any

from vecolor.core.model import Instance, Origin
from vecolor.formats import detection, limits, values
from vecolor.formats.builder import Builder
from vecolor.formats.choices import Choices
from vecolor.formats.records import FORMATS
from vecolor.formats.source import PathLike, Source
from vecolor.runtime import memory, process
from vecolor.runtime.errors import InputError


def read(
    path: PathLike,
    table: PathLike | Iterable[PathLike] | Any | None = None,
    *,
    precoloring: PathLike | None = None,
    format: str | None = None,
    drop_loops: bool = False,
    undirected: bool = False,
    ignore_case: bool = False,
    header: bool | None = None,
    count_line: bool | None = None,
    skip_lines: int | None = None,
    columns: Sequence[str | int] | None = None,
    sheet: str | None = None,
    of: str | None = None,
) -> Instance:
    """Read an instance, which every function accepts in place of a graph.

    Its `origin` tells what was read. docs/formats.md describes each format.

    Parameters
    ----------
    path
        A file, gzipped or not. "-" is standard input.
    table
        One or more tables with the columns vertex, demand, list, precoloring, x and y: text,
        workbooks or data frames.
    precoloring
        A plan written earlier, in CSV or JSON.
    format
        "json", "dimacs", "dimacs-binary", "graph6", "plantri", "showg", "graphml", "gexf", "gml",
        "pajek", "dot", "matrix-market", "xlsx", "edges", "adjacency" or "matrix". By default the
        name decides, or else the content.
    drop_loops, undirected
        Leave out self-loops; read each arc as an edge. Otherwise such a graph is refused.
    ignore_case
        Labels that differ only in letter case are one vertex.
    header, count_line
        Whether the first row names the columns; whether it counts the vertices and edges.
    skip_lines
        Exactly so many lines at the top are titles.
    columns
        The two ends of an edge, by their headings or their numbers from 1.
    sheet
        The sheet of a workbook that holds the graph.
    of
        Give this graph of the file's, as `derive` does. `table` and `precoloring` are about it.

    Raises
    ------
    InputError
        With the file, the line and the cause.
    """
    if format is not None and format not in tuple(FORMATS):
        raise InputError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    skipped = None if skip_lines is None else values.whole(skip_lines, "it", "skip_lines")
    builder = Builder(
        Choices(
            drop_loops,
            undirected,
            ignore_case,
            header,
            count_line,
            skipped,
            _pair(columns),
            sheet,
            format_given=format is not None,
            own_tables=table is None,
            of=_chain(of),
        )
    )
    source = Source.open(path)
    with memory.collector_paused():
        kind = detection.format_of(source) if format is None else FORMATS[format]
        if kind.size and len(source.data) > limits.MAX_EDGES // 8:  # a byte holds at most 8 edges
            edges = process.load(kind.size)(source)
            limits.within(edges, limits.MAX_EDGES, "edges", source.name)
        builder.format = kind.title
        process.load(kind.reader)(source, builder)
        if builder.choices.of:
            from vecolor.formats import deriving

            builder = deriving.continued(builder, builder.choices.of)
        add_tables(builder, table)
        if precoloring is not None:
            _add_table(builder, precoloring, only="precoloring")
        instance = builder.build()
    return replace(instance, origin=Origin(source.name, builder.format, tuple(builder.notes)))


def _chain(of: str | None) -> tuple[str, ...]:
    if of is None:
        return ()
    from vecolor.runs.graphs import derived

    return derived.parse(of)


def _pair(columns: Sequence[str | int] | None) -> tuple[str | int, str | int] | None:
    if columns is None:
        return None
    if not isinstance(columns, list | tuple) or len(columns) != 2 or columns[0] == columns[1]:
        raise InputError(f"columns must be two different headings or numbers, not {columns!r:.60}")
    return columns[0], columns[1]


def add_tables(builder: Builder, tables: Any) -> None:
    """None, one table or several."""
    single = isinstance(tables, str | OsPathLike | dict) or hasattr(tables, "shape")
    if tables is not None:
        for table in [tables] if single or not isinstance(tables, Iterable) else tables:
            _add_table(builder, table)


def _add_table(builder: Builder, given: Any, only: str | None = None) -> None:
    from vecolor.formats import json_instance
    from vecolor.formats.tabular import frames, table

    if frames.is_frame(given):
        return frames.add(builder, given, "table", only)
    source = Source.open(given)
    detection.refuse_binary(source)
    named = source.name.lower().removesuffix(".gz").endswith(".json")
    if not source.is_zip and (named or detection.is_json(source)):
        builder.notes.append(f"precoloring from {source.name}")
        return json_instance.read_plan(source, builder)
    return table.read(source, builder, only)
