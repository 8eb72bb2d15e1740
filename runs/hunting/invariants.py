"""The instances that a claim is tried on, and their exact invariants."""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from operator import index
from random import Random
from typing import cast

from vecolor.core import bits, faults, independent, ranges
from vecolor.core.model import Edges, Instance
from vecolor.runs.hunting.values import Probe, Value
from vecolor.solver.choosability.uncertified import Verdicts
from vecolor.solver.heuristics import greedy
from vecolor.solver.problem import Problem
from vecolor.solver.referee import certify
from vecolor.solver.scheduling.settings import Settings
from vecolor.solver.small_graphs import keys
from vecolor.solver.small_graphs.demands_kernel import WeightedGraph
from vecolor.solver.small_graphs.graph_kernel import SmallGraph

INVARIANTS = {
    "chi": "the weighted chromatic number χ(G,w)",
    "chi_f": "the weighted fractional chromatic number, a fraction",
    "omega": "the largest total demand of a clique",
    "alpha": "the size of the largest independent set",
    "n": "the number of vertices",
    "m": "the number of edges",
    "max_degree": "the largest number of neighbors",
    "min_degree": "the smallest number of neighbors",
    "total_demand": "the sum of the demands",
    "ch": "the choice number, for the demands",
    "degeneracy": "the largest minimum degree of a subgraph",
    "girth": "the length of a shortest cycle; inf for a forest",
}
PROBES = {
    "choosable": "whether all lists of a colors can give b to each vertex",
    "colorable": "whether the colors 1..a can give b to each vertex",
}
SOLVER_WORK = 20.0
GREEDY_ORDERS = 6
MAX_WEIGHTED_ORDER = 24
"""With demands, the kernel holds every maximal independent set: up to 3^(n/3) of them."""


class Shape:
    """What all the demand vectors on one graph share."""

    def __init__(self, order: int, edges: Edges) -> None:
        self.graph = Instance.plain(order, edges)
        self.answers: dict[Probe, bool] = {}

    @cached_property
    def complement(self) -> list[list[int]]:
        everyone = set(range(self.graph.order))
        return [sorted(everyone - {v, *near}) for v, near in enumerate(self.graph.neighbors)]

    @cached_property
    def cliques(self) -> list[frozenset[int]]:
        return list(independent.maximal_independent_sets(self.complement, range(self.graph.order)))

    @cached_property
    def _color_classes(self) -> list[int]:
        sets = independent.maximal_independent_sets(self.graph.neighbors, range(self.graph.order))
        return list(map(bits.pack, sets))

    @cached_property
    def largest_independent_set(self) -> frozenset[int]:
        graph = self.graph
        return max(
            independent.maximal_independent_sets(graph.neighbors, range(graph.order)), key=len
        )

    @cached_property
    def sparsity(self) -> tuple[int, int | float]:
        """The degeneracy and the girth."""
        key = self.key(keys.wanted(["girth"])) if self.fits(1) else 0
        degeneracy, girth = keys.value(key, "degeneracy"), keys.value(key, "girth")
        return self.sparsity_by_networkx() if girth is None else (int(degeneracy or 0), girth)

    def sparsity_by_networkx(self) -> tuple[int, int | float]:
        import networkx as nx

        graph = self.graph.graph
        return max(nx.core_number(graph).values(), default=0), nx.girth(graph)

    def fits(self, max_demand: int) -> bool:
        """Whether a kernel can hold the graph with demands up to this."""
        order = self.graph.order
        most = keys.MAX_ORDER if max_demand == 1 else MAX_WEIGHTED_ORDER
        return 0 < order <= most and order * max_demand <= keys.MAX_TOTAL_DEMAND

    def key(self, wanted: keys.Wanted) -> int:
        """The kernel's invariants for demands 1."""
        kernel = SmallGraph()
        kernel.load(self.graph.order, self.graph.edges)
        return kernel.key(*wanted)

    def weighted(self) -> WeightedGraph:
        """A new one each time: a kernel has state, and threads share shapes."""
        return WeightedGraph(
            self.graph.neighbors, list(map(list, self.cliques)), self._color_classes
        )

    @cached_property
    def orders(self) -> list[list[int]]:
        """Breadth-first orders from several roots."""
        random, found = Random(0), []
        for _ in range(GREEDY_ORDERS):
            order: list[int] = []
            for root in random.sample(range(self.graph.order), self.graph.order):
                reached = [] if root in order else [root]
                for v in reached:
                    reached += [u for u in self.graph.neighbors[v] if u not in reached]
                order += reached
            found.append(order)
        return found


shape_of = lru_cache(maxsize=16)(Shape)


