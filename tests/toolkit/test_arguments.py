"""Whatever a caller passes gives the right answer or an InputError."""

import os
import subprocess
import sys
from collections import Counter, defaultdict

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import vecolor
from helpers import SAMPLES, heard, write
from vecolor.arguments.instance import as_instance

PAW = nx.Graph([(0, 1), (0, 2), (1, 2), (2, 3)])
NAMED = nx.path_graph("abc")
nx.set_node_attributes(NAMED, {"a": 2, "b": 3}, "need")
FRAME = pd.DataFrame({"vertex": [*"cba"], "demand": [1, 3, 2], "list": [None, "1-3", [4, 5]]})
LISTS = (((4, 5),), ((1, 3),), None)


@pytest.mark.parametrize(
    "graph",
    [
        igraph.Graph(list(PAW.edges)),
        list(PAW.edges)[::-1],
        PAW.edges,
        PAW.edges(data=True),
        set(map(frozenset, PAW.edges)),
        np.array(PAW.edges),
        nx.to_dict_of_lists(PAW),
        nx.to_dict_of_dicts(PAW),
        PAW.adj,
        {0: {1, 2}, 1: [2], 2: (3,)},
        nx.to_numpy_array(PAW),
        nx.to_numpy_array(PAW, dtype=bool),
        nx.to_numpy_array(PAW, dtype=int).tolist(),
        nx.to_scipy_sparse_array(PAW),
        scipy.sparse.dok_matrix(nx.to_numpy_array(PAW)),
        nx.to_pandas_adjacency(PAW),
        nx.to_pandas_edgelist(PAW),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_each_kind_of_graph(graph):
    found = as_instance(graph)
    assert (found.vertices, sorted(found.edges)) == ((0, 1, 2, 3), sorted(PAW.edges))
    assert vecolor.chromatic_number(graph, [1, 1, 1, 5]).value == 6


def test_igraph_names_and_attributes_are_used():
    graph = igraph.Graph.TupleList([("a", "b")])
    graph.vs["need"] = [2, 3]
    assert {v: len(own) for v, own in vecolor.chromatic_number(graph, "need").coloring.items()} == {
        "a": 2,
        "b": 3,
    }


def test_a_stored_zero_is_no_edge():
    matrix = scipy.sparse.coo_array(([0, 0], ([0, 1], [1, 0])), shape=(2, 2))
    assert vecolor.chromatic_number(matrix).value == 1


@pytest.mark.parametrize(
    "demands, expected",
    [
        (np.array([2, 3, 1]), (2, 3, 1)),
        (np.array([2.0, 3.0, 1.0]), (2, 3, 1)),
        (np.array(2), (2, 2, 2)),
        (pd.Series({"b": 3, "a": 2}), (2, 3, 1)),
        (defaultdict(lambda: 4, a=2), (2, 4, 4)),
        (Counter("aab"), (2, 1, 0)),
        (NAMED.nodes(data="need"), (2, 3, 1)),
        (NAMED.nodes(data="need", default=7), (2, 3, 7)),
        (NAMED.degree, (1, 2, 1)),
        (FRAME[["vertex", "demand"]], (2, 3, 1)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_each_kind_of_demands(demands, expected):
    before = repr(demands)
    assert (as_instance(NAMED, demands).demands, repr(demands)) == (expected, before)


@pytest.mark.parametrize(
    "lists, expected",
    [
        ([[4, 5], range(1, 4), None], LISTS),
        (np.array([[1, 2]] * 3), (((1, 2),),) * 3),
        (defaultdict(lambda: [1], a=[4, 5]), (((4, 5),), ((1, 1),), ((1, 1),))),
        (FRAME.set_index("vertex")["list"], LISTS),
        (FRAME[["vertex", "list"]], LISTS),
    ],
    ids=lambda value: type(value).__name__,
)
def test_each_kind_of_lists(lists, expected):
    assert as_instance(NAMED, lists=lists).lists == expected


@pytest.mark.parametrize("frame", [FRAME, FRAME.set_index("vertex").rename_axis(None)])
def test_a_data_frame_is_a_table(frame):
    from_file = vecolor.read(write("e.csv", "a,b\nb,c\n"), frame)
    for found in (from_file, vecolor.color(NAMED, table=frame, colors=9).instance):
        assert (found.demands, found.lists) == ((2, 3, 1), LISTS)
    assert "['list']" in heard(as_instance, NAMED, frame)[1]


def test_names_palettes_and_single_colors():
    triangle = nx.complete_graph(3)
    answer = vecolor.color(triangle, colors=[1, 6, 11], precoloring={0: 6, 1: 11})
    assert answer.coloring == {0: {6}, 1: {11}, 2: {1}}
    assert vecolor.check(triangle, answer.certificate, colors=[1, 6, 11]).status == "accepted"
    assert vecolor.color(triangle, colors=[1, 11]).status == "uncolorable"
    days = {"colors": {"Mon", "Tue", "a b"}, "precoloring": {0: "a b"}, "lists": {1: ["Mon"]}}
    answer = vecolor.color(triangle, **days)
    assert answer.coloring == {0: {"a b"}, 1: {"Mon"}, 2: {"Tue"}}
    assert list(vecolor.colorings(triangle, **days)) == [answer.coloring]
    assert vecolor.color(answer.instance, precoloring=answer.coloring).coloring == answer.coloring


def test_an_attribute_that_is_left_unused_is_named():
    graph = nx.path_graph(2)
    graph.nodes[0].update(demand=2, list=[1, 2])
    said = heard(vecolor.chromatic_number, graph)[1]
    assert ("demands='demand'" in said, "lists='list'" in said) == (True, True)
    assert heard(vecolor.chromatic_number, graph, "demand", "list")[1] == ""


@pytest.mark.parametrize(
    "arguments",
    [
        *[{"graph": graph} for graph in (None, 5, "g.csv", nx.Graph, ["ab"], [(1, 2, 3)], [1])],
        *[{"graph": graph} for graph in ({"a": "bc"}, {"edges": [(1, 2)]}, {0: {1: 0}}, [([], 1)])],
        *[{"graph": np.array(rows)} for rows in ([[0, 1], [0, 0]], [[1, 0], [0, 0]], [1, 2])],
        {"graph": np.full((3, 3), np.nan)},
        {"graph": np.zeros((2, 3))},
        {"graph": igraph.Graph([(0, 1)], directed=True)},
        {"graph": FRAME},
        *[
            {"demands": x}
            for x in ({1, 2, 3}, [1, None, 1], np.ones((3, 1)), True, len, 1j, b"abc")
        ],
        *[{"demands": x} for x in (pd.Series([1, 2, 3]), NAMED.nodes(data=True), NAMED.nodes)],
        *[{"lists": x} for x in (3, {"a": 3}, ["x", "y", "z"], {"a": [1, "x"]}, {"a": FRAME})],
        {"lists": pd.DataFrame({"a": [1, 2], "b": [1, 3], "c": [2, 3]})},
        {"lists": np.eye(3, dtype=int)},
        *[{"colors": x} for x in (True, 2.5, {1: 2}, [None], object())],
        *[{"table": x} for x in (5, {"a": 1}, np.ones(3))],
    ],
)
def test_anything_else_is_an_input_error(arguments):
    with pytest.raises(vecolor.InputError):
        vecolor.color(**{"graph": NAMED, "colors": 3, **arguments})


def test_a_certificate_checks_whatever_the_hash_seed():
    script = """
import sys, networkx as nx, vecolor
class Cell: pass
nested = 1, frozenset([frozenset("de"), "f"])
graph = nx.cycle_graph([frozenset("abc"), nested, Cell(), Cell(), 5])
lists = dict.fromkeys(graph, {"Mon", "Tue", "Wed"})
if sys.argv[1] == "0":
    vecolor.color(graph, lists=lists).certificate.save("c.json")
print(vecolor.check(graph, "c.json", lists=lists).status)
"""
    for seed in "0123":
        command, seeded = [sys.executable, "-c", script, seed], {"PYTHONHASHSEED": seed}
        assert subprocess.check_output(command, env=os.environ | seeded) == b"accepted\n"


def test_a_stored_certificate_with_sets_as_labels_still_checks():
    graph = nx.path_graph([frozenset([8, 1]), frozenset([2, 16]), frozenset([3])])
    assert vecolor.check(graph, SAMPLES / "v1" / "frozensets.certificate.json").status == "accepted"
