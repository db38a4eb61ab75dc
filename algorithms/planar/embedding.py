"""Embedding a multigraph in the plane."""

from collections.abc import Iterable
from functools import partial

from planarcert.algorithms.basics.connectivity import bundles_of, component_labels
from planarcert.algorithms.planar.kuratowski import kuratowski_certificate
from planarcert.algorithms.planar.left_right import LeftRight
from planarcert.model.failures import NotPlanarError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def embed(graph: Graph) -> PlaneGraph | None:
    """Return the graph with a plane rotation system, or None if it has none."""
    bundles = bundles_of(graph)
    if graph.n > 2 and len(bundles) > 3 * graph.n - 6:
        return None
    embedding = LeftRight(bundles)
    if not embedding.planar:
        return None
    around = ((u, embedding.neighbors_cw_order(u)) for u in embedding.names)
    return with_rotation(graph, bundles, around)


def with_rotation(
    graph: Graph,
    bundles: dict[tuple[int, int], list[int]],
    around: Iterable[tuple[int, Iterable[int]]],
) -> PlaneGraph:
    """Embed a multigraph, given its `bundles_of` and each vertex with its neighbours in order."""
    rotation: list[list[int]] = [[] for _ in range(graph.n)]
    for u, neighbours in around:
        for v in neighbours:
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
        message = f"{who} needs a planar graph, and this one is not planar"
        raise NotPlanarError(message, partial(kuratowski_certificate, instance))
    return plane
