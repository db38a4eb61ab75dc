"""Minimum T-joins of planar multigraphs, with the packing of T-cuts that Algorithm 8 gives."""

from collections.abc import Collection, Sequence
from heapq import heappop, heappush

from planarcert.algorithms.basics import joins
from planarcert.algorithms.basics.joins import Rooted
from planarcert.algorithms.engine.run import OracleFailure, Run, step
from planarcert.algorithms.nc.weighted_matching import matching_and_weights
from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.reductions.gadget import gadget_graph
from planarcert.algorithms.reductions.parity_gadget import PARITY, Split, split_vertices
from planarcert.model.dual import Dual
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.joins import JoinReduction, Packing, ParityGadget, Splitting
from planarcert.model.steps.reductions import Planarity


def min_join(
    run: Run,
    graph: Graph,
    weights: Sequence[int],
    terminals: Collection[int],
    boundary: Collection[int],
) -> tuple[list[int], Dual]:
    """Return the edges of a minimum join in increasing order, and the packing that proves it.

    Weights have any sign, and a join must exist. Raises `LimitError` if the graph is not planar
    once its boundary vertices are merged. A `PlaneGraph` keeps its embedding if none are.
    """
    if not graph.n:
        return [], Dual(2, [], [], [], [])
    join = joins.rooted(graph, weights, terminals, boundary)
    # Toggling two vertices moves the optimum by at most their distance. So L is at most one radius
    # above the optimum, and a matching that takes the tail at least the tail less two radii.
    tailed = joins.with_tail(join, 3 * _radius(join))
    plane = _embedded(tailed, graph if join.graph.ends == graph.ends else None)
    matching, without = _matched(run, plane, tailed.weights, tailed.odd)
    edges = [e for e in matching if e < graph.m]
    weight = sum(join.weights[e] for e in edges)
    packing = _packing(run, join.graph, join.weights, join.odd, join.root, weight, without)
    return join.original_join(edges), packing


def _radius(join: Rooted) -> int:
    """Return the greatest distance from the root. A lighter tail costs the oracle less."""
    around: list[list[tuple[int, int]]] = [[] for _ in range(join.graph.n)]
    for (u, v), weight in zip(join.graph.ends, join.weights, strict=True):
        around[u].append((weight, v))
        around[v].append((weight, u))
    distances: dict[int, int] = {}
    queue = [(0, join.root)]
    while queue:
        distance, u = heappop(queue)
        if u not in distances:
            distances[u] = distance
            for weight, v in around[u]:
                heappush(queue, (distance + weight, v))
    return max(distances.values())


def _embedded(tailed: Rooted, before: Graph | None) -> PlaneGraph:
    """Embed a graph with its tail. `before` is the graph without that, if nothing was merged."""
    graph = tailed.graph
    if isinstance(before, PlaneGraph):
        tail, rotation = 2 * before.m, list(before.rotation)
        rotation[tailed.root] += (tail,)
        return PlaneGraph(graph.n, graph.ends, (*rotation, (tail + 1, tail + 2, tail + 3)))
    if (plane := embed(graph)) is None:
        raise LimitError(
            "the nc engine needs a planar graph whose boundary vertices can share a face; "
            "use the classic engine"
        )
    return plane


@step(JoinReduction.name)
def _matched(
    run: Run, plane: PlaneGraph, weights: Sequence[int], odd: Sequence[int]
) -> tuple[list[int], list[int]]:
    """Return a minimum perfect matching of the gadget graph, and w(M_v) for each vertex of it."""
    run.oracle.require_budget(2 * plane.m, 0)
    split = _split(run, plane, odd)
    for degree, parity in sorted(set(zip(map(len, split.plane.rotation), split.odd, strict=True))):
        _gadget(run, degree, parity)
    expanded = gadget_graph(split.plane, split.odd, PARITY)
    run.report(Planarity, JoinReduction.name, expanded)
    found = matching_and_weights(run, expanded, [*weights, *[0] * (expanded.m - plane.m)])
    if found is None:
        raise OracleFailure("the gadget graph of a join has no perfect matching")
    run.report(JoinReduction, plane, weights, odd, expanded, found.matching)
    return found.matching, found.without


@step(Splitting.name)
def _split(run: Run, plane: PlaneGraph, odd: Sequence[int]) -> Split:
    split = split_vertices(plane, odd)
    run.report(Splitting, plane, odd, *split)
    return split


@step(ParityGadget.name)
def _gadget(run: Run, degree: int, odd: int) -> None:
    run.report(ParityGadget, PARITY.build(degree, odd), degree, odd)


@step(Packing.name)
def _packing(
    run: Run,
    graph: Graph,
    weights: list[int],
    odd: list[int],
    root: int,
    weight: int,
    without: Sequence[int],
) -> Dual:
    join = Rooted(graph, weights, odd, root, [])
    packing = joins.packing_of(join, joins.toggled_weights(join, without.__getitem__))
    run.report(Packing, graph, weights, odd, root, weight, packing)
    return packing
