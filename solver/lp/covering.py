"""The LP engine: bound the cost at the root, then dive for plans and branch for proofs."""

from collections.abc import Sequence
from functools import partial
from math import ceil

from vecolor.core import bits, ranges
from vecolor.core.document import Json
from vecolor.solver import weighting
from vecolor.solver.board import Board, Bound, Steps, at_most, interleave
from vecolor.solver.lp import any_weights, diving, pool
from vecolor.solver.lp.branching import Branching
from vecolor.solver.lp.pool_search import PoolSearch
from vecolor.solver.lp.relaxation import Relaxation
from vecolor.solver.lp.trees import Trees

MAX_ORDER = 5000
FIRST_TREE_LIMIT = 1 << 20
LAST_TREE_LIMIT = 1 << 24
FIRST_DIVES = 0.2
FIRST_LOOSE_BOUND, NUMBERS_BY_WORK = 0.5, 200_000
"""After so much work on the root; and the size of its trees, so that it costs about a fifth."""


def column_generation(board: Board, seed: int) -> Steps[None]:
    """An LP that decides a fixed palette is built again each time the lower bound rises."""
    while board.open and board.problem.order <= MAX_ORDER:
        lower = board.lower
        engine = _Engine(board, seed)
        for work in engine.run():
            yield work
            if engine.decides and board.lower > lower:
                break
        if board.lower == lower:
            return


class _Engine:
    def __init__(self, board: Board, seed: int) -> None:
        self.board, self.seed = board, seed
        self.lp = Relaxation(board.problem, board.lower, seed)
        self.decides = self.lp.problem.goal != board.problem.goal
        self.palette = board.lower

    @property
    def lower(self) -> int:
        """The board's lower bound, in the terms of the LP's own problem."""
        return 0 if self.decides else self.board.lower

    @property
    def upper(self) -> int:
        return 1 if self.decides else self.board.upper

    def run(self) -> Steps[None]:
        lp = self.lp
        if self.board.best:
            lp.start_from(self.board.best.plan)
        yield from self._optimize_root()
        yield from self._root_bound(FIRST_TREE_LIMIT)
        lp.least = lp.excess(lp.root)
        yield lp.work()
        dives = diving.dives(lp, self.board.offer, lambda: self.upper - 1)
        yield from at_most(FIRST_DIVES, interleave([(dives, 4), (proofs := self._proofs(), 1)]))
        yield from interleave([(dives, 4), (proofs, 1), (self._search_pool(), 50)])

    def _optimize_root(self) -> Steps[None]:
        """Now and then, prove what the duals give so far. They swing, and their mean gives more."""
        lp, spent, due = self.lp, 0.0, FIRST_LOOSE_BOUND
        mean = [0.0] * lp.problem.order
        for work in lp.optimize(lp.root, enough=self.lower, effort=16):
            yield work
            latest = any_weights.rounded(lp.master.row_duals[: len(mean)])
            total = max(1, sum(latest))
            mean = [0.75 * old + 0.25 * new / total for old, new in zip(mean, latest)]
            if (spent := spent + work) > due:
                yield from self._loose_bound(mean, int(NUMBERS_BY_WORK * spent))
                due = 1.5 * spent

    def _loose_bound(self, duals: Sequence[float], limit: int) -> Steps[None]:
        yield from any_weights.prove_most(self.board, any_weights.rounded(duals), limit, self.seed)

    def _prove(self, value: int, argument: Json) -> None:
        value = self.palette + 1 if self.decides else value
        self.board.prove(weighting.bound(self.board.problem, value, argument))

    def _root_bound(self, limit: int) -> Steps[bool]:
        """Prove the LP's bound. If that needs trees larger than `limit`: a lower one, and False."""
        lp = self.lp
        while True:
            duals = lp.master.precise_duals()
            rounded = weighting.value(lp.problem, duals.weights, duals.alphas)
            if lp.master.scale == 1:
                rounded = min(rounded, ceil(lp.excess(lp.root) - 1e-7))
            if rounded <= self.lower:
                return True
            columns = len(lp.master.columns), lp.master.objective
            argument = yield from lp.refute(
                lp.root, rounded - 1, any_weights.affordable(self.board, limit)
            )
            if argument:
                self._sharpen(argument["weights"], limit)
                self._prove(rounded, argument)
                return True
            if columns == (len(lp.master.columns), lp.master.objective):
                yield from self._loose_bound(duals.weights, limit)
                return False

    def _sharpen(self, weights: list[int], limit: int) -> None:
        """Try the weighting on each component of its support, with each α proved exactly.

        Components round up one by one, and a palette that falls far short is passed in one step.
        """
        if self.lp.problem.goal == "colors":
            return
        problem, bounds = self.board.problem, []
        components = problem.neighbors.components(v for v, y in enumerate(weights) if y)
        if len(components) == 1 and not self.decides:
            return
        for vertices in components:
            part, y = problem.restrict(vertices), [weights[v] for v in vertices]
            trees = Trees(part, y, limit)
            results = [trees.heaviest(group.members) for group in part.groups]
            self.lp.master.work += trees.work
            value = weighting.value(part, y, [result.bound for result in results])
            if value and all(result.write for result in results):
                argument = weighting.proof(y, [result.tree() for result in results])
                bounds.append(weighting.bound(part, value, argument).lifted(vertices))
        if problem.goal == "calls":
            bounds = [Bound(sum(b.value for b in bounds), [p for b in bounds for p in b.parts])]
        for bound in bounds:
            self.board.prove(bound)

    def _proofs(self) -> Steps[None]:
        """Finish the root's proof with larger trees, then raise the bound one by one."""
        lp, limit = self.lp, FIRST_TREE_LIMIT
        while True:
            yield from lp.optimize(lp.root, enough=self.lower)
            if (yield from self._root_bound(limit)):
                break
            if limit >= any_weights.affordable(self.board, LAST_TREE_LIMIT):
                return
            limit *= 4
            yield lp.work()
        while self.lower < self.upper:
            target = self.lower
            argument = yield from Branching(lp, target, self.board.offer).refute(lp.root)
            if argument is None:
                return
            self._prove(target + 1, argument)
            yield lp.work()

    def _search_pool(self) -> Steps[None]:
        """Decide whether the lower bound is met, if few sets can take part in such a coloring.

        Where a clique gives the bound, the duals lie on it and rule out little: equal weights may.
        """
        problem, target = self.board.problem, self.lower
        if not pool.suits(problem):
            return
        colors = ranges.size(ranges.up_to(problem.lists[0], target))
        found = yield from pool.find(problem, colors, [1] * problem.order)
        if found is None:
            yield from self.lp.optimize(self.lp.root)
            duals = self.lp.master.duals(1 << 20)
            if not (yield from pool.is_promising(problem, colors, duals.weights, duals.alphas[0])):
                return
            weights = yield from self.lp.optimal_weights(pool.TREE_LIMIT)
            found = yield from pool.find(problem, colors, weights)
        if found:
            offer = partial(self._offer_amounts, found.sets)
            if cases := (
                yield from PoolSearch(found.sets, problem.demands, colors, offer).refute()
            ):
                self._prove(target + 1, found.proof(cases))

    def _offer_amounts(self, sets: list[list[int]], amounts: list[int]) -> None:
        chosen = {(0, bits.pack(members)): x for members, x in zip(sets, amounts) if x}
        self.board.offer(self.lp.plan(self.lp.root.fix(chosen)))
