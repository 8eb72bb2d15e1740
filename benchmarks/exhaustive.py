"""Time the exhaustive runs and the hunts. With --long, also those that take many minutes."""

import sys

import measure

RUNS = [
    "verify --random 200 --seed 1",
    "verify weights --max-vertices 5 --colors 3 --jobs 1",
    "verify weights --max-vertices 5 --colors 3 --jobs 2",
    "verify --max-vertices 4 --colors 3 --max-demand 3",
    "hunt nonrecoloring-equality --search lemmas --max-vertices 5 --colors 4",
    "hunt mcdiarmid-reed --max-vertices 12 --max-demand 4",
    "prove",
]
LONG_RUNS = [
    "verify weights --max-vertices 6 --colors 3",
    "hunt nonrecoloring-equality --search lemmas --max-vertices 6 --colors 3",
    "hunt nonrecoloring-equality --search lemmas --max-vertices 7 --colors 2",
]

if __name__ == "__main__":
    for line in RUNS + (LONG_RUNS if "--long" in sys.argv else []):
        run = measure.vecolor(*line.split(), "--json")
        counts = run.result.get("theorems", {}).get("weights", run.result)
        facts = [f"{key} {counts[key]:,}" for key in ("checked", "covered") if key in counts]
        cost = f"{run.seconds:.1f} s", f"{run.megabytes} MB"
        print(line, run.result["status"], *cost, *facts, sep=" | ", flush=True)
