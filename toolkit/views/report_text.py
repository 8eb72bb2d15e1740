"""Reports of `verify` and `hunt` as text."""

import json
from typing import Any

from vecolor.views.terminal import counted, safe, table


def _pairs(mapping: dict[str, Any], form: str = "{0} = {1}") -> str:
    return ", ".join(form.format(*item) for item in mapping.items())


def _instance_line(document: dict[str, Any]) -> str:
    edges = " ".join(f"{u}-{v}" for u, v in document["edges"]) or "none"
    parts = [f"edges {edges}", f"demands {' '.join(map(str, document['demands'].values()))}"]
    extras = [key for key in ("lists", "precoloring", "colors") if key in document]
    return "; ".join([*parts, *[f"{key} {json.dumps(document[key])}" for key in extras]])


def of(report: dict[str, Any]) -> str:
    """For the JSON form of a report of `verify` or `hunt`."""
    scope = report["scope"]
    lines = _hunt_lines(report) if scope["kind"] == "hunt" else _verify_lines(report)
    if report["counterexample"]:
        lines.append(safe(f"counterexample: {_instance_line(report['counterexample'])}"))
    origin = f" ({scope['graphs']})" if scope.get("graphs") else ""
    lines.append(f"scope: {scope['description']}{origin}; seed {scope['seed']}")
    return "\n".join([*lines, f"versions: {_pairs(report['versions'], '{0} {1}')}"])


def _verify_lines(report: dict[str, Any]) -> list[str]:
    theorems, every = report["theorems"], report["scope"].get("z3_every", 1)
    which = f"all {len(theorems)} theorems hold" if len(theorems) > 1 else "the theorem holds"
    rows = [("theorem", "status", "checked", "covered", "met Z3", "not trivial")] + [
        (
            name,
            t["status"],
            t["checked"],
            t["covered"],
            t["z3"],
            _pairs(t["nontrivial"], "{0}: {1}"),
        )
        for name, t in theorems.items()
    ]
    sample = "every case" if every == 1 else f"a sample of 1 in {every}"
    first = f"{report['status']}: {report['reason'] or which + ' on this scope'}"
    return [safe(first), "", table(rows), "", f"SAT met every case; Z3 and the solver met {sample}"]


def _hunt_lines(report: dict[str, Any]) -> list[str]:
    lines = [safe(f"{report['status']}: {report['claim']}")]
    lines += [report["reason"]] if report["reason"] else []
    if report["counterexample"]:
        lines.append(
            f"{_pairs(report['values']) or 'false'} (confirmed by {report['confirmed_by']})"
        )
    elif report["status"] == "none-found":
        lines.append("no counterexample in this scope; that is no proof beyond it")
    for case in report["tightest"]:
        values, instance = _pairs(case["values"]), _instance_line(case["instance"])
        lines.append(f"tightest: margin {case['margin']}; {values}; {instance}")
    for name, search in (report.get("searches") or {}).items():
        lines.append(f"{name} search, on {counted(search['graphs'], 'graph')}: {search['covers']}")
        lines += [f"  it takes for granted: {granted}" for granted in search["assumes"]]
    undefined = f"; undefined on {report['undefined']}" if report["undefined"] else ""
    cases, graphs = counted(report["checked"], "case"), counted(report["graphs"], "graph")
    return [*lines, f"tried {cases} on {graphs}{undefined}"]
