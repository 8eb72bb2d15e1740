"""α, ω and χ_f of a graph with demands, each with a certificate that the checker has accepted."""

from dataclasses import replace
from fractions import Fraction

from vecolor.core.document import Json
from vecolor.core.model import Instance, Vector
from vecolor.solver.lp.trees import TREE_LIMIT, Trees, require_small
from vecolor.solver.problem import Problem
from vecolor.solver.referee.certify import HEADER, coloring_document, rejection_is_a_bug
from vecolor.solver.referee.loading import checker_of


def alpha(graph: Instance) -> tuple[int, Json]:
    return _heaviest_set("alpha", graph, Problem.of(graph, "colors"), (1,) * graph.order)


def omega(graph: Instance) -> tuple[int, Json]:
    """A clique is an independent set of the complement."""
    require_small(graph.order)
    problem = Problem.of(graph, "colors")
    complement = replace(problem, neighbors=problem.neighbors.complement())
    return _heaviest_set("omega", graph, complement, graph.demands)


def _heaviest_set(
    kind: str, graph: Instance, problem: Problem, weights: Vector
) -> tuple[int, Json]:
    best = Trees(problem, weights, TREE_LIMIT).heaviest((1 << graph.order) - 1)
    fields = {"value": best.bound, "set": list(best.found), "tree": best.tree()}
    return best.bound, _accepted(kind, graph, fields)


def chi_f(graph: Instance) -> tuple[Fraction, Json]:
    from vecolor.solver.lp import fractional

    optimum = fractional.solve(graph)
    scale, plan = optimum.coloring(graph)
    claim = {"value": int(optimum.value * scale), "denominator": scale}
    proof = {"weights": optimum.weights, "tree": optimum.tree}
    coloring = {"coloring": coloring_document(graph, plan)}
    return optimum.value, _accepted("chi_f", graph, claim | proof | coloring)


def _accepted(kind: str, graph: Instance, fields: Json) -> Json:
    certificate = {**HEADER, "question": kind, "vertices": list(graph.names), **fields}
    with rejection_is_a_bug("the answer"):
        checker_of(graph).check(certificate)
    return certificate
