"""Every nearest permissible weight, each with a coloring in the certificate."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, product
from math import comb, prod

from vecolor.core import bits, independent, ranges, vectors
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.runtime import stops
from vecolor.runtime.errors import LimitError
from vecolor.runtime.limits import Budget
from vecolor.solver.problem import Plan, Problem
from vecolor.solver.reductions.reduction import Reduction
from vecolor.solver.referee.certify import Outcome, coloring_document, rejection_is_a_bug
from vecolor.solver.referee.given_lists import OnCall
from vecolor.solver.referee.loading import checker_of
from vecolor.solver.scheduling.search import GRACE
from vecolor.solver.scheduling.settings import Settings

WHAT = "The list of on-call solutions"
ITEMS_PER_SOLVE = 200
Trail = tuple[int, frozenset[int], "Trail"] | None
"""A color, its class, and the classes before it."""


def with_all_solutions(
    instance: Instance, outcome: Outcome, settings: Settings, limit: int
) -> Outcome:
    """If this is stopped, the optimum stands, and `stopped` says why no list came."""

    def add_the_list() -> None:
        nonlocal outcome
        plans = _plans(instance, settings, limit) if outcome.lower else [outcome.coloring or []]
        found = {tuple(map(ranges.size, plan)): plan for plan in plans}
        colorings = [coloring_document(instance, found[key]) for key in sorted(found)]
        certificate = {**outcome.certificate, "solutions": colorings}
        with rejection_is_a_bug("the answer"):
            checker_of(instance).check(certificate)
        outcome = replace(outcome, certificate=certificate, solutions=tuple(sorted(found)))

    stop = stops.attempt(add_the_list, settings.deadline + GRACE, sturdy=True)
    return replace(outcome, stopped=stop)


def _plans(instance: Instance, settings: Settings, limit: int) -> list[Plan]:
    """A peeled vertex is always served in full, and the pieces vary independently."""
    problem = Problem.of(instance, "calls")
    reduction, choices = Reduction(problem, 0), []
    for vertices in reduction.pieces:
        piece = problem.restrict(vertices)
        try:
            choices.append(_by_theorem(piece, Budget(WHAT, limit, settings.tick)))
        except LimitError:
            choices.append(list(_by_trial(piece, settings, limit)))
    count = prod(map(len, choices))
    Budget(WHAT, limit).spend(count * (instance.order + len(instance.edges)), holding=count)
    return [
        [ranges.merge(a + b) for a, b in zip(instance.precoloring, reduction.restore(plans))]
        for plans in product(*choices)
    ]


def _by_theorem(problem: Problem, budget: Budget) -> list[Plan]:
    """Theorem 10, with the minimum taken after each color so that the sets stay small."""
    reached: dict[Vector, Trail] = {(0,) * problem.order: None}
    for group in problem.groups:
        steps, members = {}, bits.unpack(group.members)
        for chosen in independent.maximal_independent_sets(problem.neighbors, members):
            steps[chosen] = vectors.indicator(chosen, problem.order)
            budget.spend(5 * problem.order, holding=len(steps))
        for color in ranges.expand(group.colors):
            budget.spend(len(reached) * len(steps) * (10 + 2 * problem.order), len(reached))
            reached = {
                vectors.minimum(problem.demands, vectors.plus(weight, step)): (color, chosen, trail)
                for weight, trail in reached.items()
                for chosen, step in steps.items()
            }
    most = max(map(vectors.norm, reached))
    return [_follow(trail, w) for w, trail in reached.items() if vectors.norm(w) == most]


def _follow(trail: Trail, weight: Vector) -> Plan:
    colors: list[list[int]] = [[] for _ in weight]
    while trail:
        color, chosen, trail = trail
        for v in chosen:
            colors[v].append(color)
    return [ranges.of(own[:count]) for own, count in zip(colors, weight)]


def _by_trial(problem: Problem, settings: Settings, limit: int) -> Iterator[Plan]:
    """For few rejected calls: ask the solver about each way to place them."""
    edges = problem.neighbors.edges()
    lists: tuple[Ranges | None, ...] = problem.lists
    instance = replace(Instance.plain(problem.order, edges), demands=problem.demands, lists=lists)
    settings = replace(settings, progress=None)
    best = OnCall.solve(instance, settings).decided()
    ways = comb(problem.order + best.lower - 1, min(best.lower, problem.order - 1))
    Budget(WHAT, limit).spend(0, holding=ways * ITEMS_PER_SOLVE)
    for rejected in combinations_with_replacement(range(problem.order), best.lower):
        demands = tuple(w - rejected.count(v) for v, w in enumerate(problem.demands))
        if min(demands) >= 0:
            trial = OnCall.solve(replace(instance, demands=demands), settings).decided()
            if trial.upper == 0 and trial.coloring:
                yield trial.coloring
