"""Definition 1 as clauses. Nothing of the vectorial theory is used.

This folder has no ``__init__.py`` on purpose: with one, ``PYTHONPATH=.`` would put it in the place
of the standard package ``encodings``, and Python would not start.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from vecolor.core.model import Coloring, Edges, Instance, Ranges, Vector

TRUE = 1


def listed(colors: Ranges) -> list[int]:
    return [color for low, high in colors for color in range(low, high + 1)]


def lists_of(instance: Instance) -> list[Ranges]:
    """From the instance's own fields, as each side reads them for itself."""
    palette = ((1, instance.colors),) if instance.colors else ()
    return [palette if own is None else own for own in instance.lists]


class Formula:
    """Its models are the colorings that respect the lists and hold the precoloring, of any weight.

    Each has exactly one model. Demands come as assumptions or unit clauses, from `exactly`.
    Colors are counted up to `most` a vertex.
    """

    def __init__(
        self, edges: Edges, lists: Sequence[Ranges], precoloring: Sequence[Ranges], most: Vector
    ) -> None:
        self.variables = TRUE
        self.has = [{color: self.fresh() for color in listed(own)} for own in lists]
        self.clauses = [[TRUE]]
        self.separate(edges)
        for own, fixed in zip(self.has, precoloring):
            self.clauses += [[own.get(color, -TRUE)] for color in listed(fixed)]
        self._reaches = [self._count(own.values(), top) for own, top in zip(self.has, most)]

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def separate(self, edges: Edges) -> None:
        """Neighbors share no color."""
        for u, v in edges:
            other = self.has[v]
            self.clauses += [[-x, -other[c]] for c, x in self.has[u].items() if c in other]

    def _count(self, literals: Iterable[int], most: int) -> list[int]:
        """Entry j is true exactly when at least j literals are, for j up to most + 1."""
        reaches = [TRUE]
        for x in literals:
            before, reaches = [*reaches, -TRUE], [TRUE]
            for fewer, enough in pairwise(before[: most + 2]):
                if fewer == TRUE and enough == -TRUE:
                    reaches.append(x)
                    continue
                reaches.append(now := self.fresh())
                self.clauses += [
                    [-enough, now],
                    [-x, -fewer, now],
                    [-now, fewer],
                    [-now, enough, x],
                ]
        return reaches

    def at_least(self, v: int, count: int) -> int:
        reaches = self._reaches[v]
        return reaches[count] if count < len(reaches) else -TRUE

    def exactly(self, demands: Vector) -> list[int]:
        """Literals that together say |C(v)| = w(v) for every v."""
        return [
            literal
            for v, count in enumerate(demands)
            for literal in (self.at_least(v, count), -self.at_least(v, count + 1))
        ]

    def order_colors(self, colors: Sequence[int]) -> None:
        """Of interchangeable colors, a lower one's class is lexicographically no smaller."""
        for lower, higher in pairwise(colors):
            tied = TRUE
            for own in self.has:
                x, y, still = own[lower], own[higher], self.fresh()
                self.clauses += [[-tied, x, -y], [-tied, x, still], [-tied, -y, still]]
                tied = still

    def decode(self, model: Sequence[int]) -> Coloring:
        return tuple(
            [frozenset([c for c, x in own.items() if model[x - 1] > 0]) for own in self.has]
        )


def dimacs(instance: Instance, labels: Sequence[str]) -> str:
    """CNF with one model for each (L,w)-coloring. Comments give the variable of each color."""
    formula = Formula(instance.edges, lists_of(instance), instance.precoloring, instance.demands)
    notes = [
        f"x {x} vertex {label} color {color}"
        for label, own in zip(labels, formula.has)
        for color, x in own.items()
    ]
    return dimacs_text([*formula.clauses, *[[x] for x in formula.exactly(instance.demands)]], notes)


def dimacs_text(clauses: Sequence[Sequence[int]], notes: Iterable[str] = ()) -> str:
    variables = max((abs(x) for clause in clauses for x in clause), default=0)
    lines = [*[f"c {note}" for note in notes], f"p cnf {variables} {len(clauses)}"]
    return "\n".join([*lines, *[" ".join(map(str, [*clause, 0])) for clause in clauses]]) + "\n"
