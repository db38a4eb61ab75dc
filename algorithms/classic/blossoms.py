"""Nested blossoms and their duals: shrinking, expanding, and reading the result.

A node is a vertex or a blossom. It is named after one of its vertices, and a blossom takes the
name of its largest child, so shrinking and expanding rename only the smaller children.
"""

from dataclasses import dataclass
from typing import Optional

from planarcert.model.dual import Dual


@dataclass(slots=True)
class Blossom:
    # Dart i runs from child i to child i + 1, round the odd cycle.
    children: list[int]
    darts: list[int]
    # What the blossom's name stood for before: its largest child, if that is a blossom.
    previous: Optional["Blossom"]
    # While the blossom is outermost, its dual less the node's `growth`; otherwise its dual.
    dual_2x: int


class Nodes:
    """The outermost nodes. Duals follow the cut convention and are doubled, to stay integers."""

    def __init__(self, heads: list[int], darts: list[list[int]], duals_2x: list[int]) -> None:
        n = len(darts)
        self.heads = heads
        self.time = 0
        self.node_of = list(range(n))
        # The duals of a vertex and of all blossoms round it add up to base + its node's growth.
        self.base = duals_2x
        # A node's growth is offset + rate * time. The rate is 1, -1 or 0: even, odd or in no tree.
        self.offset, self.rate = [0] * n, [0] * n
        # The matched dart that leaves each node, or -1. Inside a blossom it is set on expansion.
        self.matched = [-1] * n
        self.leaving: list[list[int] | set[int]] = list(darts)
        self.blossom: list[Blossom | None] = [None] * n
        self._members: dict[int, list[int]] = {}

    def growth(self, node: int) -> int:
        return self.offset[node] + self.rate[node] * self.time

    def set_rate(self, node: int, rate: int) -> None:
        self.offset[node] += (self.rate[node] - rate) * self.time
        self.rate[node] = rate

    def members(self, node: int) -> list[int]:
        return self._members.get(node) or [node]

    def shrink(self, darts: list[int]) -> int:
        """Make a blossom of the odd cycle of nodes along these darts, and return its name."""
        node_of, heads, base = self.node_of, self.heads, self.base
        children = [node_of[heads[dart ^ 1]] for dart in darts]
        name = max(children, key=lambda child: len(self.members(child)))
        members = self._members.setdefault(name, [name])
        growth = self.growth(name)
        for child in children:
            own = self.growth(child)
            if (inner := self.blossom[child]) is not None:
                inner.dual_2x += own
            if child != name:
                for v in self.members(child):
                    node_of[v] = name
                    base[v] += own - growth
                members += self.members(child)
        leaving = self._leaving_set(name)
        for child in children:
            if child != name:
                for dart in self.leaving[child]:
                    if node_of[heads[dart]] == name:
                        leaving.discard(dart ^ 1)
                    else:
                        leaving.add(dart)
        self.blossom[name] = Blossom(children, darts, self.blossom[name], -growth)
        return name

    def expand(self, name: int, blossom: Blossom) -> tuple[list[int], list[int]]:
        """Undo `shrink` and match the children, leaving them in no tree.

        Returns the cycle's children and darts, starting at the child that is matched outwards.
        """
        node_of, heads = self.node_of, self.heads
        growth, outward = self.growth(name), self.matched[name]
        self.blossom[name] = blossom.previous
        for child in blossom.children:
            self.offset[child], self.rate[child] = growth, 0
            if (inner := self.blossom[child]) is not None:
                inner.dual_2x -= growth
            if child != name:
                for v in self.members(child):
                    node_of[v] = child
                del self._members[name][-len(self.members(child)) :]
        leaving = self._leaving_set(name)
        for child in blossom.children:
            if child != name:
                for dart in self.leaving[child]:
                    leaving.discard(dart)
                    if node_of[heads[dart]] == name:
                        leaving.add(dart ^ 1)

        # An unmatched blossom keeps its first child, the root it grew from, unmatched.
        first = 0 if outward < 0 else blossom.children.index(node_of[heads[outward ^ 1]])
        children = blossom.children[first:] + blossom.children[:first]
        darts = blossom.darts[first:] + blossom.darts[:first]
        self.matched[children[0]] = outward
        for i in range(1, len(children), 2):
            self.matched[children[i]], self.matched[children[i + 1]] = darts[i], darts[i] ^ 1
        return children, darts

    def _leaving_set(self, node: int) -> set[int]:
        leaving = self.leaving[node]
        if not isinstance(leaving, set):
            leaving = self.leaving[node] = set(leaving)
        return leaving

    def finish(self) -> tuple[list[int], Dual]:
        """Expand everything, and return the matched edges and the dual."""
        n = len(self.base)
        vertex_duals = [self.base[v] + self.growth(self.node_of[v]) for v in range(n)]
        innermost, parents, set_duals = [-1] * n, [], []
        # Each entry is a node, the last positive blossom round it, and the duals round it.
        stack = [(v, -1, 0) for v in range(n) if self.node_of[v] == v]
        while stack:
            node, outer, around = stack.pop()
            blossom = self.blossom[node]
            if blossom is None:
                innermost[node] = outer
                vertex_duals[node] -= around
                continue
            if dual := blossom.dual_2x + self.growth(node):
                parents.append(outer)
                set_duals.append(dual)
                outer = len(parents) - 1
            stack += [(child, outer, around + dual) for child in self.expand(node, blossom)[0]]
        # The sets were found from the outside in, and a parent must come after its children.
        turned = [*reversed(range(len(parents))), -1]
        sets = [turned[s] for s in innermost], [turned[s] for s in reversed(parents)]
        edges = [dart >> 1 for dart in self.matched if dart >= 0 and dart % 2 == 0]
        return sorted(edges), Dual(2, vertex_duals, *sets, set_duals[::-1])
