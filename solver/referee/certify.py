"""Answer a question with a certificate that the checker has accepted against the instance."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from time import monotonic
from typing import Literal

from vecolor.core import faults, memory, ranges
from vecolor.core.document import Json, to_document
from vecolor.core.errors import InputError, UndecidedError
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.proofs import checker
from vecolor.solver.board import Bound
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Goal, Plan, Problem
from vecolor.solver.referee import bottleneck
from vecolor.solver.sat import streams
from vecolor.solver.scheduling import alarm
from vecolor.solver.scheduling.alarm import TimeIsUp
from vecolor.solver.scheduling.search import GRACE, OUT_OF_TIME, Search
from vecolor.solver.scheduling.settings import Settings

Question = Literal["color", "chromatic", "oncall", "extend"]
GOALS: dict[Question, Goal] = {
    "color": "decide",
    "oncall": "calls",
    "chromatic": "colors",
    "extend": "colors",
}
LARGE = 50_000
"""From so many vertices and edges on, one pass over them is long beside a time limit's grace."""
CLOSING, CLOSING_PER_VERTEX, ANSWERING_PER_VERTEX = 1.5, 3e-5, 4e-6
HEADER = {"format": "vecolor-certificate", "version": 1}


@dataclass(frozen=True)
class Outcome:
    """`claim` is the checker's own statement of what `certificate` proves.

    `bottleneck` holds the vertices that the lower bound rests on, and `stopped` says why the
    status is "unknown".
    """

    status: str
    lower: int
    upper: int | None
    coloring: Plan | None
    certificate: Json
    claim: str
    bottleneck: Sequence[int]
    stopped: str | None
    solutions: tuple[Vector, ...] | None = None

    def decided(self) -> "Outcome":
        """Itself, for a caller that cannot go on from "unknown"."""
        if self.stopped == "interrupted":
            raise KeyboardInterrupt
        if self.stopped:
            raise UndecidedError(self.stopped)
        return self


def coloring_document(instance: Instance, coloring: Plan) -> Json:
    return {name: list(map(list, own)) for name, own in zip(instance.names, coloring)}


def solve(instance: Instance, question: Question, settings: Settings) -> Outcome:
    if GOALS[question] == "colors":
        _require_palette_from_one(instance)
    if instance.order + len(instance.edges) < LARGE:
        with streams.helpers():
            return _Referee(instance, question, settings, large=False).solve()
    with streams.helpers(), memory.collector_paused():
        referee, answering = None, ANSWERING_PER_VERTEX * instance.order
        with suppress(TimeIsUp), alarm.at(settings.deadline + GRACE / 2 - answering, TimeIsUp):
            referee = _Referee(instance, question, settings, large=True)
            return referee.solve()
        return referee.bound_alone() if referee else nothing_proved(question, instance.colors)


def nothing_proved(question: Question, colors: int | None) -> Outcome:
    """For when time ends before the checker has seen the graph. It is true of every instance."""
    empty = replace(Instance.plain(0, []), colors=colors)
    return _Referee(empty, question, Settings.alone(), large=False).bound_alone()


