import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import networkx as nx
import psutil
import pytest
from pysat.formula import CNF
from pysat.solvers import Glucose4

from helpers import COMMAND, gone, hard_graph, run, start, wait_for, write, write_graph

PATH = {
    "vertices": ["a", "b", "c"],
    "edges": [["a", "b"], ["b", "c"]],
    "demands": {"a": 2, "b": 1, "c": 1},
    "lists": {"a": [1, 2], "b": [2, 3], "c": [1, 3]},
    "precoloring": {"a": [1]},
}


def ask(*arguments, status=0, stdin=None):
    code, output, error = run(*arguments, "--json", stdin=stdin)
    assert code == status, error
    return json.loads(output)


def test_the_keys_of_each_command():
    write("p.json", PATH)
    assert ask("color", "p.json")["coloring"] == {"a": [[1, 2]], "b": [[3, 3]], "c": [[1, 1]]}
    assert ask("extend", "p.json").items() >= {"value": 3, "lower": 3, "upper": 3}.items()
    assert ask("weights", "p.json")["vectors"] == [[1, 1, 2], [1, 2, 1], [2, 0, 2], [2, 1, 1]]
    assert (
        ask("colorings", "p.json")["count"] == ask("colorings", "p.json", "--count")["count"] == 1
    )
    answer = ask("oncall", "-", "--colors", 1, "--all", stdin=b"a b\n")
    assert (answer["value"], answer["solutions"]) == (1, [[0, 1], [1, 0]])
    assert sorted(answer["served"].values()) == [0, 1]
    assert ask("color", "-", "--colors", 1, stdin=b"a b\n")["status"] == "uncolorable"
    assert ask("prove", "weights")["status"] == "proved"
    assert "round-up" in ask("hunt", "--list")["claims"]
    assert run("encode", "p.json", "--format", "smt")[1].endswith("(check-sat)\n")


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["chromatic", "p.json"], "use `extend`"),
        (["color", "e.csv"], "--colors K"),
        (["color", "absent.json"], "absent.json: cannot be read"),
        (["color", "."], "cannot be read"),
        (["color", "p.json", "--output", "p.json"], "would overwrite"),
        (["color", "p.json", "--certificate", "nowhere/c.json"], "does not exist"),
        (["color", "p.json", "--plot", "p.gif"], ".svg or .png"),
        (["color", "p.json", "--time-limit", "soon"], "not a number of seconds"),
        (["check", "p.json", "absent.json"], "absent.json: cannot be read"),
        (["encode", "e.csv", "--colors", 10**9], "--limit"),
        (["verify", "fermat"], "the theorems are"),
        (["verify", "--random", 1, "--graphs", "-"], "choose one scope"),
        (["verify", "--shard", "3/2"], "I/N"),
        (["hunt"], "name a claim"),
        (["merge", "absent.db"], "no such journal"),
    ],
)
def test_bad_input_exits_with_2(arguments, message):
    write("p.json", PATH), write("e.csv", "a,b\n")
    status, output, error = run(*arguments)
    assert (status, output, message in error) == (2, "", True)
    assert json.loads(Path("p.json").read_text()) == PATH


def test_a_certificate_is_about_the_instance_and_not_its_format():
    write("c5.col", "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n")
    run("chromatic", "c5.col", "--certificate", "c.json")
    write_graph("same.json", nx.cycle_graph([3, 2, 1, 5, 4]))
    assert ask("check", "same.json", "c.json")["claim"] == "the fewest colors: 3"
    write_graph("path.json", nx.path_graph([1, 2, 3, 4, 5]))
    assert ask("check", "path.json", "c.json", status=1)["status"] == "rejected"
    assert "JSON" in ask("check", "c5.col", write("cut.json", '{"format":'), status=1)["reason"]


def test_exported_drat_refutes_the_exported_cnf():
    write_graph("g.json", nx.mycielski_graph(4))
    run("chromatic", "g.json", "--engine", "sat", "--certificate", "c.json")
    assert run("check", "g.json", "c.json", "--export", "out")[0] == 0
    lemmas = [
        list(map(int, line.split()[:-1])) for line in Path("out.drat").read_text().splitlines()
    ]
    with Glucose4(bootstrap_with=CNF("out.cnf")) as solver:
        assert not any(solver.solve([-x for x in lemma]) for lemma in lemmas)
    assert lemmas[-1] == []
    clauses = [None, *CNF("out.cnf").clauses]
    for line in Path("out.lrat").read_text().splitlines():
        number, *rest = map(int, line.split())
        lemma, hints = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        with Glucose4(bootstrap_with=[clauses[hint] for hint in hints]) as solver:
            assert (number, solver.solve([-x for x in lemma])) == (len(clauses), False)
        clauses.append(lemma)


