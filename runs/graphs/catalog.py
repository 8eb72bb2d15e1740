"""Every graph of a given order, once up to isomorphism: NetworkX's atlas, then nauty's geng."""

import re
import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from typing import Any

from vecolor.core.errors import InputError, MachineError
from vecolor.core.model import Instance

ATLAS_ORDER = 7
GENG_ORDER = 32


def geng() -> str:
    if found := shutil.which("geng") or shutil.which("nauty-geng"):
        return found
    raise InputError(
        f"graphs with more than {ATLAS_ORDER} vertices need nauty's geng, which was not found: "
        "install it (apt install nauty, or brew install nauty), or pass a file with --graphs"
    )


def require_available(max_vertices: int) -> None:
    if max_vertices > GENG_ORDER:
        raise InputError(
            f"all graphs can be listed up to {GENG_ORDER} vertices, not {max_vertices}"
        )
    if max_vertices > ATLAS_ORDER:
        geng()


@cache
def _atlas() -> list[Instance]:
    import networkx as nx

    return [Instance.plain(len(graph), sorted(graph.edges)) for graph in nx.graph_atlas_g()]


def graphs(max_vertices: int, geng_flags: str = "") -> Iterator[Instance]:
    """With 1..max_vertices vertices, smallest first. The flags may spare geng some graphs."""
    yield from (graph for graph in _atlas() if 1 <= graph.order <= max_vertices)
    for order in range(ATLAS_ORDER + 1, max_vertices + 1):
        yield from _generated(order, geng_flags)


def _generated(order: int, flags: str) -> Iterator[Instance]:
    """geng's last words count its graphs, so an end that comes too early is noticed."""
    import networkx as nx

    command, count = [geng(), *[f"-{flags}"] * bool(flags), str(order)], 0
    length = 2 + (order * (order - 1) // 2 + 5) // 6
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        try:
            for line in process.stdout or ():
                line = line.replace(b"\r", b"")
                if len(line) != length or not re.fullmatch(rb"[?-~]+\n", line):
                    raise MachineError(f"geng's output broke off after {count} graphs")
                count += 1
                yield Instance.plain(order, sorted(nx.from_graph6_bytes(line.strip()).edges))
            said = process.stderr.read().decode(errors="replace") if process.stderr else ""
            last_words = said.strip().rpartition("\n")[2]
            if process.wait() or not re.search(rf">Z +{count} graphs", said):
                raise MachineError(
                    f"geng stopped after {count} graphs with {order} vertices, with status "
                    f"{process.returncode}: {last_words:.200}"
                )
        finally:
            process.kill()
