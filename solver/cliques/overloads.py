"""Hall's condition on every clique: it needs no more colors than its lists hold."""

from collections.abc import Callable, Sequence

from vecolor.core import bits
from vecolor.core.model import Ranges
from vecolor.solver import weighting
from vecolor.solver.board import Board, Bound, Steps
from vecolor.solver.cliques.cliques import claim
from vecolor.solver.problem import Problem
from vecolor.solver.sparse.rows import Rows

MAX_OVERLOADED, MAX_BITS, STRETCH = 30_000, 4096, 1000


def _colors_as_bits(lists: Sequence[Ranges]) -> tuple[list[int], Callable[[int], int]]:
    """Each list as bits, and what counts the colors of such bits.

    A bit is a color, or in a large palette a run of colors that no list divides.
    """
    cuts = sorted({end for own in lists for low, high in own for end in (low, high + 1)})
    is_small = not cuts or cuts[-1] - cuts[0] <= MAX_BITS
    place = {cut: cut - cuts[0] if is_small else index for index, cut in enumerate(cuts)}
    holds = [
        sum([(1 << place[high + 1]) - (1 << place[low]) for low, high in own]) for own in lists
    ]
    if is_small:
        return holds, int.bit_count
    return holds, lambda mask: sum([cuts[run + 1] - cuts[run] for run in bits.unpack(mask)])


def _overloaded(problem: Problem) -> Steps[list[tuple[int, list[int]]]]:
    """(calls in excess, clique) for the cliques that need more colors than their lists hold.

    A large piece goes by stretches of roots, so that the bits of colors stay few.
    """
    found: list[tuple[int, list[int]]] = []
    demands, most = problem.demands, MAX_OVERLOADED + 2 * problem.order
    later = [{u for u in near if u > v} for v, near in enumerate(problem.neighbors)]
    for first in range(0, problem.order, STRETCH):
        roots = range(first, min(problem.order, first + STRETCH))
        involved = list(set(roots).union(*later[first : first + STRETCH]))
        masks, size = _colors_as_bits([problem.lists[v] for v in involved])
        holds = dict(zip(involved, masks))
        for root in roots:
            stack = [([root], demands[root], holds[root], later[root], 0)]
            steps = 0
            while stack and steps < 20_000 and len(found) < most:
                clique, total, held, free, before = stack.pop()
                excess, steps = total - size(held), steps + 1
                if excess > before:
                    found.append((excess, clique))
                if excess + sum([demands[u] for u in free]) > 0:
                    floor = max(excess, 0)
                    stack += [
                        ([*clique, u], total + demands[u], held | holds[u], free & later[u], floor)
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
            claim(board, clique)
        return
    if found:
        from vecolor.solver.cliques.packing import pack_cliques

        priced = pack_cliques(problem.demands, found)
        yield 2e-5 * len(found)
        board.prove(_by_regions(problem, priced))


def _by_regions(problem: Problem, priced: list[tuple[int, list[int]]]) -> Bound:
    """Each connected region rounds its own bound up."""
    links = tuple([(clique[0], v) for _, clique in priced for v in clique[1:]])
    members = {v for _, clique in priced for v in clique}
    regions = Rows.of_edges(problem.order, links).components(members)
    region_of = {v: index for index, region in enumerate(regions) for v in region}
    within: list[list[tuple[int, list[int]]]] = [[] for _ in regions]
    for price, clique in priced:
        within[region_of[clique[0]]].append((price, clique))
    bounds = [weighting.by_cliques(problem, cliques) for cliques in within]
    parts = [part for bound in bounds if bound.value for part in bound.parts]
    return Bound(sum(part.rejected for part in parts), parts)
