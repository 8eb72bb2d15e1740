"""choosable and choice-number, as commands and as functions."""

import json
import pickle
import signal
from pathlib import Path

import networkx as nx
import pytest

import vecolor
from helpers import SAMPLES, run, start, wait_for, write, write_graph
from vecolor.cli.main import main

PRISM = nx.from_graph6_bytes(b"EUxo")
SIZES, DOUBLED = "3,3,2,2,2,2", "6,6,4,4,4,4"


@pytest.fixture
def ask(capsys):
    """Runs a command on the prism. Gives its exit status, and its JSON or else its complaint."""
    write_graph("prism.json", PRISM)

    def answer(command, *arguments, file="prism.json"):
        status = main([command, file, *map(str, arguments), "--json"])
        printed = capsys.readouterr()
        return status, printed.err if status == 2 else json.loads(printed.out)

    return answer


def test_a_certificate_names_its_sizes_and_is_for_its_graph_and_demands_alone(ask):
    status, result = ask("choosable", "--list-size", SIZES, "--certificate", "c.json")
    assert (status, result["status"], result["lists"]) == (0, "choosable", None)
    assert ask("check", "c.json")[1]["claim"] == f"it is (({SIZES}):1)-choosable"
    assert ask("check", "c.json", "--demand", 2)[0] == 1
    write_graph("other.json", nx.restricted_view(PRISM, [], [(0, 2)]))
    assert ask("check", "c.json", file="other.json")[0] == 1


def test_bad_lists_are_printed_saved_drawn_and_certified(ask, capsys):
    files = "--output", "bad.json", "--plot", "bad.svg", "--certificate", "c.json"
    status, result = ask("choosable", "--list-size", DOUBLED, "--demand", 2, *files)
    assert (status, result["status"]) == (0, "unchoosable")
    sizes = [sum(high - low + 1 for low, high in own) for own in result["lists"].values()]
    assert sizes == [6, 6, 4, 4, 4, 4]
    assert max(own[-1][1] for own in result["lists"].values()) == 6
    assert ask("color", file="bad.json")[1]["status"] == "uncolorable"
    assert "not ((6,6,4,4,4,4):2)-choosable" in Path("bad.svg").read_text()
    assert (ask("check", "c.json")[0], ask("check", "c.json", "--demand", 2)[0]) == (1, 0)
    assert main(["choosable", "prism.json", "--list-size", "2"]) == 0
    assert "all interfere and need 3 colors; their lists hold 2" in capsys.readouterr().out


def test_the_choice_number_is_for_the_instances_demands(ask):
    write_graph("heavy.json", nx.cycle_graph(5), demands=dict.fromkeys(range(5), 2))
    result = ask("choice-number", "--certificate", "c.json", file="heavy.json")[1]
    assert [result[key] for key in ("status", "value", "lower", "upper")] == ["optimal", 5, 5, 5]
    assert ask("check", "c.json", file="heavy.json")[1]["claim"].endswith("for demands 2: 5")
    assert ask("choice-number", "--demand", 1, file="heavy.json")[1]["value"] == 3


def test_a_table_gives_the_sizes(ask):
    rows = [f"{v},{size},2" for v, size in reversed(list(enumerate(DOUBLED.split(","))))]
    write("t.csv", "\n".join(["vertex,List size,demand", *rows]))
    assert ask("choosable", "--table", "t.csv")[1]["claim"].startswith(f"it is not (({DOUBLED}):2)")
    write("t.csv", "\n".join(["vertex,list_size,demand", *rows[1:]]))
    status, complaint = ask("choosable", "--table", "t.csv")
    assert (status, "'5' has no list size" in complaint) == (2, True)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ([], "no list size"),
        (["--list-size", "3,3"], "6 vertices"),
        (["--list-size", "3,x"], "list-size"),
        (["--list-size", "-1"], "list-size"),
        (["--list-size", "3", "--demand", "1.5"], "demand"),
    ],
)
def test_bad_arguments(arguments, cause, capsys):
    try:
        status = main(["choosable", write_graph("g.json", PRISM), *arguments])
    except SystemExit as stop:
        status = stop.code
    assert (status, cause in capsys.readouterr().err) == (2, True)


