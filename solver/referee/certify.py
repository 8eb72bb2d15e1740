"""The one path of every question: search, and have the checker accept what was found."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from time import monotonic
from typing import ClassVar

from vecolor.core.document import Json
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.proofs import checker
from vecolor.runtime import faults, memory, stops
from vecolor.runtime.stops import Cause, Stop
from vecolor.solver.problem import Plan
from vecolor.solver.referee.loading import Remembering, checker_of
from vecolor.solver.sat import streams
from vecolor.solver.scheduling.search import GRACE
from vecolor.solver.scheduling.settings import Settings

LARGE = 50_000
"""From so many vertices and edges on, one pass over them is long beside a time limit's grace."""
CLOSING, CLOSING_PER_VERTEX, ANSWERING_PER_VERTEX = 2.0, 8e-6, 4e-6
HEADER = {"format": "vecolor-certificate", "version": 1}


@dataclass(frozen=True)
class Outcome:
    """`claim` is the checker's own statement of what `certificate` proves.

    `bottleneck` holds the vertices that the lower bound rests on, and `lists` any bad lists.
    `stopped` says why something is left unknown, and `fault` what befell a child meanwhile.
    """

    status: str
    certificate: Json
    claim: str
    lower: int = 0
    upper: int | None = None
    coloring: Plan | None = None
    lists: tuple[Ranges, ...] | None = None
    bottleneck: Sequence[int] = ()
    solutions: tuple[Vector, ...] | None = None
    stopped: Stop | None = None
    fault: str | None = None

    def decided(self) -> "Outcome":
        """Itself, for a caller that cannot go on from "unknown"."""
        if self.stopped:
            raise self.stopped.as_error()
        return self


class Referee(ABC):
    """One question about one instance. Each of its steps may be stopped at any point."""

    kind: ClassVar[str]
    """That of its certificate."""
    checker: checker.Checker

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self.instance, self.own_palette, self.faults = instance, instance.colors, list[str]()
        self.settings = replace(settings, on_fault=self.faults.append)

    @classmethod
    def solve(cls, instance: Instance, settings: Settings) -> Outcome:
        return cls(instance, settings).outcome()

    @abstractmethod
    def begin(self) -> None:
        """Take the cheap first bounds."""

    @abstractmethod
    def search(self) -> None:
        """Keep each finding as it comes. Raises UndecidedError if the question stays open."""

    @abstractmethod
    def close(self) -> Outcome:
        """All that was found, with a certificate that the checker has accepted."""

    @classmethod
    @abstractmethod
    def nothing_proved(cls, colors: int | None) -> Outcome:
        """Out of time before the checker saw the graph: true of any that has this palette."""

    def close_in_haste(self) -> Outcome:
        """Only what is quick to check, for when `close` was stopped."""
        return self.nothing_proved(self.own_palette)

    def outcome(self) -> Outcome:
        with streams.helpers(), memory.collector_paused():
            outcome, stop = self._take_steps()
        fault = self.faults[-1] if self.faults else None
        if outcome.status != "unknown" and stop != stops.INTERRUPTED:
            stop = fault = None
        if cause := stop.detail if stop and stop.cause is Cause.FAULT else fault:
            faults.note_unanswered(cause)
        return replace(outcome, stopped=stop, fault=fault)

    def _take_steps(self) -> tuple[Outcome, Stop | None]:
        """Where a loop overlooks the clock, an alarm ends it a moment later."""
        order, closed = self.instance.order, list[Outcome]()
        grace = GRACE if order + len(self.instance.edges) < LARGE else 0.0
        last_moment = self.settings.deadline + grace + GRACE / 2 - ANSWERING_PER_VERTEX * order
        attempt = partial(stops.attempt, sturdy=self.settings.children is not None)
        if stop := attempt(self._prepare, last_moment):
            return self.nothing_proved(self.own_palette), stop
        stop = attempt(self.begin, last_moment)
        stop = stop or attempt(self.search, self.settings.deadline + grace)
        self.checker.tick = lambda: None
        if grace:
            last_moment = max(last_moment, monotonic() + GRACE / 2)
        if late := attempt(lambda: closed.append(self.close()), last_moment):
            closed.append(self.close_in_haste())
        return closed[0], stop if stop == stops.INTERRUPTED else late or stop

    def _prepare(self) -> None:
        """The search ends early enough to check its answer, which takes about as long as this."""
        started, deadline = monotonic(), self.settings.deadline
        self.load()
        closing = CLOSING * (monotonic() - started) + CLOSING_PER_VERTEX * self.instance.order
        a_quarter = (3 * monotonic() + deadline) / 4  # enough for a first lower bound
        deadline = max(monotonic(), deadline - closing, a_quarter)
        self.settings = replace(self.settings, deadline=deadline)
        self.checker.tick = partial(self.settings.tick, GRACE)

    def load(self) -> None:
        self.checker = checker_of(self.instance, kind=Remembering)

    def accepted(self, **fields: object) -> tuple[Json, str]:
        """The certificate with these fields, and its claim."""
        certificate = {**HEADER, "question": self.kind, **fields}
        with rejection_is_a_bug("the answer"):
            return certificate, self.checker.check(certificate)


@contextmanager
def rejection_is_a_bug(what: str) -> Iterator[None]:
    """It is never hidden."""
    try:
        yield
    except checker.Rejected as reason:
        raise faults.bug(f"the checker rejected {what}: {reason}") from None


def coloring_document(instance: Instance, coloring: Plan) -> Json:
    written = {own: list(map(list, own)) for own in set(coloring)}
    return dict(zip(instance.names, map(written.__getitem__, coloring)))
