"""What the lemmas speak of, worked out by enumeration so that no oracle is taken on trust."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from planarcert.algorithms.basics.connectivity import components
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.proofs.claims import runs
from planarcert.proofs.claims.claim import Case, assume, shared
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights, degree_bounded
from planarcert.verify.steps.shared.topology import parts


class Component(NamedTuple):
    """A component of the allowed edges, with its ids in the whole graph."""

    plane: PlaneGraph
    weights: list[int]
    vertices: list[int]
    edges: list[int]


@shared
def matchable(case: Case) -> PlaneGraph:
    """On a graph too large to enumerate, a certificate settles it."""
    plane = case.simple
    assume(plane.n % 2 == 0)
    if plane.n > MAX_VERTICES:
        assume(runs.reference(case, runs.MIN).solution is not None)
    else:
        assume(LeastWeights(plane, [0] * plane.m).without() is not None)
    return plane


def enumerable(case: Case) -> PlaneGraph:
    """Assume a small graph with a perfect matching."""
    assume(case.plane.n <= MAX_VERTICES)
    return matchable(case)


def allowed_edges(graph: Graph, weights: Sequence[int]) -> list[int]:
    table = LeastWeights(graph, weights)
    least = table.without() or 0
    return [e for e, ends in enumerate(graph.ends) if table.without(*ends) == least - weights[e]]


def components_of(
    plane: PlaneGraph, weights: Sequence[int], kept: Iterable[int]
) -> list[Component]:
    return [
        Component(subgraph(plane, vertices, edges), [weights[e] for e in edges], vertices, edges)
        for vertices, edges in components(plane, list(kept))
    ]


@shared
def allowed_components(case: Case) -> list[Component]:
    plane = enumerable(case)
    return components_of(plane, case.weights, allowed_edges(plane, case.weights))


def matching_weights(graph: Graph, weights: Sequence[int]) -> tuple[int, list[int]]:
    """Return the optimum and every w(M_v). The graph has a perfect matching."""
    table, everyone = LeastWeights(graph, weights), range(graph.n)
    without = [
        min(x for u in everyone if u != v and (x := table.without(u, v)) is not None)
        for v in everyone
    ]
    return table.without() or 0, without


def threshold_sets(graph: Graph, weights: Sequence[int]) -> list[frozenset[int]]:
    """Algorithm 8 word for word, smallest sets first. The graph has a perfect matching."""
    without, everyone = matching_weights(graph, weights)[1], range(graph.n)
    values = [w + without[u] + without[v] for w, (u, v) in zip(weights, graph.ends, strict=True)]
    found = set()
    for level in set(values):
        low = [ends for ends, value in zip(graph.ends, values, strict=True) if value <= level]
        found |= {frozenset(part) for part in parts(everyone, low) if len(part) > 1}
    return sorted(found, key=lambda members: (len(members), sorted(members)))


def blossoms(part: Component) -> list[frozenset[int]]:
    """Return them in the whole graph's ids. The last threshold set is the root of their tree."""
    sets = threshold_sets(part.plane, part.weights)[:-1] if part.plane.n > 2 else []
    return [frozenset(part.vertices[v] for v in members) for members in sets]


def is_biconnected(plane: PlaneGraph) -> bool:
    """A connected plane graph has a cut vertex just if some face passes a vertex twice."""
    return plane.n > 2 and all(
        len({plane.ends[dart >> 1][dart & 1] for dart in face}) == len(face)
        for face in plane.faces()
    )


def has_even_walks(plane: PlaneGraph) -> bool:
    return is_biconnected(plane) and (plane.m > plane.n or plane.n % 2 == 0)


def almost_perfect_matchings(graph: Graph, missed: int) -> list[list[int]]:
    degrees = [int(v != missed) for v in range(graph.n)]
    return list(degree_bounded(graph, degrees, degrees))


def factor_critical(case: Case) -> PlaneGraph:
    plane = case.simple
    assume(plane.n % 2 and plane.n <= MAX_VERTICES)
    table = LeastWeights(plane, [0] * plane.m)
    assume(all(table.without(v) is not None for v in range(plane.n)))
    return plane


def crosses(graph: Graph, e: int, members: frozenset[int]) -> bool:
    return len(members.intersection(graph.ends[e])) == 1
