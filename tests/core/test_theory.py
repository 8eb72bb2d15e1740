"""The vectorial core against brute force, by whole sets."""

from dataclasses import replace
from itertools import islice

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute
import vecolor
from helpers import graphs, instances
from vecolor.arguments.instance import as_instance
from vecolor.core import colorings, enumeration, independent, vectors, weights
from vecolor.core.extension import NonRecoloring
from vecolor.core.uniform import UniformLists


@given(graphs(8))
def test_maximal_independent_sets_are_the_cliques_of_the_complement(graph):
    found = list(independent.maximal_independent_sets(graph.neighbors, range(graph.order)))
    expected = set(map(frozenset, nx.find_cliques(nx.complement(graph.graph)))) or {frozenset()}
    assert (set(found), len(found)) == (expected, len(expected))


@given(st.sets(st.tuples(*[st.integers(0, 3)] * 3)))
def test_undominated(given_vectors):
    dominated = {u for u in given_vectors for v in given_vectors if u != v and vectors.below(u, v)}
    assert vectors.undominated(given_vectors) == given_vectors - dominated


@given(instances())
def test_weights_and_on_call(instance):
    maximal = weights.maximal_weights(instance)
    assert maximal == weights.algorithm_1(instance)
    assert vectors.hyperrectangle(maximal) == brute.weights(instance)
    assert weights.on_call_solutions(instance.demands, maximal) == brute.nearest(instance)


@given(instances(precolored=True))
def test_each_coloring_comes_once_and_is_counted(instance):
    expected = set(brute.colorings(instance, instance.demands))
    found = list(enumeration.colorings(instance))
    assert set(found) == expected
    assert len(found) == len(expected) == enumeration.count_colorings(instance)


@given(instances(most=4, lists="none"))
def test_chromatic_number_with_a_coloring(instance):
    lists, chi = UniformLists(instance), brute.fewest_colors(instance)
    assert lists.chromatic_number(instance.demands) == chi
    assert lists.coloring(instance.demands) in brute.colorings(instance, instance.demands, chi)


@given(instances(most=4, lists="none", precolored=True))
def test_optimal_extension(instance):
    core, true = NonRecoloring(instance), brute.fewest_colors(instance)
    assert core.bound(instance.demands) == true
    assert core.extension(instance.demands) in brute.colorings(instance, instance.demands, true)


@given(instances(most=4, lists="none", precolored=True))
def test_weights_above_a_precoloring_ask_for_some_coloring(instance):
    core = NonRecoloring(instance)
    blank = replace(core.instance, precoloring=((),) * instance.order)
    assert core.maximal_weights == weights.algorithm_1(blank) & brute.weights(core.instance)


def test_a_weight_above_a_precoloring_may_have_no_maximal_coloring_above_it():
    core = NonRecoloring(as_instance(nx.path_graph(5), precoloring={0: [2], 4: [2]}))
    maximal = colorings.maximal_colorings(core.instance)
    above = {colorings.weight(c) for c in maximal if 2 in c[0] & c[4]}
    assert core.maximal_weights - above == {(1, 1, 0, 1, 1)}


def test_w_max_keeps_its_dominated_vectors():
    every = vecolor.maximal_weights(nx.path_graph(5), colors=2)
    kept = vecolor.maximal_weights(nx.path_graph(5), colors=2, pareto=True)
    assert set(every) - set(kept) == {(1, 1, 0, 1, 1)}
    assert (1, 1, 1, 1, 1) in kept


def test_colorings_are_lazy_and_need_no_recursion():
    first = list(islice(vecolor.colorings(nx.path_graph(1500), colors=3), 3))
    assert len({tuple(coloring.values()) for coloring in first}) == 3


@pytest.mark.parametrize("graph, colors", [(nx.cycle_graph(60), 3), (nx.path_graph(2), 10**9)])
def test_a_set_too_large_is_refused_with_the_flag(graph, colors):
    with pytest.raises(vecolor.LimitError, match=r"1,000 .*--limit"):
        vecolor.maximal_weights(graph, colors=colors, limit=1000)


def test_the_limit_is_exact():
    assert len(vecolor.maximal_weights(nx.path_graph(2), colors=4, limit=5)) == 5
    with pytest.raises(vecolor.LimitError):
        vecolor.maximal_weights(nx.path_graph(2), colors=4, limit=4)
