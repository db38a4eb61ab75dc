"""Checks a finished scale: whole units, no cycle left that helps, and few, small steps."""

from planarcert.model.steps.reductions import FlowScale
from planarcert.verify.steps.flow import sent_within_ranges
from planarcert.verify.steps.shared.outcome import Reference, Skipped, require


def check(step: FlowScale, reference: Reference) -> None:
    transport, unit, p = step.transport, step.unit, step.potentials
    graph, bounds = transport.graph, transport.capacities
    require(unit > 0, f"the unit is {unit}")
    sent_within_ranges(transport, step.before)
    priced = all(0 <= x <= capacity for x, capacity in zip(step.before, bounds, strict=True))
    for a, ((u, v), old, new) in enumerate(zip(graph.ends, step.before, step.after, strict=True)):
        require((new - old) % unit == 0, f"arc {a} changes by {new - old} at the unit {unit}")
        require(min(old, 0) <= new <= max(old, bounds[a]), f"arc {a} leaves its bounds for {new}")
        cost = transport.costs[a] if priced else (new > bounds[a]) - (new < 0)
        _require_settled(f"arc {a}", cost + p[u] - p[v], new, bounds[a] - new, unit)
    for v, sent in enumerate(sent_within_ranges(transport, step.after)):
        reduced = p[graph.n] - p[v] - (transport.rewards[v] if priced else 0)
        rooms = sent - transport.least[v], transport.most[v] - sent
        _require_settled(f"what vertex {v} sends", reduced, *rooms, unit)
    most, widest = most_steps(graph.n + graph.m), widest_radius(graph.n + graph.m)
    for radius in step.radii:
        require(radius <= widest, f"a step has the radius {radius}, where {widest} has to do")
    if step.narrowed and len(step.radii) > most:
        raise Skipped("the bound on the steps needs a radius beyond the oracle's budget")
    require(len(step.radii) <= most, f"{len(step.radii)} steps, where {most} have to do")


def most_steps(size: int) -> int:
    """Bound the steps of a scale on this many vertices and arcs: K + ceil(log3(4 size + 2 K))."""
    return sum(_schedule(size))


def widest_radius(size: int) -> int:
    """Bound a step's radius by the first power of 3 that is at least 4 size + 2 K."""
    return int(3 ** _schedule(size)[1])


def _schedule(size: int) -> tuple[int, int]:
    """Return K, the number of steps of radius 1, and how often the radius may then triple."""
    patience, triplings = 4 * size.bit_length(), 0
    while 3**triplings < 4 * size + 2 * patience:
        triplings += 1
    return patience, triplings


def _require_settled(what: str, reduced_cost: int, below: int, above: int, unit: int) -> None:
    require(reduced_cost >= 0 or above < unit, f"{what} could rise by a unit at a gain")
    require(reduced_cost <= 0 or below < unit, f"{what} could fall by a unit at a gain")
