"""Why a problem has no optimum, in words. The certificate has passed the checker."""

from collections.abc import Iterable
from typing import Any

from planarcert.algorithms.basics.connectivity import components
from planarcert.model.display import counted, readable, some
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe
from planarcert.tolerance import advice, distance
from planarcert.verify.certificates.flows import Arc, Network


def why(instance: Instance, certificate: dict[str, Any]) -> str | None:
    """The instance is complete: it has its f or its terminals."""
    problem, witness = certificate["problem"], certificate["witness"]
    if certificate["status"] == "optimal":
        return None
    if certificate["status"] == "unbounded":
        return _unbounded(Network(instance, problem), witness)
    if describe(problem).family == "flow":
        return _no_flow(Network(instance, problem), set(witness["cut"]))
    if describe(problem).family == "factor":
        return _no_factor(instance, witness)
    if describe(problem).perfect:
        return _no_perfect_matching(instance, witness["tutte_set"])
    return _no_assignment(instance, witness["tutte_set"])


def odd_components(instance: Instance, barrier: Iterable[int]) -> list[list[int]]:
    removed = set(barrier)
    kept = [e for e, ends in enumerate(instance.graph.ends) if removed.isdisjoint(ends)]
    parts = (part for part, _ in components(instance.graph, kept))
    return [part for part in parts if len(part) % 2 and part[0] not in removed]


def _named(instance: Instance, vertices: Iterable[int]) -> str:
    listed = sorted(vertices)
    return f"{'vertex' if len(listed) == 1 else 'the vertices'} {some(listed, instance.label)}"


def _no_perfect_matching(instance: Instance, barrier: list[int]) -> str:
    if instance.graph.n % 2:
        return f"{counted(instance.graph.n, 'vertex', 'vertices')} is an odd number"
    parts = odd_components(instance, barrier)
    if barrier:
        return (
            f"without {_named(instance, barrier)} the graph has {len(parts):,} components of odd "
            f"size, and each needs a partner among the {len(barrier):,} taken out"
        )
    part = min(parts, key=len)
    if len(part) == 1:
        return f"{_named(instance, part)} has no neighbour"
    return f"{_named(instance, part)} are a component of odd size"


def _no_assignment(instance: Instance, barrier: list[int]) -> str:
    most = (instance.graph.n + len(barrier) - len(odd_components(instance, barrier))) // 2
    wanted = instance.smaller_side()
    side = "row" if wanted == len(instance.rows or ()) else "column"
    return f"the allowed pairs can serve at most {most:,} of the {counted(wanted, side)}"


def _no_factor(instance: Instance, witness: dict[str, Any]) -> str:
    f = instance.f or ()
    if "vertex" in witness:
        v = witness["vertex"]
        degree = sum(ends.count(v) for ends in instance.graph.ends)
        return f"{instance.vertex_name(v)} has f = {readable(f[v])}, but degree {degree:,}"
    if "odd_sum" in witness:
        inside = witness["odd_sum"]
        where = f" on {_named(instance, inside)}, which no edge leaves" * (len(inside) < len(f))
        total = readable(sum(f[v] for v in inside))
        return f"f adds up to {total}{where}, but degrees add up to an even number"
    return "no set of edges gives each vertex its f, as a Tutte set of the gadget graph shows"


def _no_flow(network: Network, side: set[int]) -> str:
    if total := sum(network.demands):
        hint = advice(total, max(map(distance, network.demands)), 0)
        return f"the demands add up to {readable(total)}, not 0{hint}"
    entering = [arc for arc in network.arcs if arc.head in side and arc.tail not in side]
    leaving = [arc for arc in network.arcs if arc.tail in side and arc.head not in side]
    demand, where = sum(network.demands[v] for v in side), _named(network.instance, side)
    need, room = demand + sum(arc.lower for arc in leaving), _room(entering)
    way = "enter"
    if room is None or need <= room:
        need, room, way = sum(arc.lower for arc in entering) - demand, _room(leaving), "leave"
    return f"at least {readable(need)} must {way} {where}, but at most {readable(room or 0)} can"


def _room(arcs: list[Arc]) -> Exact | None:
    capacities = [arc.capacity for arc in arcs if arc.capacity is not None]
    return sum(capacities) if len(capacities) == len(arcs) else None


def _unbounded(network: Network, witness: dict[str, Any]) -> str:
    walk = [network.arcs[a] for a in witness.get("path") or witness["cycle"]]
    stops = some([walk[0].tail, *(arc.head for arc in walk)], network.instance.label)
    if "path" in witness:
        return f"nothing limits the flow along {stops}"
    cost = readable(sum(arc.cost for arc in walk))
    return f"nothing limits the flow round the cycle {stops}, which costs {cost}"
