# cython: language_level=3, wraparound=False, cdivision=True
"""A fill-reducing elimination order, cut into a tree of fronts."""

from array import array
from math import isqrt
from typing import Any, NamedTuple

import cython

from planarcert.model.graph import Graph

Index: Any = cython.typedef(cython.Py_ssize_t)
Indices: Any = cython.typedef(cython.longlong[::1])

# What a node of the quotient graph is.
_VERTEX = cython.declare(cython.int, 0)
_CLIQUE = cython.declare(cython.int, 1)
_GONE = cython.declare(cython.int, 2)


class Front(NamedTuple):
    # These vertices have no edge in a later front, so they can be eliminated here.
    vertices: list[int]
    # The edges whose first end to be eliminated is here.
    edges: list[int]
    # A later front, or -1 at the last front of a component.
    parent: int


def fronts(graph: Graph, least: Index, given: Any = None) -> list[Front]:
    """Cut the elimination tree into fronts of roughly `least` vertices each, children first.

    The vertices are eliminated in the `given` order, or else in one of least fill.
    """
    u: Index
    v: Index
    e: Index
    k: Index
    ends: Indices = _filled(2 * graph.m, 0)
    for e, (u, v) in enumerate(graph.ends):
        ends[2 * e], ends[2 * e + 1] = u, v
    order: Indices = array("q", given) if given else _QuotientGraph(graph.n, ends).order()
    parent: Indices = _elimination_tree(_QuotientGraph(graph.n, ends), order)

    # A vertex either closes a front, or hands the vertices that it has gathered to its parent.
    gathered: Indices = _filled(graph.n, 0)
    front_of: Indices = _filled(graph.n, -1)
    last: list[int] = []
    for v in order:
        gathered[v] += 1
        # A hub has many children, and must not gather them all into one dense front.
        if gathered[v] < least and parent[v] != -1 and gathered[parent[v]] < 2 * least:
            gathered[parent[v]] += gathered[v]
        else:
            front_of[v] = len(last)
            last.append(v)
    for k in range(len(order) - 1, -1, -1):
        v = order[k]
        if front_of[v] == -1:
            front_of[v] = front_of[parent[v]]

    vertices: list[list[int]] = [[] for _ in last]
    edges: list[list[int]] = [[] for _ in last]
    for v in order:
        vertices[front_of[v]].append(v)
    for e in range(graph.m):
        edges[min(front_of[ends[2 * e]], front_of[ends[2 * e + 1]])].append(e)
    parents = [-1 if parent[v] == -1 else front_of[parent[v]] for v in last]
    return list(map(Front, vertices, edges, parents))


def _filled(size: int, value: int) -> Any:
    return array("q", [value]) * size


