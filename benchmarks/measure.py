"""Time and memory of one vecolor command, children included."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from time import monotonic
from typing import Any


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
    with tempfile.TemporaryFile("w+") as output:
        command, started = [sys.executable, "-m", "vecolor", *map(str, arguments)], monotonic()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = monotonic() - started, os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1, 3):
            sys.exit(f"{' '.join(command)} ended with status {process.returncode}")
        output.seek(0)
        return Run(
            seconds,
            usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10),
            output.read(),
        )
