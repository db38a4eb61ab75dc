"""Checks a critical dual: laminar, odd, feasible, factor-critical, and equal to the LP."""

from collections import Counter

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import CriticalDual
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights
from planarcert.verify.steps.optima import matching_number
from planarcert.verify.steps.outcome import Reference, Skipped, require

_MAX_CHILDREN = 200


def check(step: CriticalDual, reference: Reference) -> None:
    graph, dual = step.graph, step.dual
    for s, parent in enumerate(dual.parents):
        require(parent == -1 or s < parent < len(dual.parents), f"set {s} has a bad parent")
        require(dual.set_duals[s] > 0, f"set {s} has no positive dual")
    # For each vertex, the node that holds it in each set round it. Vertex v is node ~v.
    inside: list[dict[int, int]] = [{} for _ in range(graph.n)]
    for v, s in enumerate(dual.innermost):
        node = ~v
        while s != -1:
            inside[v][s], node, s = node, s, dual.parents[s]
    sizes = Counter(s for sets in inside for s in sets)
    for s in range(len(dual.parents)):
        require(sizes[s] % 2 and sizes[s] > 1, f"set {s} has {sizes[s]} vertices")

    tight: dict[int, list[tuple[int, int]]] = {s: [] for s in sizes}
    for e, (u, v) in enumerate(graph.ends):
        load = dual.vertex_duals[u] + dual.vertex_duals[v]
        load += sum(dual.set_duals[s] for s in inside[u].keys() ^ inside[v].keys())
        require(u == v or load <= dual.scale * step.weights[e], f"the dual violates edge {e}")
        shared = inside[u].keys() & inside[v].keys()
        if load == dual.scale * step.weights[e] and shared:
            tight[min(shared)].append((inside[u][min(shared)], inside[v][min(shared)]))
    children = {s: sorted({sets[s] for sets in inside if s in sets}) for s in sizes}
    for s in sizes:
        if len(children[s]) <= _MAX_CHILDREN:
            require(_factor_critical(children[s], tight[s]), f"set {s} is not factor-critical")

    optimum = reference.min_perfect_matching(graph, step.weights)
    total = sum(dual.vertex_duals) + sum(dual.set_duals)
    equal = optimum is not None and total == dual.scale * optimum
    require(equal, f"the dual's value is {total}/{dual.scale}, the LP's is {optimum}")
    if any(len(nodes) > _MAX_CHILDREN for nodes in children.values()):
        raise Skipped(f"a blossom has more than {_MAX_CHILDREN} children")


def _factor_critical(nodes: list[int], pairs: list[tuple[int, int]]) -> bool:
    place = {node: i for i, node in enumerate(nodes)}
    graph = Graph(len(nodes), tuple((place[a], place[b]) for a, b in pairs))
    if graph.n <= MAX_VERTICES:
        table = LeastWeights(graph, [0] * graph.m)
        return all(table.without(v) is not None for v in range(graph.n))
    rests = (Graph(graph.n, tuple(e for e in graph.ends if v not in e)) for v in range(graph.n))
    return all(2 * matching_number(rest) == graph.n - 1 for rest in rests)
