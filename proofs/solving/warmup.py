"""Compile every hot loop ahead of need."""

from vecolor.core.search import heavy_sets, local_search, trees
from vecolor.proofs.solving import lrat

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
