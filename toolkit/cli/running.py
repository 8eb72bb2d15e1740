"""verify, hunt, merge and prove."""

import sys
from argparse import Namespace
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

import vecolor
from vecolor.cli import common, live
from vecolor.cli.status import INTERRUPTED
from vecolor.core.errors import InputError
from vecolor.results.answers import Interrupted
from vecolor.views import terminal

_SHARED = "random max_vertices colors max_demand graphs seed jobs journal shard scheduler"


def _run(options: Namespace, function: Callable[..., Any], subject: Any, **own: Any) -> int:
    common.require_outputs(options, "output", "plot")
    shared = {name: getattr(options, name) for name in _SHARED.split()}
    try:
        with live.work() as progress:
            limit = common.time_left(options)
            report = function(subject, **shared, **own, time_limit=limit, progress=progress)
    except Interrupted as stop:
        _report(options, stop.answer)
        return INTERRUPTED
    return _report(options, report)


def _report(options: Namespace, report: Any) -> int:
    result, text = report.to_dict(), str(report)
    if report.counterexample is not None:
        unused = (path for n in count(1) if not (path := Path(f"counterexample-{n}.json")).exists())
        try:
            result["saved"] = list(map(str, report.save(options.output or next(unused))))
        except InputError as error:
            print(f"vecolor: warning: {terminal.safe(str(error))}", file=sys.stderr)
        else:
            text += f"\nsaved: {', '.join(result['saved'])}"
            for name, counts in result.get("theorems", {}).items():
                if counts["status"] == "refuted":
                    text += f"\nreplay: vecolor verify {name} --instance {result['saved'][0]}"
    status = common.finish(options, result, text)
    if options.plot and report.counterexample is None:
        print("vecolor: there is no counterexample, so no picture was drawn", file=sys.stderr)
    elif options.plot:
        from vecolor.views import pictures

        pictures.draw_counterexample(
            report.counterexample, "; ".join(text.split("\n")[:2]), options.plot
        )
    return status


def verify(options: Namespace) -> int:
    instance = vecolor.read(options.instance) if options.instance else None
    return _run(
        options, vecolor.verify, options.theorems, instance=instance, z3_every=options.z3_every
    )


def hunt(options: Namespace) -> int:
    if options.list:
        return _list_claims(options)
    if options.claim is None:
        raise InputError(
            "name a claim, as in: vecolor hunt 'chi <= omega'; --list shows those built in"
        )
    narrowing = {
        name: getattr(options, name) for name in ("family", "connected", "triangle_free", "planar")
    }
    return _run(options, vecolor.hunt, options.claim, search=options.search, **narrowing)


def _list_claims(options: Namespace) -> int:
    from vecolor.runs.hunting.builtin import CLAIMS
    from vecolor.runs.hunting.invariants import INVARIANTS

    claims = {
        name: ": ".join(filter(None, [c.statement, c.inequality])) for name, c in CLAIMS.items()
    }
    tables = [terminal.table(list(entries.items())) for entries in (claims, INVARIANTS)]
    text = "Built-in claims:\n{}\n\nInvariants for an inequality:\n{}".format(*tables)
    return common.finish(options, {"claims": claims, "invariants": INVARIANTS}, text)


def merge(options: Namespace) -> int:
    common.require_outputs(options, "output", "plot")
    return _report(options, vecolor.merge_journals(options.journals))


def prove(options: Namespace) -> int:
    report = vecolor.prove(options.theorems)
    lines = [
        f"{report.status}: for graphs and palettes of any size, from the assumptions below",
        "",
    ]
    for proof in report.theorems:
        lines.append(f"{proof.name}: {proof.status}")
        lines += [
            f"  {'checked' if step.sound else 'NOT SHOWN'}: {step.text}" for step in proof.steps
        ]
    lines += ["", "Checked means: Z3 proved the step, found a model of its assumptions, and found"]
    lines += ["a model that refutes a falsified conclusion.", "", "Assumed, not machine-checked:"]
    return common.finish(
        options, report.to_dict(), "\n".join([*lines, *[f"  {a}" for a in report.assumes]])
    )
