"""The trusted checker: ``python checker.py instance.json certificate.json``.

It uses the standard library and exact integers, and runs alone as a copied file. Exit status:
0 accepted, 1 rejected, 2 unreadable instance. docs/certificates.md gives the format and the rules.
"""

import json
import sys
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

Ranges = list[tuple[int, int]]
Caps = dict[tuple[int, int], int]  # (group, vertex set) -> most colors with a class inside the set
KEYS = {"version", "vertices", "edges", "demands", "lists", "precoloring", "colors", "positions"}
KEYS |= {"color_names"}
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)
MAX_FORMULA = 30_000_000


class Rejected(Exception):
    """The certificate does not prove its claim; the message says why."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def whole(value: Any) -> int:
    if type(value) is not int or value < 0:
        raise Rejected(f"{value!r:.40} is not a whole number")
    return value


def merge(pairs: Iterable[tuple[int, int]]) -> Ranges:
    merged: Ranges = []
    for low, high in sorted(pairs):
        if merged and low <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
        else:
            merged.append((low, high))
    return merged


def color_set(items: Any) -> Ranges:
    """Read an array of colors and inclusive [low, high] ranges."""
    pairs = [item if type(item) is list else (item, item) for item in items]
    require(all(whole(low) <= whole(high) for low, high in pairs), "a range runs backwards")
    return merge((low, high) for low, high in pairs)


def size(colors: Ranges) -> int:
    return sum(high - low + 1 for low, high in colors)


def outside(colors: Ranges, removed: Ranges, top: int) -> Ranges:
    """The colors up to `top` that are not removed: the gaps left by all the others."""
    ends = [(-1, -1), *colors, (top + 1, top + 1)]
    absent = [(a + 1, b - 1) for (_, a), (b, _) in pairwise(ends) if a + 1 < b]
    blocked = merge([(-1, -1), *absent, *removed, (top + 1, top + 1)])
    return [(a + 1, b - 1) for (_, a), (b, _) in pairwise(blocked) if a < top]


def dearest(stock: Iterable[tuple[int, int]], wanted: int) -> int:
    """The most that `wanted` items can be worth, from a stock of (worth, number) pairs."""
    total = 0
    for worth, number in sorted(stock, reverse=True):
        total, wanted = total + worth * min(number, wanted), max(0, wanted - number)
    return total


def members_of(mask: int) -> Iterable[int]:
    while mask:
        yield mask.bit_length() - 1
        mask ^= 1 << mask.bit_length() - 1


def name_of(label: Any) -> str:
    require(type(label) in (str, int), "a label is neither text nor an integer")
    return str(label)


class Instance:
    def __init__(self, data: Any) -> None:
        require(set(data) <= KEYS and data.get("version", 1) == 1, "an unknown key or version")
        edges = [(name_of(u), name_of(v)) for u, v in data["edges"]]
        labels = data.get("vertices", [v for edge in edges for v in edge])
        self.neighbors: dict[str, set[str]] = {name_of(label): set() for label in labels}
        for u, v in edges:
            require(u != v, "the instance has a self-loop")
            self.neighbors[u].add(v)
            self.neighbors[v].add(u)
        demands, lists, fixed = (data.get(key, {}) for key in ("demands", "lists", "precoloring"))
        require({*demands, *lists, *fixed} <= set(self.neighbors), "an unknown vertex is named")
        self.demands = {v: whole(demands.get(v, 1)) for v in self.neighbors}
        self.lists = {v: color_set(own) for v, own in lists.items()}
        self.fixed = {v: color_set(fixed.get(v, [])) for v in self.neighbors}
        self.colors = None if data.get("colors") is None else whole(data["colors"])
        self.unordered = bool(data.get("color_names"))
        self.top = max((own[-1][1] for own in self.lists.values() if own), default=0)

    def allowed(self, v: str, colors: int | None, capped: bool) -> Ranges:
        """The list of v, or 1..colors if it has none. If `capped`, lists stop at `colors` too."""
        if v not in self.lists:
            require(colors is not None, f"vertex {v!r} has no list, and no palette is given")
            return [(1, colors)] if colors else []
        return outside(self.lists[v], [(0, 0)], colors or 0) if capped else self.lists[v]

    def unserved(self, coloring: Any, colors: int | None, capped: bool, scale: int = 1) -> int:
        """Check a coloring against Definition 1, and count the calls that it leaves out."""
        require(set(coloring) == set(self.neighbors), "the coloring has other vertices")
        given = {v: color_set(own) for v, own in coloring.items()}
        sizes = {v: size(own) for v, own in given.items()}
        for v, own in given.items():
            allowed = self.allowed(v, colors, capped)
            require(merge(own + allowed) == allowed, f"vertex {v!r} has a color off its list")
            require(merge(own + self.fixed[v]) == own, f"vertex {v!r} lost a precolored color")
            require(sizes[v] <= self.demands[v] * scale, f"vertex {v!r} has too many colors")
            near = merge([pair for u in self.neighbors[v] if u < v for pair in given[u]])
            apart = size(merge(own + near)) == sizes[v] + size(near)
            require(apart, f"vertex {v!r} shares a color with a neighbor")
        return sum(self.demands.values()) * scale - sum(sizes.values())


class Part:
    """Some vertices, renumbered from 0, with the demands and lists that the precoloring leaves."""

    def __init__(self, instance: Instance, names: Any, colors: Any, capped: bool, tick: Any):
        place = {name: v for v, name in enumerate(names)}
        self.around = [sorted(place[u] for u in instance.neighbors[v] if u in place) for v in names]
        self.bit = {v: 1 << v for v in place.values()}
        self.adjacent = [sum(self.bit[u] for u in around) for around in self.around]
        self.demands = [max(0, instance.demands[v] - size(instance.fixed[v])) for v in names]
        self.lists, self.tick = [], tick
        for v in names:
            own = instance.allowed(v, colors, capped)
            taken = [pair for u in (v, *instance.neighbors[v]) for pair in instance.fixed[u]]
            self.lists.append(outside(own, taken, own[-1][1]) if own else [])

    def mask(self, vertices: Any) -> int:
        return sum(self.bit[v] for v in set(vertices))

    def groups(self) -> list[tuple[int, int]]:
        """(vertex set, number of colors that exactly it may use), by lowest color."""
        changes: dict[int, int] = {}
        for v, own in enumerate(self.lists):
            for color in [end for low, high in own for end in (low, high + 1)]:
                changes[color] = changes.get(color, 0) ^ self.bit[v]
        counts: dict[int, int] = {}
        members = 0
        for start, stop in pairwise(sorted(changes)):
            members ^= changes[start]
            counts[members] = counts.get(members, 0) + stop - start
        return [(members, count) for members, count in counts.items() if members]

    def heaviest(self, y: list[int], tree: Any, free: int, skip: Any = (), taken: int = 0) -> int:
        """Bound y(`taken` + an independent subset of `free`), unless it is inside a `skip` set."""
        self.tick()
        bound, paid, bit, adjacent = 0, dict[int, int](), self.bit, self.adjacent
        for v, subtree in tree.get("branch", ()):
            require(free & bit[v], "a tree branches on a vertex that is not free")
            free ^= bit[v]
            bound = max(bound, self.heaviest(y, subtree, free & ~adjacent[v], skip, taken | bit[v]))
        if any((free | taken) & ~inside == 0 for inside in skip):
            return bound
        total = sum(y[v] for v in members_of(taken))
        for vertices, subtree in tree.get("split", ()):
            total += self.heaviest(y, subtree, free & self.mask(vertices))
            free &= ~self.mask(vertices)
        for price, *clique in tree.get("cliques", ()):
            members, price = 0, whole(price)
            for v in clique:
                if members & ~adjacent[v]:
                    raise Rejected("a set in a cover is not a clique")
                members |= bit[v]
                paid[v] = paid.get(v, 0) + price
            total += price if members & free else 0
        return max(bound, total + sum(max(0, y[v] - paid.get(v, 0)) for v in members_of(free)))

    def weights(self, proof: Any) -> list[int]:
        require(len(proof["weights"]) == len(self.bit), "a weighting has the wrong length")
        return [whole(value) for value in proof["weights"]]

    def refute(self, proof: Any, spare: int, w: list[int], groups: Any, caps: Caps) -> None:
        """Show that the groups' colors cannot serve w, even with `spare` calls left out."""
        if proof["rule"] == "branch":
            g, inside, most = whole(proof["group"]), self.mask(proof["set"]), whole(proof["most"])
            require(most < groups[g][1], "a branch sets aside more colors than its group has")
            self.refute(proof["at_most"], spare, w, groups, caps | {(g, inside): most})
            w = [max(0, d - most - 1) if inside >> v & 1 else d for v, d in enumerate(w)]
            groups = [(m, n - most - 1 if h == g else n) for h, (m, n) in enumerate(groups)]
            caps = {k: max(0, n - most - 1) if k == (g, inside) else n for k, n in caps.items()}
            return self.refute(proof["more"], spare, w, groups, caps)
        require(proof["rule"] == "weighting", "an unknown rule")
        y, supply = self.weights(proof), 0
        for g, (members, count) in enumerate(groups):
            capped = {inside: most for (h, inside), most in caps.items() if h == g}
            tree = proof["tree"] if "tree" in proof else proof["trees"][g]
            alpha = self.heaviest(y, tree, members, capped)
            worths = [(sum(y[v] for v in members_of(s)), n) for s, n in capped.items()]
            supply += dearest([*worths, (alpha, count)], count)
        supply += dearest(zip(y, w), spare)
        return require(sum(a * b for a, b in zip(y, w)) > supply, "a weighting proves too little")

    def formula(self, spare: int, clique: int, ordered: int) -> tuple[list[list[int]], Any]:
        """(clauses, each vertex's variables): satisfiable if `spare` rejections are enough.

        The first `clique` vertices take the lowest colors in turn. Colors that the same vertices
        may use first appear in order, as far as the first `ordered` vertices go.
        """
        rows = zip(self.lists, self.around, self.demands)
        work = sum((size(own) + w) * (len(near) + 2 * w + 1) for own, near, w in rows)
        require(work + spare * sum(self.demands) <= MAX_FORMULA, "the formula is too large")
        lists = [[c for low, high in own for c in range(low, high + 1)] for own in self.lists]
        require(not clique or (spare == 0 and lists.count(lists[0]) == len(lists)), "no symmetry")
        for v in range(clique):
            require(self.around[v][:v] == list(range(v)), "the fixed vertices are not a clique")
            lists[v] = lists[v][: self.demands[v]]
            for u in self.around[v]:
                lists[u] = sorted(set(lists[u]) - set(lists[v]))
        fresh = iter(range(1, sys.maxsize))
        has = [{color: next(fresh) for color in own} for own in lists]
        clauses: list[list[int]] = []

        def at_least(literals: list[int], count: int) -> None:
            if count == 1 or count > len(literals):
                clauses.append(literals if count == 1 else [])
            elif count > 1:
                before: dict[int, int] = {}  # j -> "at least j of the literals so far are true"
                for i, literal in enumerate(literals, 1):
                    needed = range(max(1, count - len(literals) + i), min(i, count) + 1)
                    now = {j: next(fresh) for j in needed}
                    for j, reached in now.items():
                        otherwise = [-reached, before[j]] if j < i else [-reached]
                        clauses.append([*otherwise, literal])
                        clauses.extend([[*otherwise, before[j - 1]]] if j > 1 else [])
                    before = now
                clauses.append([before[count]])

        left_out = [[next(fresh) for _ in range(min(w, spare))] for w in self.demands]
        users: dict[int, list[int]] = {}
        for v, own in enumerate(has):
            self.tick()
            at_least([*own.values(), *left_out[v]], self.demands[v])
            for other in [has[u] for u in self.around[v] if u < v]:
                clauses += [[-other[c], -x] for c, x in own.items() if c in other]
            for color in own:
                users.setdefault(color, []).append(v)
        served = [-literal for literals in left_out for literal in literals]
        at_least(served, len(served) - spare)
        previous: dict[tuple[int, ...], int] = {}
        for color, vertices in sorted(users.items()):
            if tuple(vertices) in previous:
                lower = [has[v][previous[tuple(vertices)]] for v in vertices if v < ordered]
                clauses += [[-has[vertices[i]][color], *lower[: i + 1]] for i in range(len(lower))]
            previous[tuple(vertices)] = color
        return clauses, has

    def refute_clauses(self, proof: Any, spare: int) -> None:
        """Each lemma follows by unit propagation on its hints, and the last one is empty."""
        clauses, _ = self.formula(spare, whole(proof["clique"]), whole(proof["ordered"]))
        for lemma, hints in proof["lemmas"]:
            self.tick()
            require(all(type(x) is int and x for x in lemma), "a lemma holds a bad literal")
            false = set(lemma)
            for hint in hints:
                unit = 0
                for literal in clauses[hint]:
                    if literal not in false:
                        if unit:
                            raise Rejected("a hint is not a unit clause")
                        unit = literal
                if not unit:
                    break
                false.add(-unit)
            else:
                raise Rejected("a lemma's hints end in no conflict")
            clauses.append(lemma)
        require(clauses[-1] == [], "the lemmas do not end in the empty clause")


