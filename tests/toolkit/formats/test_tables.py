"""Tables, colors with names, and plans that come back."""

import csv
import json
import re
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import vecolor
from helpers import SAMPLES, heard, run, write

EDGES = "source,target\na,b\nb,c\n"
DAYS = "vertex,list\na,Mon Tue\nb,Mon\nc,\"['Mon', 'Wed']\"\n"


def with_table(table, graph=EDGES):
    return heard(vecolor.read, write("g.txt", graph), write("t.csv", table))


@pytest.mark.parametrize(
    "table",
    [
        "a,2\nb,3\nc,4\nvertex,demand\n",
        "a,2\nb,3\nnode,demand\nc,4\n",
        ",demand\na,2\nb,3\nc,4\n",
        ",vertex,demand\n0,a,2\n1,b,3\n2,c,4\n",
        '"demand"\n"a" 2\n"b" 3\n"c" 4\n',
        '"vertex" "demand"\n"1" "a" 2\n"2" "b" 3\n"3" "c" 4\n',
        "Id,Label,demand\n0,a,2\n1,b,3\n2,c,4\n",
        "name,dist,last,Demand (channels)\na,7,7,2\nb,7,7,3\nc,7,7,4\n",
        "% cells\nvertex,demand\na,2\n% more\nb,3\nc,4\n",
    ],
)
def test_a_table_gives_its_demands(table):
    found = with_table(table)[0]
    assert (found.demands, found.lists) == ((2, 3, 4), (None,) * 3)


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("graph", ["0 1 0\n1 0 0\n0 0 0\n", "3 1\n1 2 7\n"])
def test_a_table_may_count_from_either_number_where_the_graph_does_not_say(graph, first):
    table = "vertex,demand\n" + "".join(f"{first + v},{5 + v}\n" for v in range(3))
    found = with_table(table, graph)[0]
    assert dict(zip(found.names, found.demands)) == {str(first + v): 5 + v for v in range(3)}


def test_a_table_that_fits_both_numberings_is_warned_of():
    assert "numbered from 0" in with_table("vertex,demand\n1,5\n", "0 1 0\n1 0 0\n0 0 0\n")[1]


def test_one_color_a_row():
    found, said = with_table("vertex,list\na,1\na,5\nb,2\n")
    assert (found.lists, "several rows" in said) == ((((1, 1), (5, 5)), ((2, 2),), None), True)


@pytest.mark.parametrize(
    "cells, lists",
    [
        (["Mon Tue", "[Mon]"], [{"Mon", "Tue"}, {"Mon"}]),
        (["Slot 1; Slot 2", "Slot 2"], [{"Slot 1", "Slot 2"}, {"Slot 2"}]),
        (["09:00 10:30", "[]"], [{"09:00", "10:30"}, set()]),
        (["['a' 'b']", '["none"]'], [{"a", "b"}, {"none"}]),
    ],
)
def test_names_in_a_cell(cells, lists):
    quoted = [cell.replace('"', '""') for cell in cells]
    found = with_table(f'vertex,list\na,"{quoted[0]}"\nb,"{quoted[1]}"\n')[0]
    named = [
        {found.color_name(c) for low, high in own for c in range(low, high + 1)}
        for own in found.lists[:2]
    ]
    assert named == lists


@pytest.mark.parametrize(
    "rows, message",
    [
        ("a,1 2 x", "mixes numbers and names"),
        ("a,1 2\nb,red", "line 2: colors are numbers here.*line 3 has the name 'red'"),
        ("a,all", "'all', which is no color"),
        ("a,1:30", "not a whole number"),
    ],
)
def test_a_slip_does_not_become_a_name(rows, message):
    with pytest.raises(vecolor.InputError, match=message):
        with_table(f"vertex,list\n{rows}\n")


def test_names_come_back_from_every_command():
    given = write("g.csv", EDGES), "--table", write("t.csv", DAYS)
    plan = {"a": ["Tue"], "b": ["Mon"], "c": ["Wed"]}
    assert (
        json.loads(run("color", *given, "--json", "--certificate", "c.json")[1])["coloring"] == plan
    )
    assert json.loads(run("colorings", *given, "--json")[1])["colorings"] == [plan]
    assert re.search(r"c +1 +1 +Wed", run("oncall", *given, "--plot", "p.svg")[1])
    assert "Wed" in Path("p.svg").read_text()
    assert 'color 3 is "Wed"' in run("encode", *given)[1]
    run("convert", *given, "--output", "i.json")
    assert vecolor.read("i.json") == vecolor.read("g.csv", "t.csv")
    assert (
        run("check", "i.json", "c.json")[0] == run("check", "g.csv", "c.json", *given[1:])[0] == 0
    )
    assert vecolor.read("i.json", precoloring="c.json").precoloring[2] == ((3, 3),)
    for question in ("chromatic", "extend"):
        status, _, error = run(question, *given)
        assert (status, "no order" in error) == (2, True)


