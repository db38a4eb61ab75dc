"""Witnesses that are read from the residual network of an optimal flow."""

from collections.abc import Iterable, Iterator, Sequence

from planarcert.algorithms.basics.potentials import Arc, potentials
from planarcert.algorithms.flow.network import Network, net_outflows


def residual_arcs(network: Network, flow: Sequence[int]) -> Iterator[Arc]:
    for a, (u, v) in enumerate(network.graph.ends):
        if flow[a] != network.capacities[a]:
            yield u, v, network.costs[a]
        if flow[a]:
            yield v, u, -network.costs[a]


def reach(starts: Iterable[int], arcs: Iterable[Arc]) -> dict[int, tuple[int, int] | None]:
    """Map each vertex reached to the tail and the third field of the arc that first reached it."""
    leaving: dict[int, list[Arc]] = {}
    for arc in arcs:
        leaving.setdefault(arc[0], []).append(arc)
    reached: dict[int, tuple[int, int] | None] = dict.fromkeys(starts)
    queue = list(reached)
    for v in queue:
        for _, head, mark in leaving.get(v, ()):
            if head not in reached:
                reached[head] = v, mark
                queue.append(head)
    return reached


def minimum_cut(network: Network, flow: Sequence[int], sources: Iterable[int]) -> list[int]:
    """Return what the sources that could send more can still reach."""
    net = net_outflows(network.graph, flow)
    starts = [v for v in sources if net[v] != network.most[v]]
    return sorted(reach(starts, residual_arcs(network, flow)))


def flow_potentials(
    network: Network, flow: Sequence[int], sources: Sequence[int], sinks: Sequence[int]
) -> list[int]:
    """With terminals there are two more potentials: one before the sources, one after the sinks."""
    n, arcs = network.graph.n, list(residual_arcs(network, flow))
    net = net_outflows(network.graph, flow)
    for hub, terminals in ((n, sources), (n + 1, sinks)):
        arcs += [(hub, v, 0) for v in terminals if net[v] != network.most[v]]
        arcs += [(v, hub, 0) for v in terminals if net[v] != network.least[v]]
    return potentials(n + 2 if sources or sinks else n, arcs)[0]


def range_potentials(network: Network, flow: Sequence[int]) -> list[int]:
    """Return potentials that also prove each net outflow best within its range.

    A vertex of positive potential sends the most that it may, and one of negative the least.
    """
    *own, hub, _ = flow_potentials(network, flow, range(network.graph.n), ()) or (0, 0)
    return [p - hub for p in own]


def unlimited_arcs(network: Network) -> list[Arc]:
    """Return (tail, head, id) for the arcs without a capacity."""
    return [
        (u, v, a) for a, (u, v) in enumerate(network.graph.ends) if network.capacities[a] is None
    ]


def unlimited_negative_cycle(network: Network) -> list[int]:
    arcs = unlimited_arcs(network)
    cycle = potentials(network.graph.n, [(u, v, network.costs[a]) for u, v, a in arcs])[1]
    return [arcs[i][2] for i in cycle]
