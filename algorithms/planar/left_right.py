# cython: language_level=3, wraparound=False, cdivision=True
"""The left-right planarity test of de Fraysseix and Rosenstiehl, as Brandes presents it.

A depth-first search directs every edge: a tree edge away from the root, a back edge towards it.
The graph is planar exactly when each back edge can return on the left or on the right of the tree
without a crossing. A second search collects the constraints, and a third reads off the embedding.
"""

from array import array
from collections.abc import Iterable
from typing import Any

import cython

Index: Any = cython.typedef(cython.Py_ssize_t)
Indices: Any = cython.typedef(cython.longlong[::1])


def _filled(size: int, value: int) -> Any:
    return array("q", [value]) * size


@cython.final
@cython.cclass
class LeftRight:
    """The test of a simple graph, given as pairs of vertices. `planar` holds the verdict."""

    planar = cython.declare(cython.bint, visibility="readonly")
    # The vertices that have an edge. They are renumbered in this order, that of their appearance.
    names = cython.declare(list, visibility="readonly")
    numbers: dict[int, int]
    height: Indices
    # Edges are numbered from 1 as the search directs them, and 0 stands for no edge.
    edges: Index
    tail: Indices
    head: Indices
    parent_edge: Indices
    # The edges that leave a vertex form a linked list.
    first_out: Indices
    next_out: Indices
    # The least and the second least height that is reached by returning through each edge, and a
    # back edge that attains the least.
    low: Indices
    second_low: Indices
    low_edge: Indices
    # An edge lies on the side of the edge that it refers to if `side` is 1, and opposite if -1.
    refers: Indices
    side: Indices
    # An interval is a chain of back edges that must share a side, linked by `refers` from its
    # highest to its lowest. The intervals 2k (left) and 2k + 1 (right) must be on opposite sides.
    # These pairs form a stack of `top` intervals, which had `bottom[e]` when edge e was entered.
    lowest: Indices
    highest: Indices
    top: Index
    bottom: Indices
    # The back edges that return just left (2e) or right (2e + 1) of tree edge e, as linked lists.
    first_beside: Indices
    next_beside: Indices

    def __init__(self, pairs: Iterable[tuple[int, int]]) -> None:
        self.numbers = {}
        ends = [self.numbers.setdefault(v, len(self.numbers)) for pair in pairs for v in pair]
        self.names = list(self.numbers)
        n, size = len(self.names), len(ends) // 2 + 1
        self.height, self.parent_edge = _filled(n, -1), _filled(n, 0)
        self.tail, self.head, self.next_out = _filled(size, 0), _filled(size, 0), _filled(size, 0)
        self.low, self.second_low = _filled(size, -1), _filled(size, -1)
        self.low_edge, self.bottom = _filled(size, 0), _filled(size, 0)
        self.refers, self.side = _filled(size, 0), _filled(size, 1)
        self.lowest, self.highest = _filled(2 * size, 0), _filled(2 * size, 0)
        self.first_beside, self.next_beside = _filled(2 * size, 0), _filled(size, 0)
        self.edges = self.top = 0
        self._direct(array("q", ends))
        self._sort_edges()
        self.planar = all(self._constrain(v) for v in range(n) if self.height[v] == 0)
        if self.planar:
            self._settle_sides()
            self._sort_edges()
            self._place_back_edges()

    def neighbors_cw_order(self, vertex: int) -> list[int]:
        """Return the neighbours of a vertex of a planar graph in clockwise order."""
        v: Index = self.numbers[vertex]
        around = [self.names[self.tail[self.parent_edge[v]]]] if self.parent_edge[v] else []
        e: Index = self.first_out[v]
        while e:
            self._list_tails(self.first_beside[2 * e], around)
            around.append(self.names[self.head[e]])
            self._list_tails(self.first_beside[2 * e + 1], around)
            e = self.next_out[e]
        return around

    @cython.cfunc
    def _list_tails(self, e: Index, around: list[int]) -> cython.void:
        while e:
            around.append(self.names[self.tail[e]])
            e = self.next_beside[e]

    @cython.cfunc
    def _direct(self, ends: Indices) -> cython.void:
        """Direct the edges by depth-first search, and find their heights of return."""
        i: Index
        root: Index
        # Each vertex's unexplored darts form a linked list. Dart d leaves ends[d].
        unexplored: Indices = _filled(len(self.names), -1)
        following: Indices = _filled(len(ends), -1)
        earlier_end = [min(ends[2 * i], ends[2 * i + 1]) for i in range(len(ends) // 2)]
        for i in sorted(range(len(earlier_end)), key=earlier_end.__getitem__)[::-1]:
            following[2 * i], unexplored[ends[2 * i]] = unexplored[ends[2 * i]], 2 * i
            following[2 * i + 1] = unexplored[ends[2 * i + 1]]
            unexplored[ends[2 * i + 1]] = 2 * i + 1
        for root in range(len(self.names)):
            if self.height[root] != -1:
                continue
            self.height[root] = 0
            v: Index = root
            while v != root or unexplored[v] != -1:
                dart: Index = unexplored[v]
                if dart == -1:
                    self._pass_on_lows(self.parent_edge[v])
                    v = self.tail[self.parent_edge[v]]
                    continue
                unexplored[v] = following[dart]
                w: Index = ends[dart ^ 1]
                # An edge to the parent or to a descendant was directed from its other end.
                if self.height[w] != -1 and self.height[w] >= self.height[v] - 1:
                    continue
                self.edges += 1
                e: Index = self.edges
                self.tail[e], self.head[e] = v, w
                self.low[e] = self.second_low[e] = self.height[v]
                if self.height[w] == -1:
                    self.parent_edge[w], self.height[w] = e, self.height[v] + 1
                    v = w
                else:
                    self.low[e] = self.height[w]
                    self._pass_on_lows(e)

    @cython.cfunc
    def _pass_on_lows(self, e: Index) -> cython.void:
        parent: Index = self.parent_edge[self.tail[e]]
        if parent == 0:
            return
        if self.low[e] < self.low[parent]:
            self.second_low[parent] = min(self.low[parent], self.second_low[e])
            self.low[parent] = self.low[e]
        elif self.low[e] > self.low[parent]:
            self.second_low[parent] = min(self.second_low[parent], self.low[e])
        else:
            self.second_low[parent] = min(self.second_low[parent], self.second_low[e])

    @cython.cfunc
    def _sort_edges(self) -> cython.void:
        """Order the edges that leave each vertex by their depth of nesting, times their side."""
        e: Index
        depths = [
            self.side[e] * (2 * self.low[e] + (self.second_low[e] < self.height[self.tail[e]]))
            if e
            else 0
            for e in range(self.edges + 1)
        ]
        self.first_out = _filled(len(self.names), 0)
        for e in sorted(range(1, self.edges + 1), key=depths.__getitem__)[::-1]:
            self.next_out[e], self.first_out[self.tail[e]] = self.first_out[self.tail[e]], e

    @cython.cfunc
    def _constrain(self, root: Index) -> cython.bint:
        """Collect the constraints of one component, and return whether they can all be met."""
        v: Index = root
        e: Index = self.first_out[root]
        while e or v != root:
            if e == 0:
                e = self.parent_edge[v]
                v = self.tail[e]
                self._drop_returns(e)
            else:
                self.bottom[e] = self.top
                if self.parent_edge[self.head[e]] == e:
                    v = self.head[e]
                    e = self.first_out[v]
                    continue
                self.low_edge[e] = e
                self._push(0, 0, e, e)
            if self.low[e] < self.height[v]:
                if e == self.first_out[v]:
                    self.low_edge[self.parent_edge[v]] = self.low_edge[e]
                elif not self._merge(e, self.parent_edge[v]):
                    return False
            e = self.next_out[e]
        return True

    @cython.cfunc
    def _push(self, left_low: Index, left_high: Index, low: Index, high: Index) -> cython.void:
        self.lowest[self.top], self.highest[self.top] = left_low, left_high
        self.lowest[self.top + 1], self.highest[self.top + 1] = low, high
        self.top += 2

    @cython.cfunc
    def _conflicts(self, interval: Index, e: Index) -> cython.bint:
        return self.low[self.highest[interval]] > self.low[e]

    @cython.cfunc
    def _merge(self, e: Index, parent: Index) -> cython.bint:
        """Put the returns through e on one side, and those that they would cross on the other."""
        low: Index = 0
        high: Index = 0
        left_low: Index = 0
        left_high: Index = 0
        while self.top > self.bottom[e]:
            self.top -= 2
            own: Index = self.top if self.lowest[self.top] else self.top + 1
            if self.lowest[own ^ 1]:
                return False
            if self.low[self.lowest[own]] > self.low[parent]:
                high = self._chain(low, high, own)
                low = self.lowest[own]
            else:
                self.refers[self.lowest[own]] = self.low_edge[parent]
        while self.top and (self._conflicts(self.top - 2, e) or self._conflicts(self.top - 1, e)):
            self.top -= 2
            crossed: Index = self.top + 1 if self._conflicts(self.top + 1, e) else self.top
            if self._conflicts(crossed ^ 1, e):
                return False
            high = self._chain(low, high, crossed ^ 1)
            low = self.lowest[crossed ^ 1] or low
            left_high = self._chain(left_low, left_high, crossed)
            left_low = self.lowest[crossed]
        if low or left_low:
            self._push(left_low, left_high, low, high)
        return True

    @cython.cfunc
    def _chain(self, low: Index, high: Index, interval: Index) -> Index:
        """Hang an interval below the chain from `high` to `low`, and return the highest edge."""
        if low == 0:
            return self.highest[interval]
        self.refers[low] = self.highest[interval]
        return high

    @cython.cfunc
    def _drop_returns(self, e: Index) -> cython.void:
        """Forget the back edges that end at the tail of tree edge e, and tie e to a side."""
        interval: Index
        v: Index = self.tail[e]
        while self.top and not (self._passes(self.top - 2, v) or self._passes(self.top - 1, v)):
            self.top -= 2
            self.side[self.lowest[self.top]] = -1
        if self.top == 0:
            return
        for interval in range(self.top - 2, self.top):
            while self.highest[interval] and self.head[self.highest[interval]] == v:
                self.highest[interval] = self.refers[self.highest[interval]]
            if self.lowest[interval] and not self.highest[interval]:
                self.refers[self.lowest[interval]] = self.lowest[interval ^ 1]
                self.side[self.lowest[interval]] = -1
                self.lowest[interval] = 0
        if self.low[e] < self.height[v]:
            left: Index = self.highest[self.top - 2]
            right: Index = self.highest[self.top - 1]
            self.refers[e] = left if self.low[left] > self.low[right] else right

    @cython.cfunc
    def _passes(self, interval: Index, v: Index) -> cython.bint:
        """Return whether the interval has an edge that returns nearer to the root than v."""
        return self.lowest[interval] != 0 and self.low[self.lowest[interval]] < self.height[v]

    @cython.cfunc
    def _settle_sides(self) -> cython.void:
        """Follow the references, so that `side` is -1 for the left and 1 for the right."""
        start: Index
        path: Indices = _filled(self.edges, 0)
        for start in range(1, self.edges + 1):
            length: Index = 0
            e: Index = start
            while self.refers[e]:
                path[length] = e
                length += 1
                e = self.refers[e]
            while length:
                length -= 1
                e = path[length]
                self.side[e] *= self.side[self.refers[e]]
                self.refers[e] = 0

    @cython.cfunc
    def _place_back_edges(self) -> cython.void:
        """List each back edge beside the tree edge by which the search left its head."""
        root: Index
        taken: Indices = _filled(len(self.names), 0)
        for root in range(len(self.names)):
            v: Index = root
            e: Index = 0 if self.parent_edge[root] else self.first_out[root]
            while e or v != root:
                if e == 0:
                    e = self.parent_edge[v]
                    v = self.tail[e]
                elif self.parent_edge[self.head[e]] == e:
                    taken[v] = e
                    v = self.head[e]
                    e = self.first_out[v]
                    continue
                else:
                    place: Index = 2 * taken[self.head[e]] + (self.side[e] == 1)
                    self.next_beside[e], self.first_beside[place] = self.first_beside[place], e
                e = self.next_out[e]
