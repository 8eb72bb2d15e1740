"""The neighbors of each vertex, in the form that kernels read."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from vecolor.core.model import Edges
from vecolor.solver.kernels import flatten
from vecolor.solver.sparse import rows_kernel


class Rows(Sequence[Sequence[int]]):
    """The neighbors of v are near[start[v]:start[v + 1]], in increasing order.

    >>> path = Rows.of_edges(4, ((2, 3), (1, 2), (0, 1)))
    >>> list(path[2]), path.components([0, 2, 3])
    ([1, 3], [[0], [2, 3]])
    """

    def __init__(self, start: array[int], near: array[int]) -> None:
        self.start, self.near = start, near

    @classmethod
    def of_edges(cls, order: int, edges: Edges) -> Rows:
        return cls(*rows_kernel.of_edges(order, edges))

    @classmethod
    def of(cls, neighbors: Sequence[Iterable[int]]) -> Rows:
        return cls.of_edges(len(neighbors), _edges(neighbors))

    def __reduce__(self) -> tuple[Any, ...]:
        return Rows, (self.start, self.near)

    def __len__(self) -> int:
        return len(self.start) - 1

    def __getitem__(self, v: Any) -> Any:
        return self.near[self.start[v] : self.start[v + 1]]

    def __iter__(self) -> Iterator[Sequence[int]]:
        return (self.near[begin:end] for begin, end in pairwise(self.start))

    def edges(self) -> Edges:
        return _edges(self)

    def complement(self) -> Rows:
        everyone = set(range(len(self)))
        return Rows(*flatten(sorted(everyone - {v, *near}) for v, near in enumerate(self)))

    @cached_property
    def _subgraphs(self) -> rows_kernel.Subgraphs:
        return rows_kernel.Subgraphs(self.start, self.near)

    def induced(self, vertices: Iterable[int]) -> Rows:
        """The subgraph on these vertices, renumbered in this order."""
        return Rows(*self._subgraphs.induced(array("q", vertices)))

    def components(self, vertices: Iterable[int]) -> list[list[int]]:
        """Those of the subgraph on these vertices: each sorted, and in the order of their first."""
        return self._subgraphs.components(array("q", sorted(vertices)))


def _edges(neighbors: Iterable[Iterable[int]]) -> Edges:
    return tuple([(u, v) for v, near in enumerate(neighbors) for u in near if u < v])
