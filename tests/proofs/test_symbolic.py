from dataclasses import replace

import pytest
import z3

import vecolor
from vecolor.proofs.symbolic import arguments, discharges, facts
from vecolor.views import report_text


def test_every_step_is_proved_from_listed_assumptions():
    report = vecolor.prove()
    assert report.status == "proved"
    assert len(report.theorems) == 5
    assert "an independent set lies in a maximal one" in report.to_dict()["assumes"]
    assert set(report.assumes) == set(report.discharged_in_coq) == set(discharges.DISCHARGES)


def test_the_report_names_the_coq_theorems_of_its_own_assumptions():
    report = vecolor.prove("weights").to_dict()
    assert report["proved_in_coq"] == {"weights": "theorem_7"}
    assert list(report["discharged_in_coq"]) == report["assumes"]
    grows = "an independent set lies in a maximal one"
    assert report["discharged_in_coq"][grows]["theorems"] == ["independent_set_grows"]
    text = report_text.of_proofs(report)
    assert f"  {grows}\n    Coq: independent_set_grows\n" in text
    assert "Coq proves the whole statement: theorem_7" in text
    assert "Coq was not run here" in text
    assert "NOT" not in text


def test_an_assumption_with_no_coq_theorem_is_not_called_discharged(monkeypatch):
    honest = arguments.THEOREMS["weights"]
    monkeypatch.setitem(
        arguments.THEOREMS,
        "weights",
        lambda world: [replace(argument, outside=("planted",)) for argument in honest(world)],
    )
    report = vecolor.prove("weights").to_dict()
    assert set(report["assumes"]) - set(report["discharged_in_coq"]) == {"planted"}
    assert "  planted\n    Coq: NOT DISCHARGED" in report_text.of_proofs(report)


def _steps(monkeypatch, name, change):
    honest = arguments.THEOREMS[name]
    monkeypatch.setitem(arguments.THEOREMS, name, lambda world: list(map(change, honest(world))))
    report = vecolor.prove(name)
    assert report.status == "unknown"
    assert "NOT SHOWN" in report_text.of_proofs(report.to_dict())
    return report.theorems[0].steps


def test_contradictory_assumptions_prove_nothing(monkeypatch):
    steps = _steps(monkeypatch, "weights", lambda a: replace(a, hypotheses=[z3.BoolVal(False)]))
    assert {(s.proved, s.has_model, s.falsified_refuted) for s in steps} == {(True, False, False)}


def test_a_false_conclusion_is_not_proved(monkeypatch):
    def falsify(argument):
        return replace(argument, steps=[replace(s, claim=s.falsified) for s in argument.steps])

    assert not any(step.proved for step in _steps(monkeypatch, "decomposition", falsify))


def test_the_facts_are_needed(monkeypatch):
    assert not _steps(monkeypatch, "nonrecoloring", lambda a: replace(a, facts=[]))[0].proved


def test_a_false_fact_about_counting_is_noticed(monkeypatch):
    def too_strong(world, small, large):
        return facts.Fact("planted", world.at_most(small.size, large.size))

    monkeypatch.setattr(facts, "subset_size", too_strong)
    assert not vecolor.prove("weights").theorems[0].steps[0].has_model


def test_an_unknown_name():
    with pytest.raises(vecolor.InputError, match="nonrecoloring-equality"):
        vecolor.prove("fermat")
