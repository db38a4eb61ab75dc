"""networkx's weighted matchings."""

from collections.abc import Iterable
from math import inf
from typing import Any

import networkx as nx

from planarcert.backend.graphs import vertex_ids
from planarcert.formats.numerals import exact
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


def max_weight_matching(
    G: Any, maxcardinality: bool = False, weight: Any = "weight"
) -> set[tuple[Any, Any]]:
    problem = "max-weight-max-matching" if maxcardinality else "max-weight-matching"
    return set(_matched(problem, G, G.edges(data=True), weight))


def min_weight_matching(G: Any, weight: Any = "weight") -> set[tuple[Any, Any]]:
    return set(_matched("min-weight-matching", G, G.edges(data=True), weight))


def minimum_weight_full_matching(
    G: Any, top_nodes: Any = None, weight: Any = "weight"
) -> dict[Any, Any]:
    top, bottom = nx.bipartite.sets(G, top_nodes)
    edges = (
        (u, v, data)
        for u, v, data in G.edges([u for u in G if u in top], data=True)
        if v in bottom and data.get(weight) != inf
    )
    pairs = _matched("assignment", G, edges, weight, top)
    return dict(pairs) | {v: u for u, v in pairs}


def _matched(
    problem: str, G: Any, edges: Iterable[Any], weight: Any, top: set[Any] | None = None
) -> list[tuple[Any, Any]]:
    ids, listed = vertex_ids(G), list(edges)
    instance = Instance(
        Graph(len(ids), tuple((ids[u], ids[v]) for u, v, _ in listed)),
        weights=tuple(exact(data.get(weight, 1)) for *_, data in listed),
        rows=None if top is None else frozenset(ids[u] for u in top),
        labels=tuple(ids),
    )
    result = solve(problem, instance, Settings("classic"))
    if result.status != "optimal":
        raise ValueError(f"cost matrix is infeasible: {result.why}")
    return [listed[e][:2] for e in result.solution]