class Sample(Instance):
    """An instance on the vertices 0..n-1, with its invariants as attributes.

    They are computed when first read, and they ignore any lists. `choosable` and `colorable` also
    ignore the demands.

    >>> pentagon = Sample.plain(5, [(v, (v + 1) % 5) for v in range(5)])
    >>> pentagon.chi, pentagon.chi_f, pentagon.omega, pentagon.alpha
    (3, Fraction(5, 2), 2, 2)
    >>> pentagon.ch, pentagon.choosable(5, 2), pentagon.colorable(4, 2), pentagon.girth
    (3, True, False, 5)
    """

    def value(self, name: str) -> Value:
        """Of an invariant, or of a question such as "choosable(4,2)"."""
        probe = Probe.named(name)
        return self._answer(probe) if probe else cast(Value, getattr(self, name))

    @property
    def names_read(self) -> list[str]:
        """Those that were computed so far. The counts need no computing, and are not among them."""
        read = vars(self)
        return [*[name for name in INVARIANTS if name in read], *filter(Probe.named, read)]

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.order, self.edges)

    @property
    def bare(self) -> Instance:
        """The graph and the demands alone."""
        return replace(Instance.plain(self.order, self.edges), demands=self.demands)

    def _from_kernel(self, name: str) -> int | None:
        """None if the case does not fit, or if the kernel gave up."""
        most = 1 if name == "alpha" else max(self.demands, default=0)
        if 0 in self.demands or not self.shape.fits(most):
            return None
        if most == 1:
            key = self.shape.key(keys.wanted([name]))
        else:
            key = self.shape.weighted().key_of(self.demands, name != "omega")
        return cast(int | None, keys.value(key, name))

    @cached_property
    def _clique_weight(self) -> int:
        """omega, under a name that does not mark it as read by the claim."""
        return max([sum([self.demands[v] for v in clique]) for clique in self.shape.cliques])

    @cached_property
    def _perfectly_colored(self) -> bool:
        """Whether a greedy coloring meets the clique bound, which settles chi and chi_f."""
        palette = ((1, self._clique_weight),)
        problem = Problem(
            self.shape.graph.neighbors, self.demands, (palette,) * self.order, "decide"
        )
        return any(
            sum(map(ranges.size, greedy.fill(problem, [()] * self.order, order)))
            == self.total_demand
            for order in self.shape.orders
        )

    @cached_property
    def omega(self) -> int:
        return self._from_kernel("omega") or self._clique_weight

    @cached_property
    def alpha(self) -> int:
        return self._from_kernel("alpha") or len(self.shape.largest_independent_set)

    @cached_property
    def chi(self) -> int:
        return self._chromatic_number()

    def _chromatic_number(self) -> int:
        if known := self._from_kernel("chi"):
            return known
        if self._perfectly_colored:
            return self._clique_weight
        return self.chromatic_outcome().lower

    def chromatic_outcome(self) -> certify.Outcome:
        engines = ("sat", "lp") if self.total_demand <= self.order else ("lp", "sat")
        settings = Settings.alone(*engines, work=SOLVER_WORK)
        with faults.our_code():
            return certify.solve(self.bare, "chromatic", settings).decided()

    @cached_property
    def chi_f(self) -> Fraction:
        if known := self._from_kernel("chi_f"):
            return Fraction(known)
        if self._perfectly_colored:
            return Fraction(self._clique_weight)
        with faults.our_code():
            from vecolor.solver.lp import fractional

            return fractional.solve(self.bare).value

    @cached_property
    def ch(self) -> int:
        with faults.our_code():
            return Verdicts(self, SOLVER_WORK).choice_number(self.demands, self._chromatic_number())

    def choosable(self, list_size: int, demand: int = 1) -> bool:
        return self._answer(_probe("choosable", list_size, demand))

    def colorable(self, colors: int, demand: int = 1) -> bool:
        return self._answer(_probe("colorable", colors, demand))

    def with_demand(self, demand: int) -> "Sample":
        """The graph alone, with this at every vertex."""
        return replace(Sample.plain(self.order, self.edges), demands=(demand,) * self.order)

    def _answer(self, probe: Probe) -> bool:
        answers = self.shape.answers
        if probe not in answers:
            even, sizes = self.with_demand(probe.demand), (probe.colors,) * self.order
            holds = not probe.demand or even.chi <= probe.colors
            if holds and probe.kind == "choosable":
                with faults.our_code():
                    holds = Verdicts(even, SOLVER_WORK).is_choosable(sizes, even.demands)
            answers[probe] = holds
        vars(self)[probe.name] = answers[probe]
        return answers[probe]

    @cached_property
    def degeneracy(self) -> int:
        return self.shape.sparsity[0]

    @cached_property
    def girth(self) -> int | float:
        return self.shape.sparsity[1]

    @property
    def n(self) -> int:
        return self.order

    @property
    def m(self) -> int:
        return len(self.edges)

    @property
    def max_degree(self) -> int:
        return max(map(len, self.shape.graph.neighbors))

    @property
    def min_degree(self) -> int:
        return min(map(len, self.shape.graph.neighbors))

    @property
    def total_demand(self) -> int:
        return sum(self.demands)


def _probe(kind: str, colors: int, demand: int) -> Probe:
    if min(index(colors), index(demand)) < 0:
        raise ValueError(f"{kind} takes no negative number: {colors}, {demand}")
    return Probe(kind, int(colors), int(demand))
