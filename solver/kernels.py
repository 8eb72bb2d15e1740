"""What the hot loops share.

Each `*_kernel.py` is ordinary Python in Cython's pure mode, compiled when the package is built. If
no C compiler was at hand, the same file runs as it is, and gives the same results.
"""

import os
import warnings
from array import array
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, SourceFileLoader
from types import ModuleType

from vecolor.runtime import process

SLOW = (
    "vecolor is slow here: its hot loops run as plain Python, because they could not be compiled "
    "when it was installed. Install a C compiler and Python's headers, then install vecolor again"
)
MAX_SCALED = 1 << 61
_FOLDER = os.path.dirname(__file__)
_warned = False


def zeros(count: int) -> "array[int]":
    return array("q", [0]) * count


def flatten(rows: Iterable[Iterable[int]]) -> "tuple[array[int], array[int]]":
    """(start, items), with row v at items[start[v]:start[v + 1]]."""
    start, items = array("q", [0]), array("q")
    for row in rows:
        items.extend(row)
        start.append(len(items))
    return start, items


def scaled(numbers: Sequence[int], largest: int) -> "array[int]":
    """For a heuristic: machine words in about these ratios. `largest` takes at most 40 bits.

    Small numbers stay as they are, and none becomes 0. Those far above `largest` are cut off.
    """
    shift = max(0, largest.bit_length() - 40)
    if not shift and max(numbers, default=0) <= MAX_SCALED:
        return array("q", numbers)
    return array("q", [min(MAX_SCALED, -(-number >> shift)) for number in numbers])


def breathe() -> None:
    """A long kernel calls this often: Ctrl-C and other threads get their turn only in Python."""


@cache
def are_compiled() -> bool:
    folders = [entry.path for entry in os.scandir(_FOLDER) if entry.is_dir()]
    return all(
        any(name.removesuffix(".py") + end in names for end in EXTENSION_SUFFIXES)
        for names in map(os.listdir, folders)
        for name in names
        if name.endswith("_kernel.py")
    )


def warn_if_slow() -> None:
    """Once in a process. A child leaves it to its parent."""
    global _warned
    if not _warned and not process.is_child and not are_compiled():
        warnings.warn(SLOW, RuntimeWarning, stacklevel=3)
    _warned = True


@cache
def uncompiled(name: str) -> ModuleType:
    """A kernel as plain Python, whose integers have no limit."""
    from importlib.util import module_from_spec, spec_from_loader

    loader = SourceFileLoader(name, os.path.join(_FOLDER, *name.split(".")[2:]) + ".py")
    spec = spec_from_loader(name, loader)
    if spec is None:
        raise ModuleNotFoundError(name)
    module = module_from_spec(spec)
    loader.exec_module(module)
    return module
