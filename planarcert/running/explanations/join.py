"""Why there is no T-join or no postman tour."""

from typing import Any

from planarcert.algorithms.basics.connectivity import components
from planarcert.model.display import counted
from planarcert.model.instance import Instance
from planarcert.running.explanations.vertices import named

_PARTS_NAMED = 4


def why_no_join(instance: Instance, certificate: dict[str, Any]) -> str:
    """Put an accepted certificate of infeasibility into words."""
    inside = certificate["witness"]["odd_sum"]
    count = counted(len(set(inside).intersection(certificate["given"]["terminals"])), "terminal")
    where = "the graph has"
    if len(inside) < instance.graph.n:
        where = f"no edge leaves {named(instance, inside)}, a part with"
    return f"{where} {count} and no boundary vertex, but a join pairs the terminals off"


def why_no_tour(instance: Instance) -> str:
    """Name the connected parts of a network that has several, the smallest first."""
    parts = sorted((x for x in components(instance.graph) if x[1]), key=lambda x: len(x[1]))
    words = [
        f"{counted(len(edges), 'edge')} on {named(instance, vertices)}"
        for vertices, edges in parts[:_PARTS_NAMED]
    ]
    if rest := parts[_PARTS_NAMED:]:
        words.append(
            f"and {len(rest):,} more, the largest with {counted(len(rest[-1][1]), 'edge')}"
        )
    return f"the network has {len(parts):,} parts that no edge connects: {'; '.join(words)}"
