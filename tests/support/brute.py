"""Brute force from Definition 1: the oracle of the tests. It uses no code of vecolor's."""

from itertools import combinations


def colors(ranges):
    return frozenset(c for low, high in ranges for c in range(low, high + 1))


def lists(instance, palette=None):
    """With a palette, lists are cut to it and missing ones are all of it."""
    whole = frozenset(range(1, (instance.colors or 0 if palette is None else palette) + 1))
    own = [whole if ranges is None else colors(ranges) for ranges in instance.lists]
    return own if palette is None else [allowed & whole for allowed in own]


def colorings(instance, demands=None, palette=None):
    """Of this weight, or of any; above the precoloring."""
    allowed = lists(instance, palette)

    def extend(done):
        v = len(done)
        if v == len(allowed):
            yield done
            return
        near = [done[a + b - v] for a, b in instance.edges if max(a, b) == v]
        free = allowed[v].difference(*near)
        for size in range(len(free) + 1) if demands is None else [demands[v]]:
            for own in map(frozenset, combinations(free, size)):
                if own >= colors(instance.precoloring[v]):
                    yield from extend((*done, own))

    return extend(())


def colorable(instance, palette=None):
    return next(colorings(instance, instance.demands, palette), None) is not None


def weights(instance):
    return {tuple(map(len, coloring)) for coloring in colorings(instance)}


def nearest(instance):
    below = [u for u in weights(instance) if all(a <= b for a, b in zip(u, instance.demands))]
    return {u for u in below if sum(u) == max(map(sum, below))}


def rejected(instance):
    return sum(instance.demands) - sum(nearest(instance).pop())


def fewest_colors(instance):
    """None if no palette is enough."""
    named = [c for own in (*instance.lists, *instance.precoloring) for c in colors(own or ())]
    palettes = range(max(named, default=0) + sum(instance.demands) + 1)
    return next((palette for palette in palettes if colorable(instance, palette)), None)
