"""What a weighting y proves: a permissible u has y·u at most the sum of α_x over the colors."""

from collections.abc import Sequence

from vecolor.core import ranges
from vecolor.core.document import Json
from vecolor.solver.board import Bound, Part
from vecolor.solver.problem import Problem


def worth(weights: Sequence[int], demands: Sequence[int]) -> int:
    """y·w."""
    return sum([y * w for y, w in zip(weights, demands)])


def allowance(weights: Sequence[int], demands: Sequence[int], spare: int) -> int:
    """The most that `spare` rejected calls can weigh."""
    total = 0
    for y, w in sorted(zip(weights, demands), reverse=True) if spare else ():
        total += y * min(w, spare)
        spare -= min(w, spare)
    return total


def fewest_rejected(weights: Sequence[int], demands: Sequence[int], supply: int) -> int:
    """How many calls must go before the others weigh at most `supply`."""
    excess, rejected = worth(weights, demands) - supply, 0
    for y, w in sorted(zip(weights, demands), reverse=True):
        if excess > 0:
            calls = min(w, -(-excess // y))
            rejected, excess = rejected + calls, excess - y * calls
    return rejected


def fewest_colors(problem: Problem, weights: Sequence[int], alphas: Sequence[int]) -> int:
    """The smallest palette whose colors can carry y·w; past the last color if none can."""
    owed, high = worth(weights, problem.demands), 0
    spans = [(span, alpha) for g, alpha in zip(problem.groups, alphas) for span in g.colors]
    if not owed:
        return 0
    for (low, high), alpha in sorted(spans):
        if alpha * (high - low + 1) >= owed:
            return low - 1 - (-owed // alpha)
        owed -= alpha * (high - low + 1)
    return high + 1


def value(problem: Problem, weights: Sequence[int], alphas: Sequence[int]) -> int:
    """The lower bound on the cost, given a bound on the independent sets of each group."""
    if problem.goal == "colors":
        return fewest_colors(problem, weights, alphas)
    supply = sum(group.count * alpha for group, alpha in zip(problem.groups, alphas))
    rejected = fewest_rejected(weights, problem.demands, supply)
    return rejected if problem.goal == "calls" else min(rejected, 1)


def proof(weights: Sequence[int], trees: Sequence[Json | None]) -> Json:
    return {"rule": "weighting", "weights": list(weights), "trees": list(trees)}


def bound(problem: Problem, lower: int, argument: Json) -> Bound:
    """The bound `lower` from an argument about all the problem's vertices."""
    rejected = lower if problem.goal == "calls" else 1
    return Bound(lower, [Part(range(problem.order), rejected, argument)])


def by_cliques(problem: Problem, cliques: Sequence[tuple[int, Sequence[int]]]) -> Bound:
    """The bound from (price, clique) pairs: y adds up the prices, and one cover serves all."""
    support = sorted({v for _, clique in cliques for v in clique})
    place = {v: index for index, v in enumerate(support)}
    part = problem.restrict(support)
    cover = [[price, *[place[v] for v in clique]] for price, clique in cliques]
    weights = [0] * len(support)
    supply = 0
    for price, *clique in cover:
        supply += price * ranges.size(ranges.merge(p for v in clique for p in part.lists[v]))
        for v in clique:
            weights[v] += price
    if problem.goal == "colors":
        masks = [(price, sum(1 << v for v in clique)) for price, *clique in cover]
        alphas = [sum(price for price, mask in masks if mask & g.members) for g in part.groups]
        lower = max(fewest_colors(part, weights, alphas), 1)
    else:
        lower = fewest_rejected(weights, part.demands, supply)
        lower = lower if problem.goal == "calls" else min(lower, 1)
    argument = {"rule": "weighting", "weights": weights, "tree": {"cliques": cover}}
    return bound(part, lower, argument).lifted(support)
