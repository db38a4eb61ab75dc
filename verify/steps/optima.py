"""True optima for the step checkers: by enumeration on small graphs, by the LP on larger ones."""

from collections.abc import Collection, Sequence

from planarcert.model.graph import Graph
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights
from planarcert.verify.steps.outcome import Reference, Skipped

# Checks that need an optimum for each vertex stop here.
MAX_VERTICES_ONE_BY_ONE = 64


def least_perfect(graph: Graph, weights: Sequence[int], reference: Reference) -> int | None:
    if graph.n <= MAX_VERTICES:
        return LeastWeights(graph, weights).without()
    return reference.min_perfect_matching(graph, weights)


def restricted(
    graph: Graph, weights: Sequence[int], vertices: Collection[int]
) -> tuple[Graph, list[int]]:
    place = {v: i for i, v in enumerate(vertices)}
    kept = [e for e, (u, v) in enumerate(graph.ends) if u in place and v in place]
    ends = tuple((place[graph.ends[e][0]], place[graph.ends[e][1]]) for e in kept)
    return Graph(len(place), ends), [weights[e] for e in kept]


def optimal_support(graph: Graph, weights: Sequence[int], reference: Reference) -> set[int]:
    """Return the edges that lie in a minimum perfect matching."""
    if graph.n > MAX_VERTICES:
        return reference.optimal_support(graph, weights)
    table = LeastWeights(graph, weights)
    return {
        e
        for e, (u, v) in enumerate(graph.ends)
        if u != v and (rest := table.without(u, v)) is not None
        if rest + weights[e] == table.without()
    }


def matching_number(graph: Graph) -> int:
    import networkx as nx

    return len(nx.max_weight_matching(nx.Graph([(u, v) for u, v in graph.ends if u != v])))


def require_few_vertices(graph: Graph, most: int = MAX_VERTICES_ONE_BY_ONE) -> None:
    if graph.n > most:
        raise Skipped(f"more than {most} vertices")
