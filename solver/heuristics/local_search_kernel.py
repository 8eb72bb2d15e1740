"""The moves of `local_search`, on a grid with one cell for each vertex and color."""

from typing import Any

import cython
from cython import bint, longlong

from vecolor.solver.kernels import zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
BARRED = cython.declare(longlong, 1 << 50)
"""The load of a cell whose color is not in the vertex's list."""
MODULUS = cython.declare(longlong, 2147483647)
TABU_CANDIDATES = cython.declare(longlong, 40)
HEAT_SCALE = cython.declare(longlong, 10_000_000)


@cython.cfunc
@cython.inline
def _next_random(state: longlong) -> longlong:
    """Park and Miller's generator, whose products fit in 64 bits."""
    return state * 48271 % 2147483647


@cython.final
@cython.cclass
class PartialColoring:
    """Neighbors never share a color, and some vertices are short of colors.

    Every demand must be positive, so that a served vertex has a color to trade.
    """

    order: longlong
    colors: longlong
    start: Ints  # the neighbors of v are near[start[v]:start[v + 1]]
    near: Ints

    allowed: Ints  # by cell, v * colors + color: whether v may use the color
    held: Ints  # what it costs to take the color from v; 0 if v does not have it
    load: Ints  # what it costs to take it from all the neighbors of v
    tabu: Ints  # the last move at which v may not take it back
    best: Ints  # `held` when fewest calls were missing

    need: Ints  # by vertex: the colors that it lacks
    weight: Ints  # how often it was short
    short: Ints  # the first `short_count` entries are the vertices that lack some
    place: Ints  # where in `short` a vertex is
    short_count: longlong
    missing: longlong
    record: longlong  # the fewest calls that were ever missing
    unsaved: bint  # whether `held` is that best coloring, and `best` is out of date

    random: longlong
    clock: longlong
    work: longlong
    vertex: longlong  # the move that was chosen, and what it costs
    color: longlong
    cost: longlong

    def __init__(
        self, start: Ints, near: Ints, allowed: Ints, held: Ints, need: Ints, seed: longlong
    ) -> None:
        self.order, self.colors = len(need), len(held) // len(need)
        self.start, self.near = start, near
        self.allowed, self.held, self.need = allowed, held, need
        self.load, self.best = zeros(len(held)), zeros(len(held))
        self.short, self.place = zeros(self.order), zeros(self.order)
        self.short_count = self.missing = self.clock = 0
        for v in range(self.order):
            if need[v]:
                self.short[self.short_count], self.place[v] = v, self.short_count
                self.short_count += 1
                self.missing += need[v]
        self.record, self.unsaved = 1, False
        self.random = seed % (MODULUS - 1) + 1

    def keep_best(self) -> None:
        """Remember the coloring with fewest calls missing. Otherwise only a complete one counts."""
        self.record, self.unsaved = self.missing, True

    def is_complete(self) -> bool:
        return self.short_count == 0

    def fewest_missing(self) -> int:
        return self.record

    def best_cells(self) -> Any:
        return memoryview(self.held if self.unsaved or not self.short_count else self.best)

    def begin_phase(self) -> None:
        """Price every held color at 1, and forget what was tabu."""
        self.tabu, self.weight = zeros(self.order * self.colors), zeros(self.order)
        for cell in range(self.order * self.colors):
            self.load[cell] = 0 if self.allowed[cell] else BARRED
        for v in range(self.order):
            for color in range(self.colors):
                if self.held[v * self.colors + color]:
                    self.held[v * self.colors + color] = 0
                    self._price(v, color, 1)

    def tabu_search(self, tenure: longlong, budget: longlong) -> int:
        """A color stays tabu for `tenure` percent of the short vertices. Returns the work done."""
        self.work = 0
        while self.short_count and self.work < budget:
            if self._choose_cheapest(TABU_CANDIDATES):
                self._move(tenure, 10, False)
        return self.work

    def weighted_search(self, _: longlong, budget: longlong) -> int:
        """A vertex that was often short becomes dear to evict."""
        self.work = 0
        while self.short_count and self.work < budget:
            if self._choose_cheapest(1):
                self._move(0, 3, True)
        return self.work

    def anneal(self, heat: longlong, budget: longlong) -> int:
        """Each call that a move loses is accepted with a chance of `heat` in ten million."""
        self.work = 0
        while self.short_count and self.work < budget:
            if self._choose_at_random(heat):
                self._move(0, 3, False)
        return self.work

    @cython.cfunc
    @cython.inline
    def _next_turn(self) -> longlong:
        """A random place among the short vertices."""
        self.clock += 1
        drawn = _next_random(self.random)
        self.random = _next_random(drawn)
        return drawn % self.short_count

    @cython.cfunc
    def _choose_cheapest(self, candidates: longlong) -> bint:
        """The cheapest free cell of some short vertices, with ties broken at random."""
        first = self._next_turn()
        colors, clock, random = self.colors, self.clock, self.random
        least, chosen, ties = BARRED, cython.cast(longlong, 0), cython.cast(longlong, 0)
        for i in range(min(self.short_count, candidates)):
            row = self.short[(first + i) % self.short_count] * colors
            for cell in range(row, row + colors):
                load = self.load[cell]
                if load <= least and self.tabu[cell] < clock and not self.held[cell]:
                    ties = ties + 1 if load == least else 1
                    random = _next_random(random)
                    if random * ties < MODULUS:
                        chosen, least = cell, load
            self.work += 2 * colors + 10
        self.vertex, self.color = chosen // colors, chosen % colors
        self.cost, self.random = least, random
        return least < BARRED

    @cython.cfunc
    def _choose_at_random(self, heat: longlong) -> bint:
        """A random color for a short vertex or, every other turn, for any vertex."""
        self.vertex = self.short[self._next_turn()]
        self.color = self.random % self.colors
        self.random = _next_random(self.random)
        self.work += 25
        if self.clock & 1:
            self.vertex = (self.random >> 6) % self.order
        cell = self.vertex * self.colors + self.color
        self.cost = self.load[cell]
        if self.held[cell] or self.cost >= BARRED:
            return False
        uphill = self.cost - 1 if self.need[self.vertex] else self.cost
        while uphill > 0 and _next_random(self.random) % HEAT_SCALE < heat:
            uphill, self.random = uphill - 1, _next_random(self.random)
        self.random = _next_random(self.random)
        return uphill <= 0

    @cython.cfunc
    def _move(self, tenure: longlong, spread: longlong, weighted: bint) -> None:
        """Give the chosen vertex its color, and take that from its neighbors."""
        v, color = self.vertex, self.color
        if self.unsaved and self.cost > min(self.need[v], 1):
            self._save()
        if self.need[v] == 0:
            self._give_up_a_color(v)
        if self.cost:
            self._evict_neighbors(tenure, spread)
        self.weight[v] += 1
        self.work += 2 * self._price(v, color, self.weight[v] if weighted else 1) + 30
        self._owe(v, -1)
        if self.missing < self.record:
            self.record, self.unsaved = self.missing, True

    @cython.cfunc
    def _save(self) -> None:
        for cell in range(self.order * self.colors):
            self.best[cell] = self.held[cell]
        self.unsaved = False
        self.work += self.order * self.colors // 4

    @cython.cfunc
    def _give_up_a_color(self, v: longlong) -> None:
        color = self.random % self.colors
        while not self.held[v * self.colors + color]:
            color = color + 1 if color + 1 < self.colors else 0
            self.work += 1
        self.work += self._price(v, color, 0)
        self._owe(v, 1)

    @cython.cfunc
    @cython.inline
    def _evict_neighbors(self, tenure: longlong, spread: longlong) -> None:
        colors, color = self.colors, self.color
        for i in range(self.start[self.vertex], self.start[self.vertex + 1]):
            u = self.near[i]
            if self.held[u * colors + color]:
                self.work += self._price(u, color, 0)
                self._owe(u, 1)
                wait = tenure * self.short_count // 100 + self.random % spread
                self.tabu[u * colors + color] = self.clock + wait

    @cython.cfunc
    @cython.inline
    def _price(self, v: longlong, color: longlong, price: longlong) -> longlong:
        """Set what it costs to take this color from v. Returns the work done."""
        colors = self.colors
        step = price - self.held[v * colors + color]
        self.held[v * colors + color] = price
        for i in range(self.start[v], self.start[v + 1]):
            self.load[self.near[i] * colors + color] += step
        degree: longlong = self.start[v + 1] - self.start[v]
        return 2 * degree

    @cython.cfunc
    @cython.inline
    def _owe(self, v: longlong, step: longlong) -> None:
        """Change the need of v, and keep the list of short vertices."""
        if self.need[v] == 0:
            self.short[self.short_count], self.place[v] = v, self.short_count
            self.short_count += 1
        self.need[v] += step
        self.missing += step
        if self.need[v] == 0:
            self.short_count -= 1
            last = self.short[self.short_count]
            self.short[self.place[v]], self.place[last] = last, self.place[v]
