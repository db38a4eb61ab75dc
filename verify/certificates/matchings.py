"""Matchings: what a solution must be, and the bounds that duals and vertex sets prove."""

from collections.abc import Sequence
from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio, to_text
from planarcert.verify.certificates.fields import Rejected, ids, only
from planarcert.verify.certificates.odd_sets import OddSetDual


def optimal_perfect_matching(instance: Instance, solution: Any, witness: Any, sign: int) -> Exact:
    """Return the weight of a perfect matching proved to minimise `sign` times the weight."""
    ones = [1] * instance.graph.n
    value = weight_of(instance, chosen_edges(instance, solution, ones, ones))
    dual = only(witness, "dual")
    require_tight(value, sign * perfect_matching_bound(instance, dual, sign))
    return value


def no_perfect_matching(instance: Instance, witness: Any) -> None:
    tutte_set = only(witness, "tutte_set")
    if deficiency(instance.graph, tutte_set) <= 0:
        raise Rejected("removing the Tutte set leaves no more odd components than it has vertices")


def maximum_size_matching(instance: Instance, solution: Any, witness: Any) -> Exact:
    n = instance.graph.n
    size = len(chosen_edges(instance, solution, [0] * n, [1] * n))
    tutte_set = only(witness, "tutte_set")
    require_tight(size, ratio(n - deficiency(instance.graph, tutte_set), 2))
    return size


def maximum_weight_matching(instance: Instance, solution: Any, witness: Any) -> Exact:
    n = instance.graph.n
    value = weight_of(instance, chosen_edges(instance, solution, [0] * n, [1] * n))
    dual = OddSetDual(only(witness, "dual"), n)
    y = dual.vertex_duals
    for v in range(n):
        if y[v] < 0:
            raise Rejected(f"{instance.vertex_name(v)} has a negative dual")
    for e, weight in enumerate(instance.edge_weights()):
        u, v = instance.graph.ends[e]
        if u != v and y[u] + y[v] + dual.around_both(u, v) < weight * dual.scale:
            raise Rejected(f"the duals do not cover the weight of {instance.edge_name(e)}")
    inside = sum(z * (dual.sizes[s] // 2) for s, z in enumerate(dual.set_duals))
    require_tight(value, ratio(sum(y) + inside, dual.scale))
    return value


def chosen_edges(
    instance: Instance, solution: Any, least: Sequence[int], most: Sequence[int]
) -> list[int]:
    """Return distinct edges whose degrees are within the bounds. A loop counts twice."""
    edges = ids(solution, "the solution", instance.graph.m)
    degrees = [0] * instance.graph.n
    for e in edges:
        for v in instance.graph.ends[e]:
            degrees[v] += 1
    for v, degree in enumerate(degrees):
        if not least[v] <= degree <= most[v]:
            raise Rejected(f"{instance.vertex_name(v)} has degree {degree} in the solution")
    return edges


def weight_of(instance: Instance, edges: list[int]) -> Exact:
    weights = instance.edge_weights()
    return sum(weights[e] for e in edges)


def require_tight(value: Exact, bound: Exact) -> None:
    if value != bound:
        raise Rejected(f"the solution has value {to_text(value)}, the bound is {to_text(bound)}")


def perfect_matching_bound(instance: Instance, value: Any, sign: int) -> Exact:
    """Return a lower bound on `sign` times the weight of any perfect matching."""
    dual = OddSetDual(value, instance.graph.n)
    factor = sign * dual.scale
    # An edge leaves the sets round either end, less twice those round both.
    load = [y + dual.above[s] for y, s in zip(dual.vertex_duals, dual.innermost, strict=True)]
    weights = instance.edge_weights()
    for e, (u, v) in enumerate(instance.graph.ends):
        excess = load[u] + load[v] - weights[e] * factor
        if excess > 0 and u != v and excess > 2 * dual.around_both(u, v):
            raise Rejected(f"the duals exceed the weight of {instance.edge_name(e)}")
    return ratio(sum(dual.vertex_duals) + sum(dual.set_duals), dual.scale)


def deficiency(graph: Graph, vertex_set: Any) -> int:
    """Count the odd components left by removing the set, less its size."""
    removed = set(ids(vertex_set, "the Tutte set", graph.n))
    neighbours: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen, odd = set(removed), 0
    for start in range(graph.n):
        size, stack = 0, [start]
        while stack:
            v = stack.pop()
            if v not in seen:
                seen.add(v)
                size += 1
                stack += neighbours[v]
        odd += size % 2
    return odd - len(removed)
