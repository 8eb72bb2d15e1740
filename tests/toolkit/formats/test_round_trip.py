"""Random graphs, written in every format by other programs where they can, read back the same."""

import json
from pathlib import Path
from random import Random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

import vecolor
from helpers import heard


def text(make):
    return lambda graph, path: Path(path).write_text(make(graph))


def lines(form):
    return text(lambda graph: "".join(form.format(u, v) + "\n" for u, v in graph.edges))


def counted(graph):
    return f"{len(graph)} {len(graph.edges)}\n" + "".join(f"{u} {v}\n" for u, v in graph.edges)


def sorted_csv(graph):
    return "\n".join(sorted(edge_frame(graph).to_csv(index=False).splitlines()))


def edge_frame(graph):
    return nx.to_pandas_edgelist(graph)


def matrix_frame(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def neighbor_frame(graph):
    return pd.DataFrame({"node": list(graph), "neighbors": [list(graph[v]) for v in graph]})


def market(symmetry, dense=False):
    def write(graph, path):
        matrix = nx.to_scipy_sparse_array(graph)
        scipy.io.mmwrite(path, matrix.toarray() if dense else matrix, symmetry=symmetry)

    return write


def with_igraph(method):
    return lambda graph, path: getattr(igraph.Graph(len(graph), list(graph.edges)), method)(path)


def dimacs(graph):
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges)
    return f"p edge {len(graph)} {len(graph.edges)}\n{edges}"


def house_of_graphs(graph):
    return "".join(f"{v + 1}: {' '.join(str(u + 1) for u in graph[v])}\n" for v in graph)


ONLY_EDGES = {
    "nx.edgelist": nx.write_edgelist,
    "nx.csv": lambda graph, path: nx.write_edgelist(graph, path, delimiter=",", data=False),
    "pandas.csv": lambda graph, path: edge_frame(graph).to_csv(path),
    "pandas.tsv": lambda graph, path: edge_frame(graph).to_csv(path, sep="\t", index=False),
    "unnamed.csv": lambda graph, path: pd.DataFrame(list(graph.edges)).to_csv(path),
    "sorted.csv": text(sorted_csv),
    "edges.xlsx": lambda graph, path: edge_frame(graph).to_excel(path),
    "records.json": lambda graph, path: edge_frame(graph).to_json(path, orient="records"),
    "pairs.json": text(lambda graph: json.dumps(list(graph.edges))),
    "python.txt": text(lambda graph: str(list(graph.edges))),
    "tuples.txt": lines("({}, {})"),
    "braces.txt": lines("{{{},{}}}"),
    "dashes.txt": lines("{} -- {}"),
}
ANY_LABELS = {
    "nx.adjlist": nx.write_adjlist,
    "nx.graphml": nx.write_graphml,
    "nx.gexf": nx.write_gexf,
    "nx.gml": nx.write_gml,
    "nx.net": nx.write_pajek,
    "nx.dot": nx.nx_pydot.write_dot,
    "links.json": text(lambda graph: json.dumps(nx.node_link_data(graph, edges="links"))),
    "edges.json": text(lambda graph: json.dumps(nx.node_link_data(graph, edges="edges"))),
    "lists.json": text(lambda graph: json.dumps(nx.to_dict_of_lists(graph))),
    "dicts.json": text(lambda graph: json.dumps(nx.to_dict_of_dicts(graph))),
    "matrix.csv": lambda graph, path: matrix_frame(graph).to_csv(path),
    "matrix.txt": text(lambda graph: matrix_frame(graph).to_string()),
    "matrix.xlsx": lambda graph, path: matrix_frame(graph).to_excel(path),
    "neighbors.csv": lambda graph, path: neighbor_frame(graph).to_csv(path, index=False),
}
FROM_ZERO = {
    "nx.g6": nx.write_graph6,
    "nx.s6": nx.write_sparse6,
    "counted.txt": text(counted),
    "numpy.txt": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "graphs.mat": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph), fmt="%d"),
    "matrix.json": text(lambda graph: json.dumps(nx.to_numpy_array(graph, dtype=int).tolist())),
    "igraph.gml": with_igraph("write_gml"),
    "igraph.dot": with_igraph("write_dot"),
}
FROM_ONE = {
    "plain.col": text(dimacs),
    "graphs.lst": text(house_of_graphs),
    "symmetric.mtx": market("symmetric"),
    "general.mtx": market("general"),
    "array.mtx": market("symmetric", dense=True),
    "igraph.net": with_igraph("write_pajek"),
}
WRITERS = ONLY_EDGES | ANY_LABELS | FROM_ZERO | FROM_ONE


