"""Whether a connected planar graph belongs to one of the classes that a sweep lists in full."""

from collections.abc import Callable
from typing import Any

import networkx as nx

from planarcert.model.graph import Graph


def _is_wheel(graph: Any) -> bool:
    hub = max(graph, key=graph.degree)
    rim = graph.subgraph(set(graph) - {hub})
    spokes = graph.degree[hub] == len(rim) > 2
    return bool(spokes and all(degree == 2 for _, degree in rim.degree) and nx.is_connected(rim))


def _is_polyhedron(graph: Any) -> bool:
    return bool(min(degree for _, degree in graph.degree) > 2 and nx.node_connectivity(graph) > 2)


_TESTS: dict[str, Callable[[Any], bool]] = {
    "bipartite": nx.is_bipartite,
    "biconnected": lambda g: len(g) > 2 and nx.is_biconnected(g),
    "sparse": lambda g: len(g) > 2 and g.size() <= len(g) + 2 and nx.is_biconnected(g),
    "polyhedra": _is_polyhedron,
    "triangulations": lambda g: len(g) > 3 and g.size() == 3 * len(g) - 6,
    "cubic": lambda g: 2 * g.size() == 3 * len(g) and _is_polyhedron(g),
    "wheels": _is_wheel,
    "stars": lambda g: max(degree for _, degree in g.degree) == g.size() == len(g) - 1,
}


def belongs(graph_class: str, graph: Graph) -> bool:
    """Any connected planar graph belongs to a class that has no test, such as a seeded one."""
    if graph_class not in _TESTS:
        return True
    simple = nx.empty_graph(graph.n)
    simple.add_edges_from(graph.ends)
    return bool(_TESTS[graph_class](simple))
