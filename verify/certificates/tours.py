"""Postman tours: the section of that name in the specification.

A tour is a closed walk that uses every edge. `require_wellformed` has confirmed that no weight is
negative.
"""

from dataclasses import replace

from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, only
from planarcert.verify.certificates.joins import closed_set, join_bound, odd_degrees
from planarcert.verify.certificates.matchings import require_tight, weight_of
from planarcert.verify.certificates.walks import closed_walk


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is a shortest tour, and return its length.

    A closed walk has even degree everywhere. So the edges that a tour uses an even number of times
    are a join whose terminals are the vertices of odd degree. The tour pays for every edge once,
    and for each edge of that join once more.
    """
    graph = instance.graph
    walk = closed_walk(graph, claim.solution, "the solution")
    if missed := set(range(graph.m)) - set(walk):
        raise Rejected(f"the solution does not use {instance.edge_name(min(missed))}")
    terminals = frozenset(v for v, odd in enumerate(odd_degrees(graph, range(graph.m))) if odd)
    repeats = replace(instance, parities=Parities(terminals))
    length = weight_of(instance, walk)
    bound = sum(instance.edge_weights()) + join_bound(repeats, only(claim.witness, "packing"))
    require_tight(length, bound)
    return length


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that there is no tour, by a set that no edge leaves, with edges inside and outside."""
    if claim.status != "infeasible":
        raise claim.impossible_status()
    inside = closed_set(instance, only(claim.witness, "part"))
    if {u in inside for u, _ in instance.graph.ends} != {True, False}:
        raise Rejected("the set does not have an edge inside and an edge outside")
