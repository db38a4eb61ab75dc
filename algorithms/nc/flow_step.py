"""One step of capacity scaling: the best change of a few units between any two neighbours."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from planarcert.algorithms.engine.run import OracleFailure, Run, step
from planarcert.algorithms.flow.network import net_outflows
from planarcert.algorithms.nc.flow import flow_by_factor
from planarcert.algorithms.reductions.flow_reduction import small_reduction
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.algorithms.reductions.strands import along
from planarcert.algorithms.reductions.terminals import detached, with_hub
from planarcert.model.errors import LimitError
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.reductions import FlowStep
from planarcert.model.transport import Transport


class Move(NamedTuple):
    """A residual arc. Vertex n is a hub, and a move from it raises its head's net outflow."""

    tail: int
    head: int
    cost: int
    room: int
    # Even along an arc, odd against it, and -1 at the hub.
    dart: int


def moves_of(transport: Transport, flow: Sequence[int]) -> list[Move]:
    moves, hub = [], transport.graph.n
    for a, (u, v) in enumerate(transport.graph.ends):
        moves.append(Move(u, v, transport.costs[a], transport.capacities[a] - flow[a], 2 * a))
        moves.append(Move(v, u, -transport.costs[a], flow[a], 2 * a + 1))
    for v, sent in enumerate(net_outflows(transport.graph, flow)):
        moves.append(Move(hub, v, -transport.rewards[v], transport.most[v] - sent, -1))
        moves.append(Move(v, hub, transport.rewards[v], sent - transport.least[v], -1))
    return [move for move in moves if move.room > 0]


@step(FlowStep.name)
def best_step(
    run: Run,
    network: PlaneGraph,
    transport: Transport,
    flow: Sequence[int],
    radius: int,
    prices: Sequence[int],
) -> list[int]:
    """Improve a feasible flow that has a negative cycle, by one f-factor.

    `prices` are any potentials. They change no cycle's cost, so the step is optimal whatever they
    are. Good ones leave few moves negative and many at 0, which keeps the oracle's series short.
    """
    moves = _cheapest(moves_of(transport, flow), radius)
    try:
        changes = _best_change(run, network, moves, prices)
    except LimitError:
        # Potentials add up costs along paths. The budget was granted for the costs themselves.
        if not any(prices):
            raise
        changes = _best_change(run, network, moves, [0] * len(prices))
    after = list(flow)
    for dart, amount in changes:
        after[dart >> 1] += -amount if dart & 1 else amount
    run.report(FlowStep, transport, flow, radius, after)
    if _value(transport, after) >= _value(transport, flow):
        raise OracleFailure("there is a negative cycle, but the step gained nothing")
    return after


def _value(transport: Transport, flow: Sequence[int]) -> int:
    rows = zip(transport.graph.ends, transport.costs, flow, strict=True)
    return sum(x * (cost - transport.rewards[u] + transport.rewards[v]) for (u, v), cost, x in rows)


def _cheapest(moves: list[Move], radius: int) -> list[Move]:
    """Keep the cheapest `radius` units from each vertex to each neighbour."""
    taken: Counter[tuple[int, int]] = Counter()
    kept = []
    for move in sorted(moves, key=lambda move: move.cost):
        if room := move.room if move.dart < 0 else min(move.room, radius - taken[move[:2]]):
            taken[move[:2]] += room
            kept.append(move._replace(room=room))
    return kept


def _useful(moves: list[Move]) -> list[Move]:
    """Drop moves that are on no negative cycle, being too dear or on none with a negative move."""
    gain = -sum(move.cost for move in moves if move.cost < 0)
    moves = [move for move in moves if move.cost < gain]
    # Imported here because it loads more slowly than a small matching problem is solved.
    import networkx as nx

    parts = nx.strongly_connected_components(nx.DiGraph([move[:2] for move in moves]))
    part_of = {v: i for i, part in enumerate(parts) for v in part}
    moves = [move for move in moves if part_of[move.tail] == part_of[move.head]]
    gaining = {part_of[move.tail] for move in moves if move.cost < 0}
    return [move for move in moves if part_of[move.tail] in gaining]


def _best_change(
    run: Run, network: PlaneGraph, moves: list[Move], prices: Sequence[int]
) -> list[tuple[int, int]]:
    """Return a cheapest circulation on these moves, as darts with their amounts."""
    moves = [x._replace(cost=x.cost + prices[x.tail] - prices[x.head]) for x in moves]
    # Each negative move that is dropped makes more of the others too dear.
    moves = _useful(_useful(moves))
    arcs = [move for move in moves if move.dart >= 0]
    plane = along(network, [move.dart for move in arcs])
    form = detached(plane, _as_transport(plane, moves))
    if (fixed := with_hub(*form)) is not None:
        form = min(form, fixed, key=_order)
    amounts = flow_by_factor(run, *form)
    if amounts is None:
        raise OracleFailure("changing nothing is feasible, but no change was found")
    return [(move.dart, amount) for move, amount in zip(arcs, amounts, strict=False)]


def _as_transport(plane: PlaneGraph, moves: list[Move]) -> Transport:
    """The moves at the hub become ranges, cut to what a vertex's other moves can carry."""
    hub, arcs = plane.n, [move for move in moves if move.dart >= 0]
    leaving, entering, least, most, rewards = ([0] * hub for _ in range(5))
    for move in arcs:
        leaving[move.tail] += move.room
        entering[move.head] += move.room
    for tail, head, cost, room, _ in moves:
        if tail == hub:
            most[head], rewards[head] = min(room, leaving[head]), -cost
        elif head == hub:
            least[tail], rewards[tail] = -min(room, entering[tail]), cost
    columns = [move.room for move in arcs], [move.cost for move in arcs], least, most, rewards
    return Transport(plane, *map(tuple, columns))


def _order(form: tuple[PlaneGraph, Transport]) -> int:
    return small_reduction(*form).problem.matching_order(GADGETS["small"])
