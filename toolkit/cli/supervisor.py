"""Hold a time limit on a large file, by doing the work in a process that can be killed.

Parsing, or freeing memory, can keep the interpreter in one call for longer than the limit.
"""

import os
import signal
import subprocess
import sys
import threading
from argparse import Namespace
from queue import Empty, SimpleQueue
from time import monotonic, sleep
from typing import IO

from vecolor.cli.large_files import MARK
from vecolor.runtime.errors import MachineError

GRACE = 0.7


def run(options: Namespace) -> int | None:
    """The same command's exit status; or None if it had printed nothing when the time was up."""
    command = [sys.executable, "-P", "-m", "vecolor", *options.arguments]
    environment = os.environ | {
        MARK: repr(options.started),
        "PYTHONIOENCODING": sys.stdout.encoding,
    }
    chunks: SimpleQueue[bytes] = SimpleQueue()
    child = subprocess.Popen(command, stdout=subprocess.PIPE, env=environment, close_fds=False)
    try:
        threading.Thread(target=_read, args=[child.stdout, chunks], daemon=True).start()
        chunk = _first_output(child, chunks, options.started + options.time_limit + GRACE)
        if chunk is None:
            return None
        sys.stdout.flush()
        while chunk:
            sys.stdout.buffer.write(chunk)
            chunk = chunks.get()
        if child.wait() < 0:
            raise MachineError(f"the process that solves died of signal {-child.returncode}")
        return child.returncode
    finally:
        child.kill()


def _first_output(
    child: "subprocess.Popen[bytes]", chunks: SimpleQueue[bytes], deadline: float
) -> bytes | None:
    while True:
        try:
            return chunks.get(timeout=min(3600, max(0, deadline - monotonic())))
        except Empty:
            if monotonic() >= deadline:
                return None
        except KeyboardInterrupt:
            _pass_on_interrupt(child)


def _pass_on_interrupt(child: "subprocess.Popen[bytes]") -> None:
    """A terminal sends Ctrl-C to both processes; the child heeds only the first."""
    if os.name != "nt":
        child.send_signal(signal.SIGINT)


def _read(pipe: IO[bytes], chunks: SimpleQueue[bytes]) -> None:
    while chunk := os.read(pipe.fileno(), 1 << 20):
        chunks.put(chunk)
    chunks.put(b"")


def obey() -> None:
    """In a supervised process: heed one Ctrl-C, and end when the supervisor does."""
    parent = os.getppid()

    def interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        raise KeyboardInterrupt

    def watch() -> None:
        while os.getppid() == parent:
            sleep(0.2)
        os._exit(0)

    signal.signal(signal.SIGINT, interrupt)
    threading.Thread(target=watch, daemon=True).start()
