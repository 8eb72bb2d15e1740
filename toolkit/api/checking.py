"""Check a certificate against an instance."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from time import monotonic
from typing import Any

from vecolor.arguments.instance import Colors, Demands, Graph, Palette, as_instance
from vecolor.arguments.numbers import deadline
from vecolor.core import labels
from vecolor.core.document import to_document
from vecolor.core.model import Instance
from vecolor.formats import writing
from vecolor.formats.source import PathLike, Source
from vecolor.proofs import checker
from vecolor.results.certificates import Certificate, CoqVerdict, Verdict
from vecolor.runtime import memory
from vecolor.runtime.errors import InputError, MachineError
from vecolor.solver.referee.loading import checker_of

MAX_BYTES = 4 * 2**30
COQ_SECONDS = 600


def document_of(certificate: Mapping[str, Any] | PathLike) -> Any:
    """Raises `checker.Rejected` if a file is not JSON."""
    if isinstance(certificate, Certificate):
        return certificate.document
    if isinstance(certificate, Mapping):
        return dict(certificate)
    return checker.load(Source.open(certificate, MAX_BYTES).data)


def check(
    graph: Graph,
    certificate: Mapping[str, Any] | PathLike,
    demands: Demands = None,
    lists: Colors = None,
    *,
    precoloring: Colors = None,
    colors: Palette = None,
    table: Any = None,
    coq: PathLike | None = None,
    coq_time_limit: float | None = COQ_SECONDS,
) -> Verdict:
    """Does the certificate, or the file that holds it, prove its claim about this instance?

    Parameters
    ----------
    coq
        A folder. An accepted claim is written there as a theorem, and Coq proves it: the verdict's
        `coq` is then "accepted". If Coq is missing or cannot finish, `SolverError` says so.
    coq_time_limit
        The seconds that Coq may spend on the instance and the certificate; None for no limit.

    Examples
    --------
    >>> import networkx as nx, vecolor
    >>> certificate = vecolor.chromatic_number(nx.cycle_graph(5), demands=2).certificate
    >>> vecolor.check(nx.cycle_graph(5), certificate, demands=2).claim
    'the fewest colors: 5'
    >>> vecolor.check(nx.path_graph(5), certificate, demands=2).status
    'rejected'
    """
    if hasattr(certificate, "certificate"):
        raise InputError("certificate is an answer: pass its .certificate")
    instance = as_instance(graph, demands, lists, precoloring, colors, table)
    return verdict_on(instance, certificate, coq, coq_time_limit)


def verdict_on(
    instance: Instance,
    certificate: Mapping[str, Any] | PathLike,
    coq: PathLike | None,
    coq_time_limit: float | None,
    on_compile: Callable[[], None] | None = None,
) -> Verdict:
    """As `check`. `on_compile` is called if Coq has to compile its checker first."""
    if coq is not None and not (isinstance(coq, str | os.PathLike) and os.fspath(coq)):
        raise InputError(f"coq must be the name of a folder, not {coq!r:.60}")
    seconds = deadline(coq_time_limit) - monotonic()
    try:
        document = document_of(certificate)
        names = _names(instance, document)
        with memory.collector_paused():
            claim = checker_of(instance, names).check(document)
    except checker.Rejected as reason:
        return Verdict("rejected", None, str(reason))
    if coq is None:
        return Verdict("accepted", claim, None)
    _prove_in_coq(to_document(instance, names), document, Path(coq), seconds, on_compile)
    return CoqVerdict("accepted", claim, None)


def _prove_in_coq(
    instance: Any,
    certificate: Any,
    target: Path,
    seconds: float,
    on_compile: Callable[[], None] | None,
) -> None:
    """The folder is written first, so that it can be taken to another machine if this one fails."""
    from vecolor.proofs.coq_export import coqc, folder, saving

    written = folder.translate(instance, certificate)
    saving.save(written.files, target, writing.write)
    try:
        coqc.confirm(coqc.Coq(on_compile), written.library, written.own, seconds)
    except MachineError as error:
        raise MachineError(
            f"{error}. The folder {target} is written, and `make` there runs Coq with no time limit"
        ) from None


def _names(instance: Instance, document: Any) -> tuple[str, ...]:
    """Earlier certificates name a vertex by `str`, which leaves a set in the order of hashes."""
    if all(isinstance(label, str | int) for label in instance.vertices):
        return instance.names
    earlier = labels.distinct(list(map(str, instance.vertices)), instance.vertices)
    try:
        used = {*(document.get("coloring") or ()), *document.get("vertices", ())}
        used.update(name for part in document.get("parts", ()) for name in part["vertices"])
    except checker.MALFORMED:
        return instance.names
    return instance.names if used <= set(instance.names) else earlier
