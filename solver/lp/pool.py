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
MAX_LISTED = 4 * MAX_SETS
"""Several listed sets may lie inside one maximal set."""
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


def is_promising(problem: Problem, colors: int, weights: list[int], alpha: int) -> Steps[bool]:
    """A quick test, for when some independent set weighs `alpha` and none is known to weigh more.

    A heavier one would only let more sets in.
    """
    trees = Trees(problem, weights, TREE_LIMIT)
    listing = trees.listing(max(0, _too_light(trees, colors, alpha)), MAX_LISTED)
    yield trees.work
    return listing is not None


def _too_light(trees: Trees, colors: int, alpha: int) -> int:
    return weighting.worth(trees.weights, trees.problem.demands) - (colors - 1) * alpha - 1


def _heavy_sets(trees: Trees, colors: int) -> Pool | None:
    problem, weights = trees.problem, list(trees.weights)
    heaviest = trees.heaviest((1 << problem.order) - 1)
    too_light = _too_light(trees, colors, heaviest.bound)
    if heaviest.write is None or not 0 <= too_light < heaviest.bound:
        return None
    if (listing := trees.listing(too_light, MAX_LISTED)) is None:
        return None
    masks: set[int] = set()
    for chosen in listing[0]:
        masks.add(_maximal(problem, chosen))
        if len(masks) > MAX_SETS:
            return None
    return Pool([bits.unpack(mask) for mask in sorted(masks)], weights, listing[1]())


def _maximal(problem: Problem, chosen: Sequence[int]) -> int:
    mask, free = 0, (1 << problem.order) - 1
    for v in chosen:
        mask, free = mask | 1 << v, free & ~problem.adjacent[v] & ~(1 << v)
    for v in bits.unpack(free):
        if not problem.adjacent[v] & mask:
            mask |= 1 << v
    return mask
