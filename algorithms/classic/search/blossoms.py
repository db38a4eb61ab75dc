"""Nested blossoms and their duals: shrinking, expanding, and reading the result.

A node is a vertex or a blossom. A blossom takes over the name and the edges of the child that has
the most edges, so shrinking and expanding touch only those of the other children.
"""

from collections.abc import Iterable

import cython

from planarcert.model.dual import Dual

if not cython.compiled:
    from planarcert.algorithms.classic.search.layout import Layout, across
    from planarcert.algorithms.classic.search.records import (
        Blossoms,
        Edge,
        Index,
        Indices,
        IndicesRef,
        Number,
        Numbers,
        NumbersRef,
        filled,
    )

# A node's rate: how fast its dual changes. INNER marks the children of a blossom, and is so low
# that an edge at such a node never seems to tighten.
EVEN = cython.declare(cython.int, 1)
OUTSIDE = cython.declare(cython.int, 0)
ODD = cython.declare(cython.int, -1)
INNER = cython.declare(cython.int, -2)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _set_end(edge: Edge, old: Index, new: Index, place: Index) -> cython.void:
    """Replace the end `old` by `new`, in whose border the edge has this place."""
    if edge.u == old:
        edge.u, edge.place_u = new, place
    else:
        edge.v, edge.place_v = new, place


@cython.cclass
class Nesting(Layout):
    """A matching with its blossoms. Duals follow the cut convention, and are doubled."""

    time: Number
    # A blossom's record has the number of its second child, which no other blossom can have.
    blossoms: Blossoms
    # The odd cycle that is being shrunk or expanded. Link i joins child i to child i + 1.
    children: Indices
    links: Indices

    def __init__(self, n: Index, ends: Iterable[tuple[int, int]], weights: Iterable[int]) -> None:
        super().__init__(n, ends, weights)
        self.time, self.blossoms = 0, Blossoms(n)
        self.children, self.links = Indices(), Indices()

    @cython.cfunc
    def shrink(self) -> Index:
        """Make a blossom of the cycle in `children` and `links`, and return its name.

        The children must be INNER already, and the first is the base. The blossom is even, and
        the caller sets its matched edge.
        """
        size: Index = len(self.children)
        largest: Index = 0
        for i in range(size):
            child = self.nodes[self.children[i]]
            child.upward = self.links[i]
            if len(child.border) > len(self.nodes[self.children[largest]].border):
                largest = i
        name, second = self.children[largest], self.children[(largest + 1) % size]
        node, blossom = self.nodes[name], self.blossoms[second]
        blossom.start, blossom.previous, blossom.link = node.offset, node.blossom, node.upward
        blossom.base = self.children[0]
        node.blossom, node.offset, node.rate = second, node.offset - self.time, EVEN
        for v in self.children:
            if v == name:
                continue
            lead: Number = self.nodes[v].offset - blossom.start
            for e in self.nodes[v].border:
                edge = self.edges[e]
                if (other := across(edge, v)) == name:
                    self._leave_border(edge, name)
                elif self.nodes[other].rate != INNER:
                    _set_end(edge, v, name, len(node.border))
                    node.border.append(e)
                    edge.reduced -= lead
        return name

    @cython.cfunc
    @cython.exceptval(check=False)
    def _leave_border(self, edge: Edge, name: Index) -> cython.void:
        node = self.nodes[name]
        place = edge.place_u if edge.u == name else edge.place_v
        last = node.border.pop()
        if place < len(node.border):
            node.border[place] = last
            _set_end(self.edges[last], name, name, place)

    @cython.cfunc
    def expand(self, name: Index) -> None:
        """Undo `shrink`, dropping the blossom's dual, and match the children. None is in a tree.

        Leaves the cycle in `children` and `links`, starting at the child that is matched outwards.
        """
        node = self.nodes[name]
        blossom, outward = self.blossoms[node.blossom], node.matched
        node.blossom, node.offset, node.upward = blossom.previous, blossom.start, blossom.link
        self._read_cycle(name)
        for v in self.children:
            child = self.nodes[v]
            child.rate = OUTSIDE
            if v == name:
                continue
            lead: Number = child.offset - blossom.start
            place: Index = 0
            for e in child.border:
                edge = self.edges[e]
                if edge.u != v and edge.v != v:
                    self._leave_border(edge, name)
                    _set_end(edge, name, v, place)
                    edge.reduced += lead
                elif across(edge, v) == name:
                    _set_end(edge, name, name, len(node.border))
                    node.border.append(e)
                place += 1  # noqa: SIM113 (enumerate would leave the C++ loop)
        # An unmatched blossom leaves unmatched the child that it grew from: its tree's root.
        self._read_cycle(self.children[self.child_at(outward)] if outward >= 0 else blossom.base)
        self.nodes[self.children[0]].matched = outward
        for i in range(1, len(self.children), 2):
            self.nodes[self.children[i]].matched = self.links[i]
            self.nodes[self.children[i + 1]].matched = self.links[i]

    @cython.cfunc
    def _read_cycle(self, first: Index) -> None:
        self.children.clear()
        self.links.clear()
        v = first
        while v != first or not len(self.children):
            self.children.append(v)
            self.links.append(self.nodes[v].upward)
            v = across(self.edges[self.nodes[v].upward], v)

    @cython.cfunc
    @cython.exceptval(check=False)
    def child_at(self, e: Index) -> Index:
        """Return the position in `children` of the end of an edge that leaves the cycle."""
        edge = self.edges[e]
        i: Index = 0
        while self.children[i] != edge.u and self.children[i] != edge.v:
            i += 1
        return i

    def finish(self) -> tuple[list[int], Dual]:
        """Expand everything, and return the matched edges and the dual, in the graph's own ids."""
        innermost, parents, set_duals = filled(-1, self.n), Indices(), Numbers()
        # Until a node is a vertex again, `innermost` has the last set found round it.
        pending = Indices()
        for v in range(self.n):
            node = self.nodes[v]
            if node.rate != INNER:
                node.offset, node.rate = node.offset + node.rate * self.time, OUTSIDE
                if node.blossom >= 0:
                    pending.append(v)
        while len(pending):
            v = pending.pop()
            node, outer = self.nodes[v], innermost[v]
            dual: Number = node.offset - self.blossoms[node.blossom].start
            if dual:
                parents.append(outer)
                set_duals.append(dual)
                outer = len(parents) - 1
            self.expand(v)
            for v in self.children:
                innermost[v] = outer
                if self.nodes[v].blossom >= 0:
                    pending.append(v)
        return self._matched_ids(), self._dual(innermost, parents, set_duals)

    @cython.cfunc
    def _matched_ids(self) -> list[int]:
        """Return the graph's ids of the matched edges, in increasing order."""
        count: Index = 0
        for e in self.ids:
            count = max(count, e + 1)
        chosen = filled(0, count)
        for v in range(self.n):
            if (e := self.nodes[v].matched) >= 0:
                chosen[self.ids[e]] = 1
        return [e for e in range(count) if chosen[e]]

    @cython.cfunc
    def _dual(self, innermost: IndicesRef, parents: IndicesRef, set_duals: NumbersRef) -> Dual:
        """The sets were found from the outside in, but a parent must come after its children."""
        last: Index = len(parents) - 1
        return Dual(
            2,
            [self.nodes[v].offset for v in self.places],
            [-1 if innermost[v] < 0 else last - innermost[v] for v in self.places],
            [-1 if parents[s] < 0 else last - parents[s] for s in range(last, -1, -1)],
            [set_duals[s] for s in range(last, -1, -1)],
        )
