"""The SAT engine: ask whether the lower bound is reached, and raise it while it is not.

It solves the very formula that the checker builds, so that a refutation is a proof about the graph.
"""

from collections.abc import Callable
from heapq import heappop, heappush

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.proofs import checker
from vecolor.solver import weighting
from vecolor.solver.board import Board, Steps
from vecolor.solver.cliques import cliques
from vecolor.solver.problem import Plan, Problem
from vecolor.solver.reductions.reduction import Reduction
from vecolor.solver.sat import learning, streams
from vecolor.solver.sat.lrat_kernel import Lemmas

Solver = Callable[[list[list[int]], int], Steps[set[int] | Lemmas | None]]
MAX_FORMULA = 8_000_000
SIZE_A_VERTEX = 20
"""A formula may pass that size if it takes little more room than its graph does."""
MAX_SMALL_FORMULA = 60_000
MAX_COUNTERS = 100_000
ORDERED_VERTICES = 60


def sat(board: Board, seed: int) -> Steps[None]:
    """Starts again whenever any strategy raises the lower bound."""
    largest = min(checker.MAX_FORMULA, max(MAX_FORMULA, SIZE_A_VERTEX * board.problem.order))
    while board.open:
        target = board.lower
        for work in _decide(board, target, seed, streams.solve, largest):
            yield work
            if board.lower > target:
                break
        if board.lower == target:
            return


def sat_if_small(board: Board, seed: int) -> Steps[None]:
    """Where counters make most of the formula, SAT takes much memory and does not win."""
    decision, spare = board.problem.decision(board.lower)
    cells = sum(
        w * (ranges.size(own) + spare) for w, own in zip(decision.demands, decision.lists) if w > 1
    )
    if cells <= MAX_COUNTERS:
        yield from sat(board, seed)


def small_sat_downward(board: Board, seed: int) -> Steps[None]:
    """Try to beat the best plan. If that is optimal, one refutation closes the board."""
    while board.open:
        upper = board.upper
        yield from _decide(board, upper - 1, seed, learning.solve, MAX_SMALL_FORMULA)
        if board.upper == upper:
            return


def _decide(board: Board, target: int, seed: int, solve: Solver, largest: int) -> Steps[None]:
    decision, spare = board.problem.decision(target)
    reduction = Reduction(decision, spare)
    pieces = [[v for piece in reduction.pieces for v in piece]] if spare else reduction.pieces
    colors: dict[int, Ranges] = {}
    for vertices in pieces:
        if _size(unordered := decision.restrict(vertices), spare) > largest:
            return
        order, clique = yield from _arrange(unordered, spare)
        order = [vertices[v] for v in order]
        piece = decision.restrict(order)
        formula = checker.Formula(_part(piece), spare, clique, clique + ORDERED_VERTICES)
        clauses, variables = formula.clauses, formula.has
        yield 5e-7 * len(clauses)
        result = yield from solve(clauses, seed)
        if result is None:
            return
        if isinstance(result, list):
            shape = {"rule": "clauses", "clique": clique, "ordered": clique + ORDERED_VERTICES}
            bound = weighting.bound(piece, target + 1, {**shape, "lemmas": result})
            board.prove(bound.lifted(order))
            return
        colors.update(zip(order, _decode(piece, variables, result)))
    board.offer(reduction.restore([[colors[v] for v in piece] for piece in reduction.pieces]))


def _size(problem: Problem, spare: int) -> int:
    """At least the checker's own estimate of the formula."""
    rows = zip(problem.lists, problem.neighbors, problem.demands)
    cells = sum((ranges.size(own) + w) * (len(near) + 2 * w + 1) for own, near, w in rows)
    return cells + spare * sum(problem.demands)


def _arrange(problem: Problem, spare: int) -> Steps[tuple[list[int], int]]:
    """A heavy clique first if it may be fixed, then always the vertex most tied to those before."""
    found: list[list[int]] = [[]]
    if problem.uniform and not spare:
        yield from cliques.heavy_cliques(problem, found.append)
    order = dict.fromkeys(found[-1])
    ties = [sum(u in order for u in near) for near in problem.neighbors]
    heap = sorted((-ties[v], -len(near), v) for v, near in enumerate(problem.neighbors))
    while len(order) < problem.order:
        if (v := heappop(heap)[2]) not in order:
            order[v] = None
            for u in problem.neighbors[v]:
                if u not in order:
                    ties[u] += 1
                    heappush(heap, (-ties[u], -len(problem.neighbors[u]), u))
    return list(order), len(found[-1])


def _part(problem: Problem) -> checker.Part:
    names = [str(v) for v in range(problem.order)]
    document = {
        "vertices": names,
        "edges": [],
        "demands": dict(zip(names, problem.demands)),
        "lists": {name: list(map(list, own)) for name, own in zip(names, problem.lists)},
    }
    instance = checker.Instance(document, problem.neighbors.edges())
    return checker.Part(instance, names, checker.Palette(None, False), lambda: None)


def _decode(problem: Problem, variables: list[dict[int, int]], model: set[int]) -> Plan:
    """A variable past the model's end is in no clause, and may as well be false."""
    return [
        ranges.lowest(ranges.of(color for color, x in own.items() if x in model), demand)
        for own, demand in zip(variables, problem.demands)
    ]
