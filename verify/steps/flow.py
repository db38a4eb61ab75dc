"""Checks a flow against the min-cost-flow LP."""

from planarcert.model.steps.reductions import Flow
from planarcert.verify.steps.outcome import Reference, require


def check(step: Flow, reference: Reference) -> None:
    transport, value = step.transport, None
    if step.flow is not None:
        value, net = 0, [0] * transport.graph.n
        for a, ((u, v), amount) in enumerate(zip(transport.graph.ends, step.flow, strict=True)):
            require(0 <= amount <= transport.capacities[a], f"arc {a} carries {amount}")
            value += amount * (transport.costs[a] - transport.rewards[u] + transport.rewards[v])
            net[u] += amount
            net[v] -= amount
        for v, sent in enumerate(net):
            require(transport.least[v] <= sent <= transport.most[v], f"vertex {v} sends {sent}")
    optimum = reference.min_transport(transport)
    require(value == optimum, f"the flow has value {value}, the LP has {optimum}")
