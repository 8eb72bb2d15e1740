"""Before a witness is reported, each value is computed again, and certified if it can be."""

from collections.abc import Iterable, Mapping

from vecolor.core.document import Json, to_document
from vecolor.core.model import Instance
from vecolor.runs.graphs import derived
from vecolor.runs.graphs.derived import DERIVATIONS, Chain
from vecolor.runs.invariants.sample import Sample
from vecolor.runs.invariants.terms import Term
from vecolor.runs.invariants.values import Value
from vecolor.runtime import faults, process
from vecolor.runtime.errors import UndecidedError


def certified(sample: Sample, values: Mapping[str, Value]) -> dict[str, Json]:
    """The certificates, by name. Each is about its term's graph and the demands alone."""
    certificates = {}
    for name, value in values.items():
        term = Term.named(name)
        with faults.our_code():
            graph = derived.derive(sample.bare, term.of)
            proved, certificate = term.record.audit(graph, *term.arguments)
        if value != proved:
            where = to_document(sample.bare)
            raise faults.bug(f"the search gave {name} = {value}, and it is {proved}, on {where}")
        if certificate:
            certificates[name] = certificate
    return certificates


def confirmed(sample: Sample, names: Iterable[str]) -> tuple[dict[str, Json], str]:
    """The certificates of a witness; and who confirmed all that they prove, in words."""
    values = {name: sample.value(name) for name in names}
    certificates = certified(sample, values)
    if not certificates:
        return certificates, "a second evaluation only"
    by_z3 = [_z3_confirms(sample, Term.named(name), values[name]) for name in certificates]
    return certificates, "Z3 and the checker" if all(by_z3) else "the checker"


def _z3_confirms(sample: Sample, term: Term, value: Value) -> bool:
    if (opinion := term.record.second_opinion) is None:
        return False
    try:
        other = process.load(opinion)(derived.derive(sample.bare, term.of), *term.arguments)
    except UndecidedError:
        return False  # the certificate stands by itself
    if other != value:
        raise faults.bug(f"the certificate and Z3 differ on {term.name}: {value}, {other}")
    return True


def derived_graphs(sample: Sample, names: Iterable[str]) -> dict[str, Json]:
    """Those that the terms are about, as instances. NetworkX has confirmed each."""
    chains = dict.fromkeys(filter(None, [Term.named(name).of for name in names]))
    return {derived.written(c): to_document(_confirmed_graph(sample.bare, c)) for c in chains}


def _confirmed_graph(graph: Instance, chain: Chain) -> Instance:
    for name in chain:
        other = process.load(DERIVATIONS[name].second_opinion)(graph)
        given, graph = graph, DERIVATIONS[name](graph)
        pairs = sorted((min(edge), max(edge)) for edge in other.edges)
        if (len(other), pairs) != (graph.order, list(graph.edges)):
            raise faults.bug(f"NetworkX gives another {name} of {to_document(given)}")
    return graph
