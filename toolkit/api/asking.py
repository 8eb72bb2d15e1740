"""The path that every question takes: arguments, search and referee, result."""

from collections.abc import Callable
from typing import Any, TypeVar

from vecolor.arguments import solve_options
from vecolor.arguments.instance import as_instance
from vecolor.core.model import Instance
from vecolor.question_records import QUESTIONS
from vecolor.results.answers import Interrupted, Result
from vecolor.runtime import memory, process, stops
from vecolor.solver.referee.certify import Outcome
from vecolor.solver.scheduling.settings import Settings

R = TypeVar("R", bound=Result)


def ask(
    name: str,
    result: type[R],
    options: Any,
    *given: Any,
    then: Callable[[Instance, Outcome, Settings], Outcome] | None = None,
    **named: Any,
) -> R:
    """`given` and `named` are for `as_instance`. `then` adds to an outcome that is decided."""
    question, settings = QUESTIONS[name], solve_options.parse(**options)
    with memory.collector_paused():
        instance = process.load(question.admit)(as_instance(*given, **named))
        outcome = process.load(question.referee).solve(instance, settings)
        if then and not outcome.stopped:
            outcome = then(instance, outcome, settings)
        answer = result.of(question, instance, outcome)
    if outcome.stopped == stops.INTERRUPTED:
        raise Interrupted(answer)
    return answer


def out_of_time(name: str, result: type[R], colors: int | None) -> R:
    """For when time ends before the instance is read."""
    outcome = process.load(QUESTIONS[name].referee).nothing_proved(colors)
    return result.of(QUESTIONS[name], Instance.plain(0, []), outcome)
