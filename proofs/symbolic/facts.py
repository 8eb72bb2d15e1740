"""All that the SMT proofs assume. Each function gives one instance of one elementary fact."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import z3

from vecolor.proofs.symbolic.language import Family, Formula, World

Weight = Callable[[Any], Any]


@dataclass(frozen=True)
class Fact:
    """A `counting` fact is true of any sets; the others name an object that exists."""

    text: str
    formula: Formula
    counting: bool = True


def subset_size(world: World, small: Family, large: Family) -> Fact:
    formula = world.every(
        lambda v: z3.Implies(world.inside_at(small, large, v), small.size(v) <= large.size(v))
    )
    return Fact("a subset of a finite set has no more elements", formula)


def union_size(world: World, first: Family, second: Family, whole: Family) -> Fact:
    def splits(v: Any) -> Formula:
        covers = world.every(lambda x: whole.has(v, x) == z3.Or(first.has(v, x), second.has(v, x)))
        return z3.And(
            covers, world.every(lambda x: z3.Not(z3.And(first.has(v, x), second.has(v, x))))
        )

    formula = world.every(
        lambda v: z3.Implies(splits(v), whole.size(v) == first.size(v) + second.size(v))
    )
    return Fact("the size of a disjoint union is the sum of the sizes", formula)


def small_size(world: World, family: Family, color: Any) -> Fact:
    def within(v: Any) -> Formula:
        return world.every(lambda x: z3.Implies(family.has(v, x), x == color))

    formula = world.every(
        lambda v: z3.Implies(within(v), family.size(v) == z3.If(family.has(v, color), 1, 0))
    )
    return Fact("the empty set has no element, and a singleton has one", formula)


def norm_order(world: World, small: tuple[Weight, Any], large: tuple[Weight, Any]) -> Fact:
    """Each argument is a vector and its norm."""
    same = (small[1] == large[1]) == world.equal(small[0], large[0])
    formula = z3.Implies(world.at_most(small[0], large[0]), z3.And(small[1] <= large[1], same))
    return Fact("if x ≤ y then ‖x‖ ≤ ‖y‖, with equality only if x = y", formula)


def grown(
    world: World, start: Family, result: Family, allowed: Callable[[Any, Any], Formula]
) -> Fact:
    def grows(x: Any) -> Formula:
        keeps = world.every(lambda v: z3.Implies(start.has(v, x), result.has(v, x)))
        return z3.And(keeps, world.maximal_class(result, x, allowed))

    formula = world.every(lambda x: z3.Implies(world.independent(start, x, allowed), grows(x)))
    return Fact("an independent set lies in a maximal one", formula, counting=False)


def trimmed(
    world: World, start: Family, result: Family, size: Weight, keep: Family | None = None
) -> Fact:
    def at(v: Any) -> Formula:
        possible = [size(v) >= 0, size(v) <= start.size(v)]
        chosen = [world.inside_at(result, start, v), result.size(v) == size(v)]
        if keep:
            possible += [world.inside_at(keep, start, v), keep.size(v) <= size(v)]
            chosen += [world.inside_at(keep, result, v)]
        return z3.Implies(z3.And(possible), z3.And(chosen))

    text = "between a finite set and a subset of it, there is a set of each size between theirs"
    return Fact(text, world.every(at), counting=False)
