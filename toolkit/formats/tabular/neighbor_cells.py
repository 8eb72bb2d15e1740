"""Several neighbors in one cell: `A,"B,C"`."""

import re
from collections.abc import Collection

from vecolor.formats.choices import flag
from vecolor.formats.source import warn
from vecolor.formats.tabular import brackets
from vecolor.formats.tabular.grid import is_integer

MAY_LIST = re.compile(r"[\s,;|[({]")
_MARKS = re.compile(r"\s*[,;|\n]\s*")
_SPACES = re.compile(r"\s+")


def split(
    owners: Collection[str], cells: Collection[str], place: str, *, expected: bool
) -> dict[str, list[str]]:
    """The neighbors in each cell that holds other than one; none if each cell is one label.

    `owners` are the labels of the first column. Unless lists are `expected`, cells are split only
    if they look like lists and the first column's labels do not.
    """
    owners = set(owners)
    lists = _parts(owners, [cell for cell in cells if cell not in owners and MAY_LIST.search(cell)])
    if expected or not lists:
        return lists
    if any(brackets.is_group(owner) or _MARKS.search(owner) for owner in owners):
        return {}
    items = {item for parts in lists.values() for item in parts}
    known = items & (owners | (set(cells) - set(lists)))
    bracketed = all(cell.startswith("[") for cell in cells if cell)
    if all(len(parts) == 1 for parts in lists.values()) and not (bracketed and known):
        return {}
    if bracketed or all(map(is_integer, items | owners)) or 2 * len(known) > len(items):
        return lists
    if known or any(map(_MARKS.search, lists)):
        warn(
            f"{place}: {min(lists)!r:.60} was read as one label; if it lists several neighbors, "
            f"pass {flag('format', 'adjacency')}"
        )
    return {}


def _parts(owners: set[str], cells: list[str]) -> dict[str, list[str]]:
    """Spaces separate only if no cell has a mark, and no label of the first column has a space."""
    insides = {cell: brackets.opened(cell) for cell in cells}
    marked = any(_MARKS.search(brackets.masked(inside)) for inside in insides.values())
    spaced_labels = any(" " in brackets.masked(owner) for owner in owners)
    separator = _MARKS if marked or spaced_labels else _SPACES
    parts = {cell: brackets.labels(inside, separator) for cell, inside in insides.items()}
    return {cell: items for cell, items in parts.items() if items != [cell]}
