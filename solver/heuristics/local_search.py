"""Local search on partial colorings, for palettes small enough to hold color by color.

A move gives a short vertex one more color and takes that color from its neighbors. Three rules
choose moves in turn: the tabu search of Blöchliger and Zufferey's PartialCol; a variant in which
vertices that were often short become dear to evict; and annealing, which also shuffles colors
among the vertices that are served.
"""

from array import array
from itertools import compress
from random import Random

from vecolor.core import ranges
from vecolor.core.model import Ranges
from vecolor.solver.board import Board, Steps
from vecolor.solver.native import Ints, Kernel, flatten, next_random, zeros
from vecolor.solver.problem import Plan, Problem

MAX_CELLS = 6_000_000
BARRED = 1 << 50
TABU, WEIGHTED, ANNEAL = range(3)
RANDOM, CLOCK, SHORT, MISSING, BEST, UNSAVED = range(6)
SLICE = 10_000_000
MAX_PHASE = 3_000_000_000


def _change(
    v: int, color: int, price: int, k: int, start: Ints, near: Ints, held: Ints, load: Ints
) -> int:
    """Set what it costs to take this color from v; 0 means that v does not have it."""
    step = price - held[v * k + color]
    held[v * k + color] = price
    for i in range(start[v], start[v + 1]):
        load[near[i] * k + color] += step
    return 2 * (start[v + 1] - start[v])


def _owe(v: int, step: int, need: Ints, short: Ints, place: Ints, state: Ints) -> None:
    """Change the need of v, and keep the list of short vertices."""
    if need[v] == 0:
        short[state[SHORT]], place[v] = v, state[SHORT]
        state[SHORT] += 1
    need[v] += step
    state[MISSING] += step
    if need[v] == 0:
        state[SHORT] -= 1
        last = short[state[SHORT]]
        short[place[v]], place[last] = last, place[v]


def _moves(
    n: int,
    k: int,
    start: Ints,
    near: Ints,
    held: Ints,
    load: Ints,
    tabu: Ints,
    best: Ints,
    need: Ints,
    short: Ints,
    place: Ints,
    weight: Ints,
    state: Ints,
    rule: int,
    heat: int,
    budget: int,
) -> int:
    """Make moves until none is short or the budget is spent. `best` keeps the best coloring.

    Every demand must be positive, so that a served vertex has a color to trade.
    """
    random, work = state[RANDOM], 0
    while state[SHORT] and work < budget:
        state[CLOCK] += 1
        random = next_random(random)
        clock, v, color, least = state[CLOCK], -1, 0, BARRED
        first = random % state[SHORT]
        random = next_random(random)
        if rule == ANNEAL:
            work += 25
            v, color = short[first], random % k
            random = next_random(random)
            if clock & 1:
                v = (random >> 6) % n
            least = load[v * k + color]
            if held[v * k + color] or least >= BARRED:
                continue
            uphill = least - 1 if need[v] else least
            while uphill > 0 and next_random(random) % 10_000_000 < heat:
                uphill, random = uphill - 1, next_random(random)
            random = next_random(random)
            if uphill > 0:
                continue
        else:
            ties = 0
            for i in range(min(state[SHORT], 40) if rule == TABU else 1):
                u = short[(first + i) % state[SHORT]]
                for cell in range(u * k, u * k + k):
                    if load[cell] <= least and tabu[cell] < clock and not held[cell]:
                        ties = ties + 1 if load[cell] == least else 1
                        random = next_random(random)
                        if random * ties < 2147483647:
                            v, color, least = u, cell - u * k, load[cell]
                work += 2 * k + 10
            if least >= BARRED:
                continue
        if state[UNSAVED] and least > min(need[v], 1):
            for cell in range(n * k):
                best[cell] = held[cell]
            state[UNSAVED], work = 0, work + n * k // 4
        if need[v] == 0:
            other = random % k
            while not held[v * k + other]:
                other, work = (other + 1 if other + 1 < k else 0), work + 1
            work += _change(v, other, 0, k, start, near, held, load)
            _owe(v, 1, need, short, place, state)
        for i in range(start[v], start[v + 1] if least else 0):
            u = near[i]
            if held[u * k + color]:
                work += _change(u, color, 0, k, start, near, held, load)
                _owe(u, 1, need, short, place, state)
                tenure = heat * state[SHORT] // 100 + random % 10 if rule == TABU else random % 3
                tabu[u * k + color] = clock + tenure
        weight[v] += 1
        price = weight[v] if rule == WEIGHTED else 1
        work += 2 * _change(v, color, price, k, start, near, held, load) + 30
        _owe(v, -1, need, short, place, state)
        if state[MISSING] < state[BEST]:
            state[BEST], state[UNSAVED] = state[MISSING], 1
    state[RANDOM] = random
    return work


def _reset(n: int, k: int, start: Ints, near: Ints, held: Ints, load: Ints, allowed: Ints) -> int:
    """Price every held color at 1, and compute the loads."""
    for cell in range(n * k):
        load[cell] = 0 if allowed[cell] else BARRED
    for v in range(n):
        for color in range(k):
            if held[v * k + color]:
                held[v * k + color] = 0
                _change(v, color, 1, k, start, near, held, load)
    return 0


MOVES = Kernel(_moves, _change, _owe)
RESET = Kernel(_reset, _change)


