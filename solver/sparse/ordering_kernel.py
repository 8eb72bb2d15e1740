"""The smallest-last order of Matula and Beck, with demands for degrees."""

from typing import Any

import cython
from cython import longlong

from vecolor.solver.kernels import breathe, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
BREATH = cython.declare(longlong, 1024)


def smallest_last(start: Ints, near: Ints, demands: Ints, room: Ints) -> list[int]:
    """Take out the vertex whose demand and its neighbors' are least above its room; and again."""
    order: longlong = len(demands)
    load: Ints = zeros(order)
    heap = _Heap(load)
    for v in range(order):
        load[v] = demands[v] - room[v]
        for arc in range(start[v], start[v + 1]):
            load[v] += demands[near[arc]]
        heap.push(v)
    removed: list[int] = []
    while heap.size:
        if heap.size % BREATH == 0:
            breathe()
        v = heap.pop()
        removed.append(v)
        for arc in range(start[v], start[v + 1]):
            if heap.place[near[arc]] >= 0:
                load[near[arc]] -= demands[v]
                heap.rise(near[arc], heap.place[near[arc]])
    removed.reverse()
    return removed


@cython.final
@cython.cclass
class _Heap:
    """A binary heap of vertices, by their keys and then their numbers."""

    key: Ints
    items: Ints
    place: Ints  # by vertex: where it is in `items`, or -1 once it has left
    size: longlong

    def __init__(self, key: Ints) -> None:
        self.key, self.items, self.place, self.size = key, zeros(len(key)), zeros(len(key)), 0

    @cython.cfunc
    @cython.inline
    def is_before(self, u: longlong, v: longlong) -> bool:
        return self.key[u] < self.key[v] or (self.key[u] == self.key[v] and u < v)

    @cython.cfunc
    def push(self, v: longlong) -> None:
        self.size += 1
        self.rise(v, self.size - 1)

    @cython.cfunc
    def rise(self, v: longlong, at: longlong) -> None:
        """Put v at this place or above it."""
        while at and self.is_before(v, self.items[(at - 1) // 2]):
            self.items[at] = self.items[(at - 1) // 2]
            self.place[self.items[at]] = at
            at = (at - 1) // 2
        self.items[at], self.place[v] = v, at

    @cython.cfunc
    def pop(self) -> longlong:
        """The hole sinks to the bottom, and the last item rises from there."""
        first: longlong = self.items[0]
        at: longlong = 0
        self.size -= 1
        while 2 * at + 1 < self.size:
            child: longlong = 2 * at + 1
            if child + 1 < self.size and self.is_before(self.items[child + 1], self.items[child]):
                child += 1
            self.items[at] = self.items[child]
            self.place[self.items[at]] = at
            at = child
        self.rise(self.items[self.size], at)
        self.place[first] = -1
        return first
