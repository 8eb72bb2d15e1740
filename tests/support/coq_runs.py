"""Running Coq from tests, with the library compiled once for all of them."""

import fcntl
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from helpers import ROOT
from vecolor.proofs.coq_export import coqc, folder, library, questions

CACHE = ROOT / ".pytest_cache" / "coq"
MODULES = sorted({name for q in questions.QUESTIONS.values() for name in q.modules.split()})
HEADER = folder.requires(" ".join(MODULES))

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")


def use_compiled_library(monkeypatch):
    """Workers wait for the one that compiles it, and the user's own cache is left alone."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(CACHE))
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / "lock", "w") as lock, TemporaryDirectory() as scratch:
        fcntl.flock(lock, fcntl.LOCK_EX)
        coqc.Coq().provide(library.needed_by(HEADER), Path(scratch))


def printed_by(text):
    return coqc.Coq().output(library.needed_by(HEADER), {"Test.v": HEADER + text})
