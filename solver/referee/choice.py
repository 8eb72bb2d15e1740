"""Answer a question of choosability with a certificate that the checker has accepted."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from time import monotonic

from vecolor.core import faults, memory, ranges
from vecolor.core.document import Json, to_document
from vecolor.core.errors import OutOfTimeError, UndecidedError
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.proofs import checker
from vecolor.solver.board import Steps, at_most, interleave
from vecolor.solver.choosability import bad_lists, peeling
from vecolor.solver.choosability.question import Choosable, Finding, Question, Unchoosable
from vecolor.solver.choosability.search import PATIENCE, Search
from vecolor.solver.referee import certify
from vecolor.solver.scheduling.search import GRACE, OUT_OF_TIME
from vecolor.solver.scheduling.settings import Settings

FIRST_WORK = 0.3
SHORT_LIST = 15
"""With longer lists, even the first slice of the search may be slow."""
FEWER_COLORS_WORK = 0.05


@dataclass(frozen=True)
class Refutation:
    """The instance with bad lists, and the answer that they are."""

    instance: Instance
    outcome: certify.Outcome


@dataclass(frozen=True)
class Outcome:
    """`lower` and `upper` bound the choice number, if that was asked. `stopped` says why the
    status is "unknown", and `claim` is the checker's own statement."""

    status: str
    lower: int | None
    upper: int | None
    refutation: Refutation | None
    certificate: Json
    claim: str
    stopped: str | None

    def decided(self) -> "Outcome":
        """Itself, for a caller that cannot go on from "unknown"."""
        if self.stopped == "interrupted":
            raise KeyboardInterrupt
        if self.stopped:
            raise UndecidedError(self.stopped)
        return self


def choosable(
    instance: Instance, sizes: Vector, settings: Settings, jobs: int = 1, work: float = inf
) -> Outcome:
    referee = _Referee(instance, settings, jobs, work)
    with referee.stopping():
        referee.decide(sizes)
    status = "choosable" if referee.turns is not None else "unknown"
    status = "unchoosable" if referee.refutation else status
    return referee.close("choosable", status, {"list_sizes": dict(zip(instance.names, sizes))})


def choice_number(
    instance: Instance, settings: Settings, jobs: int = 1, work: float = inf
) -> Outcome:
    referee = _Referee(instance, settings, jobs, work)
    with referee.stopping():
        referee.narrow()
    bounds = {"lower": referee.lower, "upper": referee.upper}
    status = "optimal" if referee.lower == referee.upper else "unknown"
    return referee.close("choice-number", status, bounds)


def nothing_proved(question: str) -> Outcome:
    """For when time ends before the checker has seen the graph."""
    own: Json = {"list_sizes": {}} if question == "choosable" else {"lower": 0, "upper": None}
    referee = _Referee(Instance.plain(0, []), Settings.alone(), 1, inf)
    referee.stopped = OUT_OF_TIME
    return replace(referee.close(question, "unknown", own), claim="nothing is decided")


