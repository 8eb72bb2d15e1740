"""The search in the calling process, and its SAT solver."""

from random import Random

import networkx as nx
import pytest
from pysat.solvers import Cadical195

import vecolor
from vecolor.proofs import checker
from vecolor.runtime import children
from vecolor.solver import kernels
from vecolor.solver.cones import towers
from vecolor.solver.sat import learning, learning_kernel

compiled = pytest.mark.skipif(not kernels.are_compiled(), reason="the kernels are not compiled")


def random_formula(seed):
    """Near the threshold, with a few short clauses."""
    random = Random(seed)
    size = random.randint(3, 60)
    widths = random.choices([1, 2, 3], [1, 5, 200], k=4 * size)
    rows = [random.sample(range(1, size + 1), width) for width in widths]
    return [[random.choice([x, -x]) for x in row] for row in rows]


def decide(module, clauses):
    learner = module.Learner(clauses)
    while (satisfiable := learner.search(5)) is None:
        pass
    return learner.model() if satisfiable else learner.refutation()


def test_every_verdict_is_cadicals_and_can_be_checked():
    verdicts = []
    for clauses in [[], [[]], [[1], [-1]], *map(random_formula, range(150))]:
        result = decide(learning_kernel, clauses)
        verdicts.append(isinstance(result, set))
        with Cadical195(bootstrap_with=[clause for clause in clauses if clause]) as peer:
            assert verdicts[-1] == (peer.solve() and [] not in clauses)
        if verdicts[-1]:
            assert all(any((abs(x) in result) == (x > 0) for x in row) for row in clauses)
            continue
        for lemma, hints in result:
            checker.check_lemma(lemma, [clauses[hint] for hint in hints])
            clauses.append(lemma)
        assert clauses[-1] == []
    assert 30 < sum(verdicts) < 120


@pytest.mark.parametrize("seed", range(8))
def test_the_solver_gives_the_same_when_it_is_not_compiled(seed):
    plain, clauses = kernels.uncompiled(learning_kernel.__name__), random_formula(seed)
    assert decide(plain, clauses) == decide(learning_kernel, clauses)


@compiled
@pytest.mark.parametrize("order", [16, 24, 32])
def test_a_small_graph_starts_no_process(order, monkeypatch):
    graph = nx.gnp_random_graph(order, 0.5, seed=order)
    expected = vecolor.chromatic_number(graph, engine="sat").value
    monkeypatch.setattr(children, "Team", None)
    answer = vecolor.chromatic_number(graph)
    assert (answer.value, vecolor.check(graph, answer.certificate).status) == (expected, "accepted")


@compiled
def test_a_planted_false_refutation_is_no_verdict(monkeypatch):
    def refute_anything(clauses, seed):
        yield 0.0
        return [([], [0])]

    monkeypatch.setattr(learning, "solve", refute_anything)
    monkeypatch.setattr(towers, "MAX_ORDER", 0)
    with pytest.raises(vecolor.SolverError, match="rejected an engine's proof"):
        vecolor.chromatic_number(nx.mycielski_graph(5))
