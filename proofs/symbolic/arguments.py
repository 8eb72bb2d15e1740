"""The proofs, as hypotheses, assumed facts and steps. Each step comes with a false twin."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import z3

from vecolor.proofs.symbolic import facts
from vecolor.proofs.symbolic.facts import Fact, Weight
from vecolor.proofs.symbolic.language import Formula, World


@dataclass(frozen=True)
class Step:
    """`falsified` is a slightly stronger claim, which must not follow."""

    text: str
    claim: Formula
    falsified: Formula


@dataclass(frozen=True)
class Argument:
    """`outside` lists the reasoning that joins the steps and is not put to Z3."""

    hypotheses: list[Formula]
    facts: list[Fact]
    steps: list[Step]
    outside: tuple[str, ...] = ()


def _minimum(first: Weight, second: Weight) -> Weight:
    return lambda v: z3.If(first(v) <= second(v), first(v), second(v))


def _left(demands: Weight, served: Weight) -> Weight:
    return lambda v: demands(v) - _minimum(demands, served)(v)


def decomposition(w: World) -> list[Argument]:
    c, seen, color = w.family("C"), w.palette("P"), w.one_color("y")
    before = w.family("C on P", lambda v, x: z3.And(c.has(v, x), seen(x)))
    added = w.family("C^y", lambda v, x: z3.And(c.has(v, x), x == color))
    after = w.family("C on P+y", lambda v, x: z3.And(c.has(v, x), z3.Or(seen(x), x == color)))
    empty = w.family("C on nothing", lambda v, x: z3.BoolVal(False))

    def in_some_class(v: Any, x: Any) -> Formula:
        return w.some(lambda y: z3.And(y == x, c.has(v, y), w.listed(v, y)), of_colors=True)

    union = Step(
        "a coloring is the union of its classes, each an independent set of its G^x",
        z3.And(
            w.every(lambda v, x: c.has(v, x) == in_some_class(v, x)),
            w.independent(c, color, w.listed),
        ),
        w.maximal_class(c, color, w.listed),
    )
    total = Step(
        "no colors weigh 0, and one more color adds the vector of its class",
        z3.And(
            w.equal(empty.size, lambda v: 0),
            w.equal(after.size, lambda v: before.size(v) + z3.If(c.has(v, color), 1, 0)),
        ),
        w.equal(after.size, lambda v: before.size(v) + 1),
    )
    assumed = [facts.small_size(w, f, color) for f in (added, empty)]
    assumed.append(facts.union_size(w, before, added, after))
    hypotheses = [w.proper(c, w.listed), z3.Not(seen(color))]
    return [Argument(hypotheses, assumed, [union, total], ("induction on the finite palette",))]


_W_MAX = "W_max is the set of weights of maximal colorings: Definition 5 with Proposition 3"


def weights(w: World) -> list[Argument]:
    c, m, t, demands = w.family("C"), w.family("M"), w.family("T"), w.weight("w")
    up = Step(
        "the weight of a coloring lies below that of a maximal coloring",
        z3.And(w.maximal(m, w.listed), w.at_most(c.size, m.size)),
        w.equal(c.size, m.size),
    )
    down = Step(
        "a weight below that of a maximal coloring is permissible",
        z3.And(w.proper(t, w.listed), w.equal(t.size, demands)),
        w.maximal(t, w.listed),
    )
    growing = [facts.grown(w, c, m, w.listed), facts.subset_size(w, c, m)]
    below_maximal = [w.maximal(m, w.listed), w.at_most(demands, m.size)]
    return [
        Argument([w.proper(c, w.listed)], growing, [up], (_W_MAX,)),
        Argument(below_maximal, [facts.trimmed(w, m, t, demands)], [down]),
    ]


def on_call(w: World) -> list[Argument]:
    """C is any coloring within the demands, and M grows it. N is any maximal coloring."""
    c, m, n, t, s = map(w.family, "CMNTS")
    demands = w.weight("w")
    from_m, from_n = _minimum(demands, m.size), _minimum(demands, n.size)
    of_c, of_m, of_n = (w.norm(*pair) for pair in (("C", c.size), ("M", from_m), ("N", from_n)))
    hypotheses = [w.proper(c, w.listed), w.at_most(c.size, demands), w.maximal(n, w.listed)]
    assumed = [facts.grown(w, c, m, w.listed), facts.subset_size(w, c, m)]
    assumed += [facts.trimmed(w, m, t, from_m), facts.trimmed(w, n, s, from_n)]
    assumed.append(facts.norm_order(w, (c.size, of_c), (from_m, of_m)))

    def feasible(coloring: Any, weight: Weight) -> Formula:
        served = w.equal(coloring.size, weight)
        return z3.And(w.proper(coloring, w.listed), served, w.at_most(weight, demands))

    m_maximal, m_serves, n_serves = w.maximal(m, w.listed), feasible(t, from_m), feasible(s, from_n)
    c_is_nearest = z3.And(z3.Implies(m_serves, of_m <= of_c), z3.Implies(n_serves, of_n <= of_c))
    n_is_longest = z3.Implies(m_maximal, of_m <= of_n)
    steps = [
        Step("every vector of min(w, W_max) is permissible", n_serves, w.equal(s.size, demands)),
        Step(
            "every permissible weight below w lies below one of them",
            z3.And(m_maximal, w.at_most(c.size, from_m)),
            w.equal(c.size, from_m),
        ),
        Step(
            "which is permissible too, and no shorter", z3.And(m_serves, of_c <= of_m), of_c < of_m
        ),
        Step(
            "so a nearest permissible weight is in min(w, W_max), and none there is longer",
            z3.Implies(c_is_nearest, z3.And(m_maximal, w.equal(c.size, from_m), of_n <= of_c)),
            z3.Implies(c_is_nearest, w.equal(c.size, m.size)),
        ),
        Step(
            "and a longest vector of min(w, W_max) is a nearest permissible weight",
            z3.Implies(n_is_longest, z3.And(n_serves, of_c <= of_n)),
            z3.Implies(n_is_longest, of_c < of_n),
        ),
    ]
    outside = (_W_MAX, "for u ≤ w, ‖w − u‖ = ‖w‖ − ‖u‖, so the nearest is the longest")
    return [Argument(hypotheses, assumed, steps, outside)]


def _palettes(w: World) -> tuple[Any, Any, Any]:
    """Lists of the old colors, of the new ones, and of both."""
    old, later = w.palette("old"), w.palette("later")
    return (
        lambda v, x: old(x),
        lambda v, x: z3.And(later(x), z3.Not(old(x))),
        lambda v, x: z3.Or(old(x), later(x)),
    )


_RENAMING = "any b colors serve the same weights as 1..b, and a0 old and b new colors make a0 + b"


def non_recoloring(w: World) -> list[Argument]:
    old, new, both = _palettes(w)
    c0, c1, c3, c4, demands = *map(w.family, ("C0", "C1", "C3", "C4")), w.weight("w")
    c = w.family("C", lambda v, x: z3.Or(c3.has(v, x), c4.has(v, x)))
    hypotheses = [w.at_most(c0.size, demands), w.proper(c1, old), w.inside(c0, c1)]
    hypotheses += [w.proper(c4, new), w.equal(c4.size, _left(demands, c1.size))]
    assumed = [facts.trimmed(w, c1, c3, _minimum(demands, c1.size), keep=c0)]
    assumed += [facts.subset_size(w, c0, c1), facts.union_size(w, c3, c4, c)]
    step = Step(
        "old colors for w1 and new colors for w − min(w, w1) give an extension of C0 of weight w",
        z3.And(w.proper(c, both), w.inside(c0, c), w.equal(c.size, demands)),
        w.inside(c1, c),
    )
    return [Argument(hypotheses, assumed, [step], (_RENAMING,))]


def equality(w: World) -> list[Argument]:
    old, new, both = _palettes(w)
    c0, c, c1, rest = map(w.family, ("C0", "C", "C1", "R"))
    low = w.family("C on old", lambda v, x: z3.And(c.has(v, x), old(v, x)))
    high = w.family("C on new", lambda v, x: z3.And(c.has(v, x), new(v, x)))
    left = _left(c.size, c1.size)
    assumed = [facts.grown(w, low, c1, old), facts.subset_size(w, low, c1)]
    assumed += [facts.union_size(w, low, high, c), facts.trimmed(w, high, rest, left)]
    steps = [
        Step(
            "the old classes of an extension grow to a maximal coloring C1 that contains C0",
            z3.And(w.maximal(c1, old), w.inside(c0, c1)),
            w.inside(c1, c),
        ),
        Step(
            "at each vertex, w − min(w, w1) is at most the number of its new colors",
            w.at_most(left, high.size),
            w.equal(left, high.size),
        ),
        Step(
            "so the extension's new colors alone serve w − min(w, w1)",
            z3.And(w.proper(rest, new), w.equal(rest.size, left)),
            w.equal(rest.size, c.size),
        ),
    ]
    hypotheses = [w.proper(c0, old), w.proper(c, both), w.inside(c0, c)]
    outside = (_W_MAX, _RENAMING, "an optimal extension has a ≥ a0 colors, and χ(G,0) = 0")
    return [Argument(hypotheses, assumed, steps, outside)]


THEOREMS: dict[str, Callable[[World], list[Argument]]] = {
    "decomposition": decomposition,
    "weights": weights,
    "oncall": on_call,
    "nonrecoloring": non_recoloring,
    "nonrecoloring-equality": equality,
}
