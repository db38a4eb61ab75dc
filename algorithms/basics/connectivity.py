"""Connected components."""

from collections import Counter
from collections.abc import Iterable

from planarcert.model.graph import Graph


def component_labels(graph: Graph, edges: Iterable[int] | None = None) -> tuple[list[int], int]:
    """Number the components of these edges (default: all) in order of their least vertex.

    Returns each vertex's number, and how many components there are.
    """
    link = list(range(graph.n))
    for u, v in graph.ends if edges is None else map(graph.ends.__getitem__, edges):
        while link[u] != u:
            link[u] = u = link[link[u]]
        while link[v] != v:
            link[v] = v = link[link[v]]
        if u < v:
            link[v] = u
        else:
            link[u] = v
    # A link never points to a later vertex, so its target is already numbered.
    labels, count = [0] * graph.n, 0
    for v, target in enumerate(link):
        labels[v] = count if target == v else labels[target]
        count += target == v
    return labels, count


def components(
    graph: Graph, edges: Iterable[int] | None = None
) -> list[tuple[list[int], list[int]]]:
    """Return the vertices and the edges of each component of these edges (default: all)."""
    chosen = range(graph.m) if edges is None else list(edges)
    labels, count = component_labels(graph, chosen)
    result: list[tuple[list[int], list[int]]] = [([], []) for _ in range(count)]
    for v, label in enumerate(labels):
        result[label][0].append(v)
    for e in chosen:
        result[labels[graph.ends[e][0]]][1].append(e)
    return result


def odd_components(graph: Graph) -> int:
    return sum(size % 2 for size in Counter(component_labels(graph)[0]).values())


def bundles_of(graph: Graph) -> dict[tuple[int, int], list[int]]:
    """Return the edges between each pair of distinct neighbours, the smaller vertex first."""
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, (u, v) in enumerate(graph.ends):
        if u != v:
            bundles.setdefault((u, v) if u < v else (v, u), []).append(e)
    return bundles


def degrees(graph: Graph) -> list[int]:
    """Return the degree of each vertex. A loop counts twice."""
    counts = [0] * graph.n
    for u, v in graph.ends:
        counts[u] += 1
        counts[v] += 1
    return counts
