"""Where units run: in this process, in child processes, or on a Dask cluster."""

import signal
import threading
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Any, Protocol

import cloudpickle

from vecolor.core.document import Json
from vecolor.core.errors import InputError, SolverError
from vecolor.solver.scheduling.children import GONE, Child, Send

Task = Callable[[Any], Json]
MAX_DEATHS = 3
_ONE_AT_A_TIME = threading.Lock()


class Pool(Protocol):
    slots: int
    """How many units it should hold at once."""

    def submit(self, number: int, payload: Any) -> None: ...
    def collect(self, timeout: float) -> tuple[int, Json] | None: ...
    def close(self) -> None: ...


def _packed(task: Task) -> bytes:
    try:
        return bytes(cloudpickle.dumps(task))
    except Exception as error:
        raise InputError(
            f"the claim cannot be sent to other processes ({error}): use jobs=1"
        ) from None


def execute(packed: bytes, payload: Any) -> Json | InputError | SolverError:
    """Z3's context is not safe across threads, and a Dask worker may have several."""
    with _ONE_AT_A_TIME:
        try:
            return dict(cloudpickle.loads(packed)(payload))
        except (InputError, SolverError) as error:
            return error
        except Exception as error:
            return SolverError(f"a unit of work failed: {error!r}")


def _unpacked(number: int, outcome: Json | Exception) -> tuple[int, Json]:
    if isinstance(outcome, Exception):
        raise outcome
    return number, outcome


@contextmanager
def _sure_interrupt() -> Iterator[None]:
    """Z3's bindings may swallow Ctrl-C or turn it into another error: drop that unit's result."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed = []

    def interrupt(*_: object) -> None:
        pressed.append(True)
        raise KeyboardInterrupt

    earlier = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier)
        if pressed:
            raise KeyboardInterrupt


class InProcess:
    slots = 1

    def __init__(self, task: Task) -> None:
        self._task, self._waiting = task, deque[tuple[int, Any]]()

    def submit(self, number: int, payload: Any) -> None:
        self._waiting.append((number, payload))

    def collect(self, timeout: float) -> tuple[int, Json]:
        number, payload = self._waiting.popleft()
        with _sure_interrupt():
            return number, self._task(payload)

    def close(self) -> None:
        self._waiting.clear()


def serve(inbox: SimpleQueue[Any], send: Send) -> None:
    """A child's main: the first message is the task, and each other is a unit."""
    packed = inbox.get()
    while True:
        send(execute(packed, inbox.get()))


class Processes:
    """Each child holds two units, so that it never waits. A dead child's go to a new one."""

    def __init__(self, task: Task, jobs: int) -> None:
        self.slots, self._jobs, self._task = 2 * jobs, jobs, _packed(task)
        self._inbox: SimpleQueue[tuple[Child, Any]] = SimpleQueue()
        self._held: dict[Child, deque[tuple[int, Any]]] = {}
        self._deaths: Counter[int] = Counter()

    def submit(self, number: int, payload: Any) -> None:
        if len(self._held) < self._jobs and all(self._held.values()):
            child = Child(f"{__name__}:serve", self._inbox)
            self._held[child] = deque()
            child.send(self._task)
        child = min(self._held, key=lambda child: len(self._held[child]))
        self._held[child].append((number, payload))
        child.send(payload)

    def collect(self, timeout: float) -> tuple[int, Json] | None:
        try:
            child, message = self._inbox.get(timeout=timeout)
        except Empty:
            return None
        if message != GONE:
            return _unpacked(self._held[child].popleft()[0], message)
        child.kill()
        lost = self._held.pop(child)
        self._deaths.update(number for number, _ in list(lost)[:1])
        for number, payload in lost:
            if self._deaths[number] >= MAX_DEATHS:
                raise SolverError(f"a worker died {MAX_DEATHS} times on the same unit of work")
            self.submit(number, payload)
        return None

    def close(self) -> None:
        for child in self._held:
            child.kill()


class Cluster:
    """Dask itself moves the units of a dead worker. Its workers need vecolor installed."""

    def __init__(self, task: Task, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                '--scheduler needs Dask: pip install ".[cluster]" in vecolor'
            ) from None
        self._task = _packed(task)
        try:
            self._client = distributed.Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        self._done: SimpleQueue[Any] = SimpleQueue()
        self._numbers: dict[Any, int] = {}
        self.slots = 3 * max(4, sum(self._client.nthreads().values()))

    def submit(self, number: int, payload: Any) -> None:
        future = self._client.submit(
            _execute_packed, self._task, cloudpickle.dumps(payload), pure=False
        )
        self._numbers[future] = number
        future.add_done_callback(self._done.put)

    def collect(self, timeout: float) -> tuple[int, Json] | None:
        try:
            future = self._done.get(timeout=timeout)
            outcome = future.result()
        except Empty:
            self.slots = 3 * max(4, sum(self._client.nthreads().values()))
            return None
        except Exception as error:
            raise SolverError(f"the cluster lost a unit of work: {error!r}") from None
        return _unpacked(self._numbers.pop(future), outcome)

    def close(self) -> None:
        with suppress(OSError):
            self._client.close()


def _execute_packed(task: bytes, payload: bytes) -> Any:
    """Dask would search a plain payload for tasks of its own."""
    return execute(task, cloudpickle.loads(payload))
