"""Time and memory of one vecolor command, children included."""

import json
import subprocess
import sys
from dataclasses import dataclass
from typing import Any

# A child's peak memory starts from its parent's, so a bare interpreter stands in between.
LAUNCHER = """
import os, sys, time
started = time.monotonic()
child = os.posix_spawn(sys.executable, [sys.executable, "-m", "vecolor", *sys.argv[1:]], os.environ)
_, status, usage = os.wait4(child, 0)
megabytes = usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
print(os.waitstatus_to_exitcode(status), time.monotonic() - started, megabytes, file=sys.stderr)
"""


@dataclass(frozen=True)
class Run:
    """`megabytes` is the peak of the largest process."""

    seconds: float
    megabytes: int
    output: str

    @property
    def result(self) -> Any:
        return json.loads(self.output)


def vecolor(*arguments: object) -> Run:
    command = [sys.executable, "-c", LAUNCHER, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    status, seconds, megabytes = done.stderr.split()[-3:]
    if int(status) not in (0, 1, 3):
        sys.exit(f"vecolor {' '.join(command[3:])} failed: {done.stderr}")
    return Run(float(seconds), int(megabytes), done.stdout)
