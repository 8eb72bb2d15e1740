"""Branch and bound over a pool of independent sets, with a proof.

A branch is on how many colors two vertices share, as in Ryan and Foster's rule. It moves the LP
much more than a branch on one set does. No sets are priced in, so a node costs a few pivots.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import floor

import highspy
import numpy as np
from numpy.typing import NDArray

from vecolor.core.document import Json
from vecolor.solver.board import Steps
from vecolor.solver.lp.master import INFINITY, new_highs

Floats = NDArray[np.float64]
TOLERANCE = 1e-6
PENALTY = 10_000
"""For each color: the cost of the one column that meets every row, and keeps the LP feasible."""
MAX_DEPTH = 150
MAX_NODES = 100_000
DEVEX = 1


@dataclass(frozen=True)
class Condition:
    """`sign` times the number of colors on these `columns` is at least `bound`."""

    columns: NDArray[np.intp]
    sign: int
    bound: int


class PoolSearch:
    """Decides whether `colors` of the sets, with repeats, can serve the demands.

    `offer` is given the amount of each set, if they can.
    """

    def __init__(
        self,
        sets: Sequence[Sequence[int]],
        demands: Sequence[int],
        colors: int,
        offer: Callable[[list[int]], None],
    ) -> None:
        self.demands, self.colors, self.offer = np.array(demands), colors, offer
        self.order, self.nodes = len(demands), 0
        self.conditions: list[Condition] = []
        self._members = np.concatenate(sets)
        self._starts = np.cumsum([0, *map(len, sets[:-1])])
        self._holds = np.zeros((len(sets), self.order), dtype=bool)
        for j, members in enumerate(sets):
            self._holds[j, members] = True
        self._highs = highs = new_highs()
        highs.setOptionValue("simplex_dual_edge_weight_strategy", DEVEX)
        highs.setOptionValue("simplex_scale_strategy", 0)
        highs.addRows(self.order, demands, [INFINITY] * self.order, 0, [], [], [])
        count, entries = len(sets), len(self._members)
        bounds = [0] * count, [INFINITY] * count
        highs.addCols(
            count, [1] * count, *bounds, entries, self._starts, self._members, [1] * entries
        )
        highs.addCol(PENALTY * colors, 0, INFINITY, self.order, range(self.order), demands)

    def refute(self) -> Steps[Json | None]:
        """The cases of the rule `columns`. None if amounts were found, or if it gave up."""
        self.nodes += 1
        yield self._solve(self.colors + 0.002)
        if leaf := self._leaf():
            return leaf
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            yield self._solve(INFINITY)
            if leaf := self._leaf():
                return leaf
        choice = self._choose()
        if choice is None or len(self.conditions) == MAX_DEPTH or self.nodes > MAX_NODES:
            return None
        together, most = choice
        columns = np.flatnonzero(self._holds[:, together].all(axis=1))
        basis = self._highs.getBasis()
        more = yield from self._refute_given(Condition(columns, 1, most + 1))
        if more is None:
            return None
        self._highs.setBasis(basis)
        at_most = yield from self._refute_given(Condition(columns, -1, -most))
        if at_most is None:
            return None
        return {"together": together, "most": most, "at_most": at_most, "more": more}

    def _refute_given(self, condition: Condition) -> Steps[Json | None]:
        columns = [*condition.columns, len(self._holds)]
        entries = [*[condition.sign] * len(condition.columns), max(0, condition.bound)]
        self._highs.addRow(condition.bound, INFINITY, len(columns), columns, entries)
        self.conditions.append(condition)
        cases = yield from self.refute()
        self.conditions.pop()
        self._highs.deleteRows(1, [self.order + len(self.conditions)])
        return cases

    def _solve(self, enough: float) -> float:
        """Until the LP's value is known, or is above `enough`. Returns the work."""
        self._highs.setOptionValue("objective_bound", enough)
        self._highs.run()
        self._solution = self._highs.getSolution()
        pivots: int = self._highs.getInfoValue("simplex_iteration_count")[1]
        return 5e-4 + (pivots + 20) * (5e-9 * len(self._members) + 2e-7 * self.order)

    def _leaf(self) -> Json | None:
        """The duals as small whole numbers, if they refute this node."""
        if self._highs.getObjectiveValue() <= self.colors + TOLERANCE:
            return None
        duals = np.clip(self._solution.row_dual, 0, PENALTY)
        for unit in (1 << 8, 1 << 12, 1 << 16, 1 << 24):
            rounded = np.rint(duals * unit).astype(np.int64)
            weights, prices = rounded[: self.order], rounded[self.order :].tolist()
            worth = np.add.reduceat(weights[self._members], self._starts)
            wanted = int(weights @ self.demands)
            for condition, price in zip(self.conditions, prices):
                worth[condition.columns] += condition.sign * price
                wanted += condition.bound * price
            if wanted > self.colors * max(0, int(worth.max())):
                return {"weights": weights.tolist(), "prices": prices}
        return None

    def _choose(self) -> tuple[list[int], int] | None:
        """Vertices that share a fractional number of colors, and that number rounded down.

        Dear vertices come first. If all amounts are whole, they are offered instead.
        """
        amounts = np.array(self._solution.col_value[:-1])
        used = np.flatnonzero(amounts > TOLERANCE)
        holds = self._holds[used].astype(np.float64)
        shared = (holds.T * amounts[used]) @ holds
        duals = np.array(self._solution.row_dual[: self.order])
        scores = _distance_from_whole(shared) * (np.minimum.outer(duals, duals) + 0.01)
        u, v = map(int, np.unravel_index(scores.argmax(), scores.shape))
        if scores[u, v] > TOLERANCE:
            return sorted({u, v}), floor(shared[u, v])
        if _distance_from_whole(amounts).max() > TOLERANCE:
            j = _distance_from_whole(amounts).argmax()
            return np.flatnonzero(self._holds[j]).tolist(), floor(amounts[j])
        self.offer(np.rint(amounts).astype(int).tolist())
        return None


def _distance_from_whole(values: Floats) -> Floats:
    distances: Floats = np.abs(values - np.rint(values))
    return distances
