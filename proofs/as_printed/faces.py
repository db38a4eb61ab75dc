"""Algorithms 1 and 7 as printed, and Lemma 22 without a hypothesis."""

from planarcert.algorithms.nc.double_faces import double_faces
from planarcert.algorithms.nc.even_walks import conflict_graph
from planarcert.algorithms.nc.independent_set import independent_set
from planarcert.model.graph import Graph
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import Case, Refuted, assume
from planarcert.proofs.claims.faces import require_walks_in_double_faces
from planarcert.verify.steps.shared.topology import parts


def simplified(graph: Graph) -> list[tuple[int, int]]:
    """Replace each path of degree-2 vertices by an edge or by one vertex, as Algorithm 1 says."""
    thin = [v for v in range(graph.n) if sum(v in ends for ends in graph.ends) == 2]
    edges = [ends for ends in graph.ends if set(thin).isdisjoint(ends)]
    for path in parts(thin, graph.ends):
        outside = [u if v in path else v for u, v in graph.ends if (u in path) != (v in path)]
        if not outside:
            raise Refuted("all degrees are 2, so the path has no neighbours to connect")
        a, b = outside
        edges += [(a, path[0]), (path[0], b)] if len(path) % 2 else [(a, b)]
    return edges


def simplification_is_simple(case: Case) -> None:
    plane = small.enumerable(case)
    zeros = [0] * plane.m
    for part in small.components_of(plane, zeros, small.allowed_edges(plane, zeros)):
        edges = simplified(part.plane)
        if len(set(map(frozenset, edges))) < len(edges):
            raise Refuted("the simplified graph has parallel edges")


def every_double_face_has_a_walk(case: Case) -> None:
    assume(small.is_biconnected(case.simple))
    require_walks_in_double_faces(case.simple)


def every_maximal_set_is_large(case: Case) -> None:
    """One double face is a maximal independent set if it shares an edge with all the others.

    No single graph refutes an asymptotic bound. This looks for the pattern, on which the size
    stays 1 however large the graph: a lone double face where three disjoint ones exist.
    """
    plane = case.simple
    assume(small.is_biconnected(plane))
    marked = [[*a, *b, *path] for a, b, path in double_faces(plane, plane.faces())]
    conflicts = conflict_graph(marked)
    disjoint, _ = independent_set(dict(enumerate(conflicts)))
    for darts, others in zip(marked, conflicts, strict=True):
        if len(others) == len(marked) - 1 and len(disjoint) >= 3:
            raise Refuted(
                f"one of {len(marked)} double faces is a maximal independent set by itself",
                {dart >> 1 for dart in darts},
                legend=("that double face", "", "", ""),
            )
