"""Hand an instance to the checker."""

from collections.abc import Sequence
from dataclasses import replace

from vecolor.core.document import to_document
from vecolor.core.model import Instance
from vecolor.proofs import checker


def checker_of(instance: Instance, names: Sequence[str] | None = None) -> checker.Checker:
    """The edges go by the numbers of their ends. `names` stand for the instance's own."""
    document = to_document(replace(instance, edges=(), positions=None), names or instance.names)
    return checker.Checker(document, more_edges=instance.edges)
