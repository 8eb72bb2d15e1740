"""How many graphs there are of each order, found without listing them."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import factorial, gcd, prod

TRIANGLE_FREE = (1, 1, 2, 3, 7, 14, 38, 107, 410, 1897, 12172, 105071, 1262180, 20797002, 467871369)
"""From 0 vertices on: sequence A006785 of the OEIS."""
PLANAR = (1, 1, 2, 4, 11, 33, 142, 822, 6966, 79853)
"""Sequence A005470."""


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if not total:
        yield ()
    for part in range(min(total, largest), 0, -1):
        yield from ((part, *rest) for rest in _partitions(total - part, part))


@cache
def graphs(order: int) -> int:
    """Burnside's lemma: the mean, over all permutations, of the graphs that each leaves alike."""
    total = Fraction()
    for cycles in _partitions(order, order):
        orbits_of_pairs = sum(k // 2 for k in cycles) + sum(
            gcd(*two) for two in combinations(cycles, 2)
        )
        symmetries = prod(k**times * factorial(times) for k, times in Counter(cycles).items())
        total += Fraction(2**orbits_of_pairs, symmetries)
    return int(total)


def _connected(counts: Sequence[int]) -> int:
    """Of the last order in `counts`, as a graph is a multiset of connected ones."""
    logs, connected = [0], [0]
    for n in range(1, len(counts)):
        logs.append(n * counts[n] - sum(logs[k] * counts[n - k] for k in range(1, n)))
        connected.append((logs[n] - sum(d * connected[d] for d in range(1, n) if n % d == 0)) // n)
    return connected[-1]


def known(order: int, properties: Collection[str]) -> int | None:
    """The number of graphs with this order and these properties, if it is known."""
    counts: Sequence[int]
    match sorted(set(properties) - {"connected"}):
        case []:
            counts = list(map(graphs, range(order + 1)))
        case ["triangle-free"]:
            counts = TRIANGLE_FREE[: order + 1]
        case ["planar"]:
            counts = PLANAR[: order + 1]
        case _:
            return None
    if len(counts) <= order:
        return None
    return _connected(counts) if "connected" in properties else counts[order]
