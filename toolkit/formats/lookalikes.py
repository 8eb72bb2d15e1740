"""Labels that were probably meant to be the same: North and north, or 07 and 7."""

from collections.abc import Collection


def _likeness(label: str) -> str:
    return "".join(label.casefold().split()).lstrip("0")


def first_pair(labels: Collection[str]) -> tuple[str, str] | None:
    """Two of these distinct labels that differ only in letter case, spaces or leading zeros."""
    joined = "\0" + "\0".join(labels)
    if joined == joined.casefold() and len(joined.split()) == 1 and not _has_padding(labels):
        return None
    seen: dict[str, str] = {}
    for label in labels:
        if (other := seen.setdefault(_likeness(label), label)) != label:
            return other, label
    return None


def _has_padding(labels: Collection[str]) -> bool:
    return any(len(label) > 1 for label in labels if label[:1] == "0")
