"""Certificates of T-joins and postman tours, from either engine's solver of minimum joins."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence

from planarcert.algorithms.basics.connectivity import component_labels, components
from planarcert.algorithms.basics.tours import euler_tour
from planarcert.algorithms.engine.certificates import (
    Certificate,
    certificate,
    dual_field,
    scaled,
)
from planarcert.model.dual import Dual
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import ratio

# (graph, weights, terminals, boundary) -> a minimum join and its packing. A join exists.
JoinSolver = Callable[
    [Graph, Sequence[int], Collection[int], Collection[int]], tuple[list[int], Dual]
]


def certified_join(problem: str, instance: Instance, min_join: JoinSolver) -> Certificate:
    """Return a certificate, not yet checked, of a minimum T-join or that there is none."""
    terminals, boundary = instance.parities or Parities()
    labels, _ = component_labels(instance.graph)
    odd = {label for label, count in Counter(labels[v] for v in terminals).items() if count % 2}
    if stuck := odd - {labels[v] for v in boundary}:
        first = min(stuck)
        part = [v for v, label in enumerate(labels) if label == first]
        return certificate(problem, instance, "infeasible", {"odd_sum": part})
    weights, scale = scaled(instance.edge_weights())
    edges, packing = min_join(instance.graph, weights, terminals, boundary)
    value = ratio(sum(weights[e] for e in edges), scale)
    witness = {"packing": dual_field(packing, scale)}
    return certificate(problem, instance, "optimal", witness, value, edges)


def certified_tour(problem: str, instance: Instance, min_join: JoinSolver) -> Certificate:
    """Return a certificate, not yet checked, of a shortest postman tour or that there is none.

    The tour repeats the edges of a minimum join of the vertices of odd degree, as Edmonds and
    Johnson showed. Raises `InputError` if it is to start at a vertex that it cannot visit.
    """
    graph, start = instance.graph, instance.start
    parts = [part for part, edges in components(graph) if edges]
    if len(parts) > 1:
        return certificate(problem, instance, "infeasible", {"part": min(parts, key=len)})
    if parts and start is not None and start not in parts[0]:
        raise InputError(f"the tour cannot start at {instance.vertex_name(start)}: it has no edge")
    odd: set[int] = set()
    for u, v in graph.ends:
        odd ^= {u} ^ {v}
    weights, scale = scaled(instance.edge_weights())
    repeated, packing = min_join(graph, weights, odd, ())
    # A join may hold a loop of length 0, but the tour has no need to repeat one.
    edges = [*range(graph.m), *(e for e in repeated if len(set(graph.ends[e])) == 2)]
    walk = euler_tour(graph, edges, parts[0][0] if start is None else start) if parts else []
    value = ratio(sum(weights[e] for e in edges), scale)
    witness = {"packing": dual_field(packing, scale)}
    return certificate(problem, instance, "optimal", witness, value, walk)
