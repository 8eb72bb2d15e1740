"""Write list, on-call and extension instances: ``python benchmarks/generate.py FOLDER``."""

import argparse
import json
from itertools import combinations
from math import ceil, isqrt, pi, sqrt
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

SIZES = (50, 100, 200, 500)
MOST_DEMANDS = (5, 30)
BARRED = 0.2
Document = dict[str, Any]
Graph = Any


def hexagonal(order: int, random: Random) -> Graph:
    """Rows of cells, each next to six others."""
    width, graph = isqrt(order), nx.empty_graph(order)
    for cell in range(order):
        row, column = divmod(cell, width)
        graph.nodes[cell]["pos"] = column + row % 2 / 2, round(row * sqrt(3) / 2, 3)
        for r, c in (
            (row, column + 1),
            (row + 1, column - 1 + row % 2),
            (row + 1, column + row % 2),
        ):
            if 0 <= c < width and r * width + c < order:
                graph.add_edge(cell, r * width + c)
    return graph


def geometric(order: int, random: Random) -> Graph:
    """Random points, with about ten neighbors each."""
    side, graph = sqrt(order * pi / 10), nx.empty_graph(order)
    squares: dict[tuple[int, int], list[int]] = {}
    for v in range(order):
        x, y = graph.nodes[v]["pos"] = [round(random.uniform(0, side), 3) for _ in "xy"]
        for dx, dy in ((0, 0), (0, 1), (1, 0), (1, 1)):
            squares.setdefault((int(x) + dx, int(y) + dy), []).append(v)
    for u, v in (pair for near in squares.values() for pair in combinations(near, 2)):
        if sum((a - b) ** 2 for a, b in zip(graph.nodes[u]["pos"], graph.nodes[v]["pos"])) < 1:
            graph.add_edge(u, v)
    return graph


def erdos_renyi(order: int, random: Random) -> Graph:
    return nx.gnm_random_graph(order, 5 * order, seed=random)


FAMILIES = {"hexagonal": hexagonal, "geometric": geometric, "random": erdos_renyi}


def network(graph: Graph, most: int, random: Random) -> Document:
    document = {
        "vertices": list(graph),
        "edges": list(map(list, graph.edges)),
        "demands": {v: random.randint(1, most) for v in graph},
    }
    positions = nx.get_node_attributes(graph, "pos")
    return document | ({"positions": positions} if positions else {})


def with_lists(document: Document, channels: int, random: Random) -> Document:
    """Each vertex has a fifth of the channels barred."""
    kept = channels - round(BARRED * channels)
    lists = {v: sorted(random.sample(range(1, channels + 1), kept)) for v in document["vertices"]}
    return document | {"lists": lists}


def with_growth(document: Document, graph: Graph, random: Random) -> Document:
    """A first-fit plan, heaviest vertices first; then each demand grows, at most to twice."""
    demands, plan = document["demands"], dict[int, list[int]]()
    for v in sorted(graph, key=lambda v: -demands[v] - sum(demands[u] for u in graph[v])):
        taken = {color for u in graph[v] for color in plan.get(u, ())}
        plan[v] = [c for c in range(1, len(taken) + demands[v] + 1) if c not in taken][: demands[v]]
    return document | {
        "precoloring": plan,
        "demands": {v: w + random.randint(0, w) for v, w in demands.items()},
    }


def instances(family: str, order: int, most: int, seed: int) -> dict[str, Document]:
    """Palettes are set by the heaviest clique: near it to color, and below it for on-call."""
    random = Random(f"{family} {order} {most} {seed}")
    graph = FAMILIES[family](order, random)
    base = network(graph, most, random)
    omega = max(sum(base["demands"][v] for v in clique) for clique in nx.find_cliques(graph))
    return {
        "color": with_lists(base, ceil(omega * random.uniform(0.95, 1.1)), random),
        "oncall": with_lists(base, ceil(omega * random.uniform(0.8, 0.95)), random),
        "extend": with_growth(base, graph, random),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    for family in FAMILIES:
        (options.folder / family).mkdir(parents=True, exist_ok=True)
        for order, most in ((order, most) for order in SIZES for most in MOST_DEMANDS):
            for question, document in instances(family, order, most, options.seed).items():
                path = options.folder / family / f"{question}-{order:03}-{most:02}.json"
                path.write_text(json.dumps(document))


if __name__ == "__main__":
    main()
