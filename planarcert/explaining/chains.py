"""Cutting the swaps that matter from the difference of the old and the forced solution.

The difference falls into paths and cycles, each of which can be applied to either solution alone.
Both solutions are optimal, so a piece without the forced edge neither gains nor loses. It is a tie
that the solver happened to break in another way, and it is left out.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from planarcert.model.numbers import Exact

Ends = Sequence[tuple[int, int]]
# In order along a path or cycle: an edge or arc, and what is added to it.
Chain = list[tuple[int, Exact]]
# A path is found as a cycle through this extra vertex, which is joined to where paths may end.
_OUTSIDE = -1


def alternating_chain(ends: Ends, signs: Mapping[int, int], forced: int) -> Chain:
    """Return a trail through the forced edge, on which added and removed edges alternate.

    `signs` has 1 for each added edge and -1 for each removed one. The trail is closed, or it ends
    at vertices whose degree the difference changes in the direction of the last edge.
    """
    unused: dict[tuple[int, int], list[int]] = defaultdict(list)
    surplus: Counter[int] = Counter()
    for e, sign in signs.items():
        for v in ends[e]:
            surplus[v] += sign
            if e != forced:
                unused[v, sign].append(e)

    def walk(v: int, closing: int | None) -> tuple[list[int], bool]:
        """Go on from the forced edge's end v. Return the edges, and whether they close a cycle."""
        # For each vertex on the way and the sign by which it was reached: the edges before it.
        sign, trail = signs[forced], list[int]()
        places = {(v, sign): 0}
        while (v, sign) != (closing, -signs[forced]):
            if surplus[v] * sign > 0:
                surplus[v] -= sign
                return trail, False
            sign = -sign
            e = unused[v, sign].pop()
            v = sum(ends[e]) - v
            unused[v, sign].remove(e)
            trail.append(e)
            # A return to the same place closes an alternating cycle, which is a tie.
            del trail[places.setdefault((v, sign), len(trail)) :]
            while len(places) > len(trail) + 1:
                places.popitem()
        return trail, True

    first, second = ends[forced]
    after, closed = walk(second, first)
    before = [] if closed else walk(first, None)[0]
    if not after:
        before, after = after, before
    return [(e, signs[e]) for e in [*reversed(before), forced, *after]]


class _Step(NamedTuple):
    tail: int
    head: int
    # None for a step to or from the outside.
    edge: int | None


def join_chain(
    ends: Ends, signs: Mapping[int, int], forced: int, boundary: Container[int]
) -> Chain:
    """Return a cycle through the forced edge, or a path through it between boundary vertices."""
    steps = [_Step(*ends[e], e) for e in signs if e != forced]
    touched = sorted({v for e in signs for v in ends[e]})
    steps += [_Step(v, _OUTSIDE, None) for v in touched if v in boundary]
    steps += [_Step(step.head, step.tail, step.edge) for step in steps]
    cycle = _shortest_cycle(_Step(*ends[forced], forced), steps)
    return [(e, signs[e]) for e in _in_order(cycle)]


def flow_chains(
    ends: Ends, changes: Mapping[int, Exact], forced: int, needed: Exact
) -> list[Chain]:
    """Return paths and cycles that together change the forced arc's flow by `needed` units.

    `changes` holds what the difference adds to each arc. A path joins two vertices whose net
    outflow may vary, such as a source and a sink.
    """
    # How much of the difference is left on each step. An arc that loses flow is walked backwards.
    left: dict[_Step, Exact] = {}
    outflow: dict[int, Exact] = defaultdict(int)
    for a, change in changes.items():
        tail, head = ends[a] if change > 0 else ends[a][::-1]
        amount = left[_Step(tail, head, a)] = max(change, -change)
        outflow[tail] += amount
        outflow[head] -= amount
    for v, amount in outflow.items():
        step = _Step(_OUTSIDE, v, None) if amount > 0 else _Step(v, _OUTSIDE, None)
        left[step] = max(amount, -amount)
    first = next(step for step in left if step.edge == forced)
    left[first] = needed
    chains = []
    while left[first]:
        cycle = _shortest_cycle(first, [step for step in left if left[step] and step != first])
        amount = min(left[step] for step in cycle)
        for step in cycle:
            left[step] -= amount
        chains.append([(a, amount if changes[a] > 0 else -amount) for a in _in_order(cycle)])
    return chains


def _shortest_cycle(first: _Step, steps: list[_Step]) -> list[_Step]:
    """Return `first` and the fewest steps that lead back from its head to its tail."""
    leaving = defaultdict(list)
    for step in steps:
        leaving[step.tail].append(step)
    reached_by, queue = {first.head: first}, deque([first.head])
    while first.tail not in reached_by:
        for step in leaving[queue.popleft()]:
            if step.head not in reached_by:
                reached_by[step.head] = step
                queue.append(step.head)
    way, v = [], first.tail
    while v != first.head:
        way.append(reached_by[v])
        v = reached_by[v].tail
    return [first, *reversed(way)]


def _in_order(cycle: list[_Step]) -> list[int]:
    """Return a cycle's edges. One through the outside is a path, and begins at the path's start."""
    start = next((i for i, step in enumerate(cycle) if step.tail == _OUTSIDE), 0)
    return [step.edge for step in cycle[start:] + cycle[:start] if step.edge is not None]
