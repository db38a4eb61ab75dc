"""A maximum cut with its certificate, from either engine's T-join solver.

A cut meets every face an even number of times, so it is an even subgraph of the dual. The heaviest
even subgraph is the least join, with no terminals, of the negated weights. Its weight bounds every
cut. In the plane it is itself a cut. On a torus it may wind round, and then a cut is searched for.
"""

from collections.abc import Sequence

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.cuts.surfaces import dual_graph, surface_of
from planarcert.algorithms.cuts.windows import JoinEdges, good_cut
from planarcert.algorithms.engine.certificates import Certificate, certificate, dual_field, scaled
from planarcert.algorithms.engine.joins import JoinSolver
from planarcert.formats.guards import uncollected
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import ratio
from planarcert.model.plane import PlaneGraph, subgraph


@uncollected()
def certified_cut(
    instance: Instance,
    min_join: JoinSolver,
    join_edges: JoinEdges | None = None,
    plane: PlaneGraph | None = None,
) -> Certificate:
    """Return the certificate of a maximum cut, or on a torus perhaps of a cut and a bound.

    `join_edges` serves the search on a torus, which needs no packing, in place of `min_join`.
    `plane` is the graph's embedding, if that is known. Raises `NoFacesError` if none is found.
    """
    surface = plane or surface_of(instance)
    weights, scale = scaled(instance.edge_weights())
    faces = surface.faces()
    even, packing = min_join(dual_graph(faces, surface.m), [-w for w in weights], (), ())
    cut = set(even)
    side = _side_of(surface, cut)
    if _leaving(surface, side) != cut:
        cut = _mended(surface, weights, cut, join_edges or (lambda *given: min_join(*given)[0]))
        side = _side_of(surface, cut)
    value, bound = (ratio(sum([weights[e] for e in edges]), scale) for edges in (cut, even))
    witness = {"walks": faces, "packing": dual_field(packing, scale)}
    solution = [v for v, inside in enumerate(side) if inside]
    if value == bound:
        return certificate("max-cut", instance, "optimal", witness, value, solution)
    return certificate("max-cut", instance, "bounded", witness, value, solution, bound)


def _mended(
    surface: PlaneGraph, weights: Sequence[int], even: set[int], join_edges: JoinEdges
) -> set[int]:
    """Return a cut that equals `even` in each component where it can, and is heavy elsewhere."""
    cut: set[int] = set()
    for vertices, edges in components(surface):
        own = [i for i, e in enumerate(edges) if e in even]
        part = subgraph(surface, vertices, edges)
        cut.update(edges[i] for i in good_cut(part, [weights[e] for e in edges], own, join_edges))
    return cut


def _side_of(surface: PlaneGraph, cut: set[int]) -> list[bool]:
    """Change sides along a spanning forest at each edge of `cut`. Each root is on side False."""
    side, seen, ends = [False] * surface.n, bytearray(surface.n), surface.ends
    for root in range(surface.n):
        order = [] if seen[root] else [root]
        seen[root] = 1
        for u in order:
            for dart in surface.rotation[u]:
                if not seen[v := ends[dart >> 1][~dart & 1]]:
                    seen[v], side[v] = 1, side[u] != (dart >> 1 in cut)
                    order.append(v)
    return side


def _leaving(graph: Graph, side: list[bool]) -> set[int]:
    return {e for e, (u, v) in enumerate(graph.ends) if side[u] != side[v]}
