"""Look for bad lists with SAT, within a pot of colors.

One solver proposes lists, and another colors them. Each color's class is then grown to a maximal
independent set of the whole graph, and later lists must leave some vertex short of that coloring.
Exhausting a pot shows nothing that the checker could accept, so only bad lists are reported.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from queue import SimpleQueue
from random import Random
from typing import Any

from pysat.card import CardEnc
from pysat.formula import IDPool
from pysat.solvers import Glucose4, Minisat22

from vecolor.solver.board import Steps, finish
from vecolor.solver.children import Send
from vecolor.solver.choosability.question import Question, Unchoosable

MAX_CELLS = 200_000
MAX_COLORINGS = 200_000
CONFLICTS = 500
FIRST_TURN = 0.02


def is_within_reach(question: Question, colors: int) -> bool:
    edges = sum(map(len, question.neighbors))
    return colors * (sum(question.sizes) + edges) <= MAX_CELLS


class _Solver:
    """Has a variable for each vertex and color, and each vertex has at least its `counts`."""

    def __init__(self, kind: Any, counts: Sequence[int], colors: int) -> None:
        self.solver, self.pool = kind(), IDPool()
        self.has = [[self.pool.id((v, c)) for c in range(colors)] for v in range(len(counts))]
        self._propagations = 0
        for own, count in zip(self.has, counts):
            self.solver.append_formula(CardEnc.atleast(own, count, vpool=self.pool).clauses)

    def solve(self, assumptions: Sequence[int] = ()) -> Steps[list[set[int]] | None]:
        """The colors of each vertex, if there is a model."""
        verdict = None
        while verdict is None:
            self.solver.conf_budget(CONFLICTS)
            verdict = self.solver.solve_limited(assumptions, expect_interrupt=True)
            before, self._propagations = (
                self._propagations,
                self.solver.accum_stats()["propagations"],
            )
            yield 2e-7 * (self._propagations - before) + 5e-7 * len(self.has) * len(self.has[0])
        if not verdict:
            return None
        model = self.solver.get_model()
        return [
            {c for c, x in enumerate(own) if x <= len(model) and model[x - 1] > 0}
            for own in self.has
        ]

    def order(self, rows: Iterable[Sequence[int]]) -> None:
        """Interchangeable rows of variables fall, in lexicographic order."""
        for higher, lower in pairwise(rows):
            unless: list[int] = []
            for x, y in zip(higher, lower):
                tied = self.pool.id(("tied", x, y))
                self.solver.append_formula(
                    [[*unless, x, -y], [*unless, x, tied], [*unless, -y, tied]]
                )
                unless = [-tied]


class Pot:
    """The search with one number of colors, which is at least the longest list."""

    def __init__(self, question: Question, colors: int, seed: int) -> None:
        self.question, self.colors, self.random = question, colors, Random(seed)
        self._short: dict[tuple[int, frozenset[int]], int] = {}

    def search(self) -> Steps[Unchoosable | None]:
        question = self.question
        lists = _Solver(Glucose4, question.sizes, self.colors)
        colorer = _Solver(Minisat22, question.demands, self.colors)
        self._break_symmetry(lists)
        for v, near in enumerate(question.neighbors):
            for u in [u for u in near if u < v]:
                colorer.solver.append_formula(
                    [-x, -y] for x, y in zip(colorer.has[u], colorer.has[v])
                )
        for _ in range(MAX_COLORINGS):
            if (proposed := (yield from lists.solve())) is None:
                return None
            proposed = [set(sorted(own)[:size]) for own, size in zip(proposed, question.sizes)]
            barred = [
                -x
                for own, row in zip(proposed, colorer.has)
                for c, x in enumerate(row)
                if c not in own
            ]
            if (coloring := (yield from colorer.solve(barred))) is None:
                everyone = range(question.order)
                members = [[v for v in everyone if c in proposed[v]] for c in range(self.colors)]
                return Unchoosable([(vertices, 1) for vertices in members])
            grown = enumerate(self._maximal(coloring))
            lists.solver.add_clause([self._is_short(lists, v, frozenset(own)) for v, own in grown])
        return None

    def _break_symmetry(self, lists: _Solver) -> None:
        """Among the colors, and among vertices with the same neighbors, size and demand."""
        question, twins = self.question, dict[object, list[list[int]]]()
        for v, near in enumerate(question.neighbors):
            kind = frozenset(near), question.sizes[v], question.demands[v]
            twins.setdefault(kind, []).append(lists.has[v])
        for rows in (zip(*lists.has), *twins.values()):
            lists.order(rows)

    def _maximal(self, coloring: list[set[int]]) -> list[set[int]]:
        for v in self.random.sample(range(len(coloring)), len(coloring)):
            taken = [coloring[u] for u in self.question.neighbors[v]]
            coloring[v] = set(range(self.colors)).difference(*taken)
        return coloring

    def _is_short(self, lists: _Solver, v: int, colors: frozenset[int]) -> int:
        """A variable that is true only if v lists fewer of these colors than it needs."""
        if (v, colors) not in self._short:
            short = self._short[v, colors] = lists.pool.id(("short", v, colors))
            listed = [lists.has[v][c] for c in sorted(colors)]
            fewer = CardEnc.atmost(listed, self.question.demands[v] - 1, vpool=lists.pool)
            lists.solver.append_formula([-short, *clause] for clause in fewer.clauses)
        return self._short[v, colors]


def search(question: Question, seed: int) -> Steps[Unchoosable | None]:
    """A small pot can be slow to exhaust, so each round adds a larger one, and all share the time.

    If there are bad lists, some use fewer colors than the total demand, or just the longest list.
    """
    least = max(question.sizes)
    sizes = iter(range(least, max(least + 1, sum(question.demands))))
    running: list[Steps[Unchoosable | None]] = []
    turn = FIRST_TURN
    while True:
        if (colors := next(sizes, 0)) and is_within_reach(question, colors):
            running.append(Pot(question, colors, seed).search())
        elif not running:
            return None
        for pot in list(running):
            spent = 0.0
            try:
                while spent < turn:
                    spent += (work := next(pot))
                    yield work
            except StopIteration as end:
                if isinstance(end.value, Unchoosable):
                    return end.value
                running.remove(pot)
        turn *= 1.4 if running else 1


def serve(inbox: SimpleQueue[Any], send: Send) -> None:
    """A child's main. It is sent a question and a seed, and sends what the search finds."""
    send(finish(search(*inbox.get())))
