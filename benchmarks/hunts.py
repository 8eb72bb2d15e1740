"""Time hunts and a census beside nauty's own pipeline. With --long, also 11 vertices."""

import shutil
import statistics
import subprocess
import sys
from time import monotonic

import measure

from vecolor.runs.graphs import catalog

CLAIM = "chi + alpha <= n + 1 and omega <= chi"
OTHERS = [
    ["hunt", "chi <= omega + 2", "--max-vertices", 10, "--max-demand", 1],
    ["census", "omega", "alpha", "--max-vertices", 10],
    ["hunt", "chi >= omega", "--max-vertices", 7, "--max-demand", 2],
    ["hunt", "chi >= omega", "--max-vertices", 7, "--max-demand", 3],
    ["hunt", "chi >= omega", "--max-vertices", 6, "--max-demand", 4],
]


def pipeline(order: int) -> float:
    countg = shutil.which("countg") or shutil.which("nauty-countg") or sys.exit("countg is needed")
    started = monotonic()
    with subprocess.Popen([catalog.geng(), "-q", str(order)], stdout=subprocess.PIPE) as geng:
        subprocess.run([countg, "-q", "--kh"], stdin=geng.stdout, capture_output=True, check=True)
    return monotonic() - started


def timed(*arguments: object) -> float:
    run = measure.vecolor(*arguments, "--json")
    status, cases, audited = (run.result[key] for key in ("status", "checked", "audited"))
    cost = f"{run.seconds:.1f} s, {run.megabytes} MB, {cases / run.seconds:,.0f} a second"
    print(*arguments, f"| {status} | {cases:,} cases, {audited} audited | {cost}", flush=True)
    return run.seconds


if __name__ == "__main__":
    scope = "--max-demand", 1, "--max-vertices"
    pairs = [(timed("hunt", CLAIM, *scope, 10), pipeline(10)) for _ in range(3)]
    ours, peer = map(statistics.median, zip(*pairs))
    print(f"medians: {ours:.1f} s, and geng | countg {peer:.1f} s; ratio {ours / peer:.2f}")
    for command in OTHERS:
        timed(*command)
    if "--long" in sys.argv:
        timed("hunt", "chi <= omega + 2", *scope, 11)
