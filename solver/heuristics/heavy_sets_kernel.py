"""The moves of `heavy_sets`: each adds a vertex to an independent set, and evicts its neighbors."""

from typing import Any

import cython
from cython import longlong

from vecolor.solver.kernels import zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
NO_GAIN = cython.declare(longlong, -(1 << 62))
RANDOM_MOVE_EVERY = cython.declare(longlong, 40)


@cython.final
@cython.cclass
class TabuSet:
    """An independent set within `pool`, and the heaviest local optima that it has passed."""

    start: Ints  # the neighbors of v are near[start[v]:start[v + 1]]
    near: Ints
    weights: Ints
    pool: Ints
    size: longlong  # of the pool

    inside: Ints  # by vertex: whether it is in the set
    against: Ints  # the weight of its neighbors that are
    tabu: Ints  # the last move at which it may not be added
    total: longlong
    gain: longlong  # of the move that was chosen

    worth: Ints  # by slot: the weight of the set that is kept there
    kept: Ints  # one row a slot, with a flag for each vertex of the pool

    def __init__(self, start: Ints, near: Ints, weights: Ints, pool: Ints, slots: longlong) -> None:
        self.start, self.near, self.weights = start, near, weights
        self.pool, self.size, self.total = pool, len(pool), 0
        order = len(start) - 1
        self.inside, self.against, self.tabu = zeros(order), zeros(order), zeros(order)
        self.worth, self.kept = zeros(slots), zeros(slots * self.size)

    def search(self, begin: Ints, threshold: longlong, moves: longlong, seed: longlong) -> int:
        """From the set `begin`, keep the local optima above `threshold`. Returns the work done."""
        for i in range(len(begin)):
            self._add(begin[i], moves)
        random, work = seed % 2147483646 + 1, cython.cast(longlong, 0)
        for move in range(1, moves + 1):
            random = random * 48271 % 2147483647
            v = self._best_vertex(move)
            if self.gain <= 0 and self.total > threshold:
                self._keep()
            if v < 0 or random % RANDOM_MOVE_EVERY == 0:
                v = self.pool[(random >> 8) % self.size]
                if self.inside[v]:
                    continue
            self._evict_neighbors(v, move + 3 + (random >> 4) % 8)
            self._add(v, moves)
            work += self.size + 4 * (self.start[v + 1] - self.start[v])
        return work

    def found(self) -> list[list[int]]:
        """The sets that were kept, heaviest first."""
        ranked = sorted([(-self.worth[j], j) for j in range(len(self.worth)) if self.worth[j]])
        return [self._members(slot) for _, slot in ranked]

    @cython.cfunc
    def _members(self, slot: longlong) -> list[int]:
        return [self.pool[i] for i in range(self.size) if self.kept[slot * self.size + i]]

    @cython.cfunc
    @cython.inline
    def _best_vertex(self, move: longlong) -> longlong:
        """The one that gains most and is not tabu, or -1."""
        best, most = cython.cast(longlong, -1), NO_GAIN
        for i in range(self.size):
            v = self.pool[i]
            if self.tabu[v] < move and self.weights[v] - self.against[v] > most:
                best, most = v, self.weights[v] - self.against[v]
        self.gain = most
        return best

    @cython.cfunc
    def _keep(self) -> None:
        """In place of the lightest that is kept. Equal weights pass for equal sets."""
        slot = cython.cast(longlong, 0)
        for j in range(len(self.worth)):
            if self.worth[j] == self.total:
                return
            if self.worth[j] < self.worth[slot]:
                slot = j
        if self.worth[slot] < self.total:
            self.worth[slot] = self.total
            for i in range(self.size):
                self.kept[slot * self.size + i] = self.inside[self.pool[i]]

    @cython.cfunc
    @cython.inline
    def _add(self, v: longlong, last_move: longlong) -> None:
        self.inside[v], self.tabu[v] = 1, last_move + 1
        self._weigh(v, self.weights[v])

    @cython.cfunc
    @cython.inline
    def _evict_neighbors(self, v: longlong, until: longlong) -> None:
        for i in range(self.start[v], self.start[v + 1]):
            u = self.near[i]
            if self.inside[u]:
                self.inside[u], self.tabu[u] = 0, until
                self._weigh(u, -self.weights[u])

    @cython.cfunc
    @cython.inline
    def _weigh(self, v: longlong, change: longlong) -> None:
        self.total += change
        for i in range(self.start[v], self.start[v + 1]):
            self.against[self.near[i]] += change
