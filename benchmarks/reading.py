"""Reading a million edges, beside NetworkX: ``python benchmarks/reading.py``."""

import tempfile
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from random import Random
from timeit import repeat

import networkx as nx

import vecolor

VERTICES, EDGES = 200_000, 1_000_000
FORMS = {
    "numbers": ("{} {}\n", " "),
    "names, with commas": ("cell{},cell{}\n", ","),
    "as NetworkX writes them": ("{} {} {{}}\n", " "),
}


def seconds(read: Callable[[], object]) -> float:
    """The best of three, with the garbage collector on, as it is for a user."""
    return min(repeat(read, setup="import gc; gc.enable()", number=1, repeat=3))


def main(path: Path) -> None:
    random = Random(1)
    edges = [random.sample(range(VERTICES), 2) for _ in range(EDGES)]
    for name, (form, delimiter) in FORMS.items():
        path.write_text("".join(form.format(*edge) for edge in edges))
        ours = seconds(partial(vecolor.read, path))
        theirs = seconds(partial(nx.read_edgelist, path, delimiter=delimiter))
        print(f"{name}: vecolor {ours:.2f} s, NetworkX {theirs:.2f} s, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="error"):
        main(Path(folder) / "edges.txt")
