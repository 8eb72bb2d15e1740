"""Lower bounds from any weights, and what a slow check of one must not cost."""

from math import ceil
from time import monotonic

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import vecolor
from helpers import instances, solve
from vecolor.arguments.instance import as_instance
from vecolor.core import bits, independent
from vecolor.core.document import to_document
from vecolor.proofs import checker
from vecolor.runtime.errors import OutOfTimeError
from vecolor.solver import weighting
from vecolor.solver.board import Board, Bound, Solution, finish
from vecolor.solver.lp import any_weights, covering, trees
from vecolor.solver.problem import Problem
from vecolor.solver.referee import values
from vecolor.solver.referee.loading import Remembering, checker_of
from vecolor.solver.scheduling.search import Search
from vecolor.solver.scheduling.settings import Settings

DENSE = nx.gnp_random_graph(110, 0.5, seed=1)


def alpha(graph):
    return nx.max_weight_clique(nx.complement(graph), weight=None)[1]


def parts_of(instance, bound):
    return [
        {"vertices": [instance.names[v] for v in vertices], "rejected": rejected, "proof": proof}
        for vertices, rejected, proof in bound.parts
    ]


def lower_bounds(instance, strategy):
    """Those that the checker accepts of the fewest colors, as they came."""
    news, judge = [], checker.Checker(to_document(instance))
    finish(strategy(Board(Problem.of(instance, "colors"), news.append)))
    bounds = [bound for bound in news if isinstance(bound, Bound)]
    assert all(judge.rejections(parts_of(instance, b), b.value - 1, capped=True) for b in bounds)
    return [bound.value for bound in bounds]


@given(instances(most=8, colors=4, demand=3), st.lists(st.integers(0, 3), min_size=8, max_size=8))
def test_with_room_the_bound_is_all_that_the_weights_give(instance, numbers):
    problem, weights = Problem.of(instance, "calls"), numbers[: instance.order]
    alphas = [
        max(
            sum(weights[v] for v in chosen)
            for chosen in independent.maximal_independent_sets(
                problem.neighbors, bits.unpack(group.members)
            )
        )
        for group in problem.groups
    ]
    board = Board(problem, (news := []).append)
    assert not finish(any_weights.prove_most(board, weights, 10**6, 0))
    assert board.lower == weighting.value(problem, weights, alphas)
    for bound in news:
        judge = checker.Checker(to_document(instance))
        assert judge.rejections(parts_of(instance, bound), instance.colors, False) == bound.value


def test_a_larger_tree_proves_more():
    instance, found = as_instance(DENSE), []
    for limit in (300, 10_000, 10**6):
        found += lower_bounds(
            instance, lambda board, limit=limit: any_weights.prove_most(board, [1] * 110, limit, 0)
        )
    assert found[0] < found[1] < found[2] == ceil(110 / alpha(DENSE))


@pytest.mark.parametrize("demand", [1, 10**20])
def test_equal_weights_give_the_total_demand_over_alpha(demand):
    outcome = solve(as_instance(DENSE, demand), "chromatic", Settings.alone("equal-weights"))
    assert outcome.lower == -(-110 * demand // alpha(DENSE))


def test_a_tree_is_no_larger_than_there_is_time_to_check(monkeypatch):
    def with_seconds(seconds):
        def strategy(board):
            board.deadline = monotonic() + seconds
            return any_weights.equal_weights(board, 0)

        return lower_bounds(as_instance(DENSE), strategy)[-1]

    monkeypatch.setattr(any_weights, "FIRST_LIMIT", 300)
    assert with_seconds(0) < with_seconds(1000) == ceil(110 / alpha(DENSE))


def test_the_duals_give_bounds_before_the_lp_has_converged(monkeypatch):
    monkeypatch.setattr(covering, "FIRST_LOOSE_BOUND", 0.01)
    graph = nx.gnp_random_graph(120, 0.9, seed=1)
    found = lower_bounds(as_instance(graph), lambda b: covering._Engine(b, 0)._optimize_root())
    assert len(found) >= 2
    assert found[-1] > 120 / alpha(graph)


def test_the_duals_give_a_bound_where_their_exact_tree_is_too_large():
    def strategy(board):
        engine = covering._Engine(board, 0)
        yield from engine.lp.optimize(engine.lp.root)
        assert not (yield from engine._root_bound(60_000))

    (found,) = lower_bounds(as_instance(DENSE), strategy)
    assert alpha(nx.complement(DENSE)) < found < values.chi_f(as_instance(DENSE))[0]


def test_trees_share_their_limit():
    problem, everyone = Problem.of(as_instance(DENSE), "colors"), 2**110 - 1
    alone = trees.Trees(problem, [1] * 110, 10**7)
    alone.heaviest(everyone, 10)
    shared = trees.Trees(problem, [1] * 110, alone.size * 3 // 2)
    assert shared.heaviest(everyone, 10).write
    assert shared.heaviest(everyone - 1, 10).write is None


def test_a_plan_that_comes_during_a_check_is_not_lost(monkeypatch):
    class Team:
        """One child, which sends a bound, and then a plan while that is checked."""

        def __enter__(self):
            self.running = [self]
            return self

        def __exit__(self, *_):
            pass

        def start(self, *_):
            pass

        def receive(self, _):
            return (self, (0, waiting.pop())) if waiting else None

    def out_of_time(_):
        waiting.append(Solution(3, [((c, c),) for c in (1, 2, 1, 2, 3)]))
        raise OutOfTimeError

    waiting = [Bound(3)]
    monkeypatch.setattr("vecolor.runtime.children.Team", Team)
    settings = Settings(lambda _: ({}, 0), lambda _: [{}], shortcuts=False)
    search = Search(Problem.of(as_instance(nx.cycle_graph(5)), "colors"), settings, out_of_time)
    with pytest.raises(OutOfTimeError):
        search.run()
    assert (search.lower, search._boards[0].upper) == (0, 3)


def test_a_part_is_checked_again_unless_all_of_it_is_the_same(monkeypatch):
    instance, honest, checked = as_instance(nx.cycle_graph(5)), checker.Checker.check_part, []
    (part,) = vecolor.chromatic_number(instance).certificate["parts"]
    monkeypatch.setattr(checker.Checker, "check_part", lambda *x: checked.append(honest(*x)))
    judge = checker_of(instance, kind=Remembering)
    assert [judge.rejections([dict(part)], 2, capped=True) for _ in range(2)] == [1, 1]
    assert len(checked) == 1
    wrong = {"rule": "weighting", "weights": [0] * 5, "tree": {}}
    for change, colors in [({}, 3), ({"rejected": 2}, 2), ({"proof": wrong}, 2)]:
        with pytest.raises(checker.Rejected):
            judge.rejections([part | change], colors, capped=True)
    with pytest.raises(checker.Rejected):
        judge.rejections([part | {"vertices": part["vertices"][:-1]}], 2, capped=True)
