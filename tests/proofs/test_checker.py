"""One named bad certificate for each reason to reject, and mutations held against brute force."""

import ast
import json
import re
import shutil
import subprocess
import sys
import traceback
from copy import deepcopy
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute
import choice_mutants
import paint_mutants
import vecolor
from helpers import ROOT, ROUND_UP_FAILS, SAMPLES, cycle, instances, solve, write
from vecolor.arguments.instance import as_instance
from vecolor.core import ranges
from vecolor.core.document import to_document
from vecolor.encodings.all_lists import SatChoice
from vecolor.proofs import checker
from vecolor.runs import shrinking
from vecolor.runs.hunting import evidence
from vecolor.runs.invariants.sample import Sample
from vecolor.runs.verifying import sampling
from vecolor.solver.board import Board, finish
from vecolor.solver.cones import towers
from vecolor.solver.lp import pool
from vecolor.solver.lp.pool_search import PoolSearch
from vecolor.solver.problem import Problem
from vecolor.solver.scheduling.settings import Settings

pytestmark = pytest.mark.usefixtures("shared_helpers")
PENTAGON = cycle(5, demands=(2,) * 5)
GOOD = {
    "weighting": (PENTAGON, "chromatic", "lp"),
    "branch": (as_instance(ROUND_UP_FAILS), "chromatic", "lp"),
    "clauses": (as_instance(nx.mycielski_graph(4)), "chromatic", "sat"),
    "oncall": (replace(PENTAGON, colors=4), "oncall", "lp"),
    "color": (cycle(5, colors=2), "color", "sat"),
    "extend": (as_instance(nx.path_graph(4), precoloring={0: [1], 3: [1]}), "extend", "lp"),
    "lists": (as_instance(nx.path_graph(2), lists={0: [1], 1: [1]}), "chromatic", "lp"),
}
CHOICES = {
    "turns": lambda graph: vecolor.choosable(graph, 3),
    "bad lists": lambda graph: vecolor.choosable(graph, 2, jobs=1),
    "choice-number": lambda graph: vecolor.choice_number(graph, jobs=1),
}


def solved(instance, question, engine):
    outcome = solve(instance, question, Settings.alone(engine, shortcuts=False))
    return json.loads(json.dumps(outcome.certificate))


def by_columns(instance, colors):
    problem = Problem.of(instance, "colors")
    found = finish(pool.find(problem, colors, [1] * instance.order))
    cases = finish(PoolSearch(found.sets, problem.demands, colors, print).refute())
    certificate = solved(instance, "chromatic", "lp")
    certificate["parts"] = [
        {"vertices": list(instance.names), "rejected": 1, "proof": found.proof(cases)}
    ]
    return certificate


def by_cones(instance):
    finish(towers.towers(Board(Problem.of(instance, "colors"), (bounds := []).append), 0))
    (part,) = bounds[-1].parts
    claimed = {"vertices": list(map(str, part.vertices)), "rejected": 1, "proof": part.proof}
    return solved(instance, "chromatic", "lp") | {"parts": [claimed]}


@cache
def good(name):
    if name == "cones":
        return to_document(cycle(5)), by_cones(cycle(5))
    if name == "columns":
        return to_document(GOOD["branch"][0]), by_columns(GOOD["branch"][0], 3)
    if name in CHOICES:
        return to_document(cycle(5)), deepcopy(CHOICES[name](cycle(5)).certificate.document)
    if name in ("square", "monomial", "equations", "images", "folds"):
        return choice_mutants.originals()[name]
    if name in ("replies", "marks", "forced"):
        return paint_mutants.originals()[name]
    if name == "orientation":
        return to_document(cycle(4)), deepcopy(vecolor.choosable(cycle(4), 2).certificate.document)
    if name in GOOD:
        return to_document(GOOD[name][0]), solved(*GOOD[name])
    sample = Sample.plain(5, PENTAGON.edges)
    return to_document(sample), evidence.confirmed(sample, [name])[0][name]


