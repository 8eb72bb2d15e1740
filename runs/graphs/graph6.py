"""One line of graph6, for a graph with at most 64 vertices."""

import re
from functools import cache

from vecolor.core.model import Instance

DIGITS = bytes(range(63, 127))


@cache
def _pairs(order: int) -> list[tuple[int, int]]:
    return [(u, v) for v in range(order) for u in range(v)]


def decode(line: bytes) -> Instance | None:
    """None if it is not such a line."""
    found = re.fullmatch(rb"(?:([?-}])|~\?(\?~|@\?))([?-~]*)", line)
    if found is None:
        return None
    order = found[1][0] - 63 if found[1] else 63 + (found[2] == b"@?")
    pairs, bits = _pairs(order), "".join([f"{digit - 63:06b}" for digit in found[3]])
    if len(found[3]) != (len(pairs) + 5) // 6:
        return None
    return Instance.plain(order, sorted(pair for pair, bit in zip(pairs, bits) if bit == "1"))


def encode(graph: Instance) -> str:
    edges, order = {(min(edge), max(edge)) for edge in graph.edges}, graph.order
    bits = "".join(["01"[pair in edges] for pair in _pairs(order)])
    digits = [order] if order < 63 else [63, 0, order // 64, order % 64]
    digits += [int(bits[at : at + 6].ljust(6, "0"), 2) for at in range(0, len(bits), 6)]
    return "".join([chr(63 + digit) for digit in digits])
