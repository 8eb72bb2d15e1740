"""Grow a clique from each vertex in turn. The graph is held as sorted rows, so it stays sparse."""

from typing import Any

import cython
from cython import double, longlong

from vecolor.solver.kernels import zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
FEW = cython.declare(longlong, 24)


@cython.final
@cython.cclass
class GreedyCliques:
    """The load of a vertex is its weight and its neighbors'. High loads are tried first."""

    start: Ints  # the neighbors of v are near[start[v]:start[v + 1]], in increasing order
    near: Ints
    weights: Ints
    load: Ints
    roots: list[int]  # still to be tried, the likeliest last
    best: longlong  # the weight of the heaviest clique so far

    free: Ints  # the first `count` are the vertices that could join the clique
    count: longlong
    shared: Ints  # for each of those, its weight and that of its neighbors among them
    work = cython.declare(longlong, visibility="public")

    def __init__(self, start: Ints, near: Ints, weights: Ints) -> None:
        self.start, self.near, self.weights, self.best, self.work = start, near, weights, 0, 0
        order: longlong = len(weights)
        loads = zeros(order)
        self.load, self.free, self.shared = loads, zeros(order), zeros(FEW)
        for v in range(order):
            self.load[v] = weights[v]
            for arc in range(start[v], start[v + 1]):
                self.load[v] += weights[near[arc]]
        self.roots = sorted(range(order - 1, -1, -1), key=loads.__getitem__)

    def is_done(self) -> bool:
        return not self.roots or self.load[self.roots[len(self.roots) - 1]] <= self.best

    def search(self, work: longlong) -> list[int]:
        """Go on until about so much `work` is done. Returns the best clique, if it is new."""
        found: list[int] = []
        while self.work < work and not self.is_done():
            found = self._grow(self.roots.pop()) or found
        return found

    @cython.cfunc
    def _grow(self, root: longlong) -> list[int]:
        """Empty, unless the clique is heavier than the best."""
        clique: list[int] = [root]
        total: longlong = self.weights[root]
        rest: longlong = self._begin(root)
        while self.count and total + rest > self.best:
            v: longlong = self._most_loaded() if self.count > FEW else self._best_connected()
            clique.append(v)
            total += self.weights[v]
            rest = self._keep_neighbors(v)
        if total <= self.best:
            return []
        self.best = total
        return clique

    @cython.cfunc
    def _begin(self, root: longlong) -> longlong:
        """Returns the weight of the free vertices.

        Of few neighbors, only those with no less load count: a clique has a least loaded vertex.
        """
        degree: longlong = self.start[root + 1] - self.start[root]
        least: longlong = self.load[root] if degree <= FEW else 0
        weight: longlong = 0
        self.count, self.work = 0, self.work + 10 + degree
        for arc in range(self.start[root], self.start[root + 1]):
            if self.load[self.near[arc]] >= least:
                self.free[self.count] = self.near[arc]
                self.count, weight = self.count + 1, weight + self.weights[self.near[arc]]
        return weight

    @cython.cfunc
    def _most_loaded(self) -> longlong:
        chosen: longlong = 0
        most: double = -1.0
        for i in range(self.count):
            v: longlong = self.free[i]
            worth: double = cython.cast(double, self.load[v]) * self.weights[v]
            if worth > most:
                chosen, most = v, worth
        return chosen

    @cython.cfunc
    def _best_connected(self) -> longlong:
        chosen: longlong = 0
        for i in range(self.count):
            self.shared[i] = self.weights[self.free[i]]
            for j in range(i):
                if self._is_edge(self.free[i], self.free[j]):
                    self.shared[i] += self.weights[self.free[j]]
                    self.shared[j] += self.weights[self.free[i]]
        for i in range(self.count):
            if self.shared[i] > self.shared[chosen]:
                chosen = i
        v: longlong = self.free[chosen]
        return v

    @cython.cfunc
    def _keep_neighbors(self, v: longlong) -> longlong:
        """Returns the weight of the vertices that stay free."""
        kept: longlong = 0
        weight: longlong = 0
        for i in range(self.count):
            if self._is_edge(v, self.free[i]):
                self.free[kept] = self.free[i]
                kept, weight = kept + 1, weight + self.weights[self.free[i]]
        self.count = kept
        return weight

    @cython.cfunc
    def _is_edge(self, u: longlong, v: longlong) -> cython.bint:
        """By bisection in the shorter row."""
        if self.start[u + 1] - self.start[u] > self.start[v + 1] - self.start[v]:
            u, v = v, u
        at: longlong = self.start[u]
        span: longlong = self.start[u + 1] - at
        self.work += 1
        while span > 1:
            at += span // 2 if self.near[at + span // 2] <= v else 0
            span -= span // 2
        return span > 0 and self.near[at] == v
