"""The names under which reports and journals count the checks."""

OF_THE_PAPER = (
    "decomposition",
    "colorings",
    "weights",
    "uniform",
    "chromatic-bound",
    "oncall",
    "nonrecoloring",
)
"""Those that run when none is named. Stored journals depend on that."""
THEOREMS = (*OF_THE_PAPER, "choosability")
FEATURES = (
    "all lists serve",
    "dominated vectors in W_max",
    "infeasible demands",
    "new colors needed",
    "only some lists serve",
    "recoloring would save colors",
    "several color classes",
    "several colorings",
    "several on-call solutions",
    "several sets and colors",
    "χ above the bound",
)
"""The ways in which a case may be not trivial."""
