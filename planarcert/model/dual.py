"""Dual values on vertices and on a laminar family of odd sets."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Dual:
    """Every value is an integer, `scale` times the true one."""

    scale: int
    vertex_duals: Sequence[int]
    # The smallest set that holds each vertex, or -1.
    innermost: Sequence[int]
    # The next larger set, which has a larger index, or -1.
    parents: Sequence[int]
    set_duals: Sequence[int]


def set_members(innermost: Sequence[int], parents: Sequence[int]) -> list[list[int]]:
    """List each set's vertices. Deep nesting makes this quadratic, so it is for output only."""
    # The extra list, at index -1, collects what lies in no set.
    members: list[list[int]] = [[] for _ in range(len(parents) + 1)]
    for v, s in enumerate(innermost):
        members[s].append(v)
    for s, parent in enumerate(parents):
        members[parent] += members[s]
    return members[:-1]