def test_a_plan_feeds_extend():
    write("e.csv", "a,b\nb,c\n")
    run("chromatic", "e.csv", "--output", "plan.csv")
    write("more.csv", "vertex,demand\na,2\nb,2\n")
    for flag in ("--precoloring", "--table"):
        assert ask("extend", "e.csv", "--table", "more.csv", flag, "plan.csv")["value"] == 4


def test_labels_cannot_steer_a_terminal_or_a_solver():
    label = "\x1b[2J\n(assert false)"
    write("g.json", {"edges": [[label, "b"]]})
    for command in ("color", "weights", "colorings", "encode"):
        assert "\x1b" not in run(command, "g.json", "--colors", 2)[1]
    assert "\n(assert false)" not in run("encode", "g.json", "--colors", 2, "--format", "smt")[1]


def test_a_closed_pipe_ends_quietly():
    process = start("colorings", write_graph("g.json", nx.path_graph(40)), "--colors", 5)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_solve_leaves_no_process(stop):
    write_graph("g.json", hard_graph())
    process = start("chromatic", "g.json", "--json", "--certificate", "c.json", "--jobs", 2)
    children = wait_for(lambda: len(process.children()) == 2 and process.children())
    wait_for(lambda: all(sum(child.cpu_times()[:2]) > 0.1 for child in children))
    process.send_signal(stop)
    output, _ = process.communicate()
    wait_for(lambda: all(map(gone, children)))
    if stop == signal.SIGINT:
        assert (process.returncode, json.loads(output)["upper"]) == (130, 8)
        assert ask("check", "g.json", "c.json")["status"] == "accepted"


@pytest.mark.parametrize(
    "arguments, shown",
    [
        (["chromatic", "g.json"], b"upper bound 8"),
        (["verify", "--max-vertices", "5"], b"time left"),
    ],
)
def test_a_terminal_shows_live_progress(arguments, shown):
    write_graph("g.json", hard_graph())
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [*COMMAND, *arguments],
        stderr=theirs,
        stdout=subprocess.DEVNULL,
        env=os.environ | {"TERM": "xterm"},
    )
    os.close(theirs)
    screen = b""
    with suppress(OSError):
        while shown not in screen and len(screen) < 100_000:
            screen += os.read(ours, 4096)
    process.kill()
    process.wait()
    assert shown in screen


def test_help_and_a_small_answer_load_nothing_heavy():
    """Petersen's graph needs a proof beyond a clique."""
    write("e.csv", "".join(f"v{u},v{v}\n" for u, v in nx.petersen_graph().edges))
    code = """
import sys, contextlib
from vecolor.cli.main import main
with contextlib.suppress(SystemExit):
    main(["--help"])
main(["chromatic", "e.csv"])
libraries = "python_calamine numpy networkx z3 highspy pysat rich subprocess pathlib"
print(sorted(set(libraries.split()) & set(sys.modules)))
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).stdout.endswith(
        b"[]\n"
    )


def test_a_solve_whose_worker_dies_is_unknown_and_says_so():
    process = start("chromatic", write_graph("g.json", hard_graph()), "--jobs", 1)
    wait_for(process.children)[0].kill()
    assert (b"a worker process died" in process.communicate()[0], process.returncode) == (True, 3)


def test_warmup_and_its_cache_folder_are_still_accepted(monkeypatch):
    monkeypatch.setenv("VECOLOR_CACHE", "cache")
    assert (run("warmup")[0], Path("cache").exists()) == (0, False)


def test_a_time_limit_counts_a_read_that_never_ends():
    pipes = dict.fromkeys(("stdin", "stdout"), subprocess.PIPE)
    process = psutil.Popen([*COMMAND, "chromatic", "-", "--time-limit", "1", "--json"], **pipes)
    (child,) = wait_for(process.children)
    answer = json.loads(process.stdout.read())
    assert (process.wait(), answer["status"], answer["lower"]) == (3, "unknown", 0)
    wait_for(lambda: gone(child))


@pytest.mark.parametrize("stop", [None, signal.SIGINT, signal.SIGKILL])
def test_a_supervised_solve_answers_and_stops_as_any_other(stop):
    graph = hard_graph() if stop else nx.mycielski_graph(4)
    nx.write_edgelist(graph, "g.txt.gz")
    process = start("chromatic", "g.txt.gz", "--time-limit", 600, "--json", "--jobs", 1)
    if stop:
        family = wait_for(lambda: len(found := process.children(True)) == 2 and found)
        wait_for(lambda: sum(family[1].cpu_times()[:2]) > 0.1)
        process.send_signal(stop)
        wait_for(lambda: all(map(gone, family)))
    output = process.communicate()[0]
    if stop != signal.SIGKILL:
        assert (process.returncode, json.loads(output)["upper"]) == ((130, 8) if stop else (0, 4))
