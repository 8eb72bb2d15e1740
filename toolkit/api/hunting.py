"""Hunt a counterexample to a claim."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from math import factorial
from typing import Unpack

from vecolor.arguments import claims, run_options
from vecolor.arguments.numbers import whole_number
from vecolor.core.errors import InputError, LimitError
from vecolor.core.model import Instance
from vecolor.formats.source import PathLike, warn
from vecolor.results.answers import Interrupted
from vecolor.results.reports import HuntReport, Totals
from vecolor.runs.execution import runner
from vecolor.runs.graphs import catalog, symmetry
from vecolor.runs.graphs.families import PROPERTIES, Family
from vecolor.runs.hunting import guided
from vecolor.runs.hunting.builtin import CLAIMS, Claim
from vecolor.runs.hunting.guided import Guided
from vecolor.runs.hunting.inequality import Inequality
from vecolor.runs.hunting.sweep import Predicate, Sweep

FAMILIES = ("all", *PROPERTIES, "hex", "random")
MAX_VERTICES = 64
SAMPLE_SECONDS = 2e-4


def hunt(
    claim: str | PathLike | Predicate,
    *,
    family: str | None = None,
    connected: bool = False,
    triangle_free: bool = False,
    planar: bool = False,
    max_vertices: int | None = None,
    max_demand: int | None = None,
    colors: int | None = None,
    graphs: run_options.Graphs | None = None,
    random: int | None = None,
    seed: int = 0,
    search: str | None = None,
    **options: Unpack[run_options.Options],
) -> HuntReport:
    """Is there a counterexample? Smallest graphs come first.

    Parameters
    ----------
    claim
        A built-in name, an inequality, a function from a `Sample` to True or False, or a Python
        file that defines one.
    family, connected, triangle_free, planar
        "all", "connected", "triangle-free", "planar", "hex" or "random"; the flags narrow it.
    max_vertices, max_demand
        Demands run from 1 to `max_demand`. By default 6 vertices and 2.
    colors
        For the claims that Z3 hunts, the colors in all (4 by default). For a function, also try
        every assignment of lists from 1..colors.
    graphs, random
        In place of a family: a graph6 file, "-" or NetworkX graphs; or so many random instances.
    search
        For a formula of non-recoloring: "direct" or "lemmas" alone. By default both run, the
        direct one on the graphs within its reach.
    options
        `jobs`, `journal`, `shard`, `scheduler`, `time_limit` and `progress`.

    Examples
    --------
    >>> import vecolor
    >>> report = vecolor.hunt("chi <= omega", max_vertices=6, max_demand=1, jobs=1)
    >>> report.status, report.counterexample, report.values
    ('refuted', <Instance: 5 vertices, 5 edges>, {'chi': 3, 'omega': 2})
    """
    settings, seed = run_options.parse(**options), whole_number(seed, "seed")
    colors = None if colors is None else whole_number(colors, "colors", least=1)
    max_demand = None if max_demand is None else whole_number(max_demand, "max_demand", least=1)
    named = CLAIMS.get(claim) if isinstance(claim, str) else None
    defaults = named or Claim("", max_vertices=6)
    flags = [name for name, wanted in zip(PROPERTIES, (connected, triangle_free, planar)) if wanted]
    where = _family(defaults, family, flags, max_vertices, graphs is not None, random is not None)
    stream, origin = (list[Instance](), None) if graphs is None else run_options.open_graphs(graphs)
    count = whole_number(1000 if random is None else random, "random", least=1)
    _require_search(search, claim)
    task: Guided | Sweep
    extras = {"search": search}
    if named and not named.inequality:
        if where.source == "random":
            raise InputError(f"Z3 chooses the instances for {claim}: drop --random")
        task, text = (
            Guided(str(claim), where, colors := colors or 4, max_demand, search),
            str(claim),
        )
        cap = "" if max_demand is None else f" up to {max_demand},"
        what = f"every {where}; precolorings, lists and demands{cap} with up to {colors} colors"
    else:
        max_demand = max_demand or defaults.max_demand
        given = claims.parse(named.inequality if named and named.inequality else claim)
        parsed, text, extras["doubt"] = given.claim, given.text, given.doubt
        settings = replace(settings, earlier_claim=given.earlier_text)
        if colors and isinstance(parsed, Inequality):
            colors = None
            warn("no invariant depends on lists, so --colors has no effect on an inequality")
        task = Sweep(parsed, where, max_demand, colors, seed)
        what = _describe(task, count, settings.jobs)
    scope = {
        "kind": "hunt",
        "claim": text,
        "family": where.source,
        "properties": list(where.properties),
        "max_vertices": where.max_vertices,
        "max_demand": max_demand,
        "colors": colors,
        "graphs": origin,
        "random": count if where.source == "random" else None,
        "seed": seed,
        "description": what,
        **{key: value for key, value in extras.items() if value},
    }
    if where.source == "random" and isinstance(task, Sweep):
        units, total = task.random_units(count), float(count)
    else:
        units, total = task.units(where.graphs(map(_small, stream), settings.tick)), _count(where)
    totals = Totals()
    stopped = runner.run(scope, task, units, totals.take, settings, total or None)
    report = HuntReport.of(scope, totals, stopped, settings.versions)
    if stopped == "interrupted":
        raise Interrupted(report)
    return report


def _require_search(search: str | None, claim: object) -> None:
    if search not in (None, *guided.SEARCHES):
        raise InputError(f"search must be 'direct' or 'lemmas', not {search!r}")
    if search and not (isinstance(claim, str) and guided.has_two_searches(claim)):
        raise InputError("--search is only for the claims whose names start with nonrecoloring")


def _family(
    defaults: Claim,
    name: str | None,
    flags: Iterable[str],
    order: int | None,
    stream: bool,
    random: bool,
) -> Family:
    if name is not None and name not in FAMILIES:
        raise InputError(f"unknown family {name!r}; the families are {', '.join(FAMILIES)}")
    sources = {"stream"} if stream else set()
    sources |= ({"random"} if random else set()) | ({"hex", "random"} & {name})
    if len(sources) > 1:
        raise InputError("choose one of --graphs, --random and --family hex")
    source = sources.pop() if sources else "all" if name else defaults.source
    wanted = {name, *flags, *(defaults.properties if source == defaults.source else ())}
    if order is not None or source != "stream":
        order = whole_number(defaults.max_vertices if order is None else order, "max_vertices", 1)
        _require_order(order)
        if source == "all":
            catalog.require_available(order)
    return Family(source, tuple(p for p in PROPERTIES if p in wanted), order)


def _require_order(order: int) -> None:
    if order > MAX_VERTICES:
        raise LimitError(f"a hunt takes graphs of at most {MAX_VERTICES} vertices, not {order}")


def _small(graph: Instance) -> Instance:
    _require_order(graph.order)
    return graph


def _count(family: Family) -> float:
    """The number of graphs, where the atlas gives it at once; otherwise 0."""
    small = family.source == "all" and (family.max_vertices or 0) <= catalog.ATLAS_ORDER
    with suppress(OSError, MemoryError):  # the run itself will meet it again, and report it
        return sum(1 for _ in family.graphs()) if small else 0
    return 0


def _describe(task: Sweep, count: int, jobs: int) -> str:
    family, order = task.family, task.family.max_vertices or 0
    lists = "" if task.colors is None else f"; lists from {task.colors} color(s)"
    if family.source == "random":
        return f"{count} draws of a {family}; random demands 1..{task.max_demand}{lists}"
    if task.colors and not 0 < order <= min(symmetry.MAX_ORDER, symmetry.MAX_BITS // task.colors):
        raise LimitError(
            f"with lists, --max-vertices times --colors is at most {symmetry.MAX_BITS}"
        )
    graphs = (
        2.5**order if family.source == "hex" else 2 ** (order * (order - 1) // 2) / factorial(order)
    )
    vectors = 1.6**order * task.max_demand if task.saturated_only else task.max_demand**order
    cases = min(1e300, vectors) * graphs * symmetry.assignments(order, task.colors or 0)
    if family.source != "stream":
        run_options.announce(f"up to some {cases:.0e} cases", cases * SAMPLE_SECONDS, jobs)
    dominated = " (those that others dominate are not evaluated)" * task.saturated_only
    return f"every {family}; every demand 1..{task.max_demand}{dominated}{lists}"
