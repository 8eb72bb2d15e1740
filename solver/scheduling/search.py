"""Reduce a problem, set the strategies on its pieces, and keep the bounds that pass the checker."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import inf
from time import monotonic
from typing import TYPE_CHECKING

from vecolor.runtime.errors import OutOfTimeError, SolverError
from vecolor.solver.board import Board, Bound, Solution, Steps, at_most
from vecolor.solver.cliques import cliques
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Plan, Problem
from vecolor.solver.reductions.reduction import Reduction
from vecolor.solver.scheduling import crew
from vecolor.solver.scheduling.settings import Settings

if TYPE_CHECKING:
    from vecolor.runtime.children import Team

GRACE = 0.4
"""Seconds past the deadline in which the first greedy bounds may still be found."""
CLIQUE_WORK = 0.02
GREEDY_WORK = 0.03
HANDING_OVER = 0.4
"""To write a proof out and free it takes about this share of the time that its check took."""
PATIENCE = 3
"""Once so many pieces stay open in this process, children take them and all the others."""


class Search:
    """`bound` and `plan()` hold the best that is known, however `run` ends.

    `verify` is given each lower bound, and raises unless the checker accepts it.
    """

    def __init__(
        self, problem: Problem, settings: Settings, verify: Callable[[Bound], None], floor: int = 0
    ) -> None:
        self.problem, self.settings, self._verify = problem, settings, verify
        self.lower = floor
        self._reduction: Reduction | None = None
        self._boards: list[Board] = []
        self._bounds: dict[int, Bound] = {}
        self._unsettled: list[int] = []
        self._uppers = _Uppers()
        self._slowest_check = 0.0

    @property
    def bound(self) -> Bound:
        return Bound(self.lower, [part for bound in self._bounds.values() for part in bound.parts])

    def plan(self) -> Plan | None:
        """If the search was stopped before it had one, a single greedy pass may still give it."""
        problem, plans = self.problem, [board.best.plan for board in self._boards if board.best]
        if self._reduction and len(plans) == len(self._reduction.pieces):
            return self._reduction.restore(plans)
        if problem.goal == "decide":
            return None
        plan = greedy.fill(problem, [()] * problem.order, range(problem.order))
        return None if problem.cost(plan) is None else plan

    def run(self, start: Plan | None = None) -> bool:
        """Returns whether the bounds met, before the strategies had nothing more to try."""
        self._prepare(start)
        patience = PATIENCE if self.settings.children else inf
        for board in self._boards:
            shares, work = self.settings.inline(board.problem)
            if shares and patience and self._wanted(board):
                self._spend(crew.work_on(board, shares, self.settings.seed), work, board, 0.0)
                patience -= board.open
        if self._open() and self.settings.children:
            self._delegate(self.settings.children)
        return not self._open()

    def _wanted(self, board: Board) -> bool:
        """One uncolorable piece settles a decision."""
        return board.open and not (self.problem.goal == "decide" and self.lower)

    def _open(self) -> bool:
        while self._unsettled and not self._wanted(self._boards[self._unsettled[-1]]):
            self._unsettled.pop()
        return bool(self._unsettled)

    def _spend(self, steps: Steps[None], budget: float, board: Board, grace: float = GRACE) -> None:
        for _ in at_most(budget, steps):
            if not board.open:
                return
            self.settings.tick(grace)

    def first_bound(self) -> None:
        """By a greedy clique. It lets the reductions of `run` set more aside."""
        problem, settings = self.problem, self.settings
        if settings.shortcuts and problem.goal == "colors":
            found: list[Bound] = []
            whole = Board(problem, lambda news: found.append(news) if type(news) is Bound else None)
            budget = CLIQUE_WORK + 5e-5 * problem.order
            with suppress(OutOfTimeError):
                self._spend(cliques.greedy_cliques(whole, settings.seed), budget, whole, GRACE / 4)
            for bound in found[-1:]:
                self._take_bound(0, bound)

    def _prepare(self, start: Plan | None) -> None:
        problem, settings = self.problem, self.settings
        reduction = Reduction(problem, self.lower)
        for piece, vertices in enumerate(reduction.pieces):
            self._boards.append(Board(problem.restrict(vertices), partial(self._take, piece)))
            self._boards[piece].lower = self.lower
        self._reduction, left = reduction, sum(map(len, reduction.pieces))
        self._unsettled = list(range(len(self._boards)))
        for board, vertices in zip(self._boards, reduction.pieces):
            if start is not None:
                board.offer([start[v] for v in vertices])
            if settings.shortcuts and self._wanted(board):
                share = board.problem.order / left
                if problem.goal != "colors":
                    self._spend(cliques.greedy_cliques(board, 0), CLIQUE_WORK * share, board)
                rounds = settings.greedy_rounds(board.problem)
                steps = greedy.first_fit(board, settings.seed, rounds)
                self._spend(steps, GREEDY_WORK * share, board)

    def _take(self, piece: int, news: Bound | Solution) -> None:
        if isinstance(news, Bound) and self._reduction:
            self._take_bound(piece, news.lifted(self._reduction.pieces[piece]))
        crew.share(self._boards, piece, news.value if isinstance(news, Bound) else news)
        if self.settings.progress:
            if best := self._boards[piece].best:
                self._uppers.set(piece, best.value)
            self.settings.progress(self.lower, self._upper())

    def _upper(self) -> int | None:
        if len(self._uppers.by_piece) < len(self._boards):
            return None
        if self.problem.goal == "calls":
            return sum(value * count for value, count in self._uppers.counts.items())
        return max([self.lower, *self._uppers.counts])

    def _take_bound(self, piece: int, bound: Bound) -> None:
        """Rejected calls add up over the pieces; otherwise the best bound stands alone."""
        key = piece if self.problem.goal == "calls" else 0
        held = self._bounds.get(key, Bound(0)).value if self.problem.goal == "calls" else self.lower
        if bound.value > held:
            started = monotonic()
            self._verify(bound)
            self._slowest_check = max(self._slowest_check, monotonic() - started)
            self._bounds[key], self.lower = bound, self.lower + bound.value - held

    def _delegate(self, lineup: Callable[[Problem], Sequence[crew.Shares]]) -> None:
        from vecolor.runtime.children import Team

        settings = self.settings
        settings.tick()
        wanted = [piece for piece in self._unsettled if self._wanted(self._boards[piece])]
        boards = [self._boards[piece] for piece in wanted]
        lineups = [lineup(board.problem) for board in boards]
        count = len(lineups[0])
        with Team() as team:
            for index in range(count):
                pieces = [
                    (replace(b.problem), b.lower, b.best, shares[index])
                    for b, shares in zip(boards, lineups)
                ]
                job = crew.Job(pieces, settings.seed * 1000 + index, count > 1, settings.deadline)
                team.start("vecolor.solver.scheduling.crew:serve", job)
            try:
                while team.running and self._open():
                    grace = GRACE if self._relay(team, wanted) else 0.0
                    settings.tick(grace - HANDING_OVER * self._slowest_check)
            finally:
                for index, news in self._receive(team, 0.0):  # it came during a check cut short
                    if isinstance(news, Solution):
                        self._take(wanted[index], news)

    def _relay(self, team: "Team", wanted: Sequence[int]) -> bool:
        """Take in the children's news. Returns whether any came.

        Plans go first, as a proof may be slow to check.
        """
        waiting = sorted(self._receive(team, 0.02), key=lambda item: isinstance(item[1], Bound))
        for index, news in waiting:
            self._take(wanted[index], news)
        return bool(waiting)

    def _receive(self, team: "Team", timeout: float) -> Iterator[tuple[int, Bound | Solution]]:
        """All the news that is waiting. Each is passed on to the other children."""
        try:
            while message := team.receive(timeout):
                sender, (index, news) = message
                for other in team.running:
                    if other is not sender:
                        other.send((index, news.value if isinstance(news, Bound) else news))
                yield index, news
                timeout = 0.0
        except SolverError as error:
            self.settings.on_fault(str(error))


class _Uppers:
    """The pieces' upper bounds, counted as they come: there may be very many."""

    def __init__(self) -> None:
        self.by_piece: dict[int, int] = {}
        self.counts = Counter[int]()

    def set(self, piece: int, value: int) -> None:
        if piece in self.by_piece:
            self.counts -= Counter([self.by_piece[piece]])
        self.by_piece[piece] = value
        self.counts[value] += 1
