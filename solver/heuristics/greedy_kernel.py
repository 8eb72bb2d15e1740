"""One pass of first-fit."""

from typing import Any

import cython
from cython import longlong

from vecolor.core import ranges
from vecolor.solver.kernels import breathe

Ints: Any = cython.typedef(cython.longlong[::1])  # type: ignore[misc]
BREATH = cython.declare(longlong, 1024)


def fill(start: Ints, near: Ints, demands: Any, lists: Any, plan: list[Any], order: Any) -> None:
    """Colors are Python's integers, as they may have any size. Equal sets of them are shared."""
    count: longlong
    known: dict[Any, Any] = {}
    v: longlong
    for count, v in enumerate(order, 1):
        if count % BREATH == 0:
            breathe()
        missing = demands[v]
        for low, high in plan[v]:
            missing -= high - low + 1
        if missing:
            taken: set[Any] = set(plan[v])
            for arc in range(start[v], start[v + 1]):
                for pair in plan[near[arc]]:
                    taken.add(pair)
            added = _lowest_free(lists[v], sorted(taken), missing)
            colors = ranges.merge([*plan[v], *added]) if plan[v] else tuple(added)
            plan[v] = known.setdefault(colors, colors)


@cython.cfunc
def _lowest_free(own: Any, taken: list[Any], missing: Any) -> list[Any]:
    """The lowest `missing` colors of a list that are in no `taken` range. Those may overlap."""
    added: list[Any] = []
    index: longlong = 0
    free: Any = 0  # no lower color is free
    for low, high in own:
        free = max(free, low)
        while missing > 0 and free <= high:
            if index < len(taken) and taken[index][0] <= free:
                free = max(free, taken[index][1] + 1)
                index += 1
                continue
            last = min(high, free + missing - 1)
            if index < len(taken):
                last = min(last, taken[index][0] - 1)
            added.append((free, last))
            missing -= last - free + 1
            free = last + 1
        if missing <= 0:
            break
    return added
