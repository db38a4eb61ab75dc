"""Degree limits: the section of that name in the specification.

These are the limited and the partial assignments, and f-factors with a range of degrees. A solution
is a set of allowed edges that gives each vertex v a degree from low(v) to high(v). Each bound below
holds on every graph. On a bipartite graph the first three are always enough.
"""

from collections import Counter
from typing import Any

from planarcert.model.degrees import Limits, allowed_edges, degree_limits
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, decimal_text, ratio
from planarcert.verify.certificates import factors, matchings
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, ids, integers, only, record


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution keeps the limits and is optimal, and return its weight."""
    limits, sign = degree_limits(claim.problem, instance), claim.kind.sign
    edges = matchings.chosen_edges(instance, claim.solution, *limits)
    if barred := set(edges).difference(allowed_edges(claim.problem, instance)):
        raise Rejected(f"{instance.edge_name(min(barred))} costs more than max_cost")
    if claim.kind.largest:
        keys = "cover", "shift", "scale", "vertex_duals"
        cover, shift, scale, duals = record(claim.witness, "the witness", *keys)
        matchings.require_tight(len(edges), _size_bound(instance, claim, cover))
        bound = _weight_bound(instance, claim, scale, duals, shift, len(edges))
    elif "gadget" in claim.witness:
        gadget, ports, dual = record(claim.witness, "the witness", "gadget", "ports", "dual")
        expanded = factors.gadget_graph(doubled(instance, limits), gadget, ports)
        twice = matchings.perfect_matching_bound(expanded, dual, sign)
        bound = ratio(twice.numerator, 2 * twice.denominator)
    else:
        scale, duals = record(claim.witness, "the witness", "scale", "vertex_duals")
        bound = _weight_bound(instance, claim, scale, duals, 0, len(edges))
    weight = matchings.weight_of(instance, edges)
    matchings.require_tight(weight, sign * bound)
    return weight


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that no set of edges keeps the limits. In a partial assignment the empty set does."""
    if claim.status != "infeasible" or claim.kind.largest:
        raise claim.impossible_status()
    limits = degree_limits(claim.problem, instance)
    if "gadget" in claim.witness:
        factors.gadget_graph_has_no_perfect_matching(doubled(instance, limits), claim.witness)
    else:
        _hall_set_is_short(instance, limits, only(claim.witness, "hall_set"))


def _weight_bound(
    instance: Instance, claim: Claim, scale_field: Any, duals: Any, shift_field: Any, size: int
) -> Exact:
    """Return a lower bound on sign * weight. With a shift it holds for `size` edges only.

    This is weak LP duality. Give the edge uv the reduced cost r = sign * w - y(u) - y(v) - K, where
    K is the shift. For any set M of edges,

        sign * w(M) = (sum of r over M) + (sum of y(v) * degree of v in M) + K * |M|.

    The first sum is at least the sum of all negative r. Each term of the second is at least its
    value at one of the two limits. y and K are given in multiples of 1 / scale.
    """
    scale, shift = integers([scale_field, shift_field], "the scale or the shift")
    if scale <= 0:
        raise Rejected("the scale is not positive")
    y = integers(duals, "vertex_duals", instance.graph.n)
    low, high = degree_limits(claim.problem, instance)
    total: Exact = shift * size + sum(min(x * low[v], x * high[v]) for v, x in enumerate(y))
    factor, ends, weights = claim.kind.sign * scale, instance.graph.ends, instance.edge_weights()
    for e in allowed_edges(claim.problem, instance):
        (u, v), weight = ends[e], weights[e]
        reduced = factor * weight.numerator - (y[u] + y[v] + shift) * weight.denominator
        if reduced < 0:
            total += ratio(reduced, weight.denominator)
    return ratio(total.numerator, total.denominator * scale)


def _size_bound(instance: Instance, claim: Claim, cover: Any) -> int:
    """Return an upper bound on the number of edges: the easy half of König's theorem.

    At most high(v) edges of a solution meet a vertex v of the cover. Each of its other edges is an
    allowed edge with no end in the cover.
    """
    inside, ends = set(ids(cover, "the cover", instance.graph.n)), instance.graph.ends
    missed = sum(inside.isdisjoint(ends[e]) for e in allowed_edges(claim.problem, instance))
    high = degree_limits(claim.problem, instance).high
    return missed + sum(high[v] for v in inside)


def _hall_set_is_short(instance: Instance, limits: Limits, hall_set: Any) -> None:
    """Prove that the degrees in a set cannot reach its lower limits, as in Hall's theorem.

    An edge within the set adds at most 2 to the sum of those degrees. A vertex v outside it adds at
    most high(v), and at most the number of its edges into the set.
    """
    inside = set(ids(hall_set, "the Hall set", instance.graph.n))
    ends = instance.graph.ends
    partners = Counter(v for u, v in ends if u in inside)
    partners.update(u for u, v in ends if v in inside)
    most = sum(k if v in inside else min(k, limits.high[v]) for v, k in partners.items())
    if (needed := sum(limits.low[v] for v in inside)) <= most:
        raise Rejected(
            f"the Hall set needs {decimal_text(needed)} edges, and can have {decimal_text(most)}"
        )


def doubled(instance: Instance, limits: Limits) -> Instance:
    """Return an instance with exact degrees, in which each solution has twice its weight.

    It has two copies of the graph, and f(v) = min(high(v), degree of v) in both. Each vertex v is
    joined to its copy n + v by f(v) - low(v) edges of weight 0. Take a solution in both copies, and
    fill each degree up to f(v) with those edges: that is an f-factor.
    """
    n, ends = instance.graph.n, instance.graph.ends
    degrees = Counter(v for pair in ends for v in pair)
    f = tuple(min(high, degrees[v]) for v, high in enumerate(limits.high))
    rungs = [(v, n + v) for v in range(n) for _ in range(f[v] - limits.low[v])]
    graph = Graph(2 * n, (*ends, *((n + u, n + v) for u, v in ends), *rungs))
    return Instance(graph, weights=instance.edge_weights() * 2 + (0,) * len(rungs), f=f * 2)
