"""Large sparse graphs: the time and memory of whole commands, at one size and at ten times it."""

import argparse
import json
import tempfile
from collections.abc import Callable
from pathlib import Path
from random import Random
from time import monotonic
from typing import Any

import generate
import measure
import networkx as nx

LIMIT = 180
Writer = Callable[[int, Path], Path]


def scale_free(order: int, folder: Path) -> Path:
    nx.write_edgelist(nx.barabasi_albert_graph(order, 4, seed=1), folder / "g.txt", data=False)
    return folder / "g.txt"


def uniform(order: int, folder: Path) -> Path:
    """Little of it peels away, and its bounds do not meet."""
    random = Random(order)
    edges = (random.sample(range(order), 2) for _ in range(4 * order))
    (folder / "g.txt").write_text("".join(f"{u} {v}\n" for u, v in edges))
    return folder / "g.txt"


def forced_path(order: int, folder: Path) -> Path:
    """Its refutation needs every vertex."""
    lists = {v: [v, v + 1] for v in range(1, order - 1)} | {0: [1], order - 1: [order - 1]}
    return _written({"edges": [[v, v + 1] for v in range(order - 1)], "lists": lists}, folder)


def busy_network(order: int, folder: Path) -> Path:
    """Demands up to 3 on a scale-free graph, with lists of 13 to 16 channels; a few have just 2."""
    random = Random(order)
    network = generate.network(nx.barabasi_albert_graph(order, 4, seed=1), 3, random)
    sizes = random.choices([2, 13, 16], [1, 50, 50], k=order)
    lists = {v: sorted(random.sample(range(1, 21), size)) for v, size in enumerate(sizes)}
    return _written(network | {"lists": lists}, folder)


def _written(document: dict[str, Any], folder: Path) -> Path:
    (folder / "g.json").write_text(json.dumps(document))
    return folder / "g.json"


def networkx_reads(path: Path) -> float:
    started = monotonic()
    graph = nx.read_edgelist(path)
    seconds = monotonic() - started
    del graph
    return seconds


def in_words(run: measure.Run) -> str:
    result = run.result
    bounds = f" {result['lower']}..{result['upper']}" if "lower" in result else ""
    return f"{run.seconds:.1f} s, {run.megabytes} MB, {result['status']}{bounds}"


def growth(question: str, write: Writer, order: int, folder: Path) -> None:
    runs = []
    for size in (order, 10 * order):
        path = write(size, folder)
        runs.append(measure.vecolor(question, path, "--time-limit", LIMIT, "--json"))
        peer = f"; NetworkX reads it in {networkx_reads(path):.1f} s" if write is scale_free else ""
        print(f"{question}, {write.__name__}, {size}: {in_words(runs[-1])}{peer}", flush=True)
    small, large = runs
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    print(f"  time x {time:.1f}, memory x {memory:.1f}")


def time_limits(order: int, folder: Path) -> None:
    path = uniform(order, folder)
    reading = networkx_reads(path)
    print(f"uniform, {order}: NetworkX reads it in {reading:.1f} s")
    for limit in (round(reading / 2, 1), round(3 * reading, 1)):
        run = measure.vecolor("chromatic", path, "--time-limit", limit, "--json")
        print(f"  with a limit of {limit} s: {in_words(run)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("order", type=int, nargs="?", default=20_000, help="the smaller size")
    order = parser.parse_args().order
    with tempfile.TemporaryDirectory() as name:
        growth("chromatic", scale_free, order, Path(name))
        growth("color", forced_path, order, Path(name))
        growth("oncall", busy_network, order, Path(name))
        time_limits(10 * order, Path(name))


if __name__ == "__main__":
    main()
