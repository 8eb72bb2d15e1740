"""Labels that were probably meant to be the same: North and north, or 07 and 7."""

import re
import unicodedata
from collections.abc import Collection

_MISSING = ("NA", "NaN", "nan", "N/A", "n/a", "#N/A", "null", "NULL", "None", "inf", "?")
_MAY_DIFFER = re.compile(r"[^a-z0-9_\0]|\x000[^\0]")


def _likeness(label: str) -> str:
    return "".join(unicodedata.normalize("NFKC", label).casefold().split()).lstrip("0").rstrip(".")


def first_pair(labels: Collection[str]) -> tuple[str, str] | None:
    """Two of these distinct labels that differ only in case, spaces, width or leading zeros."""
    if not _MAY_DIFFER.search("\0" + "\0".join(labels)):
        return None
    seen: dict[str, str] = {}
    for label in labels:
        if (other := seen.setdefault(_likeness(label), label)) != label:
            return other, label
    return None


def missing_value(labels: Collection[str]) -> str | None:
    """A label that programs write for a value that they lack."""
    return next(iter(sorted(set(_MISSING).intersection(labels))), None)
