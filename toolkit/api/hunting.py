"""Hunt a counterexample to a claim."""

from collections.abc import Callable
from dataclasses import replace
from typing import Unpack

from vecolor.arguments import claims, run_options
from vecolor.arguments.numbers import whole_number
from vecolor.arguments.scopes import Scope, pace_of
from vecolor.core.errors import InputError
from vecolor.formats.source import PathLike, warn
from vecolor.results.answers import Interrupted
from vecolor.results.reports import HuntReport
from vecolor.runs.execution import runner
from vecolor.runs.hunting import guided, scaling
from vecolor.runs.hunting.builtin import CLAIMS, Claim
from vecolor.runs.hunting.cases import Cases, one_graph_a_unit
from vecolor.runs.hunting.guided import Guided
from vecolor.runs.hunting.inequality import Inequality
from vecolor.runs.hunting.sweep import Predicate, Sweep
from vecolor.runs.totals import Listed, Totals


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
    all: bool = False,
    each: Callable[[Listed], object] | None = None,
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
    all, each
        Find every counterexample, unshrunk: a graph6 line where demands are 1, and otherwise an
        instance's JSON. They go to the function `each` as they come, or else into the report.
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
    flags = connected, triangle_free, planar
    where = Scope.parse(defaults, family, flags, max_vertices, graphs, random)
    _require_search(search, claim)
    if each and not all:
        raise InputError("`each` is for a hunt with all=True")
    task: Guided | scaling.Scaling | Sweep
    extras = {"search": search, "all": bool(all)}
    if claim == "scaling":
        _refuse_for_scaling(random=where.draws, colors=colors, max_demand=max_demand)
        text, task = "scaling", scaling.Scaling(bool(all))
        units = one_graph_a_unit(where.instances(settings))
        what = f"every {where.family}; {scaling.SCOPE}"
    elif named and not named.inequality:
        if where.draws or all:
            flag = "--all" if all else "--random"
            raise InputError(f"Z3 chooses the instances for {claim}: drop {flag}")
        text, colors = str(claim), colors or 4
        task = Guided(text, where.family, colors, max_demand, search)
        units = one_graph_a_unit(where.instances(settings))
        cap = "" if max_demand is None else f" up to {max_demand},"
        what = (
            f"every {where.family}; precolorings, lists and demands{cap} with up to {colors} colors"
        )
    else:
        max_demand = max_demand or defaults.max_demand
        given = claims.parse(named.inequality if named and named.inequality else claim)
        text, extras["doubt"] = given.text, given.doubt
        settings = replace(settings, earlier_claim=given.earlier_text)
        task = _sweep(given.claim, Cases(where.family, max_demand, colors, seed), all=bool(all))
        colors = task.cases.colors
        pace = pace_of([task.claim]) if isinstance(task.claim, Inequality) else "one by one"
        what = where.describe(task.cases, pace, settings.jobs)
        units, cut = where.units(task.cases, pace, settings)
        extras |= cut
    scope = {
        "kind": "hunt",
        "claim": text,
        **where.facts(),
        "max_demand": max_demand,
        "colors": colors,
        "seed": seed,
        "description": what,
        **{key: value for key, value in extras.items() if value},
    }
    totals = Totals(each)
    stopped = runner.run(scope, task, units, totals.take, settings, where.size())
    report = HuntReport.of(scope, totals, stopped, settings.versions)
    if stopped == "interrupted":
        raise Interrupted(report)
    return report


def _require_search(search: str | None, claim: object) -> None:
    if search not in (None, *guided.SEARCHES):
        raise InputError(f"search must be 'direct' or 'lemmas', not {search!r}")
    if search and not (isinstance(claim, str) and guided.has_two_searches(claim)):
        raise InputError("--search is only for the claims whose names start with nonrecoloring")


def _refuse_for_scaling(**given: int | None) -> None:
    for name, value in given.items():
        if value is not None:
            flag = name.replace("_", "-")
            raise InputError(f"scaling chooses the lists and demands on each graph: drop --{flag}")


def _sweep(claim: Inequality | Predicate, cases: Cases, *, all: bool) -> Sweep:
    """Without the cases that cannot matter to this claim."""
    if isinstance(claim, Inequality):
        if cases.colors:
            warn("no invariant depends on given lists, so --colors has no effect on an inequality")
        exhaustive = cases.family.source != "random" and cases.max_demand > 1
        saturated_only = exhaustive and claim.worsens_with_demands and not all
        cases = replace(cases, colors=None, saturated_only=saturated_only)
    return Sweep(claim, cases, all)
