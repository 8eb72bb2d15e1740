"""The passes of `rows`. Writing each vertex in turn into its neighbors' rows sorts those rows."""

from typing import Any

import cython
from cython import longlong

from vecolor.solver.kernels import breathe, zeros

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
BREATH = cython.declare(longlong, 4096)


def of_edges(order: longlong, edges: Any) -> tuple[Any, Any]:
    """(start, near). An `Instance` that a caller made may name an edge twice, or a stray end."""
    ends: Ints = zeros(2 * len(edges))
    at: longlong = 0
    for u, v in edges:
        if at % BREATH == 0:
            breathe()
        ends[at], ends[at + 1] = u, v
        if min(ends[at], ends[at + 1]) < 0 or max(ends[at], ends[at + 1]) >= order:
            raise IndexError(f"the edge {u, v} has an end that is no vertex")
        at += 2
    starts = zeros(order + 1)
    start: Ints = starts
    for at in range(len(ends)):
        start[ends[at] + 1] += 1
    for at in range(order):
        start[at + 1] += start[at]
    unsorted: Ints = zeros(len(ends))
    end: Ints = starts[:]
    for at in range(len(ends)):
        unsorted[end[ends[at]]] = ends[at ^ 1]
        end[ends[at]] += 1
    nears = _sorted(starts, unsorted)
    return starts, nears[: _drop_repeats(start, nears)]


@cython.cfunc
def _drop_repeats(start: Ints, near: Ints) -> longlong:
    """Returns how many entries stay."""
    count: longlong = 0
    for v in range(len(start) - 1):
        begin, start[v] = start[v], count
        for arc in range(begin, start[v + 1]):
            if count == start[v] or near[arc] != near[count - 1]:
                near[count] = near[arc]
                count += 1
    start[len(start) - 1] = count
    return count


@cython.cfunc
def _sorted(starts: Any, unsorted: Ints) -> Any:
    nears = zeros(len(unsorted))
    start: Ints = starts
    near: Ints = nears
    end: Ints = starts[:]
    for v in range(len(start) - 1):
        if v % BREATH == 0:
            breathe()
        for arc in range(start[v], start[v + 1]):
            near[end[unsorted[arc]]] = v
            end[unsorted[arc]] += 1
    return nears


@cython.final
@cython.cclass
class Subgraphs:
    """Each costs as much as its own vertices' rows, however large the graph is."""

    start: Ints
    near: Ints
    place: Ints  # by vertex: `first` plus its index among those chosen; lower if it is not chosen
    first: longlong
    chosen: longlong  # how many are

    def __init__(self, start: Ints, near: Ints) -> None:
        self.start, self.near, self.place = start, near, zeros(len(start))
        self.first, self.chosen = 1, 0

    @cython.cfunc
    def _choose(self, vertices: Ints) -> None:
        self.first, self.chosen = self.first + self.chosen, len(vertices)
        for index in range(len(vertices)):
            self.place[vertices[index]] = self.first + index

    def induced(self, vertices: Ints) -> tuple[Any, Any]:
        """(start, near)."""
        self._choose(vertices)
        starts = zeros(len(vertices) + 1)
        start: Ints = starts
        room: longlong = 0
        for index in range(len(vertices)):
            room += self.start[vertices[index] + 1] - self.start[vertices[index]]
        unsorted: Ints = zeros(room)
        count: longlong = 0
        for index in range(len(vertices)):
            if index % BREATH == 0:
                breathe()
            for arc in range(self.start[vertices[index]], self.start[vertices[index] + 1]):
                if self.place[self.near[arc]] >= self.first:
                    unsorted[count] = self.place[self.near[arc]] - self.first
                    count += 1
            start[index + 1] = count
        return starts, _sorted(starts, unsorted[:count])

    def components(self, vertices: Ints) -> list[list[int]]:
        """The vertices are in increasing order. One that is reached is no longer chosen."""
        self._choose(vertices)
        found: list[list[int]] = []
        queue: Ints = zeros(len(vertices))
        belongs: Ints = zeros(len(vertices))
        for index in range(len(vertices)):
            if self.place[vertices[index]]:
                self._reach(vertices[index], queue, belongs, len(found))
                found.append([])
            found[belongs[index]].append(vertices[index])
        return found

    @cython.cfunc
    def _reach(self, root: longlong, queue: Ints, belongs: Ints, component: longlong) -> None:
        belongs[self.place[root] - self.first], self.place[root], queue[0] = component, 0, root
        done: longlong = 0
        count: longlong = 1
        while done < count:
            if done % BREATH == BREATH - 1:
                breathe()
            for arc in range(self.start[queue[done]], self.start[queue[done] + 1]):
                u: longlong = self.near[arc]
                if self.place[u] >= self.first:
                    belongs[self.place[u] - self.first], self.place[u] = component, 0
                    queue[count] = u
                    count += 1
            done += 1
