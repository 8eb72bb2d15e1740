"""The two certified questions about all lists of given sizes.

`graph`, `demands`, `table`, `time_limit`, `jobs`, `seed` and `progress` are as for `color`. A graph
that has lists or a precoloring is refused.
"""

from typing import Any, Unpack

from vecolor.arguments import solve_options
from vecolor.arguments.instance import Demands, Graph, as_instance, list_sizes, without_lists
from vecolor.arguments.numbers import job_count
from vecolor.arguments.solve_options import Control
from vecolor.core.colorset import ColorSet, FrozenMap
from vecolor.core.model import Instance
from vecolor.results.answers import Interrupted
from vecolor.results.certificates import Certificate
from vecolor.results.choice import Choice
from vecolor.solver.problem import Problem
from vecolor.solver.referee import choice
from vecolor.views import explanations


def choosable(
    graph: Graph,
    list_size: Demands = None,
    demands: Demands = None,
    *,
    table: Any = None,
    **options: Unpack[Control],
) -> Choice:
    """Is the graph (f:g)-choosable: do all lists of the sizes f serve the demands g?

    `list_size` takes the forms that `demands` does. A table's column list_size can give it too.

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> vecolor.choosable(nx.cycle_graph(5), 5, demands=2).claim
    'it is (5:2)-choosable'
    >>> answer = vecolor.choosable(nx.complete_bipartite_graph(2, 4), 2)
    >>> answer.status, len(set().union(*answer.lists.values()))
    ('unchoosable', 4)
    """
    settings, jobs = solve_options.parse(**options), job_count(options.get("jobs"))
    instance = without_lists(as_instance(graph, demands, table=table, list_size=list_size))
    return _answer(instance, choice.choosable(instance, list_sizes(instance), settings, jobs))


def choice_number(
    graph: Graph, demands: Demands = None, *, table: Any = None, **options: Unpack[Control]
) -> Choice:
    """The least a for which all lists of a colors serve the demands.

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> vecolor.choice_number(nx.complete_bipartite_graph(3, 3)).value
    3
    """
    settings, jobs = solve_options.parse(**options), job_count(options.get("jobs"))
    instance = without_lists(as_instance(graph, demands, table=table))
    return _answer(instance, choice.choice_number(instance, settings, jobs))


def out_of_time(question: str) -> Choice:
    """For when time ends before the instance is read."""
    return _answer(Instance.plain(0, []), choice.nothing_proved(question))


def _answer(instance: Instance, outcome: choice.Outcome) -> Choice:
    lists, bottleneck, why = None, list[int](), None
    if bad := outcome.refutation:
        lists = FrozenMap(zip(instance.vertices, map(ColorSet, bad.instance.allowed)))
        bottleneck = list(bad.outcome.bottleneck)
        why = explanations.uncolorable(instance, Problem.of(bad.instance, "decide"), bottleneck)
    answer = Choice(
        question=outcome.certificate["question"],
        status=outcome.status,
        value=outcome.upper if outcome.status == "optimal" else None,
        lower=outcome.lower,
        upper=outcome.upper,
        lists=lists,
        bottleneck=tuple(instance.vertices[v] for v in bottleneck),
        explanation=outcome.stopped if outcome.status == "unknown" else why,
        claim=outcome.claim,
        certificate=Certificate(outcome.certificate),
        instance=instance,
    )
    if outcome.stopped == "interrupted":
        raise Interrupted(answer)
    return answer
