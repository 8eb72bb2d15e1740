"""A graph that is 3-choosable and not (6:2)-choosable, with both halves certified."""

from itertools import combinations

import networkx as nx

import vecolor

PRISM = [(0, 2), (2, 4), (0, 4), (1, 3), (3, 5), (1, 5), (0, 3), (1, 4), (2, 5)]
BAD_LISTS = [range(1, 7), range(1, 7), (1, 2, 3, 4), (2, 3, 4, 6), (2, 3, 4, 5), (1, 2, 3, 4)]


def build() -> "tuple[nx.Graph[int], dict[int, list[int]]]":
    """The graph, and lists of six colors that cannot give each vertex two."""
    graph: nx.Graph[int] = nx.empty_graph(1)
    lists = {0: list(range(7, 13))}
    for pair in combinations(lists[0], 2):
        first = len(graph)
        graph.add_nodes_from(range(first, first + 6))
        graph.add_edges_from((first + u, first + v) for u, v in PRISM)
        for v, own in enumerate(BAD_LISTS, first):
            lists[v] = [*own, *pair][:6]
            if len(own) < 6:
                graph.add_edge(0, v)
    return graph, lists


if __name__ == "__main__":
    graph, lists = build()
    print(graph)
    print(vecolor.choosable(graph, 3).claim)
    print(vecolor.color(graph, 2, lists).claim)
