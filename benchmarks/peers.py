"""The peers, modeled as a competent user would: ``peers.py SOLVER QUESTION FILE SECONDS``.

Both start from a greedy coloring and a heavy clique, which gives the lower bound and is fixed.
Each prints a line of JSON bounds whenever they improve. Only the file reader is vecolor's.
"""

import json
import os
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from math import ceil, floor
from time import monotonic
from typing import Any

import vecolor

STARTED = monotonic()


@dataclass
class Model:
    """`lists` is None where any color will do. `fixed` holds the colors that are already given."""

    near: list[set[int]]
    demands: list[int]
    lists: list[set[int] | None]
    fixed: list[set[int]]

    @classmethod
    def read(cls, path: str) -> "Model":
        def colors(ranges: Any) -> set[int]:
            return {c for low, high in ranges for c in range(low, high + 1)}

        with warnings.catch_warnings(action="ignore"):
            instance = vecolor.read(path)
        lists = [None if own is None else colors(own) for own in instance.lists]
        fixed = list(map(colors, instance.precoloring))
        return cls(list(map(set, instance.neighbors)), list(instance.demands), lists, fixed)

    def weight(self, vertices: Any) -> int:
        return sum(self.demands[v] for v in vertices)

    def grow(self, clique: list[int]) -> list[int]:
        free = set.intersection(*[self.near[v] for v in clique])
        while free:
            clique.append(max(free, key=lambda v: (self.demands[v], len(self.near[v]))))
            free &= self.near[clique[-1]]
        return clique

    def heavy_clique(self) -> list[int]:
        def from_root(root: int) -> list[int]:
            clique, free = [root], set(self.near[root])
            while free:
                clique.append(
                    max(free, key=lambda v: self.demands[v] + self.weight(free & self.near[v]))
                )
                free &= self.near[clique[-1]]
            return clique

        best: list[int] = []
        for root in sorted(range(len(self.near)), key=lambda v: -self.weight(self.near[v] | {v})):
            best = max(best, from_root(root), key=self.weight)
            if monotonic() > STARTED + 0.5:
                break
        return best

    def edge_cover(self) -> Iterator[list[int]]:
        """Maximal cliques that hold every edge."""
        left = [set(near) for near in self.near]
        for v, others in enumerate(left):
            while others:
                yield (clique := self.grow([v, min(others)]))
                for u in clique:
                    left[u].difference_update(clique)

    def greedy(self) -> list[set[int]]:
        """DSATUR, with demands and lists. A vertex may be left short."""
        plan, waiting = [set(own) for own in self.fixed], set(range(len(self.near)))
        seen = [{c for u in near for c in plan[u]} for near in self.near]
        while waiting:
            v = max(waiting, key=lambda u: (len(seen[u]) + self.demands[u], len(self.near[u])))
            waiting.remove(v)
            own, blocked = self.lists[v], seen[v] | plan[v]
            free = (c for c in (count(1) if own is None else sorted(own)) if c not in blocked)
            plan[v].update(list(islice(free, self.demands[v] - len(plan[v]))))
            for u in self.near[v]:
                seen[u] |= plan[v]
        return plan

    def options(self, palette: int) -> list[list[int]]:
        """The colors that each vertex may take, its own fixed ones included."""
        found = []
        for v, own in enumerate(self.lists):
            blocked = {c for u in self.near[v] for c in self.fixed[u]}
            usable = own if own is not None else range(1, palette + 1)
            full = len(self.fixed[v]) == self.demands[v]
            found.append(
                sorted(self.fixed[v] if full else {c for c in usable if c <= palette} - blocked)
            )
        return found


def report(lower: int, upper: int | None) -> None:
    """For `color` the bounds are on the calls rejected: 0 and 0 if colorable, 1 and 1 if not."""
    print(json.dumps({"lower": lower, "upper": upper}), flush=True)


