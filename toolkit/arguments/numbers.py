"""Checks on numbers that users pass. An error names the argument and its value."""

from math import inf
from numbers import Integral, Real
from time import monotonic

from vecolor.runtime.errors import InputError
from vecolor.runtime.process import all_cores


def whole_number(value: object, name: str, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r:.60}")
    return int(value)


def job_count(jobs: object) -> int:
    """All cores for None."""
    return all_cores() if jobs is None else whole_number(jobs, "jobs", least=1)


def deadline(time_limit: object) -> float:
    """The reading of `time.monotonic` at which a limit in seconds ends; never, for None."""
    if time_limit is None:
        return inf
    if (
        isinstance(time_limit, bool)
        or not isinstance(time_limit, Real)
        or not float(time_limit) >= 0
    ):
        raise InputError(f"the time limit must be a number of seconds, not {time_limit!r:.60}")
    return monotonic() + float(time_limit)
