"""Matchings: as a flow on a bipartite graph, and otherwise by Edmonds' blossoms."""

from collections.abc import Mapping, Sequence
from functools import partial

from planarcert.algorithms.basics.sides import two_sides
from planarcert.algorithms.classic import matchings
from planarcert.algorithms.classic.families.route import FastRoute, Sides, prove_bipartite
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate, dual_field, optimal_edges, scaled
from planarcert.algorithms.engine.largest import best_of_largest
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe


def solve(problem: str, instance: Instance, route: FastRoute) -> Certificate:
    if found := route.solve_bipartite(problem, instance, _sides(problem, instance, route)):
        return found
    kind = describe(problem)
    if kind.largest and kind.weighted:
        return best_of_largest(problem, instance, partial(solve, route=route))
    return _by_blossoms(problem, instance)


def prove_edges(
    problem: str,
    instance: Instance,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None,
    route: FastRoute,
) -> Certificate | None:
    kind = describe(problem)
    if "rows" in kind.reads or not (kind.largest and kind.weighted):
        return prove_bipartite(problem, instance, _sides(problem, instance, route), edges, duals)

    def proved(simpler: str, changed: Instance) -> Certificate:
        if (found := prove_edges(simpler, changed, edges, None, route)) is None:
            raise OracleFailure("there is no proof")
        return found

    try:
        return best_of_largest(problem, instance, proved)
    except OracleFailure:
        return None


def _sides(problem: str, instance: Instance, route: FastRoute) -> Sides:
    """Return the sides if the problem is to be one flow. An assignment's smaller side is left.

    The best of the largest matchings is one flow only if its sides are stated.
    """
    kind, n = describe(problem), instance.graph.n
    if not route.suits(instance):
        return None
    if "rows" in kind.reads:
        rows = instance.rows or frozenset()
        return [(v in rows) == (2 * len(rows) <= n) for v in range(n)]
    return None if kind.largest and kind.weighted else two_sides(instance.graph)


def _by_blossoms(problem: str, instance: Instance) -> Certificate:
    graph, kind = instance.graph, describe(problem)
    if not kind.weighted:
        edges, barrier = matchings.max_matching(graph)
        return optimal_edges(problem, instance, edges, {"tutte_set": barrier})
    if not kind.perfect:
        weights, scale = scaled(instance.edge_weights())
        edges, dual = matchings.max_weight_matching(graph, weights)
        return optimal_edges(problem, instance, edges, {"dual": dual_field(dual, scale)})
    weights, scale = certificates.costs_to_minimise(problem, instance)
    found = matchings.min_perfect_matching(graph, weights)
    return certificates.from_perfect_matching(problem, instance, found, scale, {})
