"""A fill-reducing elimination order, cut into a tree of fronts."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from planarcert.model.graph import Graph


class Front(NamedTuple):
    # These vertices have no edge in a later front, so they can be eliminated here.
    vertices: list[int]
    # The edges whose first end to be eliminated is here.
    edges: list[int]
    # A later front, or -1 at the last front of a component.
    parent: int


def fronts(graph: Graph, least: int) -> list[Front]:
    """Cut the elimination tree into fronts of roughly `least` vertices each, children first."""
    position = _minimum_degree_positions(graph)
    earlier: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        if position[u] > position[v]:
            u, v = v, u
        earlier[v].append(u)
    order = sorted(range(graph.n), key=position.__getitem__)

    parent, ancestor = [-1] * graph.n, [-1] * graph.n
    for v in order:
        for u in earlier[v]:
            while u != v:
                following, ancestor[u] = ancestor[u], v
                if following == -1:
                    parent[u] = following = v
                u = following

    gathered: list[list[int]] = [[] for _ in range(graph.n)]
    groups: list[list[int]] = []
    front_of = [0] * graph.n
    for v in order:
        gathered[v].append(v)
        # A hub has many children, and must not gather them all into one dense front.
        if len(gathered[v]) < least and parent[v] != -1 and len(gathered[parent[v]]) < 2 * least:
            gathered[parent[v]] += gathered[v]
        else:
            for u in gathered[v]:
                front_of[u] = len(groups)
            groups.append(gathered[v])
    result = [
        Front(group, [], -1 if parent[group[-1]] == -1 else front_of[parent[group[-1]]])
        for group in groups
    ]
    for e, (u, v) in enumerate(graph.ends):
        result[min(front_of[u], front_of[v])].edges.append(e)
    return result


def _minimum_degree_positions(graph: Graph) -> list[int]:
    """SuperLU offers its ordering only with a factorisation, so it gets a harmless matrix."""
    if graph.n == 0:
        return []
    tails, heads = np.array(graph.ends, np.int32).reshape(-1, 2).T
    diagonal = np.arange(graph.n, dtype=np.int32)
    values = np.concatenate((np.ones(2 * graph.m), np.full(graph.n, 2.0 * graph.m + 1)))
    places = np.concatenate((tails, heads, diagonal)), np.concatenate((heads, tails, diagonal))
    matrix = csc_array((values, places), shape=(graph.n, graph.n))
    factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    positions: list[int] = factors.perm_c.tolist()
    return positions
