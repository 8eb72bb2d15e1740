"""Set aside the vertices that can be colored last, and split what remains.

A lower bound on a subgraph holds for the whole, so no certificate has to justify these steps.
"""

from collections.abc import Iterator, Sequence

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Plan, Problem
from vecolor.solver.reductions.reduction_kernel import Remainder

DOMINATION_STEPS = 20_000_000


class Reduction:
    """The connected `pieces` that decide whether the cost is at most `lower`, or any larger value.

    A vertex is peeled if its list outlasts all its neighbors' demands. It is dominated by a
    non-neighbor that has all its neighbors, no smaller demand and no color outside its list: it
    then copies that vertex's colors. Domination is off when calls may be rejected.
    """

    def __init__(self, problem: Problem, lower: int) -> None:
        self.problem = problem
        lists, graph = problem.decision(lower)[0].lists, problem.neighbors
        sizes = {own: ranges.size(own) for own in set(lists)}
        rest = Remainder(graph.start, graph.near, problem.demands, [sizes[own] for own in lists])
        if problem.goal != "calls":
            rest.dominate(self._fits, DOMINATION_STEPS)
        self._removed, self._models = rest.removed, rest.models
        self.pieces = graph.components(rest.left())

    def _fits(self, model: int, v: int) -> bool:
        demands, lists = self.problem.demands, self.problem.lists
        return demands[model] >= demands[v] and not ranges.subtract(lists[model], lists[v])

    def restore(self, plans: Sequence[Plan]) -> Plan:
        """A plan for the whole problem from one plan for each piece, at no greater cost."""
        whole: list[Ranges] = [()] * self.problem.order
        for piece, plan in zip(self.pieces, plans):
            for v, colors in zip(piece, plan):
                whole[v] = colors
        return greedy.fill(self.problem, whole, self._coming_back(whole))

    def _coming_back(self, plan: list[Ranges]) -> Iterator[int]:
        """The vertices that were set aside, last first. A dominated one gets its model's colors."""
        for v in reversed(self._removed):
            if v in self._models:
                plan[v] = ranges.lowest(plan[self._models[v]], self.problem.demands[v])
            yield v