@cython.final
@cython.cclass
class _QuotientGraph:
    """The approximate minimum fill ordering: the vertex that adds the fewest edges goes first.

    An eliminated vertex stands for the clique of its neighbours, so the fill is never listed.
    Degrees are bounded as in the approximate minimum degree ordering.
    """

    n: Index
    kind: Indices
    # lists[start[v]:end[v]] holds a vertex's neighbours and cliques, or a clique's vertices.
    lists: Indices
    start: Indices
    end: Indices
    used: Index
    # The last pivot that met each node, and for a clique how many vertices it has outside that.
    met_by: Indices
    outside: Indices
    # The vertices of fill f form a queue: a doubly linked ring through the extra node n + f.
    after: Indices
    before: Indices
    # No queue before this one holds a vertex.
    least: Index

    def __init__(self, n: Index, ends: Indices) -> None:
        """Edge e joins ends[2e] and ends[2e + 1]. Loops are left out."""
        k: Index
        v: Index
        self.n, self.used, self.least = n, 0, 0
        self.lists = _filled(2 * len(ends) + n, 0)
        self.start, self.end = _filled(n, 0), _filled(n, 0)
        for v in ends:
            self.end[v] += 1
        for v in range(n):
            self.start[v] = self.used
            self.used += self.end[v]
            self.end[v] = self.start[v]
        for k in range(len(ends)):
            if ends[k] != ends[k ^ 1]:
                self.lists[self.end[ends[k]]] = ends[k ^ 1]
                self.end[ends[k]] += 1

    def order(self) -> Any:
        """Return an array of the vertices in their order of elimination, and use up the graph."""
        v: Index
        self.kind, self.outside = _filled(self.n, _VERTEX), _filled(self.n, 0)
        self.met_by = _filled(self.n, -1)
        self.after, self.before = _filled(2 * self.n, 0), _filled(2 * self.n, 0)
        for v in range(2 * self.n):
            self.after[v] = self.before[v] = v
        # A hub's long list would be read again for each neighbour, so hubs simply come last.
        most: Index = 16 + 4 * isqrt(self.n)
        order, hubs = [], []
        for v in range(self.n):
            if self.end[v] - self.start[v] > most:
                self.kind[v] = _GONE
                hubs.append(v)
            else:
                self._enqueue(v, self.end[v] - self.start[v], 0)
        while self.least < self.n:
            v = self.after[self.n + self.least]
            if v >= self.n:
                self.least += 1
                continue
            order.append(v)
            self._dequeue(v)
            self._form_clique(v)
            self._update_degrees(v)
        return array("q", order + hubs)

    @cython.cfunc
    def _enqueue(self, v: Index, degree: Index, joined: Index) -> cython.void:
        """File a vertex by its fill: of its neighbours, `joined` are known to form a clique."""
        fill: Index = min((degree * (degree - 1) - joined * (joined - 1)) // 2, self.n - 1)
        self.least = min(self.least, fill)
        ring: Index = self.n + fill
        self.after[v], self.before[v] = ring, self.before[ring]
        self.after[self.before[v]] = v
        self.before[ring] = v

    @cython.cfunc
    def _dequeue(self, v: Index) -> cython.void:
        self.after[self.before[v]] = self.after[v]
        self.before[self.after[v]] = self.before[v]

    @cython.cfunc
    def _form_clique(self, pivot: Index) -> cython.void:
        """Turn the pivot into the clique of its neighbours, which absorbs the pivot's cliques."""
        k: Index
        i: Index
        if self.used + self.n > len(self.lists):
            longer = _filled(2 * len(self.lists), 0)
            memoryview(longer)[: len(self.lists)] = memoryview(self.lists)
            self.lists = longer
        first: Index = self.used
        self.met_by[pivot] = pivot
        for k in range(self.start[pivot], self.end[pivot]):
            node: Index = self.lists[k]
            if self.kind[node] == _CLIQUE:
                self.kind[node] = _GONE
                for i in range(self.start[node], self.end[node]):
                    self._join(self.lists[i], pivot)
            elif self.kind[node] == _VERTEX:
                self._join(node, pivot)
        self.kind[pivot], self.start[pivot], self.end[pivot] = _CLIQUE, first, self.used

    @cython.cfunc
    def _join(self, v: Index, pivot: Index) -> cython.void:
        if self.met_by[v] != pivot:
            self.met_by[v] = pivot
            self.lists[self.used] = v
            self.used += 1

    @cython.cfunc
    def _update_degrees(self, pivot: Index) -> cython.void:
        """Bound the degree of each vertex of the new clique, and drop what that clique covers."""
        i: Index
        k: Index
        for i in range(self.start[pivot], self.end[pivot]):
            v: Index = self.lists[i]
            for k in range(self.start[v], self.end[v]):
                node: Index = self.lists[k]
                if self.kind[node] == _CLIQUE and node != pivot:
                    if self.met_by[node] != pivot:
                        self.met_by[node] = pivot
                        self.outside[node] = self.end[node] - self.start[node]
                    self.outside[node] -= 1
        for i in range(self.start[pivot], self.end[pivot]):
            v = self.lists[i]
            degree: Index = self.end[pivot] - self.start[pivot] - 1
            kept: Index = self.start[v]
            for k in range(self.start[v], self.end[v]):
                node = self.lists[k]
                if self.kind[node] == _VERTEX and self.met_by[node] != pivot:
                    degree += 1
                elif self.kind[node] == _CLIQUE and self.outside[node]:
                    degree += self.outside[node]
                else:
                    continue
                self.lists[kept] = node
                kept += 1
            # There is room, since the pivot or one of its cliques has left the list.
            self.lists[kept], self.end[v] = pivot, kept + 1
            self._dequeue(v)
            self._enqueue(v, degree, self.end[pivot] - self.start[pivot] - 1)


def _elimination_tree(graph: _QuotientGraph, order: Indices) -> Any:
    """Return for each vertex its first later neighbour in the filled graph, or -1 (Liu)."""
    u: Index
    v: Index
    k: Index
    parents = _filled(graph.n, -1)
    parent: Indices = parents
    # A shortcut towards the root of each vertex's tree so far, or -1 before the vertex's turn.
    ancestor: Indices = _filled(graph.n, -1)
    for v in order:
        ancestor[v] = v
        for k in range(graph.start[v], graph.end[v]):
            u = graph.lists[k]
            while u != v and ancestor[u] != -1:
                following: Index = ancestor[u]
                ancestor[u] = v
                if following == u:
                    parent[u] = v
                u = following
    return parents
