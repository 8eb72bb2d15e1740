"""Find a tower of cones: a generalized Mycielski graph of another, and so on down to one vertex.

Seen from its apex, a cone's layers are the spheres of a breadth-first search, and its base is the
last of them. So take a vertex as the apex, and a sphere as the base. Lift each vertex of the base
to a common neighbor, one sphere nearer, of its neighbors' images; then repeat within the base. An
apex is adjacent to a whole layer, so vertices of high degree are tried first.

Sets of vertices are bits.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vecolor.core import bits, ranges
from vecolor.solver.board import Board, Bound, Part, Steps, at_most, result_within

MAX_ORDER = 5000
MAX_HEIGHT = 40
"""Past this, the bound is left to cliques."""
MOST_WORK = 5.0
ATTEMPTS = 3
"""To lift a base, each without the vertices that the last could not lift."""
STEP_WORK = 1e-7
BRIEF_WORK, MOST_BRIEF_WORK = 1e-6, 0.015
"""For each end of an edge: a few times what it takes to find a tower that is the whole graph."""

Layer = dict[int, int]


@dataclass(frozen=True)
class Cone:
    base: int
    layers: Sequence[Layer]
    apex: int


def towers(board: Board, seed: int) -> Steps[None]:
    """A tower of t cones needs t + 1 colors. The lowest cone has an empty base."""
    problem = board.problem
    if problem.order > MAX_ORDER or problem.goal == "calls" or not problem.has_low_demands:
        return
    search = _Search(problem.adjacent)
    wanting = bits.pack(v for v, demand in enumerate(problem.demands) if demand)
    while board.open:
        too_few = board.lower if problem.goal == "colors" else ranges.highest(problem.lists)
        if too_few >= MAX_HEIGHT:
            return
        if not (tower := (yield from result_within(MOST_WORK, search.tower(wanting, too_few + 1)))):
            return
        board.prove(Bound(len(tower) if problem.goal == "colors" else 1, [_written(tower)]))
        yield 0.0


def briefly(board: Board, seed: int) -> Steps[None]:
    """Only where the busiest vertex is in no triangle, as it would cost other graphs too much."""
    graph = board.problem.neighbors
    if not 0 < len(graph) <= MAX_ORDER:
        return
    around_busiest = max(graph, key=len)
    if not graph.induced(around_busiest).near:
        yield from at_most(min(MOST_BRIEF_WORK, BRIEF_WORK * len(graph.near)), towers(board, seed))


class _Search:
    def __init__(self, adjacent: Sequence[int]) -> None:
        self.adjacent, self.steps = adjacent, 0

    def tower(self, members: int, height: int) -> Steps[list[Cone] | None]:
        """Of at least so many cones, the lowest first. It may well be higher."""
        members = self._core(members, height - 1)
        if not members:
            return None if height > 0 else []
        degrees = {v: (self.adjacent[v] & members).bit_count() for v in bits.unpack(members)}
        for apex in sorted(degrees, key=degrees.__getitem__, reverse=True):
            for cone in self._cones(members, apex, height - 1):
                yield self._work()
                if cone and (below := (yield from self.tower(cone.base, height - 1))) is not None:
                    return [*below, cone]
        return None

    def _work(self) -> float:
        steps, self.steps = self.steps, 0
        return STEP_WORK * steps * (1 + len(self.adjacent) / 1000)

    def _core(self, members: int, degree: int) -> int:
        """In a generalized Mycielski graph of k colors, each vertex has k − 1 neighbors."""
        while True:
            vertices = bits.unpack(members)
            self.steps += 5 + 2 * len(vertices)
            weak = [v for v in vertices if (self.adjacent[v] & members).bit_count() < degree]
            if not weak:
                return members
            members ^= bits.pack(weak)

    def _cones(self, members: int, apex: int, height: int) -> Iterator[Cone | None]:
        """The deepest first, over bases that may hold towers of this height. None is a failure."""
        spheres, reached = [self.adjacent[apex] & members], 1 << apex
        while spheres[-1]:
            reached, near = reached | spheres[-1], 0
            for v in bits.unpack(spheres[-1]):
                near |= self.adjacent[v]
            spheres.append(near & members & ~reached)
        self.steps += 2 * reached.bit_count()
        for depth in range(len(spheres) - 2, 0, -1):
            yield self._lifted(spheres[depth], spheres[depth - 1 :: -1], apex, height)
        yield Cone(spheres[0], [], apex)

    def _lifted(self, base: int, nearer: Sequence[int], apex: int, height: int) -> Cone | None:
        """A vertex of the base has as many neighbors in the next layer as in the base."""
        vertices = bits.unpack(base)
        self.steps += 2 * len(vertices)
        base = bits.pack(
            v for v in vertices if (self.adjacent[v] & nearer[0]).bit_count() >= height - 1
        )
        for _ in range(ATTEMPTS):
            if not (base := self._core(base, max(1, height - 1))):
                return None
            neighbors = {v: bits.unpack(self.adjacent[v] & base) for v in bits.unpack(base)}
            layers = [{v: v for v in neighbors}]
            for sphere in nearer:
                layers.append(self._next_layer(layers[-1], neighbors, sphere))
                if len(layers[-1]) < len(neighbors):
                    break
            else:
                return Cone(base, layers[1:], apex)
            base = bits.pack(layers[-1])
        return None

    def _next_layer(self, last: Layer, neighbors: dict[int, list[int]], sphere: int) -> Layer:
        """For the vertices that can be lifted."""
        layer = {}
        for v, near in neighbors.items():
            common = sphere
            for u in near:
                common &= self.adjacent[last[u]]
            if common:
                layer[v] = common.bit_length() - 1
            self.steps += 2 + 2 * len(near)
        return layer


def _written(tower: Sequence[Cone]) -> Part:
    """The vertices are numbered so that each cone is over the first so many."""
    place, cones = {tower[0].apex: 0}, []
    for cone in tower[1:]:
        layers = [[layer[v] for v in place] for layer in cone.layers]
        for v in [*[v for layer in layers for v in layer], cone.apex]:
            place.setdefault(v, len(place))
        numbered = [[place[v] for v in layer] for layer in layers]
        cones.append({"order": len(place), "apex": place[cone.apex], "layers": numbered})
    return Part(list(place), 1, {"rule": "cones", "cones": cones})
