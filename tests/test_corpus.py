"""A quick run on public instances, where VECOLOR_CORPUS names a folder of them."""

import csv
import os
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import vecolor
from helpers import write

CORPUS = Path(os.environ.get("VECOLOR_CORPUS", "")).resolve()
pytestmark = [
    pytest.mark.skipif(not (CORPUS / "known.tsv").exists(), reason="VECOLOR_CORPUS is not set"),
    pytest.mark.filterwarnings("ignore::vecolor.InputWarning"),
]


def test_every_file_reads_and_binary_files_match_their_text():
    assert all(vecolor.read(path).edges for path in CORPUS.glob("*/*.col"))
    for path in CORPUS.glob("binary/*.col.b"):
        assert set(vecolor.read(path).edges) == set(
            vecolor.read(CORPUS / "dimacs" / path.stem).edges
        )


@pytest.mark.parametrize(
    "name",
    [
        *[f"multicolor/{name}.col" for name in ("GEOM20", "GEOM120", "R50_5g", "R75_9gb")],
        *[f"dimacs/{name}.col" for name in ("myciel4", "3-Insertions_3", "mug88_1", "le450_5a")],
    ],
)
def test_known_values(name):
    with (CORPUS / "known.tsv").open() as file:
        known = {row["file"]: int(row["upper"]) for row in csv.DictReader(file, delimiter="\t")}
    assert vecolor.chromatic_number(vecolor.read(CORPUS / name)).value == known[name]


def test_a_latin_square_is_completed():
    instance = vecolor.read(CORPUS / "lists" / "qwhopt.order18.holes120.1.col")
    assert vecolor.color(instance, colors=18).status == "colorable"


def test_philadelphia():
    network = vecolor.read(CORPUS / "philadelphia/edges.csv", CORPUS / "philadelphia/cells.csv")
    assert vecolor.chromatic_number(network).value == 360
    assert vecolor.on_call(network, colors=300).value == 60


def test_one_instance_in_four_forms_has_one_value():
    original = vecolor.read(CORPUS / "multicolor" / "GEOM20.col")
    graph = original.graph
    cells = pd.DataFrame({"vertex": original.vertices, "demand": original.demands})
    cells.to_csv("cells.csv")
    with pd.ExcelWriter("g.xlsx") as book:
        nx.to_pandas_edgelist(graph).to_excel(book, sheet_name="edges")
        cells.to_excel(book, sheet_name="cells")
    nx.to_pandas_adjacency(graph).to_csv("matrix.csv")
    rows = [(original.order, len(original.edges)), *graph.edges]
    write("counted.txt", "".join(f"{u} {v}\n" for u, v in rows))
    certificate = vecolor.chromatic_number(original).certificate
    for files in (["g.xlsx"], ["matrix.csv", "cells.csv"], ["counted.txt", "cells.csv"]):
        assert vecolor.check(vecolor.read(*files), certificate).claim == "the fewest colors: 28"
