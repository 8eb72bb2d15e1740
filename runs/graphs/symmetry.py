"""List assignments up to the symmetries of the graph and of the colors.

An assignment from K colors is K vertex sets, one G^x a color, each held as bits. Sorting the sets
removes the colors' symmetry. Sorted tuples are ranked, so that any range of them can be built
alone; a tuple stands for its class if no automorphism maps it to a smaller one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, product
from math import comb, factorial, prod
from typing import TYPE_CHECKING

from vecolor.core import bits, ranges
from vecolor.core.model import Instance, Ranges, Vector

if TYPE_CHECKING:  # only the processes that do units need NumPy
    import numpy as np
    from numpy.typing import NDArray

MAX_GROUP = 50_000
MAX_ORDER = 16
MAX_BITS = 60


class Automorphisms:
    """The automorphism group, as a chain: level i maps vertex i and fixes those before it."""

    def __init__(self, graph: Instance) -> None:
        self.vertices = graph.order
        self._adjacent = [bits.pack(near) for near in graph.neighbors]
        self._profile = [sorted(len(graph.neighbors[u]) for u in near) for near in graph.neighbors]
        self._levels = [
            [
                found
                for image in range(v, graph.order)
                if (found := self._extend([*range(v), image]))
            ]
            for v in range(graph.order)
        ]
        self.order = prod(map(len, self._levels))

    def _extend(self, images: list[int]) -> list[int] | None:
        """An automorphism that starts with these images; all but the last are known to fit."""
        v, image, adjacent = len(images) - 1, images[-1], self._adjacent
        if self._profile[v] != self._profile[image] or any(
            adjacent[v] >> u & 1 != adjacent[image] >> images[u] & 1 for u in range(v)
        ):
            return None
        if v + 1 == self.vertices:
            return images
        options = (self._extend([*images, u]) for u in range(self.vertices) if u not in images)
        return next(filter(None, options), None)

    def subgroup(self) -> NDArray[np.int64]:
        """The whole group, one permutation a row; or, if that is vast, a stabilizer in it."""
        import numpy as np

        elements = np.arange(self.vertices, dtype=np.int64).reshape(1, self.vertices)
        for level in reversed(self._levels):
            if len(elements) * len(level) > MAX_GROUP:
                break
            elements = np.concatenate([np.array(step)[elements] for step in level])
        return elements


def assignments(order: int, colors: int) -> int:
    """The number of list assignments up to the symmetry of the colors."""
    return comb(2**order + colors - 1, colors)


def _unrank(order: int, colors: int, start: int, stop: int) -> NDArray[np.int64]:
    """Rows of non-decreasing sets, by the combinatorial number system."""
    import numpy as np

    ranks = np.arange(start, stop, dtype=np.int64)
    masks = np.zeros((len(ranks), colors), dtype=np.int64)
    for place in reversed(range(colors)):
        firsts = np.array([comb(mask + place, place + 1) for mask in range(2**order)])
        masks[:, place] = np.searchsorted(firsts, ranks, side="right") - 1
        ranks -= firsts[masks[:, place]]
    return masks


def classes(
    group: Automorphisms, colors: int, start: int, stop: int
) -> Iterator[tuple[list[int], int]]:
    """(sets, number of labeled (graph, lists) pairs that they stand for) in a range of ranks."""
    import numpy as np

    order = group.vertices
    masks = _unrank(order, colors, start, stop)
    digits = 1 << order * np.arange(colors, dtype=np.int64)
    members = masks[:, :, None] >> np.arange(order) & 1
    codes, fixing = masks @ digits, np.zeros(len(masks), dtype=np.int64)
    permutations = group.subgroup()
    for permutation in permutations:
        images = np.sort(members @ (1 << permutation), axis=1) @ digits
        fixing += images == codes
        if not (kept := images >= codes).all():
            masks, members, codes, fixing = masks[kept], members[kept], codes[kept], fixing[kept]
            if not len(masks):
                return
    labelings = factorial(order) // group.order * len(permutations)
    for row, stabilizer in zip(masks.tolist(), fixing.tolist()):
        repeats = prod(factorial(len(list(equal))) for _, equal in groupby(row))
        yield row, labelings // stabilizer * (factorial(colors) // repeats)


def vectors(group: Automorphisms, choices: Sequence[range]) -> Iterator[tuple[Vector, set[Vector]]]:
    """The least of each class of vectors, in order, and the class.

    Automorphisms must map each vertex to one with the same `choices`.
    """
    permutations = group.subgroup().tolist()
    for vector in product(*choices):
        images = set[Vector]()
        for permutation in permutations:
            if (image := tuple([vector[v] for v in permutation])) < vector:
                break
            images.add(image)
        else:
            yield vector, images


def lists(masks: Sequence[int], order: int) -> tuple[Ranges, ...]:
    """Each vertex's colors, where color x + 1 has the vertices `masks[x]`."""
    return tuple([_colors(tuple([mask >> v & 1 for mask in masks])) for v in range(order)])


@cache
def _colors(flags: tuple[int, ...]) -> Ranges:
    return ranges.of(x for x, flag in enumerate(flags, 1) if flag)
