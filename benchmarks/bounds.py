"""The lower bounds that cliques miss: towers of cones, what looking for them costs, and on-call."""

import json
import tempfile
from collections.abc import Iterator
from math import inf
from pathlib import Path
from random import Random
from time import perf_counter
from typing import Any
from unittest.mock import patch

import generate
import measure
import networkx as nx

import vecolor
from vecolor.arguments.instance import as_instance
from vecolor.solver.board import Board, Steps
from vecolor.solver.cones import towers
from vecolor.solver.problem import Problem
from vecolor.solver.scheduling import crew, engines

Graph = Any


def tower(*depths: int) -> Graph:
    """Generalized Mycielski steps of these depths, from an edge."""
    graph: Graph = nx.path_graph(2)
    for depth in depths:
        ladder: Graph = nx.path_graph(depth + 1)
        ladder.add_edge(0, 0)
        cone: Graph = nx.tensor_product(graph, ladder)
        cone.add_edges_from(("apex", (v, depth)) for v in graph)
        graph = nx.convert_node_labels_to_integers(cone)
    return graph


def inside_a_larger_graph(graph: Graph) -> Graph:
    """Beside a random 6-regular graph of 1,000 vertices, with 50 edges between the two."""
    whole, random = nx.disjoint_union(graph, nx.random_regular_graph(6, 1000, 1)), Random(1)
    order = len(graph)
    whole.add_edges_from((random.randrange(order), order + 20 * v) for v in range(50))
    return whole


def solved(question: str, document: dict[str, Any], limit: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "g.json").write_text(json.dumps(document))
        run = measure.vecolor(question, path, "--time-limit", limit, "--json")
    return f"{run.result['lower']}..{run.result['upper']} in {run.seconds:.1f} s"


class Stopwatch:
    """Stands in for the search for towers, and adds up its time."""

    def __init__(self) -> None:
        self.seconds, self.search = 0.0, towers.towers

    def __call__(self, board: Board, seed: int) -> Steps[None]:
        started = perf_counter()
        for work in self.search(board, seed):
            self.seconds += perf_counter() - started
            yield work
            started = perf_counter()
        self.seconds += perf_counter() - started


def share_of_towers(graph: Graph) -> float:
    """Of 5 s in which the strategies of two children take turns."""
    board = Board(Problem.of(as_instance(graph), "colors"))
    lineup = engines.settings("auto", 2, 0, inf, None).children
    assert lineup
    started = perf_counter()
    with patch.object(towers, "towers", watch := Stopwatch()):
        for shares in lineup(board.problem):
            end = perf_counter() + 2.5
            any(perf_counter() > end for _ in crew.work_on(board, shares, 0, timed=True))
    return watch.seconds / (perf_counter() - started)


def rows() -> Iterator[tuple[str, str]]:
    for name, graph in {
        "Mycielski, 767 vertices": nx.mycielski_graph(10),
        "depths 2, 1, 3, 2": tower(2, 1, 3, 2),
        "depths 4, 4, 4": tower(4, 4, 4),
        "depths 3, 1, 2, 1, in a larger graph": inside_a_larger_graph(tower(3, 1, 2, 1)),
    }.items():
        edges = Random(1).sample(list(graph.edges), len(graph.edges))
        yield name, solved("chromatic", {"edges": edges}, 10)
    for name, graph in {
        "G(200, 0.1)": nx.gnp_random_graph(200, 0.1, 1),
        "G(300, 0.5)": nx.gnp_random_graph(300, 0.5, 1),
        "10-regular, 2,000 vertices": nx.random_regular_graph(10, 2000, 1),
    }.items():
        yield f"no tower, {name}", f"{share_of_towers(graph):.1%} of the time"
    small = [nx.random_regular_graph(4, 40, seed) for seed in range(200)]
    started = perf_counter()
    with patch.object(towers, "towers", watch := Stopwatch()):
        for graph in small:
            vecolor.chromatic_number(graph)
    share = watch.seconds / (perf_counter() - started)
    yield "library calls, 4-regular, 40 vertices", f"{share:.1%} of the time"
    for most in generate.MOST_DEMANDS:
        document = generate.instances("random", 100, most, 0)["oncall"]
        yield f"oncall, 100 vertices, demands up to {most}", solved("oncall", document, 60)


if __name__ == "__main__":
    for row in rows():
        print(*row, sep=": ", flush=True)
