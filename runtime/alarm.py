"""Stop work at a deadline or at a bound on memory, wherever it is.

Rather than have every loop keep watch, a thread raises in the working one, as Ctrl-C would. That
reaches all Python code, and each kernel when it takes a breath.
"""

import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from math import inf
from queue import Empty, SimpleQueue
from time import monotonic

from vecolor.runtime import memory
from vecolor.runtime.errors import OutOfTimeError, UndecidedError

DELICATE = ("importlib", "subprocess", "threading")
"""An error in the midst of these may leave a library half loaded, or lose a process or a lock."""
SOON, AGAIN, LONGEST_SLEEP = 0.005, 0.2, 1.0
ROOM_BYTES = 1 << 30


def within(deadline: float, work: Callable[[], object]) -> None:
    """Do the work, or raise OutOfTimeError."""
    if deadline == inf:
        work()
    elif monotonic() >= deadline or _is_stopped(work, lambda: deadline - monotonic()):
        raise OutOfTimeError


def within_memory(work: Callable[[], object]) -> None:
    """For work that lists whole families of sets. Past its room, it raises UndecidedError."""
    most = memory.resident_bytes() + ROOM_BYTES
    if _is_stopped(work, lambda: AGAIN / 2 if memory.resident_bytes() <= most else 0):
        raise UndecidedError(f"its lists of sets outgrew {ROOM_BYTES >> 20} MiB of memory")


def _is_stopped(work: Callable[[], object], time_left: Callable[[], float]) -> bool:
    """The alarm never rings after this has returned."""

    class Ring(BaseException):
        """Each call has its own, so that neither a handler nor an inner alarm swallows it."""

    alarm = _Alarm(threading.get_ident(), id(sys._getframe()), Ring, time_left)
    try:
        try:
            _watch.add(alarm)
            work()
        finally:
            alarm.is_armed = False
            _watch.remove(alarm)  # a ring that is under way arrives here
    except Ring:
        alarm.is_armed = False
        return True
    return False


class _Alarm:
    """For the work that a thread does below the frame whose id is `base`."""

    def __init__(
        self, thread: int, base: int, ring: type[BaseException], time_left: Callable[[], float]
    ) -> None:
        self.thread, self.base, self.ring, self.time_left = thread, base, ring, time_left
        self.due, self.is_armed = 0.0, True

    def look(self) -> None:
        """It rings again and again: Python drops an error that comes as it frees an object."""
        import ctypes  # most alarms never come due

        left, pause = self.time_left(), SOON
        if left <= 0 and not _is_delicate(self.thread, self.base) and self.is_armed:
            raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
            raise_in(ctypes.c_ulong(self.thread), ctypes.py_object(self.ring))
            pause = AGAIN
        self.due = monotonic() + max(pause, left)


class _Watch:
    """One thread for all alarms: starting one for each would cost more than a small question.

    It ends once it wakes to find no alarm.
    """

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._alarms: set[_Alarm] = set()
        self._lock, self._calls = threading.Lock(), SimpleQueue[None]()
        self._wakes_at: float | None = None

    def add(self, alarm: _Alarm) -> None:
        alarm.due = monotonic() + alarm.time_left()
        with self._lock:
            self._alarms.add(alarm)
            if self._wakes_at is None:
                threading.Thread(target=self._keep, daemon=True).start()
                self._wakes_at = 0.0
            elif alarm.due < self._wakes_at:
                self._calls.put(None)

    def remove(self, alarm: _Alarm) -> None:
        with self._lock:
            self._alarms.discard(alarm)

    def _keep(self) -> None:
        while (wakes_at := self._look_at_each()) is not None:
            with suppress(Empty):
                self._calls.get(timeout=max(0.0, wakes_at - monotonic()))

    def _look_at_each(self) -> float | None:
        with self._lock:
            self._wakes_at = None  # if this fails, the next alarm starts another thread
            self._alarms = {alarm for alarm in self._alarms if alarm.is_armed}
            for alarm in self._alarms:
                if alarm.due <= monotonic():
                    alarm.look()
            if dues := [alarm.due for alarm in self._alarms]:
                self._wakes_at = min(*dues, monotonic() + LONGEST_SLEEP)
            return self._wakes_at


_watch = _Watch()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_watch.reset)


def _is_delicate(thread: int, base: int) -> bool:
    frame = sys._current_frames().get(thread)
    while frame is not None and id(frame) != base:
        if frame.f_globals.get("__name__", "").startswith(DELICATE):
            return True
        frame = frame.f_back
    return False
