"""How vecolor scales: ``python benchmarks/scaling.py FOLDER``, for a folder of graphs with demands.

Measures demands times 1,000, checking against finding, sparse networks of cells, and start-up.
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


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as name:
        start_up(Path(name))
        sparse_networks(Path(name))
        demands_and_checking(Path(sys.argv[1]), Path(name))
