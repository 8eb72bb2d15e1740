"""The one covering problem behind all four questions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from vecolor.core import bits, precoloring, ranges
from vecolor.core.independent import Group, color_groups
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.solver.kernels import scaled
from vecolor.solver.sparse import ordering_kernel
from vecolor.solver.sparse.rows import Rows

Goal = Literal["decide", "calls", "colors"]
"""Serve every call or show that it cannot be done; reject fewest calls; use fewest colors."""
Plan = Sequence[Ranges]
"""The colors of each vertex. Neighbors share none, and a vertex may have too few."""


@dataclass(frozen=True)
class Problem:
    """Serve `demands` from `lists`. Any precoloring is already taken out of both."""

    neighbors: Rows
    demands: Vector
    lists: tuple[Ranges, ...]
    goal: Goal

    @classmethod
    def of(cls, instance: Instance, goal: Goal) -> Problem:
        """For the goal "colors", a vertex with no list gets more colors than it can need."""
        if goal == "colors":
            named = ranges.highest({*instance.lists, *instance.precoloring})
            instance = replace(instance, colors=named + sum(instance.demands) + 1)
        rest = precoloring.remainder(instance)
        return cls(Rows.of_edges(rest.order, rest.edges), rest.demands, rest.allowed, goal)

    @property
    def order(self) -> int:
        return len(self.demands)

    @cached_property
    def adjacent(self) -> list[int]:
        """Each vertex's neighbors, as bits. These and `groups` are quadratic: for small pieces."""
        return [bits.pack(around) for around in self.neighbors]

    @cached_property
    def groups(self) -> list[Group]:
        return color_groups(self.lists)

    @cached_property
    def uniform(self) -> bool:
        """Whether all the lists are equal."""
        return len(set(self.lists)) <= 1

    @cached_property
    def smallest_last(self) -> Sequence[int]:
        """An order in which each vertex comes after neighbors of small total demand."""
        room = [0] * self.order if self.uniform else list(map(ranges.size, self.lists))
        graph, largest = self.neighbors, max(self.demands, default=0)
        demands, rooms = scaled(self.demands, largest), scaled(room, largest)
        return ordering_kernel.smallest_last(graph.start, graph.near, demands, rooms)

    @property
    def has_low_demands(self) -> bool:
        """Whether they are near 1, where clause learning does well."""
        return sum(self.demands) < 1.5 * self.order

    def restrict(self, vertices: Sequence[int]) -> Problem:
        """The problem on these vertices, renumbered in this order."""
        return Problem(
            self.neighbors.induced(vertices),
            tuple(map(self.demands.__getitem__, vertices)),
            tuple(map(self.lists.__getitem__, vertices)),
            self.goal,
        )

    def decision(self, value: int) -> tuple[Problem, int]:
        """ "Is the cost at most `value`?", as lists and a number of calls that may be left out."""
        if self.goal != "colors":
            return self, value
        cut = {own: ranges.up_to(own, value) for own in set(self.lists)}
        return replace(self, lists=tuple(map(cut.__getitem__, self.lists)), goal="decide"), 0

    def cost(self, plan: Plan) -> int | None:
        """The highest color, or the calls rejected. None if the plan is no answer to the goal."""
        uses = Counter(plan)
        rejected = sum(self.demands) - sum([ranges.size(own) * n for own, n in uses.items()])
        if self.goal == "calls":
            return rejected
        if rejected:
            return None
        return ranges.highest(uses) if self.goal == "colors" else 0
