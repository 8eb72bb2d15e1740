from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import vecolor
from helpers import write_graph
from vecolor.cli.main import main
from vecolor.views import pictures

LABELS = ["<script>", "$x^$", "a&b"]


def _texts(path):
    return [
        element.text for element in ElementTree.parse(path).iter() if element.tag.endswith("text")
    ]


def test_labels_stay_text_in_svg_and_html():
    answer = vecolor.chromatic_number(nx.path_graph(LABELS), 2)
    answer.plot("g.svg")
    assert set(LABELS) <= set(_texts("g.svg"))
    assert "<td>&lt;script&gt;</td>" in answer._repr_html_()
    assert answer.plot()._repr_png_().startswith(b"\x89PNG")


def test_vertices_sit_at_their_coordinates_and_the_bottleneck_is_red():
    graph = nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3)])
    nx.set_node_attributes(graph, {v: (v, v * v) for v in graph}, "pos")
    circles = vecolor.color(graph, colors=2).plot().axes[0].patches
    assert [circle.center for circle in circles] == [(0, 0), (1, 1), (2, 4), (3, 9)]
    assert [circle.get_linewidth() > 2 for circle in circles] == [True, True, True, False]


def test_w_is_a_box_under_each_undominated_vector():
    boxes = pictures.draw_weights("ab", [(2, 0), (1, 3), (1, 1)], None).axes[0].patches
    assert [(box.get_width(), box.get_height()) for box in boxes] == [(1, 3), (2, 0)]


@pytest.mark.parametrize(
    "arguments",
    [
        ["chromatic", "g.json"],
        ["oncall", "g.json", "--colors", "1"],
        ["weights", "g.json", "--colors", "3", "--vertices", "0", "1", "2"],
        ["hunt", "nonrecoloring-no-reuse", "--jobs", "1"],
    ],
)
def test_each_command_draws(arguments):
    write_graph("g.json", nx.cycle_graph(20))
    assert main([*arguments, "--plot", "out.png"]) == (arguments[0] == "hunt")
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")
