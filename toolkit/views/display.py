"""Answers and reports as text for a terminal, and as HTML for a notebook."""

from __future__ import annotations

import json
from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from vecolor.core.colorset import colors_as_text

if TYPE_CHECKING:
    from vecolor.core.model import Instance
    from vecolor.results.answers import Answer

MOST_ROWS = 40


def safe(text: str) -> str:
    """Control characters spelled out, so that a label cannot steer a terminal or break a line."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def table(rows: Sequence[Sequence[object]]) -> str:
    cells = [[safe(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def headline(answer: Answer) -> str:
    noun, verb = ("call", " rejected") if answer.question == "oncall" else ("color", "")
    if answer.value is not None:
        found = f"optimal: {_count(answer.value, noun)}{verb}"
        return found + (f", of {sum(answer.instance.demands)}" if verb else "")
    if answer.lower is not None:
        most = "; no coloring found" if answer.upper is None else f" and at most {answer.upper}"
        return f"unknown: at least {_count(answer.lower, noun)}{verb}{most} ({answer.explanation})"
    return answer.status + (f": {answer.explanation}" if answer.explanation else "")


def _plan_rows(answer: Answer) -> list[Sequence[object]]:
    colors = map(colors_as_text, (answer.coloring or {}).values())
    plan = zip(answer.instance.names, answer.instance.demands, colors)
    if answer.served is None:
        return [("vertex", "demand", "colors"), *plan]
    rows = [(name, w, served, own) for (name, w, own), served in zip(plan, answer.served.values())]
    return [("vertex", "demand", "served", "colors"), *rows]


def answer_text(answer: Answer, *, with_plan: bool = True) -> str:
    lines = [safe(headline(answer))]
    if answer.coloring and with_plan:
        lines += ["", table(_plan_rows(answer))]
    if answer.solutions is not None:
        lines += ["", f"{_count(len(answer.solutions), 'nearest weight')}:"]
        lines.append(table([answer.instance.names, *answer.solutions]))
    elif answer.status == "optimal" and answer.explanation:
        lines += ["", f"unknown: the list of solutions ({answer.explanation})"]
    return "\n".join(lines)


def answer_html(answer: Answer) -> str:
    html = f"<p><b>{escape(safe(headline(answer)))}</b><br>checked: {escape(answer.claim)}</p>"
    if not answer.coloring:
        return notebook_block(html)
    head, *rows = _plan_rows(answer)
    more = [[f"{len(rows) - MOST_ROWS} more"]] if len(rows) > MOST_ROWS else []
    lines = ["".join(f"<th>{cell}</th>" for cell in head)] + [
        "".join(f"<td>{escape(safe(str(cell)))}</td>" for cell in row)
        for row in [*rows[:MOST_ROWS], *more]
    ]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return notebook_block(f"{html}<table>{body}</table>")


def notebook_block(html: str) -> str:
    """MathJax would typeset a label that has dollar signs."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def reading(instance: Instance) -> str:
    """What was made of a file, in a line."""
    origin, vertices = (
        instance.origin,
        f"{instance.order} vert{'ex' if instance.order == 1 else 'ices'}",
    )
    size = f"{vertices}, {_count(len(instance.edges), 'edge')}"
    if origin is None:
        return size
    return safe("; ".join([f"{origin.file}: {origin.format}", size, *origin.notes]))


def _pairs(mapping: dict[str, Any], form: str = "{0} = {1}") -> str:
    return ", ".join(form.format(*item) for item in mapping.items())


def _instance_line(document: dict[str, Any]) -> str:
    edges = " ".join(f"{u}-{v}" for u, v in document["edges"]) or "none"
    parts = [f"edges {edges}", f"demands {' '.join(map(str, document['demands'].values()))}"]
    extras = [key for key in ("lists", "precoloring", "colors") if key in document]
    return "; ".join([*parts, *[f"{key} {json.dumps(document[key])}" for key in extras]])


def report_text(report: dict[str, Any]) -> str:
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
    undefined = f"; undefined on {report['undefined']}" if report["undefined"] else ""
    cases, graphs = _count(report["checked"], "case"), _count(report["graphs"], "graph")
    return [*lines, f"tried {cases} on {graphs}{undefined}"]
