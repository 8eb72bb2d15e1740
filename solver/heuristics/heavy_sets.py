"""Tabu search for heavy independent sets: cheap columns for the LP, and heavy cliques."""

from array import array
from collections.abc import Iterable

from vecolor.solver.heuristics.heavy_sets_kernel import TabuSet
from vecolor.solver.sparse.rows import Rows


class HeavySets:
    """A graph, prepared for many searches."""

    def __init__(self, neighbors: Rows) -> None:
        self._start, self._near = neighbors.start, neighbors.near
        self.work = 0.0

    def search(
        self,
        pool: list[int],
        weights: "array[int]",
        threshold: int,
        moves: int,
        seed: int,
        most: int = 1,
        begin: Iterable[int] = (),
    ) -> list[list[int]]:
        """Up to `most` independent subsets of `pool` heavier than `threshold`, heaviest first.

        The search starts from `begin`, an independent subset of the pool.
        """
        if not pool:
            return []
        state = TabuSet(self._start, self._near, weights, array("q", pool), most)
        self.work += 1e-9 * state.search(array("q", begin), threshold, moves, seed) + 3e-5
        return state.found()
