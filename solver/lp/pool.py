"""List every independent set that a coloring with few colors can use.

With k colors and a weighting y whose independent sets weigh at most α, the classes must carry y·w.
So none of them can weigh less than y·w − (k − 1)·α. Where the LP bound is close to k, few sets are
that heavy, and what is left is an integer program over them alone.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from vecolor.core import bits
from vecolor.core.document import Json
from vecolor.solver import weighting
from vecolor.solver.board import Steps
from vecolor.solver.lp.trees import Trees
from vecolor.solver.problem import Problem

MAX_ORDER = 300
MAX_DEMAND = 10_000
"""Beyond it, floating point does not tell whole amounts from others."""
MAX_SETS = 4000
TREE_LIMIT = 1 << 21


@dataclass(frozen=True)
class Pool:
    """Each class lies inside one of the `sets`, as `tree` shows of the `weights`."""

    sets: list[list[int]]
    weights: list[int]
    tree: Json

    def proof(self, cases: Json) -> Json:
        listing = {"weights": self.weights, "tree": self.tree, "sets": self.sets}
        return {"rule": "columns", **listing, "cases": cases}


def suits(problem: Problem) -> bool:
    small = problem.order <= MAX_ORDER and max(problem.demands, default=0) <= MAX_DEMAND
    return small and problem.goal == "colors" and problem.uniform


def find(problem: Problem, colors: int, weights: list[int]) -> Steps[Pool | None]:
    """None if these weights leave too many sets."""
    trees = Trees(problem, weights, TREE_LIMIT)
    pool = _heavy_sets(trees, colors)
    yield trees.work
    return pool


def _heavy_sets(trees: Trees, colors: int) -> Pool | None:
    problem, weights = trees.problem, list(trees.weights)
    heaviest = trees.heaviest((1 << problem.order) - 1)
    too_light = weighting.worth(weights, problem.demands) - (colors - 1) * heaviest.bound - 1
    if heaviest.tree is None or not 0 <= too_light < heaviest.bound:
        return None
    listed, tree = trees.listing(too_light, 20 * MAX_SETS)
    masks = {_maximal(problem, chosen) for chosen in listed}
    if tree is None or len(masks) > MAX_SETS:
        return None
    return Pool([bits.unpack(mask) for mask in sorted(masks)], weights, tree)


def _maximal(problem: Problem, chosen: Sequence[int]) -> int:
    mask, free = 0, (1 << problem.order) - 1
    for v in chosen:
        mask, free = mask | 1 << v, free & ~problem.adjacent[v] & ~(1 << v)
    for v in bits.unpack(free):
        if not problem.adjacent[v] & mask:
            mask |= 1 << v
    return mask
