"""Lower bounds from heavy cliques."""

from collections.abc import Callable, Sequence
from random import Random

from vecolor.core import ranges
from vecolor.solver import kernels, weighting
from vecolor.solver.board import Board, Steps
from vecolor.solver.cliques.greedy_kernel import GreedyCliques
from vecolor.solver.heuristics.heavy_sets import HeavySets
from vecolor.solver.problem import Problem

SLICE, STEP_WORK = 100_000, 1.5e-8


def heavy_cliques(problem: Problem, take: Callable[[list[int]], None]) -> Steps[None]:
    """Pass ever heavier cliques to `take`: greedily from each vertex, the likeliest first."""
    weights = kernels.scaled(problem.demands, max(problem.demands, default=0))
    cliques = GreedyCliques(problem.neighbors.start, problem.neighbors.near, weights)
    while not cliques.is_done():
        if clique := cliques.search(SLICE):
            take(clique)
        yield STEP_WORK * cliques.work
        cliques.work = 0


def claim(board: Board, clique: Sequence[int]) -> None:
    board.prove(weighting.by_cliques(board.problem, [(1, clique)]))


def greedy_cliques(board: Board, seed: int) -> Steps[None]:
    """The first lower bound. With lists, one vertex alone may need a larger palette."""
    problem = board.problem
    if problem.goal == "colors" and not problem.uniform:
        needs = [
            ranges.highest([ranges.lowest(*own)]) for own in zip(problem.lists, problem.demands)
        ]
        if any(needs):
            claim(board, [needs.index(max(needs))])
    return heavy_cliques(board.problem, lambda clique: claim(board, clique))


def tabu_cliques(board: Board, seed: int) -> Steps[None]:
    """Look for a heavier clique, as an independent set of the complement of a neighborhood."""
    problem, random = board.problem, Random(seed)
    largest = max(problem.demands)
    whole = problem.order <= 500
    roots = sorted(range(problem.order), key=lambda v: -len(problem.neighbors[v]))
    best = 0
    for root in roots[:1] if whole else roots:
        vertices = list(range(problem.order)) if whole else [root, *problem.neighbors[root]]
        weights = kernels.scaled([problem.demands[v] for v in vertices], largest)
        if sum(weights) <= best or len(vertices) > 2000:
            continue
        pool = list(range(len(vertices)))
        search = HeavySets(problem.neighbors.induced(vertices).complement())
        yield 1e-7 * len(pool) ** 2
        for _ in range(12 if whole else 1):
            random.shuffle(pool)
            moves = len(pool) * (20 if whole else 8)
            for found in search.search(pool, weights, best, moves, random.getrandbits(30), 1):
                best = sum(weights[v] for v in found)
                claim(board, [vertices[v] for v in found])
            yield search.work
            search.work = 0.0
