"""Say in a sentence why an instance is uncolorable."""

from collections.abc import Sequence
from itertools import combinations

from vecolor.core import ranges
from vecolor.core.model import Instance
from vecolor.solver.problem import Problem

MOST_NAMED = 12


def listing(names: Sequence[str]) -> str:
    """
    >>> listing(["8", "9", "16"])
    '8, 9 and 16'
    """
    if len(names) > MOST_NAMED:
        names = [*names[: MOST_NAMED - 2], f"{len(names) - MOST_NAMED + 2} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def uncolorable(instance: Instance, problem: Problem, vertices: Sequence[int]) -> str:
    """`problem` is what the instance's precoloring leaves, and `vertices` are refuted in it."""
    names = listing([instance.names[v] for v in vertices])
    need = sum(problem.demands[v] for v in vertices)
    held = ranges.size(ranges.merge(pair for v in vertices for pair in problem.lists[v]))
    fixed = any(instance.precoloring[u] for v in vertices for u in (v, *instance.neighbors[v]))
    colors = f"{need}{' more' * fixed} color{'s' * (need != 1)}"
    own = "its list" if len(vertices) == 1 else "their lists"
    verb = "holds" if len(vertices) == 1 else "hold"
    supply = f"the precoloring leaves {held} in {own}" if fixed else f"{own} {verb} {held}"
    if len(vertices) == 1:
        return f"vertex {names} needs {colors}; {supply}"
    if need > held and all(u in problem.neighbor_sets[v] for u, v in combinations(vertices, 2)):
        return f"vertices {names} all interfere and need {colors}; {supply}"
    return (
        f"vertices {names} cannot all be served, even by themselves: they need {colors} in all, "
        f"{supply}, and too few of them can share a color"
    )
