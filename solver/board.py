"""Where the strategies that work on one problem share their bounds."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Sequence
from functools import cached_property
from heapq import heappop, heappush
from math import inf
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from vecolor.core.document import Json
from vecolor.solver.problem import Plan, Problem

T = TypeVar("T")
Steps = Generator[float, None, T]
"""A computation that pauses often. It yields its work, counted so that 1.0 is about a second."""


class Part(NamedTuple):
    """A proof that at least `rejected` calls of these vertices stay unserved."""

    vertices: Sequence[int]
    rejected: int
    proof: Json

    def lifted(self, names: Sequence[int]) -> Part:
        """The same proof, in the problem where vertex v is `names[v]`."""
        return Part([names[v] for v in self.vertices], self.rejected, self.proof)


class Bound(NamedTuple):
    """The cost is at least `value`. For the goal "colors", the parts refute `value` − 1 colors."""

    value: int
    parts: Sequence[Part] = ()

    def lifted(self, names: Sequence[int]) -> Bound:
        return Bound(self.value, [part.lifted(names) for part in self.parts])


class Solution(NamedTuple):
    """The cost is at most `value`."""

    value: int
    plan: Plan


class Board:
    """The bounds on one problem. Each improvement goes to `publish`.

    No strategy need stop at the `deadline`, but one may keep its proofs small enough for it.
    """

    def __init__(
        self,
        problem: Problem,
        publish: Callable[[Bound | Solution], None] = lambda _: None,
        deadline: float = inf,
    ) -> None:
        self.problem, self.publish, self.deadline = problem, publish, deadline
        self.lower = 0
        self.best: Solution | None = None

    @property
    def upper(self) -> int:
        """The cost of the best plan; with no plan, one more than any plan can cost."""
        return self.best.value if self.best else self._beyond_any_plan

    @cached_property
    def _beyond_any_plan(self) -> int:
        if self.problem.goal == "colors":
            return max((own[-1][1] for own in self.problem.lists if own), default=0) + 1
        return 1 if self.problem.goal == "decide" else sum(self.problem.demands) + 1

    @property
    def open(self) -> bool:
        return self.lower < self.upper

    def offer(self, plan: Plan) -> None:
        value = self.problem.cost(plan)
        if value is not None and value < self.upper:
            self.best = Solution(value, plan)
            self.publish(self.best)

    def prove(self, bound: Bound) -> None:
        if bound.value > self.lower:
            bound = self._past_gap(bound) if self.problem.goal == "colors" else bound
            self.lower = bound.value
            self.publish(bound)

    def _past_gap(self, bound: Bound) -> Bound:
        """A refutation holds for each larger palette that adds no color to its vertices' lists."""
        lists = {self.problem.lists[v] for part in bound.parts for v in part.vertices}
        later = [max(low, bound.value) for own in lists for low, high in own if high >= bound.value]
        return Bound(min(later, default=bound.value), bound.parts)


def interleave(tasks: Iterable[tuple[Steps[None], float]], *, timed: bool = False) -> Steps[None]:
    """Run (task, share) pairs in turn. Counted work repeats exactly; `timed` uses the clock."""
    waiting = [(0.0, place, task, share) for place, (task, share) in enumerate(tasks)]
    while waiting:
        spent, place, task, share = heappop(waiting)
        turn = 0.0
        while turn < 0.01 * share + spent / 20:
            start = perf_counter()
            work = next(task, None)
            if work is None:
                break
            turn += perf_counter() - start if timed else work
            yield work
        else:
            heappush(waiting, (spent + turn / share, place, task, share))


def at_most(work: float, steps: Steps[None]) -> Steps[None]:
    """Run until this much work is spent. What is left of `steps` can be run later."""
    for spent in steps:
        yield spent
        if (work := work - spent) < 0:
            return


def result_within(work: float, steps: Steps[T]) -> Steps[T | None]:
    """None if the result needs more work than this. `steps` can then be taken up again."""
    try:
        while work > 0:
            work -= (spent := next(steps))
            yield spent
    except StopIteration as end:
        result: T = end.value
        return result
    return None


def until(settling: Any, tasks: Iterable[Steps[T]]) -> Steps[list[T]]:
    """Run the tasks in turn. Returns their results as they came, up to one of a settling type."""
    results: list[T] = []

    def keep(task: Steps[T]) -> Steps[None]:
        results.append((yield from task))
        yield 0.0

    running = [keep(task) for task in tasks]
    try:
        for work in interleave((task, 1.0) for task in running):
            if results and isinstance(results[-1], settling):
                break
            yield work
    finally:
        for task in running:
            task.close()
    return results


def finish(steps: Steps[T]) -> T:
    """Run to the end without pausing."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        result: T = end.value
        return result
