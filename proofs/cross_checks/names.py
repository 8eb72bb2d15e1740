"""The names under which reports and journals count the checks."""

THEOREMS = (
    "decomposition",
    "colorings",
    "weights",
    "uniform",
    "chromatic-bound",
    "oncall",
    "nonrecoloring",
)
FEATURES = (
    "dominated vectors in W_max",
    "infeasible demands",
    "new colors needed",
    "recoloring would save colors",
    "several color classes",
    "several colorings",
    "several on-call solutions",
    "several sets and colors",
    "χ above the bound",
)
"""The ways in which a case may be not trivial."""
