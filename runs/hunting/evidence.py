"""Before a witness is reported, Z3 confirms each value, and the checker accepts its certificate."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from vecolor.core import faults
from vecolor.core.document import Json, to_document
from vecolor.proofs import checker
from vecolor.runs.hunting.invariants import Sample
from vecolor.solver.lp.trees import Trees
from vecolor.solver.problem import Problem
from vecolor.solver.referee import certify

CERTIFIED = ("chi", "chi_f", "omega", "alpha")


def number(value: int | Fraction) -> int | str:
    """For JSON: an integer, or text like "5/2"."""
    return int(value) if value.denominator == 1 else str(value)


def certified(sample: Sample, values: Mapping[str, int | Fraction]) -> dict[str, Json]:
    """A checked certificate for each value that needs one. No kernel of the hunt has a part in it.

    They are about the graph and its demands alone. The counts are made again from the edges.
    """
    judge, certificates = checker.Checker(to_document(sample.bare)), {}
    for name, value in values.items():
        if name in CERTIFIED:
            certificates[name], proved = _certificate(sample, name)
            certify.accept(judge, certificates[name])
        else:
            proved = getattr(sample, name)
        if value != proved:
            where = to_document(sample.bare)
            raise faults.bug(f"the search gave {name} = {value}, and it is {proved}, on {where}")
    return certificates


def confirmed(sample: Sample, names: list[str]) -> dict[str, Json]:
    """The certificates of a witness, once Z3 has found the same values."""
    from vecolor.encodings import smt_invariants

    values = {name: getattr(sample, name) for name in names}
    certificates = certified(sample, values)
    for name in certificates:
        if (other := smt_invariants.invariant(sample, name)) != values[name]:
            raise faults.bug(f"the certificate and Z3 differ on {name}: {values[name]}, {other}")
    return certificates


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
