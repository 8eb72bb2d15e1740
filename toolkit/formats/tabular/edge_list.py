"""Edges, one a row."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, count, permutations

from vecolor.formats import limits
from vecolor.formats.builder import Builder
from vecolor.formats.choices import Choices, flag
from vecolor.formats.source import warn
from vecolor.formats.tabular import (
    adjacency,
    brackets,
    count_line,
    end_names,
    neighbor_cells,
    neighbor_table,
    resemblance,
)
from vecolor.formats.tabular.count_line import Counts
from vecolor.formats.tabular.grid import Grid, are_numbers, whole_labels
from vecolor.formats.tabular.header import Header
from vecolor.runtime.errors import InputError

Ends = tuple[int, int]


def read(
    grid: Grid, header: Header | None, counts: Counts | None, builder: Builder, *, lists: bool
) -> None:
    """With `lists`, the user has said that a cell may hold several neighbors."""
    builder.format = "edge list"
    grid = _without_split_brackets(grid)
    ends = _chosen_ends(builder) or (header.ends if header else _unnamed_ends(grid))
    shown = [header.cells[i] if header and i < len(header.cells) else str(i + 1) for i in ends]
    builder.notes.append(f"columns {shown[0]} and {shown[1]}")
    if not (header and header.named):
        resemblance.require(grid, resemblance.of_edges(grid, ends), builder.choices)
    if lists or (header and end_names.lists_neighbors(shown[1])):
        return neighbor_table.read(grid, header, ends, builder, lists=lists)
    firsts, seconds = grid.column(ends[0]), grid.column(ends[1])
    _require_pairs(grid, header, firsts, seconds)
    _warn_of_other_columns(grid, header, ends, builder)
    if firsts and all(map(brackets.is_group, firsts)) and not any(map(brackets.is_group, seconds)):
        warn(
            f"{grid.place(0)}: {firsts[0]!r:.60} was read as a label; if it is an edge, remove "
            "what follows it"
        )
    labels: dict[str, int] = defaultdict(count().__next__)
    met = list(map(labels.__getitem__, chain.from_iterable(zip(firsts, seconds))))
    limits.within(len(labels), 2 * limits.MAX_VERTICES, "vertices", grid.name)
    spelled = "\0".join(labels)
    may_list = neighbor_cells.MAY_LIST.search(spelled)
    if cells := may_list and neighbor_cells.split(
        firsts, {*seconds}, grid.place(0), expected=False
    ):
        builder.format = "adjacency list"
        rows = [[u, *cells.get(v, [v])] for u, v in zip(firsts, seconds)]
        return adjacency.add_rows(builder, rows, grid.place)
    if "\n" in spelled:
        index = next(i for i, ends in enumerate(zip(firsts, seconds)) if "\n" in "".join(ends))
        warn(f"{grid.place(index)}: a label in quotation marks runs over several lines")
    names = whole_labels(_copied(labels))
    if counts:
        count_line.add_vertices(counts, set(names), builder)
    vertices = [builder.vertex(name, grid.name) for name in names]
    if vertices != list(range(len(vertices))):
        met = list(map(vertices.__getitem__, met))
    return builder.add_edges(met[::2], met[1::2], grid.place)


def _copied(labels: Iterable[str]) -> list[str]:
    """Side by side in memory. The first ones lie among all the cells, and would keep that alive."""
    return [(label + " ")[:-1] for label in labels]


def _without_split_brackets(grid: Grid) -> Grid:
    """A spreadsheet splits (1, 2) into the cells `(1` and `2)`."""

    def is_split(cell: str, other: str) -> bool:
        opens = cell.startswith(tuple("([{")) and brackets.depths(cell)[-1] == 1
        return opens and other.endswith(tuple(")]}")) and brackets.depths(other)[-1] == -1

    for left, right in permutations(range(min(3, len(grid.rows[0]))), 2) if grid.rows else ():
        if all(
            len(row) > max(left, right) and is_split(row[left], row[right]) for row in grid.rows
        ):
            rows = [list(row) for row in grid.rows]
            for row in rows:
                row[left], row[right] = row[left][1:].strip(), row[right][:-1].strip()
            return replace(grid, rows=rows, texts={cell for row in rows for cell in row})
    return grid


def _chosen_ends(builder: Builder) -> Ends | None:
    chosen = [str(column) for column in builder.choices.columns or ()]
    if not chosen or not all(column.isascii() and column.isdigit() for column in chosen):
        return None
    first, second = (int(column) - 1 for column in chosen)
    if min(first, second) < 0:
        raise InputError("columns are numbered from 1")
    return first, second


def _unnamed_ends(grid: Grid) -> Ends:
    """The first two columns, unless the first numbers the rows."""
    widths = set(map(len, grid.rows))
    if max(widths, default=0) <= 2:
        return 0, 1
    weighted = widths == {3} and are_numbers(set(grid.column(2)))
    looped = any(row[0] == row[1] for row in grid.rows if len(row) > 1)
    numbered = len(widths) == 1 and _has_row_numbers(grid, looped=looped)
    if numbered and (looped or not weighted):
        warn(f"{grid.place(0)}: the first column was taken for a row number")
        return 1, 2
    if numbered:
        warn(
            f"{grid.place(0)}: the first two columns were read as the ends; if the first only "
            f"numbers the rows, pass {flag('columns', (2, 3))}"
        )
    if not weighted:
        # No flag forces this reading, so a flaw is the better cause for the refusal.
        resemblance.require(grid, resemblance.of_edges(grid, (0, 1)), Choices())
        index = next(index for index, row in enumerate(grid.rows) if len(row) > 2)
        raise InputError(
            f"{grid.place(index)}: {len(grid.rows[index])} cells where an edge has two: "
            f"{grid.shown(index)}.{resemblance.remedies(grid)}"
        )
    return 0, 1


def _has_row_numbers(grid: Grid, *, looped: bool) -> bool:
    """The first column counts the rows, and the next two could be the ends of distinct edges."""
    if len(grid.rows) < 2 or not grid.counts_up(0):
        return False
    firsts, seconds = grid.column(1), grid.column(2)
    edges = {frozenset(pair) for pair in zip(firsts, seconds)}
    if len(edges) < len(grid.rows) or any(len(edge) < 2 for edge in edges):
        return False
    if not (are_numbers(firsts) and are_numbers(seconds)):
        return are_numbers(firsts) == are_numbers(seconds)
    return looped or not set(firsts).isdisjoint(seconds)


def _require_pairs(
    grid: Grid, header: Header | None, firsts: list[str], seconds: list[str]
) -> None:
    width = len(header.cells) if header and header.named else None
    too_wide = width is not None and max(map(len, grid.rows), default=0) > width
    if all(firsts) and all(seconds) and not too_wide:
        return
    for index, row in enumerate(grid.rows):
        if not (firsts[index] and seconds[index]) or len(row) > (width or len(row)):
            raise InputError(
                f"{grid.place(index)}: an edge has two ends, but the row is {grid.shown(index)}."
                + resemblance.remedies(grid)
            )


def _warn_of_other_columns(grid: Grid, header: Header | None, ends: Ends, builder: Builder) -> None:
    cells = header.cells if header else []
    if others := [cell for index, cell in enumerate(cells) if index not in ends and cell]:
        remedy = ""
        if header and not header.named and not builder.choices.columns:
            remedy = f"; other ends are chosen as in {flag('columns', (2, 3))}"
        warn(f"{header and header.place}: left out the column(s) {others!r:.200}{remedy}")
    elif max(map(len, grid.rows), default=0) > max(2, len(cells), max(ends) + 1):
        warn(f"{grid.place(0)}: left out the data after the two ends of each edge")
