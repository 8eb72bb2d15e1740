"""Instances and plans in JSON."""

import json
from collections.abc import Hashable
from typing import Any

from vecolor.core.document import VERSION, to_document
from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats import json_text, values
from vecolor.formats.builder import Builder
from vecolor.formats.json_text import Members, Place
from vecolor.formats.source import Source

_FIELDS = {"demands": "demand", "lists": "list", "precoloring": "precoloring"}
KEYS = ("version", "vertices", "edges", *_FIELDS, "colors", "positions")


def read(source: Source) -> Builder:
    root, builder = Place(source), Builder()
    document = _document(source)
    for key in document:
        if key not in KEYS:
            hint = values.suggestion(key, KEYS) or f"; the keys are {', '.join(KEYS)}"
            raise InputError(f"{root / key}: unknown key {key!r:.60}{hint}")
    if "edges" not in document:
        raise InputError(f'{root}: the key "edges" is missing')
    for index, label in enumerate(_array(document.get("vertices", []), root / "vertices")):
        place = root / "vertices" / index
        if builder.vertex(_label(label, place), place) != index:
            raise InputError(f"{place}: vertex {label!r:.60} is listed twice")
    for index, edge in enumerate(_array(document["edges"], root / "edges")):
        place = Place(source, ("edges", index))
        if type(edge) is not list or len(edge) != 2:
            raise InputError(f"{place}: an edge is a pair of vertices, not {edge!r:.60}")
        ends = [_label(end, place) for end in edge]
        if "vertices" in document:
            u, v = [builder.known(end, "an edge", place) for end in ends]
        else:
            u, v = [builder.vertex(end, place) for end in ends]
        builder.edge(u, v, place)
    for key, field in _FIELDS.items():
        _read_field(builder, field, document.get(key, Members()), root / key)
    for name, position in _members(document.get("positions", Members()), root / "positions"):
        place = root / "positions" / name
        builder.position(builder.known(name, "a position", place), position, place)
    if document.get("colors") is not None:
        builder.colors = values.whole(document["colors"], '"colors"', root / "colors")
    return builder


def read_plan(source: Source, builder: Builder) -> None:
    """Take the "coloring" of a plan, an answer or a certificate as the precoloring."""
    coloring = _document(source).get("coloring")
    if coloring is None:
        raise InputError(f'{source.name}: there is no "coloring" to use as a precoloring')
    _read_field(builder, "precoloring", coloring, Place(source) / "coloring")


def _document(source: Source) -> dict[str, Any]:
    root, document = Place(source), dict[str, Any]()
    for key, value in _members(json_text.parse(source), root):
        if document.setdefault(key, value) != value:
            raise InputError(
                f"{root / key}: the key {key!r:.60} comes twice, with different values"
            )
    if document.get("version", VERSION) != VERSION:
        raise InputError(
            f"{root / 'version'}: version {document['version']!r:.20} is not known; "
            f"this release reads version {VERSION}"
        )
    return document


def _read_field(builder: Builder, field: str, mapping: Any, place: Place) -> None:
    for name, value in _members(mapping, place):
        v = builder.known(name, f"a {field}", place / name)
        builder.set(field, v, {} if type(value) is Members else value, place / name)


def _members(value: Any, place: Place) -> Members:
    if type(value) is not Members:
        raise InputError(f"{place}: an object {{...}} is expected here, not {value!r:.60}")
    return value


def _array(value: Any, place: Place) -> list[Any]:
    if type(value) is not list:
        raise InputError(f"{place}: an array [...] is expected here, not {value!r:.60}")
    return value


def _label(value: Any, place: Place) -> Hashable:
    if type(value) is float and value.is_integer():
        return int(value)
    if type(value) is str or type(value) is int:
        return value
    raise InputError(f"{place}: a vertex is named by text or an integer, not {value!r:.60}")


def write(instance: Instance) -> str:
    """One key a line."""
    lines = [f'"{key}": {json.dumps(value)}' for key, value in to_document(instance).items()]
    return "{" + ",\n ".join(lines) + "}\n"
