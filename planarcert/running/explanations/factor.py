"""Why there is no f-factor, or no assignment within the limits."""

from typing import Any

from planarcert.model.degrees import degree_limits
from planarcert.model.display import readable
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.explanations import hall
from planarcert.running.explanations.vertices import named


def why(instance: Instance, certificate: dict[str, Any]) -> str:
    """Put an accepted certificate of infeasibility into words."""
    f, witness = instance.f or (), certificate["witness"]
    if "hall_set" in witness:
        problem = certificate["problem"]
        limits, sided = degree_limits(problem, instance), "rows" in describe(problem).reads
        return hall.why(instance, witness["hall_set"], limits, sided)
    if "vertex" in witness:
        v = witness["vertex"]
        degree = sum(ends.count(v) for ends in instance.graph.ends)
        return f"{instance.vertex_name(v)} has f = {readable(f[v])}, but degree {degree:,}"
    if "odd_sum" in witness:
        inside = witness["odd_sum"]
        where = f" on {named(instance, inside)}, which no edge leaves" * (len(inside) < len(f))
        total = readable(sum(f[v] for v in inside))
        return f"f adds up to {total}{where}, but degrees add up to an even number"
    wanted = "a degree in its range" if "f_low" in certificate["given"] else "its f"
    return f"no set of edges gives each vertex {wanted}, as a Tutte set of the gadget graph shows"
