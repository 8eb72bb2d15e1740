"""Small files in the shapes that people hold, with the right values in inputs/expected.tsv."""

import csv

import pytest

import vecolor
from helpers import ROOT, heard

INPUTS = ROOT / "tests" / "inputs"
with (INPUTS / "expected.tsv").open() as file:
    ROWS = list(csv.DictReader(file, delimiter="\t"))
CAUSES = {
    "e_lines.txt": "DIMACS",
    "exams.stu": "Toronto exam file",
    "k4.planar_code": "planar_code",
    "triangle.lgl": "LGL",
}
FLAGS = {"count_line.txt": "--count-line", "letter_case.csv": "--ignore-case"}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["table"] or row["file"])
def test_each_file_gives_its_graph_or_its_true_cause(row):
    paths = [INPUTS / name for name in (row["file"], row["table"]) if name]
    if row["must"] == "either" and row["file"] in CAUSES:
        with pytest.raises(vecolor.InputError, match=CAUSES[row["file"]]):
            vecolor.read(*paths)
        return
    instance, said = heard(vecolor.read, *paths)
    found = instance.order, len(instance.edges), vecolor.chromatic_number(instance).value
    assert found == (int(row["vertices"]), int(row["edges"]), int(row["chromatic"]))
    assert row["must"] != "warn" or FLAGS[row["file"]] in said


def test_a_table_with_named_colors():
    instance = vecolor.read(INPUTS / "triangle.csv", INPUTS / "named_colors.csv")
    assert vecolor.color(instance).coloring == {"1": {"green"}, "2": {"blue"}, "3": {"red"}}
