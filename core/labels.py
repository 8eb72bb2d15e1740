"""The text of a vertex's label, which is the same in every process."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import fields, is_dataclass

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+(?=>)")


def text(label: Hashable) -> str:
    """`str(label)`, but with each set in sorted order.

    >>> text((1, frozenset("ba")))
    "(1, frozenset({'a', 'b'}))"
    """
    if isinstance(label, (str, int)):
        return str(label)
    written = str(label)
    for unordered in _sets_in(label):
        members = sorted(unordered, key=_rank)
        written = written.replace(_braces(unordered), _braces(members))
    return written


def _braces(members: frozenset[object] | list[object]) -> str:
    return "{" + ", ".join(map(repr, members)) + "}"


def _rank(member: object) -> tuple[int | float, str]:
    return (member, "") if isinstance(member, int | float) else (float("inf"), text((member,)))


def _sets_in(value: object) -> list[frozenset[object]]:
    """The outer ones first."""
    if is_dataclass(value) and not isinstance(value, type):
        value = tuple(getattr(value, field.name) for field in fields(value))
    if not isinstance(value, tuple | frozenset):
        return []
    inner = [found for member in value for found in _sets_in(member)]
    return [value, *inner] if isinstance(value, frozenset) else inner


def steady_texts(labels: Sequence[Hashable]) -> list[str]:
    """An object that prints its memory address gets its place in the graph instead."""
    if set(map(type, labels)) <= {str, int}:
        return list(map(str, labels))
    texts = list(map(text, labels))
    for v, label in enumerate(labels):
        if " at 0x" in texts[v] and not isinstance(label, str):
            texts[v] = _ADDRESS.sub(f" #{v}", texts[v])
    return texts


def distinct(texts: list[str], labels: Sequence[Hashable]) -> tuple[str, ...]:
    """Labels with the same text, such as 1 and "1", are told apart by their types."""
    if len(set(texts)) == len(texts):
        return tuple(texts)
    uses = Counter(texts)
    for v, label in enumerate(labels):
        if uses[texts[v]] > 1:
            name = f"{texts[v]} ({type(label).__name__})"
            while name in uses:
                name += "'"
            uses[name] = 1
            texts[v] = name
    return tuple(texts)
