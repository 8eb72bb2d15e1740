"""Time `vecolor check --coq` on the certificate of each graph in a folder, one after the other.

A certificate that is not yet in CERTIFICATES is made first, by `vecolor chromatic`.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import monotonic

VECOLOR = [sys.executable, "-m", "vecolor"]
EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "hexagonal.json"
SEARCH_SECONDS = 10


@dataclass(frozen=True)
class Run:
    """The times are of the whole command, with Python's check and Coq's."""

    outcome: str
    seconds: float
    cpu_seconds: float


def certificate_for(graph: Path, folder: Path) -> Path:
    path = folder / f"{graph.stem}.json"
    if not path.exists():
        options = ["--drop-loops", "--time-limit", str(SEARCH_SECONDS), "--certificate", str(path)]
        subprocess.run([*VECOLOR, "chromatic", str(graph), *options], capture_output=True)
    return path


def cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def check(graph: Path, certificate: Path, cap: float | None) -> Run:
    """At the cap the command is interrupted, and it stops Coq."""
    started, used = monotonic(), cpu_of_children()
    with TemporaryDirectory() as folder:
        command = [*VECOLOR, "check", str(graph), str(certificate), "--drop-loops", "--json"]
        child = subprocess.Popen(
            [*command, "--coq", folder], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        try:
            output, errors = child.communicate(timeout=cap)
            result = json.loads(output or "{}")
            outcome = result.get("coq") or f"failed: {result.get('reason') or errors.strip()}"
        except subprocess.TimeoutExpired:
            child.send_signal(signal.SIGINT)
            child.communicate()
            outcome = "stopped at the cap"
    return Run(outcome, monotonic() - started, cpu_of_children() - used)


def summary(runs: dict[str, Run]) -> str:
    accepted = {name: run for name, run in runs.items() if run.outcome == "accepted"}
    lines = [f"Coq accepted {len(accepted)} of {len(runs)}"]
    for field in ("seconds", "cpu_seconds") if accepted else ():
        times = {name: getattr(run, field) for name, run in accepted.items()}
        slowest = max(times, key=times.__getitem__)
        lines.append(
            f"{field} of those: median {median(times.values()):.1f}, "
            f"most {times[slowest]:.1f} ({slowest}), total {sum(times.values()):.0f}"
        )
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path, help="files, or folders of .col files")
    parser.add_argument("--certificates", type=Path, required=True, help="where they are kept")
    parser.add_argument("--cap", type=float, default=120, help="seconds for each (default 120)")
    options = parser.parse_args()
    options.certificates.mkdir(parents=True, exist_ok=True)
    warming = check(EXAMPLE, certificate_for(EXAMPLE, options.certificates), None)
    print(f"a first run, which fills the cache: {warming.outcome} in {warming.seconds:.1f} s")
    runs = {}
    for given in options.graphs:
        for graph in sorted(given.glob("*.col")) if given.is_dir() else [given]:
            certificate = certificate_for(graph, options.certificates)
            run = runs[graph.stem] = check(graph, certificate, options.cap)
            times = f"{run.seconds:6.1f} s {run.cpu_seconds:6.1f} s of CPU"
            print(f"{graph.stem:16} {times}  {run.outcome}", flush=True)
    print(summary(runs))
    return int(any(run.outcome != "accepted" for run in runs.values()))


if __name__ == "__main__":
    sys.exit(main())
