"""A graph that is 3-choosable and not (6:2)-choosable, with both halves certified.

docs/not-scaling.md explains it. Run ``python examples/not_scaling.py [FOLDER]`` to keep the files.
"""

import json
import sys
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from pathlib import Path

import networkx as nx

import vecolor
from vecolor.core.document import to_document

Lists = dict[int, list[int]]
PRISM = [(0, 2), (2, 4), (0, 4), (1, 3), (3, 5), (1, 5), (0, 3), (1, 4), (2, 5)]
PRISM_LISTS = ["ABCDEF", "ABCDEF", "ABCD", "BCDF", "BCDE", "ABCD"]
HOST = [
    *[(0, 1), (1, 2), (2, 3)],
    *product(range(4), range(4, 8)),
    *[(0, 8), (1, 8), (8, 9), (0, 9), (2, 9), (7, 9), (2, 10), (3, 10)],
]
HOST_LISTS = {
    0: [1, 2, 3, 6, 7, 9],
    1: [1, 2, 3, 6, 7, 9],
    2: [1, 3, 4, 5, 8, 9],
    3: [1, 3, 4, 5, 8, 9],
    4: [1, 3, 6, 7, 8, 9],
    5: [1, 2, 3, 7, 8, 9],
    6: [1, 3, 4, 5, 7, 9],
    7: [2, 3, 4, 5, 6, 8],
    8: [1, 2, 3, 4, 6, 9],
    9: [1, 3, 4, 7, 8, 9],
    10: [1, 3, 4, 5, 9, 10],
}
UNAVOIDABLE = [(8, (3, 4)), (10, (4, 10)), (10, (5, 10))]
"""Each coloring of the host gives one of these vertices that pair."""


def with_prisms(
    host: "nx.Graph[int]", host_lists: Lists, barred: Iterable[tuple[int, Sequence[int]]]
) -> "tuple[nx.Graph[int], Lists]":
    """Each prism keeps one vertex of the host from taking one pair of colors."""
    graph, lists = host.copy(), dict(host_lists)
    fresh = {letter: max(map(max, lists.values())) + i for i, letter in enumerate("ABCDEF", 1)}
    for root, pair in barred:
        first = len(graph)
        graph.add_nodes_from(range(first, first + 6))
        graph.add_edges_from((first + u, first + v) for u, v in PRISM)
        for v, letters in enumerate(PRISM_LISTS, first):
            lists[v] = [fresh[letter] for letter in letters]
            if len(letters) == 4:
                lists[v] += pair
                graph.add_edge(root, v)
    return graph, lists


def build() -> "tuple[nx.Graph[int], Lists]":
    """The graph, and lists of six colors that cannot give each vertex two."""
    host: nx.Graph[int] = nx.empty_graph(len(HOST_LISTS))
    host.add_edges_from(HOST)
    return with_prisms(host, HOST_LISTS, UNAVOIDABLE)


def build_on_one_vertex() -> "tuple[nx.Graph[int], Lists]":
    """Larger, and simpler: a prism for each of the 15 pairs of one vertex."""
    colors = [1, 2, 3, 4, 5, 6]
    pairs = [(0, pair) for pair in combinations(colors, 2)]
    return with_prisms(nx.empty_graph(1), {0: colors}, pairs)


def certify(graph: "nx.Graph[int]", lists: Lists, folder: Path | None) -> None:
    three, six = vecolor.choosable(graph, 3), vecolor.color(graph, 2, lists)
    if (three.status, six.status) != ("choosable", "uncolorable"):
        sys.exit(f"no counterexample: {three.status}, and {six.status} from the lists")
    sizes = {len(set(own)) for own in lists.values()}
    print(f"{graph}: {three.claim}; with demand 2 and lists of sizes {sizes}, {six.claim}")
    answers: dict[str, vecolor.Answer | vecolor.Choice] = {"three": three, "six": six}
    for name, answer in answers.items() if folder else ():
        stem = f"{folder}/{len(graph)}.{name}"
        Path(f"{stem}.json").write_text(json.dumps(to_document(answer.instance)))
        answer.certificate.save(f"{stem}.cert.json")


if __name__ == "__main__":
    target = Path(sys.argv[1]) if sys.argv[1:] else None
    if target:
        target.mkdir(exist_ok=True)
    certify(*build_on_one_vertex(), target)
    certify(*build(), target)
