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
