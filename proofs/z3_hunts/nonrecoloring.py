"""Z3 hunts a precoloring and demands on which a formula overshoots χ(G,w,C0).

For one graph, a0 old colors and b new ones, Z3 chooses a precoloring C0 whose weight needs exactly
a0 colors, and a coloring C above it with a0 + b. So χ(G,w,C0) ≤ a0 + b for the weight w of C.
The formula is then evaluated as it is defined. If it gives more, that is a counterexample. If not,
the reason becomes a lemma that rules out every (C0, w) to which it applies, and Z3 chooses again.
When Z3 has no choice left, the scope is exhausted. This reaches far, but the lemmas argue from how
the formula ought to behave, so they skip cases on which a wrong one would show. `direct` has none.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import z3

from vecolor.core import colorings, ranges, vectors
from vecolor.core.extension import NonRecoloring
from vecolor.core.model import Coloring, Instance, Vector
from vecolor.core.uniform import UniformLists
from vecolor.encodings import sat, smt
from vecolor.encodings.smt import ColorSets, Term
from vecolor.proofs.z3_hunts import direct


class _Choice:
    """Z3's unknowns, and the kinds of lemma that rule choices out."""

    def __init__(self, graph: Instance, old: int, new: int) -> None:
        self.new = new
        palette = [((1, old + new),)] * graph.order
        self.before, self.after = ColorSets(graph, palette, "C0"), ColorSets(graph, palette, "C")
        self._has = [
            {x: z3.Extract(x - 1, x - 1, own) == 1 for x in range(1, old + 1)}
            for own in self.before.sets
        ]
        self._exceeds = [[z3.UGT(size, k) for k in range(old + new)] for size in self.after.sizes]
        self.solver = smt.new_solver("QF_BV")
        self.solver.add(self.after.constraints)
        old_colors = self.after.constant(range(1, old + 1))
        for kept, own in zip(self.before.sets, self.after.sets):
            self.solver.add(kept & ~(own & old_colors) == 0)
        uniform = UniformLists(graph)
        self._additions = vectors.undominated(uniform.maximal_weights(new))
        self._above = cache(lambda weight: z3.Or(self.not_below(weight)))
        for weight in vectors.undominated(uniform.maximal_weights(old - 1)):
            self.solver.add(z3.Not(self.before.within(weight)))
        self.solver.add(self.before.ordered(range(old)))  # old colors are symmetric

    def not_inside(self, coloring: Coloring) -> list[Term]:
        return [
            bit for bits, own in zip(self._has, coloring) for x, bit in bits.items() if x not in own
        ]

    def not_around(self, coloring: Coloring) -> list[Term]:
        return [z3.Not(bits[x]) for bits, own in zip(self._has, coloring) for x in own]

    def not_below(self, weight: Vector) -> list[Term]:
        return [row[k] for row, k in zip(self._exceeds, weight) if k < len(row)]

    def out_of_reach(self, served: Vector) -> Term:
        """The demands lie below no sum of `served` and a weight that the new colors serve."""
        return z3.And([self._above(vectors.plus(served, added)) for added in self._additions])


Lemma = Callable[[_Choice, NonRecoloring, Coloring, Vector], list[Term]]
"""After the formula held at (C0, w): a clause that every counterexample satisfies."""


def _only_this(choice: _Choice, _: NonRecoloring, fixed: Coloring, demands: Vector) -> list[Term]:
    return [z3.Not(choice.before.equals(fixed)), z3.Not(choice.after.weighs(demands))]


def _more_fixed(choice: _Choice, _: NonRecoloring, fixed: Coloring, demands: Vector) -> list[Term]:
    """For a formula that cannot rise when more is precolored or less is demanded."""
    return choice.not_around(fixed) + choice.not_below(demands)


