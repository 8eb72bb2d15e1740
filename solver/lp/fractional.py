"""The fractional chromatic number χ_f(G,w), exactly."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import lcm

from vecolor.core.document import Json
from vecolor.core.model import Instance
from vecolor.runtime.errors import SolverError
from vecolor.solver import weighting
from vecolor.solver.board import finish
from vecolor.solver.lp.master import Column
from vecolor.solver.lp.relaxation import Relaxation
from vecolor.solver.lp.trees import TREE_LIMIT, Trees, require_small
from vecolor.solver.problem import Plan, Problem


@dataclass(frozen=True)
class Fractional:
    """`amounts` of independent sets reach `value`; `weights` and `tree` prove it least."""

    value: Fraction
    amounts: dict[Column, Fraction]
    weights: list[int]
    tree: Json

    def coloring(self, instance: Instance) -> tuple[int, Plan]:
        """(q, a coloring of q times the demands with q times `value` colors)."""
        scale = lcm(*[amount.denominator for amount in self.amounts.values()])
        scaled = replace(instance, demands=tuple(w * scale for w in instance.demands))
        lp = Relaxation(Problem.of(scaled, "colors"), 0, 0)
        return scale, lp.plan(lp.root.fix({c: int(x * scale) for c, x in self.amounts.items()}))


def solve(instance: Instance) -> Fractional:
    """For a graph with at least one vertex, and no lists."""
    require_small(instance.order)
    lp = Relaxation(Problem.of(instance, "colors"), 0, 0)
    while True:
        finish(lp.optimize(lp.root))
        duals = lp.master.precise_duals(insist=True)
        trees = Trees(lp.problem, duals.weights, TREE_LIMIT)
        result = trees.heaviest(lp.groups[0].members, duals.alphas[0])
        if not result.found or not lp.master.add([lp.grow(0, result.found)]):
            break
    tree, amounts = result.tree(), lp.master.exact_amounts()
    value = Fraction(weighting.worth(duals.weights, instance.demands), result.bound)
    if value != sum(amounts.values()):
        raise SolverError("the LP did not give the exact fractional chromatic number")
    return Fractional(value, amounts, duals.weights, tree)
