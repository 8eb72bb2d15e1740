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
    seconds = {certified: 0.0, plain: 0.0}
    for graph in graphs:  # in turns, so that a change in the machine's pace meets both
        answers = set()
        for solve in seconds:
            started = perf_counter()
            answers.add(solve(graph))
            seconds[solve] += perf_counter() - started
        if len(answers) > 1:
            raise SystemExit(f"the answers differ on {nx.to_graph6_bytes(graph)!r}")
    for solve, total in seconds.items():
        print(f"{solve.__name__}: {1000 * total / GRAPHS:.1f} ms a graph")
    print(f"ratio {seconds[certified] / seconds[plain]:.2f}")
