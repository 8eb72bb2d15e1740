"""A short compiled search in the calling process, so that easy pieces need no children."""

from vecolor.solver.board import Board, Steps, at_most
from vecolor.solver.cliques import cliques
from vecolor.solver.cones import towers
from vecolor.solver.heuristics import greedy, local_search
from vecolor.solver.sat import sat_engine

FIRST_COLORING, CLAUSE_LEARNING, FIRST_FIT, CLIQUES, LAST_COLORING = 3e-4, 0.05, 0.03, 0.003, 0.005
"""The most work for each stage."""


def quick_search(board: Board, seed: int) -> Steps[None]:
    """Clause learning pays where demands are near 1."""
    problem = board.problem
    if problem.goal != "calls" and problem.has_low_demands:
        yield from at_most(FIRST_COLORING, local_search.local_search(board, seed))
        yield from towers.briefly(board, seed)
        yield from at_most(CLAUSE_LEARNING, sat_engine.small_sat_downward(board, seed))
    yield from at_most(FIRST_FIT, greedy.first_fit(board, seed, problem.order // 2))
    yield from at_most(CLIQUES, cliques.tabu_cliques(board, seed))
    yield from at_most(LAST_COLORING, local_search.local_search(board, seed))


def quick_then_lp(board: Board, seed: int) -> Steps[None]:
    """A child would have to start, and then load HiGHS too."""
    yield from quick_search(board, seed)
    from vecolor.solver.lp import covering

    yield from covering.column_generation(board, seed)
