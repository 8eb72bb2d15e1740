"""The untrusted search, piece by piece."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import brute
from helpers import graphs, instances, solve
from vecolor.arguments.instance import as_instance
from vecolor.core import independent
from vecolor.core.document import to_document
from vecolor.proofs import checker
from vecolor.solver.board import Board, finish
from vecolor.solver.heuristics import local_search
from vecolor.solver.lp import covering, exact, fractional, pool, trees
from vecolor.solver.lp.pool_search import PoolSearch
from vecolor.solver.lp.relaxation import Relaxation
from vecolor.solver.problem import Problem
from vecolor.solver.reductions.reduction import Reduction
from vecolor.solver.scheduling.settings import Settings


@given(graphs(9), st.lists(st.integers(0, 9), min_size=9, max_size=9), st.sampled_from([1, 10**25]))
def test_a_tree_finds_the_heaviest_set(graph, numbers, scale):
    weights = [number * scale for number in numbers[: graph.order]]
    every = independent.maximal_independent_sets(graph.neighbors, range(graph.order))
    result = trees.Trees(Problem.of(graph, "colors"), weights, 10**6).heaviest(2**graph.order - 1)
    assert result.bound == max(sum(weights[v] for v in chosen) for chosen in every)
    assert result.bound == sum(weights[v] for v in result.found)


@given(instances(most=7, demand=3, lists="none"), st.sampled_from([-1, 0]))
def test_a_pool_decides_a_palette_as_sat_does(instance, offset):
    problem, offered = Problem.of(instance, "colors"), []
    colors = solve(instance, "chromatic", Settings.alone("sat")).lower + offset
    assume(colors > 0)
    weights = finish(Relaxation(problem, 0, 0).optimal_weights(10**6))
    assume(found := finish(pool.find(problem, colors, weights)) or None)
    cases = finish(PoolSearch(found.sets, problem.demands, colors, offered.append).refute())
    if offset:
        part = {"vertices": instance.names, "rejected": 1, "proof": found.proof(cases)}
        assert checker.Checker(to_document(instance)).rejections([part], colors, capped=True) == 1
    else:
        chosen = [s for s, amount in zip(found.sets, offered[0]) for _ in range(amount)]
        assert (cases, len(chosen)) == (None, colors)
        assert all(sum(v in s for s in chosen) >= w for v, w in enumerate(problem.demands))


def test_the_lp_engine_closes_a_gap_by_columns():
    """Eight queens' colors cannot fill the board, though fractions of them can."""
    cells = list(product(range(8), repeat=2))
    lines = [lambda x, y: x, lambda x, y: y, lambda x, y: x + y, lambda x, y: x - y]
    edges = [(a, b) for a, b in combinations(cells, 2) if any(f(*a) == f(*b) for f in lines)]
    board = Board(Problem.of(as_instance(nx.Graph(edges)), "colors"), (news := []).append)
    board.lower = 8
    engine = covering._Engine(board, 0)
    finish(engine._search_pool())
    assert [(bound.value, bound.parts[0].proof["rule"]) for bound in news] == [(9, "columns")]


def test_a_tree_past_its_limit_is_no_proof():
    problem = Problem.of(as_instance(nx.gnp_random_graph(40, 0.3, seed=1)), "colors")
    assert trees.Trees(problem, [1] * 40, 50).heaviest(2**40 - 1).write is None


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
