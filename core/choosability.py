"""(f:g)-choosability from Theorem 7, literally: no reduction, and no trick but a memo.

Up to the names of its colors, a list assignment is a multiset of vertex sets, the G^x, and each may
be taken connected. Its permissible weights are the sums of one independent vector of each. So the
colors can be handed out one at a time, keeping the demands that may then be left.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

from vecolor.core import independent, vectors
from vecolor.core.model import Instance, Vector

Assignment = tuple[frozenset[int], ...]
"""For each color, the vertices that list it."""


def bad_assignment(instance: Instance, sizes: Vector) -> Assignment | None:
    """Lists of these sizes that do not serve the demands; None if the graph is choosable.

    >>> path, triangle = [(0, 1), (1, 2)], [(0, 1), (1, 2), (0, 2)]
    >>> bad_assignment(Instance.plain(3, path), (2, 2, 2)) is None
    True
    >>> bad_assignment(Instance.plain(3, triangle), (2, 2, 2))
    (frozenset({0, 1, 2}), frozenset({0, 1, 2}))
    """
    neighbors, order = instance.neighbors, instance.order

    @cache
    def serving_none(sizes: Vector, wanted: frozenset[Vector]) -> Assignment | None:
        """An assignment with these sizes that serves no vector of `wanted`."""
        if (0,) * order in wanted:
            return None
        listing = [v for v in range(order) if sizes[v]]
        if not wanted:
            return tuple(frozenset([v]) for v in listing for _ in range(sizes[v]))
        for members in connected_sets(neighbors, listing[0], listing[1:]):
            shorter = _without(sizes, members)
            takers = list(independent.maximal_independent_sets(neighbors, members))
            left = {_without(demands, chosen) for demands in wanted for chosen in takers}
            if (rest := serving_none(shorter, _least_within(left, shorter))) is not None:
                return (members, *rest)
        return None

    return serving_none(sizes, _least_within({instance.demands}, sizes))


def connected_sets(
    neighbors: Sequence[Sequence[int]], v: int, others: Sequence[int]
) -> Iterator[frozenset[int]]:
    """The connected sets made of v and some of the others, the largest first."""
    for count in range(len(others), -1, -1):
        for chosen in combinations(others, count):
            reached = [v]
            for u in reached:
                reached += [x for x in neighbors[u] if x in chosen and x not in reached]
            if len(reached) == count + 1:
                yield frozenset(reached)


def _without(vector: Vector, members: frozenset[int]) -> Vector:
    return vectors.shortfall(vector, vectors.indicator(members, len(vector)))


def _least_within(wanted: set[Vector], sizes: Vector) -> frozenset[Vector]:
    """No lists serve a vector that exceeds their sizes, and serving one serves those below it."""
    within = [demands for demands in wanted if vectors.below(demands, sizes)]
    return frozenset(
        demands
        for demands in within
        if not any(x != demands and vectors.below(x, demands) for x in within)
    )
