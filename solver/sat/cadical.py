"""CaDiCaL through PySAT, in short slices, with a proof that carries its own hints."""

import ctypes
import os
import tempfile

import pysolvers
from pysat.solvers import Cadical195

from vecolor.solver.board import Steps
from vecolor.solver.sat.lrat_kernel import Lemmas, Trace

MAX_PROOF_BYTES = 1 << 29


def _flush() -> None:
    """C buffers the proof. An unflushed tail would land in the next file to get the descriptor."""
    (ctypes.CDLL("ucrtbase") if os.name == "nt" else ctypes.CDLL(None)).fflush(None)


def solve(clauses: list[list[int]], seed: int) -> Steps[set[int] | Lemmas | None]:
    """The true literals of a model, or a refutation, or None if the proof outgrows its limit.

    PySAT's wrapper starts the trace before options can be set, and its solve calls take over
    SIGINT, so those two steps go to the extension module directly.
    """
    if [] in clauses:
        return [([], [clauses.index([])])]
    with tempfile.TemporaryFile() as trace, Cadical195() as solver:
        try:
            solver.configure({"lrat": 1, "seed": seed % 10**9})
            pysolvers.cadical195_tracepr(solver.cadical, trace)
            for start in range(0, len(clauses), 20_000):
                for clause in clauses[start : start + 20_000]:
                    pysolvers.cadical195_add_cl(solver.cadical, clause)
                yield 1e-6 * min(20_000, len(clauses))
            conflicts = propagations = verdict = 0
            while not verdict:
                if os.fstat(trace.fileno()).st_size > MAX_PROOF_BYTES:
                    return None
                solver.conf_budget(budget := 500 + conflicts // 4)
                verdict = pysolvers.cadical195_solve_lim(solver.cadical, [], 0)
                before, propagations = propagations, solver.accum_stats()["propagations"]
                conflicts += budget
                yield 2e-7 * (propagations - before) + (0 if verdict else 1e-5 * budget)
            if verdict > 0:
                return set(pysolvers.cadical195_model(solver.cadical) or ())
        finally:
            _flush()
        trace.seek(0)
        data = trace.read()
    lemmas: Lemmas | None = Trace(data, len(clauses)).trimmed()
    return lemmas