def random_graph(name, seed):
    """The graph to write, and the one to expect."""
    random = Random(f"{name} {seed}")
    graph = nx.gnp_random_graph(random.randint(3, 12), random.uniform(0.1, 0.9), seed=seed)
    graph.add_edge(0, 1)
    if name in FROM_ONE:
        return graph, nx.relabel_nodes(graph, lambda v: v + 1)
    if name not in FROM_ZERO:
        labels = random.choice(
            [range(12), range(1, 13), "abcdefghijkl", [f"Zoë{n}" for n in range(12)]]
        )
        graph = nx.relabel_nodes(graph, dict(enumerate(random.sample(labels, 12))))
    return graph, nx.Graph(graph.edges) if name in ONLY_EDGES else graph


@pytest.mark.parametrize("name", WRITERS)
def test_a_random_graph_reads_back(name):
    for seed in range(25):
        graph, expected = random_graph(name, seed)
        WRITERS[name](graph, name)
        found, said = heard(vecolor.read, name)
        same = nx.utils.graphs_equal(
            nx.Graph(nx.to_dict_of_lists(nx.relabel_nodes(found.graph, str))),
            nx.Graph(nx.to_dict_of_lists(nx.relabel_nodes(expected, str))),
        )
        assert same, (seed, said, Path(name).read_bytes())


@pytest.mark.parametrize("name", ["nx.graphml", "nx.gexf", "nx.gml", "nx.dot", "links.json"])
def test_demands_and_lists_travel_with_the_nodes(name):
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 2, "b": 3, "c": 1}, "demand")
    graph.nodes["a"]["list"] = "1-4 9"
    WRITERS[name](graph, name)
    found = vecolor.read(name)
    assert (found.demands, found.lists) == ((2, 3, 1), (((1, 4), (9, 9)), None, None))


@pytest.mark.parametrize(
    "name", ["nx.graphml", "nx.gexf", "nx.gml", "nx.net", "nx.dot", "links.json"]
)
def test_arcs_and_loops_need_their_flags(name):
    WRITERS[name](nx.DiGraph(["ab", "ba", "bc"]), name)
    with pytest.raises(vecolor.InputError, match=r"directed.*--undirected"):
        vecolor.read(name)
    assert heard(vecolor.read, name, undirected=True)[0].edges == ((0, 1), (1, 2))
    WRITERS[name](nx.Graph(["ab", "bb"]), name)
    with pytest.raises(vecolor.InputError, match=r"'b' has a self-loop.*--drop-loops"):
        vecolor.read(name)
    found, said = heard(vecolor.read, name, drop_loops=True)
    assert (found.edges, "vertex 'b'" in said) == (((0, 1),), True)


@pytest.mark.parametrize(
    "name",
    [
        "nx.graphml",
        "nx.gexf",
        "nx.gml",
        "nx.net",
        "nx.dot",
        "links.json",
        "general.mtx",
        "edges.xlsx",
    ],
)
def test_a_format_is_known_without_its_name(name):
    WRITERS[name](nx.path_graph(3), name)
    assert heard(vecolor.read, Path(name).rename("nameless"))[0].edges == ((0, 1), (1, 2))
