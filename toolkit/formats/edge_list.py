"""Edges, one a row: a CSV file or a plain edge list."""

import re
from collections import Counter

from vecolor.core.errors import InputError
from vecolor.formats import rows
from vecolor.formats.builder import Builder
from vecolor.formats.source import Source, warn

_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("cell", "neighbor")]
_ENDS += [(a + x, a + y) for a in ("node", "vertex", "cell") for x, y in ("12", "ab")]
_DATA = re.compile(r"[-+]?[0-9.,]+([eE][-+]?[0-9]+)?|\{.*")


def _end_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [rows.heading(cell) for cell in cells]
    return next(((names.index(a), names.index(b)) for a, b in _ENDS if {a, b} <= {*names}), None)


def read(source: Source) -> Builder:
    header, body = rows.read(source, lambda cells: _end_columns(cells) is not None)
    if header:
        first, second = _end_columns(header[1]) or (0, 1)
        if others := [c for i, c in enumerate(header[1]) if i not in (first, second) and c.strip()]:
            warn(f"{source.line(header[0])}: left out the column(s) {', '.join(map(repr, others))}")
    elif not body:
        raise InputError(f"{source.name}: the file is empty")
    else:
        first, second, body = 0, 1, _without_header(source, body)
    ends = []
    for number, cells in body:
        pair = [rows.clean(cells[i]) if i < len(cells) else "" for i in (first, second)]
        if not all(pair) or (header and len(cells) > len(header[1])):
            shown = ", ".join(map(repr, cells))
            raise InputError(
                f"{source.line(number)}: an edge has two ends, but the row is {shown:.80}"
            )
        if not header or cells != header[1]:
            ends.append((source.line(number), pair))
    decimals = any(re.fullmatch(r"\d+\.\d*[1-9]\d*", end) for _, pair in ends for end in pair)
    builder = Builder()
    for place, pair in ends:
        u, v = [builder.vertex(end if decimals else whole_label(end), place) for end in pair]
        builder.edge(u, v, place)
    return builder


def whole_label(label: str) -> str:
    """3 for the 3.0 that a data frame writes."""
    return label.partition(".")[0] if re.fullmatch(r"[0-9]+\.0{1,2}", label) else label


def _without_header(source: Source, body: list[rows.Row]) -> list[rows.Row]:
    """Rows with no known header: say what was made of a doubtful first row, or of more columns."""
    number, top = body[0]
    uses = Counter(cell.strip() for _, cells in body[1:] for cell in cells[:2])
    if len(body) > 1 and not any(cell.strip() in uses or _DATA.fullmatch(cell) for cell in top):
        if all(map(_DATA.fullmatch, uses)):
            warn(f"{source.line(number)}: {top!r:.80} was taken for a header")
            body = body[1:]
        elif len(top) > 1:
            warn(
                f"{source.line(number)}: {top!r:.80} was read as an edge; "
                "if it is a header, name its columns source and target"
            )
    wide = [(number, cells) for number, cells in body if len(cells) > 2]
    for number, cells in wide:
        weighted = len(cells) == 3 and len(wide) == len(body) and _DATA.fullmatch(cells[2].strip())
        if not weighted and not cells[2].startswith("{"):
            raise InputError(
                f"{source.line(number)}: {len(cells)} cells where an edge has two; "
                "add a header that names the columns source and target"
            )
    if any(cells[2] != "{}" for _, cells in wide):
        warn(f"{source.line(wide[0][0])}: left out the data after the two ends of each edge")
    return body
