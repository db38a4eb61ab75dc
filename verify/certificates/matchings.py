"""Matchings: the sections "Perfect matchings" and "Maximum matchings" of the specification.

Every proof of optimality has one form. The solution is feasible, the witness gives a bound on all
feasible solutions, and the solution's value equals that bound. The claims come first in this file,
then feasibility, then the three bounds.
"""

from collections.abc import Sequence
from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, decimal_text, ratio
from planarcert.model.points import Pairs
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, ids, integers, only, record
from planarcert.verify.certificates.odd_sets import OddSetDual
from planarcert.verify.certificates.points import require_every_pair


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is an optimal matching, and return its weight or size."""
    kind = claim.kind
    if kind.perfect:
        return _best_perfect_matching(instance, claim)
    if not kind.weighted:
        return _largest_matching(instance, claim)
    if not kind.largest:
        return _heaviest_matching(instance, claim)
    if "rows" in kind.reads:
        return _best_assignment(instance, claim)
    return _best_of_largest_matchings(instance, claim)


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that there is no perfect matching, or no assignment.

    The other matching problems always have an optimum.
    """
    if claim.status == "infeasible" and claim.kind.perfect:
        no_perfect_matching(instance.graph, only(claim.witness, "tutte_set"))
    elif claim.status == "infeasible" and "rows" in claim.kind.reads:
        _no_matching_of(instance.smaller_side(), instance.graph, only(claim.witness, "tutte_set"))
    else:
        raise claim.impossible_status()


def _best_perfect_matching(instance: Instance, claim: Claim) -> Exact:
    """Return the weight of a perfect matching that meets the bound of the dual."""
    ones, sign = [1] * instance.graph.n, claim.kind.sign
    weight = weight_of(instance, chosen_edges(instance, claim.solution, ones, ones))
    dual = only(claim.witness, "dual")
    require_tight(weight, sign * perfect_matching_bound(instance, dual, sign))
    return weight


def _largest_matching(instance: Instance, claim: Claim) -> int:
    """Return the size of a matching that meets the Tutte-Berge bound."""
    size = len(_matching(instance, claim.solution))
    require_tight(size, size_bound(instance.graph, only(claim.witness, "tutte_set")))
    return size


def _heaviest_matching(instance: Instance, claim: Claim) -> Exact:
    """Return the weight of a matching that meets the dual's bound on matchings of any size."""
    weight = weight_of(instance, _matching(instance, claim.solution))
    dual = OddSetDual(only(claim.witness, "dual"), instance.graph.n)
    require_tight(weight, ratio(_gain_bound(instance, dual, direction=1, shift=0), dual.scale))
    return weight


def _best_assignment(instance: Instance, claim: Claim) -> Exact:
    """Return the weight of the best matching that covers the smaller side.

    Every edge joins the two sides, as `require_wellformed` has confirmed. So a matching covers the
    smaller side exactly if it has as many edges as that side has vertices.
    """
    edges = _matching(instance, claim.solution)
    shift, dual = record(claim.witness, "the witness", "shift", "dual")
    require_tight(len(edges), instance.smaller_side())
    return _best_of_its_size(instance, edges, claim.kind.sign, shift, dual)


def _best_of_largest_matchings(instance: Instance, claim: Claim) -> Exact:
    """Return the weight of a matching that meets the Tutte-Berge bound and is best of that size."""
    edges = _matching(instance, claim.solution)
    tutte_set, shift, dual = record(claim.witness, "the witness", "tutte_set", "shift", "dual")
    require_tight(len(edges), size_bound(instance.graph, tutte_set))
    return _best_of_its_size(instance, edges, claim.kind.sign, shift, dual)


def _best_of_its_size(
    instance: Instance, edges: list[int], sign: int, shift_field: Any, dual_field: Any
) -> Exact:
    """Prove that `sign` times the weight is least among matchings of this size. Return the weight.

    The dual bounds every matching under the weights K - sign * w, where K is the shift. Matchings
    of k edges all gain k K from it, so taking k K off leaves a bound on their own weights. That
    holds for any K.
    """
    [shift] = integers([shift_field], "the shift")
    dual = OddSetDual(dual_field, instance.graph.n)
    most_gain = _gain_bound(instance, dual, -sign, shift) - shift * len(edges)
    weight = weight_of(instance, edges)
    require_tight(weight, -sign * ratio(most_gain, dual.scale))
    return weight


def no_perfect_matching(graph: Graph, tutte_set: Any) -> None:
    """Prove that no matching covers every vertex, which would take n/2 edges."""
    _no_matching_of(ratio(graph.n, 2), graph, tutte_set)


def _no_matching_of(size: Exact, graph: Graph, tutte_set: Any) -> None:
    """Prove by the Tutte-Berge bound that every matching has fewer than `size` edges."""
    if size_bound(graph, tutte_set) >= size:
        raise Rejected(f"the Tutte set leaves room for a matching of size {decimal_text(size)}")


def _matching(instance: Instance, solution: Any) -> list[int]:
    """Return the solution's edges, of which no two share a vertex and none is a loop."""
    return chosen_edges(instance, solution, [0] * instance.graph.n, [1] * instance.graph.n)


