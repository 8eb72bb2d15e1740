"""Colorings from the LP: fix columns that it uses, and solve again for what is left.

A dive that ends above its target is undone in part and redone with other choices, so the effort
goes where the LP's value stayed low.
"""

from collections.abc import Callable
from math import floor

from vecolor.core.search.board import Steps
from vecolor.core.search.master import Column, Node
from vecolor.core.search.problem import Plan
from vecolor.core.search.relaxation import Relaxation

TOLERANCE = 1e-6


def whole_part(lp: Relaxation, amounts: dict[Column, float], margin: int = 0) -> dict[Column, int]:
    """The amounts rounded down, less a margin; less still where floating point is coarse."""
    coarse = lp.master.scale // 1024 + (lp.master.scale > 1)
    rounded = {c: floor(x + TOLERANCE) - coarse - margin for c, x in amounts.items()}
    return {column: amount for column, amount in rounded.items() if amount > 0}


def dive(lp: Relaxation, node: Node, target: int | None, noise: float) -> Steps[list[Node]]:
    """The nodes of one dive. It ends when all is fixed, or when the LP goes above `target`."""
    path = []
    while True:
        yield from lp.optimize(node)
        amounts = lp.master.amounts()
        if target is not None and lp.excess(node, target) > TOLERANCE * lp.master.scale:
            return path
        path.append(node)
        useful = sum(1 << v for v, demand in enumerate(node.demands) if demand)
        amounts = {c: x for c, x in amounts.items() if c[1] & useful and node.counts[c[0]] > 0}
        if not amounts:
            return path
        chosen = whole_part(lp, amounts)
        if not chosen:
            best = max(amounts, key=lambda c: amounts[c] + noise * lp.random.random())
            chosen = {best: max(1, floor(amounts[best] / 2))}
        node = node.fix(chosen)
        yield lp.work()


def dives(lp: Relaxation, offer: Callable[[Plan], None], target: Callable[[], int]) -> Steps[None]:
    """Dive for ever. The first dive goes to the end; the others stop above `target()`."""
    path = yield from dive(lp, lp.root, None, 0.0)
    offer(lp.plan(path[-1]))
    while True:
        yield lp.work()
        fixed = path[-1].fixed
        undo = lp.random.uniform(0.2, 1.0)
        kept: dict[Column, int] = {}
        for column, amount in fixed:
            kept[column] = kept.get(column, 0) + amount
        kept = {
            c: n - (lp.random.random() < undo) * lp.random.randint(1, 2) for c, n in kept.items()
        }
        start = lp.root.fix({c: n for c, n in kept.items() if n > 0})
        again = yield from dive(lp, start, target(), 0.3)
        if not again:
            again = yield from dive(lp, lp.root, target(), 0.3)
        if again:
            path = again
            offer(lp.plan(path[-1]))
