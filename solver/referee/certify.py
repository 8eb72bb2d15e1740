"""Answer a question with a certificate that the checker has accepted against the instance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from time import monotonic
from typing import Literal

from vecolor.core import faults, ranges
from vecolor.core.document import Json, to_document
from vecolor.core.errors import InputError, UndecidedError
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.proofs import checker
from vecolor.solver.board import Bound
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Goal, Plan, Problem
from vecolor.solver.referee import bottleneck
from vecolor.solver.sat import streams
from vecolor.solver.scheduling.search import GRACE, Search
from vecolor.solver.scheduling.settings import Settings

Question = Literal["color", "chromatic", "oncall", "extend"]
GOALS: dict[Question, Goal] = {
    "color": "decide",
    "oncall": "calls",
    "chromatic": "colors",
    "extend": "colors",
}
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
    with streams.helpers():
        return _Referee(instance, question, settings).solve()


class _Referee:
    def __init__(self, instance: Instance, question: Question, settings: Settings) -> None:
        self.goal = GOALS[question]
        if self.goal == "colors":
            _require_palette_from_one(instance)
        self.instance, self.question = instance, question
        self.problem = Problem.of(instance, self.goal)
        self.colors = None if self.goal == "colors" else instance.colors
        closing = 1e-6 * len(instance.edges) + 3e-5 * instance.order
        self.settings = replace(settings, deadline=max(monotonic(), settings.deadline - closing))
        self.checker = checker.Checker(to_document(instance), partial(self.settings.tick, GRACE))
        self._documents: dict[int, tuple[Json, Json]] = {}

    def _parts(self, bound: Bound) -> list[Json]:
        """The same objects each time, so that the checker knows which it has seen."""
        for part in bound.parts:
            if id(part.proof) not in self._documents:
                names = [self.instance.names[v] for v in part.vertices]
                document = {"vertices": names, "rejected": part.rejected, "proof": part.proof}
                self._documents[id(part.proof)] = part.proof, document
        return [self._documents[id(part.proof)][1] for part in bound.parts]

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
    for name, own, fixed in zip(instance.names, instance.lists, instance.precoloring):
        if any(colors and colors[0][0] == 0 for colors in (own, fixed)):
            raise InputError(
                f"vertex {name!r} has the color 0, but palettes run from 1: "
                "renumber the colors, or ask `color` or `oncall`, which accept 0"
            )
