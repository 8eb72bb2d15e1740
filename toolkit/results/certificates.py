"""A certificate, and the checker's verdict on one."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NoReturn

from vecolor.formats.source import PathLike


class Certificate(Mapping[str, Any]):
    """The JSON document of docs/certificates.md. Reading a key gives a copy."""

    def __init__(self, document: dict[str, Any]) -> None:
        self._document = document

    @property
    def document(self) -> dict[str, Any]:
        """With no copy made, so it must not be changed."""
        return self._document

    def __getitem__(self, key: str) -> Any:
        return json.loads(json.dumps(self._document[key]))

    def __iter__(self) -> Iterator[str]:
        return iter(self._document)

    def __len__(self) -> int:
        return len(self._document)

    def __repr__(self) -> str:
        return f"<Certificate for {self._document.get('question')}>"

    def to_json(self) -> str:
        return json.dumps(self._document, separators=(",", ":")) + "\n"

    def save(self, path: PathLike) -> None:
        from vecolor.formats import writing

        writing.write(path, self.to_json())


@dataclass(frozen=True)
class Verdict:
    """The checker's answer: the `claim` that it accepted, or the `reason` why it did not."""

    status: Literal["accepted", "rejected"]
    claim: str | None
    reason: str | None

    @property
    def coq(self) -> Literal["accepted"] | None:
        """None, unless Coq was asked too and proved the claim."""
        return None

    def __bool__(self) -> NoReturn:
        raise TypeError("a verdict is not true or false: compare its .status with 'accepted'")


@dataclass(frozen=True)
class CoqVerdict(Verdict):
    """Both checkers accepted. A plain `Verdict` keeps its three fields, as they were released."""

    coq: Literal["accepted"] = "accepted"
