"""Before a witness is reported, the checker accepts a certificate for each value that needs one.

Z3 computes those values again, unless they speak of all lists.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from vecolor.core import faults
from vecolor.core.document import Json, to_document
from vecolor.core.model import Vector
from vecolor.proofs import checker
from vecolor.runs.hunting.invariants import SOLVER_WORK, Sample
from vecolor.runs.hunting.values import Probe, Value
from vecolor.solver.lp.trees import Trees
from vecolor.solver.problem import Problem
from vecolor.solver.referee import certify, choice
from vecolor.solver.scheduling.settings import Settings

CERTIFIED = ("chi", "chi_f", "omega", "alpha")
_SETTINGS = Settings.alone("sat", "lp", work=SOLVER_WORK)


def certified(sample: Sample, values: Mapping[str, Value]) -> dict[str, Json]:
    """The certificates, by name. They are about the graph and its demands alone.

    No kernel of the hunt has a part in them. What has none is computed again from the edges.
    """
    judge, certificates = checker.Checker(to_document(sample.bare)), {}
    for name, value in values.items():
        certificate, proved = _proof(sample, name, judge)
        if value != proved:
            where = to_document(sample.bare)
            raise faults.bug(f"the search gave {name} = {value}, and it is {proved}, on {where}")
        if certificate:
            certificates[name] = certificate
    return certificates


def confirmed(sample: Sample, names: Iterable[str]) -> tuple[dict[str, Json], str]:
    """The certificates of a witness; and who confirmed all that they prove, in words."""
    from vecolor.encodings import smt_invariants

    values = {name: sample.value(name) for name in names}
    certificates = certified(sample, values)
    by_z3: dict[str, Value] = {}
    for name in certificates:
        if name in CERTIFIED:
            by_z3[name] = smt_invariants.invariant(sample, name)
        elif (probe := Probe.named(name)) and probe.kind == "colorable":
            even = sample.with_demand(probe.demand)
            by_z3[name] = smt_invariants.invariant(even, "chi") <= probe.colors
    for name, other in by_z3.items():
        if other != values[name]:
            raise faults.bug(f"the certificate and Z3 differ on {name}: {values[name]}, {other}")
    if not certificates:
        return certificates, "a second evaluation only"
    return certificates, "Z3 and the checker" if len(by_z3) == len(certificates) else "the checker"


def choosability(graph: Sample, sizes: Vector) -> choice.Outcome:
    with faults.our_code():
        return choice.choosable(graph.bare, sizes, _SETTINGS, work=SOLVER_WORK).decided()


def _proof(sample: Sample, name: str, judge: checker.Checker) -> tuple[Json | None, Value]:
    """A certificate that the checker has accepted, if the value has one; and the value."""
    if probe := Probe.named(name):
        return _answer(sample.with_demand(probe.demand), probe)
    if name == "ch":
        with faults.our_code():
            outcome = choice.choice_number(sample.bare, _SETTINGS, work=SOLVER_WORK).decided()
        return outcome.certificate, outcome.lower or 0
    if name in CERTIFIED:
        certificate, value = _certificate(sample, name)
        certify.accept(judge, certificate)
        return certificate, value
    if name in ("degeneracy", "girth"):
        return None, sample.shape.sparsity_by_networkx()[name == "girth"]
    return None, sample.value(name)


def _answer(even: Sample, probe: Probe) -> tuple[Json, bool]:
    outcome: choice.Outcome | certify.Outcome
    if probe.kind == "choosable":
        outcome = choosability(even, (probe.colors,) * even.order)
    else:
        with faults.our_code():
            palette = replace(even.bare, colors=probe.colors)
            outcome = certify.solve(palette, "color", _SETTINGS).decided()
    return outcome.certificate, outcome.status == probe.kind


def _certificate(sample: Sample, name: str) -> tuple[Json, int | Fraction]:
    from vecolor.solver.lp import fractional

    if name == "chi":
        outcome = sample.chromatic_outcome()
        return outcome.certificate, outcome.lower
    header = {**certify.HEADER, "question": name, "vertices": list(sample.names)}
    if name == "chi_f":
        optimum = fractional.solve(sample.bare)
        scale, plan = optimum.coloring(sample.bare)
        claim = {"value": int(optimum.value * scale), "denominator": scale}
        proof = {"weights": optimum.weights, "tree": optimum.tree}
        coloring = {"coloring": certify.coloring_document(sample, plan)}
        return header | claim | proof | coloring, optimum.value
    problem, weights = Problem.of(sample.bare, "colors"), (1,) * sample.order
    if name == "omega":
        problem, weights = replace(problem, neighbors=sample.shape.complement), sample.demands
    best = Trees(problem, weights, fractional.TREE_LIMIT).heaviest((1 << sample.order) - 1)
    return {**header, "value": best.bound, "set": list(best.found), "tree": best.tree}, best.bound
