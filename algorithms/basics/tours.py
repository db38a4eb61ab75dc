"""Euler tours."""

from collections.abc import Iterable, Sequence

from planarcert.model.graph import Graph


def orient_along_tours(graph: Graph, edges: Iterable[int]) -> list[int]:
    """Return a dart for each edge, as many entering each vertex as leaving it.

    Every vertex has an even number of these edges. They are paired off at each vertex, which
    is a local rule, and the pairs chain up into closed tours.
    """
    partner: dict[int, int] = {}
    single: dict[int, int] = {}
    for e in edges:
        for dart, v in enumerate(graph.ends[e], 2 * e):
            if (other := single.pop(v, None)) is None:
                single[v] = dart
            else:
                partner[dart], partner[other] = other, dart
    chosen: dict[int, int] = {}
    for dart in partner:
        while dart >> 1 not in chosen:
            chosen[dart >> 1] = dart
            dart = partner[dart ^ 1]
    return list(chosen.values())


def euler_tour(graph: Graph, edges: Sequence[int], start: int) -> list[int]:
    """Return the darts of a closed walk from `start` that uses each edge as often as it is listed.

    The edges must be connected, reach `start`, and give every vertex an even degree. This is
    Hierholzer's algorithm: walk until stuck, and record the darts while backing up.
    """
    uses = [0] * graph.m
    leaving: list[list[int]] = [[] for _ in range(graph.n)]
    for e in reversed(edges):
        uses[e] += 1
        for dart, end in enumerate(graph.ends[e], 2 * e):
            leaving[end].append(dart)
    v = start
    path: list[int] = []
    tour: list[int] = []
    while leaving[v] or path:
        if not leaving[v]:
            tour.append(dart := path.pop())
            v = graph.ends[dart >> 1][dart & 1]
        elif uses[(dart := leaving[v].pop()) >> 1]:
            uses[dart >> 1] -= 1
            path.append(dart)
            v = graph.ends[dart >> 1][~dart & 1]
    return tour[::-1]
