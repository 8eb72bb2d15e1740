"""graph6 and sparse6, one graph a line, through NetworkX."""

import io
from collections.abc import Iterator
from typing import Any

from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats import limits, source
from vecolor.formats.builder import Builder
from vecolor.formats.source import PathLike, Source

MAX_LINE = 2**20


def _decode(line: str, place: str) -> Builder:
    import networkx as nx

    line = line.removeprefix(">>graph6<<").removeprefix(">>sparse6<<")
    if line.startswith(("&", ">>digraph6<<")):
        raise InputError(f"{place}: the graph is directed (digraph6); interference goes both ways")
    body = line.removeprefix(":")
    if not body or not all("?" <= char <= "~" for char in body):
        raise InputError(f"{place}: {line!r:.40} is not graph6 or sparse6")
    digits, order = body[2:8] if body[:2] == "~~" else body[1:4] if body[0] == "~" else body[0], 0
    for digit in digits:
        order = order * 64 + ord(digit) - 63
    limits.within(order, limits.MAX_VERTICES, "vertices", place)
    decode: Any = nx.from_graph6_bytes if body == line else nx.from_sparse6_bytes
    try:
        graph = decode(line.encode())
    except (nx.NetworkXError, IndexError, ValueError) as error:
        raise InputError(
            f"{place}: the graph6 or sparse6 line is cut short or too long: {error}"
        ) from None
    builder = Builder()
    for v in range(order):
        builder.vertex(v, place)
    for u, v in graph.edges():
        builder.edge(u, v, place)
    return builder


def read(file: Source) -> Builder:
    lines = [(n, line.strip()) for n, line in enumerate(file.text.split("\n"), 1) if line.strip()]
    if not lines:
        raise InputError(f"{file.name}: the file is empty")
    if len(lines) > 1:
        raise InputError(
            f"{file.line(lines[1][0])}: a second graph; this command takes one "
            "(`verify` and `hunt` take many, with --graphs)"
        )
    return _decode(lines[0][1], file.line(lines[0][0]))


def stream(path: PathLike) -> Iterator[Instance]:
    """Each graph of a file, read as it is needed."""
    name, number = source.name_of(path), 0
    with source.stream(path) as file:
        encoding = source.encoding_of(file.peek(4))
        text = io.TextIOWrapper(file, encoding or "utf-8", errors="replace")
        while line := text.readline(MAX_LINE + 1):
            place = f"{name}, line {(number := number + 1)}"
            limits.within(len(line), MAX_LINE, "characters in a line", place)
            if line.strip() not in ("", ">>graph6<<", ">>sparse6<<"):
                yield _decode(line.strip(), place).build()
