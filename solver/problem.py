"""The one covering problem behind all four questions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from vecolor.core import bits, precoloring, ranges
from vecolor.core.independent import Group, color_groups
from vecolor.core.model import Instance, Ranges, Vector

Goal = Literal["decide", "calls", "colors"]
"""Serve every call or show that it cannot be done; reject fewest calls; use fewest colors."""
Plan = Sequence[Ranges]
"""The colors of each vertex. Neighbors share none, and a vertex may have too few."""


@dataclass(frozen=True)
class Problem:
    """Serve `demands` from `lists`. Any precoloring is already taken out of both."""

    neighbors: Sequence[Sequence[int]]
    demands: Vector
    lists: tuple[Ranges, ...]
    goal: Goal

    @classmethod
    def of(cls, instance: Instance, goal: Goal) -> Problem:
        """For the goal "colors", a vertex with no list gets more colors than it can need."""
        if goal == "colors":
            named = ranges.highest([*instance.lists, *instance.precoloring])
            instance = replace(instance, colors=named + sum(instance.demands) + 1)
        rest = precoloring.remainder(instance)
        return cls(rest.neighbors, rest.demands, rest.allowed, goal)

    @property
    def order(self) -> int:
        return len(self.demands)

    @cached_property
    def adjacent(self) -> list[int]:
        """Each vertex's neighbors, as bits."""
        return [bits.pack(around) for around in self.neighbors]

    @cached_property
    def neighbor_sets(self) -> list[set[int]]:
        return [set(around) for around in self.neighbors]

    @cached_property
    def groups(self) -> list[Group]:
        return color_groups(self.lists)

    @cached_property
    def uniform(self) -> bool:
        """Whether all the lists are equal."""
        return len(set(self.lists)) <= 1

    @property
    def has_low_demands(self) -> bool:
        """Whether they are near 1, where clause learning does well."""
        return sum(self.demands) < 1.5 * self.order

    def restrict(self, vertices: Sequence[int]) -> Problem:
        """The problem on these vertices, renumbered in this order."""
        place = {v: index for index, v in enumerate(vertices)}
        return Problem(
            [[place[u] for u in self.neighbors[v] if u in place] for v in vertices],
            tuple([self.demands[v] for v in vertices]),
            tuple([self.lists[v] for v in vertices]),
            self.goal,
        )

    def decision(self, value: int) -> tuple[Problem, int]:
        """ "Is the cost at most `value`?", as lists and a number of calls that may be left out."""
        if self.goal != "colors":
            return self, value
        lists = tuple([ranges.up_to(own, value) for own in self.lists])
        return replace(self, lists=lists, goal="decide"), 0

    def cost(self, plan: Plan) -> int | None:
        """The highest color, or the calls rejected. None if the plan is no answer to the goal."""
        rejected = sum(self.demands) - sum(map(ranges.size, plan))
        if self.goal == "calls":
            return rejected
        if rejected:
            return None
        return ranges.highest(plan) if self.goal == "colors" else 0

    def components(self, vertices: Iterable[int]) -> list[list[int]]:
        """The connected components of the subgraph on these vertices."""
        left = set(vertices)
        found = []
        for root in sorted(left):
            if root in left:
                left.remove(root)
                component = [root]
                for v in component:
                    reached = left.intersection(self.neighbors[v])
                    left -= reached
                    component += reached
                found.append(sorted(component))
        return found
