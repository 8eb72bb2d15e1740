"""The choice of engine: which strategies run where, and for what share of the time."""

from collections.abc import Callable, Sequence
from functools import partial
from sys import modules
from typing import Literal

from vecolor.runtime import memory
from vecolor.solver import kernels
from vecolor.solver.problem import Problem
from vecolor.solver.scheduling.crew import Shares
from vecolor.solver.scheduling.settings import Settings

Engine = Literal["auto", "lp", "sat"]
Progress = Callable[[int, int | None], None]
TINY_ORDER = 14
TINY_WORK = 0.05
SMALL_ORDER, SMALL_CELLS, SMALL_WORK = 500, 500_000, 0.08
INLINE_LP_ORDER, QUICK_LP_ORDER = 100, 150
LARGE_ORDER = 2000
"""From here on, the innermost vertices of a piece are searched by themselves too."""
MOST_CHILDREN = 8


def settings(
    engine: Engine, jobs: int, seed: int, deadline: float, progress: Progress | None
) -> Settings:
    return Settings(
        inline=partial(_inline, engine),
        children=partial(_children, engine, min(jobs, MOST_CHILDREN)),
        greedy_rounds=partial(_greedy_rounds, engine),
        seed=seed,
        deadline=deadline,
        jobs=jobs,
        progress=progress,
    )


def _inline(engine: Engine, piece: Problem) -> tuple[Shares, float]:
    """A small piece may end sooner than a process starts."""
    tiny = piece.order <= TINY_ORDER and len(piece.groups) <= 2 * TINY_ORDER
    if tiny and engine != "sat" and _may_load_highs():
        may_be_quick = engine == "auto" and piece.goal == "colors" and piece.has_low_demands
        return {"quick-lp" if may_be_quick and kernels.are_compiled() else "lp": 1.0}, TINY_WORK
    if engine != "auto":
        return {}, 0.0
    if not kernels.are_compiled():
        return {"brief-cones": 1.0}, SMALL_WORK
    if piece.order >= LARGE_ORDER:
        return {"brief-cones": 1.0, "quick-cores": 1.0}, SMALL_WORK
    if piece.order > SMALL_ORDER or sum(piece.demands) * piece.order > SMALL_CELLS:
        return {"brief-cones": 1.0}, SMALL_WORK
    suits_lp = not piece.has_low_demands and piece.order <= INLINE_LP_ORDER and _is_small_lp(piece)
    if suits_lp and _may_load_highs():
        return {"quick-lp": 1.0}, 2 * SMALL_WORK
    return {"quick": 1.0}, SMALL_WORK


def _may_load_highs() -> bool:
    """Into this process. It cannot load beside OR-Tools."""
    return "ortools" not in modules and not memory.is_tight()


def _is_small_lp(piece: Problem) -> bool:
    """A large one is slow to converge."""
    return piece.order <= 250 and piece.order * len(piece.groups) <= 5000


def _greedy_rounds(engine: Engine, piece: Problem) -> int:
    """The quick search does better than more rounds would."""
    return 1 if {"quick", "quick-lp"} & _inline(engine, piece)[0].keys() else piece.order // 2


def _children(engine: Engine, count: int, piece: Problem) -> Sequence[Shares]:
    """SAT does well where demands are 1 and the LP is weak; the LP, where demands are larger."""
    if engine != "auto":
        return [{engine: 1.0}] * count
    first: Shares = {"overloads": 8, "cliques": 2, "equal-weights": 8, "cones": 0.25}
    if piece.order >= LARGE_ORDER:
        first["cores"] = 2
    if piece.has_low_demands:
        lp = 20.0 if piece.order <= QUICK_LP_ORDER else 2.0
        pair: list[Shares] = [{**first, "lp": lp, "local": 2}, {"local": 1, "small-sat": 3}]
    else:
        lp, local = (6, 1) if _is_small_lp(piece) else (0.5, 4)
        pair = [{"lp": 1}, {**first, "local": local, "first-fit": 1, "lp": lp, "small-sat": 0.7}]
    if count == 1:
        return [{name: pair[0].get(name, 0) + pair[1].get(name, 0) for name in pair[1] | pair[0]}]
    return [pair[index % 2] for index in range(count)]
