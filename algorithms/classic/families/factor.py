"""f-factors: as a flow on a bipartite graph, and otherwise as a matching of band gadgets."""

from collections.abc import Mapping, Sequence

from planarcert.algorithms.basics.sides import two_sides
from planarcert.algorithms.classic import matchings
from planarcert.algorithms.classic.band_gadget import band_graph
from planarcert.algorithms.classic.families import limits
from planarcert.algorithms.classic.families.route import FastRoute, Sides, prove_bipartite
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.model.degrees import has_limits
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact


def solve(problem: str, instance: Instance, route: FastRoute) -> Certificate:
    if has_limits(problem, instance):
        return limits.solve(problem, instance, route)
    return (
        certificates.plainly_no_factor(problem, instance)
        or route.solve_bipartite(problem, instance, _sides(instance, route))
        or _by_blossoms(problem, instance)
    )


def prove_edges(
    problem: str,
    instance: Instance,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None,
    route: FastRoute,
) -> Certificate | None:
    if has_limits(problem, instance):
        return limits.prove_edges(problem, instance, edges, route)
    return prove_bipartite(problem, instance, _sides(instance, route), edges, duals)


def _sides(instance: Instance, route: FastRoute) -> Sides:
    return two_sides(instance.graph) if route.suits(instance) else None


def _by_blossoms(problem: str, instance: Instance) -> Certificate:
    weights, scale = certificates.costs_to_minimise(problem, instance)
    graph, ports = band_graph(instance.graph, instance.f or ())
    weights += [0] * (graph.m - len(weights))
    found = matchings.min_perfect_matching(graph, weights)
    gadget = {"gadget": "band", "ports": ports}
    return certificates.from_perfect_matching(problem, instance, found, scale, gadget)
