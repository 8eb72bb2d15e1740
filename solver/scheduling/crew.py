"""Run strategies on the pieces of a problem, in this process or in a child."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from vecolor.runtime import process
from vecolor.solver.board import Board, Bound, Solution, Steps, interleave
from vecolor.solver.problem import Problem
from vecolor.solver.sat import streams
from vecolor.solver.scheduling.cores import in_cores

if TYPE_CHECKING:
    from queue import SimpleQueue

    from vecolor.runtime.children import Send

STRATEGIES = {
    "first-fit": "vecolor.solver.heuristics.greedy:first_fit",
    "cliques": "vecolor.solver.cliques.cliques:tabu_cliques",
    "overloads": "vecolor.solver.cliques.overloads:overloaded_cliques",
    "cones": "vecolor.solver.cones.towers:towers",
    "brief-cones": "vecolor.solver.cones.towers:briefly",
    "local": "vecolor.solver.heuristics.local_search:local_search",
    "equal-weights": "vecolor.solver.lp.any_weights:equal_weights",
    "lp": "vecolor.solver.lp.covering:column_generation",
    "sat": "vecolor.solver.sat.sat_engine:sat",
    "small-sat": "vecolor.solver.sat.sat_engine:sat_if_small",
    "quick": "vecolor.solver.scheduling.quick:quick_search",
    "quick-lp": "vecolor.solver.scheduling.quick:quick_then_lp",
    "quick-cores": f"{__name__}:quick_cores",
    "cores": f"{__name__}:thorough_cores",
}
"""Each takes a board and a seed, and works on the board until it has nothing more to try."""
Shares = dict[str, float]
"""The strategies of one process, each with its share of the time."""


class Job(NamedTuple):
    """One process's work: for each piece, its bounds so far and the strategies to run on it."""

    pieces: Sequence[tuple[Problem, int, Solution | None, Shares]]
    seed: int
    timed: bool
    deadline: float


def share(boards: Sequence[Board], piece: int, news: int | Solution) -> None:
    """Take in a plan or a lower bound. Pieces share one palette, so one's bound serves all."""
    if isinstance(news, Solution):
        if news.value < boards[piece].upper:
            boards[piece].best = news
    else:
        for board in boards if boards[piece].problem.goal == "colors" else [boards[piece]]:
            board.lower = max(board.lower, news)


def _strategy(name: str, board: Board, seed: int) -> Steps[None]:
    """Imports the strategy only when its turn comes."""
    yield from process.load(STRATEGIES[name])(board, seed)


def work_on(board: Board, shares: Shares, seed: int, *, timed: bool = False) -> Steps[None]:
    """Until the board is closed, or no strategy has more to try."""
    tasks = [(_strategy(name, board, seed), weight) for name, weight in shares.items()]
    steps = interleave(tasks, timed=timed)
    while board.open and (work := next(steps, None)) is not None:
        yield work


def quick_cores(board: Board, seed: int) -> Steps[None]:
    return in_cores(board, seed, partial(work_on, shares={"quick": 1}, seed=seed))


def thorough_cores(board: Board, seed: int) -> Steps[None]:
    shares = {"local": 1.0, "small-sat": 2.0, "lp": 1.0, "cones": 0.1}
    return in_cores(board, seed, partial(work_on, shares=shares, seed=seed))


def run(
    job: Job, publish: Callable[[int, Bound | Solution], None], boards: list[Board]
) -> Steps[None]:
    """Fills `boards`, one for each piece, and works on them in turn."""

    def announce(piece: int, news: Bound | Solution) -> None:
        share(boards, piece, news.value if isinstance(news, Bound) else news)
        publish(piece, news)

    tasks = []
    for piece, (problem, lower, best, shares) in enumerate(job.pieces):
        boards.append(Board(problem, partial(announce, piece), job.deadline))
        boards[piece].lower, boards[piece].best = lower, best
        tasks.append((work_on(boards[piece], shares, job.seed, timed=job.timed), 1.0))
    return interleave(tasks, timed=job.timed)


def serve(inbox: "SimpleQueue[Any]", send: "Send") -> None:
    """A child's main: the first message is its job, and the others are news from its peers."""
    boards: list[Board] = []
    with streams.helpers():
        for _ in run(inbox.get(), lambda piece, news: send((piece, news)), boards):
            while not inbox.empty():
                share(boards, *inbox.get())
