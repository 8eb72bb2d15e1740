"""Color subgraphs and their maximal independent sets (Definition 4, Section 2.3)."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from vecolor.core import bits, ranges
from vecolor.core.model import Instance, Ranges


def palette(instance: Instance) -> list[int]:
    """Every color that some list holds."""
    return list(ranges.expand(ranges.merge(pair for own in instance.allowed for pair in own)))


def color_subgraph(instance: Instance, color: int) -> frozenset[int]:
    """The vertices of G^x: those whose list holds the color x (Definition 4)."""
    return frozenset(
        v
        for v, own in enumerate(instance.allowed)
        if any(low <= color <= high for low, high in own)
    )


@dataclass(frozen=True)
class Group:
    """All the colors x that have one same G^x, whose vertices are the bits of `members`."""

    members: int
    colors: Ranges
    count: int


def color_groups(lists: Sequence[Ranges]) -> list[Group]:
    """The groups, in the order of their lowest colors. No range is expanded."""
    changes: dict[int, int] = {}
    for v, own in enumerate(lists):
        for low, high in own:
            changes[low] = changes.get(low, 0) ^ 1 << v
            changes[high + 1] = changes.get(high + 1, 0) ^ 1 << v
    spans: dict[int, Ranges] = {}
    members = 0
    for start, stop in pairwise(sorted(changes)):
        members ^= changes[start]
        if members:
            spans[members] = (*spans.get(members, ()), (start, stop - 1))
    return [Group(members, colors, ranges.size(colors)) for members, colors in spans.items()]


def independent_sets(
    neighbors: Sequence[Collection[int]], within: Collection[int]
) -> list[frozenset[int]]:
    """Every independent set of the subgraph on `within`, the empty one too."""
    found = [frozenset[int]()]
    for v in within:
        found += [chosen | {v} for chosen in found if chosen.isdisjoint(neighbors[v])]
    return found


def is_maximal_independent(
    neighbors: Sequence[Collection[int]], chosen: frozenset[int], within: frozenset[int]
) -> bool:
    """Whether each vertex of `within` is chosen exactly when none of its neighbors is."""
    return chosen <= within and all(
        (v in chosen) == chosen.isdisjoint(neighbors[v]) for v in within
    )


def maximal_independent_sets(
    neighbors: Sequence[Collection[int]], within: Collection[int]
) -> Iterator[frozenset[int]]:
    """Each independent set of the subgraph on `within` to which no vertex can be added.

    This is Bron and Kerbosch's search: some vertex of any closed neighborhood must be taken.

    >>> sorted(map(sorted, maximal_independent_sets([[1], [0, 2], [1]], range(3))))
    [[0, 2], [1]]
    """
    closed = {v: bits.pack(neighbors[v]) | 1 << v for v in within}
    stack: list[tuple[tuple[int, ...], int, int]] = [((), bits.pack(within), 0)]
    while stack:
        chosen, free, passed = stack.pop()
        if not free:
            if not passed:
                yield frozenset(chosen)
            continue
        pivot = (passed or free).bit_length() - 1
        for v in bits.unpack(free & closed[pivot]):
            stack.append(((*chosen, v), free & ~closed[v], passed & ~closed[v]))
            free ^= 1 << v
            passed |= 1 << v
