"""Vectors of whole numbers: their order, sums and hyperrectangles (Section 2)."""

from collections.abc import Collection, Iterable
from itertools import product
from operator import add, le

from vecolor.core.model import Vector


def indicator(vertices: Collection[int], order: int) -> Vector:
    """The vector of a set of vertices: 1 on the set and 0 elsewhere."""
    return tuple([int(v in vertices) for v in range(order)])


def norm(vector: Vector) -> int:
    """‖x‖, the sum of the coordinates."""
    return sum(vector)


def below(small: Vector, large: Vector) -> bool:
    """The partial order: no coordinate of `small` exceeds that of `large`."""
    return all(map(le, small, large))


def minimum(first: Vector, second: Vector) -> Vector:
    """min(x, y), coordinate by coordinate (Section 6)."""
    return tuple(map(min, first, second))


def plus(first: Vector, second: Vector) -> Vector:
    """x + y."""
    return tuple(map(add, first, second))


def shortfall(wanted: Vector, given: Vector) -> Vector:
    """x − min(x, y): what is still wanted."""
    return tuple([w - g if w > g else 0 for w, g in zip(wanted, given)])


def vector_sum(first: Iterable[Vector], second: Collection[Vector]) -> set[Vector]:
    """X + Y: every sum of a vector of X and a vector of Y (Section 2.3)."""
    return {plus(x, y) for x in first for y in second}


def hyperrectangle(corners: Iterable[Vector]) -> set[Vector]:
    """R(X): every vector below some vector of X (Section 2.2).

    >>> sorted(hyperrectangle([(1, 0), (0, 2)]))
    [(0, 0), (0, 1), (0, 2), (1, 0)]
    """
    return {x for corner in corners for x in product(*(range(c + 1) for c in corner))}


def in_hyperrectangle(vector: Vector, corners: Iterable[Vector]) -> bool:
    """Whether the vector lies in R(X), without listing R(X)."""
    return any(below(vector, corner) for corner in corners)


def undominated(vectors: Iterable[Vector]) -> set[Vector]:
    """The vectors that lie below no other. They span the same hyperrectangle.

    Vectors are taken longest first, as only a longer one can dominate. For each coordinate and
    value, one bit set marks the kept vectors that reach it, so a test is one AND a coordinate.
    """
    candidates = sorted(set(vectors), key=norm, reverse=True)
    reaching = [dict.fromkeys(values, 0) for values in zip(*candidates)]
    kept: set[Vector] = set()
    for vector in candidates:
        bit = 1 << len(kept)
        dominating = bit - 1
        for marks, value in zip(reaching, vector):
            dominating &= marks[value]
        if not dominating:
            kept.add(vector)
            for marks, value in zip(reaching, vector):
                for reached in marks:
                    if reached <= value:
                        marks[reached] |= bit
    return kept
