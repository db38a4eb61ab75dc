"""The best exact flow near one that breaks its bounds or balances by a little.

The correction is itself a flow, so it is found as a minimum cost flow and its optimality is
certified like any other. Each arc gives a forward arc that raises its amount and a backward arc
that lowers it. A change that worsens the objective by w adds w to the gap and w to the price, so
it costs 2 w. A change that improves the objective takes from the gap what it adds to the price,
so it is free.
"""

from planarcert.algorithms.classic.fast.network import FlowArrays
from planarcert.formats.numerals import exact
from planarcert.judging.given import Repair
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


def repair_flow(network: FlowArrays, reach: Exact, sent: Exact) -> Repair | None:
    """Repair `network.given`, changing no arc by more than `reach`. None if that is impossible.

    If the problem asks for the cheapest of the largest flows, the repaired one sends `sent`.
    Amounts are in the network's units until the end.
    """
    arcs, kind = network.arcs, network.kind
    ends = list(zip(arcs.tails.tolist(), arcs.heads.tolist(), strict=True))
    costs = arcs.costs.tolist()
    # The least and the most that may be added on each arc. None is no limit.
    rooms = (arcs.capacities - network.given).tolist()
    least = [-x for x in network.given.tolist()]
    most = [None if free else x for x, free in zip(rooms, network.unlimited.tolist(), strict=True)]
    demands: list[Exact] = [-x for x in arcs.unsent(network.given).tolist()]
    source, sink = arcs.n - 2, arcs.n - 1
    if "terminals" in kind.reads:
        wanted = (sent if kind.weighted else network.sent(network.given)) * network.scale
        demands[source] = exact(demands[source] - wanted)
        demands[sink] = exact(demands[sink] + wanted)
    # A correction without cycles carries no more than all the faults together.
    outside = sum(max(low, -(high or 0), 0) for low, high in zip(least, most, strict=True))
    needed = 3 * outside + sum(max(x, -x) for x in demands)
    limit = exact(min(reach * network.scale, needed))
    bounds = [
        (max(low, -limit), limit if high is None else min(high, limit))
        for low, high in zip(least, most, strict=True)
    ]
    if not kind.weighted:
        # The amount sent is the objective. It may change, by way of an arc back to the sources.
        costs = [-int(tail == source) for tail, _ in ends] + [0]
        ends.append((sink, source))
        bounds.append((-needed, needed))
    changes = _cheapest_changes(arcs.n, ends, costs, bounds, demands)
    if changes is None:
        return None
    unit = ratio(1, network.scale * network.cost_scale)
    terms = [costs[a] * change for a, change in changes.items()]
    value = network.value(network.given) + kind.sign * sum(terms) * unit
    return Repair(exact(value), exact(sum(max(x, -x) for x in terms) * unit))


def _cheapest_changes(
    n: int,
    ends: list[tuple[int, int]],
    costs: list[int],
    bounds: list[tuple[Exact, Exact]],
    demands: list[Exact],
) -> dict[int, Exact] | None:
    """Return a change for each arc, within its bounds, so that together they meet the demands."""
    if any(low > high for low, high in bounds):
        return None
    moves = [(a, 1, max(low, 0), high) for a, (low, high) in enumerate(bounds) if high > 0]
    moves += [(a, -1, max(-high, 0), -low) for a, (low, high) in enumerate(bounds) if low < 0]
    correction = Instance(
        Graph(n, tuple(ends[a] if way > 0 else ends[a][::-1] for a, way, _, _ in moves)),
        directed=True,
        weights=tuple(2 * max(way * costs[a], 0) for a, way, _, _ in moves),
        lowers=tuple(low for _, _, low, _ in moves),
        capacities=tuple(high for _, _, _, high in moves),
        demands=tuple(demands),
    )
    found = solve("min-cost-flow", correction, Settings("classic"))
    if found.status != "optimal":
        return None
    changes: dict[int, Exact] = {}
    for (a, way, _, _), amount in zip(moves, found.solution, strict=True):
        changes[a] = changes.get(a, 0) + way * exact(amount)
    return changes
