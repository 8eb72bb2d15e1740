"""A bipartite graph is choosable if an orientation leaves each list room for its out-neighbors."""

from vecolor.solver.board import Steps
from vecolor.solver.choosability.question import Choosable, Piece, Question

VISIT_WORK = 1e-6


def proof(piece: Question) -> Steps[Choosable | None]:
    """The piece is connected, and has no demand 0. With even demands, no orientation is missed."""
    if (side := _side(piece)) is None:
        return None
    room = [
        (size - demand) // max([piece.demands[u] for u in near], default=1)
        for size, demand, near in zip(piece.sizes, piece.demands, piece.neighbors)
    ]
    edges = [(u, v) for u in side for v in piece.neighbors[u]]
    if sum(room) < len(edges):
        return None
    out: list[set[int]] = [set() for _ in room]
    for u, v in edges:
        tail, head = (u, v) if room[u] - len(out[u]) > room[v] - len(out[v]) else (v, u)
        out[tail].add(head)
        if not (yield from _relieve(tail, out, room)):
            return None
    rule = {"side": side, "out": list(map(sorted, out))}
    return Choosable([Piece(range(piece.order), rule.copy)])


def _side(piece: Question) -> list[int] | None:
    """One of the two, if the graph has them."""
    is_far, reached = {0: False}, [0]
    for v in reached:
        for u in piece.neighbors[v]:
            if u not in is_far:
                is_far[u] = not is_far[v]
                reached.append(u)
            elif is_far[u] == is_far[v]:
                return None
    return [v for v in range(piece.order) if is_far[v]]


def _relieve(start: int, out: list[set[int]], room: list[int]) -> Steps[bool]:
    """If `start` has an arc too many, reverse a path from it to a vertex that has one to spare."""
    if len(out[start]) <= room[start]:
        return True
    parent, reached = {start: start}, [start]
    for v in reached:
        yield VISIT_WORK
        if len(out[v]) < room[v]:
            while v != start:
                out[parent[v]].remove(v)
                out[v].add(parent[v])
                v = parent[v]
            return True
        for u in [u for u in out[v] if u not in parent]:
            parent[u] = v
            reached.append(u)
    return False
