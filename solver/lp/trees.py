"""Prove that no independent set is heavy, by a tree that ends in weighted clique covers.

At each node, vertices are covered by cliques for as long as the cliques' prices fit under the
threshold; the search branches on the others. This is the pricing of Held, Cook and Sewell, "Maximum
weight stable sets and safe lower bounds for graph coloring" (2012). The tree is the proof.
"""

from array import array
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from vecolor.core import bits
from vecolor.core.document import Json
from vecolor.runtime import memory
from vecolor.runtime.errors import UndecidedError
from vecolor.solver import kernels
from vecolor.solver.lp import trees_kernel
from vecolor.solver.problem import Problem

MAX_VERTICES = 1500
TREE_LIMIT = 1 << 23
"""For a value that stands alone. As Python's objects, such a tree takes some 700 MB."""
MAX_MACHINE_WEIGHT = 1 << 62


@dataclass(frozen=True)
class Heaviest:
    """No set weighs more than `bound`, unless the tree grew too large: then `write` is None.

    `found` is an independent set above the threshold that was asked for, or empty. A tree is
    written out only if it is wanted, as that takes longer than to find it, and ten times the room.
    """

    bound: int
    write: Callable[[], Json] | None
    found: Sequence[int] = ()

    def tree(self) -> Json:
        if self.write is None:
            raise UndecidedError(
                f"a tree of independent sets would pass its bound of {MAX_VERTICES:,} vertices or "
                f"{TREE_LIMIT:,} numbers"
            )
        with memory.collector_paused():
            return self.write()


def require_small(order: int) -> None:
    if order > MAX_VERTICES:
        raise UndecidedError(f"a tree of independent sets takes at most {MAX_VERTICES:,} vertices")


