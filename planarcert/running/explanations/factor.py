"""Why there is no f-factor."""

from typing import Any

from planarcert.model.display import readable
from planarcert.model.instance import Instance
from planarcert.running.explanations.vertices import named


def why(instance: Instance, certificate: dict[str, Any]) -> str:
    """Put an accepted certificate of infeasibility into words."""
    f, witness = instance.f or (), certificate["witness"]
    if "vertex" in witness:
        v = witness["vertex"]
        degree = sum(ends.count(v) for ends in instance.graph.ends)
        return f"{instance.vertex_name(v)} has f = {readable(f[v])}, but degree {degree:,}"
    if "odd_sum" in witness:
        inside = witness["odd_sum"]
        where = f" on {named(instance, inside)}, which no edge leaves" * (len(inside) < len(f))
        total = readable(sum(f[v] for v in inside))
        return f"f adds up to {total}{where}, but degrees add up to an even number"
    return "no set of edges gives each vertex its f, as a Tutte set of the gadget graph shows"
