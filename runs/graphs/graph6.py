"""One line of graph6, for a graph with at most 64 vertices."""

import re
from bisect import bisect_left
from functools import cache
from math import isqrt

from vecolor.core.model import Instance

DIGITS = bytes(range(63, 127))
_SET_BITS = {chr(63 + n): [bit for bit in range(6) if n >> 5 - bit & 1] for n in range(64)}


@cache
def _pairs(order: int) -> list[tuple[int, int]]:
    return [(u, v) for v in range(order) for u in range(v)]


def set_cells(digits: str, count: int) -> list[int] | None:
    """Which of `count` bits are 1, at six to a character. None if the length does not fit."""
    if len(digits) != (count + 5) // 6:
        return None
    filled = re.finditer("[^?]", digits)
    cells = [6 * digit.start() + bit for digit in filled for bit in _SET_BITS[digit[0]]]
    return cells[: bisect_left(cells, count)]


def edges_at(cells: list[int]) -> list[tuple[int, int]]:
    """The cells number the upper triangle of the matrix, by columns."""
    columns = [(1 + isqrt(8 * cell + 1)) // 2 for cell in cells]
    return sorted((cell - v * (v - 1) // 2, v) for cell, v in zip(cells, columns))


def decode(line: bytes) -> Instance | None:
    """None if it is not such a line."""
    found = re.fullmatch(rb"(?:([?-}])|~\?(\?~|@\?))([?-~]*)", line)
    if found is None:
        return None
    order = found[1][0] - 63 if found[1] else 63 + (found[2] == b"@?")
    cells = set_cells(found[3].decode(), order * (order - 1) // 2)
    return None if cells is None else Instance.plain(order, edges_at(cells))


def encode(graph: Instance) -> str:
    edges, order = {(min(edge), max(edge)) for edge in graph.edges}, graph.order
    bits = "".join(["01"[pair in edges] for pair in _pairs(order)])
    digits = [order] if order < 63 else [63, 0, order // 64, order % 64]
    digits += [int(bits[at : at + 6].ljust(6, "0"), 2) for at in range(0, len(bits), 6)]
    return "".join([chr(63 + digit) for digit in digits])
