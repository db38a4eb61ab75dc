"""Forcing flow onto an arc, or off it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from planarcert.explaining.chains import flow_chains
from planarcert.explaining.explanation import Explanation, Swap
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName, reversed_name
from planarcert.model.display import readable
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


def explain_arc(
    instance: Instance,
    names: Sequence[EdgeName],
    certificate: dict[str, Any],
    arc: int,
    amount: Exact | None,
) -> Explanation:
    """Force at least `amount` onto the arc, or with an amount of 0 force it to be empty.

    By default an empty arc gets one unit and any other is emptied. Arcs are numbered as in a
    certificate, so in an undirected graph arc e + m is edge e backwards.
    """
    problem, m = certificate["problem"], instance.graph.m
    kind, old = describe(problem), _net(instance, certificate["solution"])
    opposite = None if instance.directed else (arc + m) % (2 * m)
    if amount is None:
        amount = 0 if old[arc] or (opposite is not None and old[opposite]) else 1
    if opposite is not None and old[opposite] and not amount:
        arc, opposite = opposite, arc

    def name(a: int) -> EdgeName:
        return tuple(names[a]) if a < m else reversed_name(names[a - m])

    forced = "in" if amount else "out"
    asked = Explanation(problem=problem, pair=name(arc), forced=forced, amount=amount)
    value = exact(certificate["value"])
    if (needed := amount - old[arc] if amount else old[arc]) <= 0:
        return replace(asked, extra_cost=0, value=value)
    network = _bounded(instance, arc, opposite, amount)
    if isinstance(network, str):
        return replace(asked, why=network)
    result = solve(problem, network, Settings("classic"))
    if result.value is None:
        return replace(asked, why="no flow then meets all bounds and demands")

    new, ends = _net(instance, result.solution), network.graph.ends
    changes = {a: x - y for a, (x, y) in enumerate(zip(new, old, strict=True)) if x != y}
    chains = flow_chains(ends, changes, arc, needed)
    sources, costs = {v for v, _ in instance.sources if kind.largest}, network.edge_weights(0)

    def sent(a: int, change: Exact) -> Exact:
        return change * ((ends[a][0] in sources) - (ends[a][1] in sources))

    def effect(a: int, change: Exact) -> Exact:
        return change * costs[a] if kind.weighted else sent(a, change)

    steps = [step for chain in chains for step in chain]
    if result.value != value + sum(effect(*step) for step in steps):
        raise SolverError("the swaps do not lead to the optimum of the forced problem")
    return replace(
        asked,
        extra_cost=kind.sign * (result.value - value),
        value=result.value,
        lost=-sum(sent(*step) for step in steps) if kind.weighted else 0,
        chains=tuple(tuple(Swap(name(a), x, effect(a, x)) for a, x in own) for own in chains),
    )


def _net(instance: Instance, solution: list[Any]) -> list[Exact]:
    """Return each arc's flow, after cancelling what runs both ways along an undirected edge."""
    flow, m = list(map(exact, solution)), instance.graph.m
    if instance.directed:
        return flow
    return [max(x - back, 0) for x, back in zip(flow, flow[m:] + flow[:m], strict=True)]


def _bounded(instance: Instance, arc: int, opposite: int | None, amount: Exact) -> Instance | str:
    """Return the directed network with the arc's new bounds, or why they contradict its own."""
    m, copies, ends = instance.graph.m, 1 if instance.directed else 2, instance.graph.ends
    lowers = list(instance.lowers or (0,) * m) * copies
    capacities = list(instance.capacities or (None,) * m) * copies
    if not amount and lowers[arc]:
        return f"its lower bound is {readable(lowers[arc])}"
    if (capacity := capacities[arc]) is not None and capacity < amount:
        return f"its capacity is {readable(capacity)}"
    lowers[arc], capacities[arc] = amount, capacity if amount else 0
    if opposite is not None:
        capacities[opposite] = 0
        ends += tuple((v, u) for u, v in ends)
    return replace(
        instance,
        graph=Graph(instance.graph.n, ends),
        directed=True,
        weights=instance.edge_weights(0) * copies,
        lowers=tuple(lowers),
        capacities=tuple(capacities),
        rotation=None,
    )
