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
import weakref
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, Self

from vecolor.runtime import faults, memory, process
from vecolor.runtime.errors import DeathError

Send = Callable[[Any], None]
_FINISHED, _GONE = "finished", "gone"
"""The last message from a child: its target has returned, or its process has ended."""
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}
BOOT = f"""
import os, pickle, sys
try:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    sys.path[:], target = pickle.load(requests)
    from {__name__} import serve
    serve(target, requests, replies)
finally:
    os._exit(70)
"""


class Child:
    """Runs ``target(inbox, send)``. What it sends arrives in `inbox` as (child, message)."""

    def __init__(
        self, target: str, inbox: SimpleQueue[tuple["Child", Any]], team: list["Child"]
    ) -> None:
        """It joins the `team` before anything can go wrong, so that it is always killed."""
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _FRUGAL,
            start_new_session=True,
        )
        team.append(self)
        self.send((sys.path, target))
        pipe = self._process.stdout
        threading.Thread(target=self._write, args=[self._process.stdin], daemon=True).start()
        threading.Thread(target=self._read, args=[pipe, inbox], daemon=True).start()

    def send(self, message: Any) -> None:
        """Never blocks. A message to a dead child is dropped."""
        self._outbox.put(pickle.dumps(message))

    def kill(self) -> None:
        self._process.kill()
        self._outbox.put(None)
        self._process.wait()

    def fate(self) -> str:
        """How a child that is gone ended, to follow its name in a message."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.kill()
        status = self._process.returncode
        if status == -9:
            return "died of SIGKILL, as happens when memory runs out"
        how = f"died of signal {-status}" if status < 0 else f"died with status {status}"
        return how + (" under a cap on memory" if memory.is_tight() else "")

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while data := self._outbox.get():
                pipe.write(data)
                pipe.flush()

    def _read(self, pipe: IO[bytes], inbox: SimpleQueue[tuple["Child", Any]]) -> None:
        try:
            with suppress(Exception), pipe:
                while True:
                    inbox.put((self, pickle.load(pipe)))
        finally:
            inbox.put((self, _GONE))


class Team:
    """Children that share one inbox. None outlives it. `role` is what a message calls one."""

    def __init__(self, role: str = "a worker process") -> None:
        self.role, self.running = role, list[Child]()
        self._inbox: SimpleQueue[tuple[Child, Any]] = SimpleQueue()
        weakref.finalize(self, _kill_all, self.running)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        _kill_all(self.running)

    def start(self, target: str, *messages: Any) -> Child:
        child = Child(target, self._inbox, self.running)
        for message in messages:
            child.send(message)
        return child

    def receive(self, timeout: float) -> tuple[Child, Any] | None:
        """The next message and its sender, if one comes in time.

        A child that ends is no longer `running`. If it failed or died, the cause is raised.
        """
        try:
            child, message = self._inbox.get(timeout=timeout)
        except Empty:
            return None
        if child not in self.running:
            return None
        if not isinstance(message, Exception) and message not in (_FINISHED, _GONE):
            return child, message
        if message == _GONE:
            message = DeathError(f"{self.role} {child.fate()}")
        child.kill()
        self.running.remove(child)
        if isinstance(message, Exception):
            raise message
        return None


def _kill_all(children: list[Child]) -> None:
    while children:
        children[-1].kill()
        children.pop()


def serve(target: str, requests: IO[bytes], replies: IO[bytes]) -> None:
    """The child's main. It ends at once when its parent does, however that happens.

    The pipes are no longer the standard streams. On Windows, loading a library such as NumPy hangs
    while a thread reads standard input (NumPy's issue 24290).
    """
    process.is_child = True
    memory.collect_seldom()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    inbox: SimpleQueue[Any] = SimpleQueue()
    sending = threading.Lock()

    def send(message: Any) -> None:
        data = pickle.dumps(message)
        try:
            with sending:
                replies.write(data)
                replies.flush()
        except BrokenPipeError:
            os._exit(0)

    def listen() -> None:
        try:
            while True:
                inbox.put(pickle.load(requests))
        except (EOFError, pickle.UnpicklingError):
            pass
        except Exception as error:
            send(faults.as_error(error))
        finally:
            os._exit(0)

    try:
        threading.Thread(target=listen, daemon=True).start()
        process.load(target)(inbox, send)
        send(_FINISHED)
    except Exception as error:
        send(faults.as_error(error))
    os._exit(0)
