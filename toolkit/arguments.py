"""Checks on numbers that users pass. An error names the argument and its value."""

from numbers import Integral, Real

from vecolor.core.errors import InputError


def whole_number(value: object, name: str, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r:.60}")
    return int(value)


def positive_seconds(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not float(value) >= 0:
        raise InputError(f"the time limit must be a number of seconds, not {value!r:.60}")
    return float(value)
