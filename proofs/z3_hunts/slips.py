"""Z3 hunts counterexamples to two statements about W_max."""

from collections import Counter
from dataclasses import replace
from functools import reduce
from operator import or_

import z3

from vecolor.core import colorings, ranges, vectors, weights
from vecolor.core.model import Instance
from vecolor.core.uniform import UniformLists
from vecolor.encodings import sat, smt


class UniformAsPrinted:
    """Corollary 8 with no R: every permissible weight is a sum of maximal independent vectors."""

    def search(
        self, graph: Instance, colors: int, most: int, counts: Counter[str]
    ) -> Instance | None:
        """Z3 chooses a coloring whose weight is none of the sums."""
        for palette in range(1, colors + 1):
            counts["checked"] += 1
            chosen, solver = smt.ColorSets(graph, [((1, palette),)] * graph.order), smt.new_solver()
            solver.add(*chosen.constraints, chosen.within([most] * graph.order))
            solver.add(
                [z3.Not(chosen.weighs(w)) for w in UniformLists(graph).combinations(palette)]
            )
            if smt.satisfiable(solver):
                demands = colorings.weight(chosen.decode(solver.model()))
                return replace(graph, demands=demands, colors=palette)
        return None

    def breach(self, instance: Instance) -> dict[str, object] | None:
        sums = UniformLists(instance).combinations(instance.colors or 0)
        if instance.demands in sums or not sat.SatLists(instance).colorable(instance.demands):
            return None
        return {"permissible": list(instance.demands), "sums": sorted(map(list, sums))}


class Antichain:
    """No vector of W_max lies below another."""

    def search(
        self, graph: Instance, colors: int, most: int, counts: Counter[str]
    ) -> Instance | None:
        """Z3 chooses the lists and two maximal colorings from them."""
        for palette in range(1, colors + 1):
            counts["checked"] += 1
            everything, solver = [((1, palette),)] * graph.order, smt.new_solver()
            lists, low, high = (smt.ColorSets(graph, everything, name) for name in ("L", "C", "D"))
            for chosen in (low, high):
                solver.add(*chosen.constraints, chosen.within([most] * graph.order))
                for v, (own, allowed) in enumerate(zip(chosen.sets, lists.sets)):
                    seen = reduce(or_, [chosen.sets[u] for u in graph.neighbors[v]], own)
                    solver.add(own & ~allowed == 0, allowed & ~seen == 0)
            solver.add([z3.ULE(a, b) for a, b in zip(low.sizes, high.sizes)])
            solver.add(z3.Or([a != b for a, b in zip(low.sizes, high.sizes)]))
            if smt.satisfiable(solver):
                found = tuple(map(ranges.of, lists.decode(solver.model())))
                return replace(
                    graph, lists=found, demands=colorings.weight(high.decode(solver.model()))
                )
        return None

    def breach(self, instance: Instance) -> dict[str, object] | None:
        """The instance's demands are the larger of the two vectors."""
        maximal = {tuple(map(len, c)) for c in sat.SatLists(instance).maximal_colorings()}
        maximal &= weights.maximal_weights(instance)
        lower = [w for w in maximal if w != instance.demands and vectors.below(w, instance.demands)]
        if instance.demands not in maximal or not lower:
            return None
        return {"in W_max": list(instance.demands), "also in W_max": list(max(lower))}
