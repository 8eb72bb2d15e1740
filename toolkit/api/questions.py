"""The four certified questions.

They share these arguments:

graph
    An undirected graph with any hashable labels: of NetworkX or igraph, a list of edges, a dict of
    lists, an adjacency matrix, or an `Instance`. It is not modified.
demands
    One number for all, a mapping, a list in the order of the vertices, or the name of a node
    attribute. A missing demand is 1.
lists, precoloring
    Likewise. Colors are names, or whole numbers given one by one, as a `range`, as (low, high)
    pairs, or as text like "1-40".
colors
    A vertex with no list may use the colors 1..colors, or those of a collection.
table
    A data frame or a file, with the columns vertex, demand, list and precoloring.
time_limit
    Seconds. When they run out the status is "unknown", with the bounds proved so far.
jobs, seed
    Processes (all cores by default). With one job, a seed repeats a run exactly.
engine
    "auto", or "lp" or "sat" to force one.
progress
    Called with (lower, upper) when a bound improves.
"""

from dataclasses import replace
from typing import Any, Unpack

from vecolor.arguments import solve_options
from vecolor.arguments.instance import (
    Colors,
    Demands,
    Graph,
    Palette,
    as_instance,
    with_lists,
    with_ordered_colors,
)
from vecolor.arguments.numbers import whole_number
from vecolor.arguments.solve_options import Options
from vecolor.core import ranges
from vecolor.core.colorset import ColorSet, FrozenMap
from vecolor.core.errors import InputError
from vecolor.core.limits import DEFAULT_LIMIT
from vecolor.core.model import Instance
from vecolor.results.answers import Answer, Interrupted
from vecolor.results.certificates import Certificate
from vecolor.solver.problem import Plan, Problem
from vecolor.solver.referee import certify
from vecolor.solver.referee.certify import Outcome, Question
from vecolor.views import explanations


def color(
    graph: Graph,
    demands: Demands = None,
    lists: Colors = None,
    *,
    colors: Palette = None,
    precoloring: Colors = None,
    table: Any = None,
    **options: Unpack[Options],
) -> Answer:
    """Is there an (L,w)-coloring, that keeps the precoloring if there is one?

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> answer = vecolor.color(nx.complete_graph("abc"), demands=2, colors=5)
    >>> answer.status
    'uncolorable'
    >>> answer.explanation
    'vertices a, b and c all interfere and need 6 colors; their lists hold 5'
    """
    settings = solve_options.parse(**options)
    instance = with_lists(as_instance(graph, demands, lists, precoloring, colors, table))
    return _answer(instance, "color", certify.solve(instance, "color", settings))


def chromatic_number(
    graph: Graph,
    demands: Demands = None,
    lists: Colors = None,
    *,
    table: Any = None,
    **options: Unpack[Options],
) -> Answer:
    """χ(G,w): the smallest palette 1..a that serves every demand.

    A vertex with a list takes colors that are in both its list and the palette. If no palette is
    enough for the lists, the status is "uncolorable".

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> vecolor.chromatic_number(nx.cycle_graph(5), demands=10**9).value
    2500000000
    """
    settings = solve_options.parse(**options)
    instance = with_ordered_colors(as_instance(graph, demands, lists, table=table))
    if any(instance.precoloring):
        raise InputError(
            "the instance has a precoloring, which `chromatic` would drop: use `extend`"
        )
    return _answer(instance, "chromatic", certify.solve(instance, "chromatic", settings))


def extend(
    graph: Graph,
    demands: Demands = None,
    precoloring: Colors = None,
    lists: Colors = None,
    *,
    table: Any = None,
    **options: Unpack[Options],
) -> Answer:
    """χ(G,w,C0): the smallest palette 1..a that completes the precoloring with no recoloring.

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> vecolor.extend(nx.path_graph(4), precoloring={0: [1], 3: [1]}).value
    3
    """
    settings = solve_options.parse(**options)
    instance = with_ordered_colors(as_instance(graph, demands, lists, precoloring, table=table))
    return _answer(instance, "extend", certify.solve(instance, "extend", settings))


def on_call(
    graph: Graph,
    demands: Demands = None,
    lists: Colors = None,
    *,
    colors: Palette = None,
    precoloring: Colors = None,
    table: Any = None,
    all_solutions: bool = False,
    limit: int = DEFAULT_LIMIT,
    **options: Unpack[Options],
) -> Answer:
    """The fewest calls to reject, ‖w − w*‖, so that the rest can be served.

    With `all_solutions`, `answer.solutions` holds every nearest w*, if listing them stays within
    `limit`. The certificate proves that each is one; that none is missing rests on Theorem 10.

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> answer = vecolor.on_call(nx.path_graph(2), demands=2, colors=3, all_solutions=True)
    >>> answer.value, answer.solutions
    (1, ((1, 2), (2, 1)))
    """
    settings, limit = solve_options.parse(**options), whole_number(limit, "limit", least=1)
    instance = with_lists(as_instance(graph, demands, lists, precoloring, colors, table))
    outcome = certify.solve(instance, "oncall", settings)
    if all_solutions and outcome.status == "optimal" and not outcome.stopped:
        from vecolor.solver.referee import nearest

        outcome = nearest.with_all_solutions(instance, outcome, settings, limit)
    return _answer(instance, "oncall", outcome)


def out_of_time(question: Question, colors: int | None) -> Answer:
    """For when time ends before the instance is read."""
    return _answer(Instance.plain(0, []), question, certify.nothing_proved(question, colors))


def _color_sets(instance: Instance, plan: Plan) -> list[Any]:
    if instance.color_names:
        return [frozenset(map(instance.color_name, ranges.expand(own))) for own in plan]
    return list(map(ColorSet, plan))


def _answer(instance: Instance, question: Question, outcome: Outcome) -> Answer:
    labels, plan, explanation = instance.vertices, outcome.coloring, outcome.stopped
    if outcome.status == "uncolorable":
        problem = Problem.of(instance, certify.GOALS[question])
        explanation = explanations.uncolorable(instance, problem, outcome.bottleneck)
    answer = Answer(
        question=question,
        status=outcome.status,
        value=outcome.upper if outcome.status == "optimal" else None,
        lower=None if question == "color" or outcome.status == "uncolorable" else outcome.lower,
        upper=None if question == "color" else outcome.upper,
        coloring=None if plan is None else FrozenMap(zip(labels, _color_sets(instance, plan))),
        served=None,
        solutions=outcome.solutions,
        bottleneck=tuple(labels[v] for v in outcome.bottleneck),
        explanation=explanation,
        claim=outcome.claim,
        certificate=Certificate(outcome.certificate),
        instance=instance,
    )
    if question == "oncall" and plan is not None:
        answer = replace(answer, served=FrozenMap(zip(labels, map(ranges.size, plan))))
    if outcome.stopped == "interrupted":
        raise Interrupted(answer)
    return answer