P = "parts/0/proof/"
LAST = "turns/0/states/-1/"
LOST = "lister/positions/-1/"
BAD = {
    "another format": ("weighting", {"format": "x"}, "unknown format"),
    "a later version": ("weighting", {"version": 2}, "unknown format"),
    "another question": ("weighting", {"question": "x"}, "unknown question"),
    "a float": ("weighting", {"lower": 5.0}, "not a whole number"),
    "a negative weight": ("weighting", {P + "weights/0": -1}, "not a whole number"),
    "a backward range": ("weighting", {"coloring/0": [[2, 1]]}, "backwards"),
    "a stray vertex": ("weighting", {"coloring/x": []}, "other vertices"),
    "a color past the palette": ("weighting", {"upper": 4}, "off its list"),
    "too many colors": ("weighting", {"coloring/0": [[1, 5]]}, "too many"),
    "too few colors": ("weighting", {"coloring/0": []}, "calls are left"),
    "a shared color": ("weighting", {f"coloring/{v}": [[1, 2]] for v in "01"}, "shares a color"),
    "no coloring": ("weighting", {"coloring": None}, "needs a coloring"),
    "no lower proof": ("weighting", {"parts": []}, "lower bound is unproved"),
    "a false status": ("weighting", {"lower": 4}, "status is wrong"),
    "a weak weighting": ("weighting", {P + "weights": [1, 0, 0, 0, 0]}, "proves too little"),
    "a short weighting": ("weighting", {P + "weights": [1]}, "wrong length"),
    "an empty tree": ("weighting", {P + "trees/0": {}}, "proves too little"),
    "a false clique": ("weighting", {P + "trees/0": {"cliques": [[1, 0, 2]]}}, "not a clique"),
    "a repeated branch": ("weighting", {P + "trees/0": {"branch": [[0, {}]] * 2}}, "not free"),
    "another rule": ("weighting", {P + "rule": "trust me"}, "unknown rule"),
    "a part of strangers": ("weighting", {"parts/0/vertices/0": "x"}, "another instance"),
    "a vertex twice": ("weighting", {"parts/0/vertices/0": "1"}, "share a vertex"),
    "a branch past its group": ("branch", {P + "most": 9, P + "set": []}, "more colors than"),
    "a branch with one side": ("branch", {P + "more": None}, "malformed"),
    "columns of unequal lists": (
        "columns",
        {"instance/lists": {"0": [[2, 4]]}, "upper": None, "coloring": None},
        "need equal lists",
    ),
    "cones for an idle vertex": (
        "cones",
        {"instance/demands/0": 0, "upper": None, "coloring": None},
        "every vertex to have a color",
    ),
    "a cone too few": ("cones", {P + "cones": []}, "more colors than cones"),
    "a cone past its part": ("cones", {P + "cones/1/order": 6}, "order is out of range"),
    "a short layer": ("cones", {P + "cones/1/layers/0": [2]}, "layer has the wrong length"),
    "a layer that is not joined": (
        "cones",
        {P + "cones/1/layers/0": [4, 4]},
        "layers lack an edge",
    ),
    "an apex that is not joined": ("cones", {P + "cones/1/apex": 0}, "apex lacks an edge"),
    "a tower short of its part": (
        "cones",
        {
            "instance/edges": [["0", "1"], ["1", "2"], ["0", "2"]],
            "parts/0/vertices": list("0123"),
            P + "cones/1": {"order": 3, "apex": 2, "layers": []},
            "upper": None,
            "coloring": None,
        },
        "leaves out vertices",
    ),
    "a column left off": ("columns", {P + "sets": []}, "inside no listed set"),
    "a case without its prices": ("columns", {P + "cases/more/prices": []}, "one price"),
    "a case with a loose bound": ("columns", {P + "cases/most": 3}, "prices prove too little"),
    "no empty clause": ("clauses", {P + "lemmas": []}, "empty clause"),
    "no hints": ("clauses", {P + "lemmas": [[[], []]]}, "no conflict"),
    "a hint too wide": ("color", {P + "clique": 0, P + "lemmas": [[[], [0]]]}, "not a unit"),
    "a zero literal": ("clauses", {P + "lemmas/0/0": [0]}, "bad literal"),
    "a false fixed clique": ("clauses", {P + "clique": 3}, "not a clique"),
    "a false symmetry": ("color", {"instance/lists": {"0": [1]}}, "no symmetry"),
    "a vast formula": ("clauses", {"lower": 10**9}, "too large"),
    "a miscount": ("oncall", {"upper": 1}, "wrong number of calls"),
    "a false solution": ("oncall", {"solutions": [dict.fromkeys("01234", ())]}, "wrong number"),
    "another palette": ("oncall", {"instance/colors": 5}, "another palette"),
    "no palette": ("oncall", {"instance/colors": None, "colors": None}, "has no list"),
    "a false verdict": ("color", {"status": "colorable"}, "does not follow"),
    "a recoloring": ("extend", {"instance/precoloring/0": [2]}, "lost a precolored"),
    "a dropped precoloring": ("extend", {"question": "chromatic"}, "has a precoloring"),
    "no refutation": ("lists", {"parts": []}, "refutation is missing"),
    "a palette that could grow": ("lists", {"instance/lists": {"0": [1]}}, "new colors"),
    "a false fraction": ("chi_f", {"denominator": 3}, "falls short"),
    "a fraction of strangers": ("chi_f", {"vertices": ["0"]}, "are others"),
    "no clique": ("omega", {"set": [0, 2]}, "wrong set"),
    "a small independent set": ("alpha", {"set": [0], "value": 1}, "bound falls short"),
    "a self-loop": ("weighting", {"instance/edges/0": ["0", "0"]}, "self-loop"),
    "a misspelled key": ("weighting", {"instance/demand": {}}, "unknown key"),
    "an unknown vertex": ("weighting", {"instance/demands/x": 1}, "unknown vertex"),
    "a later instance": ("weighting", {"instance/version": 2}, "unknown version"),
    "named colors": ("weighting", {"instance/color_names": ["Mon"]}, "no order"),
    "a version that is no number": ("weighting", {"version": True}, "not a whole number"),
    "a key of its own": ("weighting", {"claim": "it is 3"}, "unknown key"),
    "a palette of its own": ("weighting", {"colors": 3}, "its own palette"),
    "a tree and trees": ("weighting", {P + "tree": {}}, "unknown key"),
    "too few trees": ("weighting", {P + "trees": []}, "has no tree"),
    "a tree with a slip": ("weighting", {P + "trees/0": {"clique": []}}, "unknown key"),
    "a tree that is an array": ("weighting", {P + "trees/0": []}, "not an object"),
    "names in one text": ("weighting", {"parts/0/vertices": "01234"}, "not an array"),
    "a part that rejects none": ("weighting", {"parts/0/rejected": 0}, "rejects no call"),
    "a negative hint": ("clauses", {P + "lemmas/0/1/0": -1}, "out of range"),
    "a hint ahead": ("clauses", {P + "lemmas/0/1/0": 10**6}, "out of range"),
    "true as a vertex": ("branch", {P + "set": [True]}, "out of range"),
    "a negative vertex in a clique": (
        "weighting",
        {P + "trees/0": {"cliques": [[1, 0, -1]]}},
        "out of range",
    ),
    "a negative group": ("branch", {P + "group": -1}, "out of range"),
    "a negative member": ("omega", {"set": [0, -1]}, "out of range"),
    "a label of no kind": ("weighting", {"instance/edges/0/0": None}, "neither text"),
    "lists in the instance": ("turns", {"instance/lists": {"0": [1]}}, "lists of its own"),
    "an edge fewer": ("turns", {"instance/edges/0": ["1", "2"]}, "another graph"),
    "lower demands": ("turns", {"instance/demands/0": 0}, "other demands"),
    "a size for a stranger": ("turns", {"list_sizes/x": 3}, "vertices are others"),
    "shorter lists": ("turns", {"list_sizes": dict.fromkeys("01234", 2)}, "too short for its turn"),
    "a turn twice": ("turns", {"turns": list("001234")}, "second turn"),
    "a turn left out": ("turns", {"turns": list("0123")}, "has no turn"),
    "a verdict with no proof": ("turns", {"turns": None}, "does not follow"),
    "a set left out": ("square", {LAST + "after": []}, "is not covered"),
    "a state that rests on itself": ("square", {LAST + "after": [10**6]}, "out of range"),
    "an empty list": ("square", {LAST + "sizes": [0] * 4}, "from an empty list"),
    "a short state": ("square", {LAST + "sizes": [2]}, "wrong length"),
    "a turn for less": ("square", {LAST + "demands": [[1, 1, 1, 0]]}, "serves too little"),
    "a turn with a choice": ("square", {LAST + "demands": [[1] * 4] * 2}, "one vector"),
    "no state": ("square", {"turns/0/states": []}, "has no state"),
    "a factor left out": ("monomial", {"turns/0/factors": [[0, 1]]}, "not the edges"),
    "a monomial with no factors": (
        "square",
        {"turns/0/states": [choice_mutants.by_monomial([2] * 4, [1] * 4, [1] * 4)]},
        "has no factors",
    ),
    "a monomial for more": (
        "monomial",
        {LAST + "sizes": [3] * 4, LAST + "demands": [[2] * 4]},
        "no demand above 1",
    ),
    "a monomial of low degree": ("monomial", {LAST + "monomial/0": 0}, "wrong degree"),
    "an exponent with no room": ("monomial", {LAST + "monomial": [2, 0, 1, 1]}, "its exponent"),
    "a term that is not there": (
        "monomial",
        {LAST + "sizes": [3] * 4, LAST + "monomial": [2, 2, 0, 0]},
        "a coefficient is 0",
    ),
    "an equation with room": ("equations", {LAST + "sizes/0": 3}, "a color to spare"),
    "no equation": ("equations", {"turns/0/equations": []}, "has no equations"),
    "a set that meets, left out": ("equations", {LAST + "after": [0]}, "is not covered"),
    "longer lists that meet": ("equations", {"turns/0/states/1/sizes/2": 0}, "is not covered"),
    "a turn on equations": (
        "equations",
        {"turns/0/states/2": choice_mutants.by_turns([2] * 5, [1] * 5, [{"state": 1}])},
        "a turn rests on equations",
    ),
    "all sets on equations": (
        "equations",
        {"turns/0/states/2": choice_mutants.handing_out([2] * 5, [[1] * 5], 0, [1])},
        "a state rests on equations",
    ),
    "an image on equations": (
        "equations",
        {
            "turns/0/states/0": choice_mutants.meeting([1, 0, 0, 0, 0], [1] * 5, 0, []),
            "turns/0/states/1": choice_mutants.image(0, [0, 1, 2, 3, 4]),
        },
        "an image rests on equations",
    ),
    "an image of itself": ("images", {"turns/0/states/1/image": 1}, "out of range"),
    "a map that folds": ("images", {"turns/0/states/1/under": [1, 0, 1, 0]}, "no permutation"),
    "a map that moves an edge": ("images", {"turns/0/states/1/under": [1, 0, 2, 3]}, "an edge"),
    "a side too wide": ("orientation", {"turns/0/side": [0, 1]}, "within a side"),
    "an arc left out": ("orientation", {"turns/0/out/0": []}, "has no direction"),
    "an arc too many": ("orientation", {"turns/0/out/0": [1, 3]}, "too short for its turn"),
    "a short orientation": ("orientation", {"turns/0/out": [[1]]}, "wrong length"),
    "a bad list that is short": ("bad lists", {"lists/0": [1]}, "has the wrong size"),
    "bad lists with no proof": ("bad lists", {"parts": []}, "refutation is missing"),
    "rejected calls with no proof": ("oncall", {"parts": []}, "lower bound is unproved"),
    "a value with a precoloring": ("omega", {"instance/precoloring": {"0": [1]}}, "a precoloring"),
    "a fraction with weak weights": ("chi_f", {"weights": [0] * 5}, "proves too little"),
    "a vertex twice in a part": ("square", {"turns/0/vertices": list("0012")}, "second turn"),
    "a fold that comes back": ("folds", {"turns/0/folds/0/5": "1"}, "a vertex twice"),
    "a fold from a stranger": ("folds", {"turns/0/folds/0/0": "x"}, "demand is not 1"),
    "a fold with a long list": ("folds", {LAST + "sizes/0": 3}, "more than 2 colors"),
    "a fold that is no path": ("folds", {"turns/0/folds/0/0": "4"}, "not a bare path"),
    "a reply left out": ("replies", {LAST + "replies": [0]}, "has no reply"),
    "a color handed out in a game": (
        "square",
        {"question": "paintable", "status": "paintable", "lister": None},
        "'hand_out' is an unknown key",
    ),
    "equations in a game": ("replies", {"turns/0/equations": []}, "'equations' is an unknown key"),
    "folds in a game": ("replies", {"turns/0/folds": []}, "'folds' is an unknown key"),
    "a winner with no proof": ("replies", {"turns": None}, "does not follow"),
    "no position": ("marks", {"lister/positions": []}, "has no position"),
    "a mark that is answered": ("marks", {LOST + "after": []}, "has an answer"),
    "a mark on a served vertex": ("marks", {LOST + "demands": [0] * 7}, "has no demand"),
    "a position that rests on itself": ("marks", {LOST + "after": [10**6]}, "out of range"),
    "a vertex twice for Lister": ("marks", {"lister/vertices/0": "1"}, "a vertex twice"),
    "lists beside positions": ("marks", {"lists": {}}, "both lists and positions"),
    "a token more than was lost": ("marks", {"list_sizes/0": 3}, "not the question's"),
    "a vertex that is not forced": ("forced", {"list_sizes/4": 2}, "a token to spare"),
    "a choice number too high": ("choice-number", {"lower": 4, "upper": None}, "wrong size"),
    "a choice number too low": ("choice-number", {"lower": 2, "upper": 2}, "too short"),
}


