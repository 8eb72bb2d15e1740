"""Read an instance from a file of any format."""

import re
from collections.abc import Iterable
from os import PathLike as OsPathLike

from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats.builder import Builder
from vecolor.formats.source import PathLike, Source, encoding_of
from vecolor.proofs.running.children import resolve

READERS = {
    "json": "json_instance:read",
    "dimacs": "dimacs:read",
    "dimacs-binary": "dimacs:read_binary",
    "graph6": "graph6:read",
    "graphml": "graphml:read",
    "edges": "edge_list:read",
}
_SUFFIXES = {
    "json": (".json",),
    "dimacs": (".col", ".clq", ".dimacs"),
    "dimacs-binary": (".col.b", ".clq.b"),
    "graph6": (".g6", ".s6", ".graph6", ".sparse6"),
    "graphml": (".graphml", ".xml"),
    "edges": (".csv", ".tsv", ".edges", ".edgelist"),
}
_SIGNS = {
    "dimacs": r"(?mi)^\s*p[ \t]+[a-z]+[ \t]+\S+[ \t]+\S+",
    "json": r'\A\s*(\{\s*("|\}|$)|\[\s*[\["0-9])',
    "graphml": r"\A\s*<",
    "graph6": r"\A\s*(>>\w+<<)?([:&]?[?-~]+\s*\n)*+([:&]?[?-~]+)?\s*\Z",
}


def format_of(source: Source) -> str:
    """By the end of the name, or else by the content."""
    name = source.name.lower().removesuffix(".gz")
    if name.endswith((".xlsx", ".xls", ".ods")) or source.data.startswith(b"PK\x03\x04"):
        raise InputError(f"{source.name}: workbooks and zip archives are not read; save it as CSV")
    for kind, suffixes in _SUFFIXES.items():
        if name.endswith(suffixes):
            return kind
    if not encoding_of(source.data) and re.match(rb"[0-9]+\r?\n[cp]\s", source.data):
        return "dimacs-binary"
    head = source.text[:200_000]
    return next((kind for kind, sign in _SIGNS.items() if re.search(sign, head)), "edges")


def read(
    path: PathLike,
    table: PathLike | Iterable[PathLike] | None = None,
    *,
    precoloring: PathLike | None = None,
    format: str | None = None,
) -> Instance:
    """Read an instance, which every function accepts in place of a graph.

    Parameters
    ----------
    path
        JSON, DIMACS (text or binary), graph6, sparse6, GraphML, or an edge list or CSV of edges;
        gzipped or not. "-" is standard input.
    table
        One or more tables with the columns vertex, demand, list, precoloring, x and y.
    precoloring
        A plan written earlier, in CSV or JSON.
    format
        "json", "dimacs", "dimacs-binary", "graph6", "graphml" or "edges". By default the name
        decides, or else the content.

    Raises
    ------
    InputError
        With the file, the line and the cause.
    """
    if format is not None and format not in READERS:
        raise InputError(f"format must be one of {', '.join(READERS)}, not {format!r}")
    source = Source.open(path)
    kind = format or format_of(source)
    builder: Builder = resolve(f"vecolor.formats.{READERS[kind]}")(source)
    tables = [table] if isinstance(table, str | OsPathLike) else list(table or ())
    for each in tables:
        _add(Source.open(each), builder, may_add=kind == "edges")
    if precoloring is not None:
        _add(Source.open(precoloring), builder, may_add=kind == "edges", only="precoloring")
    return builder.build()


def _add(source: Source, builder: Builder, *, may_add: bool, only: str | None = None) -> None:
    from vecolor.formats import json_instance, table

    if format_of(source) == "json":
        json_instance.read_plan(source, builder)
    else:
        table.read(source, builder, may_add=may_add, only=only)
