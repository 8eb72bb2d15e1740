"""What the solving functions return."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NoReturn, Self, cast

from vecolor.core import ranges
from vecolor.core.colorset import ColorSet, FrozenMap, colors_as_json
from vecolor.core.document import VERSION, Json
from vecolor.core.model import Instance, Ranges
from vecolor.formats.source import PathLike
from vecolor.question_records import QUESTIONS, Question
from vecolor.results.certificates import Certificate
from vecolor.runtime.errors import InputError
from vecolor.solver.problem import Plan
from vecolor.solver.referee.certify import Outcome
from vecolor.views import answer_text, explanations
from vecolor.views.shown import ShownAnswer


class Result(ABC):
    """What the answers to all questions share."""

    status: str
    certificate: Certificate

    @classmethod
    @abstractmethod
    def of(cls, question: Question, instance: Instance, outcome: Outcome) -> Self: ...

    @classmethod
    def restored(
        cls, question: Question, instance: Instance, result: Json, certificate: Json
    ) -> Self:
        """From its `to_dict` and its certificate, as another process or a journal gives them."""

        def by_vertex(key: str) -> Any:
            sets = certificate.get(key)
            return None if sets is None else [tuple(map(tuple, sets[x])) for x in instance.names]

        place, solutions = (
            {name: v for v, name in enumerate(instance.names)},
            result.get("solutions"),
        )
        outcome = Outcome(
            result["status"],
            certificate,
            result["claim"],
            result.get("lower") or 0,
            result.get("upper"),
            coloring=by_vertex("coloring"),
            lists=by_vertex("lists"),
            bottleneck=[place[name] for name in result["bottleneck"]],
            solutions=None if solutions is None else tuple(map(tuple, solutions)),
        )
        answer: Any = cls.of(question, instance, outcome)
        return cast(Self, replace(answer, explanation=result["explanation"]))

    @abstractmethod
    def to_dict(self) -> dict[str, Any]: ...

    @abstractmethod
    def plot(self, path: PathLike | None = None) -> Any: ...

    @abstractmethod
    def _text(self, *, with_table: bool) -> str:
        """What the command prints. The table is what --output saves."""

    @abstractmethod
    def _output(self) -> Callable[[PathLike], None] | str:
        """What writes the file of --output; or why there is none."""

    def __bool__(self) -> NoReturn:
        raise TypeError("an answer is not true or false, as it may be 'unknown': look at .status")

    def __str__(self) -> str:
        return self._text(with_table=True)


def shared_fields(question: Question, instance: Instance, outcome: Outcome) -> dict[str, Any]:
    has_bounds = question.optimum is not None and outcome.status != "uncolorable"
    return {
        "question": question.name,
        "status": outcome.status,
        "value": outcome.upper if outcome.status == "optimal" else None,
        "lower": outcome.lower if has_bounds else None,
        "upper": outcome.upper if has_bounds else None,
        "bottleneck": tuple(instance.vertices[v] for v in outcome.bottleneck),
        "explanation": explanations.of(instance, outcome),
        "claim": outcome.claim,
        "certificate": Certificate(outcome.certificate),
        "instance": instance,
    }


@dataclass(frozen=True)
class Answer(ShownAnswer, Result):
    """An answer that the checker has accepted. It has no truth value: look at `status`.

    Attributes
    ----------
    status
        "colorable", "uncolorable", "optimal" or "unknown".
    value
        The fewest colors, or the fewest calls rejected. None unless the status is "optimal".
    lower, upper
        Proved bounds on that value. `upper` is None if no coloring was found.
    coloring
        The best found: the colors of each vertex, under its label; their names, if they have some.
    served, solutions
        For `on_call`: the calls that `coloring` serves; and, on request, every nearest weight.
    bottleneck
        The vertices that the lower bound rests on. If "uncolorable", they are so by themselves.
    explanation
        A sentence on why the status is "uncolorable" or "unknown".
    claim
        What the certificate proves, in the checker's words.
    """

    certificate: Certificate = field(repr=False, hash=False)

    @classmethod
    def of(cls, question: Question, instance: Instance, outcome: Outcome) -> Self:
        labels, plan, coloring, served = instance.vertices, outcome.coloring, None, None
        if plan is not None:
            coloring = FrozenMap(zip(labels, _color_sets(instance, plan)))
        if plan is not None and question.name == "oncall":
            served = FrozenMap(zip(labels, map(ranges.size, plan)))
        shared = shared_fields(question, instance, outcome)
        return cls(**shared, coloring=coloring, served=served, solutions=outcome.solutions)

    def _text(self, *, with_table: bool) -> str:
        return answer_text.of(self, with_plan=with_table)

    def _output(self) -> Callable[[PathLike], None] | str:
        no_plan = "there is no coloring, so no plan was written"
        return no_plan if self.coloring is None else self.save_plan

    def _repr_html_(self) -> str:
        from vecolor.views import notebook

        return notebook.of_answer(self)

    def to_dict(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        name = dict(zip(self.instance.vertices, self.instance.names))
        result: dict[str, Any] = {"status": self.status}
        if QUESTIONS[self.question].optimum:
            result |= {"value": self.value, "lower": self.lower, "upper": self.upper}
        result["coloring"] = None
        if self.coloring is not None:
            result["coloring"] = {name[v]: colors_as_json(own) for v, own in self.coloring.items()}
        if self.question == "oncall":
            served = self.served
            result["served"] = None if served is None else {name[v]: n for v, n in served.items()}
        if self.solutions is not None:
            result["vertices"] = list(self.instance.names)
            result["solutions"] = list(map(list, self.solutions))
        result["bottleneck"] = [name[v] for v in self.bottleneck]
        return result | {"explanation": self.explanation, "claim": self.claim}

    def save_plan(self, path: PathLike) -> None:
        """Write the coloring as JSON if the name ends in .json, and otherwise as CSV."""
        from vecolor.formats import writing
        from vecolor.formats.tabular import plan

        if self.coloring is None:
            raise InputError(f"{path}: there is no plan to write: the status is {self.status}")
        if str(path).lower().endswith(".json"):
            writing.write(path, json.dumps({"version": VERSION, **self.to_dict()}) + "\n")
        else:
            cells = [
                plan.numbers_cell(own.ranges)
                if isinstance(own, ColorSet)
                else plan.names_cell(sorted(own))
                for own in self.coloring.values()
            ]
            writing.write(path, plan.write(zip(self.instance.names, cells)))

    def plot(self, path: PathLike | None = None) -> Any:
        """A Matplotlib figure of the graph and its colors; saved if `path` is .svg or .png."""
        from vecolor.views import pictures

        return pictures.draw_answer(self, path)


def _color_sets(instance: Instance, plan: Plan) -> list[Any]:
    """Vertices with the same colors share one."""

    def named(own: Ranges) -> frozenset[int | str]:
        return frozenset(map(instance.color_name, ranges.expand(own)))

    return list(map(cache(named if instance.color_names else ColorSet), plan))


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. `answer` holds the best that was proved until then."""

    def __init__(self, answer: Any) -> None:
        super().__init__(answer)
        self.answer = answer
