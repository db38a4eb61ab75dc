"""Edmonds' primal-dual search, with an alternating tree at every unmatched vertex at once.

As time passes the duals of even nodes rise and those of odd nodes fall, and one queue holds the
moments at which an edge becomes tight or an odd blossom's dual reaches zero. An entry may be
early or stale, and is then examined again; none is ever late.
"""

from collections import deque
from collections.abc import Iterable
from heapq import heappop, heappush

from planarcert.algorithms.classic.blossoms import Blossom, Nodes

EVEN, ODD = 1, -1


class Forest:
    """The unmatched vertices' duals must share one parity, so that every moment is an integer."""

    def __init__(self, nodes: Nodes, costs_2x: list[int]) -> None:
        self.nodes, self.costs_2x = nodes, costs_2x
        n, self.m = len(nodes.base), len(costs_2x)
        # The root of each node's tree, and for an odd node the dart to its parent.
        self.root, self.upward = list(range(n)), [-1] * n
        # The nodes that each tree has taken in. Some have since been shrunk or expanded.
        self.trees = {v: [v] for v in range(n) if nodes.matched[v] < 0}
        # A key is time * stride + e for an edge, or time * stride + m + node for a blossom.
        self.stride = self.m + n
        self.heap: list[int] = []
        self.tight: deque[int] = deque()
        # The earliest time at which each edge is in the heap, or -1.
        self.due = [-1] * self.m
        for v in self.trees:
            nodes.set_rate(v, EVEN)
        for v in self.trees:
            self._watch(v, nodes.leaving[v])

    def grow(self, until: int | None = None) -> None:
        """Go on until no tree is left, no tree can change, or the time is `until`."""
        nodes, heap, tight, due = self.nodes, self.heap, self.tight, self.due
        while self.trees:
            if tight:
                self._examine(tight.popleft())
                continue
            if not heap or (until is not None and heap[0] >= until * self.stride):
                break
            nodes.time, item = divmod(heappop(heap), self.stride)
            if item >= self.m:
                self._expand_if_due(item - self.m)
            elif due[item] == nodes.time:
                due[item] = -1
                self._examine(2 * item)
        if until is not None and self.trees:
            nodes.time = until

    def odd_vertices(self) -> list[int]:
        """When no tree can change, these attain the Tutte-Berge bound."""
        return [v for v, node in enumerate(self.nodes.node_of) if self.nodes.rate[node] == ODD]

    def _watch(self, node: int, darts: Iterable[int]) -> None:
        """Queue those of the node's darts whose slack is falling."""
        nodes, costs, due = self.nodes, self.costs_2x, self.due
        heads, node_of, base = nodes.heads, nodes.node_of, nodes.base
        offset, rate, now = nodes.offset, nodes.rate, nodes.time
        own_rate, own_offset = rate[node], offset[node]
        for dart in darts:
            v = heads[dart]
            other = node_of[v]
            speed = own_rate + rate[other]
            if speed <= 0 or other == node:
                continue
            e = dart >> 1
            time = (
                costs[e] - base[heads[dart ^ 1]] - own_offset - base[v] - offset[other]
            ) // speed
            if time == now:
                # Two even nodes first: an augmentation makes growing its trees needless.
                if speed == 2:
                    self.tight.appendleft(dart)
                else:
                    self.tight.append(dart)
            elif not 0 <= due[e] <= time:
                due[e] = time
                heappush(self.heap, time * self.stride + e)

    def _examine(self, dart: int) -> None:
        nodes = self.nodes
        rate, u, v = nodes.rate, nodes.heads[dart ^ 1], nodes.heads[dart]
        a, b = nodes.node_of[u], nodes.node_of[v]
        speed = rate[a] + rate[b]
        if speed <= 0 or a == b:
            return
        load = nodes.base[u] + nodes.base[v] + nodes.offset[a] + nodes.offset[b]
        if load + speed * nodes.time != self.costs_2x[dart >> 1]:
            self._watch(a, (dart,))
        elif speed == 1:
            self._extend(*((a, b, dart) if rate[a] else (b, a, dart ^ 1)))
        elif self.root[a] == self.root[b]:
            self._shrink(a, b, dart)
        else:
            self._augment(a, b, dart)

    def _join(self, node: int, root: int, rate: int) -> None:
        self.nodes.set_rate(node, rate)
        self.root[node] = root
        self.trees[root].append(node)
        if rate == ODD and (blossom := self.nodes.blossom[node]) is not None:
            time = blossom.dual_2x + self.nodes.offset[node]
            heappush(self.heap, time * self.stride + self.m + node)

    def _extend(self, even: int, outside: int, dart: int) -> None:
        nodes = self.nodes
        mate = nodes.node_of[nodes.heads[nodes.matched[outside]]]
        self.upward[outside] = dart ^ 1
        self._join(outside, self.root[even], ODD)
        self._join(mate, self.root[even], EVEN)
        self._watch(mate, nodes.leaving[mate])

    def _shrink(self, a: int, b: int, dart: int) -> None:
        nodes = self.nodes
        node_of, heads, matched = nodes.node_of, nodes.heads, nodes.matched
        # Climb from both ends in turn, so that the cost follows the cycle, not the tree's depth.
        paths: tuple[list[int], list[int]] = [], []
        ends, seen, side = [a, b], {a: 0, b: 0}, 0
        while True:
            if (up := matched[ends[side]]) >= 0:
                paths[side].extend((up, self.upward[node_of[heads[up]]]))
                top = ends[side] = node_of[heads[paths[side][-1]]]
                if top in seen:
                    del paths[1 - side][seen[top] :]
                    break
                seen[top] = len(paths[side])
            side = 1 - side
        were_odd = [node_of[heads[up]] for path in paths for up in path[::2]]
        outward, root = matched[top], self.root[top]
        name = nodes.shrink([up ^ 1 for up in reversed(paths[0])] + [dart] + paths[1])
        matched[name] = outward
        self._join(name, root, EVEN)
        for child in [name] if name in were_odd else were_odd:
            self._watch(name, nodes.leaving[child])

    def _augment(self, a: int, b: int, dart: int) -> None:
        nodes = self.nodes
        node_of, heads, matched = nodes.node_of, nodes.heads, nodes.matched
        were_odd = []
        for node, new in ((a, dart), (b, dart ^ 1)):
            root = self.root[node]
            while (old := matched[node]) >= 0:
                odd = node_of[heads[old]]
                matched[node], matched[odd] = new, self.upward[odd]
                node, new = node_of[heads[matched[odd]]], matched[odd] ^ 1
            matched[node] = new
            for node in self.trees.pop(root):
                if node_of[node] == node and self.root[node] == root and nodes.rate[node]:
                    if nodes.rate[node] == ODD:
                        were_odd.append(node)
                    nodes.set_rate(node, 0)
        for node in were_odd:
            self._watch(node, nodes.leaving[node])

    def _expand_if_due(self, node: int) -> None:
        nodes = self.nodes
        blossom = nodes.blossom[node]
        outermost_and_odd = nodes.node_of[node] == node and nodes.rate[node] == ODD
        if blossom is not None and outermost_and_odd and blossom.dual_2x + nodes.growth(node) == 0:
            self._expand(node, blossom)

    def _expand(self, node: int, blossom: Blossom) -> None:
        """The tree keeps the even way round the cycle, from the matched child to the entry."""
        nodes = self.nodes
        entry, root = self.upward[node], self.root[node]
        children, darts = nodes.expand(node, blossom)
        last = children.index(nodes.node_of[nodes.heads[entry ^ 1]])
        if last % 2:
            children = children[:1] + children[:0:-1]
            darts, last = [dart ^ 1 for dart in reversed(darts)], len(children) - last
        for i, child in enumerate(children[: last + 1]):
            self.upward[child] = entry if i == last else darts[i]
            self._join(child, root, EVEN if i % 2 else ODD)
        for child in children:
            if nodes.rate[child] != ODD:
                self._watch(child, nodes.leaving[child])
