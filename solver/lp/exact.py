"""From floating-point LP solutions to exact integers."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd


def small_multiple(values: Sequence[float], largest: int = 10**6) -> int | None:
    """A small number by which all the values become whole, up to rounding errors."""
    multiple = 1
    for value in values:
        scaled = value * multiple
        if abs(scaled - round(scaled)) > 1e-10 * multiple:
            multiple *= Fraction(scaled).limit_denominator(largest // multiple).denominator
            if abs(value * multiple - round(value * multiple)) > 1e-10 * multiple:
                return None
    return multiple


def solve(rows: list[list[int]]) -> tuple[list[int], int] | None:
    """Solve a square system, given as rows [a_1, ..., a_n, b], as (numerators, denominator).

    Gauss-Jordan elimination on integers, each row kept in lowest terms. None if it is singular.
    """
    for column in range(len(rows)):
        usable = [i for i in range(column, len(rows)) if rows[i][column]]
        if not usable:
            return None
        sparsest = max(usable, key=lambda i: rows[i].count(0))
        rows[column], rows[sparsest] = rows[sparsest], rows[column]
        pivot_row, pivot = rows[column], rows[column][column]
        for i, row in enumerate(rows):
            if i != column and (factor := row[column]):
                row = [a * pivot - b * factor for a, b in zip(row, pivot_row)]
                common = gcd(*row)
                rows[i] = [a // common for a in row] if common > 1 else row
    values = [Fraction(row[-1], row[i]) for i, row in enumerate(rows)]
    denominator = 1
    for value in values:
        denominator *= (value * denominator).denominator
    return [int(value * denominator) for value in values], denominator
