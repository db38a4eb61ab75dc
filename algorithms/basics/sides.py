"""The two sides of a bipartite graph."""

from collections.abc import Iterable

from planarcert.model.graph import Graph


def two_sides(graph: Graph) -> list[bool] | None:
    """Return each vertex's side, or None if there is a loop or another odd cycle."""
    found = _sides_and_parts(graph.n, graph.ends)
    return None if found is None else found[0]


def two_colouring(graph: Graph) -> list[int] | None:
    """Return each vertex's side, 0 or 1, ignoring loops, or None if there is an odd cycle.

    The least vertex of each component is on side 0.
    """
    found = _sides_and_parts(graph.n, ((u, v) for u, v in graph.ends if u != v))
    if found is None:
        return None
    first: dict[int, bool] = {}
    return [int(side != first.setdefault(part, side)) for side, part in zip(*found, strict=True)]


def _sides_and_parts(
    n: int, ends: Iterable[tuple[int, int]]
) -> tuple[list[bool], list[int]] | None:
    """Return each vertex's side and a name for its component, or None at the first odd cycle.

    Edges are taken one at a time, since most graphs that are not bipartite show that in their first
    few. An edge between two components merges the smaller into the larger, flipped if need be.
    """
    side, part = [False] * n, list(range(n))
    members: dict[int, list[int]] = {}
    for u, v in ends:
        clash = side[u] == side[v]
        if part[u] == part[v]:
            if clash:
                return None
            continue
        small, large = members.pop(part[u], [u]), members.pop(part[v], [v])
        if len(small) > len(large):
            small, large = large, small
        name = part[large[0]]
        for x in small:
            part[x] = name
            side[x] ^= clash
        large += small
        members[name] = large
    return side, part
