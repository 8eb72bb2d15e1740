"""Make a counterexample smaller while it stays one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from vecolor.core import ranges
from vecolor.core.model import Instance

T = TypeVar("T")


def _with(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])


def smaller(instance: Instance) -> Iterator[Instance]:
    """Less one vertex, edge, call or color. Each is a valid instance."""
    for v in range(instance.order):
        yield instance.induced(u for u in range(instance.order) if u != v)
    for edge in instance.edges:
        yield replace(instance, edges=tuple(other for other in instance.edges if other != edge))
    for v, (demand, fixed) in enumerate(zip(instance.demands, instance.precoloring)):
        if demand > ranges.size(fixed):
            yield replace(instance, demands=_with(instance.demands, v, demand - 1))
        for color in ranges.expand(fixed):
            fewer = ranges.subtract(fixed, ((color, color),))
            yield replace(instance, precoloring=_with(instance.precoloring, v, fewer))
        for color in ranges.expand(ranges.subtract(instance.lists[v] or (), fixed)):
            fewer = ranges.subtract(instance.lists[v] or (), ((color, color),))
            yield replace(instance, lists=_with(instance.lists, v, fewer))
    if instance.colors and instance.colors > ranges.highest(instance.precoloring):
        yield replace(instance, colors=instance.colors - 1)


def shrink(instance: Instance, still_fails: Callable[[Instance], bool]) -> Instance:
    """An instance that fails, none of whose `smaller` ones does."""
    while (found := next(filter(still_fails, smaller(instance)), None)) is not None:
        instance = found
    return instance
