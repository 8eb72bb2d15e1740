"""Run checks and count them. A failure is replayed and shrunk before it is believed."""

from collections import Counter
from dataclasses import replace

from vecolor.core.document import Json, to_document
from vecolor.core.errors import LimitError, UndecidedError
from vecolor.core.model import Instance
from vecolor.proofs.cross_checks import theorems
from vecolor.proofs.cross_checks.cases import Case
from vecolor.proofs.cross_checks.theorems import DisagreementError
from vecolor.runs import shrinking
from vecolor.runs.verifying import solver_side

_NO_VERDICT = (UndecidedError, LimitError, MemoryError)


def failure(theorem: str, instance: Instance) -> str | None:
    """What goes wrong on this one instance against every side, if anything."""
    try:
        list(theorems.CHECKS[theorem](solver_side.case(instance)))
    except _NO_VERDICT:
        return None
    except Exception as error:
        return _describe(error)
    return None


def _describe(error: Exception) -> str:
    return str(error) if isinstance(error, DisagreementError) else f"the check raised {error!r}"


class Tally:
    """Counts are keyed "theorem/what". Checking stops at the first failure."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.found: Json | None = None

    def check(self, theorem: str, case: Case, covered: int = 1) -> None:
        if self.found:
            return
        try:
            features = set(theorems.CHECKS[theorem](case))
        except _NO_VERDICT:
            self.counts[f"{theorem}/unknown"] += 1
        except Exception as error:
            self._record(theorem, case, error)
        else:
            self.counts[f"{theorem}/checked"] += 1
            self.counts[f"{theorem}/covered"] += covered
            self.counts[f"{theorem}/z3"] += case.thorough
            self.counts.update(f"{theorem}/nontrivial/{feature}" for feature in features)

    def _record(self, theorem: str, case: Case, error: Exception) -> None:
        named = getattr(error, "demands", None)
        suspects = (replace(case.instance, demands=w) for w in ([named] if named else case.demands))
        instance = next((suspect for suspect in suspects if failure(theorem, suspect)), None)
        if instance is None:
            instance, detail = case.instance, f"{_describe(error)} (this did not replay)"
        else:
            instance = shrinking.shrink(instance, lambda trial: bool(failure(theorem, trial)))
            detail = failure(theorem, instance) or _describe(error)
        self.found = {"theorem": theorem, "detail": detail, "instance": to_document(instance)}

    def result(self) -> Json:
        return {"counts": dict(self.counts), "found": self.found}
