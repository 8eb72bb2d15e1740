"""Set aside the vertices that can be colored last, and split what remains.

A lower bound on a subgraph holds for the whole, so no certificate has to justify these steps.
"""

from collections import deque
from collections.abc import Sequence

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Plan, Problem

DOMINATION_STEPS = 1_500_000


class Reduction:
    """The connected `pieces` that decide whether the cost is at most `lower`, or any larger value.

    A vertex is peeled if its list outlasts all its neighbors' demands. It is dominated by a
    non-neighbor that has all its neighbors, no smaller demand and no color outside its list: it
    then copies that vertex's colors. Domination is off when calls may be rejected.
    """

    def __init__(self, problem: Problem, lower: int) -> None:
        self.problem = problem
        self._lists = problem.decision(lower)[0].lists
        self._around = [set(around) for around in problem.neighbors]
        self._spare = [
            ranges.size(own) - w - sum([problem.demands[u] for u in around])
            for own, w, around in zip(self._lists, problem.demands, problem.neighbors)
        ]
        self._left = set(range(problem.order))
        self._removed: list[tuple[int, int | None]] = []
        self._steps = DOMINATION_STEPS if problem.goal != "calls" else 0
        self._peel(range(problem.order))
        while self._steps > 0 and self._dominate():
            pass
        self.pieces = problem.components(self._left)

    def _remove(self, v: int, model: int | None) -> None:
        self._left.remove(v)
        self._removed.append((v, model))
        for u in self._around[v]:
            self._around[u].remove(v)
            self._spare[u] += self.problem.demands[v]

    def _peel(self, candidates: Sequence[int]) -> None:
        queue = deque(candidates)
        while queue:
            v = queue.popleft()
            if v in self._left and (self._spare[v] >= 0 or not self.problem.demands[v]):
                self._remove(v, None)
                queue.extend([u for u in self._around[v] if self._spare[u] >= 0])

    def _dominate(self) -> bool:
        before = len(self._left)
        for v in sorted(self._left):
            if v in self._left and self._steps > 0 and (model := self._model(v)) is not None:
                self._remove(v, model)
                self._peel(sorted(self._around[v]))
        return len(self._left) < before

    def _model(self, v: int) -> int | None:
        around, demands, lists = self._around, self.problem.demands, self.problem.lists
        common: set[int] | None = None
        for u in around[v]:
            common = around[u] - around[v] - {v} if common is None else common & around[u]
            self._steps -= 5 + len(common)
            if not common:
                return None
        fits = (u for u in sorted(common or ()) if demands[u] >= demands[v])
        return next((u for u in fits if not ranges.subtract(lists[u], lists[v])), None)

    def restore(self, plans: Sequence[Plan]) -> Plan:
        """A plan for the whole problem from one plan for each piece, at no greater cost."""
        whole: list[Ranges] = [()] * self.problem.order
        for piece, plan in zip(self.pieces, plans):
            for v, colors in zip(piece, plan):
                whole[v] = colors
        for v, model in reversed(self._removed):
            if model is not None:
                whole[v] = ranges.lowest(whole[model], self.problem.demands[v])
            greedy.fill(self.problem, whole, [v])
        return whole
