"""The comparison is right; its speed is not tested."""

import importlib.util
import json
import subprocess
import sys
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from helpers import ROOT, write, write_graph

PEERS = ["cadical", *(["cp-sat"] if importlib.util.find_spec("ortools") else [])]


def script(name, *arguments):
    command = [sys.executable, ROOT / "benchmarks" / name, *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("known, status", [(5, 0), (6, 1), (4, 1)])
def test_a_bound_that_contradicts_a_known_one_fails_the_run(known, status):
    Path("set").mkdir()
    write_graph("set/pentagon.json", nx.cycle_graph(5), demands=dict.fromkeys(range(5), 2))
    write("known.tsv", f"file\tlower\tupper\nset/pentagon.json\t{known}\t{known}\n")
    done = script("compare.py", "set", "--time-limit", "120", "--solvers", "vecolor", *PEERS)
    assert (done.returncode, done.stdout.count("5 in ")) == (status, 1 + len(PEERS))
    assert Path("results/set.png").exists()


def test_the_solvers_agree_on_generated_instances(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    generate = importlib.import_module("generate")
    assert max(degree for _, degree in generate.hexagonal(100, Random(0)).degree) == 6
    Path("set").mkdir()
    for family in generate.FAMILIES:
        for question, document in generate.instances(family, 12, 2, 0).items():
            write(f"set/{question}-{family}.json", json.dumps(document))
    done = script("compare.py", "set", "--time-limit", "120", "--solvers", "vecolor", *PEERS)
    assert (done.returncode, done.stderr) == (0, "")
    assert "vecolor  9 of 9" in done.stdout