def chosen_edges(
    instance: Instance, solution: Any, least: Sequence[int], most: Sequence[int]
) -> list[int]:
    """Return the solution as distinct edges that give each v a degree from least[v] to most[v].

    A loop adds 2 to the degree of its vertex.
    """
    ends = instance.graph.ends
    edges = ids(solution, "the solution", len(ends))
    degrees = [0] * instance.graph.n
    for e in edges:
        u, v = ends[e]
        degrees[u] += 1
        degrees[v] += 1
    for v, degree in enumerate(degrees):
        if not least[v] <= degree <= most[v]:
            raise Rejected(f"{instance.vertex_name(v)} has degree {degree} in the solution")
    return edges


def weight_of(instance: Instance, edges: list[int]) -> Exact:
    """Return the total weight of these edges."""
    weights = instance.edge_weights()
    return sum([weights[e] for e in edges])


def require_tight(value: Exact, bound: Exact) -> None:
    """Require that a solution's value equals the bound on all solutions, so none is better."""
    if value != bound:
        raise Rejected(
            f"the solution has value {decimal_text(value)}, but the bound is {decimal_text(bound)}"
        )


def perfect_matching_bound(instance: Instance, dual_field: Any, sign: int) -> Exact:
    """Return a lower bound on `sign` times the weight of every perfect matching.

    This is weak duality for Edmonds' perfect matching LP. Each edge uv that is not a loop must have

        y(u) + y(v) + (sum of z over the sets that uv leaves) <= sign * w(uv).

    Add these over a perfect matching. Each y appears once, and each z >= 0 at least once, because
    an odd set cannot be matched within itself. So the sum of all y and z is the bound.
    """
    dual = OddSetDual(dual_field, instance.graph.n)
    # The load of v is y(v) plus the z of all sets that hold v. The left side above is then the two
    # loads, less twice the z of the sets that hold both ends.
    load = [y + dual.above[s] for y, s in zip(dual.vertex_duals, dual.innermost, strict=True)]
    if instance.points is not None and sign == 1:
        require_every_pair(instance, instance.points, dual, load)
    else:
        _require_every_edge(instance, dual, load, sign)
    return ratio(sum(dual.vertex_duals) + sum(dual.set_duals), dual.scale)


def _require_every_edge(instance: Instance, dual: OddSetDual, load: list[int], sign: int) -> None:
    """Require the inequality of `perfect_matching_bound` on each edge.

    Both sides are multiplied by the weight's denominator, so that only integers are compared. Most
    edges pass before the sets that hold both ends are looked up, and those can only help.
    """
    factor, weights = sign * dual.scale, instance.edge_weights()
    for e, (u, v) in enumerate(instance.graph.ends):
        weight = weights[e]
        excess = (load[u] + load[v]) * weight.denominator - weight.numerator * factor
        if excess > 0 and u != v and excess > 2 * dual.around_both(u, v) * weight.denominator:
            raise Rejected(f"the duals exceed the weight of {instance.edge_name(e)}")


def _gain_bound(instance: Instance, dual: OddSetDual, direction: int, shift: int) -> int:
    """Return an upper bound on the gain of every matching, in the dual's scale.

    An edge gains shift + direction * scale * w. This is weak duality for Edmonds' matching LP.
    Every y must be at least 0, and each edge uv that is not a loop must have

        y(u) + y(v) + (sum of z over the sets that hold u and v) >= the gain of uv.

    Add these over a matching. Each y appears at most once, and the z of a set S at most
    (|S| - 1)/2 times, since no more edges fit into S. The total of those terms is the bound.
    """
    y, factor, weights = dual.vertex_duals, direction * dual.scale, instance.edge_weights()
    for v, value in enumerate(y):
        if value < 0:
            raise Rejected(f"{instance.vertex_name(v)} has a negative dual")
    if instance.points is not None and direction == -1:
        # With these loads, the inequality of `require_every_pair` is twice the one above.
        load = [shift - 2 * value for value in y]
        require_every_pair(instance, instance.points, dual, load, 2 * dual.scale)
    else:
        for e, (u, v) in enumerate(instance.graph.ends):
            weight = weights[e]
            lack = weight.numerator * factor + (shift - y[u] - y[v]) * weight.denominator
            if lack > 0 and u != v and lack > dual.around_both(u, v) * weight.denominator:
                raise Rejected(f"the duals do not cover the weight of {instance.edge_name(e)}")
    return sum(y) + sum(z * (dual.sizes[s] // 2) for s, z in enumerate(dual.set_duals))


def size_bound(graph: Graph, tutte_set: Any) -> Exact:
    """Return the Tutte-Berge bound (n + |U| - odd(G - U)) / 2 on the size of every matching.

    U is the Tutte set, and odd(G - U) counts the components of odd size that its removal leaves.
    Each of them has a vertex that is unmatched or matched into U, and U has only |U| partners.
    """
    removed = set(ids(tutte_set, "the Tutte set", graph.n))
    return ratio(graph.n + len(removed) - _odd_components(graph, removed), 2)


def _odd_components(graph: Graph, removed: set[int]) -> int:
    """Count the components of odd size in the graph without the removed vertices."""
    if Pairs(graph.n) == graph.ends:  # type: ignore[comparison-overlap]
        # What is left of a complete graph is connected, so its edges need not be listed.
        return (graph.n - len(removed)) % 2
    neighbours: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen, odd = set(removed), 0
    for start in range(graph.n):
        size, stack = 0, [start]
        while stack:
            v = stack.pop()
            if v not in seen:
                seen.add(v)
                size += 1
                stack += neighbours[v]
        odd += size % 2
    return odd
