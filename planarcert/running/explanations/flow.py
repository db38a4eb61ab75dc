"""Why there is no flow, from a cut, or no best one, from a path or cycle without a limit."""

from collections.abc import Sequence
from typing import Any

from planarcert.model.display import readable, some
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.explanations.vertices import named
from planarcert.tolerance.hints import rounding_hint
from planarcert.verify.certificates.flows import Arc, Network


def why(instance: Instance, certificate: dict[str, Any]) -> str:
    """Put an accepted certificate of infeasibility or unboundedness into words."""
    network, witness = Network(instance, certificate["problem"]), certificate["witness"]
    if certificate["status"] == "unbounded":
        return _unbounded(network, witness)
    return _no_flow(network, set(witness["cut"]))


def _no_flow(network: Network, side: set[int]) -> str:
    demands = (network.instance.demands or ()) if network.surplus else network.demands
    if (total := sum(demands)) > 0 or (total and not network.surplus):
        return _unbalanced(demands, total, network.surplus)
    entering = [arc for arc in network.arcs if arc.head in side and arc.tail not in side]
    leaving = [arc for arc in network.arcs if arc.tail in side and arc.head not in side]
    demand, where = sum(network.demands[v] for v in side), named(network.instance, side)
    need, room = demand + sum(arc.lower for arc in leaving), _room(entering)
    way = "enter"
    if room is None or need <= room:
        need, room, way = sum(arc.lower for arc in entering) - demand, _room(leaving), "leave"
    own = way == "enter" and any(arc.tail == network.source for arc in entering) and network.surplus
    words = f"at least {readable(need)} must {way} {where}, but at most {readable(room or 0)} can"
    return words + ", counting the supply there" * own


def _unbalanced(demands: Sequence[Exact], total: Exact, surplus: bool) -> str:
    hint = rounding_hint(total, max(max(x, -x) for x in demands))
    wanted = sum(x for x in demands if x > 0)
    totals = f"the supply is {readable(wanted - total)} and the demand is {readable(wanted)}"
    if surplus:
        return f"{totals}, so {readable(total)} cannot be delivered{hint}"
    if not hint:
        hint = f": {totals}"
        hint += "; to leave supply unused, give --surplus or solve transport" * (total < 0)
    return f"the demands add up to {readable(total)}, not 0{hint}"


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
