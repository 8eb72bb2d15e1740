"""Both sides of a formula for χ(G,w,C0), stated to Z3 from their definitions.

For one graph, a0 old colors and b new ones, each side becomes a statement about an unknown
precoloring C0 and unknown demands w: "this side is at most a0 + b". Z3 is asked for a C0 and a w
on which exactly one of the two is true. No lemma rules a choice out, and none of the core is used.

Z3's own quantifiers stall on a triangle, so "some coloring" is written out as a disjunction over
all colorings, color by color.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from operator import add

import z3

from vecolor.core import ranges
from vecolor.core.model import Instance, Vector
from vecolor.encodings import smt
from vecolor.encodings.smt import Term

Weight = Sequence[Term]
Attained = dict[Vector, Term]
"""For each weight, the condition on C0 under which some coloring has it."""


class Definitions:
    """The paper's terms on one graph, about the unknown precoloring and `demands`."""

    def __init__(self, graph: Instance, old: int, new: int) -> None:
        self.graph, self.old, self.new = graph, old, new
        vertices = range(graph.order)
        self.fixed = [[z3.Bool(f"C0_{v}_{x}") for v in vertices] for x in range(old)]
        self.start = [z3.Sum([z3.If(row[v], 1, 0) for row in self.fixed]) for v in vertices]
        self.demands = [z3.Int(f"w_{v}") for v in vertices]
        self._classes = [s for s in product((0, 1), repeat=graph.order) if self._is_class(s)]
        self._above_c0 = cache(self._weights_above_c0)

    def _is_class(self, members: Sequence[int]) -> bool:
        """Whether these vertices may share a color."""
        return not any(members[u] and members[v] for u, v in self.graph.edges)

    def _sums(self, classes: Sequence[Vector], colors: int) -> set[Vector]:
        found = {(0,) * self.graph.order}
        for _ in range(colors):
            found = {tuple(map(add, weight, members)) for weight in found for members in classes}
        return found

    def _weights_above_c0(self, colors: int) -> Attained:
        """Of the colorings from 1..colors that contain C0."""
        if not colors:
            return {(0,) * self.graph.order: z3.BoolVal(True)}
        precolored = self.fixed[colors - 1] if colors <= self.old else []
        ways: dict[Vector, list[Term]] = {}
        for members in self._classes:
            contains = z3.And([z3.Not(has) for has, x in zip(precolored, members) if not x])
            for weight, condition in self._above_c0(colors - 1).items():
                both = z3.And(condition, contains) if precolored else condition
                ways.setdefault(tuple(map(add, weight, members)), []).append(both)
        return {weight: z3.Or(conditions) for weight, conditions in ways.items()}

    def colorable(self, colors: int, weight: Weight) -> Term:
        """χ(G, weight) ≤ colors."""
        return _one_of(weight, dict.fromkeys(self._sums(self._classes, colors), True))

    def extensible(self, colors: int, weight: Weight) -> Term:
        """Some coloring of this weight, from 1..colors, contains C0."""
        return _one_of(weight, self._above_c0(colors))

    def maximal_weights(self) -> Attained:
        """W_max(G, L_a0), each with the condition for it to be in W_max(G, L_a0, C0)."""

        def is_maximal(members: Vector) -> bool:
            larger = [(*members[:v], 1, *members[v + 1 :]) for v, x in enumerate(members) if not x]
            return not any(map(self._is_class, larger))

        maximal = self._sums(list(filter(is_maximal, self._classes)), self.old)
        return {weight: self._above_c0(self.old)[weight] for weight in sorted(maximal)}

    def unserved(self, served: Iterable[Term]) -> Weight:
        """w − min(w, served)."""
        return [w - z3.If(w <= own, w, own) for w, own in zip(self.demands, served)]

    def hypotheses(self, most: int) -> list[Term]:
        """C0 is a coloring, a0 = χ(G,w0), and w0 ≤ w ≤ `most`."""
        proper = [z3.Not(z3.And(row[u], row[v])) for row in self.fixed for u, v in self.graph.edges]
        between = [z3.And(w0 <= w, w <= most) for w0, w in zip(self.start, self.demands)]
        return [*proper, z3.Not(self.colorable(self.old - 1, self.start)), *between]

    def instance(self, model: Term) -> Instance:
        def value(term: Term) -> Term:
            return model.eval(term, model_completion=True)

        precoloring = [
            ranges.of(x for x, row in enumerate(self.fixed, 1) if z3.is_true(value(row[v])))
            for v in range(self.graph.order)
        ]
        demands = tuple(value(w).as_long() for w in self.demands)
        return replace(self.graph, demands=demands, precoloring=tuple(precoloring))


def _one_of(weight: Weight, attained: Attained) -> Term:
    equals = cache(lambda v, count: weight[v] == count)
    cases = [
        [*map(equals, range(len(w)), w), condition] for w, condition in sorted(attained.items())
    ]
    return z3.Or(list(map(z3.And, cases)))


Statement = Callable[[Definitions], Term]
"""A formula's claim that b new colors are enough."""


def best_extension(terms: Definitions) -> Term:
    """Theorem 11: for some w1 in W_max(G, L_a0, C0), χ(G, w − min(w, w1)) ≤ b."""
    return z3.Or([z3.And(*pair) for pair in _extensions(terms)])


def best_extension_literally(terms: Definitions) -> Term:
    """The same, where χ is never 0."""
    return z3.And(terms.new > 0, best_extension(terms))


def any_extension(terms: Definitions) -> Term:
    """For every w1 in W_max(G, L_a0, C0), χ(G, w − min(w, w1)) ≤ b."""
    return z3.And([z3.Implies(*pair) for pair in _extensions(terms)])


def no_reuse(terms: Definitions) -> Term:
    """χ(G, w − w0) ≤ b."""
    return terms.colorable(terms.new, terms.unserved(terms.start))


def _extensions(terms: Definitions) -> list[tuple[Term, Term]]:
    """For each w1: that it lies above C0; and that the new colors serve what it leaves."""
    return [
        (above_c0, terms.colorable(terms.new, terms.unserved(w1)))
        for w1, above_c0 in terms.maximal_weights().items()
    ]


def search(graph: Instance, old: int, new: int, most: int, formula: Statement) -> Instance | None:
    """A precoloring and demands on which the formula is too high or too low."""
    terms, solver = Definitions(graph, old, new), smt.new_solver()
    truth = terms.extensible(old + new, terms.demands)
    solver.add(*terms.hypotheses(most), z3.Xor(truth, formula(terms)))
    return terms.instance(solver.model()) if smt.satisfiable(solver) else None
