"""Draw the graph of not_scaling.py: ``python examples/not_scaling_picture.py FILE``."""

import sys
from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx
from matplotlib.figure import Figure
from not_scaling import HOST_LISTS, PRISM, PRISM_LISTS, UNAVOIDABLE, build

Place = tuple[float, float]
PRISM_PLACES = [(-1, 1.5), (1, 1.5), (-0.5, -0.1), (1.4, 0.6), (-1.4, 0.6), (0.5, -0.1)]
PRISM_CENTERS = [(-3.9, 3.7), (0.6, 3.7), (4.4, 3.7)]
HOST_PLACES = [
    *[(x, 0.0) for x in (-3.6, -1.2, 1.2, 3.6)],
    *[(x, -2.6) for x in (4.2, 1.4, -1.4, -4.2)],
    *[(x, 1.8) for x in (-3.9, -0.9, 2.6)],
]
BLUE, ORANGE = "#cfe3f7", "#fde0c5"


def draw(axes: Any, graph: "nx.Graph[int]", places: Sequence[Place], host: int) -> None:
    """The first `host` vertices are blue."""
    colors = [BLUE if v < host else ORANGE for v in graph]
    style: dict[str, Any] = {"node_size": 330, "font_size": 9, "edgecolors": "black", "width": 0.7}
    nx.draw_networkx(graph, dict(enumerate(places)), ax=axes, node_color=colors, **style)
    axes.margins(0.08)
    axes.set_axis_off()


def annotate(axes: Any, texts: Mapping[Place, str], rise: int) -> None:
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    for place, text in texts.items():
        offset = {"xytext": (0, rise), "textcoords": "offset points"}
        axes.annotate(text, place, ha="center", size=9, bbox=box, **offset)


if __name__ == "__main__":
    figure = Figure(figsize=(11, 5.5), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(1, 2.6))
    draw(left, nx.Graph(PRISM), PRISM_PLACES, 0)
    annotate(left, dict(zip(PRISM_PLACES, PRISM_LISTS)), -22)
    left.set(title="The prism, with its bad lists", ylim=(-1.0, 1.9))
    copies = [(x + dx, y + dy) for x, y in PRISM_CENTERS for dx, dy in PRISM_PLACES]
    draw(right, build()[0], HOST_PLACES + copies, len(HOST_PLACES))
    annotate(right, {HOST_PLACES[v]: " ".join(map(str, own)) for v, own in HOST_LISTS.items()}, -22)
    for (x, y), (root, pair) in zip(PRISM_CENTERS, UNAVOIDABLE):
        annotate(right, {(x, y + 1.5): f"keeps {{{pair[0]}, {pair[1]}}} from vertex {root}"}, 16)
    figure.savefig(sys.argv[1], dpi=100)
