# cython: language_level=3, boundscheck=True
"""The components of a graph under a rising threshold, as in the paper's Algorithm 8."""

from array import array
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import cython

from planarcert.model.graph import Graph

Index: Any = cython.typedef(cython.Py_ssize_t)
Indices: Any = cython.typedef(cython.longlong[::1])


@cython.final
@cython.cclass
class Hierarchy:
    """Every set of two or more vertices that is a component of the edges up to some value.

    Sets are numbered in order of their threshold, so a parent comes after its children.
    """

    # The least threshold at which each set is a component.
    thresholds = cython.declare(list, visibility="readonly")
    innermost = cython.declare(list, visibility="readonly")
    parents = cython.declare(list, visibility="readonly")
    _link: Indices
    _time: Indices
    _made: Indices

    def __init__(self, graph: Graph, values: Sequence[int]) -> None:
        u: Index
        v: Index
        e: Index
        n: Index = graph.n
        self.thresholds = []
        # Union by size without compression: a path keeps the order in which it was linked.
        link: Indices = array("q", range(n))
        self._link, self._time, self._made = link, array("q", [graph.m]) * n, array("q", [-1]) * n
        # Nodes are the vertices and then the sets; `node` is the largest one at each leader.
        above = [-1] * n
        node: Indices = array("q", range(n))
        size: Indices = array("q", [1]) * n
        # Reading the ends in their own order first spares a cache miss for each edge.
        ends: Indices = array("q", [0]) * (2 * graph.m)
        for e, (u, v) in enumerate(graph.ends):
            ends[2 * e], ends[2 * e + 1] = u, v
        order = sorted(range(graph.m), key=values.__getitem__)
        clock: Index = 0
        for value, edges in groupby(order, values.__getitem__):
            touched: dict[int, Any] = {}
            for e in edges:
                u, v = self._leader(ends[2 * e]), self._leader(ends[2 * e + 1])
                if u != v:
                    if size[u] > size[v]:
                        u, v = v, u
                    link[u], self._time[u], clock = v, clock, clock + 1
                    size[v] += size[u]
                    touched[u] = touched[v] = None
            for v in touched:
                if link[v] == v:
                    above[node[v]] = len(self.thresholds)
                    node[v] = len(above)
                    above.append(-1)
                    self.thresholds.append(value)
            for v in touched:
                if link[v] != v:
                    above[node[v]] = self._made[v] = node[self._leader(v)] - n
        self.innermost, self.parents = above[:n], above[n:]

    @cython.cfunc
    def _leader(self, v: Index) -> Index:
        while self._link[v] != v:
            v = self._link[v]
        return v

    def meet(self, u: Index, v: Index) -> Any:
        """Return the smallest set that holds two distinct vertices of one component."""
        last: Index = u
        while u != v:
            if self._time[u] > self._time[v]:
                u, v = v, u
            last, u = u, self._link[u]
        return self._made[last]


def balanced_values(graph: Graph, weights: Sequence[int], without: Sequence[int]) -> list[int]:
    """Return w(uv) + w(M_u) + w(M_v) for each edge."""
    return [w + without[u] + without[v] for w, (u, v) in zip(weights, graph.ends, strict=True)]


def with_apex(
    graph: Graph, weights: Sequence[int], optimum: int, without: Sequence[int]
) -> Hierarchy:
    """Return the hierarchy after joining a new vertex n to every vertex with weight 0.

    That graph is factor-critical and has the same w(M_v), with the optimum for the new vertex.
    Its dual is therefore feasible on every edge, not only on the allowed ones.
    """
    n = graph.n
    ends = graph.ends + tuple([(v, n) for v in range(n)])
    values = balanced_values(graph, weights, without) + [optimum + x for x in without]
    return Hierarchy(Graph(n + 1, ends), values)