class Checker:
    """Checks certificates against one instance. `tick` is called often, and may raise to stop."""

    def __init__(self, instance: Any, tick: Callable[[], object] = lambda: None) -> None:
        self.instance, self.tick = Instance(instance), tick
        self._proved: dict[tuple[int, int | None, bool], Any] = {}

    def rejections(self, parts: Any, colors: int | None, capped: bool) -> int:
        """A proved lower bound on the calls left out. The same part object is checked only once."""
        names = [name for part in parts for name in part["vertices"]]
        require(len(set(names)) == len(names), "two parts share a vertex")
        for claimed in parts:
            if (id(claimed), colors, capped) not in self._proved:
                part = Part(self.instance, claimed["vertices"], colors, capped, self.tick)
                proof, spare = claimed["proof"], whole(whole(claimed["rejected"]) - 1)
                if proof["rule"] == "clauses":
                    part.refute_clauses(proof, spare)
                else:
                    part.refute(proof, spare, part.demands, part.groups(), {})
                self._proved[id(claimed), colors, capped] = claimed
        return sum(part["rejected"] for part in parts)

    def check(self, certificate: Any) -> str:
        """Return the claim that the certificate proves, or raise Rejected."""
        try:
            header = certificate["format"], certificate["version"]
            require(header == ("vecolor-certificate", 1), "an unknown format or version")
            if certificate["question"] in ("chi_f", "omega", "alpha"):
                return self._invariant(certificate)
            return self._answer(certificate)
        except MALFORMED as error:
            raise Rejected(f"it is malformed, or about another instance: {error!r:.100}") from None

    def _answer(self, claim: Any) -> str:
        instance, question, status = self.instance, claim["question"], claim["status"]
        coloring, parts, lower = claim["coloring"], claim["parts"], whole(claim["lower"])
        upper = None if claim["upper"] is None else whole(claim["upper"])
        require((upper is None) == (coloring is None), "an upper bound needs a coloring")
        colors = None if claim["colors"] is None else whole(claim["colors"])
        scope = "" if colors is None else f" (colors 1..{colors} where there is no list)"
        if question in ("color", "oncall"):
            require(instance.colors in (None, colors), "the instance has another palette")
            for plan in [] if upper is None else [coloring, *claim.get("solutions", [])]:
                require(instance.unserved(plan, colors, False) == upper, "a wrong number of calls")
            require(self.rejections(parts, colors, False) >= lower, "the lower bound is unproved")
            subject = "the fewest calls rejected"
        else:
            require(question in ("chromatic", "extend") and colors is None, "an unknown question")
            require(not instance.unordered, "colors with names have no order")
            old = max((own[-1][1] for own in instance.fixed.values() if own), default=0)
            require(question == "extend" or not old, "the instance has a precoloring")
            if status == "uncolorable":  # these parts hold only vertices that have lists
                require(self.rejections(parts, instance.top, True), "the refutation is missing")
                named = {name for part in parts for name in part["vertices"]}
                require(named <= set(instance.lists), "a vertex with no list can take new colors")
                return "no palette gives a coloring"
            require(upper is None or not instance.unserved(coloring, upper, True), "calls are left")
            proved = lower <= old or self.rejections(parts, lower - 1, True)
            require(proved, "the lower bound is unproved")
            subject = "the fewest colors" + " with no recoloring" * (question == "extend")
        if question == "color":
            true = "colorable" if upper == 0 else "uncolorable" if lower else "unknown"
            require(status == true, "the status does not follow from the bounds")
            return ("nothing is decided" if true == "unknown" else f"it is {true}") + scope
        require(status == ("optimal" if lower == upper else "unknown"), "the status is wrong")
        most = "" if upper is None else f" and at most {upper}"
        return f"{subject}: {lower if lower == upper else f'at least {lower}{most}'}{scope}"

    def _invariant(self, claim: Any) -> str:
        """χ_f, the heaviest clique or the largest independent set, of the graph and its demands."""
        question, value, names = claim["question"], whole(claim["value"]), claim["vertices"]
        require(sorted(names) == sorted(self.instance.neighbors), "the vertices are others")
        require(not any(self.instance.fixed.values()), "the instance has a precoloring")
        part, everyone = Part(self.instance, names, 0, True, self.tick), 2 ** len(names) - 1
        if question == "chi_f":
            scale, y = whole(claim["denominator"]), part.weights(claim)
            unserved = self.instance.unserved(claim["coloring"], value, True, scale)
            require(scale and not unserved and not self.instance.lists, "the coloring falls short")
            alpha = max(1, part.heaviest(y, claim["tree"], everyone))
            worth = sum(a * b for a, b in zip(y, part.demands))
            require(worth * scale >= value * alpha, "a weighting proves too little")
            return f"chi_f = {value}/{scale}"
        y = part.demands if question == "omega" else [1] * len(names)
        if question == "omega":
            part.adjacent = [everyone ^ a ^ 1 << v for v, a in enumerate(part.adjacent)]
        chosen = set(claim["set"])
        require(not any(part.adjacent[v] & part.mask(chosen) for v in chosen), "a wrong set")
        bound = part.heaviest(y, claim["tree"], everyone)
        require(sum(y[v] for v in chosen) == value == bound, "the set or the bound falls short")
        return f"{question} = {value}"


def load(text: bytes) -> Any:
    def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key comes twice")
        return dict(pairs)

    try:
        return json.loads(text, object_pairs_hook=once)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"it is not complete JSON ({error})") from None


def main(paths: list[str]) -> int:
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


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
