"""A short compiled search in the calling process, so that easy pieces need no children."""

from vecolor.solver.board import Board, Steps
from vecolor.solver.cliques import cliques
from vecolor.solver.heuristics import greedy, local_search
from vecolor.solver.sat import sat_engine

FIRST_COLORING, CLAUSE_LEARNING, FIRST_FIT, CLIQUES, LAST_COLORING = 3e-4, 0.05, 0.03, 0.003, 0.005
"""The most work for each stage."""


def _at_most(work: float, steps: Steps[None]) -> Steps[None]:
    for spent in steps:
        yield spent
        if (work := work - spent) < 0:
            return


def quick_search(board: Board, seed: int) -> Steps[None]:
    """Clause learning pays where demands are near 1."""
    problem = board.problem
    if problem.goal != "calls" and sum(problem.demands) < 1.5 * problem.order:
        yield from _at_most(FIRST_COLORING, local_search.local_search(board, seed))
        yield from _at_most(CLAUSE_LEARNING, sat_engine.small_sat_downward(board, seed))
    yield from _at_most(FIRST_FIT, greedy.first_fit(board, seed, problem.order // 2))
    yield from _at_most(CLIQUES, cliques.tabu_cliques(board, seed))
    yield from _at_most(LAST_COLORING, local_search.local_search(board, seed))
