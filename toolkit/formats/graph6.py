"""graph6, sparse6 and digraph6, one graph a line."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats import limits, sizes, source
from vecolor.formats.builder import Builder
from vecolor.formats.source import PathLike, Source
from vecolor.runs.graphs.graph6 import edges_at, set_cells

MAX_LINE = 2**20
FIRST_BLOCK = 1024
_SMALL_GRAPHS = re.compile(r"(?:[?-}][?-~]{0,400}+\n)*+")
_HEADER = "^>>(di)?(graph|sparse)6<<"


def _decode(line: str, place: str, builder: Builder) -> None:
    line = re.sub(_HEADER, "", line)
    body = line[1:] if line.startswith((":", "&")) else line
    if not re.fullmatch("[?-~]+", body):
        raise InputError(f"{place}: {line!r:.40} is not graph6 or sparse6")
    start, stop = (2, 8) if body[:2] == "~~" else (1, 4) if body[0] == "~" else (0, 1)
    order = 0
    for digit in body[start:stop]:
        order = order * 64 + ord(digit) - 63
    builder.number_vertices(0, order, place)
    limits.within(sizes.in_graph6(line.encode()), limits.MAX_EDGES, "edges", place)
    if line.startswith(":"):
        _decode_sparse(line, place, builder)
    elif line.startswith("&"):  # the whole matrix, by rows
        builder.directed("it is in digraph6", place)
        for cell in _set_cells(body[stop:], order * order, place):
            builder.edge(*divmod(cell, order), place)
    else:
        cells = _set_cells(body[stop:], order * (order - 1) // 2, place)
        builder.edges = dict.fromkeys(edges_at(cells))


def _set_cells(digits: str, count: int, place: str) -> list[int]:
    if (cells := set_cells(digits, count)) is None:
        raise InputError(f"{place}: the graph6 line is cut short or too long")
    return cells


def _decode_sparse(line: str, place: str, builder: Builder) -> None:
    import networkx as nx

    try:
        graph = nx.from_sparse6_bytes(line.encode())  # type: ignore[call-overload]
    except (nx.NetworkXError, IndexError, ValueError) as error:
        raise InputError(f"{place}: the sparse6 line is cut short or too long: {error}") from None
    for u, v in graph.edges():
        builder.edge(u, v, place)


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


@contextmanager
def _text(path: PathLike) -> Iterator[io.TextIOWrapper]:
    with source.stream(path) as file:
        yield io.TextIOWrapper(file, source.encoding_of(file.peek(4)) or "utf-8", errors="replace")


def _graph(line: str, place: str) -> Instance | None:
    limits.within(len(line), MAX_LINE, "characters in a line", place)
    if _is_blank(line):
        return None
    _decode(line.strip(), place, builder := Builder())
    return builder.build()


def stream(path: PathLike) -> Iterator[Instance]:
    """Each graph of a file, read as it is needed."""
    name, number = source.name_of(path), 0
    with _text(path) as text:
        while line := text.readline(MAX_LINE + 1):
            if graph := _graph(line, f"{name}, line {(number := number + 1)}"):
                yield graph


def blocks(
    path: PathLike, largest: int, as_graph6: Callable[[Instance], str]
) -> Iterator[tuple[int, str]]:
    """Whole lines in growing blocks, each with the number of its first line.

    Lines that look like graph6 of a small graph are passed on unread. Others are read here, and
    come as `as_graph6` writes them.
    """
    name, first, size = source.name_of(path), 1, FIRST_BLOCK
    with _text(path) as text:
        while block := text.read(size) + text.readline(MAX_LINE + 1):
            block += "\n" * (not block.endswith("\n"))
            if not _SMALL_GRAPHS.fullmatch(block):
                lines = enumerate(block[:-1].split("\n"), first)
                graphs = [_graph(line, f"{name}, line {number}") for number, line in lines]
                block = "".join([f"{as_graph6(graph) if graph else ''}\n" for graph in graphs])
            yield first, block
            first, size = first + block.count("\n"), min(largest, 2 * size)
