"""Published facts of choosability, and the search's limits."""

from functools import partial
from itertools import combinations, count
from math import ceil, inf

import networkx as nx
import psutil
import pytest

import vecolor
from helpers import theta
from vecolor.arguments.instance import as_instance
from vecolor.solver import kernels
from vecolor.solver.board import finish
from vecolor.solver.choosability import orienting, pots, search, states, uncertified
from vecolor.solver.choosability.list_formula import ListFormula
from vecolor.solver.choosability.list_walk import ListWalk
from vecolor.solver.choosability.question import Choosable, Piece, Question, Unchoosable

K = nx.complete_multipartite_graph
CONNECTED = [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]
SMALL = [graph for graph in CONNECTED if len(graph) <= 6]
choosable = partial(vecolor.choosable, jobs=1)


def is_choosable(graph, sizes, demands=1):
    return {"choosable": True, "unchoosable": False}[choosable(graph, sizes, demands).status]


def question(graph, size, demand=1):
    return Question(as_instance(graph).neighbors, (size,) * len(graph), (demand,) * len(graph))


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


def test_large_graphs_and_large_numbers_that_reduce():
    assert is_choosable(nx.path_graph(5000), 2 * 10**9, 10**9)
    answer = choosable(nx.cycle_graph(5), 2 * 10**9, 10**9)
    assert (answer.status, answer.lists[0].ranges) == ("unchoosable", ((1, 2 * 10**9),))


def test_long_lists_that_do_not_reduce_are_unknown():
    answer = vecolor.choice_number(K(2, 3), 10**9, jobs=1)
    assert (answer.status, answer.lower, answer.upper) == ("unknown", 2 * 10**9, 3 * 10**9)
    assert choosable(nx.cycle_graph(7), 150, 60, time_limit=1).status == "unknown"


def test_vectors_that_do_not_fit_a_machine_word():
    graph = as_instance(nx.disjoint_union(K(2, 3), nx.empty_graph(1)))
    assert uncertified.by_states_alone(graph, (2, 2, 2, 2, 2, 10**20))
    assert not uncertified.by_states_alone(graph, (2, 2, 2, 2, 1, 10**20))
    assert not is_choosable(theta(9, 9, 9), 2)


def test_bipartite_graphs_of_any_size_by_an_orientation():
    assert is_choosable(nx.cycle_graph(1000), 2 * 10**9, 10**9)
    assert is_choosable(nx.grid_2d_graph(30, 30, periodic=True), 6, 2)
    assert is_choosable(nx.hypercube_graph(6), 4)
    assert is_choosable(K(4, 4), [9] * 4 + [4] * 4, [1] * 4 + [2] * 4)


def test_no_orientation_is_missed():
    """Hakimi: there is one unless some vertices span more edges than their out-degrees allow."""
    for graph in filter(nx.is_bipartite, CONNECTED[1:]):
        sizes = tuple(2 + v % 3 // 2 for v in graph)
        asked = Question(as_instance(graph).neighbors, sizes, (1,) * len(graph))
        subsets = (set(s) for count in range(len(graph)) for s in combinations(graph, count + 1))
        fits = all(graph.subgraph(s).size() <= sum(sizes[v] - 1 for v in s) for s in subsets)
        assert bool(finish(orienting.proof(asked))) == fits


@pytest.mark.parametrize("graph, size, demand", [(K(2, 4), 4, 2), (K(3, 3), 2, 1), (K(3, 3), 3, 1)])
def test_the_kernel_gives_the_same_compiled_and_plain(graph, size, demand, monkeypatch):
    def run():
        asked = question(graph, size, demand)
        found = finish(states.States(asked).decide(asked, lambda: None, lambda: 0, inf))
        return found.turns[0].proof() if isinstance(found, Choosable) else found

    compiled = run()
    monkeypatch.setattr(states, "states_kernel", kernels.uncompiled(states.states_kernel.__name__))
    assert run() == compiled


@pytest.mark.parametrize("idle", [ListFormula, ListWalk])
def test_each_proposer_finds_bad_lists_alone(idle, monkeypatch):
    monkeypatch.setattr(idle, "propose", lambda _: (1.0 for _ in count()))
    for graph, size, demand in (K(2, 4), 2, 1), (theta(3, 3, 3), 4, 2):
        assert isinstance(finish(pots.search(question(graph, size, demand), 0)), Unchoosable)


def test_exhausted_pots_are_no_verdict(monkeypatch):
    assert finish(pots.search(question(K(2, 3), 2), 0)) is None
    monkeypatch.setattr(states, "MAX_ORDER", 3)
    answer = choosable(K(2, 3), 2)
    assert (answer.status, "takes at most 3" in answer.explanation) == ("unknown", True)


def test_the_bound_on_memory_gives_unknown_with_the_reason(monkeypatch):
    monkeypatch.setattr(states, "MAX_BYTES", 1 << 20)
    monkeypatch.setattr("vecolor.solver.referee.choice.PATIENCE", 0.1)
    answer = choosable(nx.petersen_graph(), 5, 2)
    assert (answer.status, "1 MiB of memory" in answer.explanation) == ("unknown", True)


def test_a_time_limit_gives_proved_bounds_and_leaves_no_child():
    before, seen = psutil.Process().children(), []
    answer = vecolor.choice_number(
        K(14, 14, 14), time_limit=2, jobs=2, progress=lambda *bounds: seen.append(bounds)
    )
    assert (answer.status, answer.value, seen[-1]) == (
        "unknown",
        None,
        (answer.lower, answer.upper),
    )
    assert 3 <= answer.lower < answer.upper <= 29
    assert vecolor.check(K(14, 14, 14), answer.certificate).claim == answer.claim
    assert psutil.Process().children() == before


def test_a_child_can_find_the_bad_lists(monkeypatch):
    monkeypatch.setattr(pots, "search", lambda *_: (0.01 for _ in count()))
    assert vecolor.choosable(K(7, 7), 3, jobs=2).status == "unchoosable"


def test_ctrl_c_keeps_the_bounds():
    def interrupt(lower, _):
        if lower:
            raise KeyboardInterrupt

    with pytest.raises(vecolor.Interrupted) as stop:
        vecolor.choice_number(K(9, 9), jobs=1, progress=interrupt)
    answer = stop.value.answer
    assert (answer.status, answer.lower, answer.upper) == ("unknown", 2, 10)


@pytest.mark.parametrize(
    "lie, graph",
    [
        (Choosable([0, 1, 2, 3, 4, 5]), K(3, 3)),
        (Choosable([Piece(range(6), lambda: {"states": []})]), K(3, 3)),
        (Unchoosable([]), nx.cycle_graph(6)),
    ],
)
def test_a_search_that_lies_gives_no_answer(lie, graph, monkeypatch):
    def lying(*_):
        yield 0.0
        return lie

    monkeypatch.setattr(search.Search, "decide", lying)
    with pytest.raises(vecolor.SolverError):
        choosable(graph, 2)


def test_work_that_runs_out_is_no_verdict():
    verdicts = uncertified.Verdicts(as_instance(nx.petersen_graph()), work=1e-9)
    with pytest.raises(uncertified.UndecidedError):
        verdicts.is_choosable((5,) * 10, (2,) * 10)