def rejection(name):
    source, changes, _ = BAD[name]
    instance, certificate = deepcopy(good(source))
    assert checker.Checker(instance).check(certificate)
    for path, value in changes.items():
        *steps, last = path.split("/")
        node = {"instance": instance, **certificate} if steps else certificate
        for step in steps:
            node = node[int(step) if isinstance(node, list) else step]
        node[int(last) if isinstance(node, list) else last] = value
    return rejection_by(lambda: checker.Checker(instance).check(certificate))


def rejection_by(check):
    with pytest.raises(checker.Rejected) as caught:
        check()
    return caught.value


LIMITS = {
    "too many connected sets": ("square", "MAX_SETS"),
    "too many solutions": ("equations", "MAX_SETS"),
    "too many terms": ("monomial", "MAX_TERMS"),
}


def past_the_limit(reason):
    source, limit = LIMITS[reason]
    instance, certificate = good(source)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checker, limit, 1)
        return rejection_by(lambda: checker.Checker(instance).check(certificate))


@pytest.mark.parametrize("name", BAD)
def test_a_bad_certificate_is_rejected_for_its_reason(name):
    assert BAD[name][2] in str(rejection(name))


@pytest.mark.parametrize("reason", LIMITS)
def test_a_proof_past_a_limit_is_refused(reason):
    assert reason in str(past_the_limit(reason))


