"""Check a certificate against an instance."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from vecolor.arguments.instance import Colors, Demands, Graph, Palette, as_instance
from vecolor.core import labels
from vecolor.core.document import to_document
from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats.source import PathLike, Source
from vecolor.proofs import checker
from vecolor.results.certificates import Certificate, Verdict

MAX_BYTES = 4 * 2**30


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
) -> Verdict:
    """Does the certificate, or the file that holds it, prove its claim about this instance?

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
    try:
        document = document_of(certificate)
        claim = checker.Checker(to_document(instance, _names(instance, document))).check(document)
    except checker.Rejected as reason:
        return Verdict("rejected", None, str(reason))
    return Verdict("accepted", claim, None)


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
