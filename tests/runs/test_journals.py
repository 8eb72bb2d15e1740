"""A journal answers only for its own predicate, its own graphs, and records that are whole."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pytest

import vecolor
from helpers import ROOT, SAMPLES, heard, run, write
from vecolor.runs.execution import pools
from vecolor.runs.hunting import fingerprint


def below(limit, sample):
    return sample.n < limit


class Below:
    def __init__(self, limit):
        self.limit = limit

    def __call__(self, sample):
        return sample.n < self.limit


@dataclass(frozen=True, slots=True)
class Limit:
    value: int

    def holds(self, sample):
        return sample.n < self.value


def defined(source):
    def make(limit):
        names = {"__name__": "mine", "nx": nx, "cache": cache}
        exec(source.replace("LIMIT", str(limit)), names)
        return names["claim"]

    return make


def closing_over(wrap, unwrap):
    return lambda limit: partial(lambda held, sample: sample.n < unwrap(held), wrap(limit))


PREDICATES = {
    "nested code": defined("claim = lambda g: any(g.n < k for k in [9] if k > 9 - LIMIT + 2)"),
    "a helper": defined("def top(): return LIMIT\ndef claim(g): return g.n < top()"),
    "a cached helper": defined("@cache\ndef top(): return LIMIT\nclaim = lambda g: g.n < top()"),
    "a global list": defined("tops = [LIMIT]\nclaim = lambda g: all(g.n < tops[0] for _ in 'x')"),
    "a constant tuple": defined("claim = lambda g: g.n < max((1, LIMIT))"),
    "a keyword default": defined("def claim(g, *, top=LIMIT): return g.n < top"),
    "a class attribute": defined("class C: top = LIMIT\nclaim = lambda g: g.n < C.top"),
    "a graph": defined("H = nx.path_graph(LIMIT)\nclaim = lambda g: g.n < len(H.nodes)"),
    "partial": lambda limit: partial(below, limit),
    "an object": Below,
    "a method": lambda limit: Limit(limit).holds,
    "an array": closing_over(np.arange, len),
    "a set": closing_over(lambda limit: set("abcdefghi"[:limit]), len),
}


@pytest.mark.parametrize("kind", PREDICATES)
def test_a_journal_answers_for_its_own_predicate_only(kind, monkeypatch):
    hunt = partial(vecolor.hunt, max_vertices=3, journal="j", jobs=1)
    same = PREDICATES[kind](9)
    assert hunt(same).status == "none-found"
    with pytest.raises(vecolor.InputError, match="another scope"):
        hunt(PREDICATES[kind](2))
    monkeypatch.setattr(pools.InProcess, "submit", None)
    for again in (same, PREDICATES[kind](9)):
        report, said = heard(hunt, again)
        assert (report.status, said) == ("none-found", "")


def test_a_file_is_followed_into_its_helper_module(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", ".")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    write(
        "claim.py",
        "import mine\nSEEN = {'a', 'b'}\ndef claim(g): return g.n < mine.TOP + len(SEEN)",
    )
    statuses = []
    for top in (9, 9, 0):
        write("mine.py", f"TOP = {top}")
        statuses.append(run("hunt", "claim.py", "--max-vertices", 3, "--journal", "j")[0])
    assert statuses == [0, 0, 2]


def test_work_is_done_again_where_sameness_cannot_be_seen():
    claim = defined("claim = lambda g: g.n < int(open('top').read())")(0)
    for top, status in (("9", "none-found"), ("2", "refuted")):
        write("top", top)
        report, said = heard(vecolor.hunt, claim, max_vertices=3, journal="j", jobs=1)
        assert report.status == status
    assert "it uses open; all is done again" in said
    assert "cannot be looked into" in fingerprint.of(partial(below, (x for x in "a")))[1]


def test_shards_of_different_streams_do_not_merge():
    """Each stream's pentagon falls to the shard that reads the other stream."""
    paths, pentagon = [nx.path_graph(5)] * 199, [nx.cycle_graph(5)]
    for index, graphs in enumerate([paths + pentagon, pentagon + paths], 1):
        options = {"shard": f"{index}/2", "journal": f"{index}.db", "max_demand": 1, "jobs": 1}
        assert vecolor.hunt("chi <= omega", graphs=graphs, **options).status == "unknown"
    with pytest.raises(vecolor.InputError, match="their graphs differ"):
        vecolor.merge_journals(["1.db", "2.db"])


