"""Adjacency matrices in rows of cells: bare, or with labels above, beside, or both."""

import re
from dataclasses import dataclass, replace

from vecolor.formats import matrices
from vecolor.formats.builder import Builder
from vecolor.formats.choices import flag
from vecolor.formats.source import warn
from vecolor.formats.tabular import broken_matrix
from vecolor.formats.tabular.grid import NUMBER, Grid, is_integer, whole_label

Cells = list[list[str]]
Values = list[list[float]]
_MARKS = {"": 0.0, "-": 0.0, ".": 0.0, "false": 0.0, "x": 1.0, "true": 1.0}
_BITS = {"0", "1"}
MOST_TITLES = 3


@dataclass(frozen=True)
class Matrix:
    """`body` has one row a vertex. With `half`, one triangle was left blank."""

    body: Grid
    values: Values
    labels: list[str] | None = None
    half: bool = False


def find(grid: Grid, *, insist: bool = False) -> Matrix | None:
    """The matrix that the rows are. With `insist`, any square of numbers will do."""
    if _is_bit_strings(grid.rows):
        grid = replace(grid, rows=[list(row[0]) for row in grid.rows])
    widest = max(map(len, grid.rows[: MOST_TITLES + 1] + grid.rows[-1:]))
    for skipped in range(_preamble(grid) + 1 if len(grid.rows) < widest + 20 else 0):
        rest = _with_labels_first(grid.after(skipped))
        found = _labelled(rest, insist) or _bare(rest, insist) or _half_labelled(rest, insist)
        if found and all(_is_no_edge(row, len(found.values)) for row in grid.rows[:skipped]):
            grid.warn_of_titles([i for i in range(skipped) if not is_integer(grid.rows[i][0])])
            return found
    if error := broken_matrix.error(grid, insist=insist):
        raise error
    return None


def _preamble(grid: Grid) -> int:
    """How many rows at the top could be titles or a count line."""
    top = grid.rows[:MOST_TITLES]
    return [*[len(row) < 3 or not any(map(NUMBER.fullmatch, row)) for row in top], False].index(
        False
    )


def _with_labels_first(grid: Grid) -> Grid:
    """If it is the last column that repeats the names of the first row."""
    if len(grid.rows) < 3 or any(map(NUMBER.fullmatch, grid.rows[0])):
        return grid
    top, *body = grid.rows
    if {row[-1] for row in body} != set(top) or not _is_full([row[:-1] for row in body]):
        return grid
    return replace(grid, rows=[["", *top], *[[row[-1], *row[:-1]] for row in body]])


def _is_no_edge(row: list[str], order: int) -> bool:
    if any(map(NUMBER.fullmatch, row)):
        return row[0] == str(order) and (order > 2 or len(row) == 1)
    return order > 3 or (order == 3 and len(row) == 1)


def _is_bit_strings(rows: Cells) -> bool:
    """As in `011`, with nothing between the entries."""
    pattern = re.compile(f"[01]{{{len(rows)}}}")
    return len(rows) > 1 and all(len(row) == 1 and pattern.fullmatch(row[0]) for row in rows)


def _values(rows: Cells, width: int) -> Values | None:
    """Short rows are filled with zeros. None if a row is too long, or a cell is no number."""
    if any(len(row) > width for row in rows):
        return None
    try:
        worth = {cell: _value(cell) for cell in {cell for row in rows for cell in row}}
    except ValueError:
        return None
    return [[*map(worth.__getitem__, row), *[0.0] * (width - len(row))] for row in rows]


def _value(cell: str) -> float:
    return _MARKS[cell.lower()] if cell.lower() in _MARKS else float(cell.replace(",", "."))


def _are_bits(rows: Cells) -> bool:
    return all(_BITS.issuperset(row) for row in rows)


def _is_full(rows: Cells) -> bool:
    return all(len(row) == len(rows) and all(row) for row in rows)


def _is_half(rows: Cells) -> bool:
    """Whether one triangle is wholly blank."""
    filled = [(u, v) for u, row in enumerate(rows) for v, cell in enumerate(row) if cell]
    return all(u <= v for u, v in filled) or all(u >= v for u, v in filled)


