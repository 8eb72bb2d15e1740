"""The passes of `reduction`, on sorted rows of neighbors. Demands may have any size."""

from typing import Any

import cython
from cython import longlong

from vecolor.solver.kernels import breathe, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
BREATH = cython.declare(longlong, 1024)


@cython.final
@cython.cclass
class Remainder:
    """What is left of a graph. `removed` is in order; `models` has what a dominated one copies."""

    start: Ints  # the neighbors of v are near[start[v]:start[v + 1]], in increasing order
    near: Ints
    demands: Any
    spare: list[Any]  # the colors that a vertex has beyond its demand and its neighbors'
    is_gone: Ints
    common: Ints  # candidates for a model
    steps: longlong  # that the search for models may still take
    removed = cython.declare(list[int], visibility="readonly")
    models = cython.declare(dict[int, int], visibility="readonly")

    def __init__(self, start: Ints, near: Ints, demands: Any, sizes: list[Any]) -> None:
        """`sizes` are those of the lists. The vertices that can be peeled are."""
        order: longlong = len(demands)
        self.start, self.near, self.demands, self.spare = start, near, demands, sizes
        self.is_gone, self.common = zeros(order), zeros(order)
        self.removed, self.models = [], {}
        for v in range(order):
            if v % BREATH == 0:
                breathe()
            spare = sizes[v] - demands[v]
            for arc in range(start[v], start[v + 1]):
                spare -= demands[near[arc]]
            self.spare[v] = spare
        self._peel(list(range(order)))

    def left(self) -> list[int]:
        return [v for v in range(len(self.is_gone)) if not self.is_gone[v]]

    @cython.cfunc
    def _peel(self, queue: list[int]) -> None:
        v: longlong
        for v in queue:
            if not self.is_gone[v] and (self.spare[v] >= 0 or not self.demands[v]):
                self._remove(v, queue)

    @cython.cfunc
    def _remove(self, v: longlong, queue: list[int]) -> None:
        """The neighbors that can now be peeled join the queue."""
        if len(self.removed) % BREATH == 0:
            breathe()
        self.is_gone[v] = True
        self.removed.append(v)
        for arc in range(self.start[v], self.start[v + 1]):
            u: longlong = self.near[arc]
            if not self.is_gone[u]:
                was_short = self.spare[u] < 0
                self.spare[u] += self.demands[v]
                if was_short and self.spare[u] >= 0:
                    queue.append(u)

    def dominate(self, fits: Any, steps: longlong) -> None:
        """Remove each v for which some u has all its neighbors, and `fits(u, v)`."""
        self.steps, before = steps, -1
        while self.steps > 0 and len(self.removed) > before:
            before = len(self.removed)
            for v in range(len(self.is_gone)):
                if self.steps > 0 and not self.is_gone[v]:
                    self._try_models(v, fits)

    @cython.cfunc
    def _try_models(self, v: longlong, fits: Any) -> None:
        for i in range(self._find_common_neighbors(v)):
            self.steps -= 30
            if fits(self.common[i], v):
                self.models[v] = self.common[i]
                queue: list[int] = []
                self._remove(v, queue)
                self._peel(queue)
                return

    @cython.cfunc
    def _find_common_neighbors(self, v: longlong) -> longlong:
        """Fills `common` with the others that are adjacent to all v's neighbors: so not to v."""
        count: longlong = -1
        for arc in range(self.start[v], self.start[v + 1]):
            u: longlong = self.near[arc]
            if count and not self.is_gone[u]:
                count = self._take_row(u, v) if count < 0 else self._keep_row(u, count)
                self.steps -= self.start[u + 1] - self.start[u]
        return max(count, 0)

    @cython.cfunc
    def _take_row(self, u: longlong, v: longlong) -> longlong:
        count: longlong = 0
        for arc in range(self.start[u], self.start[u + 1]):
            if self.near[arc] != v and not self.is_gone[self.near[arc]]:
                self.common[count] = self.near[arc]
                count += 1
        return count

    @cython.cfunc
    def _keep_row(self, u: longlong, count: longlong) -> longlong:
        """Both are sorted."""
        kept: longlong = 0
        arc: longlong = self.start[u]
        for i in range(count):
            while arc < self.start[u + 1] and self.near[arc] < self.common[i]:
                arc += 1
            if arc < self.start[u + 1] and self.near[arc] == self.common[i]:
                self.common[kept] = self.common[i]
                kept += 1
        return kept
