"""What users stored with a release, and the names that they wrote, still work."""

import json
import pickle
import subprocess
import sys

import networkx as nx
import pytest

import vecolor
from helpers import SAMPLES

PICKLES = SAMPLES / "v1" / "pickles"
DICTS = json.loads((PICKLES / "to_dict.json").read_text())


def stored(name):
    return pickle.loads((PICKLES / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("name", DICTS)
def test_a_stored_result_opens_whole(name):
    result = stored(name)
    assert json.loads(json.dumps(result.to_dict())).items() >= DICTS[name].items()
    assert result.status in str(result)
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("name", ["chromatic", "uncolorable", "oncall", "extend"])
def test_a_stored_answer_can_still_be_checked_and_shown(name):
    answer = stored(name)
    assert type(answer) is vecolor.Answer
    assert vecolor.check(answer.instance, answer.certificate).claim == answer.claim
    assert answer.status in answer._repr_html_()
    assert answer.plot()


def test_the_other_stored_objects():
    assert stored("verdict") == vecolor.Verdict("accepted", "the fewest colors: 5", None)
    assert stored("interrupted").answer.coloring == stored("chromatic").coloring
    assert nx.is_isomorphic(stored("sample").graph, nx.cycle_graph(5))
    assert (stored("sample").chi, stored("sample").alpha) == (3, 2)


def test_a_pickle_opens_before_vecolor_is_imported():
    script = "import pickle, sys; print(pickle.load(open(sys.argv[1], 'rb')).status)"
    command = [sys.executable, "-c", script, PICKLES / "hunt_refuted.pickle"]
    assert subprocess.check_output(command) == b"refuted\n"


def test_a_function_is_found_in_its_earlier_module():
    from vecolor.certificates import check
    from vecolor.questions import color

    assert (check, color) == (vecolor.check, vecolor.color)
