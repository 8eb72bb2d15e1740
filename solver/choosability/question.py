"""Is a graph (f:g)-choosable? The question, and what a search can say of it.

The painting game has the same question, with tokens for list sizes. Turns are then Painter's, and
bad lists are one way for Lister to win.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from vecolor.core.document import Json
from vecolor.core.model import Vector
from vecolor.solver.sparse.rows import Rows


@dataclass(frozen=True)
class Question:
    neighbors: tuple[tuple[int, ...], ...]
    sizes: Vector
    demands: Vector

    @property
    def order(self) -> int:
        return len(self.demands)

    def restrict(self, vertices: Sequence[int]) -> Question:
        """On these vertices, renumbered in this order."""
        place = {v: index for index, v in enumerate(vertices)}
        return Question(
            tuple([tuple([place[u] for u in self.neighbors[v] if u in place]) for v in vertices]),
            tuple([self.sizes[v] for v in vertices]),
            tuple([self.demands[v] for v in vertices]),
        )

    @cached_property
    def _rows(self) -> Rows:
        return Rows.of(self.neighbors)

    def components(self, vertices: Iterable[int]) -> list[list[int]]:
        return self._rows.components(vertices)

    def twins(self) -> list[list[int]]:
        """The classes of vertices with the same neighbors, list size and demand."""
        kinds: dict[object, list[int]] = {}
        for v, near in enumerate(self.neighbors):
            kinds.setdefault((frozenset(near), self.sizes[v], self.demands[v]), []).append(v)
        return list(kinds.values())


@dataclass(frozen=True)
class Piece:
    """Vertices that are choosable by themselves. `proof` writes that out, if it is wanted.

    It is of the graph in which the `folds` are made, and speaks for the folded vertices too.
    """

    vertices: Sequence[int]
    proof: Callable[[], Json]
    folds: Sequence[Sequence[int]] = ()

    def lifted(self, names: Sequence[int]) -> Piece:
        folds = [[names[v] for v in fold] for fold in self.folds]
        return Piece([names[v] for v in self.vertices], self.proof, folds)

    def written(self, names: Sequence[str]) -> Json:
        """As a turn of a certificate."""
        turn = {"vertices": [names[v] for v in self.vertices], **self.proof()}
        folds = [[names[v] for v in fold] for fold in self.folds]
        return turn | {"folds": folds} if folds else turn


@dataclass(frozen=True)
class Choosable:
    """The vertices and pieces, in the order in which they can be colored."""

    turns: list[int | Piece]

    def lifted(self, names: Sequence[int]) -> Choosable:
        return Choosable(
            [names[turn] if isinstance(turn, int) else turn.lifted(names) for turn in self.turns]
        )


@dataclass(frozen=True)
class Unchoosable:
    """Bad lists, as (members, count): so many colors that these vertices list.

    A vertex takes them in this order while its list has room, and then any other colors.
    """

    colors: list[tuple[Sequence[int], int]]

    def lifted(self, names: Sequence[int]) -> Unchoosable:
        return Unchoosable([([names[v] for v in members], n) for members, n in self.colors])


@dataclass(frozen=True)
class Unpaintable:
    """Lister has the `forced` vertices colored, and then wins on these `vertices`."""

    forced: Sequence[int]
    vertices: Sequence[int]
    positions: Callable[[], list[Json]]

    def lifted(self, names: Sequence[int]) -> Unpaintable:
        forced, vertices = ([names[v] for v in each] for each in (self.forced, self.vertices))
        return Unpaintable(forced, vertices, self.positions)

    def written(self, names: Sequence[str]) -> Json:
        """As the `lister` of a certificate."""
        forced, vertices = ([names[v] for v in each] for each in (self.forced, self.vertices))
        return {"forced": forced, "vertices": vertices, "positions": self.positions()}


@dataclass(frozen=True)
class Undecided:
    reason: str

    def lifted(self, names: Sequence[int]) -> Undecided:
        return self


Refuted = Unchoosable | Unpaintable
Decided = Choosable | Refuted
Finding = Decided | Undecided
