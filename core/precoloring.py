"""What a precoloring leaves to be done."""

from dataclasses import replace

from vecolor.core import ranges
from vecolor.core.model import Coloring, Instance


def remainder(instance: Instance) -> Instance:
    """The calls still to serve, each from the colors that its vertex and neighbors leave."""
    fixed = instance.precoloring
    if not any(fixed):
        return instance
    taken = [
        ranges.merge(pair for u in (v, *around) for pair in fixed[u])
        for v, around in enumerate(instance.neighbors)
    ]
    return replace(
        instance,
        demands=tuple(w - ranges.size(own) for w, own in zip(instance.demands, fixed)),
        lists=tuple(map(ranges.subtract, instance.allowed, taken)),
        precoloring=((),) * instance.order,
    )


def expanded(instance: Instance) -> Coloring:
    """The precoloring C0, color by color."""
    return tuple([frozenset(ranges.expand(own)) for own in instance.precoloring])
