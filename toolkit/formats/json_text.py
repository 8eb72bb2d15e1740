"""Parse JSON so that an error, in its syntax or in its meaning, can name a line."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from vecolor.formats import limits
from vecolor.formats.source import SECOND_GRAPH, Source
from vecolor.runtime.errors import InputError

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[][{},]|[^][{},:"\s]+')
Path = tuple[str | int, ...]


class Members(list[tuple[str, Any]]):
    """A JSON object as its (key, value) pairs, so that a repeated key is not lost."""

    def __repr__(self) -> str:
        return "{...}"


class Place:
    """A value's path in a document. Its line is looked up only if it is printed."""

    __slots__ = ("path", "source")

    def __init__(self, source: Source, path: Path = ()) -> None:
        self.source, self.path = source, path

    def __truediv__(self, step: str | int) -> "Place":
        return Place(self.source, (*self.path, step))

    def __str__(self) -> str:
        offset = next((at for path, at in _walk(self.source.text) if path == self.path), 0)
        return self.source.at(offset)


def _walk(text: str) -> Iterator[tuple[Path, int]]:
    """The path and the offset of each value."""
    path: list[Any] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token in "]}":
            del path[-1:]
        elif token == "," and path:
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None
        elif path and path[-1] is None:
            path[-1] = json.loads(token)
        else:
            yield tuple(path), match.start()
            if token in ("[", "{"):
                path.append(0 if token == "[" else None)


def parse(source: Source) -> Any:
    """The document, with each object as `Members`."""
    try:
        document = json.loads(source.text, object_pairs_hook=Members)
    except json.JSONDecodeError as error:
        is_second = error.msg == "Extra data" and source.text[error.pos] in "[{"
        cause = SECOND_GRAPH if is_second else f"not valid JSON: {error.msg}"
        raise InputError(f"{source.line(error.lineno)}: {cause}") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{source.name}: a number has thousands of digits") from None
    except RecursionError:
        document, depth = None, limits.MAX_NESTING + 1
    else:
        depth, level, nests = 0, [document], (list, tuple)
        while level := list(chain.from_iterable([x for x in level if isinstance(x, nests)])):
            depth += 1
    limits.within(depth, limits.MAX_NESTING, "levels of nesting", source.name)
    return document


def members(value: Any, place: Place) -> Members:
    if type(value) is not Members:
        raise InputError(f"{place}: an object {{...}} is expected here, not {value!r:.60}")
    return value


def array(value: Any, place: Place) -> list[Any]:
    if type(value) is not list:
        raise InputError(f"{place}: an array [...] is expected here, not {value!r:.60}")
    return value


def unique(pairs: Members, place: Place) -> dict[str, Any]:
    """A key may come again only with the same value."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) is not value and found[key] != value:
            raise InputError(
                f"{place / key}: the key {key!r:.60} comes twice, with different values"
            )
    return found
