"""Instances and plans in JSON."""

import json
from typing import Any

from vecolor.core.document import VERSION, to_document
from vecolor.core.model import Instance
from vecolor.formats import color_names, json_graphs, json_text, values
from vecolor.formats.builder import COUNTS, Builder
from vecolor.formats.json_text import Members, Place, array, members
from vecolor.formats.source import Source
from vecolor.formats.tabular import count_line
from vecolor.runtime.errors import InputError

_FIELDS = {
    "demands": "demand",
    "lists": "list",
    "precoloring": "precoloring",
    "list_sizes": "list size",
}
KEYS = ("version", "vertices", "edges", *_FIELDS, "colors", "color_names", "positions")
_ORDERS = ("n", "order", "vertices", "nodes", "num_vertices", "num_nodes", "vertex_count", "N", "V")
_SIZES = ("m", "size", "num_edges", "edge_count")
_NOT_READ = {
    "elements": "Cytoscape's JSON",
    "adjacency": "NetworkX's adjacency data",
    "graphs": "the JSON Graph Format",
    "features": "GeoJSON",
}


def read(source: Source, builder: Builder) -> None:
    """Our own format, or one of `json_graphs`."""
    root, parsed = Place(source), json_text.parse(source)
    if type(parsed) is list:
        return json_graphs.read_array(parsed, root, builder)
    document = json_text.unique(members(parsed, root), root)
    if json_graphs.is_dict_of_lists(document, {*KEYS, "nodes", "links"}):
        return json_graphs.read_dict_of_lists(document, root, builder)
    for key in _NOT_READ.keys() & document.keys():
        raise InputError(f"{root}: {_NOT_READ[key]} is not read; save the graph as node-link JSON")
    if (
        "nodes" in document
        and type(document["nodes"]) is not int
        and _FIELDS.keys().isdisjoint(document)
    ):
        return json_graphs.read_node_link(document, root, builder)
    return _read_instance(document, root, builder)


def _read_instance(document: dict[str, Any], root: Place, builder: Builder) -> None:
    _require_version(document, root)
    keys = [key for key in (*_ORDERS, *_SIZES) if not isinstance(document.get(key, []), list)]
    counts = {
        key: values.whole(document.pop(key), f"the count {key!r}", root / key) for key in keys
    }
    for key in document:
        if key not in KEYS:
            hint = values.suggestion(key, KEYS) or f"; the keys are {', '.join(KEYS)}"
            raise InputError(f"{root / key}: unknown key {key!r:.60}{hint}")
    if "edges" not in document:
        raise InputError(f'{root}: the key "edges" is missing')
    _read_graph(document, counts, root, builder)
    builder.declared_names = names = _color_names(document, root / "color_names")
    for key, field in _FIELDS.items():
        _read_field(builder, field, document.get(key, Members()), root / key, names)
    for name, position in members(document.get("positions", Members()), root / "positions"):
        place = root / "positions" / name
        builder.position(builder.known(name, "a position", place), position, place)
    if (palette := document.get("colors")) is not None:
        builder.set_palette({} if type(palette) is Members else palette, root / "colors")


def _read_graph(
    document: dict[str, Any], counts: dict[str, int], root: Place, builder: Builder
) -> None:
    for index, label in enumerate(array(document.get("vertices", []), root / "vertices")):
        place = root / "vertices" / index
        builder.new_vertex(json_graphs.label(label, place), place)
    edges = root / "edges"
    pairs = json_graphs.edge_ends(array(document["edges"], edges), edges)
    key = next((key for key in _ORDERS if key in counts), None)
    if key and "vertices" not in document:
        labels = {str(end) for ends in pairs for end in ends}
        count_line.declare(counts[key], labels, str(root / key), builder)
        if all(type(end) is int for ends in pairs for end in ends):
            builder.relabel(map(int, map(str, builder.labels)))
    for index, ends in enumerate(pairs):
        place = edges / index
        if "vertices" in document:
            u, v = [builder.known(end, "an edge", place) for end in ends]
        else:
            u, v = [builder.vertex(end, place) for end in ends]
        builder.edge(u, v, place)
    if "vertices" not in document:
        builder.warn_of_lookalikes(root.source.name)
    order = max(len(builder.labels), builder.declared_order)
    for key, count in counts.items():
        if count not in ((order,) if key in _ORDERS else (len(pairs), len(builder.edges))):
            raise InputError(f"{root / key}: {key!r} is {count}, which does not fit the graph")


def _color_names(document: dict[str, Any], place: Place) -> list[str]:
    names = array(document.get("color_names", []), place)
    if not all(map(color_names.is_name, names)) or len(set(names)) < len(names):
        raise InputError(f'{place}: "color_names" holds distinct names, none of them a number')
    return names


def read_plan(source: Source, builder: Builder) -> None:
    """Take the "coloring" of a plan, an answer or a certificate as the precoloring."""
    root = Place(source)
    document = json_text.unique(members(json_text.parse(source), root), root)
    _require_version(document, root)
    if document.get("coloring") is None:
        raise InputError(f'{source.name}: there is no "coloring" to use as a precoloring')
    names = list(builder.numbering().names) if "format" in document else []  # certificates count
    _read_field(builder, "precoloring", document["coloring"], root / "coloring", names)


def _require_version(document: dict[str, Any], root: Place) -> None:
    if document.get("version", VERSION) != VERSION:
        raise InputError(
            f"{root / 'version'}: version {document['version']!r:.20} is not known; "
            f"this release reads version {VERSION}"
        )


def _read_field(builder: Builder, field: str, mapping: Any, place: Place, names: list[str]) -> None:
    """With `names`, a color that is a number stands for the name at that place, from 1."""
    for name, value in members(mapping, place):
        v = builder.known(name, f"a {field}", here := place / name)
        value = {} if type(value) is Members else value
        if names and field not in COUNTS:
            colors = values.colors(value, f"the {field}", here)
            value = (
                color_names.restored(colors, names, here).items if type(colors) is tuple else value
            )
        builder.set(field, v, value, here)


def write(instance: Instance) -> str:
    """One key a line."""
    lines = [f'"{key}": {json.dumps(value)}' for key, value in to_document(instance).items()]
    return "{" + ",\n ".join(lines) + "}\n"
