"""An instance under test, and the independent sides that it is held against."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from vecolor.core import weights
from vecolor.core.model import Coloring, Instance, Vector
from vecolor.encodings import sat
from vecolor.solver.referee import certify
from vecolor.solver.scheduling.settings import Settings

SOLVED_DEMANDS = 3


class ListSide(Protocol):
    name: str

    def colorable(self, demands: Vector) -> bool: ...
    def colorings(self, demands: Vector) -> set[Coloring]: ...
    def maximal_colorings(self) -> set[Coloring]: ...
    def weight_outside(self, corners: Iterable[Vector]) -> Vector | None: ...
    def on_call(self, demands: Vector) -> set[Vector]: ...


class PaletteSide(Protocol):
    name: str

    def fewest_colors(self, demands: Vector) -> int: ...


@dataclass(frozen=True)
class Case:
    """Every case meets SAT. A `thorough` one meets Z3 and the certified solver too."""

    instance: Instance
    demands: Sequence[Vector]
    thorough: bool

    @cached_property
    def maximal_weights(self) -> set[Vector]:
        return weights.maximal_weights(self.instance)

    @cached_property
    def list_sides(self) -> list[ListSide]:
        if not self.thorough:
            return [sat.SatLists(self.instance)]
        from vecolor.encodings import smt

        return [sat.SatLists(self.instance), smt.SmtLists(self.instance)]

    @cached_property
    def palette_sides(self) -> list[PaletteSide]:
        most = tuple(map(max, zip(*self.demands)))
        if not self.thorough:
            return [sat.SatPalette(self.instance, most)]
        from vecolor.encodings import smt

        return [sat.SatPalette(self.instance, most), smt.SmtPalette(self.instance, most)]

    def solved(self, question: certify.Question) -> Iterator[tuple[str, Vector, certify.Outcome]]:
        """Each engine alone, with no greedy start to hide behind, on a few of the demands."""
        stride = 1 + len(self.demands) // SOLVED_DEMANDS
        for demands in self.demands[::-stride] if self.thorough else ():
            for engine in ("lp", "sat"):
                instance = replace(self.instance, demands=demands)
                outcome = certify.solve(instance, question, Settings.alone(engine, shortcuts=False))
                yield f"the {engine} engine", demands, outcome.decided()
