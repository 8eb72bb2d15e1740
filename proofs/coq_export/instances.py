"""The instance as Instance.v. A theorem speaks of this file, so it is written to be read."""

import re
from collections.abc import Iterable
from typing import Any

from vecolor.proofs import checker
from vecolor.proofs.coq_export import syntax

REQUIRES = """\
From Coq Require Import List NArith.
From Vecolor Require Import Spec checker.Ranges checker.Certificate checker.Claims.
Import ListNotations.
Local Open Scope N_scope.
"""
_DEFINITIONS = """\
(** Each edge comes once, in the row of its lower end. *)
Definition higher_neighbors : list (vertex * list vertex) :=
  {rows}.

Definition G : graph := {{|
  vertices :=
    {vertices};
  edges := flat_map (fun row => map (pair (fst row)) (snd row)) higher_neighbors
|}}.

(** (vertex, demand). Any other vertex has the demand 1. *)
Definition demands : table N :=
  {demands}.
Definition w : weight := demands_from demands.

(** (vertex, its colors as ranges (low, high)). Any other vertex may use the whole palette. *)
Definition lists : table ranges :=
  {lists}.

(** The colors that a vertex has already, and must keep. *)
Definition precoloring : table ranges :=
  {precoloring}.
Definition C0 : assignment := colors_from precoloring.

Definition the_instance : instance := {{|
  graph_of := G; demand_table := demands; list_table := lists; precolor_table := precoloring;
  own_palette := {palette}; has_named_colors := {named}
|}}.
"""


class NumberedInstance:
    """An instance with a number for each vertex: its label if all are numbers, or its place."""

    def __init__(self, document: Any) -> None:
        self.instance = checker.Instance(document)
        self.color_names = document.get("color_names") or ()
        names = list(self.instance.neighbors)
        self.keeps_labels = all(re.fullmatch("0|[1-9][0-9]{0,17}", name) for name in names)
        self.numbers = {name: int(name) if self.keeps_labels else v for v, name in enumerate(names)}
        self._stranger = max(self.numbers.values(), default=0) + 1

    def number(self, name: Any) -> int:
        """A name that the instance lacks gets a number that it lacks, which Coq then rejects."""
        return self.numbers.get(name, self._stranger)

    def file(self) -> str:
        keys = "" if self.keeps_labels else _key("The labels of the vertices", self.numbers.items())
        keys += _key("The names of the colors", [(n, c) for c, n in enumerate(self.color_names, 1)])
        return f"(** * The instance *)\n\n{REQUIRES}\n{keys}{self.definitions()}"

    def definitions(self) -> str:
        instance = self.instance
        demands = [f"({self.numbers[v]}, {w})" for v, w in instance.demands.items() if w != 1]
        return _DEFINITIONS.format(
            rows=syntax.one_a_line(self._rows()),
            vertices=syntax.wrapped(syntax.listed(self.numbers.values()), "     "),
            demands=syntax.wrapped(syntax.listed(demands), "   "),
            lists=self._colors(instance.lists),
            precoloring=self._colors({v: own for v, own in instance.fixed.items() if own}),
            palette=syntax.option(instance.colors),
            named=str(instance.has_named_colors).lower(),
        )

    def _rows(self) -> list[str]:
        rows = []
        for name, v in self.numbers.items():
            near = map(self.numbers.__getitem__, self.instance.neighbors[name])
            if higher := sorted(u for u in near if u > v):
                rows.append(f"({v}, {syntax.listed(higher)})")
        return rows

    def _colors(self, sets: dict[str, checker.Ranges]) -> str:
        rows = [f"({self.numbers[v]}, {syntax.listed(own)})" for v, own in sets.items()]
        return syntax.one_a_line(rows)


def _key(title: str, named: Iterable[tuple[object, int]]) -> str:
    lines = [f"    {n} = {syntax.quoted(str(name))}\n" for name, n in named]
    return f"(* {title}:\n{''.join(lines)}*)\n\n" if lines else ""
