"""How vecolor scales: ``python benchmarks/scaling.py FOLDER``, for a folder of graphs with demands.

Measures demands times 1,000, checking against finding, large sparse networks, start-up, long paths
with lists, and how well a time limit holds.
"""

import json
import sys
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import median
from timeit import repeat

import generate
import measure
import networkx as nx

import vecolor
from vecolor.formats import json_instance

LIMIT = 10


def demands_and_checking(folder: Path, scratch: Path) -> None:
    slowdowns, checking, closed = [], [], 0
    instance, certificate = scratch / "instance.json", scratch / "certificate.json"
    files = sorted(path for path in folder.iterdir() if path.is_file())
    for path in files:
        with warnings.catch_warnings(action="ignore"):
            plain = vecolor.read(path)
        runs = []
        for scale in (1000, 1):
            demands = tuple(w * scale for w in plain.demands)
            instance.write_text(json_instance.write(replace(plain, demands=demands)))
            options = "--time-limit", LIMIT, "--certificate", certificate, "--json"
            runs.append(measure.vecolor("chromatic", instance, *options))
        closed += runs[0].result["status"] == "optimal"
        slowdowns.append(runs[0].seconds / runs[1].seconds)
        checking.append(measure.vecolor("check", instance, certificate).seconds / runs[1].seconds)
    print(f"demands x 1000: {closed} of {len(files)} closed, median time x {median(slowdowns):.2f}")
    print(f"checking / finding: median {median(checking):.2f}, largest {max(checking):.2f}")


def sparse_networks(scratch: Path) -> None:
    for order in (1000, 10_000):
        runs = []
        for seed in range(5):
            random, path = Random(seed), scratch / "network.json"
            path.write_text(
                json.dumps(generate.network(generate.geometric(order, random), 30, random))
            )
            runs.append(measure.vecolor("chromatic", path, "--time-limit", 60, "--json"))
        closed = sum(run.result["status"] == "optimal" for run in runs)
        seconds, peak = median(run.seconds for run in runs), max(run.megabytes for run in runs)
        print(f"{order} cells: {closed} of 5 closed, median {seconds:.2f} s, at most {peak} MB")


def start_up(scratch: Path) -> None:
    petersen, path = nx.petersen_graph(), scratch / "petersen.json"
    path.write_text(json.dumps({"edges": list(petersen.edges)}))
    for arguments in (["--help"], ["chromatic", str(path)]):
        seconds = median(measure.vecolor(*arguments).seconds for _ in range(11))
        print(f"vecolor {arguments[0]}: median {seconds:.3f} s")
    for name, graphs in {
        "Petersen's graph": [petersen],
        "100 random graphs": [nx.gnp_random_graph(10, 0.5, seed=seed) for seed in range(100)],
    }.items():
        times = [median(repeat(lambda g=g: vecolor.chromatic_number(g), number=1)) for g in graphs]  # type: ignore[misc]
        print(f"warm, {name}: median {1e3 * median(times):.1f} ms, largest {1e3 * max(times):.1f}")


def long_paths(scratch: Path) -> None:
    instance, certificate = scratch / "path.json", scratch / "certificate.json"
    for order in (2_000, 20_000, 200_000):
        random, edges = Random(order), [[v, v + 1] for v in range(order - 1)]
        lists = {v: random.sample(range(1, 30), 3) for v in range(order)}
        instance.write_text(json.dumps({"edges": edges, "lists": lists}))
        runs = {
            question: measure.vecolor(question, instance) for question in ("color", "chromatic")
        }
        forced = {v: [v, v + 1] for v in range(1, order - 1)} | {0: [1], order - 1: [order - 1]}
        instance.write_text(json.dumps({"edges": edges, "lists": forced}))
        runs["refuting"] = measure.vecolor("color", instance, "--certificate", certificate)
        runs["its check"] = measure.vecolor("check", instance, certificate)
        figures = [f"{name} {run.seconds:.1f} s, {run.megabytes} MB" for name, run in runs.items()]
        print(f"a path of {order} vertices: {'; '.join(figures)}")


def time_limits(scratch: Path) -> None:
    path = scratch / "edges.txt"
    for order, limits in ((200_000, (3, 10, 20)), (1_000_000, (10, 60))):
        random = Random(order)
        edges = (random.sample(range(order), 2) for _ in range(3 * order))
        path.write_text("".join(f"{u} {v}\n" for u, v in edges))
        for limit in limits:
            run = measure.vecolor("chromatic", path, "--time-limit", limit, "--json")
            bounds = run.result["lower"], run.result["upper"]
            print(f"{order} vertices, limit {limit} s: {run.seconds:.1f} s, bounds {bounds}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as name:
        start_up(Path(name))
        sparse_networks(Path(name))
        long_paths(Path(name))
        time_limits(Path(name))
        demands_and_checking(Path(sys.argv[1]), Path(name))