def start(model: Model, question: str) -> tuple[int, int | None, int, list[set[int]]]:
    """Bounds, the palette to model, and a hint. Fixes a clique where colors are interchangeable."""
    plan = model.greedy()
    missing = sum(model.demands) - sum(map(len, plan))
    top = max((c for own in [*plan, *model.lists] for c in own or ()), default=0)
    if question in ("color", "oncall"):
        return 0, missing if question == "oncall" or not missing else None, top, plan
    clique, old = model.heavy_clique(), max((c for own in model.fixed for c in own), default=0)
    upper = None if missing else max((c for own in plan for c in own), default=0)
    if not old and model.lists.count(None) == len(model.lists):
        colors = count(1)
        order = [c for v in clique for c in sorted(plan[v])]
        name = {c: next(colors) for c in [*order, *sorted(set(range(1, top + 1)) - set(order))]}
        plan = [{name[c] for c in own} for own in plan]
        for v in clique:
            model.fixed[v] = plan[v]
    return max(old, model.weight(clique)), upper, upper or top, plan


def cp_sat(model: Model, question: str, seconds: float) -> None:
    lower, upper, palette, hint = start(model, question)
    report(lower, upper)
    if lower == upper:
        return
    from ortools.sat.python import cp_model

    cp, fewest_colors = cp_model.CpModel(), question in ("chromatic", "extend")
    has = [{c: cp.new_bool_var("") for c in own} for own in model.options(palette)]
    used = {c: cp.new_bool_var("") for c in range(lower + 1, palette + 1) if fewest_colors}
    for own, demand, fixed, hinted in zip(has, model.demands, model.fixed, hint):
        cp.add_linear_constraint(sum(own.values()), 0 if question == "oncall" else demand, demand)
        cp.add_bool_and([own[c] for c in fixed])
        for c, x in own.items():
            cp.add_hint(x, c in hinted)
    for clique in [*model.edge_cover(), *[[v] for v, near in enumerate(model.near) if not near]]:
        for c in {c for v in clique for c in has[v]}:
            unused = [~used[c]] if c in used else []
            cp.add_at_most_one([*[has[v][c] for v in clique if c in has[v]], *unused])
    for c, x in used.items():
        cp.add_hint(x, True)
        if c - 1 in used:
            cp.add_implication(x, used[c - 1])
    if fewest_colors:
        cp.minimize(lower + sum(used.values()))
    elif question == "oncall":
        cp.minimize(sum(model.demands) - sum(x for own in has for x in own.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = os.cpu_count() or 1
    solver.parameters.max_time_in_seconds = max(0.01, seconds - (monotonic() - STARTED))
    status = solver.solve(cp)
    if status == cp_model.INFEASIBLE:
        report(1, 1)
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        best = floor(solver.objective_value + 0.5)
        report(max(lower, ceil(solver.best_objective_bound - 1e-6)), min(best, upper or best))


def _colorable(model: Model, palette: int) -> bool:
    from pysat.card import CardEnc
    from pysat.solvers import Cadical195

    ids = count(1)
    has = [{c: next(ids) for c in own} for own in model.options(palette)]
    top = next(ids)
    if any(len(own) < demand for own, demand in zip(has, model.demands)):
        return False
    with Cadical195() as solver:
        for v, own in enumerate(has):
            enough = CardEnc.atleast(list(own.values()), model.demands[v], top_id=top)
            top = max(top, enough.nv)
            solver.append_formula([*enough.clauses, *[[own[c]] for c in model.fixed[v]]])
            for other in (has[u] for u in model.near[v] if u < v):
                solver.append_formula([[-x, -other[c]] for c, x in own.items() if c in other])
        return bool(solver.solve())


def cadical(model: Model, question: str, seconds: float) -> None:
    """Upward from the clique bound. The caller ends the process at the limit."""
    lower, upper, palette, _ = start(model, question)
    report(lower, upper)
    if question == "color" and upper is None:
        report(*[int(not _colorable(model, palette))] * 2)
    while question in ("chromatic", "extend") and lower != upper and lower <= palette:
        lower, upper = (lower, lower) if _colorable(model, lower) else (lower + 1, upper)
        report(lower, upper)


if __name__ == "__main__":
    peer = {"cp-sat": cp_sat, "cadical": cadical}[sys.argv[1]]
    peer(Model.read(sys.argv[3]), sys.argv[2], float(sys.argv[4]))
