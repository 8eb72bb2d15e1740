"""The compiled passes over a graph, and the questions on graphs too large for bit masks."""

from dataclasses import replace
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import vecolor
from helpers import graphs, instances
from vecolor.core import ranges
from vecolor.core.model import Instance
from vecolor.solver import kernels
from vecolor.solver.board import Board, finish
from vecolor.solver.cliques import cliques, overloads
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Problem
from vecolor.solver.scheduling.search import Search
from vecolor.solver.sparse.rows import Rows


def problem_of(graph, goal="colors", **fields):
    return Problem.of(replace(Instance.plain(len(graph), graph.edges), **fields), goal)


def forced_path(order):
    """Each vertex takes away one of the next one's two colors, and the last has only that one."""
    lists = [[v, v + 1] for v in range(order)]
    return nx.path_graph(order), [[1], *lists[1:-1], [order - 1]]


@pytest.fixture
def no_children(monkeypatch):
    monkeypatch.setattr(Search, "_delegate", lambda *_: pytest.fail("children were started"))


@given(graphs(9), st.randoms(use_true_random=False))
def test_subgraphs_are_those_of_networkx(instance, random):
    rows = Rows.of_edges(instance.order, instance.edges)
    assert list(map(list, rows)) == list(map(sorted, instance.neighbors))
    for _ in range(3):
        chosen = random.sample(range(instance.order), random.randint(0, instance.order))
        part = instance.graph.subgraph(chosen)
        assert rows.components(chosen) == sorted(map(sorted, nx.connected_components(part)))
        assert [[chosen[u] for u in near] for near in rows.induced(chosen)] == [
            [u for u in chosen if u in part[v]] for v in chosen
        ]


def test_an_instance_made_by_a_caller_cannot_overrun_a_kernel():
    twice = Instance.plain(2, [(0, 1), (1, 0)] * 50)
    assert vecolor.chromatic_number(twice).value == 2
    for stray in (2, -1):
        with pytest.raises(IndexError, match="no vertex"):
            vecolor.chromatic_number(Instance.plain(2, [(0, stray)]))


@given(instances(most=7, colors=9, demand=3), st.sampled_from([0, 10**30]))
def test_first_fit_gives_the_lowest_free_colors(instance, offset):
    lists = tuple(ranges.of(offset + c for c in ranges.expand(own)) for own in instance.lists)
    problem, expected = Problem.of(replace(instance, lists=lists), "calls"), []
    for v, own in enumerate(lists):
        taken = {c for u in instance.neighbors[v] if u < v for c in expected[u]}
        expected.append([c for c in ranges.expand(own) if c not in taken][: instance.demands[v]])
    plan = greedy.fill(problem, [()] * problem.order, range(problem.order))
    assert plan == list(map(ranges.of, expected))
    begun = [ranges.of(own[-1:]) for own in expected]
    assert greedy.fill(problem, begun, range(problem.order)) == plan


@pytest.mark.parametrize("demand", [1, 10**30])
@pytest.mark.parametrize("seed", range(3))
def test_smallest_last_meets_the_degeneracy(seed, demand):
    graph = nx.gnm_random_graph(300, 1500, seed)
    order = problem_of(graph, demands=(demand,) * 300).smallest_last
    place = {v: index for index, v in enumerate(order)}
    earlier = [sum(place[u] < place[v] for u in graph[v]) for v in graph]
    assert max(earlier) == max(nx.core_number(graph).values())


def test_huge_numbers_are_scaled_in_order_and_none_to_nothing():
    words = kernels.scaled([0, 1, 10**29, 10**30, 10**48], 10**30)
    assert words[0] == 0 and list(words) == sorted(set(words))


def test_a_clique_far_from_the_hubs_is_found():
    graph, found = nx.barabasi_albert_graph(3000, 3, seed=1), []
    graph.add_edges_from(nx.complete_graph(range(2990, 2997)).edges)
    finish(cliques.heavy_cliques(problem_of(graph), found.append))
    assert sorted(found[-1]) == list(range(2990, 2997))


@pytest.mark.skipif(not kernels.are_compiled(), reason="the quick search needs compiled kernels")
def test_a_small_core_proves_what_no_clique_does(no_children):
    graph = nx.barabasi_albert_graph(6000, 4, seed=1)
    assert max(map(len, nx.find_cliques(graph))) == 4
    answer = vecolor.chromatic_number(graph)
    assert answer.value == 5 and len(answer.bottleneck) <= 200
    assert vecolor.color(graph, colors=4).status == "uncolorable"


def test_a_long_refutation_needs_no_masks_of_vertices(monkeypatch):
    """Children would not see the patch, so the strategy that used them runs here."""
    graph, lists = forced_path(6000)
    answer = vecolor.color(graph, lists=lists)
    assert (answer.status, len(answer.bottleneck)) == ("uncolorable", 6000)
    for name in ("groups", "adjacent"):
        monkeypatch.setattr(Problem, name, property(lambda _: pytest.fail("masks were made")))
    board = Board(Problem.of(answer.instance, "decide"))
    finish(overloads.overloaded_cliques(board, 0))
    assert board.lower == 0


@pytest.mark.parametrize("width", [1, 10**9])
def test_overloads_far_apart_add_up(width):
    """Every third edge of a path has one range of colors for both its ends."""
    order = 3 * overloads.STRETCH
    lists = tuple(
        ((width * (v - v % 3 % 2) + 1, width * (v - v % 3 % 2 + 1)),) for v in range(order)
    )
    board = Board(problem_of(nx.path_graph(order), "calls", demands=(width,) * order, lists=lists))
    finish(overloads.overloaded_cliques(board, 0))
    assert board.lower == width * order // 3


def test_progress_adds_up_over_many_pieces():
    random, seen = Random(1), []
    cycles = [nx.cycle_graph(random.choice([3, 4, 5, 17])) for _ in range(60)]
    answer = vecolor.on_call(
        nx.disjoint_union_all(cycles), colors=2, progress=lambda *bounds: seen.append(bounds)
    )
    assert answer.value == sum(len(cycle) % 2 for cycle in cycles)
    assert seen[-1] == (answer.value, answer.value)
    assert all(lower <= answer.value <= (upper or answer.value) for lower, upper in seen)


@pytest.mark.parametrize("edge", [(0, 3), (3, 0)])
def test_the_checker_sees_a_clash_from_either_end_among_vertices_of_one_kind(edge):
    graph = Instance.plain(6, [(0, 1), (2, 1), (3, 4), (5, 4)])
    certificate = dict(vecolor.color(graph, colors=2).certificate)
    certificate["coloring"] = {str(v): [1 + v % 3 % 2] for v in range(6)}
    assert vecolor.check(graph, certificate).status == "accepted"
    verdict = vecolor.check(replace(graph, edges=(*graph.edges, edge)), certificate)
    assert verdict.reason == f"vertex '{edge[0]}' shares a color with a neighbor"
