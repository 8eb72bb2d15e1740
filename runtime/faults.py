"""Tell a fault of the machine from a bug of ours. Neither is ever a verdict."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from vecolor.runtime import memory
from vecolor.runtime.errors import InputError, MachineError, OutOfTimeError, SolverError

_EXHAUSTED = ("ENOSPC", "EDQUOT", "EFBIG", "EMFILE", "ENFILE", "ENOMEM", "EAGAIN", "EIO", "EROFS")
_ERRNOS = {getattr(errno, name) for name in _EXHAUSTED if hasattr(errno, name)}
_SIGNS = (
    r"can't start new thread|out of memory|memory exceeded|bad_alloc|libz3.* not found"
    r"|No usable temporary directory|Cannot create proof file"
)
_CALLERS = "raised by the caller's own code"
_unanswered: list[str] = []


def _is_out_of_memory(error: BaseException) -> bool:
    return isinstance(error, MemoryError) or (isinstance(error, SystemError) and memory.is_tight())


def is_exhaustion(error: BaseException) -> bool:
    """Whether the machine ran out of something, whoever's code met it."""
    if isinstance(error, MachineError) or _is_out_of_memory(error):
        return True
    return getattr(error, "errno", None) in _ERRNOS or bool(re.search(_SIGNS, str(error)))


def is_of_the_machine(error: BaseException) -> bool:
    """For an error in our own code, which asks only for files and modules that must be there."""
    if isinstance(error, InputError):
        return False
    return is_exhaustion(error) or isinstance(error, OSError | ImportError)


def as_error(error: BaseException) -> SolverError:
    """With the true cause in its message, and nothing in it that cannot be pickled."""
    if isinstance(error, SolverError):
        return type(error)(str(error))
    if _is_out_of_memory(error):
        return MachineError("the machine ran out of memory")
    if isinstance(error, ImportError):
        cause = str(error.__cause__ or error).strip().rpartition("\n")[2]
        hint = " (memory is capped)" if memory.is_tight() else ""
        return MachineError(f"a library cannot be loaded{hint}: {cause}")
    if is_of_the_machine(error):
        return MachineError(f"the machine failed: {error}")
    return bug(f"{error!r:.300}{_where(error)}")


def bug(what: str) -> SolverError:
    return SolverError(f"a bug in vecolor, please report it: {what}")


def _where(error: BaseException) -> str:
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    if trace is None:
        return ""
    return f" in {os.path.basename(trace.tb_frame.f_code.co_filename)}, line {trace.tb_lineno}"


@contextmanager
def our_code() -> Iterator[None]:
    """Around code of ours that a caller's code calls: a crash there is not the caller's."""
    try:
        yield
    except (InputError, OutOfTimeError, RuntimeError):
        raise
    except Exception as error:
        raise as_error(error) from error


@contextmanager
def callers_code() -> Iterator[None]:
    """Around a caller's code that ours calls: a crash there is theirs to see."""
    try:
        yield
    except Exception as error:
        if not is_exhaustion(error) and not isinstance(error, SolverError):
            error.add_note(_CALLERS)
        raise


def is_the_callers(error: BaseException) -> bool:
    return isinstance(error, InputError) or _CALLERS in getattr(error, "__notes__", ())


def note_unanswered(cause: str) -> None:
    """A fault made a question "unknown", which code that asked it might take for "no"."""
    _unanswered[:] = [cause]


def take_unanswered() -> str | None:
    """The cause that was noted since the last call, if any."""
    return _unanswered.pop() if _unanswered else None
