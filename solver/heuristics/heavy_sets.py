"""Tabu search for heavy independent sets: cheap columns for the LP, and heavy cliques."""

from array import array
from collections.abc import Iterable, Sequence

from vecolor.solver.native import Ints, Kernel, flatten, next_random, zeros


def _toggle(v: int, sign: int, weight: int, start: Ints, near: Ints, against: Ints) -> None:
    for i in range(start[v], start[v + 1]):
        against[near[i]] += sign * weight


def _tabu_sets(
    count: int,
    pool: Ints,
    weights: Ints,
    start: Ints,
    near: Ints,
    threshold: int,
    moves: int,
    random: int,
    most: int,
    inside: Ints,
    against: Ints,
    tabu: Ints,
    worth: Ints,
    found: Ints,
) -> int:
    """Each move adds the pool's vertex of best gain, and evicts its neighbors from `inside`.

    The `most` heaviest local optima above `threshold` go to `found`, one row of `count` flags
    each, with their weights in `worth`. Equal weights pass for equal sets. Returns the work done.
    """
    total = work = 0
    for i in range(count):
        if inside[pool[i]]:
            total, tabu[pool[i]] = total + weights[pool[i]], moves + 1
            _toggle(pool[i], 1, weights[pool[i]], start, near, against)
    for move in range(1, moves + 1):
        best, best_gain = -1, -(1 << 62)
        random = next_random(random)
        for i in range(count):
            v = pool[i]
            if tabu[v] < move and weights[v] - against[v] > best_gain:
                best, best_gain = v, weights[v] - against[v]
        if best_gain <= 0 and total > threshold:
            slot = 0
            for j in range(most):
                if worth[j] == total:
                    slot = j
                    break
                if worth[j] < worth[slot]:
                    slot = j
            if worth[slot] < total:
                worth[slot] = total
                for i in range(count):
                    found[slot * count + i] = inside[pool[i]]
        if best < 0 or random % 40 == 0:
            best = pool[(random >> 8) % count]
            if inside[best]:
                continue
        for i in range(start[best], start[best + 1]):
            u = near[i]
            if inside[u]:
                inside[u], tabu[u] = 0, move + 3 + (random >> 4) % 8
                total -= weights[u]
                _toggle(u, -1, weights[u], start, near, against)
        inside[best], tabu[best] = 1, moves + 1
        total += weights[best]
        _toggle(best, 1, weights[best], start, near, against)
        work += count + 4 * (start[best + 1] - start[best])
    return work


KERNEL = Kernel(_tabu_sets, _toggle)


class HeavySets:
    """A graph, prepared for many searches."""

    def __init__(self, neighbors: Sequence[Sequence[int]]) -> None:
        self.order = len(neighbors)
        self._start, self._near = flatten(neighbors)
        self.work = 0.0

    def search(
        self,
        pool: list[int],
        weights: Ints,
        threshold: int,
        moves: int,
        seed: int,
        most: int = 1,
        begin: Iterable[int] = (),
    ) -> list[list[int]]:
        """Up to `most` independent subsets of `pool` heavier than `threshold`, heaviest first.

        The search starts from `begin`, an independent subset of the pool.
        """
        count = len(pool)
        if not count:
            return []
        worth, found = zeros(most), zeros(most * count)
        scratch = [zeros(self.order) for _ in range(3)]
        for v in begin:
            scratch[0][v] = 1
        graph = count, array("q", pool), weights, self._start, self._near
        plan = threshold, moves, seed % 2147483646 + 1, most
        self.work += 1e-9 * KERNEL(moves * count * 2, *graph, *plan, *scratch, worth, found) + 3e-5
        slots = sorted((j for j in range(most) if worth[j]), key=lambda j: -worth[j])
        return [
            [v for v, kept in zip(pool, found[j * count : (j + 1) * count]) if kept] for j in slots
        ]
