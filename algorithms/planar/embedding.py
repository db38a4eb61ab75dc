"""Embedding a multigraph in the plane, or finding a Kuratowski subgraph."""

from collections.abc import Iterable

import networkx as nx

from planarcert.algorithms.certificates import certificate
from planarcert.algorithms.connectivity import component_labels
from planarcert.model.errors import NotPlanarError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def embed(graph: Graph) -> PlaneGraph | None:
    """Return the graph with a plane rotation system, or None if it has none."""
    bundles = _bundles(graph)
    if graph.n > 2 and len(bundles) > 3 * graph.n - 6:
        return None
    planar, embedding = nx.check_planarity(nx.Graph(list(bundles)))
    if not planar:
        return None
    rotation: list[list[int]] = [[] for _ in range(graph.n)]
    for u in embedding:
        for v in embedding.neighbors_cw_order(u):
            # Parallel edges lie side by side, so their order is reversed at the other end.
            edges = bundles[u, v] if u < v else bundles[v, u][::-1]
            rotation[u] += [2 * e + (graph.ends[e][0] != u) for e in edges]
    for e, (u, v) in enumerate(graph.ends):
        if u == v:
            rotation[u] += [2 * e, 2 * e + 1]
    return PlaneGraph(graph.n, graph.ends, tuple(map(tuple, rotation)))


def plane_of(instance: Instance) -> PlaneGraph | None:
    """Return the instance's own embedding if it has a plane one, and otherwise any."""
    graph = instance.graph
    if instance.rotation is not None:
        plane = PlaneGraph(graph.n, graph.ends, instance.rotation)
        faces = len(plane.faces()) + sum(not darts for darts in plane.rotation)
        if graph.n - graph.m + faces == 2 * component_labels(graph)[1]:
            return plane
    return embed(graph)


def require_plane(instance: Instance, who: str) -> PlaneGraph:
    """Like `plane_of`, but raise `NotPlanarError` with its certificate."""
    plane = plane_of(instance)
    if plane is None:
        edges = kuratowski_edges(instance.graph)
        raise NotPlanarError(
            f"{who} needs a planar graph, and this one is not planar: "
            f"{len(edges)} of its edges form a Kuratowski subgraph",
            certificate("planarity", instance, "not-planar", {"kuratowski": edges}),
        )
    return plane


def kuratowski_edges(graph: Graph) -> list[int]:
    """Return a minimal non-planar set of edges of a non-planar graph.

    Edges are dropped in chunks of halving size. Between passes each path of degree-2 vertices
    becomes one link, so the planarity tests shrink with the subgraph.
    """
    links = {pair: edges[:1] for pair, edges in _bundles(graph).items()}
    links = {pair: links[pair] for pair in _non_planar_ball(list(links))}
    chunk = len(links)
    while chunk > 1:
        links = _smoothed(links)
        chunk = max(1, min(chunk // 2, len(links) // 4))
        pairs = list(links)
        for start in range(0, len(pairs), chunk):
            dropped = set(pairs[start : start + chunk])
            rest = {pair: path for pair, path in links.items() if pair not in dropped}
            if not _is_planar(rest):
                links = rest
    return sorted(e for path in links.values() for e in path)


def _bundles(graph: Graph) -> dict[tuple[int, int], list[int]]:
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, (u, v) in enumerate(graph.ends):
        if u != v:
            bundles.setdefault((u, v) if u < v else (v, u), []).append(e)
    return bundles


def _is_planar(pairs: Iterable[tuple[int, int]]) -> bool:
    return bool(nx.is_planar(nx.Graph(list(pairs))))


def _non_planar_ball(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return a non-planar prefix of the edges in breadth-first order, found by doubling."""
    whole = nx.Graph(pairs)
    ordered = [(min(pair), max(pair)) for pair in nx.edge_bfs(whole, list(whole))]
    size = 16
    while size < len(ordered) and _is_planar(ordered[:size]):
        size *= 2
    return ordered[:size]


def _smoothed(links: dict[tuple[int, int], list[int]]) -> dict[tuple[int, int], list[int]]:
    """Remove the vertices of degree 1 and 2, neither of which affects planarity."""
    paths: dict[int, dict[int, list[int]]] = {}
    for (u, v), path in links.items():
        paths.setdefault(u, {})[v] = paths.setdefault(v, {})[u] = path
    pending = list(paths)
    while pending:
        v = pending.pop()
        if v not in paths or len(paths[v]) > 2:
            continue
        around = paths.pop(v)
        for u in around:
            del paths[u][v]
        pending += around
        if len(around) == 2:
            a, b = around
            if b not in paths[a]:
                longer, shorter = sorted(around.values(), key=len, reverse=True)
                longer += shorter
                paths[a][b] = paths[b][a] = longer
    return {(u, v): path for u in paths for v, path in paths[u].items() if u < v}
