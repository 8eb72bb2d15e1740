"""List multicoloring of graphs, with answers that can be checked.

Names load on first use, so that importing the package costs almost nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from vecolor.answers import Answer, Interrupted
    from vecolor.certificates import Certificate, Verdict, check
    from vecolor.colorset import ColorSet
    from vecolor.core.errors import InputError, InputWarning, LimitError, SolverError
    from vecolor.core.model import Instance
    from vecolor.exports import encode
    from vecolor.formats.reading import read
    from vecolor.hunts import hunt
    from vecolor.proofs.hunting.invariants import Sample
    from vecolor.proofs.symbolic.prover import prove
    from vecolor.questions import chromatic_number, color, extend, on_call
    from vecolor.reports import HuntReport, VerifyReport
    from vecolor.sets import colorings, count_colorings, maximal_weights
    from vecolor.verifications import merge_journals, verify

__version__ = "0.1.0"
__all__ = [
    "Answer",
    "Certificate",
    "ColorSet",
    "HuntReport",
    "InputError",
    "InputWarning",
    "Instance",
    "Interrupted",
    "LimitError",
    "Sample",
    "SolverError",
    "Verdict",
    "VerifyReport",
    "check",
    "chromatic_number",
    "color",
    "colorings",
    "count_colorings",
    "encode",
    "extend",
    "hunt",
    "maximal_weights",
    "merge_journals",
    "on_call",
    "prove",
    "read",
    "verify",
]
_HOMES = {
    "answers": "Answer Interrupted",
    "certificates": "Certificate Verdict check",
    "colorset": "ColorSet",
    "core.errors": "InputError InputWarning LimitError SolverError",
    "core.model": "Instance",
    "exports": "encode",
    "formats.reading": "read",
    "hunts": "hunt",
    "proofs.hunting.invariants": "Sample",
    "proofs.symbolic.prover": "prove",
    "questions": "chromatic_number color extend on_call",
    "reports": "HuntReport VerifyReport",
    "sets": "colorings count_colorings maximal_weights",
    "verifications": "merge_journals verify",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"vecolor.{home}"), name)
        raise AttributeError(f"module 'vecolor' has no attribute {name!r}")
