"""The Coq files of proofs/formal that a folder needs."""

import re
from pathlib import Path

NAME = "Vecolor"
SOURCES = Path(__file__).resolve().parents[1] / "formal"
_REQUIRE = re.compile(r"^(?:From (\S+) )?Require (?:Import |Export )?([\w.\s]+?)\.\s", re.MULTILINE)


def required(text: str) -> list[str]:
    """The files of the library that a Coq text names.

    >>> required("From Vecolor.checker Require Import Sums clauses.Rule.\\nRequire Import Lia.\\n")
    ['checker/Sums.v', 'checker/clauses/Rule.v']
    """
    modules = [
        f"{prefix}.{name}".strip(".").split(".")
        for prefix, names in _REQUIRE.findall(text)
        for name in names.split()
    ]
    return ["/".join(path) + ".v" for root, *path in modules if root == NAME]


def needed_by(text: str) -> dict[str, str]:
    """Texts by their paths in the folder, each after those that it needs."""
    files: dict[str, str] = {}

    def add(path: str) -> None:
        if f"{NAME}/{path}" not in files:
            source = (SOURCES / path).read_text(encoding="utf-8")
            for earlier in required(source):
                add(earlier)
            files[f"{NAME}/{path}"] = source

    for path in required(text):
        add(path)
    return files
