"""The headings that name the two ends of an edge."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from vecolor.formats.columns import heading

_USUAL = [("source", "target"), ("from", "to"), ("src", "dst"), ("cell", "neighbor")]
_FIRSTS = "source|from|src|origin|start|head|tail|left|first|parent|ego|sender|victim|serving"
_SECONDS = {
    "source": "target destination dest dst sink",
    "from": "to",
    "src": "dst dest destination tgt trg target",
    "origin": "destination dest target",
    "start": "end stop",
    "head": "tail",
    "left": "right",
    "first": "second",
    "parent": "child",
    "ego": "alter",
    "sender": "receiver recipient",
    "victim": "interferer aggressor",
    "serving": "interfering neighbor neighbour",
}
_EVERYDAY = ("start", "head", "left", "first", "parent")
_STEMS = "node|vertex|cell|id|end|endpoint|exam|course|station|nodeid|vertexid|cellid"
_NUMBERED_STEMS = f"{_STEMS}|v|n|x|u|site|item|name|gene|protein|user|var|col|column|region|country"
_NEIGHBORS = re.compile(
    r"(?:neighbou?r|adjacent|adjacency|adj|conflict|interferer|interfere)"
    r"(?:s|ing|list|with|swith|to|cell|node|vertex|id)?(?:s|cells|nodes|vertices|ids)?[0-9]*"
)
_VERTEX = ("vertex", "node", "cell", "id", "name", "cellid", "nodeid", "site", "source")
HINT = re.compile(
    rf"(?i).*?(?:{_FIRSTS}|neighbo|adj|conflict|interfere|(?:{_NUMBERED_STEMS})[\W_]*[01a]\W*$)"
    r"|\W*[ui]\W*$"
)
"""Matches some cell of every row that `find` accepts, and is much quicker."""


@dataclass(frozen=True)
class Naming:
    """How a row would name the ends, if it is a header.

    `kind` tells how easily the names could be labels instead: the "usual" ones and other "words"
    hardly, "everyday" ones like start or u sometimes, and "numbered" ones often. With "neighbors",
    the second column may hold any number of vertices.
    """

    columns: tuple[int, int]
    kind: Literal["usual", "words", "everyday", "numbered", "neighbors"]


def find(cells: Sequence[object]) -> Naming | None:
    """
    >>> find(["weight", "From Node", "To Node"])
    Naming(columns=(1, 2), kind='words')
    """
    if not 1 < len(cells) < 1000:
        return None
    names = list(map(heading, cells))
    for first, second in _USUAL:
        if first in names and second in names:
            return Naming((names.index(first), names.index(second)), "usual")
    for index, name in enumerate(names):
        for partner, kind in _partners(name):
            if partner in names and names.index(partner) != index:
                return Naming((index, names.index(partner)), kind)
    for index, name in enumerate(names):
        if index and _NEIGHBORS.fullmatch(name):
            owner = next((names.index(word) for word in _VERTEX if word in names[:index]), None)
            return Naming(
                (int(not names[0] and index > 1) if owner is None else owner, index), "neighbors"
            )
    return None


def _partners(name: str) -> list[tuple[str, Literal["words", "everyday", "numbered"]]]:
    """What the second end would be called, if this is the first: to_node for from_node."""
    if name in ("u", "i"):
        return [({"u": "v", "i": "j"}[name], "everyday")]
    if found := re.fullmatch(rf"({_NUMBERED_STEMS})([01])|({_STEMS})(a)", name):
        stem, mark = found[1] or found[3], found[2] or found[4]
        return [(stem + chr(ord(mark) + 1), "numbered")]
    partners = []
    for first, seconds in _SECONDS.items():
        if name.startswith(first):
            partners += [second + name[len(first) :] for second in seconds.split()]
        elif name.endswith(first):
            partners += [name[: -len(first)] + second for second in seconds.split()]
    return [(partner, "everyday" if name in _EVERYDAY else "words") for partner in partners]


def is_header(cells: list[str]) -> bool:
    naming = find(cells)
    return naming is not None and naming.kind != "everyday"


def lists_neighbors(cell: str) -> bool:
    return bool(_NEIGHBORS.fullmatch(heading(cell)))