class _Grid:
    """A partial coloring of a problem, as one cell for each vertex and color."""

    def __init__(self, problem: Problem, plan: Plan, graph: tuple[Ints, Ints], seed: int) -> None:
        self.colors = list(
            ranges.expand(ranges.merge(p for own in set(problem.lists) for p in own))
        )
        n, k = problem.order, len(self.colors)
        self.shape, self.goal = (n, k, *graph), problem.goal
        self.allowed = self._cells(problem.lists)
        plan = list(map(ranges.intersect, plan, problem.lists))
        self.held, self.load, self.best = self._cells(plan), zeros(n * k), zeros(n * k)
        self.need = array("q", [w - ranges.size(own) for w, own in zip(problem.demands, plan)])
        short = [v for v in range(n) if self.need[v]]
        self.short, self.place = array("q", short + [0] * (n - len(short))), zeros(n)
        for index, v in enumerate(short):
            self.place[v] = index
        missing = sum(self.need)
        record, unsaved = (missing, 1) if problem.goal == "calls" else (1, 0)
        self.state = array("q", [seed % 2147483646 + 1, 0, len(short), missing, record, unsaved])

    def _cells(self, sets: Plan) -> Ints:
        k, column = len(self.colors), {color: index for index, color in enumerate(self.colors)}
        cells, ones = zeros(len(sets) * k), array("q", [1]) * k
        for v, own in enumerate(sets):
            for low, high in own:
                cells[v * k + column[low] : v * k + column[high] + 1] = ones[: high - low + 1]
        return cells

    def run(self, rule: int, heat: int, budget: int) -> Steps[None]:
        """One phase under one rule."""
        n, k = self.shape[:2]
        if not self.state[SHORT]:
            return
        RESET(budget, *self.shape, self.held, self.load, self.allowed)
        arrays = self.held, self.load, zeros(n * k), self.best, self.need, self.short, self.place
        weight = zeros(n)
        while budget > 0 and self.state[SHORT]:
            step = min(budget, SLICE)
            work = MOVES(step, *self.shape, *arrays, weight, self.state, rule, heat, step)
            budget -= step
            yield 1e-9 * work

    def plan(self) -> Plan:
        """The best coloring so far."""
        current = self.state[UNSAVED] or not self.state[SHORT]
        cells, k = self.held if current else self.best, len(self.colors)
        return [
            ranges.of(compress(self.colors, cells[v * k : v * k + k])) for v in range(self.shape[0])
        ]

    def phases(self, budget: int, random: Random) -> list[tuple[int, int, int]]:
        """(rule, heat, budget) for one round. Heat is a tabu tenure, or a chance in ten million."""
        if self.goal == "calls":
            hot = random.choice((100_000, 300_000, 600_000)) // len(self.colors)
            cooling = [(ANNEAL, hot // step, budget) for step in (1, 3, 10, 30, 1000)]
            return [(WEIGHTED, 0, budget // 4), *cooling]
        tenure = random.choice((60, 60, 200, 600))
        return [(WEIGHTED, 0, budget), (TABU, tenure, budget), (ANNEAL, 100_000, budget // 2)]


def _fits(problem: Problem) -> bool:
    palette = ranges.size(ranges.merge(pair for own in set(problem.lists) for pair in own))
    return 0 < palette * problem.order <= MAX_CELLS and sum(problem.demands) <= MAX_CELLS


def attempt(problem: Problem, seed: int, budget: int) -> Steps[Plan]:
    """One short search from nothing. The plan may leave calls unserved."""
    blank: list[Ranges] = [()] * problem.order
    if not _fits(problem):
        return blank
    grid = _Grid(problem, blank, flatten(problem.neighbors), seed)
    yield from grid.run(WEIGHTED, 0, budget)
    if problem.goal == "calls":
        yield from grid.run(ANNEAL, 1000, budget // 2)
    return grid.plan()


def local_search(board: Board, seed: int) -> Steps[None]:
    """Look for a plan better than the best, in rounds that grow longer.

    While it succeeds at once, it takes ever more colors off the palette in one step.
    """
    problem, random = board.problem, Random(seed)
    graph, stride = flatten(problem.neighbors), 1
    budget = 300 * max(problem.order, min(sum(problem.demands), MAX_CELLS))
    while board.open:
        upper = board.upper
        target = max(board.lower, upper - stride)
        decision = problem.decision(target)[0]
        if not _fits(decision):
            return
        start = board.best.plan if board.best else [()] * problem.order
        grid, rounds = _Grid(decision, start, graph, random.getrandbits(30)), 0
        copying = 5e-8 * len(grid.held) + 3e-7 * sum(problem.demands)
        if not grid.state[SHORT] or not board.best:
            board.offer(grid.plan())
        yield copying
        while board.open and grid.state[SHORT]:
            if board.upper != (grid.state[BEST] if problem.goal == "calls" else upper):
                break  # another strategy found a better plan to start from
            record = grid.state[BEST]
            for phase in grid.phases(budget, random):
                yield from grid.run(*phase)
            if grid.state[BEST] < record:
                board.offer(grid.plan())
                yield copying
            if grid.state[SHORT]:
                budget, rounds = min(MAX_PHASE, budget * 3 // 2), rounds + 1
                if target < upper - 1:
                    break
        stride = stride * 2 if rounds == 0 else 1
