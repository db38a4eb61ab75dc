"""Sums over all perfect matchings of a narrow graph, by dynamic programming along an order."""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import Any

from planarcert.model.graph import Graph

# Enough for a strip of width 12, also with diagonals.
MAX_STATES = 5_000


def matching_sum(graph: Graph, values: Sequence[Any], signed: bool = False) -> Any:
    """Add up the products of the edges' values, or return None if the graph is too wide.

    The values are integers, or anything that adds and multiplies with them.
    `signed` gives each matching the sign of its permutation, which makes the sum the Pfaffian up
    to the sign of the order. A state is the set of later vertices already matched, as bits from
    the current vertex on.
    """
    if graph.n % 2:
        return 0
    place = {v: i for i, v in enumerate(_narrow_order(graph))}
    ahead: list[dict[int, int]] = [{} for _ in range(graph.n)]
    for (u, v), value in zip(graph.ends, values, strict=True):
        if u != v:
            first, gap = min(place[u], place[v]), abs(place[u] - place[v])
            entry = -value if signed and place[u] > place[v] else value
            ahead[first][1 << gap - 1] = ahead[first].get(1 << gap - 1, 0) + entry
    states = {0: 1}
    for entries in ahead:
        following = {taken >> 1: total for taken, total in states.items() if taken & 1}
        free = [(taken >> 1, total) for taken, total in states.items() if not taken & 1]
        for bit, entry in entries.items():
            between = bit - 1
            for taken, total in free:
                if not taken & bit:
                    # The sign turns once for each unmatched vertex between the edge's ends.
                    odd = signed and (between & ~taken).bit_count() & 1
                    term = total * (-entry if odd else entry)
                    following[taken | bit] = following.get(taken | bit, 0) + term
        if len(states := following) > MAX_STATES:
            return None
    return states.get(0, 0)


def _narrow_order(graph: Graph) -> list[int]:
    """Sweep each component from a far vertex, by distance or greedily, whichever is narrower."""
    around: list[set[int]] = [set() for _ in range(graph.n)]
    for u, v in graph.ends:
        around[u].add(v)
        around[v].add(u)
    order: dict[int, None] = {}
    for v in range(graph.n):
        if v not in order:
            far = _sweep(around, _sweep(around, v, False)[1][-1], False)[1][-1]
            order |= dict.fromkeys(min(_sweep(around, far, greedy) for greedy in (False, True))[1])
    return list(order)


def _sweep(around: list[set[int]], start: int, greedy: bool) -> tuple[int, list[int]]:
    """Return the largest front and the order. The front is the vertices met but not yet taken.

    The oldest of the front goes next or, if `greedy`, the one that adds the fewest to it.
    """
    age, new = {start: 0}, {start: len(around[start] - {start})}
    heap, order, widest = [(0, 0, start)], [], 0
    while heap:
        u = heappop(heap)[2]
        if new.pop(u, None) is None:
            continue
        order.append(u)
        for v in sorted(around[u].difference(age), key=lambda v: (len(around[v]), v)):
            age[v] = len(age)
            new[v] = sum(x not in age for x in around[v])
            heappush(heap, (new[v] * greedy, age[v], v))
            for x in around[v] if greedy else ():
                if x in new and x != v:
                    new[x] -= 1
                    heappush(heap, (new[x], age[x], x))
        widest = max(widest, len(new))
    return widest, order
