"""A claim from what the user gave: text, a function or a Python file."""

import os
import re
import runpy
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from inspect import getclosurevars, isfunction
from numbers import Number
from typing import Any

from vecolor.core.errors import InputError
from vecolor.formats import values
from vecolor.formats.source import Source
from vecolor.runs.hunting.builtin import CLAIMS
from vecolor.runs.hunting.inequality import Inequality
from vecolor.runs.hunting.invariants import Sample
from vecolor.runs.hunting.sweep import Predicate


def parse(claim: Any) -> tuple[Inequality | Predicate, str]:
    """The claim, and the text by which reports and journals know it."""
    if callable(claim):
        return claim, f"{getattr(claim, '__qualname__', type(claim).__name__)} ({_digest(claim)})"
    if isinstance(claim, os.PathLike) or (isinstance(claim, str) and claim.endswith(".py")):
        digest = sha256(Source.open(claim).data).hexdigest()[:12]
        predicate = _FilePredicate(os.path.abspath(claim), digest)
        _load(predicate)
        return predicate, f"{os.path.basename(claim)} ({digest})"
    if not isinstance(claim, str) or re.fullmatch(r"[\w-]*", claim):
        hint = values.suggestion(str(claim), CLAIMS)
        raise InputError(
            f"unknown claim {claim!r}{hint}: give an inequality such as 'chi <= omega', a Python "
            f"file, or one of {', '.join(CLAIMS)}"
        )
    return Inequality(claim), claim


def _digest(function: Any) -> str:
    """Of its code and of the plain values that it refers to, which repeat from run to run."""
    facts: list[Any] = []
    if isfunction(function):
        code, (cells, names, *_) = function.__code__, getclosurevars(function)
        used = [*code.co_consts, *(function.__defaults__ or ()), *cells.values(), *names.values()]
        facts = [code.co_code, code.co_names, *[x for x in used if isinstance(x, Number | str)]]
    return sha256(repr(facts).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class _FilePredicate:
    """Each process loads the file for itself."""

    path: str
    digest: str

    def __call__(self, sample: Sample) -> object:
        return _load(self)(sample)


@cache
def _load(file: _FilePredicate) -> Predicate:
    try:
        names = runpy.run_path(file.path, run_name="claim")
    except (Exception, SystemExit) as error:
        raise InputError(f"{file.path}: the file cannot be run: {error}") from error
    own = [f for f in names.values() if isfunction(f) and f.__module__ == "claim"]
    found = [names[name] for name in ("claim", "predicate", "holds") if callable(names.get(name))]
    if not found and len(own) != 1:
        raise InputError(
            f"{file.path}: define a function claim(instance) that returns True or False"
        )
    predicate: Predicate = (found or own)[0]
    return predicate
