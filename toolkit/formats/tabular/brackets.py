"""Split text only outside its brackets and quotes."""

import re

GAP = re.compile(r"[\s,;]+")
COMMA = re.compile(r"\s*[,;]\s*")
_MARK = re.compile(r"""[][(){}]|(?<![^\s,;:([{])(?:"[^"]*"|'[^']*')""")
_STEP = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)


def masked(text: str) -> str:
    """The text with "_" for all that is in brackets or quotes, those included.

    >>> masked("(0, 1) -- 'a b'")
    '______ -- _____'
    """
    pieces, depth, done = [], 0, 0
    for mark in _MARK.finditer(text):
        gap = text[done : mark.start()]
        pieces += ["_" * len(gap) if depth else gap, "_" * len(mark[0])]
        depth, done = max(0, depth + _STEP.get(mark[0], 0)), mark.end()
    return text if depth else "".join(pieces) + text[done:]


def split(text: str, separator: re.Pattern[str] = GAP) -> list[str]:
    """The items between separators, with none empty."""
    items, start = [], 0
    for found in separator.finditer(masked(text)):
        items.append(text[start : found.start()])
        start = found.end()
    return [item.strip() for item in [*items, text[start:]] if item.strip()]


def labels(text: str, separator: re.Pattern[str] = GAP) -> list[str]:
    return list(map(unquoted, split(text, separator)))


def unquoted(item: str) -> str:
    quoted = len(item) > 1 and item[0] == item[-1] and item[0] in "'\""
    return item[1:-1] if quoted else item


def depths(text: str) -> list[int]:
    """How many brackets are open at the start, and after each bracket or quoted text."""
    found = [0]
    for mark in _MARK.findall(text):
        found.append(found[-1] + _STEP.get(mark, 0))
    return found


def is_group(item: str) -> bool:
    """Whether the item is one pair of brackets, with all that is in them."""
    if item[:1] + item[-1:] not in ("()", "[]", "{}"):
        return False
    depth = 0
    for mark in _MARK.finditer(item):
        depth += _STEP.get(mark[0], 0)
        if depth == 0:
            return mark.end() == len(item)
    return False


def opened(item: str) -> str:
    """What is inside, if the item is a group."""
    return item[1:-1] if is_group(item) else item
