"""First-fit colorings on ranges, whose cost does not depend on the size of the demands."""

from collections.abc import Iterable
from random import Random

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.board import Board, Steps
from vecolor.solver.heuristics import greedy_kernel
from vecolor.solver.problem import Problem


def fill(problem: Problem, plan: list[Ranges], order: Iterable[int]) -> list[Ranges]:
    """Give each vertex in turn its lowest free colors, up to its demand. Changes `plan`."""
    graph = problem.neighbors
    greedy_kernel.fill(graph.start, graph.near, problem.demands, problem.lists, plan, order)
    return plan


def first_fit(board: Board, seed: int, rounds: int = 60) -> Steps[None]:
    """Color greedily, again and again, moving forward the vertices that came off worst."""
    problem, random = board.problem, Random(seed)
    order = list(problem.smallest_last)
    arcs = len(problem.neighbors.near)
    for _ in range(rounds):
        plan = fill(problem, [()] * problem.order, order)
        board.offer(plan)
        yield 3e-7 * arcs * (1 + sum(map(len, plan)) / (1 + problem.order))
        top = board.lower if problem.goal == "colors" else ranges.highest(problem.lists)
        rank = {
            v: place * random.random()
            if ranges.size(ranges.up_to(plan[v], top)) < problem.demands[v]
            else place
            for place, v in enumerate(order)
        }
        order.sort(key=rank.__getitem__)
