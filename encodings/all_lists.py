"""Choosability from its definition: are there lists of the sizes f with no coloring of weight g?

The lists come from a pot of max(Σg − 1, max f) colors, which is enough. Let L be bad, and X a
largest set of vertices whose lists hold fewer than g(X) colors in all. There is one, or Hall's
theorem would give every call a color of its own. As X is largest, the same theorem gives the other
calls colors of their own outside L(X). So X alone has no coloring, and L stays bad when the other
vertices get any lists from a pot that holds L(X).
"""

from collections.abc import Sequence, Set
from itertools import combinations

from vecolor.core.model import Coloring, Instance, Ranges, Vector
from vecolor.encodings.cnf import Formula
from vecolor.encodings.sat import Session


def pot_size(sizes: Vector, demands: Vector) -> int:
    return max([sum(demands) - 1, *sizes, 1])


class SatChoice:
    """One formula's models are the lists, and another's their colorings.

    Each coloring that is found rules out all the lists that it would serve.
    """

    name = "SAT"

    def __init__(self, instance: Instance) -> None:
        self.order, self.edges = len(instance.vertices), instance.edges

    def is_choosable(self, sizes: Vector, demands: Vector) -> bool:
        colors, blank = pot_size(sizes, demands), [()] * self.order
        pots: list[Ranges] = [((1, colors),)] * self.order
        assignments = Formula((), pots, blank, sizes)
        assignments.order_colors(range(1, colors + 1))
        colorings = Formula(self.edges, pots, blank, demands)
        proposing, coloring = Session(assignments), Session(colorings)
        while proposing.satisfiable(assignments.exactly(sizes)):
            unlisted = [
                -x
                for own, has in zip(proposing.model(), colorings.has)
                for color, x in has.items()
                if color not in own
            ]
            if not coloring.satisfiable([*unlisted, *colorings.exactly(demands)]):
                return False
            self._rule_out(proposing, self._saturated(coloring.model(), colors), demands)
        return True

    def _saturated(self, coloring: Coloring, colors: int) -> list[set[int]]:
        """Each vertex in turn takes every color that its neighbors have left."""
        held = list(map(set, coloring))
        for v in range(self.order):
            near = [sum(edge) - v for edge in self.edges if v in edge]
            held[v] |= {c for c in range(1, colors + 1) if all(c not in held[u] for u in near)}
        return held

    @staticmethod
    def _rule_out(proposing: Session, held: Sequence[Set[int]], demands: Vector) -> None:
        """Some vertex lists no g(v) of the colors that it holds."""
        starved = [proposing.formula.fresh() for _ in held]
        proposing.solver.add_clause(starved)
        for flag, has, own, demand in zip(starved, proposing.formula.has, held, demands):
            for enough in combinations(own, demand):
                proposing.solver.add_clause([-flag, *[-has[color] for color in enough]])