class _Referee:
    def __init__(
        self, instance: Instance, question: Question, settings: Settings, *, large: bool
    ) -> None:
        """The search ends early enough to check its answer, which takes about as long as this."""
        started, self.goal = monotonic(), GOALS[question]
        self.instance, self.question = instance, question
        self.problem = Problem.of(instance, self.goal)
        self.colors = None if self.goal == "colors" else instance.colors
        self.checker = checker.Checker(to_document(instance))
        closing = CLOSING * (monotonic() - started) + CLOSING_PER_VERTEX * instance.order
        a_quarter = (3 * monotonic() + settings.deadline) / 4  # enough for a first lower bound
        deadline = max(monotonic(), settings.deadline - closing, a_quarter)
        self.settings = replace(settings, deadline=deadline, alarmed=large)
        self.checker.tick = partial(self.settings.tick, GRACE)
        self._proved = Bound(0)

    def bound_alone(self) -> Outcome:
        """For when time ends before a coloring is checked."""
        return self._close(self._proved, None, OUT_OF_TIME)

    def _parts(self, bound: Bound) -> list[Json]:
        names = self.instance.names
        return [
            {"vertices": [names[v] for v in p.vertices], "rejected": p.rejected, "proof": p.proof}
            for p in bound.parts
        ]

    def _verify(self, bound: Bound, colors: int | None = None) -> None:
        capped = self.goal == "colors"
        if colors is None:
            colors = bound.value - 1 if capped else self.colors
        try:
            self.checker.rejections(self._parts(bound), colors, capped)
        except checker.Rejected as reason:
            raise faults.bug(f"the checker rejected an engine's proof: {reason}") from None

    def solve(self) -> Outcome:
        instance, start, stopped = self.instance, None, None
        if self.goal == "colors" and instance.lists.count(None) < instance.order:
            refutation, start, stopped = self._color_listed()
            if refutation.value:
                return self._close(refutation, None, stopped, "uncolorable")
        floor = ranges.highest(instance.precoloring) if self.goal == "colors" else 0
        search = Search(self.problem, self.settings, self._verify, floor)
        if stopped != "interrupted":
            search.run(start)
        if search.fault and search.stopped:
            faults.note_unanswered(search.fault)
        self._proved = search.bound
        bound, plan = search.bound, search.plan()
        if self.goal == "decide" and bound.value:
            bound = bottleneck.shrink(self.problem, bound, self.settings, self._verify)
        return self._close(bound, start if plan is None else plan, search.stopped or stopped)

    def _color_listed(self) -> tuple[Bound, Plan | None, str | None]:
        """Some palette serves all if the vertices that have lists can be colored."""
        listed = [v for v, own in enumerate(self.instance.lists) if own is not None]
        problem = replace(self.problem.restrict(listed), goal="decide")
        top = ranges.highest(self.instance.lists)

        def verify(bound: Bound) -> None:
            self._verify(bound.lifted(listed), top)

        search = Search(problem, replace(self.settings, progress=None), verify)
        search.run()
        if search.bound.value:
            small = bottleneck.shrink(problem, search.bound, self.settings, verify)
            return small.lifted(listed), None, search.stopped
        if (found := search.plan()) is None:
            return Bound(0), None, search.stopped
        colored = dict(zip(listed, found))
        plan: list[Ranges] = [colored.get(v, ()) for v in range(self.instance.order)]
        return Bound(0), greedy.fill(self.problem, plan, range(len(plan))), None

    def _close(
        self, bound: Bound, plan: Plan | None, stopped: str | None, status: str | None = None
    ) -> Outcome:
        instance, lower, upper = self.instance, bound.value, None
        if plan is not None:
            upper = self.problem.cost(plan)
            plan = [ranges.merge(a + b) if a else b for a, b in zip(instance.precoloring, plan)]
            if self.goal == "colors":
                upper = ranges.highest(plan)
        if self.goal == "decide":
            status = "uncolorable" if lower else "unknown" if plan is None else "colorable"
        certificate = {
            **HEADER,
            "question": self.question,
            "status": status or ("optimal" if lower == upper else "unknown"),
            "lower": lower,
            "upper": upper,
            "colors": self.colors,
            "coloring": None if plan is None else coloring_document(instance, plan),
            "parts": self._parts(bound),
        }
        self.checker.tick = replace(self.settings, deadline=inf).tick
        claim = accept(self.checker, certificate)
        status = str(certificate["status"])
        if status != "unknown" and stopped != "interrupted":
            stopped = None
        where = bottleneck.vertices(bound)
        return Outcome(status, lower, upper, plan, certificate, claim, where, stopped)


def accept(judge: checker.Checker, certificate: Json) -> str:
    """The checker's statement of the claim. A rejection here is a bug, and is never hidden."""
    try:
        return judge.check(certificate)
    except checker.Rejected as reason:
        raise faults.bug(f"the checker rejected the answer: {reason}") from None


def _require_palette_from_one(instance: Instance) -> None:
    for v, (own, fixed) in enumerate(zip(instance.lists, instance.precoloring)):
        if (own and own[0][0] == 0) or (fixed and fixed[0][0] == 0):
            name = instance.names[v]
            raise InputError(
                f"vertex {name!r} has the color 0, but palettes run from 1: "
                "renumber the colors, or ask `color` or `oncall`, which accept 0"
            )
