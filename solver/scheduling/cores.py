"""Lower bounds for a large piece, from its innermost vertices.

What makes a large sparse graph need its colors is often a small dense part of it. The first
vertices of a smallest-last order are such a part, and the strategies for small pieces can take it.
"""

from collections.abc import Callable, Sequence
from functools import partial

from vecolor.solver.board import Board, Bound, Solution, Steps, at_most
from vecolor.solver.heuristics import greedy

FIRST_ORDER, GROWTH = 64, 3
WORK_PER_VERTEX = 2e-3


def in_cores(board: Board, seed: int, search: Callable[[Board], Steps[None]]) -> Steps[None]:
    """Search ever larger cores, up to a third of the piece. Rejected calls lie all over it."""
    problem, size = board.problem, FIRST_ORDER
    order = problem.smallest_last if problem.goal != "calls" else []
    while GROWTH * size <= len(order):
        inner = order[:size]
        core = Board(problem.restrict(inner), partial(_pass_on, board, inner), board.deadline)
        core.lower = board.lower
        yield from greedy.first_fit(core, seed, rounds=1)
        for work in at_most(WORK_PER_VERTEX * size, search(core)):
            core.lower = board.lower
            yield work
        size *= GROWTH


def _pass_on(board: Board, vertices: Sequence[int], news: Bound | Solution) -> None:
    if isinstance(news, Bound):
        board.prove(news.lifted(vertices))
