"""Lower bounds from weights that are not the LP's optimum, or whose exact trees are too large.

Any weights give a bound, and a looser bound on their independent sets needs a far smaller tree. So
the question here is how much a tree of a given size can prove.
"""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from time import monotonic

from vecolor.core import bits
from vecolor.solver import weighting
from vecolor.solver.board import Board, Steps
from vecolor.solver.heuristics.heavy_sets import HeavySets
from vecolor.solver.lp.trees import MAX_VERTICES, TREE_LIMIT, Heaviest, Trees
from vecolor.solver.problem import Problem

FIRST_LIMIT, GROWTH = 1 << 15, 16
"""On the numbers in a proof's trees."""
NUMBERS_A_SECOND = 600_000
"""So many can be written out, sent and checked, beside other work."""
MAX_TRIALS = 8
UNIT = 1 << 12


def equal_weights(board: Board, seed: int) -> Steps[None]:
    """The total demand over α. It needs no LP, and on dense graphs is far above a clique.

    Where lists differ, equal weights seldom prove anything, and cost a search for each group.
    """
    if not board.problem.uniform:
        return
    limit = FIRST_LIMIT
    while (yield from prove_most(board, [1] * board.problem.order, limit, seed)):
        if limit >= affordable(board, TREE_LIMIT):
            return
        limit *= GROWTH


def affordable(board: Board, limit: int) -> int:
    """`limit`, or as many numbers as there is still time to check."""
    return int(min(limit, max(FIRST_LIMIT, NUMBERS_A_SECOND * (board.deadline - monotonic()))))


def rounded(duals: Sequence[float]) -> list[int]:
    """Small whole weights in about these ratios."""
    largest = max([1e-9, *duals])
    return [max(0, round(UNIT * y / largest)) for y in duals]


def prove_most(board: Board, weights: list[int], limit: int, seed: int) -> Steps[bool]:
    """Prove the best bound whose trees fit `limit`. Returns whether larger ones may give more."""
    if board.problem.order > MAX_VERTICES:
        return False
    trials, limit = _Trials(board.problem, weights), min(limit, TREE_LIMIT)
    yield from trials.find_heavy_sets(seed)
    target = board.lower + 1
    for _ in range(MAX_TRIALS):
        if target > trials.highest:
            break
        room = affordable(board, limit)
        yield trials.attempt(target, room)
        reached = max(board.lower, trials.proved)
        if trials.size > room / 2:
            break
        is_cheap = trials.size < room / 100 and not trials.has_outgrown
        target = max(
            reached + 1, trials.highest if is_cheap else (reached + trials.highest + 1) // 2
        )
    if trials.proved > board.lower:
        argument = weighting.proof(weights, [result.tree() for result in trials.results])
        board.prove(weighting.bound(board.problem, trials.proved, argument))
        yield 2e-7 * trials.size
    return weighting.value(board.problem, weights, trials.alphas) > board.lower


class _Trials:
    """Attempts at a bound from one weighting.

    The best so far has `proved` so much, by `results` of `size` numbers. No attempt above `highest`
    can succeed. Each group has an independent set that weighs its entry of `alphas`.
    """

    def __init__(self, problem: Problem, weights: list[int]) -> None:
        self.problem, self.weights, self.alphas = problem, weights, list[int]()
        self.results: list[Heaviest] = []
        self.proved = self.size = self.highest = 0
        self.has_outgrown = False

    def find_heavy_sets(self, seed: int) -> Steps[None]:
        heavy, words = HeavySets(self.problem.neighbors), array("q", self.weights)
        for group in self.problem.groups:
            pool, heavy.work = [v for v in bits.unpack(group.members) if words[v]], 0.0
            found = heavy.search(pool, words, 0, 5 * len(pool) + 20, seed)
            self.alphas.append(self._weight(found[0]) if found else 0)
            yield heavy.work + 1e-6 * self.problem.order
        self.highest = self._value(self.alphas)

    def attempt(self, target: int, limit: int) -> float:
        """Returns the work done."""
        trees, results = Trees(self.problem, self.weights, limit), list[Heaviest]()
        thresholds = self._loosest(target)
        for g, group in enumerate(self.problem.groups):
            results.append(trees.heaviest(group.members, thresholds[g]))
            self.alphas[g] = max(self.alphas[g], self._weight(results[g].found))
            if results[g].write is None:
                self.has_outgrown = True
                self.highest = self._value([threshold + 1 for threshold in thresholds])
                break
        else:
            if (value := self._value([result.bound for result in results])) > self.proved:
                self.proved, self.results, self.size = value, results, trees.size
        self.highest = min(self.highest, self._value(self.alphas))
        return trees.work

    def _loosest(self, target: int) -> list[int]:
        """The highest bounds on the groups' independent sets that still prove `target`."""

        def falls_short(slack: int) -> bool:
            return self._value([alpha + slack for alpha in self.alphas]) < target

        slack = bisect_left(range(sum(self.weights) + 1), True, key=falls_short) - 1
        return [alpha + slack for alpha in self.alphas]

    def _value(self, alphas: Sequence[int]) -> int:
        return weighting.value(self.problem, self.weights, alphas)

    def _weight(self, vertices: Sequence[int]) -> int:
        return sum(map(self.weights.__getitem__, vertices))
