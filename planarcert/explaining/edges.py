"""Forcing an edge into or out of a matching, an assignment, an f-factor or a T-join."""

from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.algorithms.classic.pricing.penalty import avoiding
from planarcert.explaining.chains import alternating_chain, join_chain
from planarcert.explaining.explanation import Explanation, Swap
from planarcert.formats.python.graphs import EdgeName, reversed_name
from planarcert.model.degrees import allowed_edges, degree_limits
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import pair_id
from planarcert.model.points import Pairs, PointSet
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


class _Rest(NamedTuple):
    """What is left to solve once an edge is decided."""

    instance: Instance
    # For each of its edges, the edge of the whole instance.
    original: Callable[[int], int]


def explain_edge(
    instance: Instance, names: Sequence[EdgeName], certificate: dict[str, Any], e: int
) -> Explanation:
    """Force the edge out if the certificate's solution has it, and in otherwise."""
    problem, old = certificate["problem"], set(certificate["solution"])
    kind, ends = describe(problem), instance.graph.ends
    weights = instance.edge_weights()

    def name(e: int) -> EdgeName:
        backwards = "rows" in kind.reads and ends[e][0] not in (instance.rows or ())
        return reversed_name(names[e]) if backwards else tuple(names[e])

    def weight(e: int) -> Exact:
        return weights[e] if kind.weighted else 1

    asked = Explanation(problem=problem, pair=name(e), forced="out" if e in old else "in")
    rest = _without_edge(instance, e) if e in old else _with_edge(problem, instance, e)
    if isinstance(rest, str):
        return replace(asked, why=rest)
    result = solve(problem, rest.instance, Settings("classic"))
    chosen = set(map(rest.original, result.solution or ()))
    if e in chosen and not kind.perfect:
        # Of two points, the only pair is chosen at any price. The empty matching remains.
        chosen.remove(e)
    if result.status != "optimal" or e in chosen:
        return replace(asked, why=f"no solution {'avoids' if e in old else 'includes'} it")
    new = chosen | ({e} - old)
    signs = {x: 1 if x in new else -1 for x in sorted(old ^ new)}
    if kind.family == "join":
        chain = join_chain(ends, signs, e, (instance.parities or Parities()).boundary)
    else:
        chain = alternating_chain(ends, signs, e)
    change = sum(sign * weight(x) for x, sign in chain)
    lost = -sum(sign for _, sign in chain) if kind.largest and kind.weighted else 0
    value = sum(map(weight, new))
    if value != sum(map(weight, old)) + change:
        raise SolverError("the swaps do not lead to the optimum of the forced problem")
    swaps = tuple(Swap(name(x), sign, sign * weight(x)) for x, sign in chain)
    return replace(asked, extra_cost=kind.sign * change, value=value, lost=lost, chains=(swaps,))


def _with_edge(problem: str, instance: Instance, e: int) -> _Rest | str:
    """Return what is left once the edge is taken, or the reason why it cannot be taken."""
    kind, (u, v) = describe(problem), instance.graph.ends[e]
    if kind.family == "join":
        terminals, boundary = instance.parities or Parities()
        parities = Parities((terminals ^ {u} ^ {v}) - boundary, boundary)
        return _without_edge(replace(instance, parities=parities), e)
    if kind.family == "matching":
        return "a matching has no loops" if u == v else _without_vertices(instance, (u, v))
    if e not in allowed_edges(problem, instance):
        return "its cost is above max_cost"
    low, high = map(list, degree_limits(problem, instance))
    for end in (u, v):
        if not high[end]:
            return f"the limit of {instance.vertex_name(end)} leaves no room for it"
        low[end], high[end] = max(low[end] - 1, 0), high[end] - 1
    f_low = None if instance.f_low is None else tuple(low)
    return _without_edge(replace(instance, f=tuple(high), f_low=f_low), e)


def _without_edge(instance: Instance, e: int) -> _Rest:
    if (points := instance.points) is not None:
        return _Rest(replace(instance, weights=_dearer(points, e)), lambda x: x)
    ends, weights = instance.graph.ends, instance.edge_weights()
    graph = Graph(instance.graph.n, ends[:e] + ends[e + 1 :])
    rest = replace(instance, graph=graph, weights=weights[:e] + weights[e + 1 :], rotation=None)
    return _Rest(rest, lambda x: x + (x >= e))


def _dearer(points: PointSet, e: int) -> Any:
    """A point set has no list to remove a pair from, so the pair is made too dear.

    By the triangle inequality, the penalty is more than any two distances. A matching with the
    pair then gains by exchanging partners with any other pair, or with an unmatched point.
    """
    u, v = Pairs(points.n)[e]
    return avoiding(points, u, v, 4 * (1 + max(points.units(u, w) for w in range(points.n))))


def _without_vertices(instance: Instance, removed: Container[int]) -> _Rest:
    kept = [v for v in range(instance.graph.n) if v not in removed]
    n, labels = len(kept), [instance.label(v) for v in kept]
    if (points := instance.points) is not None:
        pairs: Any = Pairs(n)
        distances: Any = points.of(kept)
        rest = Instance(Graph(n, pairs), weights=distances, labels=labels)
        return _Rest(rest, lambda x: pair_id(points.n, *[kept[v] for v in pairs[x]]))
    place = {v: i for i, v in enumerate(kept)}
    ends, weights = instance.graph.ends, instance.edge_weights()
    edges = [e for e, (u, v) in enumerate(ends) if u in place and v in place]
    rest = Instance(
        Graph(n, tuple([(place[ends[e][0]], place[ends[e][1]]) for e in edges])),
        weights=tuple([weights[e] for e in edges]),
        rows=frozenset(place[v] for v in instance.rows or () if v in place),
        labels=labels,
    )
    return _Rest(rest, edges.__getitem__)