def _same_completion(
    choice: _Choice, core: NonRecoloring, fixed: Coloring, demands: Vector
) -> list[Term]:
    """A maximal C1 puts its weight w1 in W_max(G, L_a0, C0) for every C0 inside it. If b colors
    also serve w2, the bound of Theorem 11 is at most a0 + b for all those C0 and all w ≤ w1 + w2.
    """
    old = core.best_old_coloring(demands)
    served = colorings.weight(old)
    if core.uniform.chromatic_number(vectors.shortfall(demands, served)) <= choice.new:
        return [*choice.not_inside(old), choice.out_of_reach(served)]
    return _only_this(choice, core, fixed, demands)


def _at_best(core: NonRecoloring, demands: Vector) -> int:
    return core.bound(demands) - core.old_colors


def _at_worst(core: NonRecoloring, demands: Vector) -> int:
    return max(map(core.uniform.chromatic_number, core.delta(demands)))


def _with_no_reuse(core: NonRecoloring, demands: Vector) -> int:
    fixed = tuple(map(ranges.size, core.instance.precoloring))
    return core.uniform.chromatic_number(vectors.shortfall(demands, fixed))


@dataclass(frozen=True)
class Formula:
    """A claimed number of new colors: as the core computes it, and as it is stated to Z3."""

    new_colors: Callable[[NonRecoloring, Vector], int]
    lemma: Lemma
    statement: direct.Statement

    def search_directly(
        self, graph: Instance, colors: int, most: int, counts: Counter[str]
    ) -> Instance | None:
        """A case on which the two sides differ, and one of them is at most `colors`."""
        for total in range(1, colors + 1):
            for old in range(1, total + 1):
                counts["checked"] += 1
                if found := direct.search(graph, old, total - old, most, self.statement):
                    return found
        return None

    def search(
        self, graph: Instance, colors: int, most: int, counts: Counter[str]
    ) -> Instance | None:
        """A counterexample on this graph whose extension has at most `colors` colors in all."""
        for total in range(1, colors + 1):
            for old in range(1, total + 1):
                choice = _Choice(graph, old, total - old)
                choice.solver.add(choice.after.within([most] * graph.order))
                if found := self._search(graph, choice, counts):
                    return found
        return None

    def _search(self, graph: Instance, choice: _Choice, counts: Counter[str]) -> Instance | None:
        while smt.satisfiable(choice.solver):
            counts["checked"] += 1
            model = choice.solver.model()
            fixed, demands = (
                choice.before.decode(model),
                colorings.weight(choice.after.decode(model)),
            )
            instance = replace(graph, demands=demands, precoloring=tuple(map(ranges.of, fixed)))
            core = NonRecoloring(instance)
            if self.new_colors(core, demands) > choice.new:
                return instance
            choice.solver.add(z3.Or(self.lemma(choice, core, fixed, demands)))
        return None

    def breach(self, instance: Instance) -> dict[str, object] | None:
        """The values that break the claim, with the true ones from SAT; None if it holds here."""
        core, demands = NonRecoloring(instance), instance.demands
        start = tuple(map(ranges.size, instance.precoloring))
        blank = replace(instance, precoloring=((),) * instance.order)
        if (
            not core.old_colors
            or sat.SatPalette(blank, start).fewest_colors(start) != core.old_colors
        ):
            return None
        true = sat.SatPalette(instance, demands).fewest_colors(demands)
        claimed = core.old_colors + self.new_colors(core, demands)
        return (
            {"a0": core.old_colors, "true": true, "formula": claimed} if true != claimed else None
        )


FORMULAS = {
    "nonrecoloring-equality": Formula(_at_best, _same_completion, direct.best_extension),
    "nonrecoloring-literal": Formula(
        lambda core, w: max(1, _at_best(core, w)), _same_completion, direct.best_extension_literally
    ),
    "nonrecoloring-any-extension": Formula(_at_worst, _more_fixed, direct.any_extension),
    "nonrecoloring-no-reuse": Formula(_with_no_reuse, _more_fixed, direct.no_reuse),
}
