"""Keep the C streams that PySAT leaks within what a process may hold.

PySAT opens a stream for each proof and never closes it, and macOS and Windows allow a process only
a few hundred. So a process solves only so many formulas itself. Later ones go to a helper process,
step by step and with the same results, and each helper makes way for a new one in its turn.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import TYPE_CHECKING, Any

from vecolor.runtime.errors import MachineError
from vecolor.solver.board import Steps

if TYPE_CHECKING:
    from queue import SimpleQueue

    from vecolor.runtime.children import Send
    from vecolor.solver.sat.cadical import Result

STREAMS_PER_PROCESS = 100
_opened = count()
_thread = threading.local()


def solve(clauses: list[list[int]], seed: int) -> "Steps[Result]":
    if [] in clauses:
        return [([], [clauses.index([])])]
    if next(_opened) < STREAMS_PER_PROCESS:
        from vecolor.solver.sat import cadical

        return (yield from cadical.solve(clauses, seed))
    with helpers():
        if not _thread.helpers or not _thread.helpers[-1].has_room():
            _thread.helpers = [*[h for h in _thread.helpers if not h.retire()], _Helper()]
        helper: _Helper = _thread.helpers[-1]
        return (yield from helper.solve(clauses, seed))


@contextmanager
def helpers() -> Iterator[None]:
    """Within this, solves share helpers. They all end when the outermost one does."""
    _thread.depth = getattr(_thread, "depth", 0) + 1
    _thread.helpers = getattr(_thread, "helpers", [])
    try:
        yield
    finally:
        _thread.depth -= 1
        if not _thread.depth:
            for helper in _thread.helpers:
                helper.team.close()
            _thread.helpers = []


class _Helper:
    def __init__(self) -> None:
        from vecolor.runtime.children import Team

        self.team = Team("the process that runs CaDiCaL")
        self.child = self.team.start(f"{__name__}:serve")
        self._started = self._running = 0
        self._in_step = True

    def has_room(self) -> bool:
        return self._in_step and self._started < STREAMS_PER_PROCESS

    def retire(self) -> bool:
        """End it, unless a solve still needs it."""
        if not self._running:
            self.team.close()
        return not self._running

    def solve(self, clauses: list[list[int]], seed: int) -> "Steps[Result]":
        self._started, self._running = self._started + 1, self._running + 1
        number, formula = self._started, (clauses, seed)
        try:
            works, ended, result = self._ask(number, formula)
            yield from works
            while not ended:
                works, ended, result = self._ask(number, None)
                yield from works
            return result
        finally:
            self._running -= 1
            self.child.send((number, "drop"))

    def _ask(self, number: int, formula: Any) -> tuple[list[float], bool, "Result"]:
        if not self._in_step:
            raise MachineError("the process that runs CaDiCaL was lost")
        self._in_step = False
        self.child.send((number, formula))
        while (reply := self.team.receive(0.05)) is None:
            pass
        self._in_step = True
        return reply[1]  # type: ignore[no-any-return]


def serve(inbox: "SimpleQueue[Any]", send: "Send") -> None:
    """A helper's main. A message starts a solve, asks for more of it, or drops it."""
    from vecolor.solver.sat import cadical

    solves: dict[int, Steps[Result]] = {}
    while True:
        number, request = inbox.get()
        if request == "drop":
            solves.pop(number, None)
            continue
        if request is not None:
            solves[number] = cadical.solve(*request)
        works = list[float]()
        try:
            while sum(works) < 0.005:
                works.append(next(solves[number]))
            send((works, False, None))
        except StopIteration as end:
            send((works, True, end.value))
