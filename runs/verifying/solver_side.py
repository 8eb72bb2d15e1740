"""The certified solver, as one more side of each cross-check."""

from collections.abc import Sequence
from functools import partial

from vecolor.core.model import Instance, Vector
from vecolor.proofs.cross_checks.cases import Case, Engine
from vecolor.solver.referee import certify
from vecolor.solver.scheduling.settings import Settings


def _alone(engine: str, instance: Instance, question: certify.Question) -> certify.Outcome:
    """With no greedy start to hide behind."""
    return certify.solve(instance, question, Settings.alone(engine, shortcuts=False)).decided()


ENGINES: dict[str, Engine] = {f"the {name} engine": partial(_alone, name) for name in ("lp", "sat")}


def case(instance: Instance, demands: Sequence[Vector] = (), *, thorough: bool = True) -> Case:
    """By default, on the instance's own demands and against every side."""
    return Case(instance, demands or [instance.demands], thorough, ENGINES)
