"""graph6 and sparse6, one graph a line, through NetworkX."""

import io
import re
from collections.abc import Iterator
from typing import Any

from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats import limits, source
from vecolor.formats.builder import Builder
from vecolor.formats.source import PathLike, Source

MAX_LINE = 2**20
_HEADER = "^>>(di)?(graph|sparse)6<<"


def _decode(line: str, place: str, builder: Builder) -> None:
    import networkx as nx

    line = re.sub(_HEADER, "", line)
    body = line[1:] if line.startswith((":", "&")) else line
    if not re.fullmatch("[?-~]+", body):
        raise InputError(f"{place}: {line!r:.40} is not graph6 or sparse6")
    start, stop = (2, 8) if body[:2] == "~~" else (1, 4) if body[0] == "~" else (0, 1)
    order = 0
    for digit in body[start:stop]:
        order = order * 64 + ord(digit) - 63
    builder.number_vertices(0, order, place)
    if line.startswith("&"):
        return _decode_arcs(body[stop:], order, place, builder)
    decode: Any = nx.from_graph6_bytes if body == line else nx.from_sparse6_bytes
    try:
        graph = decode(line.encode())
    except (nx.NetworkXError, IndexError, ValueError) as error:
        raise InputError(
            f"{place}: the graph6 or sparse6 line is cut short or too long: {error}"
        ) from None
    for u, v in graph.edges():
        builder.edge(u, v, place)
    return None


def _decode_arcs(data: str, order: int, place: str, builder: Builder) -> None:
    """digraph6 holds the whole adjacency matrix by rows, six bits to a character."""
    builder.directed("it is in digraph6", place)
    if len(data) != (order * order + 5) // 6:
        raise InputError(f"{place}: the digraph6 line is cut short or too long")
    cells = "".join([f"{ord(digit) - 63:06b}" for digit in data])[: order * order]
    for cell in re.finditer("1", cells):
        builder.edge(*divmod(cell.start(), order), place)


def _is_blank(line: str) -> bool:
    return not re.sub(_HEADER, "", line.strip())


def read(file: Source, builder: Builder) -> None:
    lines = [(number, line.strip()) for number, line in file.lines() if not _is_blank(line)]
    if not lines:
        raise InputError(f"{file.name}: the file is empty")
    if len(lines) > 1:
        raise InputError(
            f"{file.line(lines[1][0])}: a second graph; this command takes one "
            "(`verify` and `hunt` take many, with --graphs)"
        )
    _decode(lines[0][1], file.line(lines[0][0]), builder)


def stream(path: PathLike) -> Iterator[Instance]:
    """Each graph of a file, read as it is needed."""
    name, number = source.name_of(path), 0
    with source.stream(path) as file:
        encoding = source.encoding_of(file.peek(4))
        text = io.TextIOWrapper(file, encoding or "utf-8", errors="replace")
        while line := text.readline(MAX_LINE + 1):
            place = f"{name}, line {(number := number + 1)}"
            limits.within(len(line), MAX_LINE, "characters in a line", place)
            if not _is_blank(line):
                _decode(line.strip(), place, builder := Builder())
                yield builder.build()
