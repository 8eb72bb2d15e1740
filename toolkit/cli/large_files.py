"""Whether a file is so large that a time limit needs the `supervisor`, which is slow to import."""

import os
import re
import stat
import sys
from argparse import Namespace
from contextlib import suppress

LARGE_BYTES = 1_000_000
MARK = "VECOLOR_SUPERVISED_SINCE"
_PACKED = (b"\x1f\x8b", b"PK")


def started(now: float) -> float:
    """When the command began: for a supervised process, when its supervisor did."""
    return float(os.environ.get(MARK, now))


def is_supervised() -> bool:
    return MARK in os.environ


def need_supervisor(options: Namespace) -> bool:
    paths = [options.file, *(options.table or ()), *filter(None, [options.precoloring])]
    return options.time_limit is not None and any(map(_may_be_large, paths))


def _may_be_large(path: str) -> bool:
    """graph6 holds six edges in a byte; a packed file, or a count of vertices, any number."""
    if path == "-":
        return sys.stdin is sys.__stdin__
    with suppress(OSError):
        facts = os.stat(path)
        if not stat.S_ISREG(facts.st_mode):
            return stat.S_ISFIFO(facts.st_mode)
        with open(path, "rb") as file:
            head = file.read(4096)
        is_dense = b"\n" not in head[20:] or path.endswith(".b")
        declares_many = re.search(rb"(?m)^(?:p \w+|\*\w+)? *[0-9]{6}", head)
        size = facts.st_size * (20 if is_dense else 1)
        return head.startswith(_PACKED) or bool(declares_many) or size > LARGE_BYTES
    return False
