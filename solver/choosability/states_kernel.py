"""The search over states, which docs/choosability.md describes.

A vector is one integer, with a lane of `width` bits for each vertex. The top bit of each lane is
clear, so one subtraction compares all the lanes. A set of vertices has the lowest bit of its lanes.
"""

from collections.abc import Callable, Sequence
from typing import Any

import cython
from cython import bint, longlong

from vecolor.core.errors import UndecidedError
from vecolor.solver.kernels import flatten, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
ONE = cython.declare(longlong, 1)
RECALL = cython.declare(longlong, 0)
"""The least effort: a state is only looked up."""
ONLINE = cython.declare(longlong, 1)
"""Each color is placed as it is handed out, so R keeps one vector. A failure proves nothing."""
EXACT = cython.declare(longlong, 2)
MAX_DEPTH = cython.declare(longlong, 200)


class Paused(Exception):
    """The allowance of states is spent. All that was found is kept for the next call."""


@cython.final
@cython.cclass
class Good:
    """A good state. `vertex` is handed out, and `proof` holds the states that cover its sets; or
    `vertex` is -1, and `proof` holds turns, each a vertex or a state."""

    sizes = cython.declare(longlong, visibility="readonly")
    demands = cython.declare(tuple, visibility="readonly")
    vertex = cython.declare(longlong, visibility="readonly")
    proof = cython.declare(object, visibility="readonly")

    def __init__(self, sizes: longlong, demands: Any, vertex: longlong, proof: Any) -> None:
        self.sizes, self.demands, self.vertex, self.proof = sizes, demands, vertex, proof


@cython.final
@cython.cclass
class Failure:
    """If `exact`, these lists are bad: `count` colors for the `members`, then those of `rest`, for
    as long as each vertex has room; and then any others."""

    exact = cython.declare(bint, visibility="readonly")
    members = cython.declare(longlong, visibility="readonly")
    count = cython.declare(longlong, visibility="readonly")
    rest = cython.declare(object, visibility="readonly")
    sizes: longlong  # once it is remembered

    def __init__(self, exact: bint, members: longlong, count: longlong, rest: Any) -> None:
        self.exact, self.members, self.count, self.rest = exact, members, count, rest


NOT_SHOWN = cython.declare(Failure, Failure(False, 0, 0, None))
TOO_SHORT = cython.declare(Failure, Failure(True, 0, 0, None))


