"""A file past the limit on edges is refused before it is parsed, and one within it is not."""

import json

import networkx as nx
import pytest

import vecolor
from helpers import ROOT, heard, write
from vecolor.formats import limits
from vecolor.formats.records import FORMATS
from vecolor.formats.records import ROWS as ROWS_OF_TEXT
from vecolor.runtime import process

GRAPH = nx.complete_graph(300)
ROWS = "".join(f"{u + 1} {v + 1}\n" for u, v in GRAPH.edges)
MATRIX = nx.to_numpy_array(GRAPH, dtype=int).tolist()
TRIANGLE = b"".join(
    int(("1" * i).ljust(i // 8 * 8 + 8, "0"), 2).to_bytes(i // 8 + 1) for i in GRAPH
)
FILES = {
    "g.txt": lambda: "# a comment\n" * 999 + ROWS,
    "g.adjlist": lambda: "\n".join(nx.generate_adjlist(GRAPH)),
    "matrix.csv": lambda: "\n".join(",".join(map(str, row)) for row in MATRIX),
    "g.col": lambda: "p edge 300 1\n" + "".join(f"e {row}\n" for row in ROWS.splitlines()),
    "g.col.b": lambda: b"13\np edge 300 1\n" + TRIANGLE,
    "g.g6": lambda: nx.to_graph6_bytes(GRAPH),
    "g.s6": lambda: nx.to_sparse6_bytes(GRAPH),
    "g.json": lambda: {"edges": list(GRAPH.edges), "lists": {0: [[1, 2]] * 9999}},
    "links.json": lambda: nx.node_link_data(GRAPH, edges="links"),
    "lists.json": lambda: {v: list(range(v)) for v in GRAPH},
    "matrix.json": lambda: json.dumps(MATRIX),
    "g.graphml": lambda: "".join(nx.generate_graphml(GRAPH)),
    "g.gexf": lambda: "".join(nx.generate_gexf(GRAPH)),
    "g.gml": lambda: "\n".join(nx.generate_gml(GRAPH)),
    "g.net": lambda: "*Vertices 300\n*Edges\n" + ROWS,
    "g.dot": lambda: "graph {" + ROWS.replace(" ", " -- ") + "}",
}


def forbid_parsing(monkeypatch):
    readers, honest = {kind.reader for kind in [*FORMATS.values(), ROWS_OF_TEXT]}, process.load
    monkeypatch.setattr(process, "load", lambda x: None if x in readers else honest(x))


@pytest.mark.parametrize("name", FILES)
def test_the_limit_on_edges(name, monkeypatch):
    write(name, FILES[name]())
    monkeypatch.setattr(limits, "MAX_EDGES", len(GRAPH.edges))
    assert len(heard(vecolor.read, name)[0].edges) == len(GRAPH.edges)
    monkeypatch.setattr(limits, "MAX_EDGES", 40_000)
    forbid_parsing(monkeypatch)
    with pytest.raises(vecolor.LimitError, match="40,000 edges"):
        vecolor.read(name)


def test_a_small_packed_file_with_too_many_edges(monkeypatch):
    forbid_parsing(monkeypatch)
    with pytest.raises(vecolor.LimitError, match="20,000,000 edges"):
        vecolor.read(ROOT / "tests" / "faults" / "too_many_edges.g6.gz")