def _is_simple(values: Values) -> bool:
    """Symmetric, with zeros on the diagonal."""
    entries = matrices.nonzero(values)
    return all(u != v and entries.get((v, u)) == x for (u, v), x in entries.items())


def _labelled(grid: Grid, insist: bool) -> Matrix | None:
    """The rows' labels are the columns' too, perhaps in another order or as R's V1, V2..."""
    body, order = grid.after(1), len(grid.rows) - 1
    if order < 1 or len(grid.rows[0]) not in (order, order + 1):
        return None
    corner = grid.rows[0][0] if len(grid.rows[0]) > order else None
    labels = list(map(whole_label, body.column(0)))
    above = list(map(whole_label, grid.rows[0][-order:]))
    cells = [row[1:] for row in body.rows]
    values = _values(cells, order)
    if values is None or len(set(labels)) < order:
        return None
    if above in (["V" + label for label in labels], ["X" + label for label in labels]):
        above = labels
    if set(above) != set(labels):
        spelled = {label.casefold(): label for label in labels}
        above = [spelled.get(name.casefold(), name) for name in above]
    if set(above) != set(labels):
        return None
    column_of = {label: column for column, label in enumerate(above)}
    values = [[row[column_of[label]] for label in labels] for row in values]
    half = above == labels and not _is_full(cells) and _is_half(cells)
    found = Matrix(body, values, labels, half)
    return found if insist or _is_likely(found, cells, corner) else None


def _is_likely(matrix: Matrix, cells: Cells, corner: str | None) -> bool:
    """Edges with an index, and adjacency lists, can have a first row like a matrix's."""
    order, numbered = len(cells), all(map(is_integer, matrix.body.column(0)))
    if corner == "" and (order > 3 or not numbered):
        return True
    if corner and NUMBER.fullmatch(corner):
        return order > 2 and _is_full(cells) and _are_bits(cells) and _is_simple(matrix.values)
    if order < 3:
        return (order > 1 or corner == "") and _is_full(cells) and _is_simple(matrix.values)
    if _is_full(cells):
        return matrices.is_plausible(matrix.values)
    marks = {cell.lower() for row in cells for cell in row}
    return corner is not None and bool(marks) and marks <= {*_MARKS, *_BITS}


def _bare(grid: Grid, insist: bool) -> Matrix | None:
    rows = grid.rows
    lower = all(len(row) == index for index, row in enumerate(rows, 1)) and _are_bits(rows)
    values = _values(rows, len(rows)) if rows and (lower or _is_full(rows)) else None
    if values is None:
        return None
    if len(rows) < 3:
        likely = _is_full(rows) and _are_bits(rows) and _is_simple(values)
    else:
        likely = matrices.is_plausible(values)
    return Matrix(grid, values, half=lower) if likely or insist else None


def _half_labelled(grid: Grid, insist: bool) -> Matrix | None:
    """Labels only above the columns, as pandas writes with no index; or only before the rows."""
    above = grid.after(1), grid.rows[0] if grid.rows else [], grid.rows[1:]
    beside = grid, grid.column(0), [row[1:] for row in grid.rows]
    for body, labels, cells in (above, beside):
        fits = len(set(labels)) == len(labels) == len(cells) and _is_full(cells)
        values = _values(cells, len(cells)) if fits else None
        if values and (insist or (len(values) > 2 and (_are_bits(cells) or _is_simple(values)))):
            return Matrix(body, values, labels)
    return None


def read(matrix: Matrix, builder: Builder, *, guessed: bool) -> None:
    builder.format, builder.open_ended, body = "adjacency matrix", False, matrix.body
    if matrix.labels is None:
        matrices.number_vertices(builder, len(matrix.values), body.place(0))
    else:
        builder.notes.append("labelled")
        for index, label in enumerate(matrix.labels):
            builder.new_vertex(label, body.place(index))
    entries = matrices.nonzero(matrix.values)
    if guessed and not matrix.labels and len(matrix.values) == 3 and set(entries.values()) - {1}:
        warn(
            f"{body.place(0)}: the rows were read as an adjacency matrix; if they are edges with "
            f"weights, pass {flag('format', 'edges')}"
        )
    matrices.add_entries(builder, entries, body.place, half=matrix.half)