@pytest.mark.parametrize("key", ["lists", "precoloring"])
def test_lists_and_precolorings_are_refused(key, ask):
    write_graph("own.json", PRISM, **{key: {0: [1]}})
    for command in ["choosable", "--list-size", 3], ["choice-number"]:
        status, complaint = ask(*command, file="own.json")
        assert (status, key.rstrip("s") in complaint) == (2, True)


def test_a_time_limit_gives_unknown_and_a_certificate_that_claims_nothing(ask):
    write_graph("hard.json", nx.complete_bipartite_graph(3, 26))
    flags = "--list-size", 3, "--time-limit", 1, "--certificate", "c.json"
    status, result = ask("choosable", *flags, file="hard.json")
    assert (status, result["status"], result["lists"]) == (3, "unknown", None)
    assert "nothing is decided" in ask("check", "c.json", file="hard.json")[1]["claim"]


def test_ctrl_c_prints_the_bounds():
    hard = write_graph("hard.json", nx.complete_bipartite_graph(3, 26))
    process = start("choice-number", hard, "--jobs", 2, "--json")
    wait_for(lambda: sum(process.cpu_times()[:2]) > 3)
    process.send_signal(signal.SIGINT)
    printed, complaint = process.communicate()
    assert (process.returncode, b"Traceback" in complaint) == (130, False)
    assert [json.loads(printed)[key] for key in ("status", "upper")] == ["unknown", 4]


def test_the_answer_speaks_in_the_callers_labels():
    graph = nx.relabel_nodes(nx.complete_bipartite_graph(2, 4), lambda v: ("cell", v))
    answer = vecolor.choosable(graph, dict.fromkeys(graph, 2), jobs=1)
    assert set(answer.lists) == set(answer.bottleneck) == set(graph)
    assert pickle.loads(pickle.dumps(answer)) == answer
    assert "unchoosable" in answer._repr_html_()
    with pytest.raises(TypeError, match="status"):
        bool(answer)


@pytest.mark.parametrize(
    "graph, demands, number", [(nx.Graph(), 1, 0), (nx.empty_graph(3), 4, 4), (PRISM, 0, 0)]
)
def test_nothing_to_decide(graph, demands, number):
    assert vecolor.choice_number(graph, demands).value == number
    assert vecolor.choosable(graph, number, demands).status == "choosable"


def test_a_stored_answer_opens_whole():
    answer = pickle.loads((SAMPLES / "choosability" / "answer.pickle").read_bytes())
    assert (answer.value, len(answer.lists[0])) == (3, 2)
    assert vecolor.check(answer.instance, answer.certificate).claim == answer.claim


def test_an_order_of_the_vertices_that_may_surprise_is_named():
    write("edges.txt", "0 2\n2 1\n")
    _, printed, warning = run("choosable", "edges.txt", "--list-size", "1,3,1")
    assert (printed.split(":")[0], "file's order, 0, 2, 1;" in warning) == ("choosable", True)
    assert run("choosable", "edges.txt", "--list-size", "2")[2] == ""


def test_the_refutation_of_bad_lists_is_exported_with_those_lists(ask):
    bad = vecolor.choosable(PRISM, [6, 6, 4, 4, 4, 4], 2, jobs=1)
    refuted = vecolor.color(bad.bad_instance, engine="sat", jobs=1).certificate.document
    write("c.json", bad.certificate.document | {"parts": refuted["parts"]})
    assert ask("check", "c.json", "--demand", 2, "--export", "ours")[0] == 0
    bad.save_lists("bad.json")
    assert ask("check", write("d.json", refuted), "--export", "theirs", file="bad.json")[0] == 0
    assert Path("ours.cnf").read_text() == Path("theirs.cnf").read_text()