def test_the_checker_gives_named_colors_no_order():
    certificate = vecolor.chromatic_number(nx.path_graph(1), lists={0: [1]}).certificate
    assert "no order" in vecolor.check(nx.path_graph(1), certificate, lists={0: ["x"]}).reason


def test_a_palette_of_names():
    document = {"edges": [["a", "b"]], "lists": {"a": ["Tue"]}}
    write("g.json", document), write("p.json", document | {"colors": ["Mon", "Tue"]})
    assert vecolor.color(vecolor.read("p.json")).coloring["b"] == {"Mon"}
    assert "Mon" in run("color", "g.json", "--colors", "Mon,Tue")[1]
    assert "give the names" in run("color", "g.json", "--colors", 2)[2]


TEXT = st.text(st.sampled_from("a1=+-@'\"\\,;#% \t\r\n\0\x1a\ud800\ufeffé\u0301[]|"), max_size=5)


@given(st.lists(TEXT, min_size=1, max_size=6, unique=True), st.sampled_from(["p.csv", "p.json"]))
def test_any_label_comes_back_and_no_cell_is_a_formula(labels, name):
    write("g.json", {"vertices": labels, "edges": list(nx.path_graph(labels).edges)})
    answer = vecolor.chromatic_number(vecolor.read("g.json"))
    answer.save_plan(name)
    again = vecolor.read("g.json", precoloring=name)
    assert list(again.precoloring) == [own.ranges for own in answer.coloring.values()]
    rows = Path(name).read_text().splitlines() if name == "p.csv" else []
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(rows, delimiter=delimiter) for cell in row]
        cells += [cell for row in rows for cell in re.split("[;\t]", row)]
        assert not any(cell.lstrip(' "').startswith(("=", "+", "-", "@")) for cell in cells)


@given(st.sets(TEXT.map("x".__add__), min_size=1, max_size=3), st.sampled_from(["p.csv", "p.json"]))
def test_any_color_name_comes_back(names, name):
    write(
        "g.json", {"edges": [], "vertices": ["v"], "demands": {"v": len(names)}, "colors": [*names]}
    )
    instance = heard(vecolor.read, "g.json")[0]
    vecolor.color(instance).save_plan(name)
    assert heard(vecolor.read, "g.json", precoloring=name)[0].precoloring == instance.lists


@pytest.mark.parametrize("name", ["p.csv", "p.json"])
def test_a_plan_with_vast_colors_comes_back(name):
    write("g.json", {"edges": [["a", "b"]], "demands": {"a": 10**36, "b": 10**36}})
    answer = vecolor.chromatic_number(vecolor.read("g.json"))
    answer.save_plan(name)
    assert vecolor.extend(vecolor.read("g.json", precoloring=name)).coloring == answer.coloring


def test_a_stored_plan_with_odd_labels_opens():
    write("g.json", {"edges": list(nx.path_graph(["a\rb", "=c\\n", "% d", "e;=f"]).edges)})
    found = vecolor.read("g.json", precoloring=SAMPLES / "v1" / "odd_labels.plan.csv")
    assert all(found.precoloring)


@pytest.mark.parametrize("plan", ["named.plan.csv", "named.plan.json"])
def test_a_stored_instance_and_plan_with_names_open(plan):
    found = vecolor.read(SAMPLES / "v1" / "named.json", precoloring=SAMPLES / "v1" / plan)
    assert vecolor.color(found).coloring == {"a": {"Tue"}, "b": {"Mon"}, "c": {"Wed 9am"}}


def test_a_notebook_never_typesets_a_label():
    graph = nx.path_graph(["$x$", "b"])
    for result in (vecolor.color(graph, colors=1), vecolor.hunt("n < 1", jobs=1)):
        assert result._repr_html_().startswith('<div class="tex2jax_ignore mathjax_ignore">')
