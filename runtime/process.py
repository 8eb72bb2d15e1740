"""This process: what it is, and the code that it loads only when that is needed.

Every command imports this, so it imports next to nothing.
"""

import os
from importlib import import_module
from typing import Any

is_child = False


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def load(name: str) -> Any:
    """What "module:name" stands for. `pkgutil` takes some milliseconds to do the same."""
    module, attribute = name.split(":")
    return getattr(import_module(module), attribute)
