"""A quick run on public instances, where VECOLOR_CORPUS names a folder of them."""

import csv
import os
from pathlib import Path

import pytest

import vecolor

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
