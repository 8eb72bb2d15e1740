"""Color classes, maximal colorings and subcolorings (Proposition 3, Theorem 6)."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, product

from vecolor.core import independent, vectors
from vecolor.core.model import Coloring, Instance, Vector


def weight(coloring: Coloring) -> Vector:
    """The weight vector: how many colors each vertex has."""
    return tuple(map(len, coloring))


def color_class(coloring: Coloring, color: int) -> frozenset[int]:
    """The vertices that have the color: the support of C^x (Definition 2)."""
    return frozenset([v for v, own in enumerate(coloring) if color in own])


def from_classes(classes: Mapping[int, frozenset[int]], order: int) -> Coloring:
    """The union of color classes (Proposition 3)."""
    return tuple(
        [frozenset([x for x, members in classes.items() if v in members]) for v in range(order)]
    )


def composed(instance: Instance, least: Vector, most: Vector) -> Iterator[Coloring]:
    """Each union of one independent set of every G^x, whose weight is between these two.

    The converse of Proposition 3 says that these are all the colorings with such weights.
    """
    colors = independent.palette(instance)
    subgraphs = [independent.color_subgraph(instance, x) for x in colors]
    choices = [independent.independent_sets(instance.neighbors, g) for g in subgraphs]
    stack: list[tuple[tuple[frozenset[int], ...], Vector]] = [((), (0,) * instance.order)]
    while stack:
        classes, total = stack.pop()
        later = subgraphs[len(classes) :]
        reach = tuple(count + sum(v in g for g in later) for v, count in enumerate(total))
        if not (vectors.below(total, most) and vectors.below(least, reach)):
            continue
        if not later:
            yield from_classes(dict(zip(colors, classes)), instance.order)
        for chosen in choices[len(classes)] if later else ():
            step = vectors.indicator(chosen, instance.order)
            stack.append(((*classes, chosen), vectors.plus(total, step)))


def maximal_colorings(instance: Instance) -> Iterator[Coloring]:
    """Each coloring whose class x is a maximal independent set of G^x, for every x (Section 3)."""
    colors = independent.palette(instance)
    subgraphs = [independent.color_subgraph(instance, x) for x in colors]
    choices = [independent.maximal_independent_sets(instance.neighbors, g) for g in subgraphs]
    for classes in product(*choices):
        yield from_classes(dict(zip(colors, classes)), instance.order)


def subcolorings(coloring: Coloring, demands: Vector) -> Iterator[Coloring]:
    """C⁻(C, w(C) − w): each way to keep w(v) of the colors of every vertex v (Section 3)."""
    return product(*[map(frozenset, combinations(own, w)) for own, w in zip(coloring, demands)])


def subcolorings_of_all(maximal: Iterable[Coloring], demands: Vector) -> set[Coloring]:
    """Every (L,w)-coloring, as the union of Theorem 6. Its terms overlap."""
    return {
        smaller
        for coloring in maximal
        if vectors.below(demands, weight(coloring))
        for smaller in subcolorings(coloring, demands)
    }


def trim(coloring: Coloring, demands: Vector, keeping: Coloring | None = None) -> Coloring:
    """One subcoloring of weight min(w, w(C)), which drops none of the colors in `keeping`."""
    kept = keeping or (frozenset(),) * len(coloring)
    return tuple(
        frozenset([*fixed, *sorted(own - fixed)][:w])
        for own, fixed, w in zip(coloring, kept, demands)
    )