def change(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        assert db.execute(statement).rowcount


def test_a_changed_count_is_named_and_only_its_unit_is_redone():
    first = vecolor.hunt("n > 0", journal="j", jobs=1)
    change("j", "UPDATE units SET result = replace(result, ': 2', ': 3') WHERE number = 1")
    damaged = Path("j").read_bytes()
    merged, said = heard(vecolor.merge_journals, ["j"])
    assert (merged.status, "damage in unit 1." in said) == ("unknown", True)
    assert Path("j").read_bytes() == damaged
    assert heard(vecolor.hunt, "n > 0", journal="j", jobs=1)[0] == first
    assert Path("j.damaged").read_bytes() == damaged
    assert heard(vecolor.merge_journals, ["j"]) == (first, "")


def test_no_damage_changes_a_report_or_raises_another_error():
    hunt = partial(vecolor.hunt, "n > 0", max_vertices=6, max_demand=1, jobs=1)
    true, random, outcomes = hunt(journal="whole"), Random(1), set()
    whole = Path("whole").read_bytes()
    filled = [at for at, byte in enumerate(whole) if byte or at % 4096 < 16]
    for _ in range(150):
        data = bytearray(whole)
        if random.random() < 0.1:
            del data[random.randrange(200, len(data)) :]
        else:
            data[random.choice(filled)] ^= 1 << random.randrange(8)
        for go in (lambda: vecolor.merge_journals(["j"]), lambda: hunt(journal="j")):
            write("j", bytes(data))
            try:
                report = heard(go)[0]
            except vecolor.InputError:
                outcomes.add("refused")
            else:
                assert report.status == "unknown" or report.checked == true.checked
                assert report.status == "unknown" or report.tightest == true.tightest
                outcomes.add(report.status)
    assert outcomes == {"refused", "unknown", "none-found"}


def test_the_journal_with_one_byte_changed():
    shutil.copy(ROOT / "tests" / "faults" / "one_byte_changed.journal", "j")
    status, _, error = run("merge", "j")
    assert (status, "damage in unit 82. 93 unit(s) are whole" in error) == (3, True)
    status, output, _ = run("verify", "weights", "--max-vertices", 5, "--journal", "j", "--json")
    assert (status, json.loads(output)["theorems"]["weights"]["checked"]) == (0, 66464)


def test_a_stored_refutation_that_was_an_accident_is_done_again():
    shutil.copy(SAMPLES / "v1" / "accident.journal", "j")
    assert heard(vecolor.merge_journals, ["j"])[0].status == "unknown"
    report, said = heard(vecolor.verify, "oncall", random=8, journal="j", jobs=1)
    assert (report.status, "ended in a fault" in said) == ("holds", True)


def test_a_stored_predicate_journal_goes_on_with_a_warning(monkeypatch):
    shutil.copy(SAMPLES / "v1" / "predicate.journal", "j")
    claim = write("claim.py", "def claim(g):\n    return g.n < 9\n")
    monkeypatch.setattr(pools.InProcess, "submit", None)
    for _ in range(2):
        report, said = heard(vecolor.hunt, claim, max_vertices=3, journal="j", jobs=1)
        assert (report.status, "every change to the predicate" in said) == ("none-found", True)


def test_stored_shards_of_a_stream_merge_with_a_warning():
    paths = [SAMPLES / "v1" / f"stream_{index}.journal" for index in (1, 2)]
    report, said = heard(vecolor.merge_journals, paths)
    assert (report.status, "same graphs" in said) == ("none-found", True)


def test_a_stored_z3_hunt_says_that_only_lemmas_ran():
    shutil.copy(SAMPLES / "v1" / "equality.journal", "j")
    scope = {"max_vertices": 2, "colors": 2, "journal": "j", "jobs": 1}
    assert list(heard(vecolor.hunt, "nonrecoloring-equality", **scope)[0].searches) == ["lemmas"]


def test_a_stored_version_2_journal_opens(monkeypatch):
    shutil.copy(SAMPLES / "v2" / "verify.journal", "j")
    monkeypatch.setattr(pools.InProcess, "submit", None)
    report, said = heard(vecolor.verify, "weights", max_vertices=3, journal="j", jobs=1)
    assert (report.theorems["weights"]["covered"], report.status, said) == (4232, "holds", "")
