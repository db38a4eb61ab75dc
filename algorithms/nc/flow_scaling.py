"""Flows of any capacity, as O(log U log m) f-factors of polynomial size. See docs/flows.md.

The demands are routed along a spanning forest, whatever its capacities. One pass over the scales
brings that flow within its bounds, and a second makes it cheapest. Shortest paths only say when a
scale is finished; every change of the flow comes from the oracle.
"""

from collections import Counter
from collections.abc import Sequence
from math import gcd

from planarcert.algorithms.basics.potentials import potentials
from planarcert.algorithms.engine.run import OracleFailure, Run, step
from planarcert.algorithms.flow.network import net_outflows
from planarcert.algorithms.nc.factors import lifted_spread
from planarcert.algorithms.nc.flow import embedded_network, flow_by_factor
from planarcert.algorithms.nc.flow_step import best_step, moves_of
from planarcert.algorithms.reductions.grid_gadget import grid_order
from planarcert.algorithms.reductions.strands import along
from planarcert.model.errors import LimitError
from planarcert.model.plane import PlaneGraph
from planarcert.model.progress import tell
from planarcert.model.steps.reductions import Flow, FlowScale, FlowSnapshot
from planarcert.model.transport import Transport

MAX_SCALES_TIMES_VERTICES = 2_000_000
# With no more than this between any two vertices, the whole problem is no larger than one step.
_SMALL_CAPACITY = 2
# A step of radius 3 costs as much as dozens of radius 1, so that many come first.
_PATIENCE_PER_BIT = 4


@step(Flow.name)
def solve_transport(
    run: Run, plane: PlaneGraph, reduction: str, later_costs: Sequence[int], transport: Transport
) -> list[int] | None:
    """Return an optimal flow, or None. `plane` embeds the instance that the network came from.

    The budget has to cover `later_costs` too.
    """
    network = embedded_network(plane, transport)
    if reduction == "paper" or _widest_pair(transport) <= _SMALL_CAPACITY:
        flow = flow_by_factor(run, network, transport, reduction)
    else:
        _require_budget(run, transport, later_costs)
        flow = _flow_by_scaling(run, network, transport)
    run.report(Flow, transport, flow)
    return flow


def _widest_pair(transport: Transport) -> int:
    """Return the most capacity that joins two vertices, in all arcs and both directions."""
    between: Counter[frozenset[int]] = Counter()
    for ends, capacity in zip(transport.graph.ends, transport.capacities, strict=True):
        between[frozenset(ends)] += capacity
    return max(between.values(), default=0)


def _flow_by_scaling(run: Run, network: PlaneGraph, transport: Transport) -> list[int] | None:
    if (flow := _along_a_forest(network, transport)) is None:
        return None
    rows = zip(transport.least, net_outflows(network, flow), transport.most, strict=True)
    if not all(least <= sent <= most for least, sent, most in rows):
        raise OracleFailure("the first flow does not meet the demands")
    for restoring, task in ((True, "meeting the bounds"), (False, "improving the flow")):
        units, prices = _units(transport, flow), [0] * (network.n + 1)
        for i, unit in enumerate(units, 1):
            if restoring and _within_bounds(transport, flow):
                break
            stage = f"{task}, scale {i} of {len(units)}"
            flow, prices = _scale(run, network, transport, flow, unit, prices, stage)
        if not _within_bounds(transport, flow):
            return None
    return flow


@step(FlowScale.name)
def _scale(
    run: Run,
    network: PlaneGraph,
    transport: Transport,
    flow: list[int],
    unit: int,
    prices: Sequence[int],
    stage: str,
) -> tuple[list[int], list[int]]:
    """Return the best flow that differs by multiples of `unit`, and potentials that prove it."""
    plane, arcs, coarse, start = _in_units(network, transport, flow, unit)
    amounts, schedule = start, _radii(network)
    radii: list[int] = []
    widest = schedule[-1]
    while True:
        proof, cycle = potentials(plane.n + 1, [move[:3] for move in moves_of(coarse, amounts)])
        if not cycle:
            break
        radius = min([*schedule[len(radii) :], widest])
        tell(f"{stage}, step {len(radii) + 1}")
        try:
            amounts = best_step(run, plane, coarse, amounts, radius, prices)
            radii.append(radius)
            run.report(FlowSnapshot, _moved(flow, arcs, start, amounts, unit))
        except LimitError:
            # More steps serve the user better than a refusal this late.
            if radius == 1:
                raise
            widest = radius // 3
    after = _moved(flow, arcs, start, amounts, unit)
    run.report(FlowScale, transport, unit, flow, after, proof, radii, widest < schedule[-1])
    return after, proof


def _moved(
    flow: list[int], arcs: list[int], start: list[int], amounts: list[int], unit: int
) -> list[int]:
    """Apply to the flow the change from `start` to `amounts`, which count units on `arcs`."""
    after = list(flow)
    for a, old, new in zip(arcs, start, amounts, strict=True):
        after[a] += unit * (new - old)
    return after


