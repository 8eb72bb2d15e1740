"""An instance from a NetworkX graph and the arguments that go with it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats import values
from vecolor.formats.builder import Builder, require_proper

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "nx.Graph[Any] | Instance"
Demands: TypeAlias = int | Mapping[Any, int] | Sequence[int] | str | None
Colors: TypeAlias = Mapping[Any, Iterable[int] | Iterable[tuple[int, int]] | str] | str | None


def as_instance(
    graph: Graph,
    demands: Demands = None,
    lists: Colors = None,
    precoloring: Colors = None,
    colors: int | None = None,
) -> Instance:
    """The graph is only read. On an `Instance`, each argument given replaces what it holds."""
    given: dict[str, Any] = {"demand": demands, "list": lists, "precoloring": precoloring}
    if not isinstance(graph, Instance):
        instance = _with_fields(_from_networkx(graph), graph, given)
    elif any(argument is not None for argument in given.values()):
        instance = _with_fields(_from_instance(graph, given), None, given)
    else:
        instance = graph
    if colors is None:
        return instance
    return replace(instance, colors=values.whole(colors, "the number of colors", "colors"))


def with_lists(instance: Instance) -> Instance:
    """For the questions that need a list at every vertex, and the precoloring inside it."""
    for v, allowed in enumerate(instance.allowed):
        if instance.precoloring[v]:
            require_proper(instance, v, allowed, f"with the colors 1..{instance.colors}")
    return instance


def _same(label: Hashable) -> Hashable:
    return label


def _from_networkx(graph: Any) -> Builder:
    if not hasattr(graph, "is_directed"):
        kind = type(graph).__name__
        raise InputError(
            f"graph must be a NetworkX graph or an Instance from vecolor.read, not {kind}"
        )
    if graph.is_directed():
        raise InputError(
            "the graph is directed; interference goes both ways: use graph.to_undirected()"
        )
    builder = Builder(_same)
    for label, position in graph.nodes(data="pos"):
        v = builder.vertex(label, "graph")
        if position is not None:
            with suppress(InputError):  # "pos" is only a convention: it may hold anything
                builder.position(v, position, "graph")
    for u, v in graph.edges():
        builder.edge(builder.index[u], builder.index[v], "graph")
    return builder


def _from_instance(instance: Instance, given: dict[str, Any]) -> Builder:
    builder = Builder(_same)
    for label in instance.vertices:
        builder.vertex(label, "graph")
    builder.edges, builder.colors = dict.fromkeys(instance.edges), instance.colors
    builder.positions = dict(enumerate(instance.positions or ()))
    held = {"demand": instance.demands, "list": instance.lists, "precoloring": instance.precoloring}
    for field, column in held.items():
        if given[field] is None:
            builder.fields[field] = {v: (x, "graph") for v, x in enumerate(column) if x is not None}
    return builder


def _with_fields(builder: Builder, graph: Any, given: dict[str, Any]) -> Instance:
    for field, argument in given.items():
        name = field if field == "precoloring" else field + "s"
        if argument is None:
            continue
        if isinstance(argument, str):
            nodes = () if graph is None else graph.nodes(data=argument)
            attribute, argument = argument, {v: value for v, value in nodes if value is not None}
            if builder.labels and not argument:
                raise InputError(f"{name}: no vertex has the attribute {attribute!r}")
        elif field == "demand" and isinstance(argument, list | tuple):
            if len(argument) != len(builder.labels):
                raise InputError(
                    f"demands: {len(argument)} numbers for {len(builder.labels)} vertices"
                )
            argument = dict(zip(builder.labels, argument))
        elif field == "demand" and not hasattr(argument, "items"):
            argument = dict.fromkeys(builder.labels, values.whole(argument, "the demand", name))
        elif not hasattr(argument, "items"):
            raise InputError(
                f"{name} must be a mapping or an attribute's name, not {argument!r:.60}"
            )
        for label, value in argument.items():
            builder.set(field, builder.known(label, f"a {field}", name), value, name)
    return builder.build()
