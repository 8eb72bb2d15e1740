"""Text that is safe to print, and tables of it."""

from collections.abc import Iterator, Sequence
from itertools import repeat


def safe(text: str) -> str:
    """Control characters spelled out, so that a label cannot steer a terminal or break a line."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def table(rows: Sequence[Sequence[object]]) -> str:
    columns = [_padded(list(map(safe, map(str, column)))) for column in zip(*rows)]
    return "\n".join(map(str.rstrip, map("  ".join, zip(*columns))))


def _padded(cells: list[str]) -> Iterator[str]:
    return map(str.ljust, cells, repeat(max(map(len, cells))))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
