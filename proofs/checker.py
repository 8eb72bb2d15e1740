"""The trusted checker: ``python checker.py instance.json certificate.json``.

It uses the standard library and exact integers, and runs alone as a copied file. Exit status:
0 accepted, 1 rejected, 2 unreadable instance, 3 out of memory. docs/certificates.md gives the
format. The sections below are:

1. Reading JSON values strictly.
2. Sets of colors.
3. The instance, and the upper bound: `check_coloring`.
4. The part of an instance that a lower bound speaks of.
5. The rules `weighting` and `branch`, and the trees that they rest on.
6. The rules `columns` and `cones`.
7. The rule `clauses`, and the formula that it refutes.
8. The graph polynomial: the rules `monomial` and `equations`.
9. Choosability: states, and the rules `turns`, `folds`, `image` and `hand_out`.
10. The painting game: Painter's rule `replies`, and Lister's rules `forced` and `mark`.
11. The claims: what each question's certificate must show.

A *call* is one unit of a vertex's demand. A *partial coloring* gives each vertex at most its demand
in colors from its list, and neighbors no common color. The *class* of a color is the set of
vertices that have it, and is independent.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, reduce
from itertools import chain, compress, pairwise
from math import gcd
from operator import add, le, or_
from typing import Any, NamedTuple

Tick = Callable[[], object]
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)
ARRAYS = (list, tuple)
MAX_FORMULA = 30_000_000
MAX_SETS = 1_000_000
MAX_TERMS = 20_000_000


# ---- 1. Reading JSON values strictly ----


class Rejected(Exception):
    """The certificate does not prove its claim; the message says why."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def whole(value: Any) -> int:
    """0, 1, 2, ...; and not true or 1.0, which Python takes for 1."""
    if type(value) is not int or value < 0:
        raise Rejected(f"{value!r:.40} is not a whole number")
    return value


def array(value: Any) -> Sequence[Any]:
    if not isinstance(value, ARRAYS):
        raise Rejected(f"it is malformed: {value!r:.40} is not an array")
    return value


