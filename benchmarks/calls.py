"""A loop of certified library calls on small random graphs, beside a plain PySAT loop."""

from itertools import count
from random import Random
from time import perf_counter
from typing import Any

import networkx as nx
from pysat.solvers import Cadical195

import vecolor

GRAPHS = 200


def dsatur(graph: Any) -> int:
    near = {v: list(graph[v]) for v in graph}
    waiting, used = {v: set[int]() for v in graph}, 0
    while waiting:
        v = max(waiting, key=lambda u: (len(waiting[u]), len(near[u])))
        taken = waiting.pop(v)
        color = next(c for c in count(1) if c not in taken)
        used = max(used, color)
        for u in waiting.keys() & near[v]:
            waiting[u].add(color)
    return used


def plain(graph: Any) -> int:
    """A greedy clique, which is fixed; DSATUR; then CaDiCaL upward. It gives no proof."""
    clique: list[int] = []
    for v in sorted(graph, key=graph.degree, reverse=True):
        clique += [v] * all(u in graph[v] for u in clique)
    upper = dsatur(graph)
    for k in count(len(clique)):
        if k == upper:
            break
        clauses = [[v * k + c for c in range(1, k + 1)] for v in graph]
        clauses += [[-u * k - c, -v * k - c] for u, v in graph.edges for c in range(1, k + 1)]
        clauses += [[v * k + c] for c, v in enumerate(clique, 1)]
        with Cadical195(bootstrap_with=clauses) as solver:
            if solver.solve():
                break
    return k


def certified(graph: Any) -> int | None:
    return vecolor.chromatic_number(graph).value


if __name__ == "__main__":
    random = Random(1)
    graphs = [
        nx.gnp_random_graph(random.randint(16, 40), random.uniform(0.3, 0.7), seed)
        for seed in range(GRAPHS)
    ]
    seconds, answers = [], []
    for solve in certified, plain:
        started = perf_counter()
        answers.append(list(map(solve, graphs)))
        seconds.append(perf_counter() - started)
        print(f"{solve.__name__}: {1000 * seconds[-1] / GRAPHS:.1f} ms a graph")
    if answers[0] != answers[1]:
        raise SystemExit("the answers differ")
    print(f"ratio {seconds[0] / seconds[1]:.2f}")
