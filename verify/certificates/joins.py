"""T-joins: the section of that name in the specification.

A join is a set of edges with odd degree at each terminal, any degree at a boundary vertex, and even
degree elsewhere. `join_bound` bounds the weight of all joins by a packing of T-cuts. Postman tours
and maximum cuts rest on the same bound.
"""

from collections.abc import Iterable
from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact, ratio
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, ids, only
from planarcert.verify.certificates.matchings import require_tight, weight_of
from planarcert.verify.certificates.odd_sets import OddSetDual


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is a join of least weight, and return that weight."""
    edges = ids(claim.solution, "the solution", instance.graph.m)
    for v, wrong in enumerate(wrong_parities(instance, edges)):
        if wrong:
            raise Rejected(f"{instance.vertex_name(v)} has the wrong parity in the solution")
    weight = weight_of(instance, edges)
    require_tight(weight, join_bound(instance, only(claim.witness, "packing")))
    return weight


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that there is no join, by a set that no edge leaves.

    Each edge adds 0 or 2 to the degrees in such a set. With an odd number of terminals and no
    boundary vertex, a join's degrees there would have an odd sum.
    """
    if claim.status != "infeasible":
        raise claim.impossible_status()
    terminals, boundary = instance.parities or Parities()
    inside = closed_set(instance, only(claim.witness, "odd_sum"))
    if inside & boundary:
        raise Rejected("the set holds a boundary vertex")
    if len(inside & terminals) % 2 == 0:
        raise Rejected("the set holds an even number of terminals")


def closed_set(instance: Instance, vertices: Any) -> set[int]:
    """Return a witness's set of vertices, which no edge may leave."""
    inside = set(ids(vertices, "the set", instance.graph.n))
    for e, (u, v) in enumerate(instance.graph.ends):
        if (u in inside) != (v in inside):
            raise Rejected(f"{instance.edge_name(e)} leaves the set")
    return inside


def odd_degrees(graph: Graph, edges: Iterable[int]) -> list[int]:
    """Return for each vertex its degree in these edges, modulo 2. A loop adds 2."""
    odd = [0] * graph.n
    for e in edges:
        u, v = graph.ends[e]
        odd[u] ^= 1
        odd[v] ^= 1
    return odd


def wrong_parities(instance: Instance, edges: Iterable[int]) -> list[int]:
    """Return 1 for each vertex at which these edges fail to be a join, and 0 for each other."""
    terminals, boundary = instance.parities or Parities()
    wrong = odd_degrees(instance.graph, edges)
    for v in terminals:
        wrong[v] ^= 1
    for v in boundary:
        wrong[v] = 0
    return wrong


def join_bound(instance: Instance, packing_field: Any) -> Exact:
    """Return a lower bound on the weight of every join. This is weak duality for T-cuts.

    Let N be the negative edges, and call a vertex odd if N has the wrong parity there. A join J
    weighs w(N) plus the sum of |w| over D, the edges in just one of J and N. Off the boundary, D
    has odd degree exactly at the odd vertices. So an edge of D leaves every set that holds an odd
    number of odd vertices and no boundary vertex.

    The packing gives such sets values z >= 0, where y(v) is the value of the set {v}. If the sets
    that an edge leaves add up to at most its |w|, then D weighs at least the sum of all values.
    """
    weights = instance.edge_weights()
    negative = [e for e, weight in enumerate(weights) if weight.numerator < 0]
    odd = wrong_parities(instance, negative)
    packing = OddSetDual(packing_field, instance.graph.n, odd)
    for v, y in enumerate(packing.vertex_duals):
        if y < 0:
            raise Rejected(f"{instance.vertex_name(v)} has a negative dual")
        if y and not odd[v]:
            raise Rejected(f"{instance.vertex_name(v)} has a dual, but is not odd")
    for v in (instance.parities or Parities()).boundary:
        if packing.innermost[v] != len(packing.set_duals):
            raise Rejected(f"{instance.vertex_name(v)} is on the boundary and in a set")
    _require_room(instance, packing)
    packed = ratio(sum(packing.vertex_duals) + sum(packing.set_duals), packing.scale)
    return weight_of(instance, negative) + packed


def _require_room(instance: Instance, packing: OddSetDual) -> None:
    """Require that the sets which an edge leaves add up to at most its absolute weight.

    The load of v is the sum over all sets that hold v. An edge leaves the sets in the loads of its
    two ends, except those that hold both. A loop leaves none.
    """
    weights = instance.edge_weights()
    load = [y + packing.above[packing.innermost[v]] for v, y in enumerate(packing.vertex_duals)]
    for e, (u, v) in enumerate(instance.graph.ends):
        numerator, denominator = weights[e].as_integer_ratio()
        excess = (load[u] + load[v]) * denominator - abs(numerator) * packing.scale
        if excess > 0 and u != v and excess > 2 * packing.around_both(u, v) * denominator:
            raise Rejected(f"the packing exceeds the weight of {instance.edge_name(e)}")
