"""First-fit colorings on ranges, whose cost does not depend on the size of the demands."""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from random import Random

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.board import Board, Steps
from vecolor.solver.problem import Problem


def fill(problem: Problem, plan: list[Ranges], order: Iterable[int]) -> list[Ranges]:
    """Give each vertex in turn its lowest free colors, up to its demand. Changes `plan`."""
    for v in order:
        missing = problem.demands[v] - ranges.size(plan[v])
        if missing:
            taken = [pair for u in problem.neighbors[v] for pair in plan[u]]
            free = ranges.subtract(problem.lists[v], ranges.merge([*taken, *plan[v]]))
            added = ranges.lowest(free, missing)
            plan[v] = ranges.merge(plan[v] + added) if plan[v] else added
    return plan


def smallest_last(problem: Problem) -> list[int]:
    """An order in which each vertex comes after neighbors of small total demand."""
    demands = problem.demands
    room = [0] * problem.order if problem.uniform else list(map(ranges.size, problem.lists))
    load = [
        demands[v] + sum([demands[u] for u in around]) - room[v]
        for v, around in enumerate(problem.neighbors)
    ]
    heap = [(value, v) for v, value in enumerate(load)]
    heapify(heap)
    removed: dict[int, None] = {}
    while len(removed) < problem.order:
        _, v = heappop(heap)
        if v not in removed:
            removed[v] = None
            for u in problem.neighbors[v]:
                if u not in removed:
                    load[u] -= demands[v]
                    heappush(heap, (load[u], u))
    return list(reversed(removed))


def first_fit(board: Board, seed: int, rounds: int = 60) -> Steps[None]:
    """Color greedily, again and again, moving forward the vertices that came off worst."""
    problem, random = board.problem, Random(seed)
    order = smallest_last(problem)
    arcs = sum(map(len, problem.neighbors))
    for _ in range(rounds):
        plan: list[Ranges] = [()] * problem.order
        for start in range(0, problem.order, 500):
            fill(problem, plan, order[start : start + 500])
            yield 0.0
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
