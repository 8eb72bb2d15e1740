"""Say in a sentence why an instance is uncolorable, or why a search stopped."""

from collections.abc import Sequence
from dataclasses import replace
from math import perm

from vecolor.core import ranges
from vecolor.core.model import Instance
from vecolor.runtime.stops import OUT_OF_TIME, Cause, Stop
from vecolor.solver.problem import Problem
from vecolor.solver.referee.certify import Outcome

MOST_NAMED = 12
_CAUSES = {Cause.INTERRUPTED: "interrupted", Cause.OUT_OF_TIME: "the time limit was reached"}


def stopped(stop: Stop, fault: str | None = None) -> str:
    return "; ".join(dict.fromkeys(filter(None, [stop.detail or _CAUSES[stop.cause], fault])))


def of(instance: Instance, outcome: Outcome) -> str | None:
    if outcome.lists is not None and outcome.status != "unknown":
        return uncolorable(replace(instance, lists=outcome.lists), outcome.bottleneck)
    if outcome.status == "uncolorable":
        return uncolorable(instance, outcome.bottleneck)
    if outcome.stopped == OUT_OF_TIME and outcome.status != "unknown":
        return f"{stopped(OUT_OF_TIME)} before all were listed"
    return stopped(outcome.stopped, outcome.fault) if outcome.stopped else None


def listing(names: Sequence[str]) -> str:
    """
    >>> listing(["8", "9", "16"])
    '8, 9 and 16'
    """
    if len(names) > MOST_NAMED:
        names = [*names[: MOST_NAMED - 2], f"{len(names) - MOST_NAMED + 2} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def uncolorable(instance: Instance, vertices: Sequence[int]) -> str:
    """The vertices are refuted in what the precoloring leaves. With no palette, they have lists."""
    problem = Problem.of(replace(instance, colors=instance.colors or 0), "decide")
    names = listing([instance.names[v] for v in vertices])
    need = sum(problem.demands[v] for v in vertices)
    held = ranges.size(ranges.merge(pair for v in vertices for pair in problem.lists[v]))
    fixed = any(instance.precoloring[u] for v in vertices for u in (v, *problem.neighbors[v]))
    colors = f"{need}{' more' * fixed} color{'s' * (need != 1)}"
    own = "its list" if len(vertices) == 1 else "their lists"
    verb = "holds" if len(vertices) == 1 else "hold"
    supply = f"the precoloring leaves {held} in {own}" if fixed else f"{own} {verb} {held}"
    if len(vertices) == 1:
        return f"vertex {names} needs {colors}; {supply}"
    if need > held and len(problem.neighbors.induced(vertices).near) == perm(len(vertices), 2):
        return f"vertices {names} all interfere and need {colors}; {supply}"
    return (
        f"vertices {names} cannot all be served, even by themselves: they need {colors} in all, "
        f"{supply}, and too few of them can share a color"
    )
