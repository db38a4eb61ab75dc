"""Degree limits on a bipartite graph, as a flow from its left side to its right.

Edge e is an arc of capacity 1, and the limits of a vertex are the range of what it sends or
receives. No vertex is added, so a planar graph gives a planar network.
"""

from collections.abc import Sequence
from typing import Any

from planarcert.algorithms.basics.connectivity import degrees
from planarcert.algorithms.basics.sides import two_sides
from planarcert.algorithms.engine.certificates import (
    Certificate,
    certificate,
    costs_to_minimise,
    number_fields,
    optimal_edges,
)
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow import residual
from planarcert.algorithms.flow.network import Network
from planarcert.algorithms.flow.problems import (
    Engine,
    cheapest_as_large,
    cheapest_flow,
    largest_flow,
    overloaded,
)
from planarcert.model.degrees import allowed_edges, degree_limits
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def left_side(problem: str, instance: Instance) -> list[bool] | None:
    """Mark the rows, or else one side of the graph. Return None if it is not bipartite."""
    if "rows" in describe(problem).reads:
        return [v in (instance.rows or ()) for v in range(instance.graph.n)]
    return two_sides(instance.graph)


def plainly_short(problem: str, instance: Instance) -> Certificate | None:
    """Certify a lower limit above its vertex's degree, if there is one."""
    low = degree_limits(problem, instance).low
    for v, degree in enumerate(degrees(instance.graph)):
        if low[v] > degree:
            return certificate(problem, instance, "infeasible", {"hall_set": [v]})
    return None


def dual_witness(
    scale: int, duals: Sequence[int], partial: tuple[list[int], int] | None
) -> dict[str, Any]:
    """Write the vertex duals, and for a partial assignment its cover and its shift."""
    witness = {"scale": number_fields([scale])[0], "vertex_duals": number_fields(duals)}
    if partial is None:
        return witness
    return {"cover": partial[0], "shift": number_fields([partial[1]])[0], **witness}


def solve_limits(
    problem: str, instance: Instance, left: Sequence[bool], engine: Engine
) -> Certificate:
    """Return a certificate for an instance in which no lower limit is above its degree."""
    network, n = _network(problem, instance, left), instance.graph.n
    partial = None
    if describe(problem).largest:
        sides = [v for v in range(n) if left[v]], [v for v in range(n) if not left[v]]
        if (flow := largest_flow(network, sides[0], engine)) is None:
            raise OracleFailure("the engine missed the empty flow")
        cut = set(residual.minimum_cut(network, flow, sides[0]))
        flow = cheapest_as_large(network, flow, cut, sides, engine)
        *p, source, sink = residual.flow_potentials(network, flow, *sides) or (0, 0)
        partial = [v for v in range(n) if left[v] != (v in cut)], sink - source
    elif (flow := cheapest_flow(network, engine)) is not None:
        p, source, sink = residual.range_potentials(network, flow), 0, 0
    else:
        hall_set = _short_side(network, left, overloaded(network, engine))
        return certificate(problem, instance, "infeasible", {"hall_set": hall_set})
    duals = [source - p[v] if left[v] else p[v] - sink for v in range(n)]
    edges = (e for e, amount in enumerate(flow) if amount)
    return optimal_edges(problem, instance, edges, dual_witness(network.cost_scale, duals, partial))


def _network(problem: str, instance: Instance, left: Sequence[bool]) -> Network:
    """An edge that is not allowed stays, with no capacity and no cost."""
    graph, (low, high) = instance.graph, degree_limits(problem, instance)
    costs, scale = costs_to_minimise(problem, instance)
    capacities = [0] * graph.m
    for e in allowed_edges(problem, instance):
        capacities[e] = 1
    return Network(
        Graph(graph.n, tuple((u, v) if left[u] else (v, u) for u, v in graph.ends)),
        lowers=[0] * graph.m,
        capacities=capacities,
        costs=[cost * allowed for cost, allowed in zip(costs, capacities, strict=True)],
        least=[low[v] if left[v] else -high[v] for v in range(graph.n)],
        most=[high[v] if left[v] else -low[v] for v in range(graph.n)],
        amount_scale=1,
        cost_scale=scale,
    )


def _short_side(network: Network, left: Sequence[bool], cut: list[int]) -> list[int]:
    """Return the left vertices of a cut that must send too much, or else its right vertices."""
    inside = set(cut)
    leaving = sum(u in inside and v not in inside for u, v in network.graph.ends)
    sends = sum(network.least[v] or 0 for v in cut) > leaving
    return [v for v in cut if left[v] == sends]
