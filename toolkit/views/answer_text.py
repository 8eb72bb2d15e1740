"""Answers, and what was read from a file, as text."""

from collections.abc import Sequence
from typing import Any

from vecolor.core.colorset import colors_as_text, each_written
from vecolor.core.model import Instance
from vecolor.question_records import QUESTIONS
from vecolor.views.shown import ShownAnswer
from vecolor.views.terminal import counted, safe, table


def optimum(question: str, number: int) -> str:
    return str(QUESTIONS[question].optimum).format(n=number, s="s" * (number != 1))


def headline(answer: ShownAnswer) -> str:
    if answer.value is not None:
        of_all = "" if answer.served is None else f", of {sum(answer.instance.demands)}"
        return f"optimal: {optimum(answer.question, answer.value)}{of_all}"
    if answer.lower is not None:
        least = optimum(answer.question, answer.lower)
        most = "; no coloring found" if answer.upper is None else f" and at most {answer.upper}"
        return f"unknown: at least {least}{most} ({answer.explanation})"
    return answer.status + (f": {answer.explanation}" if answer.explanation else "")


def plan_rows(answer: ShownAnswer) -> list[Sequence[object]]:
    colors = each_written(colors_as_text, list((answer.coloring or {}).values()))
    plan = zip(answer.instance.names, answer.instance.demands, colors)
    if answer.served is None:
        return [("vertex", "demand", "colors"), *plan]
    rows = [(name, w, served, own) for (name, w, own), served in zip(plan, answer.served.values())]
    return [("vertex", "demand", "served", "colors"), *rows]


def _towers(answer: ShownAnswer) -> list[str]:
    """Of all lower bounds, this is the one that a reader would not guess."""
    document: Any = getattr(answer.certificate, "document", answer.certificate)
    return [
        f"lower bound: {len(part['vertices'])} vertices hold a tower of "
        f"{counted(len(cones), 'cone')} (generalized Mycielski steps) over one vertex, which "
        f"needs {len(cones) + 1} colors"
        for part in document["parts"]
        if (cones := part["proof"].get("cones"))
    ]


def of(answer: ShownAnswer, *, with_plan: bool = True) -> str:
    lines = [safe(headline(answer)), *_towers(answer)]
    if answer.coloring and with_plan:
        lines += ["", table(plan_rows(answer))]
    if answer.solutions is not None:
        lines += ["", f"{counted(len(answer.solutions), 'nearest weight')}:"]
        lines.append(table([answer.instance.names, *answer.solutions]))
    elif answer.status == "optimal" and answer.explanation:
        lines += ["", f"unknown: the list of solutions ({answer.explanation})"]
    return "\n".join(lines)


def reading(instance: Instance) -> str:
    """What was made of a file, in a line."""
    origin, vertices = (
        instance.origin,
        f"{instance.order} vert{'ex' if instance.order == 1 else 'ices'}",
    )
    size = f"{vertices}, {counted(len(instance.edges), 'edge')}"
    if origin is None:
        return size
    return safe("; ".join([f"{origin.file}: {origin.format}", size, *origin.notes]))
