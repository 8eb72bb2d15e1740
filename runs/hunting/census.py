"""Count the cases of a scope by their order, and by the values of some expressions."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from vecolor.core.document import Json
from vecolor.runs.hunting import evidence
from vecolor.runs.hunting.cases import Cases, Payload
from vecolor.runs.hunting.inequality import Expression
from vecolor.runs.hunting.table import Table, Values

Cell = int | str | bool | None
"""A whole number; a fraction, as text; a truth value; or None for a division by zero."""
_ROW = "row/"


@dataclass(frozen=True)
class Census:
    """The task of a census. Its rows are among a unit's counts, so that they add up as those do."""

    expressions: tuple[Expression, ...]
    cases: Cases

    def __call__(self, payload: Payload) -> Json:
        names = tuple(dict.fromkeys(name for each in self.expressions for name in each.names))
        table = Table(self.cases, names)
        table.fill(payload)
        counts = table.counts
        for (order, values), row in table.rows.items():
            counts[_row_key(self.expressions, names, order, values)] += row.count
            counts["checked"] += row.count
        undecided = {"undecided": table.undecided} if table.undecided else {}
        return {"counts": dict(counts), "found": None, **undecided}


@lru_cache(maxsize=100_000)
def _row_key(
    expressions: tuple[Expression, ...], names: tuple[str, ...], order: int, values: Values
) -> str:
    known = dict(zip(names, values))
    return _ROW + json.dumps([order, *[_cell(expression, known) for expression in expressions]])


def _cell(expression: Expression, values: Mapping[str, int | Fraction]) -> Cell:
    try:
        value = expression.value(values)
    except ZeroDivisionError:
        return None
    return value if isinstance(value, bool) else evidence.number(value)


def rows(texts: Sequence[str], counts: Mapping[str, int]) -> Iterator[Json]:
    """Sorted by order and then by the values, with an undefined one last."""
    found = [(json.loads(key[len(_ROW) :]), n) for key, n in counts.items() if key.startswith(_ROW)]
    for (order, *cells), count in sorted(found, key=lambda row: list(map(_rank, row[0]))):
        yield {"n": order, **dict(zip(texts, cells)), "count": count}


def _rank(cell: Cell) -> tuple[bool, Fraction]:
    return cell is None, Fraction(cell or 0)
