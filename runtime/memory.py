"""How much memory this process may have, and sparing large instances the garbage collector."""

import gc
import mmap
import sys
from collections.abc import Iterator
from contextlib import contextmanager

TIGHT_BYTES = 2 << 30


def is_tight() -> bool:
    """Under a low cap, native libraries end their process when they cannot allocate: OpenBLAS with
    status 1, which means "refuted". So they are then kept to child processes.
    """
    if sys.platform == "win32":
        return False
    import resource

    caps = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return any(0 <= cap < TIGHT_BYTES for cap in caps)


def resident_bytes() -> int:
    """0 where the system does not tell."""
    try:
        with open("/proc/self/statm") as sizes:
            return int(sizes.read().split()[1]) * mmap.PAGESIZE
    except OSError:
        return 0


def collect_seldom() -> None:
    """For a process of our own. Its imports, formulas and proofs are many objects, in no cycle."""
    gc.set_threshold(50_000)


@contextmanager
def collector_paused() -> Iterator[None]:
    """Graphs here hold no cycles, and looking for some among millions doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
