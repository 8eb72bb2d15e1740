"""Child processes that can be killed at any moment.

Native solvers ignore or swallow Ctrl-C and treat time limits as advice; killing a process works.
These are fresh interpreters, not `multiprocessing`'s: they never import the caller's script, and
they can be started from a notebook or from a daemonic worker.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pkgutil import resolve_name
from queue import SimpleQueue
from typing import IO, Any

from vecolor.solver import kernels

Send = Callable[[Any], None]
GONE = "gone"
"""The last message from a child, once its process has ended."""
BOOT = f"""
import pickle, sys
sys.path[:], target = pickle.load(sys.stdin.buffer)
from {__name__} import serve
serve(target)
"""


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Child:
    """Runs ``target(inbox, send)``. What it sends arrives in `inbox` as (child, message)."""

    def __init__(self, target: str, inbox: SimpleQueue[tuple["Child", Any]]) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            start_new_session=True,
        )
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        threading.Thread(target=self._write, args=[self._process.stdin], daemon=True).start()
        threading.Thread(target=self._read, args=[self._process.stdout, inbox], daemon=True).start()
        self.send((sys.path, target))

    def send(self, message: Any) -> None:
        """Never blocks. A message to a dead child is dropped."""
        self._outbox.put(pickle.dumps(message))

    def kill(self) -> None:
        self._process.kill()
        self._outbox.put(None)
        self._process.wait()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while data := self._outbox.get():
                pipe.write(data)
                pipe.flush()

    def _read(self, pipe: IO[bytes], inbox: SimpleQueue[tuple["Child", Any]]) -> None:
        try:
            with suppress(OSError, EOFError, pickle.UnpicklingError), pipe:
                while True:
                    inbox.put((self, pickle.load(pipe)))
        finally:
            inbox.put((self, GONE))


def serve(target: str) -> None:
    """The child's main. It ends at once when its parent does, however that happens."""
    kernels.warn_if_slow(silently=True)
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    inbox: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                inbox.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    def send(message: Any) -> None:
        try:
            channel.write(pickle.dumps(message))
            channel.flush()
        except BrokenPipeError:
            os._exit(0)

    function = resolve_name(target)
    threading.Thread(target=listen, daemon=True).start()
    try:
        function(inbox, send)
    except BaseException:
        sys.excepthook(*sys.exc_info())
    os._exit(0)
