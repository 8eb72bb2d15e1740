"""Compile every hot loop ahead of need."""

from vecolor.solver.heuristics import heavy_sets, local_search
from vecolor.solver.lp import trees
from vecolor.solver.sat import lrat

KERNELS = [
    heavy_sets.KERNEL,
    trees.KERNEL,
    local_search.MOVES,
    local_search.RESET,
    lrat.MARK,
    lrat.COPY,
]


def compile_all() -> None:
    for kernel in KERNELS:
        kernel.load(build=True)
