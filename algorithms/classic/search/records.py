"""The records and containers of the search, for the interpreter.

records.h defines the same names for the compiler, and records.pxi declares them to Cython. The
search may use only what both versions offer. `nodes[v]` and the like give a reference in both.
"""

from collections import deque
from heapq import heappop, heappush
from math import inf
from typing import TypeAlias

# A node, an edge, a count or a rate; and a cost, a dual or a time.
Index: TypeAlias = int
Number: TypeAlias = int

Indices: TypeAlias = list[int]
Numbers: TypeAlias = list[int]
# A parameter of these types is not copied.
IndicesRef: TypeAlias = Indices
NumbersRef: TypeAlias = Numbers
Lists: TypeAlias = list[Indices]
Deque: TypeAlias = deque[int]

# The largest weight and the latest time that a Number can be trusted with.
LIMIT = inf


class Node:
    """A vertex, or the outermost blossom that the vertex has given its name to."""

    __slots__ = ("blossom", "border", "matched", "offset", "rate", "seen", "tree", "upward")

    def __init__(self) -> None:
        # The node's growth is offset + rate * time. For an inner node it is the offset.
        self.offset = self.rate = 0
        # The matched edge, or -1. Inside a blossom it is set on expansion.
        self.matched = -1
        # The last tree that the node has joined.
        self.tree = -1
        # For an odd node the edge to its parent, and for an inner one that to the next child.
        self.upward = -1
        # The blossom that the node stands for, or -1 if it is a vertex.
        self.blossom = -1
        # Nonzero only during a walk that has passed the node.
        self.seen = 0
        # The edges that leave the node, in any order.
        self.border: Indices = []


class Edge:
    """Its ends are outermost nodes, or else children of the blossom that took the edge in."""

    __slots__ = ("due", "place_u", "place_v", "reduced", "u", "v")

    def __init__(self) -> None:
        self.u = self.v = 0
        # The edge's positions in the borders of u and of v.
        self.place_u = self.place_v = 0
        # The slack is the reduced cost less the growth of u and of v.
        self.reduced = 0
        # The earliest time at which the edge is in the calendar, or -1.
        self.due = -1


class Blossom:
    """What a node was before it came to stand for this blossom."""

    __slots__ = ("base", "link", "previous", "start")

    def __init__(self) -> None:
        # The node's growth then. The blossom's dual is what the node has grown since.
        self.start = 0
        # The node's blossom then, or -1.
        self.previous = -1
        # The edge of the cycle from that child to the next.
        self.link = -1
        # The child that was nearest to the root of the tree.
        self.base = -1


class Nodes(list[Node]):
    def __init__(self, count: int) -> None:
        super().__init__([Node() for _ in range(count)])


class Edges(list[Edge]):
    def __init__(self, count: int) -> None:
        super().__init__([Edge() for _ in range(count)])


class Blossoms(list[Blossom]):
    def __init__(self, count: int) -> None:
        super().__init__([Blossom() for _ in range(count)])


def filled(value: int, count: int) -> Indices:
    return [value] * count


class Calendar:
    """A priority queue of items by time. Items of one time leave in the order of their arrival.

    A pushed time must be later than the last result of `advance`, and positive.
    """

    def __init__(self) -> None:
        self._times: list[int] = []
        self._items: dict[int, Indices] = {}

    def empty(self) -> bool:
        return not self._times

    def push(self, time: int, item: int) -> None:
        if (items := self._items.get(time)) is None:
            self._items[time] = [item]
            heappush(self._times, time)
        else:
            items.append(item)

    def advance(self, ready: Deque) -> int:
        """Move the items of the earliest time to the end of `ready`, and return that time."""
        time = heappop(self._times)
        ready.extend(self._items.pop(time))
        return time
