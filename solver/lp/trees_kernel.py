"""The branch and bound of `trees`, which writes its tree on a tape as it goes."""

from collections.abc import Callable
from typing import Any

import cython
from cython import bint, longlong

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
MAX_DEPTH = cython.declare(longlong, 120)
NODES_PER_TICK = cython.declare(longlong, 256)


@cython.final
@cython.cclass
class CoverTree:
    """A search for independent sets heavier than `threshold`, which rises when it finds one.

    The tape holds the nodes in preorder. A node is its cliques, each as (price, size, members...);
    a 0; the number of its branches; and for each branch a vertex and a node.
    """

    order: longlong
    edge: Ints  # the adjacency matrix, by rows
    weights: Ints
    threshold: longlong
    heaviest: list[int]
    listing: bint  # the threshold stays, and each set above it lies inside one of `listed`
    listed: list[list[int]]
    most_listed: longlong
    buffer: Any
    tick: Any
    nodes: longlong

    free: Ints  # one row a depth: the vertices that may still be taken
    path: Ints  # by depth: the vertex that was taken
    tape: Ints
    end: longlong
    limit: longlong

    cliques: longlong  # of the cover at the present node
    price: Ints  # by clique
    size: Ints
    members: Ints  # one row a clique
    joined: Ints  # the cliques that the present vertex can join
    joins: longlong
    passed: Ints  # the vertices that did not fit

    def __init__(
        self,
        edge: Ints,
        weights: Ints,
        threshold: longlong,
        buffer: Callable[[int], Any],
        tick: Callable[[], None],
    ) -> None:
        """`buffer` makes an array of zeros. `tick` is called often, and may raise to stop."""
        self.order = order = len(weights)
        self.edge, self.weights, self.threshold = edge, weights, threshold
        self.heaviest, self.buffer, self.tick, self.nodes = [], buffer, tick, 0
        self.listing, self.listed = False, []
        levels = min(order, MAX_DEPTH) + 2
        self.free, self.path = buffer(order * levels), buffer(levels)
        self.price, self.size, self.members = buffer(order), buffer(order), buffer(order * order)
        self.joined, self.passed = buffer(order + 1), buffer(order)

    def grow(self, limit: longlong) -> Any:
        """The tape; or None if the tree outgrows `limit` numbers, or MAX_DEPTH."""
        tape = self.buffer(limit + (self.order + 2) * (self.order + 2))
        self.tape, self.end, self.limit = tape, 0, limit
        for v in range(self.order):
            self.free[v] = v
        return tape[: self.end] if self._visit(0, self.order, 0) else None

    def list_heavy(self, limit: longlong, most: longlong) -> Any:
        """The tape of a tree for the other sets, as `grow` gives it; and the heavy sets.

        There is no tape either if those are more than `most`.
        """
        self.listing, self.listed, self.most_listed = True, [], most
        return self.grow(limit), self.listed

    def result(self) -> tuple[int, list[int]]:
        """The threshold now, and the set that raised it, if one did."""
        return self.threshold, self.heaviest

    @cython.cfunc
    def _visit(self, depth: longlong, count: longlong, taken: longlong) -> bint:
        """Write the node with `count` free vertices, below a path that weighs `taken`."""
        if taken > self.threshold and not self.listing:
            self.threshold, self.heaviest = taken, [self.path[level] for level in range(depth)]
        if taken > self.threshold and count == 0:
            self.listed.append([self.path[level] for level in range(depth)])
            if len(self.listed) > self.most_listed:
                return False
        if self.end > self.limit or depth == MAX_DEPTH:
            return False
        self.nodes += 1
        if self.nodes % NODES_PER_TICK == 0:
            self.tick()
        row = depth * self.order
        covered = self._cover(row, count, self.threshold - taken)
        self._write_cover(count - covered)
        for last in range(count - 1, covered - 1, -1):
            v = self.free[row + last]
            self.path[depth] = v
            self._write(v)
            if not self._visit(depth + 1, self._free_below(row, last), taken + self.weights[v]):
                return False
        return True

    @cython.cfunc
    @cython.inline
    def _free_below(self, row: longlong, last: longlong) -> longlong:
        """Fill the next row with the vertices before `last` that are not its neighbors."""
        below, count = row + self.order, cython.cast(longlong, 0)
        edges = self.free[row + last] * self.order
        for i in range(row, row + last):
            if not self.edge[edges + self.free[i]]:
                self.free[below + count] = self.free[i]
                count += 1
        return count

    @cython.cfunc
    def _cover(self, row: longlong, count: longlong, budget: longlong) -> longlong:
        """Cover the free vertices by cliques whose prices add up to at most `budget`.

        Those that do not fit move to the end of the row. Returns how many are covered.
        """
        self.cliques = 0
        covered = cython.cast(longlong, 0)
        for i in range(count):
            v = self.free[row + i]
            owed = self._find_cliques(v)
            if budget < 0 or owed > budget:
                self.passed[i - covered] = v
                continue
            if owed > 0:
                budget -= owed
                self._open_clique(owed)
            self._join(v)
            self.free[row + covered] = v
            covered += 1
        for i in range(covered, count):
            self.free[row + i] = self.passed[i - covered]
        return covered

    @cython.cfunc
    @cython.inline
    def _find_cliques(self, v: longlong) -> longlong:
        """Note the cliques that v can join, until they pay its weight. Returns what is unpaid."""
        order, joins = self.order, cython.cast(longlong, 0)
        owed: longlong = self.weights[v]
        for clique in range(self.cliques):
            member = clique * order
            stop = member + self.size[clique]
            while member < stop and self.edge[v * order + self.members[member]]:
                member += 1
            if member == stop:
                self.joined[joins] = clique
                joins += 1
                owed -= self.price[clique]
                if owed <= 0:
                    break
        self.joins = joins
        return owed

    @cython.cfunc
    @cython.inline
    def _open_clique(self, price: longlong) -> None:
        self.price[self.cliques], self.size[self.cliques] = price, 0
        self.joined[self.joins] = self.cliques
        self.cliques += 1
        self.joins += 1

    @cython.cfunc
    @cython.inline
    def _join(self, v: longlong) -> None:
        for j in range(self.joins):
            clique = self.joined[j]
            self.members[clique * self.order + self.size[clique]] = v
            self.size[clique] += 1

    @cython.cfunc
    def _write_cover(self, branches: longlong) -> None:
        for clique in range(self.cliques):
            self._write(self.price[clique])
            self._write(self.size[clique])
            for i in range(self.size[clique]):
                self._write(self.members[clique * self.order + i])
        self._write(0)
        self._write(branches)

    @cython.cfunc
    @cython.inline
    def _write(self, number: longlong) -> None:
        self.tape[self.end] = number
        self.end += 1
