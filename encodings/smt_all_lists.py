"""Choosability by Z3, over lists from the pot of `all_lists`.

The quantifier over colorings is instantiated by hand: left to Z3, it takes minutes on six vertices.
"""

from functools import reduce
from operator import or_

import z3

from vecolor.core.model import Coloring, Instance, Vector
from vecolor.encodings import all_lists, smt


class SmtChoice:
    name = "Z3"

    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def is_choosable(self, sizes: Vector, demands: Vector) -> bool:
        colors = all_lists.pot_size(sizes, demands)
        pots = [((1, colors),)] * len(sizes)
        lists, held = smt.ColorSets(self.instance, pots, "list"), smt.ColorSets(self.instance, pots)
        proposing, coloring = smt.new_solver("QF_BV"), smt.new_solver("QF_BV")
        proposing.add(lists.weighs(sizes), *lists.ordered(range(colors) if sizes else ()))
        coloring.add(*held.constraints, *self._maximal(held))
        while smt.satisfiable(proposing):
            coloring.push()
            coloring.add(_share(held, lists.decode(proposing.model()), demands))
            if not smt.satisfiable(coloring):
                return False
            proposing.add(z3.Not(_share(lists, held.decode(coloring.model()), demands)))
            coloring.pop()
        return True

    def _maximal(self, held: smt.ColorSets) -> list[smt.Term]:
        """Each color of the pot is held by each vertex or by a neighbor of it."""
        around = [[own] for own in held.sets]
        for u, v in self.instance.edges:
            around[u].append(held.sets[v])
            around[v].append(held.sets[u])
        return [~reduce(or_, sets) == 0 for sets in around]


def _share(unknown: smt.ColorSets, known: Coloring, demands: Vector) -> smt.Term:
    """Each vertex's set has at least its demand in common with its known one."""
    common = [
        [z3.Extract(color - 1, color - 1, own) == 1 for color in colors]
        for own, colors in zip(unknown.sets, known)
    ]
    never = z3.BoolVal(False)  # AtLeast needs an argument
    return z3.And([z3.AtLeast(*bits, never, demand) for bits, demand in zip(common, demands)])