def test_a_part_that_changes_in_place_is_checked_again():
    instance, certificate = deepcopy(good("oncall"))
    certificate |= {"upper": None, "coloring": None, "status": "unknown"}
    judge = checker.Checker(instance)
    assert "at least 2" in judge.check(certificate)
    certificate["lower"] = certificate["parts"][0]["rejected"] = 3
    with pytest.raises(checker.Rejected, match="too little"):
        judge.check(certificate)


def test_every_place_that_rejects_has_a_bad_certificate():
    """By line, as two places may give one message. `require` itself is no place."""
    errors = [*map(rejection, BAD), *map(past_the_limit, LIMITS)]
    errors += [rejection_by(partial(checker.load, text)) for text in (b"{", b'{"a": 1, "a": 2}')]
    frames = [traceback.extract_tb(error.__traceback__) for error in errors]
    reached = {[frame for frame in each if frame.name != "require"][-1].lineno for each in frames}
    nodes = ast.walk(ast.parse(Path(checker.__file__).read_text()))
    places = {
        node.lineno: ast.unparse(node.args[-1])
        for node in nodes
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("require", "Rejected")
    }
    missed = {line: reason for line, reason in places.items() if line not in reached}
    assert len(places) > 70
    assert [reason[:6] for reason in missed.values()] == ["reason", "'usage"], missed


