"""Prove that no independent set is heavy, by a tree that ends in weighted clique covers.

At each node, vertices are covered by cliques for as long as the cliques' prices fit under the
threshold; the search branches on the others. This is the pricing of Held, Cook and Sewell, "Maximum
weight stable sets and safe lower bounds for graph coloring" (2012). The tree is the proof.
"""

from array import array
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from vecolor.core import bits
from vecolor.solver.board import Json
from vecolor.solver.native import Ints, Kernel, zeros
from vecolor.solver.problem import Problem

MAX_DEPTH = 120
MAX_VERTICES = 1500


def _cover(
    n: int,
    edge: Ints,
    weights: Ints,
    free: Ints,
    base: int,
    count: int,
    budget: int,
    cliques: Ints,
    tape: Ints,
    end: int,
) -> int:
    """Cover free[base:base + count], and move the vertices that do not fit to its end.

    Appends to the tape: cliques as (price, size, members...), a 0, and the number that did not fit.
    Row j of `cliques` is (price, size, members...); its last two rows are scratch.
    """
    width = n + 2
    joined, passed = n * width, (n + 1) * width
    rows = covered = uncovered = 0
    for i in range(count):
        v = free[base + i]
        owed, joins = weights[v], 0
        for row in range(0, rows * width, width):
            member, stop = row + 2, row + 2 + cliques[row + 1]
            while member < stop and edge[v * n + cliques[member]]:
                member += 1
            if member == stop:
                cliques[joined + joins] = row
                joins += 1
                owed -= cliques[row]
                if owed <= 0:
                    break
        if owed > budget and owed > 0:
            cliques[passed + uncovered] = v
            uncovered += 1
            continue
        if owed > 0:
            budget -= owed
            cliques[rows * width], cliques[rows * width + 1] = owed, 0
            cliques[joined + joins] = rows * width
            rows, joins = rows + 1, joins + 1
        for j in range(joins):
            row = cliques[joined + j]
            cliques[row + 2 + cliques[row + 1]] = v
            cliques[row + 1] += 1
        free[base + covered] = v
        covered += 1
    for i in range(uncovered):
        free[base + covered + i] = cliques[passed + i]
    for row in range(0, rows * width, width):
        for j in range(2 + cliques[row + 1]):
            tape[end] = cliques[row + j]
            end += 1
    tape[end], tape[end + 1] = 0, uncovered
    return end + 2


def _branch_and_cover(
    n: int,
    edge: Ints,
    weights: Ints,
    limit: int,
    best: Ints,
    free: Ints,
    frames: Ints,
    cliques: Ints,
    tape: Ints,
) -> int:
    """Write the tree in preorder; return its length, or -1 past `limit` or MAX_DEPTH.

    `best` holds the threshold, a size and members; a heavier set raises the threshold. A frame is
    (free vertices, branches left, weight taken, vertex taken); its vertices are a row of `free`.
    """
    for v in range(n):
        free[v] = v
    depth = end = 0
    frames[0], frames[2] = n, 0
    while True:
        at = 4 * depth
        if frames[at + 2] > best[0]:
            best[0], best[1] = frames[at + 2], depth
            for level in range(depth):
                best[2 + level] = frames[4 * level + 3]
        if end > limit or depth == MAX_DEPTH:
            return -1
        budget = best[0] - frames[at + 2]
        end = _cover(n, edge, weights, free, depth * n, frames[at], budget, cliques, tape, end)
        frames[at + 1] = tape[end - 1]
        while frames[at + 1] == 0:
            depth, at = depth - 1, at - 4
            if depth < 0:
                return end
        frames[at], frames[at + 1] = frames[at] - 1, frames[at + 1] - 1
        v = free[depth * n + frames[at]]
        frames[at + 3] = tape[end] = v
        end, count = end + 1, 0
        for i in range(depth * n, depth * n + frames[at]):
            if not edge[v * n + free[i]]:
                free[(depth + 1) * n + count] = free[i]
                count += 1
        frames[at + 4], frames[at + 6] = count, frames[at + 2] + weights[v]
        depth += 1


KERNEL = Kernel(_branch_and_cover, _cover)


@dataclass(frozen=True)
class Heaviest:
    """`tree` proves that no set weighs more than `bound`; it is None if it grew too large.

    `found` is an independent set above the threshold that was asked for, or empty.
    """

    bound: int
    tree: Json | None
    found: Sequence[int] = ()


