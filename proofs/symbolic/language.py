"""The language of the proofs: colorings as relations between vertices and colors."""

from collections.abc import Callable
from dataclasses import dataclass
from inspect import signature
from itertools import product
from typing import Any

import z3

Formula = Any


@dataclass(frozen=True)
class Family:
    """A set of colors at each vertex: `has(v, x)`, and `size(v)` of them."""

    has: Callable[[Any, Any], Formula]
    size: Callable[[Any], Any]


class World:
    """Vertices and colors as uninterpreted sorts or, given `finite`, that many of each.

    In a finite world, sizes and norms are the true counts and sums. In the other they are unknown
    functions, of which only the stated facts are known.
    """

    def __init__(self, finite: int | None = None) -> None:
        self.finite = finite
        self.vertex = z3.IntSort() if finite else z3.DeclareSort("Vertex")
        self.color = z3.IntSort() if finite else z3.DeclareSort("Color")
        self.adjacent = z3.Function("adjacent", self.vertex, self.vertex, z3.BoolSort())
        self.listed = z3.Function("listed", self.vertex, self.color, z3.BoolSort())
        self.setting = [self.every(lambda u, v: self.adjacent(u, v) == self.adjacent(v, u))]
        self.setting.append(self.every(lambda v: z3.Not(self.adjacent(v, v))))
        self.families: list[Family] = []

    def every(self, body: Callable[..., Formula]) -> Formula:
        """For all values of the parameters: u and v are vertices, x and y are colors."""
        names = list(signature(body).parameters)
        if self.finite:
            values = product(map(z3.IntVal, range(self.finite)), repeat=len(names))
            return z3.And([body(*chosen) for chosen in values])
        bound = [z3.FreshConst(self.vertex if n in "uv" else self.color, n) for n in names]
        return z3.ForAll(bound, body(*bound))

    def some(self, body: Callable[[Any], Formula], *, of_colors: bool = False) -> Formula:
        if of_colors:
            return z3.Not(self.every(lambda x: z3.Not(body(x))))
        return z3.Not(self.every(lambda u: z3.Not(body(u))))

    def palette(self, name: str) -> Callable[[Any], Formula]:
        colors: Callable[[Any], Formula] = z3.Function(name, self.color, z3.BoolSort())
        return colors

    def one_color(self, name: str) -> Any:
        color = z3.Const(name, self.color)
        self.setting += [z3.And(color >= 0, color < self.finite)] if self.finite else []
        return color

    def weight(self, name: str) -> Callable[[Any], Any]:
        demands: Callable[[Any], Any] = z3.Function(name, self.vertex, z3.IntSort())
        self.setting.append(self.every(lambda v: demands(v) >= 0))
        return demands

    def family(self, name: str, has: Callable[[Any, Any], Formula] | None = None) -> Family:
        """An arbitrary family, or the one that `has` defines."""
        holds = z3.Function(name, self.vertex, self.color, z3.BoolSort()) if has is None else has
        count = self.finite

        def true_size(v: Any) -> Any:
            return z3.Sum([z3.If(holds(v, z3.IntVal(x)), 1, 0) for x in range(count or 0)])

        self.families.append(Family(holds, true_size if count else self.weight(f"|{name}|")))
        return self.families[-1]

    def norm(self, name: str, weight: Callable[[Any], Any]) -> Any:
        if self.finite:
            return z3.Sum([weight(z3.IntVal(v)) for v in range(self.finite)])
        return z3.Int(f"norm {name}")

    def proper(self, c: Family, allowed: Callable[[Any, Any], Formula]) -> Formula:
        """Definition 1, without the weight."""
        inside = self.every(lambda v, x: z3.Implies(c.has(v, x), allowed(v, x)))
        apart = self.every(
            lambda u, v, x: z3.Not(z3.And(self.adjacent(u, v), c.has(u, x), c.has(v, x)))
        )
        return z3.And(inside, apart)

    def independent(self, c: Family, x: Any, allowed: Callable[[Any, Any], Formula]) -> Formula:
        """The class of x is an independent set of G^x."""
        inside = self.every(lambda v: z3.Implies(c.has(v, x), allowed(v, x)))
        apart = self.every(
            lambda u, v: z3.Not(z3.And(self.adjacent(u, v), c.has(u, x), c.has(v, x)))
        )
        return z3.And(inside, apart)

    def maximal_class(self, c: Family, x: Any, allowed: Callable[[Any, Any], Formula]) -> Formula:
        def blocked(v: Any) -> Formula:
            return self.some(lambda u: z3.And(self.adjacent(u, v), c.has(u, x)))

        full = self.every(lambda v: z3.Implies(allowed(v, x), z3.Or(c.has(v, x), blocked(v))))
        return z3.And(self.independent(c, x, allowed), full)

    def maximal(self, c: Family, allowed: Callable[[Any, Any], Formula]) -> Formula:
        """A maximal coloring, whose weight is by definition a vector of W_max."""
        return self.every(lambda x: self.maximal_class(c, x, allowed))

    def inside_at(self, small: Family, large: Family, v: Any) -> Formula:
        return self.every(lambda x: z3.Implies(small.has(v, x), large.has(v, x)))

    def inside(self, small: Family, large: Family) -> Formula:
        return self.every(lambda v: self.inside_at(small, large, v))

    def at_most(self, small: Callable[[Any], Any], large: Callable[[Any], Any]) -> Formula:
        return self.every(lambda v: small(v) <= large(v))

    def equal(self, first: Callable[[Any], Any], second: Callable[[Any], Any]) -> Formula:
        return self.every(lambda v: first(v) == second(v))
