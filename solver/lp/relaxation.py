"""Column generation: the covering LP over all the maximal independent sets of every G^x."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

from vecolor.core import bits, independent, ranges
from vecolor.core.document import Json
from vecolor.core.model import Ranges
from vecolor.solver import weighting
from vecolor.solver.board import Steps
from vecolor.solver.heuristics import greedy
from vecolor.solver.heuristics.heavy_sets import HeavySets
from vecolor.solver.lp.master import Column, Duals, Master, Node
from vecolor.solver.lp.trees import Trees
from vecolor.solver.problem import Plan, Problem

LIST_ALL_UP_TO = 14
UNIT = 1 << 30


def has_paid_group(problem: Problem, lower: int) -> bool:
    """Whether every color past `lower` is open to all vertices, so that one LP finds the fewest."""
    tails = {ranges.subtract(own, ((0, lower),)) for own in set(problem.lists)}
    return problem.goal == "colors" and tails == {((lower + 1, ranges.highest(problem.lists)),)}


class Relaxation:
    """The LP of a problem whose cost is at least `lower`.

    If the goal is "colors" and the lists differ past `lower`, it is the LP of the decision
    "do `lower` colors suffice?". Otherwise its value, plus `offset`, bounds the cost itself.
    `least`, once known, is a value below which more columns are of no use.
    """

    def __init__(self, problem: Problem, lower: int, seed: int) -> None:
        self.random = Random(seed)
        paid, self.offset = None, 0
        if has_paid_group(problem, lower):
            everyone = (1 << problem.order) - 1
            paid = [group.members for group in problem.groups].index(everyone)
            self.offset = lower - ranges.size(ranges.up_to(problem.groups[paid].colors, lower))
        elif problem.goal == "colors":
            problem = problem.decision(lower)[0]
        self.problem, self.groups = problem, problem.groups
        self.members = [bits.unpack(group.members) for group in self.groups]
        self.root = Node(problem.demands, tuple(group.count for group in self.groups))
        self.master = Master(self.root, paid)
        self._heavy = HeavySets(problem.neighbors)
        self.least: float | None = None
        self.complete = problem.order <= LIST_ALL_UP_TO or not self.groups
        for g, members in enumerate(self.members if self.complete else ()):
            found = independent.maximal_independent_sets(problem.neighbors, members)
            self.master.add([(g, bits.pack(chosen)) for chosen in found])

    def grow(self, group: int, chosen: Iterable[int]) -> Column:
        """A maximal independent set of the group around `chosen`; unserved vertices come first."""
        adjacent, demands = self.problem.adjacent, self.master.node.demands
        mask = blocked = 0
        for v in chosen:
            mask, blocked = mask | 1 << v, blocked | adjacent[v]
        free = bits.unpack(self.groups[group].members & ~mask & ~blocked)
        for v in sorted(free, key=lambda u: self.random.random() - bool(demands[u])):
            if not adjacent[v] & mask:
                mask |= 1 << v
        return group, mask

    def start_from(self, plan: Plan) -> None:
        """Add the color classes of a plan as columns."""
        self.master.add(
            [
                self.grow(g, bits.unpack(used.members))
                for used in independent.color_groups(plan)
                for g, group in enumerate(self.groups)
                if not used.members & ~group.members and ranges.intersect(used.colors, group.colors)
            ]
        )

    def excess(self, node: Node, target: float = 0) -> float:
        """The LP's cost at the node just solved, with what that has fixed, less `target`."""
        paid = self.master.paid
        spent = 0 if paid is None else self.root.counts[paid] - node.counts[paid]
        return self.offset + spent - target + self.master.objective

    def optimize(self, node: Node, enough: float | None = None, effort: int = 4) -> Steps[None]:
        """Add columns from tabu search until it finds none, or the value is at most `enough`."""
        master, level = self.master, 1
        while True:
            master.move_to(node)
            master.solve()
            reached = enough is not None and self.excess(node, enough) <= 1e-7
            if self.complete or reached or master.objective <= 1e-9:
                return
            columns = self._price(node, level)
            while not columns and level < effort:
                level *= 4
                columns = self._price(node, level)
            if columns and len(master.columns) > 8 * len(master.row_duals) + 200:
                master.forget(4 * len(master.row_duals))
            if not master.add(columns):
                return
            yield self.work()

    def optimal_weights(self, limit: int) -> Steps[list[int]]:
        """The duals at the root, once an exact search finds no set that tabu search has missed.

        For a single group. The search stops at trees of `limit` numbers.
        """
        while True:
            yield from self.optimize(self.root)
            duals = self.master.duals(UNIT >> 10)
            trees = Trees(self.problem, duals.weights, limit)
            missed = trees.heaviest(self.groups[0].members, duals.alphas[0] + 50).found
            self.master.work += trees.work
            if not (missed and self.master.add([self.grow(0, missed)])):
                return duals.weights
            yield self.work()

    def work(self) -> float:
        """The work done since the last call."""
        done = self.master.work + self._heavy.work
        self.master.work = self._heavy.work = 0.0
        return done

    def _price(self, node: Node, level: int) -> list[Column]:
        """Search from columns in use: their reduced cost is 0, so a small change may do."""
        duals = self.master.duals(UNIT)
        weights = array("q", [y and y + self.random.getrandbits(4) for y in duals.weights])
        used: list[list[int]] = [[] for _ in self.groups]
        for g, inside in self.master.amounts():
            used[g].append(inside)
        starts = level * max(1, 4 // len(self.groups))
        most = max(1, min(32, self.problem.order // 4) // len(self.groups) // starts)
        columns: list[Column] = []
        for g, members in enumerate(self.members):
            pool = [v for v in members if weights[v]] if node.counts[g] else []
            threshold = duals.alphas[g] + (UNIT >> 17)
            for _ in range(starts if pool else 0):
                begin = [v for v in bits.unpack(self.random.choice(used[g] or [0])) if weights[v]]
                moves, seed = len(pool) + 20, self.random.getrandbits(30)
                found = self._heavy.search(pool, weights, threshold, moves, seed, most, begin)
                columns += [self.grow(g, chosen) for chosen in found]
        self._heavy.work += 3e-5 * len(columns)
        return [column for column in columns if column not in node.caps]

    def refute(self, node: Node, target: int, limit: int) -> Steps[Json | None]:
        """A weighting that shows the cost at this node to be above `target`.

        None if the LP does not show it, or if the trees would outgrow `limit` numbers. The LP must
        have been optimized at the node, and it is again on return.
        """
        paid, counts, spare = self.master.paid, list(node.counts), target
        if paid is not None:
            counts[paid] -= self.root.counts[paid] - (target - self.offset)
            spare = 0
        while True:
            duals = self.master.precise_duals()
            thresholds = self._thresholds(node, duals, counts, spare)
            if thresholds is None:
                return None
            trees = Trees(self.problem, duals.weights, limit)
            results = [
                trees.avoiding(group.members, alpha, [s for h, s in node.caps if h == g])
                for g, (group, alpha) in enumerate(zip(self.groups, thresholds))
            ]
            self.master.work += trees.work
            if all(result.write for result in results):
                return weighting.proof(duals.weights, [result.tree() for result in results])
            if not self.master.add(
                [self.grow(g, r.found) for g, r in enumerate(results) if r.found]
            ):
                return None
            yield self.work()
            yield from self.optimize(node)

    def _thresholds(
        self, node: Node, duals: Duals, counts: Sequence[int], spare: int
    ) -> list[int] | None:
        """The loosest bounds on α that still refute the node. Looser bounds make smaller trees."""
        y, alphas = duals.weights, duals.alphas
        margin = weighting.worth(y, node.demands) - weighting.allowance(y, node.demands, spare) - 1
        margin -= weighting.worth(alphas, counts)
        for (g, inside), most in node.caps.items():
            margin -= most * max(0, sum(y[v] for v in bits.unpack(inside)) - alphas[g])
        if margin < 0:
            return None
        useful = [
            count if any(y[v] for v in self.members[g]) else 0 for g, count in enumerate(counts)
        ]
        share, whole = margin // max(1, sum(useful)), sum(y)
        return [min(whole, alpha + share) if n else whole for alpha, n in zip(alphas, useful)]

    def split(self, node: Node) -> tuple[list[Ranges], Problem]:
        """Hand out the colors that the node has fixed: that plan, and the problem left."""
        pools = [group.colors for group in self.groups]
        missing, spent = list(self.problem.demands), list[tuple[int, int]]()
        pairs: list[list[tuple[int, int]]] = [[] for _ in missing]
        for (g, inside), amount in node.fixed:
            colors = ranges.lowest(pools[g], amount)
            pools[g] = ranges.subtract(pools[g], colors)
            spent += colors
            for v in bits.unpack(inside):
                if given := ranges.lowest(colors, missing[v]):
                    pairs[v] += given
                    missing[v] -= ranges.size(given)
        gone = ranges.merge(spent)
        lists = tuple([ranges.subtract(own, gone) for own in self.problem.lists])
        rest = replace(self.problem, demands=tuple(missing), lists=lists)
        return list(map(ranges.merge, pairs)), rest

    def plan(self, node: Node) -> Plan:
        """What the node has fixed, topped up greedily."""
        plan, rest = self.split(node)
        order = sorted(range(len(plan)), key=lambda v: -rest.demands[v])
        return greedy.fill(self.problem, plan, order)
