"""The SAT side of the cross-checks: each question, asked of one incremental solver."""

from collections.abc import Iterable, Iterator

from pysat.solvers import Minisat22

from vecolor.core.model import Coloring, Instance, UndecidedError, Vector
from vecolor.encodings.cnf import Formula, listed, lists_of


class Session:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.solver = Minisat22(bootstrap_with=formula.clauses)

    def satisfiable(self, assumptions: list[int]) -> bool:
        # With expect_interrupt, PySAT leaves SIGINT to Python.
        verdict = self.solver.solve_limited(assumptions, expect_interrupt=True)
        if verdict is None:
            raise UndecidedError("the SAT solver answered unknown")
        return bool(verdict)

    def model(self) -> Coloring:
        return self.formula.decode(self.solver.get_model())


class SatLists(Session):
    """Questions about the colorings of a graph from its lists, above its precoloring."""

    name = "SAT"

    def __init__(self, instance: Instance) -> None:
        self.edges, lists = instance.edges, lists_of(instance)
        sizes = tuple([len(listed(own)) for own in lists])
        super().__init__(Formula(instance.edges, lists, instance.precoloring, sizes))
        self._colorings: dict[Vector, set[Coloring]] = {}
        self._nearest: dict[Vector, set[Vector]] = {}

    def _each(
        self, assumptions: list[int], clauses: Iterable[list[int]] = ()
    ) -> Iterator[Coloring]:
        """The models with these extra clauses. None of them may contain another."""
        switch = self.formula.fresh()
        for clause in clauses:
            self.solver.add_clause([-switch, *clause])
        while self.satisfiable([switch, *assumptions]):
            yield (found := self.model())
            used = [-own[color] for own, colors in zip(self.formula.has, found) for color in colors]
            self.solver.add_clause([-switch, *used])
        self.solver.add_clause([-switch])

    def colorable(self, demands: Vector) -> bool:
        return self.satisfiable(self.formula.exactly(demands))

    def colorings(self, demands: Vector) -> set[Coloring]:
        if demands not in self._colorings:
            found = self._each(self.formula.exactly(demands)) if self.colorable(demands) else ()
            self._colorings[demands] = set(found)
        return self._colorings[demands]

    def maximal_colorings(self) -> set[Coloring]:
        """The colorings in which no vertex can take one more color."""
        has = self.formula.has
        saturated = {(v, color): [x] for v, own in enumerate(has) for color, x in own.items()}
        for u, v in self.edges:
            for color in has[u].keys() & has[v].keys():
                saturated[u, color].append(has[v][color])
                saturated[v, color].append(has[u][color])
        return set(self._each([], saturated.values()))

    def weight_outside(self, corners: Iterable[Vector]) -> Vector | None:
        """The weight of a coloring that exceeds each corner at some vertex, if there is one."""
        at_least, switch = self.formula.at_least, self.formula.fresh()
        for corner in corners:
            self.solver.add_clause([-switch, *[at_least(v, w + 1) for v, w in enumerate(corner)]])
        return tuple(map(len, self.model())) if self.satisfiable([switch]) else None

    def weights(self) -> set[Vector]:
        """The whole set W."""
        switch, found = self.formula.fresh(), set()
        while self.satisfiable([switch]):
            found.add(weight := tuple(map(len, self.model())))
            self.solver.add_clause([-switch, *[-x for x in self.formula.exactly(weight)]])
        return found

    def on_call(self, demands: Vector) -> set[Vector]:
        """The nearest colorable weights below the demands: reject one call at a time."""
        if demands not in self._nearest:
            found = {demands}
            if not self.colorable(demands):
                fewer = [
                    (*demands[:v], w - 1, *demands[v + 1 :]) for v, w in enumerate(demands) if w
                ]
                found = set().union(*map(self.on_call, fewer))
                most = max(map(sum, found), default=0)
                found = {weight for weight in found if sum(weight) == most}
            self._nearest[demands] = found
        return self._nearest[demands]


class SatPalette(Session):
    """The smallest palette that serves demands up to `most`, and keeps the precoloring."""

    name = "SAT"

    def __init__(self, instance: Instance, most: Vector) -> None:
        self.old = max((c for own in instance.precoloring for c in listed(own)), default=0)
        self.top = self.old + sum(most) + 1
        lists = [((1, self.top),)] * instance.order
        formula = Formula(instance.edges, lists, instance.precoloring, most)
        formula.order_colors(range(self.old + 1, self.top + 1))
        super().__init__(formula)
        self._guess = self.old

    def _suffice(self, colors: int, demands: Vector) -> bool:
        """New colors are ordered, so if the next is unused then all later ones are."""
        unused = [-own[colors + 1] for own in self.formula.has]
        return self.satisfiable([*unused, *self.formula.exactly(demands)])

    def fewest_colors(self, demands: Vector) -> int:
        """χ(G,w,C0), which is χ(G,w) if nothing is precolored. Starts from the last answer."""
        colors = self._guess
        while colors > self.old and self._suffice(colors - 1, demands):
            colors -= 1
        if colors == self._guess:
            while not self._suffice(colors, demands):
                colors += 1
        self._guess = colors
        return colors
