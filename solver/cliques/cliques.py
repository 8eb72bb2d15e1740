"""Lower bounds from cliques that need more colors than their lists hold."""

from array import array
from collections.abc import Callable, Collection, Sequence
from random import Random

from vecolor.core import bits, ranges
from vecolor.solver import weighting
from vecolor.solver.board import Board, Bound, Steps
from vecolor.solver.heuristics.heavy_sets import HeavySets
from vecolor.solver.problem import Problem

MAX_OVERLOADED = 30_000


def heavy_cliques(problem: Problem, take: Callable[[list[int]], None]) -> Steps[None]:
    """Pass ever heavier cliques to `take`: greedily from each vertex, the likeliest first."""
    demands, around = problem.demands, problem.neighbor_sets
    load = [w + sum([demands[u] for u in near]) for w, near in zip(demands, problem.neighbors)]
    best, unit = 0, set(demands) == {1}

    def weight(vertices: Collection[int]) -> int:
        return len(vertices) if unit else sum([demands[u] for u in vertices])

    for root in sorted(range(problem.order), key=lambda v: -load[v]):
        if load[root] <= best:
            return
        clique, total, free, steps = [root], demands[root], around[root], 0
        while free and total + weight(free) > best:
            if len(free) > 24:
                v = max(free, key=lambda u: load[u] * demands[u])
                steps += 3 * len(free)
            else:
                v = max(free, key=lambda u: demands[u] + weight(free & around[u]))
                steps += len(free) * (8 + len(free))
            clique.append(v)
            total, free = total + demands[v], free & around[v]
        if total > best:
            best = total
            take(clique)
        yield 6e-8 * steps + 3e-6


def _claim(board: Board, clique: Sequence[int]) -> None:
    board.prove(weighting.by_cliques(board.problem, [(1, clique)]))


def greedy_cliques(board: Board, seed: int) -> Steps[None]:
    """The first lower bound. With lists, one vertex alone may need a larger palette."""
    problem = board.problem
    if problem.goal == "colors" and not problem.uniform:
        needs = [
            ranges.highest([ranges.lowest(*own)]) for own in zip(problem.lists, problem.demands)
        ]
        if any(needs):
            _claim(board, [needs.index(max(needs))])
    return heavy_cliques(board.problem, lambda clique: _claim(board, clique))


def tabu_cliques(board: Board, seed: int) -> Steps[None]:
    """Look for a heavier clique, as an independent set of the complement of a neighborhood."""
    problem, random = board.problem, Random(seed)
    shift = max(0, max(problem.demands).bit_length() - 40)
    whole = problem.order <= 500
    roots = sorted(range(problem.order), key=lambda v: -len(problem.neighbors[v]))
    best = 0
    for root in roots[:1] if whole else roots:
        vertices = list(range(problem.order)) if whole else [root, *problem.neighbors[root]]
        weights = array("q", [problem.demands[v] >> shift for v in vertices])
        if sum(weights) <= best or len(vertices) > 2000:
            continue
        near, pool = problem.restrict(vertices).neighbor_sets, list(range(len(vertices)))
        search = HeavySets([sorted(set(pool) - near[v] - {v}) for v in pool])
        yield 1e-7 * len(pool) ** 2
        for _ in range(12 if whole else 1):
            random.shuffle(pool)
            moves = len(pool) * (20 if whole else 8)
            for found in search.search(pool, weights, best, moves, random.getrandbits(30), 1):
                best = sum(weights[v] for v in found)
                _claim(board, [vertices[v] for v in found])
            yield search.work
            search.work = 0.0


def _overloaded(problem: Problem) -> Steps[list[tuple[int, list[int]]]]:
    """(calls in excess, clique) for the cliques that need more colors than their lists hold."""
    groups, demands = problem.groups, problem.demands
    expanded = sum(group.count for group in groups) <= 4096  # then one bit a color, else a group
    holds, width = [0] * problem.order, 0
    for group in groups:
        span = group.count if expanded else 1
        for v in bits.unpack(group.members):
            holds[v] |= (1 << span) - 1 << width
        width += span

    def size(mask: int) -> int:
        return mask.bit_count() if expanded else sum(groups[g].count for g in bits.unpack(mask))

    later = [{u for u in near if u > v} for v, near in enumerate(problem.neighbors)]
    found: list[tuple[int, list[int]]] = []
    for root in range(problem.order):
        stack = [([root], demands[root], holds[root], later[root], 0)]
        steps = 0
        while stack and steps < 20_000 and len(found) < MAX_OVERLOADED:
            clique, total, held, free, before = stack.pop()
            excess, steps = total - size(held), steps + 1
            if excess > before:
                found.append((excess, clique))
            if excess + sum([demands[u] for u in free]) > 0:
                stack += [
                    (
                        [*clique, u],
                        total + demands[u],
                        held | holds[u],
                        free & later[u],
                        max(excess, 0),
                    )
                    for u in free
                ]
        yield 2e-6 * steps
    return found


def overloaded_cliques(board: Board, seed: int) -> Steps[None]:
    """Hall's condition on every clique. Overloads that share no call add up."""
    problem = board.problem
    if problem.uniform and problem.goal != "calls":
        return
    found = yield from _overloaded(problem.decision(board.lower)[0])
    found.sort(key=lambda entry: (-entry[0], len(entry[1])))
    if problem.goal != "calls":
        for _, clique in found[:200]:
            _claim(board, clique)
        return
    if found:
        from vecolor.solver.cliques.packing import pack_cliques

        priced = pack_cliques(problem.demands, found)
        yield 2e-5 * len(found)
        board.prove(_by_regions(problem, priced))


def _by_regions(problem: Problem, priced: list[tuple[int, list[int]]]) -> Bound:
    """Each connected region rounds its own bound up."""
    links: list[set[int]] = [set() for _ in problem.demands]
    for _, clique in priced:
        for v in clique:
            links[v].update(clique)
    linked = Problem([sorted(near) for near in links], problem.demands, problem.lists, "calls")
    bounds = [
        weighting.by_cliques(problem, [entry for entry in priced if entry[1][0] in region])
        for region in map(set, linked.components(v for v, near in enumerate(links) if near))
    ]
    parts = [part for bound in bounds if bound.value for part in bound.parts]
    return Bound(sum(part.rejected for part in parts), parts)
