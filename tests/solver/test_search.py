"""The untrusted search, piece by piece."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute
from helpers import graphs, instances
from vecolor.arguments.instance import as_instance
from vecolor.core import independent
from vecolor.solver.board import Board, finish
from vecolor.solver.heuristics import local_search
from vecolor.solver.lp import exact, fractional, trees
from vecolor.solver.problem import Problem
from vecolor.solver.reductions.reduction import Reduction


@given(graphs(9), st.lists(st.integers(0, 9), min_size=9, max_size=9), st.sampled_from([1, 10**25]))
def test_a_tree_finds_the_heaviest_set(graph, numbers, scale):
    weights = [number * scale for number in numbers[: graph.order]]
    every = independent.maximal_independent_sets(graph.neighbors, range(graph.order))
    result = trees.Trees(Problem.of(graph, "colors"), weights, 10**6).heaviest(2**graph.order - 1)
    assert result.bound == max(sum(weights[v] for v in chosen) for chosen in every)
    assert result.bound == sum(weights[v] for v in result.found)


def test_a_tree_past_its_limit_is_no_proof():
    problem = Problem.of(as_instance(nx.gnp_random_graph(40, 0.3, seed=1)), "colors")
    assert trees.Trees(problem, [1] * 40, 50).heaviest(2**40 - 1).tree is None


@given(instances(most=6, colors=4))
def test_a_reduction_keeps_colorability_and_restores_a_coloring(instance):
    reduction = Reduction(Problem.of(instance, "decide"), 0)
    pieces = [instance.induced(piece) for piece in reduction.pieces]
    found = [next(brute.colorings(piece, piece.demands), None) for piece in pieces]
    assert (None not in found) == brute.colorable(instance)
    if None not in found:
        plans = [[tuple((c, c) for c in sorted(own)) for own in coloring] for coloring in found]
        whole = tuple(map(brute.colors, reduction.restore(plans)))
        assert whole in brute.colorings(instance, instance.demands)


def test_exact_elimination():
    assert exact.solve([[0, 2, 1], [3, 1, 1]]) == ([1, 3], 6)
    assert exact.solve([[1, 1, 1], [2, 2, 1]]) is None
    assert exact.small_multiple([0.5, 1 / 3, 0.0]) == 6
    assert exact.small_multiple([2**0.5], 1000) is None


@pytest.mark.parametrize(
    "graph, value",
    [
        (nx.cycle_graph(7), "7/3"),
        (nx.mycielski_graph(4), "29/10"),
        (nx.mycielski_graph(5), "941/290"),
    ],
)
def test_fractional_chromatic_number(graph, value):
    assert fractional.solve(as_instance(graph)).value == Fraction(value)


@pytest.mark.parametrize(
    "goal, colors, best", [("colors", None, 5), ("calls", 4, 2), ("decide", 5, 0)]
)
def test_local_search_reaches_the_optimum(goal, colors, best):
    instance = replace(as_instance(nx.cycle_graph(5), 2), colors=colors)
    board = Board(Problem.of(instance, goal))
    board.lower = best
    finish(local_search.local_search(board, 1))
    plan = list(map(brute.colors, board.best.plan))
    assert board.upper == best
    assert not any(plan[u] & plan[v] for u, v in instance.edges)
