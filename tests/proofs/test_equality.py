"""The hunt for a counterexample to equality in Theorem 11 can fail."""

from dataclasses import replace

import pytest
import z3

import brute
import vecolor
from vecolor.core import ranges, vectors
from vecolor.core.extension import NonRecoloring
from vecolor.core.uniform import UniformLists
from vecolor.proofs.z3_hunts import direct
from vecolor.runs.graphs import catalog

SPLITS = [(old, total - old) for total in (1, 2, 3) for old in range(1, total + 1)]


def first_witness(formula, order=4):
    cases = ((graph, *split) for graph in catalog.graphs(order) for split in SPLITS)
    return next(filter(None, (direct.search(*case, 3, formula) for case in cases)), None)


def on_one_case(change):
    """On the triangle, with one vertex precolored 1 and the demands (1, 1, 1), and nowhere else."""

    def formula(terms):
        honest = direct.best_extension(terms)
        if (terms.graph.order, len(terms.graph.edges), terms.old) != (3, 3, 1):
            return honest
        here = z3.And(terms.fixed[0][2], *[w == 1 for w in terms.demands])
        return z3.If(here, change, honest)

    return formula


def with_any_weight(terms):
    return z3.Or([terms.colorable(terms.new, terms.unserved(w)) for w in terms.maximal_weights()])


def with_no_minimum(terms):
    cases = [
        z3.And(above, terms.colorable(terms.new, [w - x for w, x in zip(terms.demands, w1)]))
        for w1, above in terms.maximal_weights().items()
    ]
    return z3.Or(cases)


STATED_WRONGLY = {
    "too high on one case": on_one_case(False),
    "too low on one case": on_one_case(True),
    "C0 is forgotten": with_any_weight,
    "min(w, w1) is left out": with_no_minimum,
    "no old color counts": lambda terms: terms.colorable(terms.old + terms.new, terms.demands),
    "χ(G,0) = 1": direct.best_extension_literally,
    "any extension": direct.any_extension,
    "no reuse": direct.no_reuse,
}


@pytest.mark.parametrize("name", STATED_WRONGLY)
def test_the_direct_search_catches_an_error_in_the_formula(name):
    witness = first_witness(STATED_WRONGLY[name])
    assert brute.fewest_colors(witness) >= ranges.highest(witness.precoloring) > 0
    if "one case" in name:
        assert (witness.demands, witness.precoloring) == ((1, 1, 1), ((), (), ((1, 1),)))


def test_the_direct_search_finds_nothing_in_the_true_formula():
    assert first_witness(direct.best_extension, 3) is None


def is_rare(core, demands):
    """One class of cases: the triangle with one vertex precolored 1, and every demand 2."""
    fixed = [own for own in core.instance.precoloring if own]
    return len(core.instance.edges) == 3 and fixed == [((1, 1),)] and demands == (2, 2, 2)


def bound_off_by(step):
    return "bound", lambda honest, core, w: honest(core, w) + step * is_rare(core, w)


def without_a_vector(honest, core, instance):
    honest(core, instance)
    core.maximal_weights = set(sorted(core.maximal_weights)[1:]) or core.maximal_weights


def with_every_vector(honest, core, instance):
    honest(core, instance)
    core.maximal_weights = UniformLists(instance).maximal_weights(core.old_colors)


def with_a0_from_the_count(honest, core, instance):
    used = sorted({c for own in instance.precoloring for c in ranges.expand(own)})
    renamed = [
        ranges.of(used.index(c) + 1 for c in ranges.expand(own)) for own in instance.precoloring
    ]
    honest(core, replace(instance, precoloring=tuple(renamed)))


COMPUTED_WRONGLY = {
    "too high on one case": bound_off_by(1),
    "too low on one case": bound_off_by(-1),
    "a stray vector in δ on one case": (
        "delta",
        lambda honest, core, w: (
            honest(core, w) | ({vectors.plus(w, w)} if is_rare(core, w) else set())
        ),
    ),
    "a vector of W_max is lost": ("__init__", without_a_vector),
    "C0 is forgotten": ("__init__", with_every_vector),
    "a0 counts the colors in use": ("__init__", with_a0_from_the_count),
    "an extension that recolors, on one case": (
        "extension",
        lambda honest, core, w: (
            honest(core, w)[1:] + honest(core, w)[:1] if is_rare(core, w) else honest(core, w)
        ),
    ),
}


@pytest.mark.parametrize("name", COMPUTED_WRONGLY)
def test_verify_catches_an_error_in_the_core(name, monkeypatch):
    method, faulty = COMPUTED_WRONGLY[name]
    honest = getattr(NonRecoloring, method)
    monkeypatch.setattr(NonRecoloring, method, lambda core, given: faulty(honest, core, given))
    report = vecolor.verify("nonrecoloring", max_vertices=3, colors=2, z3_every=10**9, jobs=1)
    assert report.status == "refuted"


@pytest.mark.parametrize(
    "search, ran", [(None, ["direct", "lemmas"]), ("direct", ["direct"]), ("lemmas", ["lemmas"])]
)
def test_a_report_says_which_search_ran_and_what_it_took_for_granted(search, ran):
    report = vecolor.hunt("nonrecoloring-equality", max_vertices=3, colors=2, search=search, jobs=1)
    assert (report.status, list(report.searches)) == ("none-found", ran)
    assert {way["graphs"] for way in report.searches.values()} == {7}
    assert ("never too low" in str(report)) == ("lemmas" in ran)


def test_the_direct_search_alone_refutes_a_false_formula():
    report = vecolor.hunt("nonrecoloring-no-reuse", search="direct", jobs=1)
    assert (
        report.values["true"]
        == brute.fewest_colors(report.counterexample)
        < report.values["formula"]
    )
