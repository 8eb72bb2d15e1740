"""Add the rows of a table to a graph, whatever they were read from."""

import re
from collections.abc import Hashable, Sequence

from vecolor.formats import columns
from vecolor.formats.builder import Builder
from vecolor.formats.columns import Record
from vecolor.formats.source import warn

Entry = tuple[Hashable, Record, object]
"""A row's vertex, its fields and its place."""
VERTEX_NAMES = ("vertex", "vertices", "node", "cell")
OTHER_VERTEX_NAMES = ("id", "nodeid", "vertexid", "cellid", "name", "label", "unnamed0", "")
"""Where no column has one of the first names; the last two are a data frame's index."""
_NO_VERTEX = ("", "total", "totals", "grandtotal", "sum")


def add(builder: Builder, entries: Sequence[Entry], table: str) -> None:
    """An edge list cannot name a vertex with no edge. So a table that has a row for each of its
    vertices may have more; where it lacks one, an unknown name is more likely a slip.
    """
    named = {builder.key(label) for label, _, _ in entries}
    _choose_labels(builder, named, table)
    may_add = builder.open_ended and named >= builder.index.keys()
    if len(named) < len(entries):
        entries = _gathered(_gathered(entries, "list"), "precoloring")
    for label, record, place in entries:
        if may_add and builder.find(label) is None and columns.heading(label) not in _NO_VERTEX:
            warn(
                f"{place}: vertex {label!r:.60} is unknown to the edge list, so it has no neighbors"
            )
            builder.vertex(label, place)
        columns.add_record(builder, builder.known(label, "the row", place), record, place)
    if any("demand" in record for _, record, _ in entries):
        columns.warn_of_missing_demands(builder, table)


def _choose_labels(builder: Builder, named: set[Hashable], table: str) -> None:
    """Take the graph's other labels if only they fit the table."""
    others = builder.other_labels
    if not named or not named <= set(map(builder.key, others)):
        return
    if not named <= builder.index.keys():
        builder.other_labels = builder.labels
        builder.relabel(others)
        builder.notes.append("vertices named as in the table")
    elif isinstance(others, range) and "matrix" in builder.format.lower():
        warn(f"{table}: the rows of the matrix were numbered from {builder.labels[0]}")


def _gathered(entries: Sequence[Entry], field: str) -> Sequence[Entry]:
    """A table in long form has one color a row, and several rows for a vertex."""
    cells: dict[Hashable, set[str]] = {label: set() for label, _, _ in entries}
    for label, record, _ in entries:
        if not columns.is_blank(record.get(field)):
            cells[label].add(str(record[field]).strip(" []"))
    several = [label for label, own in cells.items() if len(own) > 1]
    if not several or not all(re.fullmatch(r"\w[\w.]*", x) for own in cells.values() for x in own):
        return entries
    warn(f"{entries[0][2]}: vertex {several[0]!r:.60} has several rows; its {field} joins them")
    joined = {label: ", ".join(sorted(own)) for label, own in cells.items()}
    return [(label, {**record, field: joined[label]}, place) for label, record, place in entries]
