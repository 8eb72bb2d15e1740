"""Stop work on a large instance at a deadline, wherever it is.

On a million vertices, each plain pass over the graph takes seconds. Rather than have every loop
watch the clock, a timer raises in the working thread, as Ctrl-C would.
"""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic


class SearchIsOver(BaseException):
    """What was found must now be checked. As with Ctrl-C, no ordinary handler may swallow it."""


class TimeIsUp(BaseException):
    """What was checked must now be handed back."""


def _raise_in(thread: int, error: type[BaseException] | None) -> None:
    """None takes back an error that has not been raised yet."""
    ctypes.pythonapi.PyThreadState_SetAsyncExc(
        ctypes.c_ulong(thread), None if error is None else ctypes.py_object(error)
    )


@contextmanager
def at(deadline: float, error: type[BaseException]) -> Iterator[None]:
    """Raises the error within the block, or as it ends; and never later."""
    if deadline == inf:
        yield
        return
    if monotonic() >= deadline:
        raise error
    thread, lock, armed = threading.get_ident(), threading.Lock(), [True]

    def ring() -> None:
        with lock:
            if armed:
                armed.clear()
                _raise_in(thread, error)

    timer = threading.Timer(min(deadline - monotonic(), threading.TIMEOUT_MAX), ring)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        with lock:
            if not armed:
                _raise_in(thread, None)
            armed.clear()
        timer.cancel()