def _places(node):
    for key in range(len(node)) if isinstance(node, list) else node:
        yield node, key
        if isinstance(node[key], list | dict):
            yield from _places(node[key])


def _mutate(certificate, data):
    for _ in range(data.draw(st.integers(0, 2))):
        node, key = data.draw(st.sampled_from(list(_places(certificate))))
        if type(node[key]) is int and data.draw(st.integers(0, 4)):
            node[key] += data.draw(st.sampled_from([-1, 1, 2]))
        elif data.draw(st.booleans()):
            del node[key]
        else:
            node[key] = data.draw(st.sampled_from([None, 0, True, -1, 1.5, "0", (), (0, 1)]))


def _assert_true_if_accepted(instance, certificate):
    try:
        checker.Checker(to_document(instance)).check(certificate)
    except checker.Rejected:
        return
    if certificate["question"] in ("color", "oncall"):
        true = brute.rejected(replace(instance, colors=certificate["colors"]))
    else:
        true = brute.fewest_colors(instance)
        if true is None or certificate["status"] == "uncolorable":
            assert true is None
            assert certificate["status"] == "uncolorable" or certificate["upper"] is None
            return
    assert certificate["lower"] <= true
    assert certificate["upper"] is None or true <= certificate["upper"]


@settings(max_examples=300)
@given(instances(most=4, lists="some", precolored=True), st.data())
def test_whatever_is_accepted_is_true(instance, data):
    question = data.draw(st.sampled_from(["color", "oncall", "extend"]))
    instance = instance if question == "extend" else replace(instance, colors=3)
    certificate = solved(instance, question, data.draw(st.sampled_from(["lp", "sat"])))
    if data.draw(st.booleans()):
        certificate |= {"upper": None, "coloring": None, "status": "unknown"}
        certificate["lower"] += (raised := data.draw(st.integers(0, 1)))
        for part in certificate["parts"] if question == "oncall" else ():
            part["rejected"] += raised
    _mutate(certificate, data)
    for other in [instance, *shrinking.smaller(instance)]:
        _assert_true_if_accepted(other, certificate)


