"""Values with no certificate, for the cases that no kernel tells."""

from fractions import Fraction
from functools import partial

from vecolor.core import ranges
from vecolor.core.model import Instance
from vecolor.runs.invariants import certified
from vecolor.runs.invariants.shape import SOLVER_WORK, shape_of, with_demand
from vecolor.solver.choosability import uncertified
from vecolor.solver.choosability.uncertified import Verdicts
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Problem
from vecolor.solver.sparse.rows import Rows


def omega(graph: Instance) -> int:
    if (cliques := shape_of(graph.order, graph.edges).cliques) is None:
        return certified.omega(graph)[0]
    return max([sum([graph.demands[v] for v in clique]) for clique in cliques])


def alpha(graph: Instance) -> int:
    return certified.alpha(graph)[0]


def _met_clique_bound(graph: Instance) -> int | None:
    """omega, if a greedy coloring needs no more. That settles chi and chi_f."""
    if (shape := shape_of(graph.order, graph.edges)).cliques is None:
        return None
    colors = omega(graph)
    lists = (((1, colors),),) * graph.order
    problem = Problem(Rows.of_edges(graph.order, graph.edges), graph.demands, lists, "decide")
    plans = (greedy.fill(problem, [()] * graph.order, order) for order in shape.orders)
    is_met = any(sum(map(ranges.size, plan)) == sum(graph.demands) for plan in plans)
    return colors if is_met else None


def chi(graph: Instance) -> int:
    return _met_clique_bound(graph) or certified.chi(graph)[0]


def chi_f(graph: Instance) -> Fraction:
    if (colors := _met_clique_bound(graph)) is not None:
        return Fraction(colors)
    from vecolor.solver.lp import fractional

    return fractional.solve(graph).value


def _colors_needed(graph: Instance) -> int:
    told = shape_of(graph.order, graph.edges).from_kernel("chi", graph.demands)
    return chi(graph) if told is None else int(told)


def ch(graph: Instance, *, is_game: bool = False) -> int:
    verdicts = Verdicts(graph, SOLVER_WORK, is_game=is_game)
    return verdicts.choice_number(graph.demands, _colors_needed(graph))


def at(graph: Instance) -> int:
    single = with_demand(graph, 1)
    return uncertified.alon_tarsi_number(single, _colors_needed(single), SOLVER_WORK)


def colorable(graph: Instance, colors: int, demand: int) -> bool:
    return not demand or _colors_needed(with_demand(graph, demand)) <= colors


def choosable(graph: Instance, colors: int, demand: int, *, is_game: bool = False) -> bool:
    if not colorable(graph, colors, demand):
        return False
    sizes, demands = (colors,) * graph.order, (demand,) * graph.order
    return Verdicts(graph, SOLVER_WORK, is_game=is_game).is_choosable(sizes, demands)


paint, paintable = partial(ch, is_game=True), partial(choosable, is_game=True)


def max_degree(graph: Instance) -> int:
    return max(map(len, graph.neighbors), default=0)


def min_degree(graph: Instance) -> int:
    return min(map(len, graph.neighbors), default=0)


def degeneracy(graph: Instance) -> int:
    import networkx as nx

    return max(nx.core_number(graph.graph).values(), default=0)


def girth(graph: Instance) -> int | float:
    import networkx as nx

    shortest: int | float = nx.girth(graph.graph)
    return shortest
