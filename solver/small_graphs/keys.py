"""The invariants of one case, packed in one machine word by the kernels of this folder."""

from collections.abc import Collection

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
}
"""The lowest bit of each, and the number of its bits."""
_SEARCHED = ("alpha", "omega", "chi")


def wanted(names: Collection[str]) -> tuple[bool, bool, bool, bool]:
    """What the kernels must compute: the degrees, alpha, omega and chi."""
    degrees = not {"m", "max_degree", "min_degree"}.isdisjoint(names)
    return degrees, "alpha" in names, "omega" in names, "chi" in names or "chi_f" in names


def field(key: int, name: str) -> int:
    lowest, width = FIELDS[name]
    return key >> lowest & (1 << width) - 1


def value(key: int, name: str) -> int | None:
    """None if the key does not tell. It tells chi_f where omega and chi, its bounds, are equal."""
    if name == "chi_f":
        return field(key, "chi") or None if field(key, "chi") == field(key, "omega") else None
    if name == "total_demand":
        return field(key, name) or field(key, "n")
    return field(key, name) or (None if name in _SEARCHED else 0)
