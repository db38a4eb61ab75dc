"""Maximum cuts: the section of that name in the specification.

A cut is the set of edges that leave a set of vertices, its side. The bound holds on any graph. No
embedding is checked, because none is needed.
"""

from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact, decimal_text
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, array, ids, number, record
from planarcert.verify.certificates.joins import join_bound
from planarcert.verify.certificates.matchings import require_tight, weight_of
from planarcert.verify.certificates.walks import closed_walk


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is the side of a heaviest cut, and return the cut's weight."""
    weight = cut_weight(instance, claim.solution)
    require_tight(weight, _cut_bound(instance, claim.witness))
    return weight


def prove_bounded(instance: Instance, claim: Claim) -> tuple[Exact, Exact]:
    """Prove that no cut weighs more than the stated bound, which the solution does not reach.

    Returns the solution's weight and the bound.
    """
    weight, bound = cut_weight(instance, claim.solution), _cut_bound(instance, claim.witness)
    if number(claim.bound, "the bound") != bound:
        raise Rejected(f"the stated bound is not the witness's, {decimal_text(bound)}")
    if weight == bound:
        raise Rejected("the solution meets the bound, so its status is not 'bounded'")
    return weight, bound


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Reject the claim, since every graph has a heaviest cut."""
    raise claim.impossible_status()


def cut_weight(instance: Instance, solution: Any) -> Exact:
    """Return the weight of the edges that have just one end among the solution's vertices."""
    side = set(ids(solution, "the solution", instance.graph.n))
    crossing = [e for e, (u, v) in enumerate(instance.graph.ends) if (u in side) != (v in side)]
    return weight_of(instance, crossing)


def _cut_bound(instance: Instance, witness: Any) -> Exact:
    """Return an upper bound on the weight of every cut.

    A closed walk crosses a cut an even number of times. So in the dual graph of the walks, a cut's
    edges have even degree at every walk: they are a join without terminals. Under the negated
    weights no join weighs less than `join_bound`.
    """
    walks, packing = record(witness, "the witness", "walks", "packing")
    graph = _dual_graph(instance, array(walks, "the walks"))
    dual = Instance(
        graph,
        weights=tuple([-weight for weight in instance.edge_weights()]),
        parities=Parities(boundary=frozenset([graph.n - 1])),
    )
    try:
        return -join_bound(dual, packing)
    except Rejected as rejection:
        raise Rejected(f"in the dual graph, {rejection}") from None


def _dual_graph(instance: Instance, walks: list[Any]) -> Graph:
    """Return the graph with a vertex for each closed walk, and a last one for the boundary.

    The walks may use each edge at most twice in all. Edge e joins the walks that use it, and has
    the boundary in place of each use that is missing.
    """
    graph, boundary = instance.graph, len(walks)
    first, second = [boundary] * graph.m, [boundary] * graph.m
    for w, walk in enumerate(walks):
        if walk == []:
            raise Rejected(f"walk {w} is empty")
        for e in closed_walk(graph, walk, f"walk {w}"):
            if first[e] == boundary:
                first[e] = w
            elif second[e] == boundary:
                second[e] = w
            else:
                raise Rejected(f"the walks use {instance.edge_name(e)} more than twice")
    return Graph(boundary + 1, tuple(zip(first, second, strict=True)))
