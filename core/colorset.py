"""The read-only containers that answers are made of."""

from __future__ import annotations

from collections.abc import (
    Callable,
    ItemsView,
    Iterable,
    Iterator,
    Mapping,
    Sequence,
    Set,
    ValuesView,
)
from typing import Any, TypeVar

from vecolor.core import ranges
from vecolor.core.model import Ranges

K = TypeVar("K")
V = TypeVar("V")


class ColorSet(Set[int]):
    """A frozen set of colors, held as inclusive ranges. It iterates in increasing order.

    >>> colors = ColorSet(((1, 3), (7, 7)))
    >>> len(colors), 2 in colors, colors == {1, 2, 3, 7}, colors.ranges
    (4, True, True, ((1, 3), (7, 7)))
    """

    __slots__ = ("_ranges",)

    def __init__(self, pairs: Ranges = ()) -> None:
        self._ranges = ranges.merge(pairs)

    @property
    def ranges(self) -> Ranges:
        return self._ranges

    @classmethod
    def _from_iterable(cls, items: Iterable[Any]) -> Any:
        return frozenset(items)

    def __len__(self) -> int:
        return ranges.size(self._ranges)

    def __bool__(self) -> bool:
        return bool(self._ranges)

    def __eq__(self, other: object) -> bool:
        """Without `len`, which stops at 2^63."""
        if isinstance(other, ColorSet):
            return self._ranges == other._ranges
        return (
            isinstance(other, Set)
            and ranges.size(self._ranges) == len(other)
            and all(x in self for x in other)
        )

    def __iter__(self) -> Iterator[int]:
        return ranges.expand(self._ranges)

    def __contains__(self, color: Any) -> bool:
        try:
            return color == int(color) and any(low <= color <= high for low, high in self._ranges)
        except (TypeError, ValueError, OverflowError):
            return False

    def __repr__(self) -> str:
        return f"ColorSet({self._ranges})"

    def __str__(self) -> str:
        return ranges.text(self._ranges)

    def __hash__(self) -> int:
        return self._hash()

    def __le__(self, other: Set[Any]) -> bool:
        if isinstance(other, ColorSet):
            return not ranges.subtract(self._ranges, other._ranges)
        return super().__le__(other)

    def __and__(self, other: Set[Any]) -> Set[int]:
        if isinstance(other, ColorSet):
            return ColorSet(ranges.intersect(self._ranges, other._ranges))
        return super().__and__(other)

    def __or__(self, other: Set[Any]) -> Set[Any]:
        if isinstance(other, ColorSet):
            return ColorSet(self._ranges + other._ranges)
        return super().__or__(other)

    def __sub__(self, other: Set[Any]) -> Set[int]:
        if isinstance(other, ColorSet):
            return ColorSet(ranges.subtract(self._ranges, other._ranges))
        return super().__sub__(other)

    def isdisjoint(self, other: Iterable[Any]) -> bool:
        return not self & other if isinstance(other, ColorSet) else super().isdisjoint(other)


def colors_as_json(colors: Set[Any]) -> list[Any]:
    """Inclusive ranges, or names."""
    if not isinstance(colors, ColorSet) and any(isinstance(color, str) for color in colors):
        return sorted(colors)
    return list(map(list, colors.ranges if isinstance(colors, ColorSet) else ranges.of(colors)))


def colors_as_text(colors: Set[Any]) -> str:
    items = colors_as_json(colors)
    return ", ".join(items) if items and isinstance(items[0], str) else ranges.text(tuple(items))


def each_written(write: Callable[[Any], V], sets: Sequence[Any]) -> list[V]:
    """Many vertices share one object, which is written once. Its hash would take every color."""
    written = {key: write(own) for key, own in dict(zip(map(id, sets), sets)).items()}
    return list(map(written.__getitem__, map(id, sets)))


class FrozenMap(Mapping[K, V]):
    """A mapping that cannot be changed, and can be pickled."""

    def __init__(self, items: Iterable[tuple[K, V]]) -> None:
        self._items = dict(items)

    def __getitem__(self, key: K) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def values(self) -> ValuesView[V]:
        return self._items.values()

    def items(self) -> ItemsView[K, V]:
        return self._items.items()

    def __repr__(self) -> str:
        return repr(self._items)