def _assert_choice_is_true_if_accepted(instance, certificate):
    """The certificate is made to name the instance, so that only its proofs can fail."""
    document = to_document(instance)
    certificate = certificate | {key: document[key] for key in ("edges", "demands")}
    try:
        checker.Checker(document).check(certificate)
    except checker.Rejected:
        return

    def is_choosable(sizes):
        return SatChoice(instance).is_choosable(tuple(sizes), instance.demands)

    if certificate["question"] == "choice-number":
        lower, upper = certificate["lower"], certificate["upper"]
        assert upper is None or is_choosable([upper] * instance.order)
        assert not lower or not is_choosable([lower - 1] * instance.order)
    elif certificate["status"] != "unknown":
        sizes = map(certificate["list_sizes"].get, instance.names)
        assert is_choosable(sizes) == (certificate["status"] == "choosable")


def _shortened(certificate):
    """With one color less in one list, in the claim and in the states that had that size."""
    for name in certificate.get("list_sizes", ()):
        other = deepcopy(certificate)
        other["list_sizes"][name] -= 1
        for part in other["turns"] or ():
            if isinstance(part, dict) and "states" in part and name in part["vertices"]:
                part["states"][-1]["sizes"][part["vertices"].index(name)] -= 1
        yield other


@settings(max_examples=120)
@given(st.integers(0, 10**6), st.data())
def test_whatever_is_accepted_of_all_lists_is_true(seed, data):
    listed = sampling.with_list_sizes(Random(seed))
    instance = replace(listed, lists=(None,) * listed.order)
    if data.draw(st.integers(0, 3)):
        answer = vecolor.choosable(instance, list(map(ranges.size, listed.lists)), jobs=1)
    else:
        answer = vecolor.choice_number(instance, jobs=1)
    honest = json.loads(json.dumps(answer.certificate.document))
    missing = sorted(nx.non_edges(instance.graph))
    denser = [replace(instance, edges=(*instance.edges, edge)) for edge in missing]
    fewer = [other for other in shrinking.smaller(instance) if other.order == instance.order]
    for certificate in [honest, *_shortened(honest)]:
        _mutate(certificate, data)
        for other in [instance, *denser, *fewer]:
            _assert_choice_is_true_if_accepted(other, certificate)


