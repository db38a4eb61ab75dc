"""The one normal form of a flow problem, from which both engines and the fast route start.

`transport_of` cuts it down to finite numbers, and `classic.fast.network` lays it out on arrays.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

from planarcert.algorithms.engine.certificates import scaled
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator
from planarcert.model.problems import Problem, describe
from planarcert.model.transport import Transport


@dataclass(frozen=True)
class Network:
    """Flows are counted above the arcs' lower bounds, and so are the vertices' net outflows.

    None is unlimited. Amounts are `amount_scale` times the instance's, costs `cost_scale` times.
    """

    graph: Graph
    lowers: Sequence[int]
    capacities: Sequence[int | None]
    costs: Sequence[int]
    least: Sequence[int | None]
    most: Sequence[int | None]
    amount_scale: int
    cost_scale: int


def network_of(problem: str, instance: Instance, amounts: Iterable[Exact] = ()) -> Network:
    """Return the normal form of a flow problem. An undirected edge e becomes the arcs e and m + e.

    The scale is chosen so that it also makes the `amounts` whole, such as those of a given flow.
    """
    kind, graph, m, copies = describe(problem), instance.graph, instance.graph.m, 1
    if not instance.directed:
        graph, copies = Graph(graph.n, (*graph.ends, *[(v, u) for u, v in graph.ends])), 2
    costs, cost_scale = [0] * m, 1
    if kind.weighted:
        costs, cost_scale = scaled(instance.edge_weights(0))
    least, most = _outflow_ranges(kind, instance)
    given = chain(instance.lowers or (), instance.capacities or (), least, most, amounts)
    scale = common_denominator(filter(None, given))

    capacities = _whole(instance.capacities or (None,) * m, scale) * copies
    lowers = [0] * graph.m
    ranges = _whole(least, scale), _whole(most, scale)
    if instance.lowers and any(instance.lowers):
        lowers = [int(x * scale) for x in instance.lowers] * copies
        capacities, forced = _less(capacities, lowers), net_outflows(graph, lowers)
        ranges = _less(ranges[0], forced), _less(ranges[1], forced)
    return Network(graph, lowers, capacities, costs * copies, *ranges, scale, cost_scale)


def _outflow_ranges(
    kind: Problem, instance: Instance
) -> tuple[list[Exact | None], list[Exact | None]]:
    """Return the least and the most net outflow of each vertex."""
    n = instance.graph.n
    least: list[Exact | None] = [0] * n
    most = list(least)
    if "demand" in kind.reads:
        least = most = [-demand for demand in instance.demands or (0,) * n]
        if kind.surplus:
            least = [min(x or 0, 0) for x in most]
    else:
        for v, bound in instance.sources:
            most[v] = bound
        for v, bound in instance.sinks:
            least[v] = None if bound is None else -bound
    return least, most


def _whole(values: Iterable[Exact | None], scale: int) -> list[int | None]:
    if scale == 1:
        return [None if x is None else x.numerator for x in values]
    return [None if x is None else x.numerator * (scale // x.denominator) for x in values]


def _less(values: Iterable[int | None], bases: Iterable[int]) -> list[int | None]:
    return [None if x is None else x - base for x, base in zip(values, bases, strict=True)]


def net_outflows(graph: Graph, flow: Sequence[int]) -> list[int]:
    net = [0] * graph.n
    for (u, v), amount in zip(graph.ends, flow, strict=True):
        net[u] += amount
        net[v] -= amount
    return net


def forced_amount(network: Network) -> int:
    """Bound the flow needed to be feasible: every other path could be left out."""
    return sum(max(x or 0, 0) for x in network.least) + sum(max(-(x or 0), 0) for x in network.most)


def transport_of(network: Network, bound: int, rewards: Sequence[int]) -> Transport | None:
    """Cut every arc down to `bound`, which some optimal flow respects.

    The ranges are cut to what the arcs can carry. None: one of them is then empty.
    """
    graph = network.graph
    capacities = [bound if c is None else min(c, bound) for c in network.capacities]
    floor, ceiling = [0] * graph.n, [0] * graph.n
    for (u, v), capacity in zip(graph.ends, capacities, strict=True):
        ceiling[u] += capacity
        floor[v] -= capacity
    least = [a if x is None else max(a, x) for a, x in zip(floor, network.least, strict=True)]
    most = [b if x is None else min(b, x) for b, x in zip(ceiling, network.most, strict=True)]
    if any(a > b for a, b in zip(least, most, strict=True)) or not sum(least) <= 0 <= sum(most):
        return None
    columns = capacities, network.costs, least, most, rewards
    return Transport(graph, *map(tuple, columns))
