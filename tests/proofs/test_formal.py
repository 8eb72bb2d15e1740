"""The audit of `make formal` catches what is assumed, and what we say of the Coq proofs is so.

The audit is tried on small developments. The real one is built by `make formal`, which CI runs.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from helpers import ROOT, write

FORMAL = ROOT / "proofs" / "formal"
needs_coq = pytest.mark.skipif(
    not shutil.which("coqc"), reason="Coq is not installed: apt-get install coq"
)
HONEST = "Lemma fact : 0 = 0. Proof. reflexivity. Qed."
STATED = "Require Vecolor.paper.Lemmas.\nTheorem main : 0 = 0. Proof. exact Lemmas.fact. Qed.\n"


def formal(lemmas, theorems=STATED):
    """`make formal` with the real makefiles, on a development of two files."""
    Path("proofs/formal/paper").mkdir(parents=True)
    shutil.copy(ROOT / "Makefile", ".")
    shutil.copy(FORMAL / "Makefile", "proofs/formal")
    write("proofs/formal/paper/Lemmas.v", lemmas)
    write("proofs/formal/Theorems.v", theorems)
    command = ["make", "--keep-going", "formal", "JOBS=1"]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stdout


@needs_coq
def test_an_honest_development_passes():
    status, output = formal(HONEST)
    assert status == 0
    assert "closed: all 1 statements" in output
    assert "nothing admitted: in all 2 files" in output


@needs_coq
@pytest.mark.parametrize(
    "lemmas",
    [
        "Axiom fact : 0 = 0.",
        "Lemma fact : 0 = 0. Admitted.",
        "Require Import Classical. Lemma fact : 0 = 0. Proof. apply NNPP. auto. Qed.",
        "Unset Guard Checking. Fixpoint f (n : nat) : 0 = 0 := f n. Definition fact := f 0.",
    ],
    ids=["axiom", "admitted", "classical", "unguarded"],
)
def test_a_theorem_that_rests_on_an_assumption_is_caught(lemmas):
    status, output = formal(lemmas)
    assert status != 0
    assert "NOT CLOSED: Theorems.main" in output


@needs_coq
@pytest.mark.parametrize("unused", ["Local Axiom spare : False.", "Lemma spare : False. Admitted."])
def test_an_assumption_that_no_theorem_uses_is_caught(unused):
    status, output = formal(f"{HONEST}\n{unused}")
    assert status != 0
    assert "ASSUMED: Vecolor.paper.Lemmas.spare" in output


@needs_coq
def test_no_statement_is_overlooked_for_its_keyword_or_its_layout():
    more = "Require Classical_Prop. Module M. Corollary\n late : True \\/ ~ True."
    status, output = formal(HONEST, f"{STATED}{more} apply Classical_Prop.classic. Qed. End M.")
    assert status != 0
    assert re.findall("NOT CLOSED: (.*)", output) == ["Theorems.M.late"]


@needs_coq
@pytest.mark.parametrize(
    "theorems", ["", "Theorem main : 0 = 1. Proof. reflexivity. Qed."], ids=["none", "false"]
)
def test_nothing_proved_is_no_success(theorems):
    status, output = formal(HONEST, theorems)
    assert status != 0
    assert "closed: all" not in output


def without_coq(command, **stand_ins):
    """With a PATH that holds only `dirname` and these scripts."""
    tools = Path("tools").resolve()
    tools.mkdir()
    (tools / "dirname").symlink_to(shutil.which("dirname"))
    for name, script in stand_ins.items():
        write(tools / name, f"#!/bin/sh\n{script}\n").chmod(0o755)
    command[0] = shutil.which(command[0])
    environment = os.environ | {"PATH": str(tools)}
    return subprocess.run(command, capture_output=True, text=True, env=environment)


def test_make_formal_says_that_coq_is_missing():
    done = without_coq(["make", "-f", ROOT / "Makefile", "formal"])
    assert done.returncode != 0
    assert "needs Coq" in done.stdout


def test_ci_fails_if_coq_cannot_be_installed():
    done = without_coq(["bash", ROOT / ".ci" / "run"], **{"apt-get": "exit 100"})
    assert (done.returncode, done.stderr.split(",")[0]) == (1, "Coq could not be installed")
