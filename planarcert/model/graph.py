"""The multigraph that every other part works on."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Graph:
    """Vertices 0..n-1, and edge e joining `ends[e]`. Loops and parallel edges are ordinary.

    Edge e has two darts: 2e leaves `ends[e][0]` and 2e + 1 leaves `ends[e][1]`.
    As an arc, e runs from `ends[e][0]` to `ends[e][1]`.
    """

    n: int
    ends: tuple[tuple[int, int], ...]

    @property
    def m(self) -> int:
        return len(self.ends)
