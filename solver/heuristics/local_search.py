"""Local search on partial colorings, for palettes small enough to hold color by color.

A move gives a short vertex one more color and takes that color from its neighbors. Three rules
choose moves in turn: the tabu search of Blöchliger and Zufferey's PartialCol; a variant in which
vertices that were often short become dear to evict; and annealing, which also shuffles colors
among the vertices that are served.
"""

from array import array
from collections.abc import Callable
from itertools import compress
from random import Random

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.board import Board, Steps
from vecolor.solver.heuristics.local_search_kernel import PartialColoring
from vecolor.solver.kernels import zeros
from vecolor.solver.problem import Plan, Problem

MAX_CELLS = 6_000_000
SLICE = 10_000_000
MAX_PHASE = 3_000_000_000
Rule = Callable[[PartialColoring, int, int], int]
"""Makes moves at a heat, for a budget of work. Heat is a tabu tenure, or a chance."""
TABU: Rule = PartialColoring.tabu_search
WEIGHTED: Rule = PartialColoring.weighted_search
ANNEAL: Rule = PartialColoring.anneal


class _Grid:
    """A partial coloring of a problem, as one cell for each vertex and color."""

    def __init__(self, problem: Problem, plan: Plan, seed: int) -> None:
        palette = ranges.merge(pair for own in set(problem.lists) for pair in own)
        self.colors, self.problem = list(ranges.expand(palette)), problem
        plan = list(map(ranges.intersect, plan, problem.lists))
        need = array("q", [w - ranges.size(own) for w, own in zip(problem.demands, plan)])
        graph, allowed, held = problem.neighbors, self._cells(problem.lists), self._cells(plan)
        self.state = PartialColoring(graph.start, graph.near, allowed, held, need, seed)
        if problem.goal == "calls":
            self.state.keep_best()

    def _cells(self, sets: Plan) -> "array[int]":
        k, column = len(self.colors), {color: index for index, color in enumerate(self.colors)}
        cells, ones = zeros(len(sets) * k), array("q", [1]) * k
        for v, own in enumerate(sets):
            for low, high in own:
                cells[v * k + column[low] : v * k + column[high] + 1] = ones[: high - low + 1]
        return cells

    def run(self, rule: Rule, heat: int, budget: int) -> Steps[None]:
        """One phase under one rule, in slices between which it can be stopped."""
        if self.state.is_complete():
            return
        self.state.begin_phase()
        while budget > 0 and not self.state.is_complete():
            step = min(budget, SLICE)
            budget -= step
            yield 1e-9 * rule(self.state, heat, step)

    def plan(self) -> Plan:
        """The best coloring so far."""
        cells, k = self.state.best_cells(), len(self.colors)
        rows = (cells[v * k : v * k + k] for v in range(self.problem.order))
        return [ranges.of(compress(self.colors, row)) for row in rows]

    def phases(self, budget: int, random: Random) -> list[tuple[Rule, int, int]]:
        """(rule, heat, budget) for one round."""
        if self.problem.goal == "calls":
            hot = random.choice((100_000, 300_000, 600_000)) // len(self.colors)
            cooling = [(ANNEAL, hot // step, budget) for step in (1, 3, 10, 30, 1000)]
            return [(WEIGHTED, 0, budget // 4), *cooling]
        tenure = random.choice((60, 60, 200, 600))
        return [(WEIGHTED, 0, budget), (TABU, tenure, budget), (ANNEAL, 100_000, budget // 2)]


def _fits(problem: Problem) -> bool:
    palette = ranges.size(ranges.merge(pair for own in set(problem.lists) for pair in own))
    return 0 < palette * problem.order <= MAX_CELLS and sum(problem.demands) <= MAX_CELLS


def attempt(problem: Problem, seed: int, budget: int) -> Steps[Plan]:
    """One short search from nothing. The plan may leave calls unserved."""
    blank: list[Ranges] = [()] * problem.order
    if not _fits(problem):
        return blank
    grid = _Grid(problem, blank, seed)
    yield from grid.run(WEIGHTED, 0, budget // 4)
    yield from grid.run(TABU, 60, budget // 2)
    if problem.goal == "calls":
        yield from grid.run(ANNEAL, 1000, budget // 2)
    return grid.plan()


def local_search(board: Board, seed: int) -> Steps[None]:
    """Look for a plan better than the best, in rounds that grow longer.

    While it succeeds at once, it takes ever more colors off the palette in one step.
    """
    problem, random = board.problem, Random(seed)
    stride = 1
    budget = 300 * max(problem.order, min(sum(problem.demands), MAX_CELLS))
    while board.open:
        upper = board.upper
        target = max(board.lower, upper - stride)
        decision = problem.decision(target)[0]
        if not _fits(decision):
            return
        start = board.best.plan if board.best else [()] * problem.order
        grid, rounds = _Grid(decision, start, random.getrandbits(30)), 0
        copying = 5e-8 * len(grid.colors) * problem.order + 3e-7 * sum(problem.demands)
        if grid.state.is_complete() or not board.best:
            board.offer(grid.plan())
        yield copying
        while board.open and not grid.state.is_complete():
            if board.upper != (grid.state.fewest_missing() if problem.goal == "calls" else upper):
                break  # another strategy found a better plan to start from
            record = grid.state.fewest_missing()
            for phase in grid.phases(budget, random):
                yield from grid.run(*phase)
            if grid.state.fewest_missing() < record:
                board.offer(grid.plan())
                yield copying
            if not grid.state.is_complete():
                budget, rounds = min(MAX_PHASE, budget * 3 // 2), rounds + 1
                if target < upper - 1:
                    break
        stride = stride * 2 if rounds == 0 else 1
