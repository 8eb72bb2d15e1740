"""Try a user's claim on every instance of a family, smallest first."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any

from vecolor.core import faults, ranges
from vecolor.core.document import Json, to_document
from vecolor.core.errors import InputError, MachineError, SolverError, UndecidedError
from vecolor.core.model import Instance, Ranges, Vector
from vecolor.runs import shrinking
from vecolor.runs.execution.runner import Unit, batches
from vecolor.runs.graphs import symmetry
from vecolor.runs.graphs.families import Family
from vecolor.runs.hunting import demands, evidence
from vecolor.runs.hunting.inequality import Inequality
from vecolor.runs.hunting.invariants import INVARIANTS, Sample, shape_of

Predicate = Callable[[Sample], object]
Item = tuple[Any, ...]
"""A graph's order, edges and positions, and then which of its demands: an omega, or a prefix."""
UNIT_SAMPLES = 2000
TIGHTEST = 3


@dataclass(frozen=True)
class Sweep:
    """The task of a hunt. With `colors`, a predicate also meets every assignment of lists."""

    claim: Inequality | Predicate
    family: Family
    max_demand: int
    colors: int | None = None
    seed: int = 0

    @property
    def saturated_only(self) -> bool:
        claim = self.claim
        exhaustive = self.family.source != "random" and self.max_demand > 1
        return exhaustive and isinstance(claim, Inequality) and claim.worsens_with_demands

    def units(self, graphs: Iterable[Instance]) -> Iterator[Unit]:
        return batches((item for graph in graphs for item in self._items(graph)), UNIT_SAMPLES)

    def random_units(self, count: int) -> Iterator[Unit]:
        most = self.family.max_vertices or 1
        orders = ((number, min(most, 2 + number * (most - 1) // count)) for number in range(count))
        return batches(((item, 40.0, 1.0) for item in orders), UNIT_SAMPLES)

    def _items(self, graph: Instance) -> Iterator[tuple[Item, float, float]]:
        drawing = graph.order, graph.edges, graph.positions
        if self.saturated_only:
            omegas = demands.omegas(shape_of(graph.order, graph.edges), self.max_demand)
            for omega in omegas:
                yield (*drawing, omega, omega == omegas[0]), 1.6**graph.order, 1 / len(omegas)
            return
        fixed, count = 0, self.max_demand**graph.order
        count *= symmetry.assignments(graph.order, self.colors or 0)
        while count > UNIT_SAMPLES and fixed < graph.order and self.max_demand > 1:
            fixed, count = fixed + 1, count // self.max_demand
        for prefix in product(range(1, self.max_demand + 1), repeat=fixed):
            yield (*drawing, prefix, sum(prefix) == fixed), count + 10, self.max_demand**-fixed

    def _samples(self, item: Item, counts: Counter[str]) -> Iterator[Sample]:
        if self.family.source == "random":
            counts["graphs"] += 1
            yield self._random_sample(Random(f"{self.seed} {item[0]}"), item[1])
            return
        order, edges, positions, which, first = item
        counts["graphs"] += first
        counts[f"order/{order}"] += first
        graph = Instance.plain(order, edges)
        vectors: Iterable[Vector]
        if self.saturated_only:
            vectors = demands.saturated(shape_of(order, edges), which, self.max_demand)
        else:
            rests = product(range(1, self.max_demand + 1), repeat=order - len(which))
            vectors = (which + rest for rest in rests)
        for vector in vectors:
            for lists in self._lists(graph):
                yield Sample(
                    graph.vertices, edges, vector, lists, graph.precoloring, None, positions
                )

    def _lists(self, graph: Instance) -> Iterator[tuple[Ranges | None, ...]]:
        if self.colors is None:
            yield graph.lists
            return
        group, count = symmetry.Automorphisms(graph), symmetry.assignments(graph.order, self.colors)
        for start in range(0, count, UNIT_SAMPLES):
            for masks, _ in symmetry.classes(
                group, self.colors, start, min(count, start + UNIT_SAMPLES)
            ):
                yield symmetry.lists(masks, graph.order)

    def _random_sample(self, random: Random, order: int) -> Sample:
        sample = Sample.plain(order, self.family.random_graph(order, random).edges)
        if self.colors is not None:
            palette = range(1, self.colors + 1)
            lists = [ranges.of(x for x in palette if random.random() < 0.7) for _ in range(order)]
            sample = replace(sample, lists=tuple(lists))
        return replace(
            sample, demands=tuple(random.randint(1, self.max_demand) for _ in range(order))
        )

    def _judge(self, sample: Sample) -> tuple[bool | None, Fraction | None]:
        """Whether the claim holds, and by what margin. None where it divides by zero."""
        if not isinstance(self.claim, Inequality):
            return _ask(self.claim, sample), None
        values = {name: getattr(sample, name) for name in self.claim.names}
        try:
            return self.claim.judge(values)
        except ZeroDivisionError:
            return None, None

    def __call__(self, items: Iterable[Item]) -> Json:
        counts, tightest, found, undecided = Counter[str](), list[Json](), None, dict[str, str]()
        for sample in (sample for item in items for sample in self._samples(item, counts)):
            try:
                holds, margin = self._judge(sample)
                found = self._witness(sample) if holds is False else None
            except UndecidedError as error:
                counts["unknown"] += 1
                undecided.setdefault("undecided", str(error))
                continue
            if holds is None:
                counts["undefined"] += 1
                continue
            counts["checked"] += 1
            if found:
                break
            rank = margin, -self._size(sample)
            if margin is not None and (len(tightest) < TIGHTEST or rank < tightness(tightest[-1])):
                case = {"margin": evidence.number(margin), **self._describe(sample)}
                tightest = sorted([*tightest, case], key=tightness)[:TIGHTEST]
        return {"counts": dict(counts), "tightest": tightest, "found": found, **undecided}

    def _size(self, sample: Sample) -> Fraction:
        names = self.claim.names if isinstance(self.claim, Inequality) else []
        return Fraction(sum(getattr(sample, name) for name in names))

    def _describe(self, sample: Sample) -> Json:
        read = [name for name in INVARIANTS if name in vars(sample)]
        names = self.claim.names if isinstance(self.claim, Inequality) else read
        values = {name: evidence.number(getattr(sample, name)) for name in names}
        return {"values": values, "instance": to_document(sample)}

    def _witness(self, sample: Sample) -> Json:
        def still_fails(trial: Any) -> bool:
            if 0 in trial.demands or not self.family.keeps(sample, trial):
                return False
            try:
                return self._judge(_renumbered(trial))[0] is False
            except UndecidedError:
                return False

        small = _renumbered(shrinking.shrink(sample, still_fails))
        if self._judge(small)[0] is not False:
            raise InputError("the predicate gave two different answers on one instance")
        witness = self._describe(small)
        certificates = evidence.confirmed(small, list(witness["values"]))
        confirmed_by = "Z3 and the checker" if certificates else "a second evaluation only"
        listed = small.lists.count(None) < small.order
        return witness | {
            "certificates": {} if listed else certificates,
            "confirmed_by": confirmed_by,
        }


def _ask(predicate: Predicate, sample: Sample) -> bool:
    """What it says after a fault made some question of its own "unknown" is no verdict."""
    faults.take_unanswered()
    try:
        verdict = predicate(sample)
    except (UndecidedError, SolverError):
        raise
    except (Exception, SystemExit) as error:
        if faults.is_exhaustion(error):
            raise
        raise InputError(f"the predicate raised {error!r} on {to_document(sample)}") from error
    if cause := faults.take_unanswered():
        raise MachineError(cause)
    if type(verdict).__name__ not in ("bool", "bool_"):
        raise InputError(f"the predicate must return True or False, not {verdict!r:.60}")
    return bool(verdict)


def _renumbered(sample: Any) -> Sample:
    fresh: Sample = replace(sample, vertices=tuple(range(sample.order)))
    return fresh


def tightness(case: Json) -> tuple[Fraction, Fraction]:
    """The least margin first; among equals, the largest values, which say the most."""
    return Fraction(case["margin"]), -sum(map(Fraction, case["values"].values()), Fraction())
