"""Refuse a file that lists too many edges or vertices, by counting bytes before it is parsed.

Each count errs on the low side. What it lets through, the builder still refuses as it goes.
"""

import re
from math import isqrt

from vecolor.formats import limits
from vecolor.formats.source import Source

WIDE_ROW = 20
_BIT_COUNTS = bytes(
    (max(0, byte - 63) % 64).bit_count() if byte < 127 else 0 for byte in range(256)
)
_ARRAY_OF_EDGES = re.compile(rb'(?:"\w+"\s*:)?\s*\[\s*([\[{])')
_DENSE = ("graph6", "dimacs-binary")


def refuse_if_vast(source: Source, kind: str) -> None:
    data = source.data
    if len(data) > limits.MAX_EDGES // (8 if kind in _DENSE else 1):
        limits.within(_edges(data, kind), limits.MAX_EDGES, "edges", source.name)
    if len(data) > 8 * limits.MAX_VERTICES and kind in ("graphml", "gexf"):
        limits.within(data.count(b"<node "), limits.MAX_VERTICES, "vertices", source.name)


def _edges(data: bytes, kind: str) -> int:
    match kind:
        case "graph6":
            return in_graph6(data.rpartition(b"<<")[2].strip().partition(b"\n")[0])
        case "dimacs":
            return data.count(b"\ne ")
        case "dimacs-binary":
            diagonal = isqrt(16 * len(data))
            return int.from_bytes(data[_preamble(data) :]).bit_count() - diagonal
        case "graphml" | "gexf":
            return data.count(b"<edge ")
        case "gml":
            return data.count(b"source ")
        case "dot":
            return data.count(b"->" if b"digraph" in data[:10_000] else b"--")
        case "json":
            return _in_json(data)
        case "pajek":
            links = re.search(rb"\n\*[AaEe]", data)
            return _data_lines(data[links.end() :]) - 20 if links else 0
        case "matrix-market" | "xlsx":
            return 0  # they declare their sizes
    return _in_rows(data)


def _preamble(data: bytes) -> int:
    found = re.match(rb" *([0-9]{1,9})\s*", data)
    return found.end() + int(found[1]) if found else len(data)


def in_graph6(line: bytes) -> int:
    """At least so many edges are in a line of graph6, sparse6 or digraph6."""
    body = line.lstrip(b":&")
    start, stop = (2, 8) if body[:2] == b"~~" else (1, 4) if body[:1] == b"~" else (0, 1)
    if line.startswith(b":"):  # each record is an edge, or skips to a later vertex
        order = sum((digit - 63) << 6 * i for i, digit in enumerate(reversed(body[start:stop])))
        return 6 * (len(body) - stop) // (1 + max(1, (order - 1).bit_length())) - order - 3
    counts = body[stop:].translate(_BIT_COUNTS)
    ones = sum(bits * counts.count(bits) for bits in range(1, 7))
    return ones // 2 if line.startswith(b"&") else ones


def _in_json(data: bytes) -> int:
    """The items of the array of edges; or, in a dict of lists or a matrix, the neighbors."""
    at = data.find(b'"edges"')
    at = data.find(b'"links"') if at < 0 else at
    start = _ARRAY_OF_EDGES.match(data, max(0, at))
    if start is None:
        return data.count(b",") - data.count(b":") if at < 0 else 0
    if start[1] == b"{":
        nodes = data.find(b'"nodes"', at)
        return data.count(b"{", at, nodes if nodes > 0 else len(data))
    if data[start.end() : start.end() + 100_000].partition(b"]")[0].count(b",") > WIDE_ROW:
        return data.count(b"1") // 2
    first = max(0, at)
    later_key = data.find(b":", start.end())
    return data.count(b"[", first, later_key if later_key > 0 else len(data)) - 1


def _data_lines(data: bytes) -> int:
    lines = data.count(b"\n")
    if lines <= limits.MAX_EDGES:
        return lines
    return lines - sum(data.count(start) for start in _no_data(data))


def _no_data(data: bytes) -> list[bytes]:
    """How the lines that hold none start. Looking for one byte is far quicker than counting two."""
    marks = [b"\n" + mark for mark in (b"#", b"%") if mark in data]
    return [b"\n\r\n" if b"\r" in data else b"\n\n", *marks]


def _in_rows(data: bytes) -> int:
    """Long rows of 0 and 1 are a matrix, and long uneven ones list neighbors. Others are edges."""
    lines = data[:200_000].split(b"\n")
    rows = [re.findall(rb"[^\s,;]+", line) for line in lines[1:-1] or lines]
    cells = [cell for row in rows for cell in row]
    if sum(map(len, lines)) > 10 * WIDE_ROW * len(lines):
        if sum(not cell.strip(b"01.e+") for cell in cells) > 0.9 * len(cells):
            return data.count(b"1") // 2 - 10 * data.count(b"\n")  # labels hold some too
        if len(cells) > WIDE_ROW * len(rows) and len(set(map(len, rows))) > len(rows) // 4:
            most_used = max((b" ", b",", b"\t"), key=lines[-1].count)
            return data.count(most_used) - 2 * data.count(b"\n")
    return _data_lines(data) - 2
