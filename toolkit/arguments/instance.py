"""An instance from a graph and the arguments that go with it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from vecolor.core.model import Instance
from vecolor.formats import color_names, reading
from vecolor.formats.builder import COUNTS, FIELDS, Builder, require_proper
from vecolor.runtime.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

    from vecolor.arguments.graphs import NodeData
    from vecolor.runs.graphs.derived import Chain

Graph: TypeAlias = "nx.Graph[Any] | Instance | Any"
Demands: TypeAlias = int | Mapping[Any, int] | Iterable[Any] | str | None
Colors: TypeAlias = Mapping[Any, Any] | Iterable[Any] | str | None
Palette: TypeAlias = int | Iterable[int] | Iterable[str] | None
_MISFITS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def as_instance(
    graph: Graph,
    demands: Demands = None,
    lists: Colors = None,
    precoloring: Colors = None,
    colors: Palette = None,
    table: Any = None,
    list_size: Demands = None,
) -> Instance:
    """The graph is only read. On an `Instance`, each argument given replaces what it holds."""
    given = {"demand": demands, "list": lists, "precoloring": precoloring, "list size": list_size}
    given = {field: argument for field, argument in given.items() if argument is not None}
    if isinstance(graph, Instance) and not given and colors is None and table is None:
        return graph
    try:
        return _built(graph, given, colors, table)
    except InputError:
        raise
    except _MISFITS as error:  # from an object that only looks like one of those that are read
        raise InputError(
            f"the graph or its demands, lists or colors cannot be read: {error!r}"
        ) from error


def _built(graph: Graph, given: dict[str, Any], colors: Palette, table: Any) -> Instance:
    from vecolor.arguments import fields, graphs

    builder = Builder()
    builder.expected_fields = set(given)
    builder.format = graph.origin.format if isinstance(graph, Instance) and graph.origin else ""
    data = (
        _take_graph(graph, builder) if isinstance(graph, Instance) else graphs.read(graph, builder)
    )
    reading.add_tables(builder, table)
    for field, argument in given.items():
        builder.fields[field].clear()
        fields.add(builder, field, argument, data)
    for field in FIELDS:
        if field not in given and not builder.fields[field]:
            fields.warn_of_unused(field, data)
            if isinstance(graph, Instance):
                _take_field(graph, field, builder)
    if colors is not None:
        builder.set_palette(colors, "colors")
    instance = builder.build()
    return replace(instance, origin=graph.origin) if isinstance(graph, Instance) else instance


def as_derived(graph: Graph, chain: Chain) -> Instance:
    from vecolor.formats import deriving

    instance, builder = as_instance(graph), Builder()
    _take_graph(instance, builder)
    for field in FIELDS:
        _take_field(instance, field, builder)
    return deriving.continued(builder, chain).build()


def _take_graph(instance: Instance, builder: Builder) -> NodeData:
    builder.relabel(instance.vertices)
    builder.edges, builder.colors = dict.fromkeys(instance.edges), instance.colors
    builder.positions = dict(enumerate(instance.positions or ()))
    return ()


def _take_field(instance: Instance, field: str, builder: Builder) -> None:
    held = {"demand": instance.demands, "list": instance.lists, "precoloring": instance.precoloring}
    names = instance.color_names if field not in COUNTS else None
    for v, value in enumerate(held.get(field, instance.list_sizes or ())):
        if names and isinstance(value, tuple) and value:
            builder.fields[field][v] = color_names.restored(value, names, "graph"), "graph"
        elif value is not None and (value or field != "precoloring"):
            builder.fields[field][v] = value, "graph"
    if names and field == "list":
        builder.declared_names = names


def with_lists(instance: Instance) -> Instance:
    """For the questions that need a list at every vertex, and the precoloring inside it."""
    for v, allowed in enumerate(instance.allowed):
        if instance.precoloring[v]:
            require_proper(instance, v, allowed, f"with the colors 1..{instance.colors}")
    return instance


def with_ordered_colors(instance: Instance) -> Instance:
    """For the questions that ask for the smallest palette 1..a."""
    if instance.color_names:
        raise InputError(
            f"the colors have names, such as {instance.color_names[0]!r:.40}, and so no order, "
            "which `chromatic` and `extend` need: number the colors, or ask `color` or `oncall`"
        )
    return instance


def without_precoloring(instance: Instance) -> Instance:
    if any(with_ordered_colors(instance).precoloring):
        raise InputError(
            "the instance has a precoloring, which `chromatic` would drop: use `extend`"
        )
    return instance


def without_lists(instance: Instance) -> Instance:
    """For the questions about all lists."""
    for v, (own, fixed) in enumerate(zip(instance.lists, instance.precoloring)):
        if own is not None or fixed:
            raise InputError(
                f"vertex {instance.names[v]!r:.60} has a {'precoloring' if fixed else 'list'}, but "
                "this question is about all lists of given sizes, with nothing precolored: give "
                "the graph and its demands alone, or ask `color` about these lists"
            )
    return instance


def with_list_sizes(instance: Instance) -> Instance:
    """Every vertex must have one."""
    sizes = without_lists(instance).list_sizes or (None,) * instance.order
    if None in sizes:
        raise InputError(
            f"vertex {instance.names[sizes.index(None)]!r:.60} has no list size: pass --list-size "
            "(list_size= in Python), list_sizes in the file, or a table with the column list_size"
        )
    return instance
