"""Hand an instance to the checker."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from vecolor.core.document import to_document
from vecolor.core.model import Instance
from vecolor.proofs import checker


def checker_of(
    instance: Instance,
    names: Sequence[str] | None = None,
    kind: type[checker.Checker] = checker.Checker,
) -> checker.Checker:
    """The edges go by the numbers of their ends. `names` stand for the instance's own."""
    document = to_document(replace(instance, edges=(), positions=None), names or instance.names)
    return kind(document, more_edges=instance.edges)


class Remembering(checker.Checker):
    """A search shows a part when it is found, and again in the answer. It is checked once.

    A proof is known by its identity, as even to compare a large one takes long. So the solver never
    changes a proof that it has shown. Each vertex keeps only the last part that it was in.
    """

    def __init__(self, document: Any, *, more_edges: Sequence[tuple[int, int]]) -> None:
        super().__init__(document, more_edges=more_edges)
        self._accepted: dict[str, tuple[object, object]] = {}

    def check_part(self, claimed: Any, palette: checker.Palette) -> None:
        names, proof = claimed["vertices"], claimed["proof"]
        statement = self.instance, palette, claimed["rejected"], list(names)
        known = self._accepted.get(names[0]) if names else None
        if not (known and known[0] is proof and known[1] == statement):
            super().check_part(claimed, palette)
            self._accepted.update(dict.fromkeys(names, (proof, statement)))
