"""The certified solver, as one more side of each cross-check."""

from collections.abc import Sequence
from functools import partial

from vecolor.core.model import Instance, Vector
from vecolor.proofs.cross_checks.cases import Case, Chooser, Engine
from vecolor.solver.choosability import uncertified
from vecolor.solver.referee import certify, choice
from vecolor.solver.scheduling.settings import Settings


def _alone(engine: str, instance: Instance, question: certify.Question) -> certify.Outcome:
    """With no greedy start to hide behind."""
    return certify.solve(instance, question, Settings.alone(engine, shortcuts=False)).decided()


def _certified_choosable(instance: Instance, sizes: Vector) -> bool:
    outcome = choice.choosable(instance, sizes, Settings.alone("sat", "lp")).decided()
    return outcome.status == "choosable"


ENGINES: dict[str, Engine] = {f"the {name} engine": partial(_alone, name) for name in ("lp", "sat")}


def case(instance: Instance, demands: Sequence[Vector] = (), *, thorough: bool = True) -> Case:
    """By default, on the instance's own demands and against every side."""
    choosers: dict[str, Chooser] = {"the search over states": uncertified.by_states_alone}
    if thorough:
        choosers["the certified search"] = _certified_choosable
    return Case(instance, demands or [instance.demands], thorough, ENGINES, choosers)
