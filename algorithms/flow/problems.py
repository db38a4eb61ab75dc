"""The flow problems, on top of an engine that solves the normal form."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from planarcert.algorithms.engine.certificates import Certificate, certificate, number_fields
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow import residual
from planarcert.algorithms.flow.network import (
    Network,
    forced_amount,
    net_outflows,
    network_of,
    transport_of,
)
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.model.problems import describe
from planarcert.model.transport import Transport

# Returns an optimal flow, or None if there is no feasible one.
Engine = Callable[[Transport], list[int] | None]


def solve_flow(problem: str, instance: Instance, engine: Engine) -> Certificate:
    network = network_of(problem, instance)
    sources: list[int] = []
    sinks: list[int] = []
    witness: dict[str, Any] = {}
    cycle = residual.unlimited_negative_cycle(network)
    if not describe(problem).largest:
        flow = _any_flow(network, engine) if cycle else cheapest_flow(network, engine)
    else:
        sources, sinks = [v for v, _ in instance.sources], [v for v, _ in instance.sinks]
        path = _unlimited_path(network)
        flow = _any_flow(network, engine) if path else largest_flow(network, sources, engine)
        if path:
            witness["path"] = path
        elif flow is not None:
            witness["cut"] = cut = residual.minimum_cut(network, flow, sources)
            if any(network.costs) and not cycle:
                flow = cheapest_as_large(network, flow, set(cut), (sources, sinks), engine)
    if flow is None:
        return certificate(problem, instance, "infeasible", {"cut": overloaded(network, engine)})

    total = [x + lower for x, lower in zip(flow, network.lowers, strict=True)]
    solution = number_fields(ratio(x, network.amount_scale) for x in total)
    if cycle and "path" not in witness:
        witness["cycle"] = cycle
    if cycle or "path" in witness:
        return certificate(problem, instance, "unbounded", witness, None, solution)
    value: Exact
    if not describe(problem).weighted:
        net = net_outflows(network.graph, total)
        value = ratio(sum(net[v] for v in sources), network.amount_scale)
    else:
        if describe(problem).surplus:
            potentials = residual.range_potentials(network, flow)
        else:
            potentials = residual.flow_potentials(network, flow, sources, sinks)
        witness["potentials"] = number_fields(ratio(p, network.cost_scale) for p in potentials)
        cost = sum(x * price for x, price in zip(total, network.costs, strict=True))
        value = ratio(cost, network.amount_scale * network.cost_scale)
    return certificate(problem, instance, "optimal", witness, value, solution)


def _solve(
    network: Network, bound: int, engine: Engine, rewarded: Sequence[int] = ()
) -> list[int] | None:
    rewards = [0] * network.graph.n
    for v in rewarded:
        rewards[v] = 1
    transport = transport_of(network, bound, rewards)
    return None if transport is None else engine(transport)


def _costless(network: Network) -> Network:
    return replace(network, costs=[0] * network.graph.m)


def _any_flow(network: Network, engine: Engine) -> list[int] | None:
    return _solve(_costless(network), forced_amount(network), engine)


def cheapest_flow(network: Network, engine: Engine) -> list[int] | None:
    """The ranges are finite, and no negative cycle is unlimited."""
    pairs = list(zip(network.capacities, network.costs, strict=True))
    bound = sum(max(most or 0, 0) for most in network.most)
    # Each cycle worth taking has a negative arc, and also an arc with a capacity.
    if any(capacity is None and cost < 0 for capacity, cost in pairs):
        bound += sum(capacity or 0 for capacity, _ in pairs)
    else:
        bound += sum(capacity or 0 for capacity, cost in pairs if cost < 0)
    return _solve(network, bound, engine)


def largest_flow(network: Network, sources: Sequence[int], engine: Engine) -> list[int] | None:
    """No path is unlimited, so what the unbounded sources reach freely is a finite cut."""
    side = _reached_freely(network)
    bound = sum(
        max(-(network.least[v] or 0) if v in side else network.most[v] or 0, 0)
        for v in range(network.graph.n)
    )
    for (u, v), capacity in zip(network.graph.ends, network.capacities, strict=True):
        if u in side and v not in side:
            bound += capacity or 0
    return _solve(_costless(network), bound, engine, sources)


def cheapest_as_large(
    network: Network,
    flow: list[int],
    cut: set[int],
    terminals: tuple[list[int], list[int]],
    engine: Engine,
) -> list[int]:
    """The maximum flows are the feasible flows that agree with this one across a minimum cut."""
    graph = network.graph
    crossing = [(u in cut) != (v in cut) for u, v in graph.ends]
    fixed = [x * across for x, across in zip(flow, crossing, strict=True)]
    net, sent = net_outflows(graph, flow), net_outflows(graph, fixed)
    least, most = list(net), list(net)
    sources, sinks = terminals
    # The terminals that the cut leaves free share a fixed total, which bounds each of them.
    for sign, near, far, free in (
        (1, network.least, network.most, [v for v in sources if v in cut]),
        (-1, network.most, network.least, [v for v in sinks if v not in cut]),
    ):
        total = sum(sign * (net[v] - (near[v] or 0)) for v in free)
        for v in free if len(free) > 1 else ():
            start, end = near[v] or 0, far[v]
            room = total if end is None else min(total, sign * (end - start))
            least[v], most[v] = sorted((start, start + sign * room))
    rest = replace(
        network,
        capacities=[
            0 if across else c for across, c in zip(crossing, network.capacities, strict=True)
        ],
        least=[x - y for x, y in zip(least, sent, strict=True)],
        most=[x - y for x, y in zip(most, sent, strict=True)],
    )
    cheapest = cheapest_flow(rest, engine)
    if cheapest is None:
        raise OracleFailure("the engine lost a flow that it had found")
    return [x + y for x, y in zip(cheapest, fixed, strict=True)]


def _reached_freely(network: Network) -> dict[int, tuple[int, int] | None]:
    unbounded = [v for v, most in enumerate(network.most) if most is None]
    return residual.reach(unbounded, residual.unlimited_arcs(network))


def _unlimited_path(network: Network) -> list[int]:
    reached = _reached_freely(network)
    step = next((step for v, step in reached.items() if network.least[v] is None), None)
    path = []
    while step is not None:
        path.append(step[1])
        step = reached[step[0]]
    return path[::-1]


def overloaded(network: Network, engine: Engine) -> list[int]:
    """Find a set that must send more than it can, or else one that must receive more.

    By Hoffman's theorem an infeasible network has one. It is the minimum cut of a maximum flow
    from the vertices that must send to those that may receive, or the same with all reversed.
    """
    graph = network.graph
    for sign, needs in ((1, network.least), (-1, network.most)):
        if None not in needs and sign * sum(x or 0 for x in needs) > 0:
            return list(range(graph.n))
    for needs, ends in (
        (network.least, graph.ends),
        ([None if x is None else -x for x in network.most], tuple((v, u) for u, v in graph.ends)),
    ):
        supplies = [max(x or 0, 0) for x in needs]
        sinks = [None if x is None else min(x, 0) for x in needs]
        sources = [v for v, supply in enumerate(supplies) if supply]
        trial = replace(network, graph=replace(graph, ends=ends), least=sinks, most=supplies)
        flow = largest_flow(trial, sources, engine)
        if flow is not None and (cut := residual.minimum_cut(trial, flow, sources)):
            return cut
    raise OracleFailure("the engine found neither a flow nor an overloaded cut")
