"""The invariants of one case, packed in one machine word by the kernels of this folder."""

from collections.abc import Collection
from math import inf

MAX_ORDER = 62
MAX_TOTAL_DEMAND = 511
FIELDS = {
    "n": (0, 6),
    "m": (6, 11),
    "max_degree": (17, 6),
    "min_degree": (23, 6),
    "alpha": (29, 6),
    "omega": (35, 9),
    "chi": (44, 9),
    "total_demand": (53, 9),
    "degeneracy": (53, 5),
    "girth": (58, 4),
    "has_sparsity": (62, 1),
}
"""The lowest bit of each, and the number of its bits.

With demands 1 the total is n, and its bits may hold the degeneracy and the girth instead.
"""
Wanted = tuple[bool, bool, bool, bool, bool]
_SPARSITY = ("degeneracy", "girth")
_SEARCHED = ("alpha", "omega", "chi")


def wanted(names: Collection[str]) -> Wanted:
    """What the kernels must compute: the degrees, alpha, omega, chi, and degeneracy with girth."""
    groups = ("m", "max_degree", "min_degree"), ("alpha",), ("omega",), ("chi", "chi_f"), _SPARSITY
    degrees, alpha, omega, chi, sparsity = [not set(names).isdisjoint(each) for each in groups]
    return degrees, alpha, omega, chi, sparsity


def field(key: int, name: str) -> int:
    lowest, width = FIELDS[name]
    return key >> lowest & (1 << width) - 1


def value(key: int, name: str) -> int | float | None:
    """None if the key does not tell. It tells chi_f where omega and chi, its bounds, are equal."""
    has_sparsity = field(key, "has_sparsity")
    if name == "chi_f":
        return field(key, "chi") or None if field(key, "chi") == field(key, "omega") else None
    if name == "total_demand":
        return field(key, "n" if has_sparsity or not field(key, name) else name)
    if name not in FIELDS or (name in _SPARSITY and not has_sparsity):
        return None
    if name == "girth":
        return field(key, name) or inf
    return field(key, name) or (None if name in _SEARCHED else 0)
