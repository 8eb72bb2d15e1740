"""Which theorems of proofs/formal answer what the SMT proofs assume.

Nothing here runs Coq: `make formal` checks those theorems. That each says what its assumption says
is for a reader to check, in Z3Facts.v and Theorems.v.
"""

from typing import NamedTuple


class Discharge(NamedTuple):
    """`note` is for an assumption that is not simply the statement of its `theorems`."""

    theorems: tuple[str, ...]
    note: str | None = None


DISCHARGES = {
    "a size is never negative": Discharge((), "no theorem is needed: sizes are natural numbers"),
    "a subset of a finite set has no more elements": Discharge(("size_of_subset",)),
    "the size of a disjoint union is the sum of the sizes": Discharge(("size_of_disjoint_union",)),
    "the empty set has no element, and a singleton has one": Discharge(("size_within_singleton",)),
    "if x ≤ y then ‖x‖ ≤ ‖y‖, with equality only if x = y": Discharge(("norm_is_monotone",)),
    "an independent set lies in a maximal one": Discharge(("independent_set_grows",)),
    "between a finite set and a subset of it, there is a set of each size between theirs": (
        Discharge(("set_of_each_size_between",))
    ),
    "induction on the finite palette": Discharge(
        ("proposition_3",), "it proves the conclusion of the induction, without Z3's step"
    ),
    "W_max is the set of weights of maximal colorings: Definition 5 with Proposition 3": Discharge(
        ("property_star",)
    ),
    "for u ≤ w, ‖w − u‖ = ‖w‖ − ‖u‖, so the nearest is the longest": Discharge(
        ("norm_of_difference", "nearest_is_longest")
    ),
    "any b colors serve the same weights as 1..b, and a0 old and b new colors make a0 + b": (
        Discharge(("colors_can_be_renamed", "size_of_disjoint_union"))
    ),
    "an optimal extension has a ≥ a0 colors, and χ(G,0) = 0": Discharge(
        ("extension_needs_the_old_colors", "no_demand_needs_no_color"),
        "χ(G,0) = 0 stays a convention: Spec.v allows a palette of no colors",
    ),
}

# The theorem that proves each statement whole, with no help from Z3.
WHOLE_THEOREMS = {
    "decomposition": "proposition_3",
    "weights": "theorem_7",
    "oncall": "theorem_10",
    "nonrecoloring": "theorem_11_with_equality",
    "nonrecoloring-equality": "theorem_11_with_equality",
}
