"""The task of a hunt in which Z3 chooses the instance on each graph."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol

from vecolor.core.document import Json, to_document
from vecolor.core.errors import SolverError, UndecidedError
from vecolor.core.model import Edges, Instance
from vecolor.runs import shrinking
from vecolor.runs.execution.runner import Unit
from vecolor.runs.graphs.families import Family
from vecolor.solver.referee import certify
from vecolor.solver.scheduling.settings import Settings


class Quarry(Protocol):
    """A claim. `search` looks on one graph, with up to `colors` colors and demands up to `most`."""

    def search(
        self, graph: Instance, colors: int, most: int, counts: Counter[str]
    ) -> Instance | None: ...
    def breach(self, instance: Instance) -> dict[str, object] | None: ...


def quarry(name: str) -> Quarry:
    from vecolor.proofs.z3_hunts import nonrecoloring, slips

    others: dict[str, Quarry] = {
        "uniform-as-printed": slips.UniformAsPrinted(),
        "wmax-antichain": slips.Antichain(),
    }
    return others.get(name) or nonrecoloring.FORMULAS[name]


@dataclass(frozen=True)
class Guided:
    name: str
    family: Family
    colors: int
    max_demand: int | None = None

    def units(self, graphs: Iterable[Instance]) -> Iterator[Unit]:
        return (Unit((graph.order, graph.edges)) for graph in graphs)

    def __call__(self, payload: tuple[int, Edges]) -> Json:
        counts = Counter({"graphs": 1, f"order/{payload[0]}": 1})
        found = None
        try:
            graph, most = (
                Instance.plain(*payload),
                self.colors if self.max_demand is None else self.max_demand,
            )
            if instance := quarry(self.name).search(graph, self.colors, most, counts):
                found = self._witness(instance)
        except UndecidedError:
            counts["unknown"] += 1
        return {"counts": dict(counts), "tightest": [], "found": found}

    def _witness(self, instance: Instance) -> Json:
        breach = quarry(self.name).breach
        if not breach(instance):
            raise SolverError(f"SAT does not confirm Z3's witness {to_document(instance)}")

        def still_fails(trial: Instance) -> bool:
            return self.family.keeps(instance, trial) and bool(breach(trial))

        small = shrinking.shrink(instance, still_fails)
        question: certify.Question = "extend" if any(small.precoloring) else "color"
        certificate = certify.solve(small, question, Settings.alone("lp", "sat")).certificate
        evidence = {"certificates": {question: certificate}, "confirmed_by": "SAT and the checker"}
        return {"values": breach(small), "instance": to_document(small), **evidence}