def mapping(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise Rejected(f"it is malformed: {value!r:.40} is not an object")
    return value


def record(value: Any, keys: Collection[str]) -> dict[str, Any]:
    """An object with none but these keys."""
    for key in mapping(value):
        if key not in keys:
            raise Rejected(f"{key!r:.40} is an unknown key")
    return mapping(value)


def indices(values: Any, count: int) -> Sequence[int]:
    """An array of numbers in 0..count-1. A negative one would index from the end."""
    if array(values):
        in_range = set(map(type, values)) == {int} and min(values) >= 0 and max(values) < count
        require(in_range, "the number of a vertex, group or clause is out of range")
    return array(values)


def name_of(label: Any) -> str:
    if type(label) is str:
        return label
    require(type(label) is int, "a label is neither text nor an integer")
    return str(label)


def load(text: bytes) -> Any:
    """Parse JSON. A repeated key is rejected, as readers differ on which value counts."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        require(len(members) == len(pairs), "a key comes twice")
        return members

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"it is not complete JSON ({error})") from None


# ---- 2. Sets of colors ----

Ranges = list[tuple[int, int]]
"""Inclusive ranges in increasing order, with gaps between: equal sets are equal lists."""


def union(pairs: Iterable[tuple[int, int]]) -> Ranges:
    merged: Ranges = []
    for low, high in sorted(pairs):
        if merged and low <= merged[-1][1] + 1:
            earlier_low, earlier_high = merged.pop()
            low, high = earlier_low, max(earlier_high, high)
        merged.append((low, high))
    return merged


def difference(colors: Ranges, removed: Ranges) -> Ranges:
    kept: Ranges = []
    gaps = removed[::-1]  # the lowest is last
    for low, high in colors:
        while gaps and gaps[-1][0] <= high:
            gap_low, gap_high = gaps[-1]
            if low < gap_low:
                kept.append((low, gap_low - 1))
            low = max(low, gap_high + 1)
            if gap_high > high:
                break  # it may reach into the next range too
            gaps.pop()
        if low <= high:
            kept.append((low, high))
    return kept


def is_subset(colors: Ranges, others: Ranges) -> bool:
    return not difference(colors, others)


def size(colors: Ranges) -> int:
    return sum(high - low + 1 for low, high in colors)


def highest(sets: Iterable[Ranges]) -> int:
    """The highest color in any of the sets, or 0."""
    return max((colors[-1][1] for colors in sets if colors), default=0)


def color_set(items: Any) -> Ranges:
    """Read an array of colors and inclusive [low, high] ranges."""
    pairs = []
    for item in array(items):
        low, high = item if isinstance(item, ARRAYS) else (item, item)
        require(whole(low) <= whole(high), "a range runs backwards")
        pairs.append((low, high))
    return union(pairs)


# ---- 3. The instance, and the upper bound ----

INSTANCE_KEYS = (
    "version",
    "vertices",
    "edges",
    "demands",
    "lists",
    "precoloring",
    "colors",
    "list_sizes",
    "color_names",
    "positions",
)


class Palette(NamedTuple):
    """A vertex with no list may use 1..`colors`. If `caps_lists`, the others stay within it too."""

    colors: int | None
    caps_lists: bool


class Instance:
    """A graph with demands, lists and a precoloring. Vertices go by the text of their labels.

    `edges_at[i]` has the other ends of the edges that name `names[i]` first, by their numbers. A
    caller may give `more_edges` by such numbers, which for millions is far cheaper than by labels.
    """

    def __init__(self, data: Any, more_edges: Sequence[tuple[int, int]] = ()) -> None:
        require(whole(record(data, INSTANCE_KEYS).get("version", 1)) == 1, "an unknown version")
        edges = list(map(array, array(data["edges"])))
        labels = array(data["vertices"]) if "vertices" in data else chain.from_iterable(edges)
        self.number: dict[str, int] = {}
        for label in labels:
            self.number.setdefault(name_of(label), len(self.number))
        self.names = list(self.number)
        numbered = [(self.number[name_of(u)], self.number[name_of(v)]) for u, v in edges]
        self.edges_at: list[list[int]] = [[] for _ in self.names]
        for u, v in chain(numbered, more_edges):
            require(u != v, "the instance has a self-loop")
            self.edges_at[u].append(v)
        demands = self._by_vertex(data.get("demands", {}))
        lists = self._by_vertex(data.get("lists", {}))
        fixed = self._by_vertex(data.get("precoloring", {}))
        self.demands = {v: whole(demands.get(v, 1)) for v in self.names}
        self.lists = {v: color_set(own) for v, own in lists.items()}
        self.fixed = {v: color_set(own) for v, own in fixed.items()}
        self.colors = None if data.get("colors") is None else whole(data["colors"])
        self.has_named_colors = bool(data.get("color_names"))

    def _by_vertex(self, value: Any) -> dict[str, Any]:
        require(mapping(value).keys() <= self.number.keys(), "an unknown vertex is named")
        return mapping(value)

    @cached_property
    def neighbors(self) -> dict[str, set[str]]:
        neighbors: dict[str, set[str]] = {v: set() for v in self.names}
        for u, others in zip(self.names, self.edges_at):
            for v in map(self.names.__getitem__, others):
                neighbors[u].add(v)
                neighbors[v].add(u)
        return neighbors

    def precolored(self, v: str) -> Ranges:
        return self.fixed.get(v, [])

    def taken(self, v: str) -> Ranges:
        """The precolored colors of v and its neighbors."""
        near = (v, *self.neighbors[v]) if self.fixed else ()
        return union(pair for u in near for pair in self.precolored(u))

    def allowed(self, v: str, palette: Palette) -> Ranges:
        """The colors that v may use."""
        whole_palette = [(1, palette.colors)] if palette.colors else []
        if v not in self.lists:
            if palette.colors is None:
                raise Rejected(f"vertex {v!r} has no list, and no palette is given")
            return whole_palette
        if palette.caps_lists:
            return difference(self.lists[v], difference(self.lists[v], whole_palette))
        return self.lists[v]


def check_coloring(instance: Instance, coloring: Any, palette: Palette, scale: int = 1) -> int:
    """The upper bound. Returns the calls that a coloring leaves out, of `scale` times the demands.

    Sound because it is the definition of a partial coloring that keeps the precoloring. Vertices
    with the same colors are of one kind, and are taken together: a large graph has few kinds.
    """
    require(mapping(coloring).keys() == instance.number.keys(), "the coloring has other vertices")
    kinds: dict[tuple[tuple[int, int], ...], int] = {}
    kind = [kinds.setdefault(tuple(color_set(coloring[v])), len(kinds)) for v in instance.names]
    sets, holders = list(map(list, kinds)), defaultdict[int, list[int]](list)
    for v, k in enumerate(kind):
        holders[k].append(v)

    def clash(own: Ranges, vertices: list[int]) -> bool:
        others = chain.from_iterable(map(instance.edges_at.__getitem__, vertices))
        nearby = union(pair for k in set(map(kind.__getitem__, others)) for pair in sets[k])
        return difference(own, nearby) != own

    left_out = 0
    for k, vertices in holders.items():
        names = map(instance.names.__getitem__, vertices)
        left_out += calls_left_out(instance, names, sets[k], palette, scale)
        if clash(sets[k], vertices):
            name = next(instance.names[v] for v in vertices if clash(sets[k], [v]))
            raise Rejected(f"vertex {name!r} shares a color with a neighbor")
    return left_out


def calls_left_out(
    instance: Instance, vertices: Iterable[str], own: Ranges, palette: Palette, scale: int
) -> int:
    """Of vertices that each have the colors `own`, which must suit them."""
    count, left_out = size(own), 0
    for v in vertices:
        if not is_subset(own, instance.allowed(v, palette)):
            raise Rejected(f"vertex {v!r} has a color off its list")
        if v in instance.fixed and not is_subset(instance.fixed[v], own):
            raise Rejected(f"vertex {v!r} lost a precolored color")
        if count > instance.demands[v] * scale:
            raise Rejected(f"vertex {v!r} has too many colors")
        left_out += instance.demands[v] * scale - count
    return left_out


# ---- 4. Parts ----

Vertices = frozenset[int]


class Group(NamedTuple):
    """So many `colors`, which exactly the `members` may use."""

    members: Vertices
    colors: int


class Part:
    """Some vertices, renumbered from 0, with the demands and lists that the precoloring leaves.

    Take a partial coloring of the instance that keeps the precoloring, and remove the precolored
    colors. What is left on these vertices is a partial coloring of the part, with the same calls
    left out. So if the part must leave out r calls, the instance must too, among these vertices.
    """

    def __init__(self, instance: Instance, names: Any, palette: Palette, tick: Tick) -> None:
        place = {instance.number[name]: v for v, name in enumerate(array(names))}
        self.order, self.tick = len(names), tick
        linked: list[list[int]] = [[] for _ in names]
        self.demands: list[int] = []
        self.lists: list[Ranges] = []
        for v, name in enumerate(names):
            tick()
            for u in [place[i] for i in instance.edges_at[instance.number[name]] if i in place]:
                linked[u].append(v)
                linked[v].append(u)
            self.demands.append(max(0, instance.demands[name] - size(instance.precolored(name))))
            self.lists.append(difference(instance.allowed(name, palette), instance.taken(name)))
        self.neighbors = list(map(frozenset, linked))

    def vertices(self, numbers: Any) -> Vertices:
        return frozenset(indices(numbers, self.order))

    def weights(self, numbers: Any) -> list[int]:
        require(len(array(numbers)) == self.order, "a weighting has the wrong length")
        return [whole(number) for number in numbers]

    def groups(self) -> list[Group]:
        """The colors, grouped by the vertices that may use them, in order of the lowest color."""
        changes: dict[int, set[int]] = {}  # color -> the vertices whose list starts or stops there
        for v, own in enumerate(self.lists):
            for low, high in own:
                changes.setdefault(low, set()).add(v)
                changes.setdefault(high + 1, set()).add(v)
        counts: dict[Vertices, int] = {}
        members: Vertices = frozenset()
        for start, stop in pairwise(sorted(changes)):
            self.tick()
            members = members ^ changes[start]
            counts[members] = counts.get(members, 0) + stop - start
        return [Group(members, count) for members, count in counts.items() if members]


# ---- 5. Weightings, their trees, and branches ----


class Trees:
    """Upper bounds on y(S), the total weight of an independent set S."""

    def __init__(self, neighbors: Sequence[Vertices], weights: Sequence[int], tick: Tick) -> None:
        self.neighbors, self.weights, self.tick = neighbors, weights, tick
        self.order = len(weights)

    def weight(self, vertices: Iterable[int]) -> int:
        return sum(map(self.weights.__getitem__, vertices))

    def bound(
        self,
        tree: Any,
        free: Iterable[int],
        exempt: Collection[Vertices] = (),
        taken: Vertices = frozenset(),
    ) -> int:
        """At least y(S), for each independent S made of `taken` and some of the `free` vertices.

        Sets that lie inside an `exempt` set are not covered. Sound because S either has a first
        vertex among those branched on, and that branch covers it; or it has none of them, and
        lies in `taken` and the vertices that are still free after the branches.
        """
        self.tick()
        record(tree, ("branch", "split", "cliques"))
        free, best = set(free), 0
        for v, subtree in map(array, array(tree.get("branch", ()))):
            require(whole(v) in free, "a tree branches on a vertex that is not free")
            free.remove(v)
            around = [inside for inside in exempt if v in inside]
            best = max(best, self.bound(subtree, free - self.neighbors[v], around, taken | {v}))
        if any(free <= inside and taken <= inside for inside in exempt):
            return best
        pieces = self.bound_by_split(tree.get("split", ()), free)
        rest = self.bound_by_cliques(tree.get("cliques", ()), free)
        return max(best, self.weight(taken) + pieces + rest)

    def bound_by_split(self, split: Any, free: set[int]) -> int:
        """Bound some pieces of `free`, and remove them from it.

        Sound because the part of an independent set in each piece is independent.
        """
        total = 0
        for vertices, subtree in map(array, array(split)):
            piece = free.intersection(indices(vertices, self.order))
            total += self.bound(subtree, piece)
            free -= piece
        return total

    def bound_by_cliques(self, cover: Any, free: set[int]) -> int:
        """Each clique pays its price toward the weight of each of its vertices.

        Sound because an independent set has at most one vertex of a clique. So what the cliques
        pay toward it is at most the sum of their prices, and the rest is what stays unpaid.
        """
        unpaid = {v: self.weights[v] for v in free}
        total = 0
        indices([v for clique in array(cover) for v in array(clique)[1:]], self.order)
        for price, *clique in cover:
            total += whole(price) * (not free.isdisjoint(clique))
            while clique:
                v = clique.pop()
                if not self.neighbors[v].issuperset(clique):
                    raise Rejected("a set in a cover is not a clique")
                if v in unpaid:
                    unpaid[v] -= price
        return total + sum([rest for rest in unpaid.values() if rest > 0])


class Case(NamedTuple):
    """What a proof must refute: a partial coloring that leaves out at most `spare` calls.

    `caps` maps (g, S) to the most colors of group g whose class may lie inside S.
    """

    demands: Sequence[int]
    groups: Sequence[Group]
    spare: int
    caps: dict[tuple[int, Vertices], int]


def dot(weights: Iterable[int], demands: Iterable[int]) -> int:
    return sum(weight * demand for weight, demand in zip(weights, demands))


def most_valuable(stock: Iterable[tuple[int, int]], wanted: int) -> int:
    """The most that `wanted` items can be worth, from a stock of (worth, number) pairs."""
    total = 0
    for worth, number in sorted(stock, reverse=True):
        total += worth * min(number, wanted)
        wanted -= min(number, wanted)
    return total


def refute_case(part: Part, proof: Any, case: Case) -> None:
    if mapping(proof)["rule"] == "branch":
        refute_by_branch(part, proof, case)
    else:
        require(proof["rule"] == "weighting", "an unknown rule")
        refute_by_weighting(part, proof, case)


def refute_by_weighting(part: Part, proof: Any, case: Case) -> None:
    """The rule `weighting`: give each call of a vertex v the weight y(v).

    Sound because every call is either served by a color or left out. A color carries the weight
    of its class, and the calls left out weigh at most the `spare` heaviest. If all that together
    is less than the weight of the demands, there is no such partial coloring.
    """
    record(proof, ("rule", "weights", "tree" if "tree" in proof else "trees"))
    weights = part.weights(proof["weights"])
    given = [proof["tree"]] * len(case.groups) if "tree" in proof else array(proof["trees"])
    require(len(given) >= len(case.groups), "a group has no tree")
    trees = Trees(part.neighbors, weights, part.tick)
    carried = sum(group_capacity(trees, given[g], g, case) for g in range(len(case.groups)))
    left_out = most_valuable(zip(weights, case.demands), case.spare)
    require(dot(weights, case.demands) > carried + left_out, "a weighting proves too little")


def group_capacity(trees: Trees, tree: Any, g: int, case: Case) -> int:
    """The most weight that the colors of group g can carry.

    Sound because a class either lies inside a capped set S, weighs at most y(S), and is one of at
    most so many; or it lies inside none, and the tree bounds it.
    """
    group = case.groups[g]
    caps = {inside: most for (h, inside), most in case.caps.items() if h == g}
    uncapped = trees.bound(tree, group.members, exempt=caps), group.colors
    capped = [(trees.weight(inside), most) for inside, most in caps.items()]
    return most_valuable([uncapped, *capped], group.colors)


def refute_by_branch(part: Part, proof: Any, case: Case) -> None:
    """The rule `branch`: count the colors of group g whose class lies inside a set S.

    Sound because that count is either at most k, or at least k + 1, and both are refuted.
    """
    record(proof, ("rule", "group", "set", "most", "at_most", "more"))
    (g,) = indices([proof["group"]], len(case.groups))
    inside, most = part.vertices(proof["set"]), whole(proof["most"])
    require(most < case.groups[g].colors, "a branch sets aside more colors than its group has")
    refute_case(part, proof["at_most"], case._replace(caps=case.caps | {(g, inside): most}))
    refute_case(part, proof["more"], set_aside(case, g, inside, most + 1))


def set_aside(case: Case, g: int, inside: Vertices, count: int) -> Case:
    """The case without `count` colors of group g whose classes lie inside a set.

    Sound because those colors serve at most `count` calls of each vertex of the set, and none
    elsewhere. Without them, the partial coloring leaves out no more of the smaller demands, and
    has `count` fewer classes inside the set.
    """
    demands = [max(0, w - count) if v in inside else w for v, w in enumerate(case.demands)]
    groups, caps = list(case.groups), dict(case.caps)
    groups[g] = Group(groups[g].members, groups[g].colors - count)
    if (g, inside) in caps:
        caps[g, inside] = max(0, caps[g, inside] - count)
    return Case(demands, groups, case.spare, caps)


# ---- 6. Columns, and cones ----


class Condition(NamedTuple):
    """`sign` times the number of colors whose column is one of `columns` is at least `bound`."""

    columns: Sequence[int]
    sign: int
    bound: int


def refute_by_columns(part: Part, proof: Any, spare: int) -> None:
    """The rule `columns`: each class lies inside a listed set, and no choice of those will do.

    Sound because a class inside no listed set weighs at most what the tree allows, and the other
    colors could not carry the rest of the demands' weight. So each color has a listed set around
    its class, which is called its *column*.
    """
    record(proof, ("rule", "weights", "tree", "sets", "cases"))
    equal_lists = part.order and all(own == part.lists[0] for own in part.lists)
    require(spare == 0 and equal_lists, "columns need equal lists, and no call left out")
    colors, weights = size(part.lists[0]), part.weights(proof["weights"])
    columns = [part.vertices(members) for members in array(proof["sets"])]
    trees = Trees(part.neighbors, weights, part.tick)
    unlisted = trees.bound(proof["tree"], range(part.order), exempt=columns)
    heaviest = max([unlisted, *map(trees.weight, columns)])
    carried = unlisted + max(0, colors - 1) * heaviest
    require(dot(weights, part.demands) > carried, "a class may lie inside no listed set")
    refute_choice(part, columns, proof["cases"], [])


def refute_choice(
    part: Part, columns: Sequence[Vertices], proof: Any, conditions: list[Condition]
) -> None:
    """No choice of a column for each color serves the demands and meets the conditions.

    Sound because the colors whose column holds some vertices number at most k, or at least k + 1.
    """
    part.tick()
    if "together" not in mapping(proof):
        return refute_by_prices(part, columns, proof, conditions)
    record(proof, ("together", "most", "at_most", "more"))
    together, most = part.vertices(proof["together"]), whole(proof["most"])
    around = [j for j, column in enumerate(columns) if together <= column]
    refute_choice(part, columns, proof["at_most"], [*conditions, Condition(around, -1, -most)])
    return refute_choice(
        part, columns, proof["more"], [*conditions, Condition(around, 1, most + 1)]
    )


def refute_by_prices(
    part: Part, columns: Sequence[Vertices], proof: Any, conditions: list[Condition]
) -> None:
    """Add up the demands times their weights, and the conditions times their prices.

    Sound because the colors together must reach that sum, and each gives its column's worth.
    """
    record(proof, ("weights", "prices"))
    weights, prices = part.weights(proof["weights"]), list(map(whole, array(proof["prices"])))
    require(len(prices) == len(conditions), "each condition needs one price")
    worth = [sum(map(weights.__getitem__, column)) for column in columns]
    wanted = dot(weights, part.demands)
    for condition, price in zip(conditions, prices):
        wanted += price * condition.bound
        for j in condition.columns:
            worth[j] += price * condition.sign
    require(wanted > size(part.lists[0]) * max([0, *worth]), "the prices prove too little")


def refute_by_cones(part: Part, proof: Any, spare: int) -> None:
    """The rule `cones`: a tower of t cones over vertex 0 has no coloring from the colors 1..t.

    Each cone is over the first so many vertices: all of the cone before it. Sound because it is
    the image of a generalized Mycielski graph of those, and t such steps from one vertex need
    t + 1 colors (Stiebitz). A deep cone over any other graph may add no color.
    """
    cones, below = array(record(proof, ("rule", "cones"))["cones"]), 1
    require(spare == 0 and all(part.demands), "cones need every vertex to have a color")
    fit = all(is_subset(own, [(1, len(cones))]) for own in part.lists)
    require(fit, "there are more colors than cones")
    for cone in cones:
        order = whole(record(cone, ("order", "apex", "layers"))["order"])
        require(below <= order <= part.order, "a cone's order is out of range")
        last: Sequence[int] = range(below)
        for layer in [indices(given, order) for given in array(cone["layers"])]:
            part.tick()
            require(len(layer) == below, "a layer has the wrong length")
            for v in range(below):
                images = {last[u] for u in part.neighbors[v] if u < below}
                require(images <= part.neighbors[layer[v]], "two layers lack an edge")
            last = layer
        (apex,) = indices([cone["apex"]], order)
        require(part.neighbors[apex].issuperset(last), "an apex lacks an edge")
        below = order
    require(below == part.order, "a tower leaves out vertices of its part")


# ---- 7. Clauses ----


class Formula:
    """Clauses that are satisfiable if the part has a partial coloring with `spare` calls left out.

    `has[v][c]` is the variable for "v has the color c". The order in which variables and clauses
    are made is part of the format.
    """

    def __init__(self, part: Part, spare: int, clique: int, ordered: int) -> None:
        require(self.estimate(part, spare) <= MAX_FORMULA, "the formula is too large")
        self.part, self.variables = part, 0
        self.clauses: list[list[int]] = []
        lists = [[c for low, high in own for c in range(low, high + 1)] for own in part.lists]
        self.fix_clique(lists, clique, spare)
        self.has = [{color: self.fresh() for color in own} for own in lists]
        left_out = [[self.fresh() for _ in range(min(w, spare))] for w in part.demands]
        for v in range(part.order):
            part.tick()
            self.at_least([*self.has[v].values(), *left_out[v]], part.demands[v])
            self.separate_from_earlier_neighbors(v)
        served = [-call for calls in left_out for call in calls]
        self.at_least(served, len(served) - spare)
        self.order_colors(ordered)

    @staticmethod
    def estimate(part: Part, spare: int) -> int:
        """Roughly the number of clauses."""
        total = spare * sum(part.demands)
        for own, near, demand in zip(part.lists, part.neighbors, part.demands):
            total += (size(own) + demand) * (len(near) + 2 * demand + 1)
        return total

    def fresh(self) -> int:
        self.variables += 1
        return self.variables

    def fix_clique(self, lists: list[list[int]], count: int, spare: int) -> None:
        """The first `count` vertices form a clique, and take the lowest colors in turn.

        Sound because, with equal lists and no call left out, all colors are interchangeable and
        these vertices have disjoint sets of them. So any coloring can be renamed to this form.
        """
        if not count:
            return
        require(spare == 0 and all(own == lists[0] for own in lists), "there is no symmetry")
        for v in range(count):
            is_clique = v < len(lists) and self.part.neighbors[v].issuperset(range(v))
            require(is_clique, "the fixed vertices are not a clique")
            lists[v] = lists[v][: self.part.demands[v]]
            for u in self.part.neighbors[v]:
                lists[u] = sorted(set(lists[u]) - set(lists[v]))

    def separate_from_earlier_neighbors(self, v: int) -> None:
        """Neighbors share no color."""
        for u in sorted(u for u in self.part.neighbors[v] if u < v):
            for color, variable in self.has[v].items():
                if color in self.has[u]:
                    self.clauses.append([-self.has[u][color], -variable])

    def at_least(self, literals: list[int], count: int) -> None:
        """At least `count` of the literals are true."""
        if count > len(literals):
            self.clauses.append([])
        elif count == 1:
            self.clauses.append(literals)
        elif count > 1:
            self.count_up(literals, count)

    def count_up(self, literals: list[int], count: int) -> None:
        """A counter, with a variable for "at least j of the first i literals are true".

        Sound because, with that meaning, each clause is true: to have j of the first i, either
        the first i - 1 have j already, or literal i is true and they have j - 1.
        """
        before: dict[int, int] = {}
        for i, literal in enumerate(literals, 1):
            still_needed = max(1, count - (len(literals) - i))
            now = {j: self.fresh() for j in range(still_needed, min(i, count) + 1)}
            for j, reached in now.items():
                unless_earlier = [-reached, before[j]] if j < i else [-reached]
                self.clauses.append([*unless_earlier, literal])
                if j > 1:
                    self.clauses.append([*unless_earlier, before[j - 1]])
            before = now
        self.clauses.append([before[count]])

    def order_colors(self, ordered: int) -> None:
        """Colors that the same vertices may use first appear in order, among the first vertices.

        Sound because such colors are interchangeable, so any coloring can be renamed to have them
        sorted by the first vertex that uses them.
        """
        users: dict[int, list[int]] = {}
        for v, own in enumerate(self.has):
            for color in own:
                users.setdefault(color, []).append(v)
        previous: dict[tuple[int, ...], int] = {}
        for color, vertices in sorted(users.items()):
            if tuple(vertices) in previous:
                early = [v for v in vertices if v < ordered]
                self.first_use_after(previous[tuple(vertices)], color, early)
            previous[tuple(vertices)] = color

    def first_use_after(self, lower: int, color: int, vertices: list[int]) -> None:
        """If one of the vertices has `color`, it or an earlier one has the `lower` color."""
        has_lower = []
        for v in vertices:
            has_lower.append(self.has[v][lower])
            self.clauses.append([-self.has[v][color], *has_lower])


def refute_by_clauses(part: Part, proof: Any, spare: int) -> None:
    """The rule `clauses`: lemmas that follow from the formula, the last of them empty.

    Sound because the formula is built here, and a partial coloring would satisfy it, and so each
    lemma. Nothing satisfies the empty clause.
    """
    record(proof, ("rule", "clique", "ordered", "lemmas"))
    clauses = Formula(part, spare, whole(proof["clique"]), whole(proof["ordered"])).clauses
    for lemma, hints in map(array, array(proof["lemmas"])):
        part.tick()
        is_clause = set(map(type, array(lemma))) <= {int} and 0 not in lemma
        require(is_clause, "a lemma holds a bad literal")
        check_lemma(lemma, [clauses[hint] for hint in indices(hints, len(clauses))])
        clauses.append(lemma)
    require(clauses and not clauses[-1], "the lemmas do not end in the empty clause")


def check_lemma(lemma: Sequence[int], hinted: Iterable[Sequence[int]]) -> None:
    """The lemma follows from the hinted clauses by unit propagation.

    Sound because, were all its literals false, each hinted clause would force its one literal that
    is not known to be false, until a clause has none left.
    """
    false = set(lemma)
    for clause in hinted:
        forced = 0
        for literal in clause:
            if literal not in false:
                if forced:
                    raise Rejected("a hint is not a unit clause")
                forced = literal
        if not forced:
            return
        false.add(-forced)
    raise Rejected("a lemma's hints end in no conflict")


# ---- 8. The graph polynomial ----

Vector = tuple[int, ...]


class Polynomial:
    """P, the product of x_u − x_v over the edges of a part. Any order of the `factors` will do.

    If colors are numbers, a choice of colors is proper exactly if P is not 0 there.
    """

    def __init__(self, neighbors: Sequence[Vertices], factors: Any, tick: Tick) -> None:
        self.order, self.tick = len(neighbors), tick
        pairs = [indices(factor, self.order) for factor in array(factors)]
        self.factors = [(u, v) for u, v in pairs]
        edges = [[u, v] for u, near in enumerate(neighbors) for v in sorted(near) if u < v]
        require(sorted(map(sorted, pairs)) == edges, "the factors are not the edges")

    def multiples(self, monomial: Vector, demands: Vector, spare: int) -> dict[Vector, int]:
        """The terms that the monomial divides, of P on the vertices whose demand is 1.

        P's degree must be the monomial's plus `spare`. Each factor raises the exponent of one of
        its ends. A term is dropped once an exponent can no longer reach the monomial's, or once
        the exponents are more than `spare` above it in all, which leaves too few for the others.
        """
        factors = [(u, v) for u, v in self.factors if demands[u] and demands[v]]
        require(set(demands) <= {0, 1}, "the polynomial serves no demand above 1")
        require(sum(monomial) + spare == len(factors), "a monomial has the wrong degree")
        to_come = [sum(v in factor for factor in factors) for v in range(self.order)]
        # A term is one integer: a digit for each exponent, and above them the excess so far.
        width = (max(to_come, default=0) + 1).bit_length()
        digit, one_excess = (1 << width) - 1, 1 << width * self.order
        too_much, terms = (spare + 1) * one_excess, {0: 1}
        for u, v in factors:
            to_come[u], to_come[v] = to_come[u] - 1, to_come[v] - 1
            product: dict[int, int] = {}
            for raised, passed, sign in (u, v, 1), (v, u, -1):
                self.tick()
                here, there = width * raised, width * passed
                step, enough, least = (
                    1 << here,
                    monomial[raised],
                    monomial[passed] - to_come[passed],
                )
                for term, value in terms.items():
                    if value and term >> there & digit >= least:
                        longer = term + step + (one_excess if term >> here & digit >= enough else 0)
                        if longer < too_much:
                            product[longer] = product.get(longer, 0) + sign * value
            terms = product
            require(len(terms) <= MAX_TERMS, "the polynomial has too many terms")
        places = range(0, width * self.order, width)
        found = {tuple(term >> at & digit for at in places): value for term, value in terms.items()}
        return {term: c for term, c in found.items() if c and all(map(le, monomial, term))}

    def require_coefficient(self, monomial: Vector, sizes: Vector, demands: Vector) -> None:
        """The rule `monomial`: P has this term, and each list is longer than its exponent.

        Sound by the Combinatorial Nullstellensatz (Alon and Tarsi).
        """
        self.require_room(monomial, sizes, demands)
        require(self.multiples(monomial, demands, 0), "a coefficient is 0")

    @staticmethod
    def require_room(monomial: Vector, sizes: Vector, demands: Vector) -> None:
        needed = map(add, monomial, demands)
        require(all(map(le, needed, sizes)), "a list is too short for its exponent")

    def equation(self, monomial: Vector, sizes: Vector, demands: Vector) -> list[int]:
        """The rule `equations`: a(v) is the coefficient of x_v times the monomial.

        If lists of exactly these sizes have no coloring, a adds up to 0 on each component of the
        vertices that list one color (Dvořák). Sound because P then vanishes on the lists, so that
        its remainder by the products of x_v − c, over each list, is 0. In the remainder this
        monomial has the coefficient Σ a(v) · (the sum of v's list). That is 0 however the colors
        are numbered, and one component of a color can have any new number.
        """
        self.require_room(monomial, sizes, demands)
        row = [0] * self.order
        for term, value in self.multiples(monomial, demands, 1).items():
            (v,) = [u for u in range(self.order) if term[u] > monomial[u]]
            require(term[v] == sizes[v], "an equation counts a vertex with a color to spare")
            row[v] = value
        return row


def solutions(rows: list[list[int]], order: int, tick: Tick) -> list[Vector]:
    """The vectors of 0s and 1s on which each row adds up to 0.

    One row, the pivot, takes the first unknown out of all. The rest is solved in the same way, and
    the pivot then says which values the first may have.
    """
    pivots = []
    for left in range(order, 0, -1):
        pivots.append(pivot := next((row for row in rows if row[0]), [0] * left))
        if pivot[0]:
            rows = [[pivot[0] * a - row[0] * b for a, b in zip(row, pivot)] for row in rows]
        rows = [[a // divisor for a in row[1:]] for row in rows if (divisor := gcd(*row))]
    found: list[Vector] = [()]
    for pivot in reversed(pivots):
        tick()
        longer = ((first, *rest) for rest in found for first in (0, 1))
        found = [vector for vector in longer if not sum(compress(pivot, vector))]
        require(len(found) <= MAX_SETS, "the equations have too many solutions")
    return found


# ---- 9. Choosability ----

Turn = Mapping[Any, tuple[int, int]]
"""For some vertices: a list size and a demand, with which they are choosable by themselves."""


class State(NamedTuple):
    """It is *good* if all lists with at least these `sizes` serve one of the vectors `demands`.

    If `meeting`, that is said only of lists with exactly these sizes, in which each component of
    each color meets the part's equations.
    """

    sizes: Vector
    demands: list[Vector]
    meeting: bool = False

    def as_turn(self, vertices: Iterable[Any]) -> Turn:
        require(not self.meeting, "a turn rests on equations")
        require(len(self.demands) == 1, "a turn needs a state with one vector of demands")
        pairs = zip(self.sizes, self.demands[0])
        return {v: pair for v, pair in zip(vertices, pairs) if pair != (0, 0)}


def take_turns(neighbors: Any, goal: Turn, turns: Iterable[Turn]) -> None:
    """The rule `turns`: color some vertices, take their colors from their neighbors, and go on.

    Sound because a vertex with the demand k takes at most k colors from each neighbor's list, and
    what is left of the lists is long enough for each turn.
    """
    waiting = {v: list_size for v, (list_size, _) in goal.items()}
    for turn in turns:
        for v, (list_size, demand) in turn.items():
            require(v in waiting, "a vertex has a second turn, or needs none")
            require(waiting.pop(v) >= list_size, "a list is too short for its turn")
            require(demand >= goal[v][1], "a turn serves too little")
        for v, (_, demand) in turn.items():
            for u in neighbors[v]:
                if u in waiting:
                    waiting[u] -= demand
    require(not any(goal[v][1] for v in waiting), "a vertex has no turn")


def orient(part: Part, side: Any, out: Any) -> State:
    """The rule `orientation`: in a bipartite graph, a list needs room only for its out-neighbors.

    Sound because a bipartite digraph has a kernel: an independent set that each other vertex has an
    arc into. Give each color in turn to a kernel of the vertices that list it and still need one.
    Whoever loses the color then has an out-neighbor that needs one fewer (Bondy, Boppana, Siegel).
    """
    near, heads = part.vertices(side), list(map(part.vertices, array(out)))
    require(len(heads) == part.order, "an orientation has the wrong length")
    for v, neighbors in enumerate(part.neighbors):
        for u in neighbors:
            require((u in near) != (v in near), "an edge lies within a side")
            require(u in heads[v] or v in heads[u], "an edge has no direction")
    demands = tuple(part.demands)
    sizes = [demand + sum([demands[u] for u in own]) for demand, own in zip(demands, heads)]
    return State(tuple(sizes), [demands])


def folded(neighbors: Any, names: Sequence[str], folds: Any) -> list[Vertices]:
    """The graph on these vertices, in which each fold x, a, b, c, d, y has joined a to d."""
    place = {name: v for v, name in enumerate(names)}
    near = [{place[u] for u in neighbors[name] if u in place} for name in names]
    for _, a, _, _, d, _ in folds:
        if a in place and d in place:
            near[place[a]].add(place[d])
            near[place[d]].add(place[a])
    return list(map(frozenset, near))


def unfolded(neighbors: Any, shorter: Turn, folds: Any) -> Turn:
    """The rule `folds`: a path x, a, b, c, d, y may stand as x, a, d, y, if each of the four has
    two neighbors and two colors, and each of the six a demand of 1.

    Sound because the four rule out at most one pair of colors at x and y, and two vertices can
    rule out any pair; unless the four have the same list, and then two with it do the same.
    """
    turn, joined = dict(shorter), defaultdict[str, list[str]](list)  # by the folds that are left
    for _, a, _, _, d, _ in folds:
        joined[a].append(d)
        joined[d].append(a)
    for x, a, b, c, d, y in reversed(folds):
        del joined[a][-1], joined[d][-1]
        four = a, b, c, d
        require(len({x, *four}) == len({y, *four}) == 5, "a fold has a vertex twice")
        require(all(turn.get(v, (0, 0))[1] == 1 for v in (x, a, d, y)), "a fold's demand is not 1")
        require(all(turn.get(v, (0, 0))[0] <= 2 for v in four), "a fold needs more than 2 colors")
        turn |= dict.fromkeys(four, (2, 1))
        for before, v, after in zip((x, a, b, c), four, (b, c, d, y)):
            near = {u for u in (*neighbors[v], *joined[v]) if u in turn}
            require(near == {before, after}, "a fold is not a bare path")
    return turn


def connected_sets(
    neighbors: Sequence[Vertices], members: Vertices, near: Vertices, free: Vertices
) -> Iterator[Vertices]:
    """Those that grow from the `members`, whose neighbors are `near`, by `free` vertices.

    Each comes once: a larger set has a first vertex among those that are free and near.
    """
    yield members
    for u in near & free:
        free -= {u}
        yield from connected_sets(neighbors, members | {u}, near | neighbors[u], free)


def is_connected(neighbors: Sequence[Vertices], members: Vertices) -> bool:
    reached, others = [min(members)], set(members) - {min(members)}
    for v in reached:
        reached += others & neighbors[v]
        others -= neighbors[v]
    return not others


EVERY_SET = -1  # all of its bits are 1


class Sets:
    """Some sets S of vertices. A family of them is an integer, with a bit for each S.

    `holding[u]` is those that hold u.
    """

    def __init__(self, sets: Iterable[Vertices], order: int) -> None:
        digits = [bytearray(b"0") for _ in range(order)]
        for count, members in enumerate(sets):
            require(count < MAX_SETS, "there are too many connected sets")
            for u, row in enumerate(digits):
                row += b"1" if u in members else b"0"
        self.holding = [int(row, 2) for row in digits]


class Vectors:
    """Reads a number for each vertex of a part."""

    def __init__(self, neighbors: Sequence[Vertices], tick: Tick) -> None:
        self.neighbors, self.order, self.tick = neighbors, len(neighbors), tick
        self._automorphisms: set[Vector] = set()

    def vector(self, numbers: Any) -> Vector:
        require(len(array(numbers)) == self.order, "a state has the wrong length")
        return tuple(map(whole, numbers))

    def automorphism(self, numbers: Any) -> Vector:
        if (under := self.vector(numbers)) not in self._automorphisms:
            require(sorted(under) == list(range(self.order)), "a map is no permutation")
            for v, near in enumerate(self.neighbors):
                require({under[u] for u in near} == self.neighbors[under[v]], "a map moves an edge")
            self._automorphisms.add(under)
        return under


class States(Vectors):
    """The states of one part, each shown to be good from earlier ones."""

    KEYS: tuple[str, ...] = ("states", "factors", "equations", "folds")

    def __init__(self, neighbors: Sequence[Vertices], part: Any, tick: Tick) -> None:
        super().__init__(neighbors, tick)
        self.part, self.good = part, list[State]()
        self.polynomial = None
        if "factors" in part:
            self.polynomial = Polynomial(neighbors, part["factors"], tick)
        self._sets: dict[tuple[int, Vertices], Sets] = {}

    def last(self) -> State:
        """Any lists, cut to the last state's sizes, have a coloring or meet its equations."""
        proofs = array(self.part["states"])
        require(proofs, "a part has no state")
        self.meeting = self.sets_that_meet(self.part.get("equations", ()), proofs[-1])
        for proof in proofs:
            self.tick()
            self.good.append(self.image(proof) if "image" in mapping(proof) else self.proved(proof))
        return self.good[-1]._replace(meeting=False)

    def sets_that_meet(self, monomials: Any, last: Any) -> Sets | None:
        """The connected ones, if there are equations."""
        if not array(monomials):
            return None
        sizes, (demands,) = self.vector(last["sizes"]), map(self.vector, array(last["demands"]))
        rows = [self.product().equation(self.vector(b), sizes, demands) for b in monomials]
        vectors = filter(any, solutions(rows, self.order, self.tick))
        sets = (frozenset(compress(range(self.order), vector)) for vector in vectors)
        return Sets((s for s in sets if is_connected(self.neighbors, s)), self.order)

    def product(self) -> Polynomial:
        if self.polynomial is None:
            raise Rejected("a part has no factors")
        return self.polynomial

    def proved(self, proof: Any) -> State:
        sizes, demands = self.vector(proof["sizes"]), map(self.vector, array(proof["demands"]))
        state = State(sizes, list(demands), "hand_out_meeting" in proof)
        if "turns" in proof:
            record(proof, ("sizes", "demands", "turns"))
            goal = state.as_turn(range(self.order))
            turns = [self.turn(item, state.demands[0]) for item in array(proof["turns"])]
            take_turns(self.neighbors, goal, turns)
        elif "monomial" in proof:
            (wanted,) = state.demands
            monomial = self.vector(record(proof, ("sizes", "demands", "monomial"))["monomial"])
            self.product().require_coefficient(monomial, sizes, wanted)
        else:
            rule = "hand_out_meeting" if state.meeting else "hand_out"
            (v,) = indices([record(proof, ("sizes", "demands", rule, "after"))[rule]], self.order)
            self.hand_out(state, v, [self.good[j] for j in indices(proof["after"], len(self.good))])
        return state

    def image(self, proof: Any) -> State:
        """The rule `image`: each vertex v has what `under[v]` has in an earlier state.

        Sound because `under` is an automorphism, which carries lists and colorings along.
        """
        (j,) = indices([record(proof, ("image", "under"))["image"]], len(self.good))
        earlier, under = self.good[j], self.automorphism(proof["under"])
        require(not earlier.meeting, "an image rests on equations")
        sizes, *demands = [tuple([x[u] for u in under]) for x in (earlier.sizes, *earlier.demands)]
        return State(sizes, demands)

    def turn(self, item: Any, demands: Vector) -> Turn:
        """An earlier state; or one vertex, which needs only as many colors as it takes."""
        if isinstance(item, dict):
            (j,) = indices([record(item, ("state",))["state"]], len(self.good))
            return self.good[j].as_turn(range(self.order))
        (v,) = indices([item], self.order)
        return {v: (demands[v], demands[v])}

    def hand_out(self, state: State, v: int, after: Sequence[State]) -> None:
        """The rule `hand_out`: take a color of v's list out of the lists around v that hold it.

        Sound because the vertices that list this color have a component S that holds v, and each
        such S is covered. The color can then go to any independent set inside S, as no neighbor of
        S lists it. Lists that are longer than the sizes are first cut.

        In a `meeting` state, S meets the equations, and so do the components that are left.
        """
        require(state.sizes[v] > 0, "a color is handed out from an empty list")
        require(state.meeting or not any(s.meeting for s in after), "a state rests on equations")
        sets, uncovered = self.sets_for(state, v)
        completed = dict.fromkeys([served for later in after for served in later.demands], 0)
        for served in completed:
            for wanted in state.demands:
                completed[served] |= self.completing(served, wanted, sets)
        for later in after:
            uncovered &= ~self.covered_by(later, state, sets, completed)
        require(not uncovered, "a connected set is not covered")

    def sets_for(self, state: State, v: int) -> tuple[Sets, int]:
        """With the family of those that hold v, and no vertex whose list is empty."""
        allowed = frozenset(compress(range(self.order), state.sizes))
        if not state.meeting:
            if (v, allowed) not in self._sets:
                near, free = self.neighbors[v], allowed - {v}
                grown = connected_sets(self.neighbors, frozenset([v]), near, free)
                self._sets[v, allowed] = Sets(grown, self.order)
            return self._sets[v, allowed], self._sets[v, allowed].holding[v]
        if self.meeting is None:
            raise Rejected("a part has no equations")
        family = self.meeting.holding[v]
        for u in set(range(self.order)) - allowed:
            family &= ~self.meeting.holding[u]
        return self.meeting, family

    @staticmethod
    def covered_by(later: State, state: State, sets: Sets, completed: dict[Vector, int]) -> int:
        """The sets S for which the good state `later` shows the way on.

        Sound because, without the color, the lists still have the sizes of `later` (exactly, if it
        is `meeting`), and so serve one of its vectors. Whichever that is, the color completes one
        of the state's.
        """
        family = EVERY_SET
        for needed, held, holding in zip(later.sizes, state.sizes, sets.holding):
            if needed >= held:
                family &= ~holding if needed == held else 0
            elif later.meeting:
                family &= holding if needed == held - 1 else 0
        for served in later.demands:
            family &= completed[served]
        return family

    def completing(self, served: Vector, wanted: Vector, sets: Sets) -> int:
        """The sets S in which one more color makes up the difference."""
        family, short = EVERY_SET, list[int]()
        for u in range(self.order):
            if wanted[u] > served[u]:
                if wanted[u] > served[u] + 1 or not self.neighbors[u].isdisjoint(short):
                    return 0
                short.append(u)
                family &= sets.holding[u]
        return family


# ---- 10. The painting game ----
#
# In each round Lister marks some vertices that have a demand, and each of them spends a token.
# Painter colors an independent set of those, whose demands fall by 1. She loses when a vertex has a
# demand and no token. Here the `sizes` count tokens.


class WinningStates(States):
    """States with one vector, from which Painter wins.

    Three rules of choosability hold here too. With `turns` she plays each turn's game, on the
    marked vertices that have no neighbor just colored by an earlier turn. `image` is plain, and
    `monomial` is Schauz's theorem. So does `orientation`, which takes the colors one at a time.
    """

    KEYS = ("states", "factors")

    def __init__(self, neighbors: Sequence[Vertices], part: Any, tick: Tick) -> None:
        super().__init__(neighbors, part, tick)
        self._marks: dict[Vertices, tuple[Sets, int]] = {}

    def proved(self, proof: Any) -> State:
        if "turns" in proof or "monomial" in proof:
            return super().proved(proof)
        record(proof, ("sizes", "demands", "replies"))
        sizes, (demands,) = self.vector(proof["sizes"]), map(self.vector, array(proof["demands"]))
        state = State(sizes, [demands])
        self.reply(state, [self.good[j] for j in indices(proof["replies"], len(self.good))])
        return state

    def reply(self, state: State, replies: Sequence[State]) -> None:
        """The rule `replies`: each connected set that Lister may mark is covered.

        Sound because Painter then has a move to a state that she wins. If the mark is not
        connected, she takes its components for so many rounds.
        """
        (wanted,) = state.demands
        sets, uncovered = self.marks(frozenset(compress(range(self.order), wanted)))
        for later in replies:
            (served,) = later.demands
            completed = {served: self.completing(served, wanted, sets)}
            uncovered &= ~self.covered_by(later, state, sets, completed)
        require(not uncovered, "a mark has no reply")

    def marks(self, allowed: Vertices) -> tuple[Sets, int]:
        """The connected sets of allowed vertices, and the family of them all."""
        if allowed not in self._marks:
            higher = {v: frozenset(u for u in allowed if u > v) for v in allowed}
            by_lowest = (
                connected_sets(self.neighbors, frozenset([v]), self.neighbors[v], higher[v])
                for v in allowed
            )
            sets = Sets(chain.from_iterable(by_lowest), self.order)
            self._marks[allowed] = sets, reduce(or_, sets.holding, 0)
        return self._marks[allowed]


class Position(NamedTuple):
    """The tokens and the demand of each vertex. It is *lost* if Painter cannot win from it."""

    tokens: dict[Any, int]
    demands: dict[Any, int]

    def force(self, neighbors: Any, forced: Iterable[Any]) -> None:
        """The rule `forced`: a vertex with no token to spare takes its colors, and leaves.

        Sound because Lister can mark it with its neighbors until it has no token left, and
        Painter must color it each time.
        """
        for v in forced:
            require(self.tokens[v] <= self.demands[v], "a forced vertex has a token to spare")
            for u in neighbors[v]:
                self.tokens[u] = max(0, self.tokens[u] - self.demands[v])
            self.tokens[v] = self.demands[v] = 0

    def spend(self, mark: Vertices) -> None:
        for v in mark:
            require(self.demands[v], "a marked vertex has no demand")
            self.tokens[v] = max(0, self.tokens[v] - 1)

    def covers(self, other: "Position") -> bool:
        """Wherever this has a demand, the other has no less of it, and no more tokens."""
        for v, demand in self.demands.items():
            if demand and (other.demands[v] < demand or other.tokens[v] > self.tokens[v]):
                return False
        return True


class LostPositions(Vectors):
    """The positions of one part, each shown to be lost from earlier ones."""

    def __init__(self, neighbors: Sequence[Vertices], tick: Tick) -> None:
        super().__init__(neighbors, tick)
        self.lost: list[Position] = []
        self.edges = [(u, v) for u, near in enumerate(neighbors) for v in near if u < v]

    def last(self, proofs: Any) -> Position:
        require(array(proofs), "Lister has no position")
        for proof in proofs:
            self.tick()
            self.lost.append(self.image(proof) if "image" in mapping(proof) else self.proved(proof))
        return self.lost[-1]

    def image(self, proof: Any) -> Position:
        """As for a state."""
        (j,) = indices([record(proof, ("image", "under"))["image"]], len(self.lost))
        earlier, under = self.lost[j], self.automorphism(proof["under"])
        tokens = {v: earlier.tokens[u] for v, u in enumerate(under)}
        return Position(tokens, {v: earlier.demands[u] for v, u in enumerate(under)})

    def proved(self, proof: Any) -> Position:
        record(proof, ("sizes", "demands", "forced", "mark", "after"))
        tokens, demands = (dict(enumerate(self.vector(proof[key]))) for key in ("sizes", "demands"))
        after = [self.lost[j] for j in indices(proof.get("after", ()), len(self.lost))]
        later = Position(dict(tokens), dict(demands))
        later.force(self.neighbors, indices(proof.get("forced", ()), self.order))
        self.mark(later, frozenset(indices(proof.get("mark", ()), self.order)), after)
        return Position(tokens, demands)

    def mark(self, position: Position, mark: Vertices, after: Sequence[Position]) -> None:
        """The rule `mark`: the marked vertices spend a token, and Painter has no good answer.

        Sound because she must color a vertex of each *urgent* set, and no independent set does.
        If a lost position covers what is left when she colors nothing, it still does unless she
        colors a vertex where the two have the same demand.
        """
        position.spend(mark)
        urgent = [mark.intersection(clique) for clique in self.overdrawn(position)]
        for lost in after:
            if lost.covers(position):
                urgent.append(frozenset(v for v in mark if lost.demands[v] == position.demands[v]))
        require(not self.can_meet(urgent), "Painter has an answer to a mark")

    def overdrawn(self, position: Position) -> Iterator[tuple[int, ...]]:
        """The vertices and edges that need a color at once; or (), if even that will not do.

        Sound because Lister can mark both ends until no token is left, and a round gives them at
        most one color.
        """
        tokens, demands = position.tokens, position.demands
        for v in range(self.order):
            if (short := demands[v] - tokens[v]) > 0:
                yield (v,) if short == 1 else ()
        for u, v in self.edges:
            if (short := demands[u] + demands[v] - max(tokens[u], tokens[v])) > 0:
                yield (u, v) if short == 1 else ()

    def can_meet(self, sets: list[Vertices]) -> bool:
        """Some independent set has a vertex of each. Try each vertex of the smallest in turn."""
        if not sets:
            return True
        for v in min(sets, key=len):
            self.tick()
            if self.can_meet([members - self.neighbors[v] for members in sets if v not in members]):
                return True
            sets = [members - {v} for members in sets]
        return False


# ---- 11. Claims ----

HEADER_KEYS = ("format", "version", "question")
ANSWER_KEYS = (*HEADER_KEYS, "status", "lower", "upper", "colors", "coloring", "parts")
CHOICE_KEYS = (*HEADER_KEYS, "status", "edges", "demands", "turns", "lists", "parts")
PAINT_KEYS = (*CHOICE_KEYS, "lister")
VALUE_KEYS = (*HEADER_KEYS, "vertices", "value", "tree")


class Checker:
    """Checks certificates against one instance. `tick` is called often, and may raise to stop."""

    def __init__(
        self, instance: Any, tick: Tick = lambda: None, more_edges: Sequence[tuple[int, int]] = ()
    ) -> None:
        self.instance, self.tick = Instance(instance, more_edges), tick
        self._turns: dict[tuple[str, type[States]], Turn] = {}

    def check(self, certificate: Any) -> str:
        """Return the claim that the certificate proves, or raise Rejected."""
        claims = {
            "color": self.check_colorability,
            "oncall": self.check_fewest_rejected,
            "chromatic": self.check_fewest_colors,
            "extend": self.check_fewest_colors,
            "alpha": self.check_heaviest_set,
            "omega": self.check_heaviest_set,
            "chi_f": self.check_fractional,
            "choosable": self.check_choosability,
            "choice-number": self.check_choice_number,
            "paintable": self.check_paintability,
            "paint-number": self.check_paint_number,
        }
        try:
            header = certificate["format"], whole(certificate["version"])
            require(header == ("vecolor-certificate", 1), "an unknown format or version")
            require(certificate["question"] in claims, "an unknown question")
            return claims[certificate["question"]](certificate)
        except MALFORMED as error:
            raise Rejected(f"it is malformed, or about another instance: {error!r:.100}") from None

    def rejections(self, parts: Any, colors: int | None, capped: bool) -> int:
        """The lower bound: how many calls every partial coloring leaves out.

        Sound because the parts share no vertex, so the calls that they leave out add up.
        """
        names = [name for part in array(parts) for name in array(part["vertices"])]
        require(len(set(names)) == len(names), "two parts share a vertex")
        for claimed in parts:
            self.check_part(claimed, Palette(colors, capped))
        return sum(part["rejected"] for part in parts)

    def check_part(self, claimed: Any, palette: Palette) -> None:
        """At least `rejected` calls are left out, if one fewer is refuted."""
        record(claimed, ("vertices", "rejected", "proof"))
        require(whole(claimed["rejected"]) > 0, "a part rejects no call")
        part = Part(self.instance, claimed["vertices"], palette, self.tick)
        proof, spare = mapping(claimed["proof"]), claimed["rejected"] - 1
        if proof["rule"] == "clauses":
            refute_by_clauses(part, proof, spare)
        elif proof["rule"] == "columns":
            refute_by_columns(part, proof, spare)
        elif proof["rule"] == "cones":
            refute_by_cones(part, proof, spare)
        else:
            refute_case(part, proof, Case(part.demands, part.groups(), spare, {}))

    def check_calls(self, claim: Any) -> tuple[int, int | None, str]:
        """Bounds on the calls left out, from the lists; and the palette of the rest, in words."""
        lower, upper = bounds_of(claim)
        colors = None if claim["colors"] is None else whole(claim["colors"])
        require(self.instance.colors in (None, colors), "the instance has another palette")
        colorings = [] if upper is None else [claim["coloring"]]
        for coloring in [*colorings, *array(claim.get("solutions", ()))]:
            left_out = check_coloring(self.instance, coloring, Palette(colors, caps_lists=False))
            require(left_out == upper, "a wrong number of calls")
        proved = self.rejections(claim["parts"], colors, capped=False)
        require(proved >= lower, "the lower bound is unproved")
        scope = "" if colors is None else f" (colors 1..{colors} where there is no list)"
        return lower, upper, scope

    def check_colorability(self, claim: Any) -> str:
        """`color`: there is a coloring exactly if no call need be left out."""
        lower, upper, scope = self.check_calls(record(claim, ANSWER_KEYS))
        status = "colorable" if upper == 0 else "uncolorable" if lower else "unknown"
        require(claim["status"] == status, "the status does not follow from the bounds")
        return ("nothing is decided" if status == "unknown" else f"it is {status}") + scope

    def check_fewest_rejected(self, claim: Any) -> str:
        """`oncall`."""
        lower, upper, scope = self.check_calls(record(claim, (*ANSWER_KEYS, "solutions")))
        return f"the fewest calls rejected: {optimum(claim['status'], lower, upper)}{scope}"

    def check_fewest_colors(self, claim: Any) -> str:
        """`chromatic` and `extend`: the least a for which the palette 1..a serves every call.

        The lower bound is sound because a palette that fails makes every smaller one fail, and
        because a palette must reach the highest precolored color.
        """
        instance, extends = self.instance, claim["question"] == "extend"
        lower, upper = bounds_of(record(claim, ANSWER_KEYS))
        precolored = highest(instance.fixed.values())
        require(claim["colors"] is None, "this question finds its own palette")
        require(not instance.has_named_colors, "colors with names have no order")
        require(extends or not any(instance.fixed.values()), "the instance has a precoloring")
        if claim["status"] == "uncolorable" and upper is None:
            return self.check_no_palette(claim["parts"])
        if upper is not None:
            left_out = check_coloring(instance, claim["coloring"], Palette(upper, caps_lists=True))
            require(left_out == 0, "calls are left out")
        refuted = self.rejections(claim["parts"], max(0, lower - 1), capped=True)
        require(refuted or lower <= precolored, "the lower bound is unproved")
        subject = "the fewest colors with no recoloring" if extends else "the fewest colors"
        return f"{subject}: {optimum(claim['status'], lower, upper)}"

    def check_no_palette(self, parts: Any) -> str:
        """Sound because vertices that have lists gain nothing from colors above all the lists."""
        top = highest(self.instance.lists.values())
        require(self.rejections(parts, top, capped=True), "the refutation is missing")
        listed = all(name in self.instance.lists for part in parts for name in part["vertices"])
        require(listed, "a vertex with no list can take new colors")
        return "no palette gives a coloring"

    def whole_graph(self, names: Any) -> Part:
        """For the values that depend on the graph and its demands alone."""
        require(sorted(array(names)) == sorted(self.instance.names), "the vertices are others")
        require(not any(self.instance.fixed.values()), "the instance has a precoloring")
        return Part(self.instance, names, Palette(0, caps_lists=True), self.tick)

    def check_heaviest_set(self, claim: Any) -> str:
        """`alpha` and `omega`: a set that attains the value, and a tree that allows no more.

        A clique is an independent set of the complement.
        """
        part = self.whole_graph(record(claim, (*VALUE_KEYS, "set"))["vertices"])
        everyone, chosen = frozenset(range(part.order)), part.vertices(claim["set"])
        if claim["question"] == "alpha":
            trees = Trees(part.neighbors, [1] * part.order, self.tick)
        else:
            complement = [everyone - near - {v} for v, near in enumerate(part.neighbors)]
            trees = Trees(complement, part.demands, self.tick)
        require(all(chosen.isdisjoint(trees.neighbors[v]) for v in chosen), "a wrong set")
        value, bound = whole(claim["value"]), trees.bound(claim["tree"], everyone)
        require(trees.weight(chosen) == value == bound, "the set or the bound falls short")
        return f"{claim['question']} = {value}"

    def check_fractional(self, claim: Any) -> str:
        """`chi_f` = value / q.

        A coloring of q times the demands shows that it is no more. It is no less because each
        color carries at most α of the weighting y, so that χ_f ≥ y·w / α.
        """
        record(claim, (*VALUE_KEYS, "denominator", "coloring", "weights"))
        part = self.whole_graph(claim["vertices"])
        value, scale = whole(claim["value"]), whole(claim["denominator"])
        left_out = check_coloring(self.instance, claim["coloring"], Palette(value, True), scale)
        require(scale and not left_out and not self.instance.lists, "the coloring falls short")
        weights = part.weights(claim["weights"])
        alpha = Trees(part.neighbors, weights, self.tick).bound(claim["tree"], range(part.order))
        wanted = dot(weights, part.demands)
        require(wanted * scale >= value * max(1, alpha), "a weighting proves too little")
        return f"chi_f = {value}/{scale}"

    def check_choosability(self, claim: Any) -> str:
        """`choosable`."""
        self.require_same_question(record(claim, (*CHOICE_KEYS, "list_sizes")))
        sizes = {v: whole(number) for v, number in self.for_each_vertex(claim["list_sizes"])}
        status = "unknown"
        if claim["turns"] is not None:
            self.check_all_lists(sizes, claim["turns"])
            status = "choosable"
        if claim["lists"] is not None:
            self.check_bad_lists(sizes, claim["lists"], claim["parts"])
            status = "unchoosable"
        require(claim["status"] == status, "the status does not follow from the proofs")
        return verdict_in_words(status, "choosable", sizes, self.instance.demands)

    def check_choice_number(self, claim: Any) -> str:
        """`choice-number`. Sound because lists that fail still fail when they are cut shorter."""
        self.require_same_question(record(claim, (*CHOICE_KEYS, "lower", "upper")))
        lower, everyone = whole(claim["lower"]), self.instance.neighbors
        upper = None if claim["upper"] is None else whole(claim["upper"])
        if upper is not None:
            self.check_all_lists(dict.fromkeys(everyone, upper), claim["turns"])
        if lower:
            self.check_bad_lists(dict.fromkeys(everyone, lower - 1), claim["lists"], claim["parts"])
        subject = f"the choice number, for demands {in_words(self.instance.demands)}"
        return f"{subject}: {optimum(claim['status'], lower, upper)}"

    def check_paintability(self, claim: Any) -> str:
        """`paintable`."""
        self.require_same_question(record(claim, (*PAINT_KEYS, "list_sizes")))
        sizes = {v: whole(number) for v, number in self.for_each_vertex(claim["list_sizes"])}
        status = "unknown"
        if claim["turns"] is not None:
            self.check_painter(sizes, claim["turns"])
            status = "paintable"
        if claim["lister"] is not None or claim["lists"] is not None:
            self.check_unpaintable(sizes, claim)
            status = "unpaintable"
        require(claim["status"] == status, "the status does not follow from the proofs")
        return verdict_in_words(status, "paintable", sizes, self.instance.demands)

    def check_paint_number(self, claim: Any) -> str:
        """`paint-number`. Sound because Painter loses with fewer tokens too."""
        self.require_same_question(record(claim, (*PAINT_KEYS, "lower", "upper")))
        lower, everyone = whole(claim["lower"]), self.instance.neighbors
        upper = None if claim["upper"] is None else whole(claim["upper"])
        if upper is not None:
            self.check_painter(dict.fromkeys(everyone, upper), claim["turns"])
        if lower:
            self.check_unpaintable(dict.fromkeys(everyone, lower - 1), claim)
        subject = f"the paint number, for demands {in_words(self.instance.demands)}"
        return f"{subject}: {optimum(claim['status'], lower, upper)}"

    def for_each_vertex(self, values: Any) -> list[tuple[str, Any]]:
        """In the instance's order."""
        require(mapping(values).keys() == self.instance.neighbors.keys(), "the vertices are others")
        return [(v, values[v]) for v in self.instance.neighbors]

    def require_same_question(self, claim: Any) -> None:
        """A proof may hold of other graphs too, but is taken only for the one that it names."""
        instance = self.instance
        require(not instance.lists and not any(instance.fixed.values()), "it has lists of its own")
        edges = {frozenset(array(edge)) for edge in array(claim["edges"])}
        own = {frozenset((u, v)) for u, near in instance.neighbors.items() for v in near}
        require(edges == own, "it is about another graph")
        demands = {v: whole(number) for v, number in self.for_each_vertex(claim["demands"])}
        require(demands == instance.demands, "it is about other demands")

    def check_all_lists(self, sizes: dict[str, int], turns: Any) -> None:
        """All lists of these sizes serve the demands."""
        self.check_turns(sizes, turns, States)

    def check_painter(self, sizes: dict[str, int], turns: Any) -> None:
        """Painter wins with these tokens."""
        self.check_turns(sizes, turns, WinningStates)

    def check_turns(self, sizes: dict[str, int], turns: Any, rules: type[States]) -> None:
        goal = {v: (sizes[v], demand) for v, demand in self.instance.demands.items()}
        take_turns(self.instance.neighbors, goal, (self.turn(x, rules) for x in array(turns)))

    def turn(self, item: Any, rules: type[States]) -> Turn:
        """One vertex; or a part, with an orientation or with the last of its states."""
        if not isinstance(item, dict):
            return {item: (self.instance.demands[item],) * 2}
        if (key := (json.dumps(item), rules)) not in self._turns:
            self._turns[key] = self.check_turn(item, rules)
        return self._turns[key]

    def check_turn(self, item: Any, rules: type[States]) -> Turn:
        keys = ("side", "out") if "out" in item else rules.KEYS
        names = array(record(item, ("vertices", *keys))["vertices"])
        require(len(set(names)) == len(names), "a vertex has a second turn, or needs none")
        if "out" in item:
            part = Part(self.instance, names, Palette(0, caps_lists=True), self.tick)
            return orient(part, item["side"], item["out"]).as_turn(names)
        neighbors, folds = self.instance.neighbors, list(map(array, array(item.get("folds", ()))))
        last = rules(folded(neighbors, names, folds), item, self.tick).last()
        return unfolded(neighbors, last.as_turn(names), folds)

    def check_bad_lists(self, sizes: dict[str, int], lists: Any, parts: Any) -> None:
        """Some lists of these sizes do not serve the demands."""
        listed = copy(self)
        listed.instance = copy(self.instance)
        listed.instance.lists = {v: color_set(own) for v, own in self.for_each_vertex(lists)}
        lengths = {v: size(own) for v, own in listed.instance.lists.items()}
        require(lengths == sizes, "a list has the wrong size")
        require(listed.rejections(parts, None, capped=False), "the refutation is missing")

    def check_unpaintable(self, sizes: dict[str, int], claim: Any) -> None:
        """By `lister`, or by bad lists.

        Sound because Lister can mark, for each color in turn, the vertices that list it and have a
        demand left. If Painter won, she would have colored the graph from the lists.
        """
        if claim["lister"] is None:
            return self.check_bad_lists(sizes, claim["lists"], claim["parts"])
        require(claim["lists"] is None, "Lister has both lists and positions")
        return self.check_lister(sizes, claim["lister"])

    def check_lister(self, sizes: dict[str, int], lister: Any) -> None:
        """Lister wins against these tokens. Sound because he can keep to a part of the graph."""
        names = array(record(lister, ("forced", "vertices", "positions"))["vertices"])
        require(len(set(names)) == len(names), "Lister names a vertex twice")
        part = Part(self.instance, names, Palette(0, caps_lists=True), self.tick)
        lost = LostPositions(part.neighbors, self.tick).last(lister["positions"])
        start = Position(dict(sizes), dict(self.instance.demands))
        start.force(self.instance.neighbors, array(lister.get("forced", ())))
        tokens = {v: start.tokens[name] for v, name in enumerate(names)}
        demands = {v: start.demands[name] for v, name in enumerate(names)}
        require(lost.covers(Position(tokens, demands)), "the last position is not the question's")


def in_words(numbers: Mapping[str, int]) -> str:
    """One number, if the vertices have the same; otherwise each, in their order."""
    values = list(numbers.values())
    return str(values[0]) if len(set(values)) == 1 else f"({','.join(map(str, values))})"


def verdict_in_words(status: str, word: str, sizes: dict[str, int], demands: dict[str, int]) -> str:
    opening = {word: "it is", f"un{word}": "it is not"}
    kind = f"({in_words(sizes)}:{in_words(demands)})-{word}"
    return f"{opening.get(status, 'nothing is decided on whether it is')} {kind}"


def bounds_of(claim: Any) -> tuple[int, int | None]:
    upper = None if claim["upper"] is None else whole(claim["upper"])
    require((upper is None) == (claim["coloring"] is None), "an upper bound needs a coloring")
    return whole(claim["lower"]), upper


def optimum(status: Any, lower: int, upper: int | None) -> str:
    """What proved bounds say of an optimum."""
    require(status == ("optimal" if lower == upper else "unknown"), "the status is wrong")
    if lower == upper:
        return str(lower)
    return f"at least {lower}" + ("" if upper is None else f" and at most {upper}")


def check_files(paths: list[str]) -> int:
    try:
        require(len(paths) == 2, "usage: python checker.py instance.json certificate.json")
        with open(paths[0], "rb") as instance, open(paths[1], "rb") as certificate:
            checker, text = Checker(load(instance.read())), certificate.read()
    except (OSError, Rejected, *MALFORMED) as error:
        print(f"unreadable: {error!r}; `vecolor convert` writes plain instances", file=sys.stderr)
        return 2
    try:
        print("accepted:", checker.check(load(text)))
    except Rejected as reason:
        print("rejected:", str(reason).encode("ascii", "backslashreplace").decode())
        return 1
    return 0


def main(paths: list[str]) -> int:
    try:
        return check_files(paths)
    except MemoryError:
        print("undecided: out of memory", file=sys.stderr)
        return 3


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