def _radii(network: PlaneGraph) -> list[int]:
    """The last radius exceeds the distance to an optimum plus all the earlier radii."""
    size = network.n + network.m
    radii = [1] * (_PATIENCE_PER_BIT * size.bit_length())
    while not radii or radii[-1] < 2 * size + sum(radii[:-1]):
        radii.append(3 * max(radii, default=1))
    return radii


def _in_units(
    network: PlaneGraph, transport: Transport, flow: Sequence[int], unit: int
) -> tuple[PlaneGraph, list[int], Transport, list[int]]:
    """Pose the problem of one scale, with each room rounded down to whole units.

    While a bound is broken there are no costs or rewards. An arc's units beyond its bounds are then
    an arc of their own beside it, on which each unit's move towards the bounds gains 1. Returns
    the embedding, the old id of each arc, the problem, and the present flow in it.
    """
    priced = _within_bounds(transport, flow)
    rows = []
    for a, (x, capacity) in enumerate(zip(flow, transport.capacities, strict=True)):
        down, up = max(x, 0) // unit, max(capacity - x, 0) // unit
        over = min(down, -(min(capacity - x, 0) // unit))
        under = min(up, -(min(x, 0) // unit))
        rows.append((a, down + up - over - under, transport.costs[a] * priced, down - over))
        rows += [(a, over, 1, over), (a, under, -1, 0)]
    arcs, capacities, costs, start = ([row[i] for row in rows if row[1]] for i in range(4))
    plane = along(network, [2 * a for a in arcs])
    least, most = net_outflows(plane, start), net_outflows(plane, start)
    for v, sent in enumerate(net_outflows(network, flow)):
        least[v] -= (sent - transport.least[v]) // unit
        most[v] += (transport.most[v] - sent) // unit
    columns = capacities, costs, least, most, [reward * priced for reward in transport.rewards]
    return plane, arcs, Transport(plane, *map(tuple, columns)), start


def _along_a_forest(network: PlaneGraph, transport: Transport) -> list[int] | None:
    """Meet the vertices' ranges and ignore the arcs' bounds. None: a component cannot balance."""
    least, most = transport.least, transport.most
    net = [min(max(0, a), b) for a, b in zip(least, most, strict=True)]
    flow, reached_by = [0] * network.m, {}
    for root in range(network.n):
        if root in reached_by:
            continue
        tree, reached_by[root] = [root], -1
        for v in tree:
            for dart in network.rotation[v]:
                head = network.ends[dart >> 1][~dart & 1]
                if head not in reached_by and transport.capacities[dart >> 1]:
                    reached_by[head] = dart
                    tree.append(head)
        surplus = sum(net[v] for v in tree)
        for v in tree:
            sent = min(max(net[v] - surplus, least[v]), most[v])
            surplus, net[v] = surplus + sent - net[v], sent
        if surplus:
            return None
        for v in reversed(tree[1:]):
            dart = reached_by[v]
            flow[dart >> 1] = net[v] if dart & 1 else -net[v]
            net[network.ends[dart >> 1][dart & 1]] += net[v]
    return flow


def _within_bounds(transport: Transport, flow: Sequence[int]) -> bool:
    return all(0 <= x <= capacity for x, capacity in zip(flow, transport.capacities, strict=True))


def _finest_unit(transport: Transport) -> int:
    return gcd(*transport.capacities, *transport.least, *transport.most)


def _units(transport: Transport, flow: Sequence[int]) -> list[int]:
    """Halve down to the amounts' common unit, from one that no arc has room for twice."""
    finest = _finest_unit(transport)
    room = max(max(x, c - x) for x, c in zip(flow, transport.capacities, strict=True))
    return [finest << k for k in reversed(range((room // finest).bit_length()))]


def _require_budget(run: Run, transport: Transport, later_costs: Sequence[int]) -> None:
    """Refuse before the first step, by the largest that a step of radius 1 can be."""
    around: list[set[int]] = [set() for _ in range(transport.graph.n)]
    costs = [*transport.rewards, *later_costs]
    for a, (u, v) in enumerate(transport.graph.ends):
        if transport.capacities[a]:
            around[u].add(v)
            around[v].add(u)
            costs.append(transport.costs[a])
    copies, order = 1 if transport.least == transport.most else 2, 0
    for least, most, neighbours in zip(transport.least, transport.most, around, strict=True):
        units, loops = copies * len(neighbours), min(most - least, 2 * len(neighbours))
        order += grid_order(2 * (units + loops), units + loops) + units * grid_order(2, 1)
    run.oracle.require_budget(order, lifted_spread(costs))
    scales = (max(transport.capacities) // _finest_unit(transport)).bit_length()
    if scales * order > MAX_SCALES_TIMES_VERTICES:
        raise LimitError(
            f"the amounts are beyond the nc engine's budget: with steps of up to {order:,} "
            f"vertices they may have at most {MAX_SCALES_TIMES_VERTICES // order:,} bits above "
            f"their greatest common unit, and these have {scales:,}; use the classic engine"
        )