class _Referee:
    """`turns` and `refutation` hold what the checker has accepted so far."""

    def __init__(self, instance: Instance, settings: Settings, jobs: int, work: float) -> None:
        self.instance = replace(instance, colors=None, color_names=None)
        self.progress, self.work = settings.progress, work
        self.settings = replace(settings, progress=None)
        self.checker = checker.Checker(to_document(self.instance), partial(settings.tick, GRACE))
        patience = PATIENCE if settings.deadline == inf else inf
        self.search = Search(settings.seed, settings.tick, patience, spare=jobs - 1)
        self.turns: list[str | Json] | None = None
        self.refutation: Refutation | None = None
        self.lower = 0
        self.upper: int | None = None
        self.stopped: str | None = None

    @contextmanager
    def stopping(self) -> Iterator[None]:
        """However the search ends, what is proved stays, and `stopped` says why."""
        try:
            with memory.collector_paused():
                yield
        except OutOfTimeError:
            self.stopped = "; ".join(filter(None, [OUT_OF_TIME, self.search.fault]))
        except KeyboardInterrupt:
            self.stopped = "interrupted"
        except UndecidedError as error:
            self.stopped = "; ".join(filter(None, [str(error), self.search.fault]))
        except Exception as error:
            if not (self.settings.children and faults.is_of_the_machine(error)):
                raise
            self.stopped = self.search.fault = str(faults.as_error(error))
        finally:
            for child in self.search.children:
                child.kill()
        if self.search.fault and self.stopped:
            faults.note_unanswered(self.search.fault)

    def decide(self, sizes: Vector) -> None:
        """Lists that hold one another are tried early, briefly; and last, with all the engines."""
        nested = bad_lists.nested(sizes)
        findings: list[Finding] = []
        steps = self._searching(sizes, findings)
        if max(sizes, default=0) <= SHORT_LIST:
            self._run(at_most(FIRST_WORK, steps))
        if not findings and self._refutes(nested, replace(self.settings, children=None)):
            return
        self._run(steps)
        if not self._take(sizes, findings[0]) and not self._refutes(nested, self.settings):
            self.settings.tick()
            raise UndecidedError(getattr(findings[0], "reason", ""))

    def narrow(self) -> None:
        """From χ and the greedy bound inward. Most of the time goes to the lowest open size."""
        order = self.instance.order
        greedy = peeling.greedy_size(self.instance.neighbors, self.instance.demands)
        self._take_size(greedy, peeling.Peeling(self._question((greedy,) * order)).proved([]))
        self._start_from_chromatic_number()
        reasons: dict[int, str] = {}
        while sizes := [a for a in range(self.lower, self.upper or 0)[:50] if a not in reasons]:
            findings: dict[int, list[Finding]] = {sizes[-1]: [], sizes[0]: []}
            tasks = [self._searching((a,) * order, found) for a, found in findings.items()]
            self._run(interleave(zip(tasks, (1.0, 3.0))), until=findings)
            for task in tasks:
                task.close()
            for size, found in findings.items():
                if found and not self._take_size(size, found[0]):
                    reasons[size] = getattr(found[0], "reason", "")
        if self.lower != self.upper:
            raise UndecidedError(reasons[self.lower])

    def _start_from_chromatic_number(self) -> None:
        """It may have half the time."""
        halfway = (monotonic() + self.settings.deadline) / 2
        found = certify.solve(self.instance, "chromatic", replace(self.settings, deadline=halfway))
        if found.lower:
            same = bad_lists.nested([found.lower - 1] * self.instance.order)
            listed = replace(self.instance, lists=same)
            self.refutation, self.lower = Refutation(listed, found), found.lower
            self._report()
        if found.stopped == "interrupted":
            raise KeyboardInterrupt

    def _question(self, sizes: Vector) -> Question:
        return Question(self.instance.neighbors, sizes, self.instance.demands)

    def _searching(self, sizes: Vector, findings: list[Finding]) -> Steps[None]:
        findings.append((yield from self.search.decide(self._question(sizes))))
        yield 0.0

    def _run(self, steps: Steps[None], until: dict[int, list[Finding]] | None = None) -> None:
        for work in steps:
            if until and any(until.values()):
                return
            self.work -= work
            if self.work < 0:
                raise UndecidedError("the search used up its work")
            if work:
                self.settings.tick()

    def _take_size(self, size: int, found: Finding) -> bool:
        if not self._take((size,) * self.instance.order, found):
            return False
        if isinstance(found, Choosable):
            self.upper = size
        else:
            self.lower = size + 1
        self._report()
        return True

    def _report(self) -> None:
        if self.progress:
            self.progress(self.lower, self.upper)

    def _take(self, sizes: Vector, found: Finding) -> bool:
        """Keep its proof, if it has one."""
        if isinstance(found, Choosable):
            self.turns = self._checked_turns(sizes, found)
        elif isinstance(found, Unchoosable):
            lists = self._in_fewer_colors(sizes, bad_lists.of(found, sizes))
            if not self._refutes(lists, self.settings, surely=True):
                raise faults.bug(f"the search's bad lists {lists} have a coloring")
        return isinstance(found, Choosable | Unchoosable)

    def _checked_turns(self, sizes: Vector, found: Choosable) -> list[str | Json]:
        names = self.instance.names
        turns: list[str | Json] = [
            names[turn]
            if isinstance(turn, int)
            else {"vertices": [names[v] for v in turn.vertices], **turn.proof()}
            for turn in found.turns
        ]
        try:
            self.checker.check_all_lists(dict(zip(names, sizes)), turns)
        except checker.Rejected as reason:
            raise faults.bug(f"the checker rejected the search's proof: {reason}") from None
        return turns

    def _in_fewer_colors(self, sizes: Vector, lists: tuple[Ranges, ...]) -> tuple[Ranges, ...]:
        """Give each smaller pot a short search, the smallest first."""
        pots_to_try = range(max(sizes), ranges.highest(lists))[:8]
        for colors in pots_to_try if self.settings.children else ():
            from vecolor.solver.choosability import pots

            if not pots.is_within_reach(question := self._question(sizes), colors):
                break
            steps, work = pots.Pot(question, colors, self.settings.seed).search(), 0.0
            with suppress(OutOfTimeError):
                try:
                    while (work := work + next(steps)) < FEWER_COLORS_WORK:
                        self.settings.tick(-GRACE)
                except StopIteration as end:
                    if end.value:
                        return bad_lists.of(end.value, sizes)
        return lists

    def _refutes(
        self, lists: tuple[Ranges, ...], settings: Settings, *, surely: bool = False
    ) -> bool:
        """With `surely`, to be left in doubt is the end."""
        listed = replace(self.instance, lists=lists)
        outcome = certify.solve(listed, "color", settings)
        if outcome.status == "uncolorable":
            self.refutation = Refutation(listed, outcome)
        if surely or outcome.stopped == "interrupted":
            outcome.decided()
        return outcome.status == "uncolorable"

    def close(self, question: str, status: str, own: Json) -> Outcome:
        document, refutation = to_document(self.instance), self.refutation
        lists = refutation.instance.allowed if refutation else None
        certificate = {
            **certify.HEADER,
            "question": question,
            "status": status,
            **own,
            "edges": document["edges"],
            "demands": document["demands"],
            "turns": self.turns,
            "lists": None if lists is None else certify.coloring_document(self.instance, lists),
            "parts": refutation.outcome.certificate["parts"] if refutation else [],
        }
        self.checker.tick = lambda: None
        claim = certify.accept(self.checker, certificate)
        stopped = self.stopped if status == "unknown" or self.stopped == "interrupted" else None
        return Outcome(
            status, own.get("lower"), own.get("upper"), refutation, certificate, claim, stopped
        )
