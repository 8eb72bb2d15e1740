"""What is known of choosability from the literature, from a separate program, and from us."""

import runpy
from functools import partial
from itertools import combinations
from math import ceil

import networkx as nx
import pytest

import vecolor
from helpers import ROOT, connected_graphs, is_choosable, theta

K = nx.complete_multipartite_graph
CONNECTED = connected_graphs()
SMALL = [graph for graph in CONNECTED if len(graph) <= 6]
choosable = partial(vecolor.choosable, jobs=1)


def has_a_two_choosable_core(graph):
    core = nx.k_core(graph, 2)
    shapes = [nx.cycle_graph(4), nx.cycle_graph(6), theta(2, 2, 2), theta(2, 2, 4)]
    return not core or any(nx.is_isomorphic(core, shape) for shape in shapes)


def is_a_gallai_tree(graph):
    def fits(block):
        order, size = len(block), block.number_of_edges()
        return size == order * (order - 1) // 2 or (size == order and order % 2)

    return all(fits(graph.subgraph(block)) for block in nx.biconnected_components(graph))


def test_erdos_rubin_and_taylor_on_lists_of_two():
    for graph in filter(nx.is_bipartite, CONNECTED):
        assert is_choosable(graph, 2) == has_a_two_choosable_core(graph)


def test_erdos_rubin_and_taylor_on_lists_as_long_as_the_degrees():
    for graph in SMALL[::2]:
        assert is_choosable(graph, dict(graph.degree)) != is_a_gallai_tree(graph)


@pytest.mark.parametrize("times", [2, 3])
def test_tuza_and_voigt(times):
    for graph in nx.cycle_graph(4), nx.cycle_graph(6), theta(2, 2, 2), theta(2, 2, 4):
        assert is_choosable(graph, 2 * times, times)


def test_meng_puleo_and_zhu():
    for graph in K(2, 4), theta(1, 3, 3), theta(2, 4, 4):
        assert (is_choosable(graph, 4, 2), is_choosable(graph, 2)) == (True, False)
    for graph in theta(3, 3, 3), theta(2, 2, 2, 4):
        assert not is_choosable(graph, 4, 2)


@pytest.mark.parametrize("few, many", [(3, 27), (4, 19), (7, 7)])
def test_complete_bipartite_graphs_past_the_published_thresholds(few, many):
    answer = choosable(K(few, many), 3)
    assert (answer.status, {len(own) for own in answer.lists.values()}) == ("unchoosable", {3})
    assert vecolor.color(answer.bad_instance, jobs=1).status == "uncolorable"


@pytest.mark.parametrize("few, many", [(3, 9), (4, 6), (3, 26), (4, 18)])
def test_complete_bipartite_graphs_within_them(few, many):
    """The last two are beyond the search over states, and must not be called unchoosable."""
    limit, status = (None, "choosable") if many < 10 else (1, "unknown")
    assert choosable(K(few, many), 3, time_limit=limit).status == status


@pytest.mark.parametrize("parts", [1, 2, 3, 4])
def test_parts_of_two_and_of_three(parts):
    assert vecolor.choice_number(K(*[2] * parts), jobs=1).value == parts
    if parts < 4:
        assert vecolor.choice_number(K(*[3] * parts), jobs=1).value == ceil((4 * parts - 1) / 3)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_odd_cycles(k):
    assert vecolor.choice_number(nx.cycle_graph(2 * k + 1), k, jobs=1).value == 2 * k + 1


def test_the_connected_graphs_on_five_vertices_with_demand_two():
    numbers = [vecolor.choice_number(g, 2, jobs=1).value for g in SMALL if len(g) == 5]
    assert [sum(number <= size for number in numbers) for size in (4, 5, 6)] == [5, 6, 17]


def test_one_vertex_that_is_already_colored():
    """Free choosability: an even cycle needs a third color for it."""
    assert not is_choosable(nx.cycle_graph(6), [1, 2, 2, 2, 2, 2])
    assert is_choosable(nx.cycle_graph(6), [1, 3, 3, 3, 3, 3])


def test_the_lemmas_of_our_counterexample():
    """Its two halves are certified where the docs run the example."""
    example = runpy.run_path(str(ROOT / "examples" / "not_scaling.py"))
    host, lists = nx.Graph(example["HOST"]), example["HOST_LISTS"]
    colorings = list(vecolor.colorings(host, 2, lists))
    using = [
        {index for index, coloring in enumerate(colorings) if coloring[v] == set(pair)}
        for v, pair in example["UNAVOIDABLE"]
    ]
    assert is_choosable(host, 3)
    assert len(set().union(*using)) == len(colorings)
    assert all(len(first | second) < len(colorings) for first, second in combinations(using, 2))
