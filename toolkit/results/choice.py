"""What `choosable` and `choice_number` return."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from vecolor.core.colorset import ColorSet, FrozenMap, colors_as_json, colors_as_text
from vecolor.core.model import Instance
from vecolor.formats.source import PathLike
from vecolor.question_records import QUESTIONS, Question
from vecolor.results.answers import Result, shared_fields
from vecolor.results.certificates import Certificate
from vecolor.runtime.errors import InputError
from vecolor.solver.referee.certify import Outcome
from vecolor.views import answer_text, proof_text
from vecolor.views.terminal import counted, safe, table


@dataclass(frozen=True)
class Choice(Result):
    """An answer that the checker has accepted. It has no truth value: look at `status`.

    Attributes
    ----------
    question
        "choosable" or "choice-number".
    status
        "choosable" or "unchoosable"; "optimal" for a choice number; or "unknown".
    value, lower, upper
        The choice number, if it is known, and proved bounds on it.
    lists
        Lists that have no coloring, under the vertices' labels: of the sizes that were asked about,
        or of the size `lower` − 1.
    bottleneck
        Vertices that have no coloring from those lists even by themselves.
    explanation
        A sentence on why the status is "unknown", or else on why those lists fail.
    claim
        What the certificate proves, in the checker's words.
    """

    question: str
    status: str
    value: int | None
    lower: int | None
    upper: int | None
    lists: Mapping[Hashable, ColorSet] | None = field(repr=False, hash=False)
    bottleneck: tuple[Hashable, ...] = field(repr=False)
    explanation: str | None = field(repr=False)
    claim: str = field(repr=False)
    certificate: Certificate = field(repr=False, hash=False)
    instance: Instance = field(repr=False)

    @classmethod
    def of(cls, question: Question, instance: Instance, outcome: Outcome) -> Self:
        bad = outcome.lists
        lists = None if bad is None else FrozenMap(zip(instance.vertices, map(ColorSet, bad)))
        return cls(**shared_fields(question, instance, outcome), lists=lists)

    def _text(self, *, with_table: bool) -> str:
        return self.text(with_lists=with_table)

    def _output(self) -> Callable[[PathLike], None] | str:
        no_lists = "there are no bad lists, so no instance was written"
        return no_lists if self.lists is None else self.save_lists

    def _repr_html_(self) -> str:
        from vecolor.views import notebook

        return notebook.of_text(self.text())

    def _headline(self) -> str:
        cause = f" ({self.explanation})" if self.status == "unknown" else ""
        if self.value is not None:
            return f"optimal: {answer_text.optimum(self.question, self.value)}"
        return safe(f"{self.status}: {self.claim}{cause}")

    def text(self, *, with_lists: bool = True) -> str:
        """What the command prints."""
        lines, turns = [self._headline()], self.certificate.document.get("turns")
        if turns is not None:
            size = "" if self.upper is None else f" for {self.upper}"
            lines.append(f"proof{size}: {proof_text.sentence(turns)}")
        lines += map(safe, self._refutation())
        if self.lists is not None and with_lists:
            cells = map(colors_as_text, self.lists.values())
            rows = zip(self.instance.names, self.instance.demands, cells)
            lines += ["", table([("vertex", "demand", "list"), *rows])]
        if with_lists and (exhibits := list(proof_text.exhibits(turns or ()))):
            lines += ["", *map(safe, exhibits)]
        return "\n".join(lines)

    def _refutation(self) -> list[str]:
        if self.lists is None:
            return []
        highest = max((own.ranges[-1][1] for own in self.lists.values() if own), default=0)
        shorter = "" if self.lower is None else f" of {self.lower - 1}"
        why = "" if self.status == "unknown" else f": {self.explanation}"
        return [f"some lists{shorter}, from {counted(highest, 'color')}, have no coloring{why}"]

    def to_dict(self) -> dict[str, Any]:
        """What ``--json`` prints."""
        name = dict(zip(self.instance.vertices, self.instance.names))
        result: dict[str, Any] = {"status": self.status}
        if QUESTIONS[self.question].optimum:
            result |= {"value": self.value, "lower": self.lower, "upper": self.upper}
        result["lists"] = None
        if self.lists is not None:
            result["lists"] = {name[v]: colors_as_json(own) for v, own in self.lists.items()}
        result["bottleneck"] = [name[v] for v in self.bottleneck]
        return result | {"explanation": self.explanation, "claim": self.claim}

    @property
    def bad_instance(self) -> Instance | None:
        """The graph with `lists`, on which `color` says "uncolorable"."""
        if self.lists is None:
            return None
        lists = tuple(own.ranges for own in self.lists.values())
        return replace(self.instance, lists=lists, colors=None, color_names=None, list_sizes=None)

    def save_lists(self, path: PathLike) -> None:
        """Write `bad_instance` as JSON."""
        if self.bad_instance is None:
            raise InputError(
                f"{path}: there are no bad lists to write: the status is {self.status}"
            )
        from vecolor.formats import json_instance, writing

        writing.write(path, json_instance.write(self.bad_instance))

    def plot(self, path: PathLike | None = None) -> Any:
        """A Matplotlib figure of the graph and any bad lists; saved if `path` is .svg or .png."""
        from vecolor.views import pictures

        tight = set(self.bottleneck)
        marked = [v for v, label in enumerate(self.instance.vertices) if label in tight]
        title = self._headline() + (" (red: where the lists fail)" if marked else "")
        return pictures.draw_graph(self.bad_instance or self.instance, title, None, marked, path)
