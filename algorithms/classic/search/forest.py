"""Edmonds' primal-dual search, with an alternating tree at every unmatched vertex at once.

As time passes the duals of even nodes rise and those of odd nodes fall, and one calendar holds the
moments at which an edge becomes tight or an odd blossom's dual reaches zero. An entry may be
early or stale, and is then examined again; none is ever late.
"""

from collections.abc import Iterable

import cython

from planarcert.model.progress import tell

if not cython.compiled:
    from planarcert.algorithms.classic.search.blossoms import EVEN, INNER, ODD, OUTSIDE, Nesting
    from planarcert.algorithms.classic.search.layout import across
    from planarcert.algorithms.classic.search.records import (
        LIMIT,
        Calendar,
        Deque,
        Index,
        Indices,
        Lists,
        Number,
    )
    from planarcert.algorithms.classic.search.start import match_greedily

# Progress is reported after this many events. The report runs Python code, which is also when a
# compiled search notices Ctrl-C and lets other threads run.
_REPORT_EVERY = cython.declare(cython.int, 1 << 14)


@cython.final
@cython.cclass
class Forest(Nesting):
    """The search on one graph. Call one of the starts, then `grow`, then read the result."""

    # The nodes that each tree has taken in. Some have since been shrunk or expanded.
    trees: Lists
    # How many trees are still growing: the number of unmatched vertices.
    unmatched = cython.declare(cython.int, visibility="readonly")
    # An item of these queues is an edge e, or m + v for the blossom v. `ready` has the calendar's
    # items for the present time, and `tight` those that have since turned out to be due.
    calendar: Calendar
    ready: Deque
    tight: Deque
    # Work space: the nodes that a climb has seen, and the nodes that have ceased to be odd.
    path: Indices
    released: Indices

    def __init__(self, n: Index, ends: Iterable[tuple[int, int]], weights: Iterable[int]) -> None:
        super().__init__(n, ends, weights)
        self.trees, self.unmatched = Lists(), 0
        self.calendar, self.ready, self.tight = Calendar(), Deque(), Deque()
        self.path, self.released = Indices(), Indices()

    def start_greedily(self) -> None:
        """Start the search for a perfect matching of least weight."""
        match_greedily(self)
        self._plant()

    def start_level(self, dual: Number) -> None:
        """Start with nothing matched and this doubled dual, a feasible one, at every vertex."""
        for v in range(self.n):
            self.nodes[v].offset = dual
        self._plant()

    @cython.cfunc
    def _plant(self) -> None:
        """Root a tree at each unmatched node.

        Their growths must share one parity, so that every event falls on an integer time.
        """
        for v in range(self.n):
            if self.nodes[v].matched < 0 and self.nodes[v].rate == OUTSIDE:
                self.trees.append(Indices())
                self.unmatched += 1
                self._join(v, len(self.trees) - 1, EVEN)
        for v in range(self.n):
            if self.nodes[v].rate == EVEN:
                self._watch(v)

    def grow(self, until: int | None = None) -> None:
        """Go on until no tree is left, no tree can change, or the time is `until`.

        The search cannot be resumed after stopping at `until`. Raises OverflowError if the time
        would pass LIMIT.
        """
        bounded: cython.bint = until is not None
        stop: Number = until or 0
        events: Index = 0
        while self.unmatched:
            if (events := events + 1) == _REPORT_EVERY:
                events = 0
                tell(f"{self.unmatched:,} of {self.n:,} vertices are unmatched")
            if len(self.tight):
                item = self.tight.popleft()
            elif len(self.ready):
                if (item := self.ready.popleft()) < self.m:
                    if self.edges[item].due != self.time:
                        continue
                    self.edges[item].due = -1
            elif self.calendar.empty():
                break
            else:
                self.time = self.calendar.advance(self.ready)
                if bounded and self.time >= stop:
                    break
                if self.time > LIMIT:
                    raise OverflowError("the duals are too large for this word")
                continue
            if item < self.m:
                self._examine(item)
            else:
                self._expand_if_due(item - self.m)
        if bounded and self.unmatched:
            self.time = stop

    def odd_vertices(self) -> list[int]:
        """When no tree can change, no blossom is odd, and these attain the Tutte-Berge bound."""
        return [v for v in range(self.n) if self.nodes[self.places[v]].rate == ODD]

    @cython.cfunc
    def _examine(self, e: Index) -> None:
        """Act on an edge if it is tight and its slack is falling."""
        edge = self.edges[e]
        a, b = self.nodes[edge.u], self.nodes[edge.v]
        if (speed := a.rate + b.rate) <= 0:
            return
        time: Number = (edge.reduced - a.offset - b.offset) >> (speed - 1)
        if time != self.time:
            if not 0 <= edge.due <= time:
                edge.due = time
                self.calendar.push(time, e)
        elif speed == 1:
            self._extend(e, edge.v if a.rate else edge.u, a.tree if a.rate else b.tree)
        elif a.tree == b.tree:
            self._shrink(e)
        else:
            self._augment(e)

    @cython.cfunc
    def _watch(self, v: Index) -> None:
        """Queue those of the node's edges whose slack is falling."""
        node = self.nodes[v]
        for e in node.border:
            edge = self.edges[e]
            # This is the innermost loop, in which the interpreter cannot afford to call `across`.
            other = self.nodes[edge.u ^ edge.v ^ v]
            if (speed := node.rate + other.rate) <= 0:
                continue
            time: Number = (edge.reduced - node.offset - other.offset) >> (speed - 1)
            if time != self.time:
                if not 0 <= edge.due <= time:
                    edge.due = time
                    self.calendar.push(time, e)
            elif speed == 2:
                # Two even nodes first: an augmentation makes growing its trees needless.
                self.tight.appendleft(e)
            else:
                self.tight.append(e)

    @cython.cfunc
    def _join(self, v: Index, tree: Index, rate: Index) -> None:
        """Put a node that is outside into a tree, as an even or an odd node."""
        node = self.nodes[v]
        node.offset -= rate * self.time
        node.rate, node.tree = rate, tree
        self.trees[tree].append(v)
        if rate == ODD and node.blossom >= 0:
            time: Number = node.offset - self.blossoms[node.blossom].start
            if time == self.time:
                self.tight.append(self.m + v)
            else:
                self.calendar.push(time, self.m + v)

    @cython.cfunc
    def _extend(self, e: Index, outside: Index, tree: Index) -> None:
        node = self.nodes[outside]
        mate = across(self.edges[node.matched], outside)
        node.upward = e
        self._join(outside, tree, ODD)
        self._join(mate, tree, EVEN)
        self._watch(mate)

    @cython.cfunc
    def _shrink(self, e: Index) -> None:
        """Make an even blossom of the cycle that the edge closes in its tree."""
        top = self._common_ancestor(self.edges[e].u, self.edges[e].v)
        outward = self.nodes[top].matched
        self.children.clear()
        self.links.clear()
        # The cycle runs from the top down to one end of the edge, and up again from the other.
        self.links.append(e)
        self._climb(self.edges[e].u, top)
        self.children.append(top)
        self.children.reverse()
        self.links.reverse()
        self._climb(self.edges[e].v, top)
        self.released.clear()
        for v in self.children:
            node = self.nodes[v]
            if node.rate == ODD:
                self.released.append(v)
            node.offset, node.rate = node.offset + node.rate * self.time, INNER
        # The odd children turn even. Each does so alone, so that no edge between two is queued.
        for v in self.released:
            node = self.nodes[v]
            node.offset, node.rate = node.offset - self.time, EVEN
            self._watch(v)
            node.offset, node.rate = node.offset + self.time, INNER
        name = self.shrink()
        self.nodes[name].matched = outward

    @cython.cfunc
    def _common_ancestor(self, a: Index, b: Index) -> Index:
        """Climb from both even nodes in turn, so that the cost follows the cycle's length."""
        self.path.clear()
        while a < 0 or not self.nodes[a].seen:
            if a >= 0:
                node = self.nodes[a]
                node.seen = 1
                self.path.append(a)
                if node.matched < 0:
                    a = -1
                else:
                    odd = across(self.edges[node.matched], a)
                    a = across(self.edges[self.nodes[odd].upward], odd)
            a, b = b, a
        for v in self.path:
            self.nodes[v].seen = 0
        return a

    @cython.cfunc
    def _climb(self, v: Index, top: Index) -> None:
        """Add to the cycle each node from v up to the top's child, with the edge to its parent."""
        while v != top:
            node = self.nodes[v]
            e = node.matched if node.rate == EVEN else node.upward
            self.children.append(v)
            self.links.append(e)
            v = across(self.edges[e], v)

    @cython.cfunc
    def _augment(self, e: Index) -> None:
        """Match the roots of two trees along the path through the edge, and dissolve the trees."""
        self.released.clear()
        self._flip_and_dissolve(self.edges[e].u, e)
        self._flip_and_dissolve(self.edges[e].v, e)
        for v in self.released:
            self._watch(v)

    @cython.cfunc
    def _flip_and_dissolve(self, v: Index, e: Index) -> None:
        tree = self.nodes[v].tree
        while (old := self.nodes[v].matched) >= 0:
            self.nodes[v].matched = e
            odd = across(self.edges[old], v)
            e = self.nodes[odd].upward
            self.nodes[odd].matched = e
            v = across(self.edges[e], odd)
        self.nodes[v].matched = e
        for v in self.trees[tree]:
            node = self.nodes[v]
            if node.tree == tree and (node.rate == EVEN or node.rate == ODD):
                if node.rate == ODD:
                    self.released.append(v)
                node.offset, node.rate = node.offset + node.rate * self.time, OUTSIDE
        self.trees[tree] = Indices()
        self.unmatched -= 1

    @cython.cfunc
    def _expand_if_due(self, name: Index) -> None:
        """Expand an odd blossom whose dual is zero.

        The tree keeps the even way round the cycle, from the matched child to the entry.
        """
        node = self.nodes[name]
        if node.rate != ODD or node.blossom < 0:
            return
        if node.offset - self.time != self.blossoms[node.blossom].start:
            return
        entry, tree = node.upward, node.tree
        self.expand(name)
        size: Index = len(self.children)
        last = self.child_at(entry)
        backwards: cython.bint = last & 1
        for step in range((size - last if backwards else last) + 1):
            i = (size - step) % size if backwards else step
            onward = self.links[size - 1 - step if backwards else step]
            self.nodes[self.children[i]].upward = entry if i == last else onward
            self._join(self.children[i], tree, EVEN if step & 1 else ODD)
        for v in self.children:
            if self.nodes[v].rate != ODD:
                self._watch(v)
