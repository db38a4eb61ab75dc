"""Degree limits: as a flow on a bipartite graph, and otherwise as an f-factor of two copies."""

from collections.abc import Sequence

from planarcert.algorithms.basics.connectivity import degrees
from planarcert.algorithms.classic import matchings
from planarcert.algorithms.classic.band_gadget import band_graph
from planarcert.algorithms.classic.families.route import FastRoute
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow.limits import left_side, plainly_short, solve_limits
from planarcert.model.degrees import degree_limits
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


def solve(problem: str, instance: Instance, route: FastRoute) -> Certificate:
    if refusal := plainly_short(problem, instance):
        return refusal
    if (left := left_side(problem, instance)) is None:
        return _by_two_copies(problem, instance)
    if route.suits(instance):
        from planarcert.algorithms.classic.fast.limits import Limited

        try:
            return Limited(problem, instance, left).solve()
        except OracleFailure as failure:
            route.note(failure)
    from planarcert.algorithms.classic.transport import solve_transport

    return solve_limits(problem, instance, left, solve_transport)


def prove_edges(
    problem: str, instance: Instance, edges: Sequence[int], route: FastRoute
) -> Certificate | None:
    if not route.suits(instance) or (left := left_side(problem, instance)) is None:
        return None
    from planarcert.algorithms.classic.fast.limits import Limited

    witness = Limited(problem, instance, left).prove(edges)
    return witness and certificates.optimal_edges(problem, instance, edges, witness)


def _by_two_copies(problem: str, instance: Instance) -> Certificate:
    """A vertex makes up a degree below its greatest with free edges to its twin in the other copy.

    Each copy of the best f-factor keeps the limits, and so each is a best solution.
    """
    graph, (low, high) = instance.graph, degree_limits(problem, instance)
    n, f = graph.n, list(map(min, high, degrees(graph)))
    ends = [*graph.ends, *((u + n, v + n) for u, v in graph.ends)]
    for v in range(n):
        ends += [(v, v + n)] * (f[v] - low[v])
    expanded, ports = band_graph(Graph(2 * n, tuple(ends)), f + f)
    costs, scale = certificates.costs_to_minimise(problem, instance)
    weights = costs + costs + [0] * (expanded.m - 2 * graph.m)
    found = matchings.min_perfect_matching(expanded, weights)
    gadget = {"gadget": "band", "ports": ports}
    return certificates.from_perfect_matching(problem, instance, found, scale, gadget)
