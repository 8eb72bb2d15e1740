"""Assemble an instance from any source, and refuse what contradicts itself."""

from collections.abc import Callable, Hashable
from typing import Any

from vecolor.core import ranges
from vecolor.core.errors import InputError
from vecolor.core.model import Instance, Ranges
from vecolor.formats import limits, values

FIELDS = ("demand", "list", "precoloring")


class Builder:
    """Each method takes the `place` that an error should name; only an error turns it into text.

    Two labels are one vertex if they have the same `key`: in files, the same text.
    """

    def __init__(self, key: Callable[[Any], Hashable] = str) -> None:
        self.key = key
        self.labels: list[Hashable] = []
        self.index: dict[Hashable, int] = {}
        self.edges: dict[tuple[int, int], None] = {}
        self.colors: int | None = None
        self.positions: dict[int, tuple[float, float]] = {}
        self.fields: dict[str, dict[int, tuple[Any, object]]] = {name: {} for name in FIELDS}

    def vertex(self, label: Hashable, place: object) -> int:
        """The vertex with this label, added if it is new."""
        v = self.index.setdefault(self.key(label), len(self.labels))
        if v == len(self.labels):
            self.labels.append(label)
            limits.within(v + 1, limits.MAX_VERTICES, "vertices", place)
        return v

    def known(self, label: Hashable, what: str, place: object) -> int:
        if self.key(label) not in self.index:
            raise InputError(f"{place}: {what} names the unknown vertex {label!r:.60}")
        return self.index[self.key(label)]

    def edge(self, u: int, v: int, place: object) -> None:
        if u == v:
            raise InputError(
                f"{place}: vertex {self.labels[u]!r} has a self-loop, so it could have no color"
            )
        self.edges[(u, v) if u < v else (v, u)] = None
        limits.within(len(self.edges), limits.MAX_EDGES, "edges", place)

    def set(self, field: str, v: int, value: object, place: object) -> None:
        """Give a vertex its demand, list or precoloring. Saying the same again is no error."""
        what = f"the {field} of vertex {self.labels[v]!r:.60}"
        parsed = (values.whole if field == "demand" else values.colors)(value, what, place)
        earlier, there = self.fields[field].setdefault(v, (parsed, place))
        if earlier != parsed:
            raise InputError(f"{place}: {what} is given again, and disagrees with {there}")

    def position(self, v: int, value: Any, place: object) -> None:
        try:
            x, y = (float(c.replace(",", ".") if isinstance(c, str) else c) for c in value)
            finite = abs(x) < 1e100 and abs(y) < 1e100
        except (TypeError, ValueError, OverflowError):
            finite = False
        if not finite:
            raise InputError(f"{place}: the position of {self.labels[v]!r:.60} is not two numbers")
        self.positions[v] = x, y

    def _column(self, field: str, default: Any) -> tuple[Any, ...]:
        given = self.fields[field]
        return tuple([given[v][0] if v in given else default for v in range(len(self.labels))])

    def build(self) -> Instance:
        placed = self.positions and len(self.positions) == len(self.labels)
        instance = Instance(
            tuple(self.labels),
            tuple(self.edges),
            self._column("demand", 1),
            self._column("list", None),
            self._column("precoloring", ()),
            self.colors,
            tuple(place for _, place in sorted(self.positions.items())) if placed else None,
        )
        for v, (_, place) in self.fields["precoloring"].items():
            require_proper(instance, v, instance.lists[v], place)
        return instance


def require_proper(instance: Instance, v: int, allowed: Ranges | None, place: object) -> None:
    """The precoloring of v fits its demand and the `allowed` colors, and its neighbors'."""
    fixed, problem = instance.precoloring[v], None
    if ranges.size(fixed) > instance.demands[v]:
        problem = f"has {ranges.size(fixed)} colors, but its demand is {instance.demands[v]}"
    elif allowed is not None and (stray := ranges.subtract(fixed, allowed)):
        problem = f"has the color {stray[0][0]}, which is not in its list"
    for u in instance.neighbors[v]:
        if shared := ranges.intersect(fixed, instance.precoloring[u]):
            problem = f"shares the color {shared[0][0]} with its neighbor {instance.vertices[u]!r}"
    if problem:
        name = instance.vertices[v]
        raise InputError(f"{place}: the precoloring is improper: vertex {name!r} {problem}")
