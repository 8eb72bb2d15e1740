"""Exhaustive runs are complete, and show it."""

import json
import shutil
import subprocess
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given

import vecolor
from helpers import graphs, run
from vecolor.core import weights
from vecolor.core.model import Instance
from vecolor.runs.graphs import catalog, symmetry

needs_geng = pytest.mark.skipif(
    not (shutil.which("geng") or shutil.which("nauty-geng")), reason="nauty is not installed"
)


def _classes(graph, colors):
    count = symmetry.assignments(graph.order, colors)
    return list(symmetry.classes(symmetry.Automorphisms(graph), colors, 0, count))


@pytest.mark.parametrize("order, count", [(1, 4), (2, 26), (3, 220), (4, 2910), (5, 63304)])
def test_the_number_of_classes_and_their_sizes(order, count):
    found = [
        c for graph in catalog.graphs(order) if graph.order == order for c in _classes(graph, 3)
    ]
    assert len(found) == count
    assert sum(size for _, size in found) == 2 ** (order * (order - 1) // 2 + 3 * order)


def test_each_class_has_the_size_of_its_orbit():
    def canonical(edges, masks):
        return min(
            (
                sorted(sorted([p[u], p[v]]) for u, v in edges),
                sorted(sum((m >> v & 1) << p[v] for v in range(3)) for m in masks),
            )
            for p in permutations(range(3))
        )

    every = [edges for size in range(4) for edges in combinations([(0, 1), (0, 2), (1, 2)], size)]
    orbits = [canonical(edges, masks) for edges in every for masks in product(range(8), repeat=2)]
    for graph in (graph for graph in catalog.graphs(3) if graph.order == 3):
        for masks, size in _classes(graph, 2):
            assert orbits.count(canonical(graph.edges, masks)) == size


@given(graphs(6))
def test_automorphisms(graph):
    expected = {
        tuple(m[v] for v in graph.vertices)
        for m in nx.isomorphism.GraphMatcher(graph.graph, graph.graph).isomorphisms_iter()
    }
    assert set(map(tuple, symmetry.Automorphisms(graph).subgroup().tolist())) == expected


def test_a_vast_group_is_replaced_by_a_subgroup_and_the_sizes_still_add_up():
    assert sum(size for _, size in _classes(Instance.plain(10, []), 1)) == 2**10


def test_all_theorems_on_a_small_scope():
    report = vecolor.verify(max_vertices=3, colors=2, max_demand=2, jobs=1)
    assert report.status == "holds"
    assert report.theorems["weights"]["covered"] == 4 + 2 * 16 + 8 * 64
    assert report.theorems["weights"]["z3"] > 0
    proper = sum(
        sum(1 for s in range(2**n) if not any(s >> u & s >> v & 1 for u, v in edges)) ** 2
        for n in (1, 2, 3)
        for k in range(4)
        for edges in combinations(combinations(range(n), 2), k)
    )
    assert report.theorems["nonrecoloring"]["covered"] == proper


def test_z3_meets_every_case_on_request():
    counts = vecolor.verify("weights", max_vertices=2, z3_every=1, jobs=1).theorems["weights"]
    assert counts["z3"] == counts["checked"] == 30


def test_a_fault_on_a_single_class_is_found(monkeypatch):
    """Only the 4-cycle whose three colors live on three different edges is affected."""
    honest = weights.maximal_weights

    def faulty(instance, *rest):
        found = honest(instance, *rest)
        on = {
            frozenset(
                v for v, own in enumerate(instance.allowed) if any(a <= x <= b for a, b in own)
            )
            for x in (1, 2, 3)
        }
        square = [len(near) for near in instance.neighbors] == [2] * 4
        return (
            found - {max(found)}
            if square and len(on & set(map(frozenset, instance.edges))) == 3
            else found
        )

    monkeypatch.setattr(weights, "maximal_weights", faulty)
    report = vecolor.verify("weights", max_vertices=4, colors=3, z3_every=10**9, jobs=1)
    assert report.status == "refuted"
    assert nx.is_isomorphic(report.counterexample.graph, nx.cycle_graph(4))


def test_a_run_that_falls_short_does_not_hold(monkeypatch):
    honest = catalog.graphs
    monkeypatch.setattr(catalog, "graphs", lambda order: list(honest(order))[:-1])
    report = vecolor.verify("weights", max_vertices=3, colors=1, jobs=1)
    assert (report.status, "add up to" in report.reason) == ("unknown", True)


def test_an_empty_stream_verifies_nothing():
    assert vecolor.verify("uniform", graphs=[], jobs=1).status == "unknown"


def test_a_bad_line_in_a_stream_is_named():
    status, _, error = run("verify", "uniform", "--graphs", "-", stdin=b"Bw\nB\n")
    assert (status, "standard input, line 2" in error) == (2, True)


def test_a_scope_of_days_is_announced():
    with pytest.warns(vecolor.InputWarning, match=r"classes of instances: about .* days"):
        assert vecolor.verify(max_vertices=7, time_limit=0).status == "unknown"


def test_missing_geng_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(vecolor.InputError, match="apt install nauty"):
        vecolor.verify("uniform", max_vertices=8)


@needs_geng
def test_graphs_from_geng():
    assert sum(graph.order == 8 for graph in catalog.graphs(8)) == 12346
    stream = subprocess.run([catalog.geng(), "-q", "5"], capture_output=True).stdout
    status, output, _ = run("verify", "uniform", "--graphs", "-", "--json", stdin=stream)
    assert (status, json.loads(output)["theorems"]["uniform"]["covered"]) == (0, 3 * 2**10)