def test_a_checker_that_takes_every_set_as_covered_is_caught(monkeypatch):
    certificate = good("square")[1]
    monkeypatch.setattr(checker.States, "covered_by", lambda *_: checker.EVERY_SET)
    with pytest.raises(AssertionError):
        for other in _shortened(certificate):
            _assert_choice_is_true_if_accepted(cycle(4), other)


@pytest.mark.parametrize("name", ["branch", "columns", "clauses"])
@settings(max_examples=150)
@given(st.data())
def test_no_mutation_proves_the_bound_on_a_graph_that_needs_fewer_colors(name, data):
    instance, certificate = GOOD.get(name, GOOD["branch"])[0], deepcopy(good(name)[1])
    certificate |= {"upper": None, "coloring": None, "status": "unknown"}
    _mutate(certificate, data)
    edge = data.draw(st.sampled_from(instance.edges))
    _assert_true_if_accepted(
        replace(instance, edges=tuple(set(instance.edges) - {edge})), certificate
    )


def _lone(*files):
    shutil.copy(ROOT / "proofs" / "checker.py", "checker.py")
    done = subprocess.run([sys.executable, "-I", "-S", "checker.py", *files], capture_output=True)
    assert b"Traceback" not in done.stderr
    return done.returncode, done.stdout.decode()


def test_the_checker_runs_alone():
    instance, certificate = good("branch")
    write("i.json", instance)
    text = json.dumps(certificate)
    assert _lone("i.json", write("c.json", text)) == (0, "accepted: the fewest colors: 4\n")
    for damaged, reason in [
        (text[:-9], "not complete JSON"),
        ("[" * 100_000, "not complete JSON"),
        ('{"lower": 9,' + text[1:], "comes twice"),
        ("[]", "malformed"),
    ]:
        status, output = _lone("i.json", write("c.json", damaged))
        assert (status, reason in output) == (1, True)
    assert _lone("c.json", "c.json")[0] == _lone("i.json", "absent.json")[0] == _lone()[0] == 2


def test_the_checker_has_no_assert():
    text = (ROOT / "proofs" / "checker.py").read_text()
    assert not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(text)))


def test_the_manual_names_each_function_that_says_why_it_is_sound():
    nodes = ast.walk(ast.parse((ROOT / "proofs" / "checker.py").read_text()))
    functions = [node for node in nodes if isinstance(node, ast.FunctionDef)]
    rules = {f.name for f in functions if "ound because" in (ast.get_docstring(f) or "")}
    named = set(re.findall(r"(\w+)\(\)`", (ROOT / "docs" / "certificates.md").read_text()))
    assert len(rules) > 12
    assert rules <= named <= {function.name for function in functions}


@given(st.sets(st.integers(0, 15)), st.sets(st.integers(0, 15)))
def test_ranges_behave_as_sets(first, second):
    left = checker.difference(checker.color_set([*first]), checker.color_set([*second]))
    assert (left, checker.size(left)) == (checker.color_set([*first - second]), len(first - second))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*/*.cert.json")), ids=lambda path: path.name)
def test_stored_certificates_are_still_accepted(path):
    instance = path.with_name(path.name.split(".")[0] + ".json")
    assert _lone(instance, path)[0] == 0
