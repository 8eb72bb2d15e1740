"""Lists, options, records and comments, as Coq reads them."""

from collections.abc import Iterable, Mapping, Sequence
from textwrap import fill

WIDTH = 100
LONGEST_LIST = 500
"""Coq recurses over a list that it reads, so a longer one is written in pieces."""


def listed(items: Iterable[object], between: str = " ") -> str:
    texts = list(map(str, items))
    starts = range(0, len(texts), LONGEST_LIST)
    pieces = [f";{between}".join(texts[start : start + LONGEST_LIST]) for start in starts]
    return f" ++{between}".join(f"[{piece}]" for piece in pieces) or "[]"


def one_a_line(items: Sequence[str]) -> str:
    return listed([wrapped(item, "     ") for item in items], between="\n   ")


def wrapped(code: str, indent: str) -> str:
    return fill(code, WIDTH - 5, subsequent_indent=indent, break_long_words=False)


def option(term: object) -> str:
    return "None" if term is None else f"(Some {term})"


def record(fields: Mapping[str, object]) -> str:
    return "{|" + ";".join(f"\n    {key} := {term}" for key, term in fields.items()) + "\n  |}"


def quoted(text: str) -> str:
    r"""A user's text, safe inside a comment. Coq looks there for comment marks and for strings.

    >>> print(quoted('Zürich *) "\n'))
    "Zürich \u002a) \u0022\u000a"
    """
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(character: str) -> str:
    if character.isprintable() and character not in '"*\\':
        return character
    code = ord(character)
    return f"\\u{code:04x}" if code < 2**16 else f"\\U{code:08x}"
