"""Checks a flow against the min-cost-flow LP."""

from collections.abc import Sequence

from planarcert.model.graph import Graph
from planarcert.model.steps.reductions import Flow
from planarcert.model.transport import Transport
from planarcert.verify.steps.shared.outcome import Reference, Unconfirmed, require

# The LP solver works in doubles. With larger amounts it is asked for a change to the flow.
_MAX_AMOUNT = 10**12


def check(step: Flow, reference: Reference) -> None:
    transport = step.transport
    value = None if step.flow is None else value_of(transport, step.flow)
    if step.flow is not None and sum(transport.capacities) > _MAX_AMOUNT:
        # By convexity a flow that is not optimal has a better one within a unit.
        gain = -least_change(transport, step.flow, 1, reference)
        require(gain == 0, f"the LP has a flow that is better by {gain} or more")
    else:
        optimum = reference.min_transport(transport)
        require(value == optimum, f"the flow has value {value}, the LP has {optimum}")


def value_of(transport: Transport, flow: Sequence[int]) -> int:
    """Return the objective of a flow, which has to be feasible."""
    for a, (amount, capacity) in enumerate(zip(flow, transport.capacities, strict=True)):
        require(0 <= amount <= capacity, f"arc {a} carries {amount}")
    cost = sum(x * price for x, price in zip(flow, transport.costs, strict=True))
    sent = sent_within_ranges(transport, flow)
    return cost - sum(x * reward for x, reward in zip(sent, transport.rewards, strict=True))


def sent_within_ranges(transport: Transport, flow: Sequence[int]) -> list[int]:
    net = [0] * transport.graph.n
    for (u, v), amount in zip(transport.graph.ends, flow, strict=True):
        net[u] += amount
        net[v] -= amount
    for v, sent in enumerate(net):
        require(transport.least[v] <= sent <= transport.most[v], f"vertex {v} sends {sent}")
    return net


def least_change(
    transport: Transport, flow: Sequence[int], radius: int, reference: Reference
) -> int:
    """Ask the LP for the best change that moves at most `radius` from a vertex to a neighbour.

    Each ordered pair of neighbours gets a gate, a vertex with one arc of that capacity out of it.
    """
    n, arcs = transport.graph.n, []
    gates: dict[tuple[int, int], int] = {}
    for a, (u, v) in enumerate(transport.graph.ends):
        for pair, room, sign in (
            ((u, v), transport.capacities[a] - flow[a], 1),
            ((v, u), flow[a], -1),
        ):
            if room:
                gate = gates.setdefault(pair, n + len(gates))
                arcs.append(((pair[0], gate), min(room, radius), sign * transport.costs[a]))
    arcs += [((gate, v), radius, 0) for (_, v), gate in gates.items()]
    sent, reach, zeros = sent_within_ranges(transport, flow), radius * len(gates), [0] * len(gates)
    least = [max(bound - x, -reach) for bound, x in zip(transport.least, sent, strict=True)]
    most = [min(bound - x, reach) for bound, x in zip(transport.most, sent, strict=True)]
    optimum = reference.min_transport(
        Transport(
            Graph(n + len(gates), tuple(ends for ends, _, _ in arcs)),
            tuple(room for _, room, _ in arcs),
            tuple(cost for _, _, cost in arcs),
            *((*column, *zeros) for column in (least, most, transport.rewards)),
        )
    )
    if optimum is None:
        raise Unconfirmed("the LP denies that a feasible flow can stay as it is")
    return optimum
