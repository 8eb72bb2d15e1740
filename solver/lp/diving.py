"""Colorings from the LP: fix columns that it uses, and solve again for what is left.

The LP's value rises slowly at first and steeply near the end, where few calls are left and
fractions no longer round well. So local search takes over a few steps before a dive's end.
"""

from collections.abc import Callable
from itertools import count
from math import floor

from vecolor.core import ranges
from vecolor.solver.board import Steps
from vecolor.solver.heuristics import local_search
from vecolor.solver.lp.master import Column, Node
from vecolor.solver.lp.relaxation import Relaxation
from vecolor.solver.problem import Plan

TOLERANCE = 1e-6
ENDGAME_STEPS = 4, 12
ENDGAME_WORK = 30_000_000


def _whole_part(lp: Relaxation, amounts: dict[Column, float], margin: int) -> dict[Column, int]:
    """The amounts rounded down, less a margin; less still where floating point is coarse."""
    coarse = lp.master.scale // 1024 + (lp.master.scale > 1)
    rounded = {c: floor(x + TOLERANCE) - coarse - margin for c, x in amounts.items()}
    return {column: amount for column, amount in rounded.items() if amount > 0}


def _dive(lp: Relaxation, target: int | None, noise: float, margin: int) -> Steps[list[Node]]:
    """The nodes of one dive. It ends when all is fixed, or when the LP goes above `target`."""
    path, node = list[Node](), lp.root
    while True:
        yield from lp.optimize(node, lp.least, effort=1)
        if target is not None and lp.excess(node, target) > TOLERANCE * lp.master.scale:
            yield from lp.optimize(node, target)
            if lp.excess(node, target) > TOLERANCE * lp.master.scale:
                return path
        path.append(node)
        useful = sum(1 << v for v, demand in enumerate(node.demands) if demand)
        amounts = {
            c: x for c, x in lp.master.amounts().items() if c[1] & useful and node.counts[c[0]]
        }
        if not amounts:
            return path
        chosen = _whole_part(lp, amounts, margin if node is lp.root else 0)
        if not chosen:
            best = max(amounts, key=lambda c: min(amounts[c], 1) + noise * lp.random.random())
            chosen = {best: max(1, floor(amounts[best] / 2))}
        node = node.fix(chosen)
        yield lp.work()


def _endgame(lp: Relaxation, node: Node, target: int) -> Steps[Plan]:
    plan, rest = lp.split(node)
    vertices = [v for v, demand in enumerate(rest.demands) if demand]
    decision = rest.restrict(vertices).decision(target)[0]
    found = yield from local_search.attempt(decision, lp.random.getrandbits(30), ENDGAME_WORK)
    for v, colors in zip(vertices, found):
        plan[v] = ranges.merge(plan[v] + colors)
    return plan


def dives(lp: Relaxation, offer: Callable[[Plan], None], target: Callable[[], int]) -> Steps[None]:
    """Dive for ever. The first dive goes to the end; the others stop above `target()`."""
    path = yield from _dive(lp, None, 0.0, 0)
    for round_ in count():
        if path:
            offer(lp.plan(path[-1]))
            yield lp.work()
        if path and not lp.complete:
            late = path[max(0, len(path) - lp.random.randint(*ENDGAME_STEPS))]
            offer((yield from _endgame(lp, late, target())))
        yield lp.work()
        if round_ == 0:  # the root may have stopped at the known bound, and so hides its slack
            yield from lp.optimize(lp.root, effort=16)
            lp.least = lp.excess(lp.root)
        margin = lp.random.choice((0, 0, 0, 1)) if lp.complete else 0
        path = yield from _dive(lp, target(), lp.random.uniform(0.1, 0.4), margin)
