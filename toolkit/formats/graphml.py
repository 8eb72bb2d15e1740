"""GraphML, through NetworkX. Node data named demand, list, precoloring, x and y is used."""

import re
import warnings
from typing import Any
from xml.parsers import expat

from vecolor.core.errors import InputError
from vecolor.formats import limits, table
from vecolor.formats.builder import FIELDS, Builder
from vecolor.formats.source import Source


def _survey(source: Source, text: str) -> dict[str, int]:
    """The line of each node. Refuses first what NetworkX would drop, merge or choke on."""
    parser, lines, path = expat.ParserCreate(), dict[str, int](), list[str]()
    graphs, ends = list[int](), dict[str, int]()

    def refuse(cause: str) -> None:
        raise InputError(f"{source.line(parser.CurrentLineNumber)}: {cause}")

    def enter(tag: str, attributes: dict[str, str]) -> None:
        path.append(tag)
        line = parser.CurrentLineNumber
        limits.within(len(path), limits.MAX_NESTING, "levels of nesting", source.line(line))
        if attributes.get("edgedefault") == "directed" or attributes.get("directed") == "true":
            refuse("the graph is directed; interference goes both ways, so save it undirected")
        if tag == "graph":
            graphs.append(line)
            if len(graphs) > 1:
                refuse("a second graph; a file holds one")
        elif tag == "node":
            if "id" not in attributes or attributes["id"] in lines:
                refuse(f"the node id {attributes.get('id')!r:.60} is missing or comes twice")
            lines[attributes["id"]] = line
        elif tag == "edge":
            for end in ("source", "target"):
                ends.setdefault(attributes.get(end, ""), line)

    parser.StartElementHandler = enter
    parser.EndElementHandler = lambda _: path.pop()
    parser.EntityDeclHandler = lambda *_: refuse("XML entity declarations are not read")
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"{source.line(error.lineno)}: not valid XML: {cause}") from None
    for name in ends.keys() - lines.keys():
        raise InputError(
            f"{source.line(ends[name])}: an edge names the unknown vertex {name!r:.60}"
        )
    return lines


def read(source: Source) -> Builder:
    import networkx as nx

    text = re.sub(r"^\s*<\?xml[^>]*\?>", lambda match: "\n" * match[0].count("\n"), source.text)
    lines = _survey(source, text)
    try:
        with warnings.catch_warnings(action="ignore"):
            graph: Any = nx.parse_graphml(text)
    except (
        nx.NetworkXError,
        SyntaxError,
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
    ) as error:
        raise InputError(f"{source.name}: not readable as GraphML: {error}") from None
    defaults = graph.graph.get("node_default", {})
    keys = sorted({*defaults, *[key for _, data in graph.nodes(data=True) for key in data]})
    columns = {name: keys[i] for name, i in table.columns_of(keys, source.name).items()}
    builder = Builder()
    for label, own in graph.nodes(data=True):
        place, data = source.line(lines.get(label, 1)), defaults | own
        record = {name: data[key] for name, key in columns.items() if key in data}
        v = builder.vertex(label, place)
        for field in FIELDS:
            if field in record:
                builder.set(field, v, str(record[field]), place)
        if "x" in record and "y" in record:
            builder.position(v, (record["x"], record["y"]), place)
    for u, v in graph.edges():
        builder.edge(builder.index[u], builder.index[v], source.line(lines.get(u, 1)))
    return builder