class Trees:
    """Builds trees for one weighting, of at most about `limit` numbers in all."""

    def __init__(self, problem: Problem, weights: Sequence[int], limit: int) -> None:
        self.problem, self.weights, self.limit = problem, weights, limit
        self.support = bits.pack(v for v, weight in enumerate(weights) if weight)
        self.work, self.size = 0.0, 0
        self._known: dict[tuple[tuple[int, ...], int], Heaviest] = {}

    def heaviest(self, members: int, threshold: int = 0) -> Heaviest:
        """Bound the sets within `members`. The bound need not be proved below `threshold`."""
        pieces = sorted(
            self.problem.neighbors.components(bits.unpack(members & self.support)), key=len
        )
        bound, results = 0, list[Heaviest]()
        for piece in pieces:
            wanted = max(0, threshold - bound) if piece is pieces[-1] else 0
            key = tuple(piece), wanted
            if key not in self._known:
                self._known[key] = self._connected(piece, wanted)
            results.append(self._known[key])
            bound += results[-1].bound
        self.work += 2e-6 * members.bit_count()
        found = [v for result in results for v in result.found] if bound > threshold else []
        is_proved = all(result.write for result in results)
        return Heaviest(bound, partial(_split, pieces, results) if is_proved else None, found)

    def avoiding(
        self, members: int, threshold: int, capped: Collection[int], taken: int = 0
    ) -> Heaviest:
        """Like `heaviest`, for the sets that with `taken` lie inside no capped set.

        If a heavy set turns out to be capped, every other set has a vertex outside that one.
        A result with `found` has no tree.
        """
        if any((members | taken) & ~inside == 0 for inside in capped):
            return Heaviest(threshold, dict)
        size, result = self.size, self.heaviest(members, threshold)
        if result.bound <= threshold or not (result.write or result.found):
            return result
        self.size = size
        chosen, branches = bits.pack(result.found), list[tuple[int, Heaviest]]()
        for v in bits.unpack(members):
            if not self.problem.adjacent[v] & chosen:
                chosen |= 1 << v
        inside = next((s for s in capped if (chosen | taken) & ~s == 0), None)
        if inside is None:
            return Heaviest(result.bound, None, bits.unpack(chosen | taken))
        for v in bits.unpack(members & ~inside):
            members ^= 1 << v
            free = members & ~self.problem.adjacent[v]
            below = self.avoiding(free, threshold - self.weights[v], capped, taken | 1 << v)
            if below.write is None:
                return below
            branches.append((v, below))
        return Heaviest(threshold, lambda: {"branch": [[v, sub.tree()] for v, sub in branches]})

    def listing(
        self, threshold: int, most: int
    ) -> tuple[Iterator[list[int]], Callable[[], Json]] | None:
        """Independent sets, and a tree that bounds by `threshold` each set inside none of them.

        Both are read out only if they are wanted. None if the tree is too large, or if there are
        more than `most` sets.
        """
        everyone = range(self.problem.order)
        order = self._order(list(everyone), bits.pack(everyone))
        tape, listed = self._search(order, threshold).list_heavy(self.limit, most)
        outgrown = self.limit if len(listed) <= most else 0
        self.work += 2e-6 * len(listed) + 1.5e-7 * (outgrown if tape is None else len(tape))
        if tape is None:
            return None
        return ([order[i] for i in chosen] for chosen in listed), lambda: _read(iter(tape), order)

    def _connected(self, piece: list[int], threshold: int) -> Heaviest:
        """Past the limit a tree may still be small, so that a heavy set can come to light."""
        n = len(piece)
        if n == 1:
            return Heaviest(self.weights[piece[0]], dict, piece)
        if n > MAX_VERTICES:
            return Heaviest(threshold, None)
        order = self._order(piece, bits.pack(piece))
        room = max(self.limit - self.size, min(self.limit, 1000))
        search, limit = self._search(order, threshold), min(room, 20 * n)
        while True:
            tape = search.grow(limit)
            self.work += 3e-8 * limit if tape is None else 1.5e-7 * len(tape)
            if tape is not None or limit >= room:
                break
            limit = 8 * limit if 32 * limit < room else room
        self.size += room if tape is None else len(tape)
        bound, found = search.result()
        write = None if tape is None else cache(lambda: _read(iter(tape), order))
        return Heaviest(bound, write, [order[i] for i in found])

    def _search(self, order: list[int], threshold: int) -> trees_kernel.CoverTree:
        """On these vertices. Weights too large for machine words get Python's integers."""
        n, place = len(order), {v: i for i, v in enumerate(order)}
        edge = kernels.zeros(n * n)
        for i, v in enumerate(order):
            for u in self.problem.neighbors[v]:
                if u in place:
                    edge[i * n + place[u]] = 1
        self.work += 1e-7 * sum(len(self.problem.neighbors[v]) for v in order) + 1e-4
        weights = [self.weights[v] for v in order]
        if sum(weights) + abs(threshold) < MAX_MACHINE_WEIGHT:
            words = array("q", weights)
            return trees_kernel.CoverTree(edge, words, threshold, kernels.zeros, kernels.breathe)
        plain: type[trees_kernel.CoverTree] = kernels.uncompiled(trees_kernel.__name__).CoverTree
        return plain(edge, weights, threshold, [0].__mul__, kernels.breathe)

    def _order(self, piece: list[int], members: int) -> list[int]:
        """Last, and so first to be branched on, come the vertices that leave least weight free."""
        weights, neighbors = self.weights, self.problem.neighbors
        blocks = {v: sum([weights[u] for u in neighbors[v] if members >> u & 1]) for v in piece}
        order = []
        while blocks:
            v = max(blocks, key=blocks.__getitem__)
            del blocks[v]
            order.append(v)
            for u in neighbors[v]:
                if u in blocks:
                    blocks[u] -= weights[v]
        return order[::-1]


def _split(pieces: Sequence[list[int]], results: Sequence[Heaviest]) -> Json:
    if len(pieces) == 1:
        return results[0].tree()
    return {"split": [[piece, r.tree()] for piece, r in zip(pieces, results) if len(piece) > 1]}


def _read(tape: Iterator[int], names: list[int]) -> Json:
    cliques = []
    while price := next(tape):
        members = [names[next(tape)] for _ in range(next(tape))]
        if len(members) > 1:
            cliques.append([price, *members])
    branches = [[names[next(tape)], _read(tape, names)] for _ in range(next(tape))]
    return {key: value for key, value in (("branch", branches), ("cliques", cliques)) if value}