@cython.final
@cython.cclass
class StateSearch:
    """On one graph. Each method that decides a state returns a `Good` or a `Failure`."""

    order: longlong
    width: longlong
    lane: longlong  # the largest number in a lane
    everyone: longlong
    guards: longlong  # the top bit of each lane
    adjacent: Ints  # by vertex, as a set
    start: Ints  # the neighbors of v are near[start[v]:start[v + 1]]
    near: Ints

    subsets: Any
    connected: dict[Any, Any]  # by (vertex, allowed)
    independent: dict[Any, Any]  # by set
    known: dict[Any, Any]  # by R: its least good states and its greatest failures
    by_turns: dict[Any, Any]  # by (f, r)

    left: Ints  # what `_reduce` finds, by vertex: its list size, ...
    demand: Ints
    crowd: Ints  # ... the demands at it and its neighbors that remain, ...
    spent: Ints  # ... and the list size that the reductions use up
    removed: Ints  # in order: v if it is colored first, and ~v if last
    removals: longlong

    tick: Any
    allowance: longlong
    depth: longlong
    steps = cython.declare(longlong, visibility="readonly")
    held_bytes = cython.declare(longlong, visibility="readonly")

    def __init__(
        self,
        neighbors: Sequence[Sequence[int]],
        width: int,
        buffer: Callable[[int], Any],
        make: Any,
    ) -> None:
        """`buffer` makes an array of zeros that holds vectors, and `make` a `Subsets`."""
        self.order, self.width, self.lane = len(neighbors), width, (ONE << width - 1) - 1
        self.start, self.near = flatten(neighbors)
        self.adjacent, self.everyone, by_bit = buffer(self.order), 0, {}
        for v in range(self.order):
            self.everyone |= self._bit(v)
            for i in range(self.start[v], self.start[v + 1]):
                self.adjacent[v] |= self._bit(self.near[i])
            by_bit[self._bit(v)] = self.adjacent[v]
        self.guards, self.subsets = self.everyone << width - 1, make(by_bit)
        self.connected, self.independent, self.known, self.by_turns = {}, {}, {}, {}
        self.left, self.demand, self.crowd = zeros(self.order), zeros(self.order), zeros(self.order)
        self.spent, self.removed = zeros(self.order), zeros(self.order)
        self.steps = self.held_bytes = 0

    def decide(self, sizes: int, demands: int, allowance: int, tick: Callable[[], None]) -> Any:
        """Raises `Paused` once it has decided `allowance` new states. `tick` may raise too."""
        self.allowance, self.tick, self.depth = allowance, tick, 0
        return self._any_of(sizes, [demands], EXACT)

    # ---- Lanes ----

    @cython.cfunc
    @cython.inline
    def _bit(self, v: longlong) -> longlong:
        return ONE << self.width * v

    @cython.cfunc
    @cython.inline
    def _at(self, vector: longlong, v: longlong) -> longlong:
        return vector >> self.width * v & self.lane

    @cython.cfunc
    @cython.inline
    def _below(self, low: longlong, high: longlong) -> bint:
        return ((high | self.guards) - low) & self.guards == self.guards

    @cython.cfunc
    @cython.inline
    def _exceeding(self, vector: longlong, other: longlong) -> longlong:
        """The vertices at which the first is the larger."""
        return (~((other | self.guards) - vector) & self.guards) >> self.width - 1

    @cython.cfunc
    def _around(self, members: longlong) -> longlong:
        around: longlong = 0
        for v in range(self.order):
            if members & self._bit(v):
                around |= self.adjacent[v]
        return around

    # ---- Deciding ----

    @cython.cfunc
    def _any_of(self, sizes: longlong, vectors: list[Any], effort: longlong) -> Any:
        """The state (f, R). One vector that is good by itself is enough, and is cheap to try."""
        if not vectors:
            return TOO_SHORT
        for vector in vectors:
            if type(found := self._alone(sizes, vector, RECALL)) is Good:
                return found
        for _, vector in sorted([(self._strain(sizes, each), each) for each in vectors]):
            if type(found := self._alone(sizes, vector, ONLINE)) is Good:
                return found
        if effort != EXACT:
            return NOT_SHOWN
        if len(vectors) == 1:
            return self._alone(sizes, vectors[0], EXACT)
        wanted: longlong = 0
        for vector in vectors:
            wanted |= self._exceeding(vector, 0)
        return self._remembered(sizes & wanted * self.lane, tuple(vectors), EXACT)

    @cython.cfunc
    def _strain(self, sizes: longlong, demands: longlong) -> longlong:
        """High where much is wanted of lists that have little to spare."""
        strain: longlong = 0
        for v in range(self.order):
            strain += 1000 * self._at(demands, v) // (self._at(sizes - demands, v) + 1)
        return strain

    @cython.cfunc
    def _alone(self, sizes: longlong, demands: longlong, effort: longlong) -> Any:
        """The state (f, {r}): reduce it, and decide each component."""
        core: longlong = self._reduce(sizes, demands)
        failure: Any = self._local_failure(core)
        reduced: longlong = 0
        needed: longlong = 0
        for v in range(self.order if failure is None else 0):
            reduced += self.left[v] * (self._bit(v) & core)
            needed += self.spent[v] * self._bit(v)
        whole: bint = self.removals == 0
        pieces = []
        while core and failure is None:
            piece: longlong = self._component(core)
            lanes: longlong = piece * self.lane
            found = self._remembered(reduced & lanes, (demands & lanes,), effort)
            if type(found) is Good:
                pieces.append(found)
                needed += cython.cast(Good, found).sizes
            else:
                failure = found
            core ^= piece
        if failure is not None:
            return self._unreduced(failure, sizes, demands) if effort == EXACT else NOT_SHOWN
        if whole and len(pieces) == 1:
            return pieces[0]
        return self.by_turns.get((needed, demands)) or self._turns(sizes, needed, demands, pieces)

    @cython.cfunc
    def _component(self, members: longlong) -> longlong:
        reached: longlong = members & -members
        fresh: longlong = reached
        while fresh:
            fresh = self._around(fresh) & members & ~reached
            reached |= fresh
        return reached

    @cython.cfunc
    def _remembered(self, sizes: longlong, vectors: Any, effort: longlong) -> Any:
        """With the same R, longer lists than good ones are good, and shorter than bad ones bad."""
        lists = self.known.get(vectors)
        if lists is None and effort == RECALL:
            return NOT_SHOWN
        if lists is None:
            lists = self.known[vectors] = [], []
        goods: list[Any] = lists[0]
        failures: list[Any] = lists[1]
        good: Good
        failure: Failure
        for good in reversed(goods):
            if self._below(good.sizes, sizes):
                return good
        if effort == RECALL:
            return NOT_SHOWN
        for failure in failures:
            if self._below(sizes, failure.sizes) and (failure.exact or effort != EXACT):
                return failure
        found = self._hand_out(sizes, vectors, effort)
        if type(found) is Good:
            goods[:] = [good for good in goods if not self._below(sizes, good.sizes)]
            goods.append(found)
        else:
            cython.cast(Failure, found).sizes = sizes
            failures.append(found)
        self.held_bytes += 400 + 40 * len(vectors)
        self.allowance -= 1
        if self.allowance < 0:
            raise Paused
        return found

    @cython.cfunc
    def _hand_out(self, sizes: longlong, vectors: Any, effort: longlong) -> Any:
        """One color of one vertex, to each connected set. The state that serves a set also serves
        those that hold the vertices that got the color, and none that has no color to spare."""
        if self.depth == MAX_DEPTH:
            raise UndecidedError(f"more than {MAX_DEPTH} colors would have to be handed out")
        allowed: longlong = self._exceeding(sizes, 0)
        v: longlong = self._tightest(sizes, allowed)
        if (v, allowed) not in self.connected:
            self.connected[v, allowed] = self.subsets.connected(self._bit(v), allowed)
            self.held_bytes += 200 + 40 * len(self.connected[v, allowed])
        waiting: list[Any] = self.connected[v, allowed]
        after = []
        self.depth += 1
        while waiting:
            members: longlong = waiting[0]
            self.steps += 1
            if self.steps % 256 == 0:
                self.tick()
            later = self._later(sizes - members, vectors, members)
            found = self._any_of(sizes - members, later, effort)
            if type(found) is not Good:
                self.depth -= 1
                return Failure(effort == EXACT, members, 1, found)
            after.append(found)
            takers: longlong = self._takers(found, vectors, members)
            full: longlong = allowed & ~self._exceeding(sizes, cython.cast(Good, found).sizes)
            waiting = [s for s in waiting if cython.cast(longlong, s) & (takers | full) != takers]
        self.depth -= 1
        self.held_bytes += 8 * len(after)
        return Good(sizes, vectors, v, after)

    @cython.cfunc
    def _tightest(self, sizes: longlong, allowed: longlong) -> longlong:
        """The vertex with the shortest list; among those, with the most neighbors."""
        best: longlong = -1
        least: longlong = 0
        for v in range(self.order):
            score: longlong = self._at(sizes, v) * self.order
            for i in range(self.start[v], self.start[v + 1]):
                score -= self._at(allowed, self.near[i])
            if allowed & self._bit(v) and (best < 0 or score < least):
                best, least = v, score
        return best

    @cython.cfunc
    def _later(self, sizes: longlong, vectors: Any, members: longlong) -> list[Any]:
        """The least vectors that are left when the members have a color, and that fit the sizes."""
        vector: longlong
        chosen: longlong
        found = []
        for vector in vectors:
            wanting = members & self._exceeding(vector, 0)
            options: list[Any] | None = self.independent.get(wanting)
            if options is None:
                options = self.independent[wanting] = self.subsets.independent(wanting)
                self.held_bytes += 200 + 40 * len(options)
            for chosen in options:
                if self._below(vector - chosen, sizes):
                    found.append(vector - chosen)
        if len(vectors) == 1:
            return found
        least: list[Any] = []
        for vector in sorted(set(found)):
            for chosen in least:
                if self._below(chosen, vector):
                    break
            else:
                least.append(vector)
        return least

    @cython.cfunc
    def _takers(self, later: Good, vectors: Any, members: longlong) -> longlong:
        """The members that may need the color, to turn a vector of `later` into one of these."""
        served: longlong
        wanted: longlong
        takers: longlong = 0
        for served in later.demands:
            for wanted in vectors:
                short: longlong = self._exceeding(wanted, served)
                fits: bint = not short & ~members and self._below(wanted, served + short)
                if fits and not short & self._around(short):
                    takers |= short
                    break
        return takers

    # ---- Reductions ----

    @cython.cfunc
    def _reduce(self, sizes: longlong, demands: longlong) -> longlong:
        """Remove each vertex that needs its whole list, or can wait for its neighbors. Returns the
        others, and stops if one of them is short of colors."""
        core: longlong = self._exceeding(demands, 0)
        for v in range(self.order):
            self.left[v], self.demand[v] = self._at(sizes, v), self._at(demands, v)
            self.crowd[v], self.spent[v] = self.demand[v], 0
            for i in range(self.start[v], self.start[v + 1]):
                self.crowd[v] += self._at(demands, self.near[i])
        self.removals = 0
        before: longlong = -1
        while before != core:
            before = core
            for v in range(self.order):
                if core & self._bit(v):
                    if self.left[v] < self.demand[v]:
                        return core
                    if self.left[v] >= self.crowd[v] or self.left[v] == self.demand[v]:
                        core ^= self._bit(v)
                        self._remove(v, core)
        return core

    @cython.cfunc
    @cython.inline
    def _remove(self, v: longlong, core: longlong) -> None:
        last: bint = self.left[v] >= self.crowd[v]
        taken: longlong = 0 if last else self.demand[v]
        self.spent[v] += self.crowd[v] if last else taken
        self.removed[self.removals] = ~v if last else v
        self.removals += 1
        for i in range(self.start[v], self.start[v + 1]):
            u = self.near[i]
            if core & self._bit(u):
                self.crowd[u] -= self.demand[v]
                self.left[u] -= taken
                self.spent[u] += taken

    @cython.cfunc
    def _local_failure(self, core: longlong) -> Any:
        """A vertex that is short of colors, or an edge that is if one list holds the other."""
        for v in range(self.order):
            if core & self._bit(v) and self.left[v] < self.demand[v]:
                return TOO_SHORT
        for v in range(self.order):
            for i in range(self.start[v], self.start[v + 1] if core & self._bit(v) else 0):
                u = self.near[i]
                longer: longlong = max(self.left[u], self.left[v])
                if core & self._bit(u) and longer < self.demand[u] + self.demand[v]:
                    return Failure(True, self._bit(u) | self._bit(v), longer, None)
        return None

    @cython.cfunc
    def _unreduced(self, failure: Any, sizes: longlong, demands: longlong) -> Any:
        """A vertex that was colored first shares its whole list with its neighbors."""
        self._reduce(sizes, demands)
        for i in range(self.removals - 1, -1, -1):
            if (v := self.removed[i]) >= 0:
                failure = Failure(True, self._bit(v) | self.adjacent[v], self.demand[v], failure)
        return failure

    @cython.cfunc
    def _turns(self, sizes: longlong, needed: longlong, demands: longlong, pieces: Any) -> Any:
        self._reduce(sizes, demands)
        removed = [self.removed[i] for i in range(self.removals)]
        turns = [v for v in removed if v >= 0] + pieces + [~v for v in removed[::-1] if v < 0]
        self.held_bytes += 400 + 8 * len(turns)
        good = self.by_turns[needed, demands] = Good(needed, (demands,), -1, turns)
        return good