class Trees:
    """Builds trees for one weighting, of at most about `limit` numbers each."""

    def __init__(self, problem: Problem, weights: Sequence[int], limit: int) -> None:
        self.problem, self.weights, self.limit = problem, weights, limit
        self.support = bits.pack(v for v, weight in enumerate(weights) if weight)
        self.work = 0.0
        self._known: dict[tuple[tuple[int, ...], int], Heaviest] = {}

    def heaviest(self, members: int, threshold: int = 0) -> Heaviest:
        """Bound the sets within `members`. The bound need not be proved below `threshold`."""
        pieces = sorted(self.problem.components(bits.unpack(members & self.support)), key=len)
        bound, split, found = 0, list[tuple[list[int], Json | None]](), list[int]()
        for piece in pieces:
            wanted = max(0, threshold - bound) if piece is pieces[-1] else 0
            key = tuple(piece), wanted
            if key not in self._known:
                self._known[key] = self._connected(piece, wanted)
            result = self._known[key]
            bound += result.bound
            found += result.found
            split.append((piece, result.tree))
        self.work += 2e-6 * members.bit_count()
        tree: Json | None = {"split": [[piece, sub] for piece, sub in split if len(piece) > 1]}
        if any(subtree is None for _, subtree in split):
            tree = None
        elif len(split) == 1:
            tree = result.tree
        return Heaviest(bound, tree, found if bound > threshold else ())

    def avoiding(
        self, members: int, threshold: int, capped: Collection[int], taken: int = 0
    ) -> Heaviest:
        """Like `heaviest`, for the sets that with `taken` lie inside no capped set.

        If a heavy set turns out to be capped, every other set has a vertex outside that one.
        A result with `found` has no tree.
        """
        if any((members | taken) & ~inside == 0 for inside in capped):
            return Heaviest(threshold, {})
        result = self.heaviest(members, threshold)
        if result.bound <= threshold or (result.tree is None and not result.found):
            return result
        chosen, branches = bits.pack(result.found), []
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
            if below.tree is None:
                return below
            branches.append([v, below.tree])
        return Heaviest(threshold, {"branch": branches})

    def _connected(self, piece: list[int], threshold: int) -> Heaviest:
        n, adjacent = len(piece), self.problem.adjacent
        if n == 1:
            return Heaviest(self.weights[piece[0]], {}, piece)
        if n > MAX_VERTICES:
            return Heaviest(threshold, None)
        members = bits.pack(piece)
        order = self._order(piece, members)
        place = {v: i for i, v in enumerate(order)}
        edge = zeros(n * n)
        for i, v in enumerate(order):
            for u in self.problem.neighbors[v]:
                if u in place:
                    edge[i * n + place[u]] = 1
        self.work += 1e-7 * sum(adjacent[v].bit_count() for v in piece) + 1e-4
        weights = [self.weights[v] for v in order]
        wide = sum(weights) + threshold >= 1 << 62  # too wide for machine code: Python's integers

        def buffer(size: int) -> Ints:
            return [0] * size if wide else zeros(size)

        best, limit, levels = buffer(n + 2), min(self.limit, 20 * n), min(n, MAX_DEPTH) + 2
        best[0] = threshold
        while True:
            tape = buffer(limit + (n + 2) ** 2)
            scratch = zeros(n * levels), buffer(4 * levels), buffer((n + 2) ** 2), tape
            if wide:
                length = _branch_and_cover(n, edge, weights, limit, best, *scratch)
            else:
                length = KERNEL(20 * limit, n, edge, array("q", weights), limit, best, *scratch)
            self.work += 3e-8 * limit if length < 0 else 1.5e-7 * length
            if length >= 0 or limit >= self.limit:
                break
            limit = min(self.limit, limit * 8)
        found = [order[i] for i in best[2 : 2 + best[1]]]
        return Heaviest(best[0], _read(iter(tape), order) if length >= 0 else None, found)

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


def _read(tape: Iterator[int], names: list[int]) -> Json:
    cliques = []
    while price := next(tape):
        members = [names[next(tape)] for _ in range(next(tape))]
        if len(members) > 1:
            cliques.append([price, *members])
    branches = [[names[next(tape)], _read(tape, names)] for _ in range(next(tape))]
    return {key: value for key, value in (("branch", branches), ("cliques", cliques)) if value}
