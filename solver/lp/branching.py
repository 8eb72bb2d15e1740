"""Branch and price, for demands that the LP bound does not settle and SAT cannot hold.

A branch is on how many colors of a group have their class inside one maximal independent set:
at most k, or more. The tree goes in the certificate as it is.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor

from vecolor.core import bits
from vecolor.core.document import Json
from vecolor.solver.board import Steps
from vecolor.solver.lp.master import Column, Node
from vecolor.solver.lp.relaxation import Relaxation
from vecolor.solver.problem import Plan

MAX_DEPTH = 200
MAX_NODES = 200_000
TREE_LIMIT = 400_000


class Branching:
    """Decides whether the cost can be `target`: offers such a plan, or returns a refutation."""

    def __init__(self, lp: Relaxation, target: int, offer: Callable[[Plan], None]) -> None:
        self.lp, self.target, self.offer = lp, target, offer
        self.nodes = 0

    def refute(self, node: Node, depth: int = 0) -> Steps[Json | None]:
        """None if a plan was found, or if the search gave up."""
        lp = self.lp
        self.nodes += 1
        yield lp.work()
        yield from lp.optimize(node)
        if leaf := (yield from lp.refute(node, self.target, TREE_LIMIT)):
            return leaf
        amounts = self._amounts()
        fractional = [column for column, x in amounts.items() if x.denominator > 1]
        if not fractional:
            self.offer(lp.plan(node.fix({column: int(x) for column, x in amounts.items()})))
            return None
        stuck = lp.excess(node, self.target) > 1e-4 * lp.master.scale
        if stuck or depth == MAX_DEPTH or self.nodes > MAX_NODES:
            return None
        column = max(fractional, key=lambda c: (amounts[c] % 1, c[1].bit_count()))
        most = floor(amounts[column])
        more = yield from self.refute(node.fix({column: most + 1}), depth + 1)
        if more is None:
            return None
        at_most = yield from self.refute(node.cap(column, most), depth + 1)
        if at_most is None:
            return None
        where = {"group": column[0], "set": bits.unpack(column[1]), "most": most}
        return {"rule": "branch", **where, "at_most": at_most, "more": more}

    def _amounts(self) -> dict[Column, Fraction]:
        master = self.lp.master
        if max(master.node.demands) > 10**6:
            return master.exact_amounts()
        return {column: Fraction(round(x * 10**5), 10**5) for column, x in master.amounts().items()}
