"""Tables with one row a vertex: demands, lists, precolorings and positions; and channel plans."""

import csv
import io
from collections.abc import Iterable

from vecolor.core import ranges
from vecolor.core.errors import InputError
from vecolor.core.model import Ranges
from vecolor.formats import rows, values
from vecolor.formats.builder import FIELDS, Builder
from vecolor.formats.edge_list import whole_label
from vecolor.formats.source import Source, warn

_HEADINGS = {
    "vertex": ("vertex", "vertices", "node", "cell"),
    "demand": ("demand", "demands"),
    "list": ("list", "lists"),
    "precoloring": ("precoloring", "precolouring", "coloring"),
    "x": ("x",),
    "y": ("y",),
}
_NO_VERTEX = ("", "total", "totals", "grandtotal", "sum")
COLUMNS = {heading: column for column, headings in _HEADINGS.items() for heading in headings}


def columns_of(headings: Iterable[str], place: str) -> dict[str, int]:
    """Where each known column is. A near miss is an error, and any other is left out aloud."""
    found, others = dict[str, int](), []
    for index, cell in enumerate(headings):
        if column := COLUMNS.get(rows.heading(cell)):
            if found.setdefault(column, index) != index:
                raise InputError(f"{place}: there are two columns for the {column}")
        elif cell.strip():
            others.append(cell)
    for cell in others:
        if hint := values.suggestion(cell.strip(), {"vertex", *FIELDS} - set(found)):
            raise InputError(f"{place}: unknown column {cell!r:.60}{hint}")
    if others:
        names = ", ".join(map(repr, others))
        warn(f"{place}: left out {names:.200}: not one of {', '.join(_HEADINGS)}")
    return found


def read(source: Source, builder: Builder, *, may_add: bool, only: str | None = None) -> None:
    """Add a table to the builder; with `only`, just that column.

    An edge list cannot name a vertex with no edge. So with `may_add`, a table that has a row for
    every vertex may have more; where it lacks one, an unknown name is more likely a slip.
    """
    header, body = rows.read(source, _is_header)
    if header is None:
        raise InputError(
            f"{source.line(body[0][0] if body else 1)}: no header names the column vertex and "
            "one of demand, list, precoloring, x, y"
        )
    columns = columns_of(header[1], source.line(header[0]))
    fields = [field for field in FIELDS if field in columns and only in (None, field)]
    if only and not fields:
        raise InputError(f"{source.line(header[0])}: there is no column {only}")
    records = []
    for number, cells in body:
        if len(cells) > len(header[1]):
            raise InputError(
                f"{source.line(number)}: {len(cells)} cells under {len(header[1])} headings; "
                'put a list that has commas in quotes, as "1,2,3"'
            )
        if cells != header[1]:
            record = {name: cells[i] if i < len(cells) else "" for name, i in columns.items()}
            records.append((source.line(number), _match(record["vertex"], builder), record))
    complete = may_add and {name for _, name, _ in records} >= set(builder.index)
    for place, name, record in records:
        if complete and name not in builder.index and rows.heading(name) not in _NO_VERTEX:
            warn(
                f"{place}: vertex {name!r:.60} is unknown to the edge list, so it has no neighbors"
            )
            builder.vertex(name, place)
        v = builder.known(name, "the row", place)
        for field in fields:
            if record[field].strip():
                builder.set(field, v, record[field], place)
        if record.get("x", "").strip() and "y" in record:
            builder.position(v, (record["x"], record["y"]), place)
    missing = [v for i, v in enumerate(builder.labels) if i not in builder.fields["demand"]]
    if "demand" in fields and missing:
        warn(
            f"{source.name}: {len(missing)} vertices have no demand, so 1; first {missing[0]!r:.60}"
        )


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and "vertex" in {COLUMNS.get(rows.heading(cell)) for cell in cells}


def _match(cell: str, builder: Builder) -> str:
    """The vertex that a cell names: guarded, as written, trimmed, or as a whole number."""
    bare = cell[1:] if rows.guard(cell[1:]) == cell else cell
    spellings = [bare, cell, rows.clean(cell), whole_label(rows.clean(cell))]
    return next((name for name in spellings if name in builder.index), spellings[-1])


def write_plan(plan: Iterable[tuple[str, Ranges]]) -> str:
    """The brackets keep a spreadsheet from reading 1-3 as a date; the mark tells it of UTF-8."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["vertex", "coloring"])
    writer.writerows([rows.guard(name), f"[{ranges.text(colors)}]"] for name, colors in plan)
    return out.getvalue() if out.getvalue().isascii() else "\ufeff" + out.getvalue()
