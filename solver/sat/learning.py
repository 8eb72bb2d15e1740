"""Our own solver for small formulas, behind the same call as CaDiCaL."""

from vecolor.solver.board import Steps
from vecolor.solver.sat.learning_kernel import Learner
from vecolor.solver.sat.lrat_kernel import Lemmas

CONFLICTS_PER_RESTART = 100
MAX_RESTARTS = 100


def solve(clauses: list[list[int]], seed: int) -> Steps[set[int] | Lemmas | None]:
    """The true variables of a model, or a refutation; or None if the search grows long."""
    learner = Learner(clauses)
    for _ in range(MAX_RESTARTS):
        satisfiable = learner.search(CONFLICTS_PER_RESTART)
        if satisfiable is not None:
            return learner.model() if satisfiable else learner.refutation()
        yield 1e-8 * learner.work
        learner.work = 0
    return None
