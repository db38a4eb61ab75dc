"""A user's graph with the numbers that the problems read from it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from planarcert.model.graph import Graph
from planarcert.model.numbers import Exact
from planarcert.model.points import Pairs, PointSet

# A source or sink, and the most it may send or receive (None: no bound).
Terminal = tuple[int, Exact | None]


class Parities(NamedTuple):
    """A T-join has odd degree at a terminal, any degree on the boundary, and else even degree."""

    terminals: frozenset[int] = frozenset()
    boundary: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Instance:
    """Columns are indexed by edge or vertex id. A column that the user did not give is None."""

    graph: Graph
    # Only flows read the direction.
    directed: bool = False
    # Absent: 0 for flows, and otherwise 1.
    weights: tuple[Exact, ...] | None = None
    # An absent capacity is unlimited.
    capacities: tuple[Exact | None, ...] | None = None
    lowers: tuple[Exact, ...] | None = None
    # Inflow less outflow, so a supply is negative.
    demands: tuple[Exact, ...] | None = None
    # The degree of each vertex. With `f_low`, or in a partial assignment, its greatest degree.
    f: tuple[int, ...] | None = None
    sources: tuple[Terminal, ...] = ()
    sinks: tuple[Terminal, ...] = ()
    # One side of an assignment. The other vertices are its columns.
    rows: frozenset[int] | None = None
    # The rest never affects a verdict: names, a layout, and an embedding as darts per vertex.
    labels: Sequence[Hashable] | None = None
    positions: tuple[tuple[float, float], ...] | None = None
    rotation: tuple[tuple[int, ...], ...] | None = None
    # Where a postman's closed walk is to begin. This never affects a verdict either.
    start: int | None = None
    # Of a T-join. Absent: a solver takes no terminals, and the checker takes the certificate's.
    parities: Parities | None = None
    # The least degree of each vertex. Absent: the degrees are exactly `f`.
    f_low: tuple[int, ...] | None = None
    # A partial assignment may not use an edge whose weight is above this.
    max_cost: Exact | None = None

    @property
    def points(self) -> PointSet | None:
        """The points, if this is their complete graph with its edges not listed."""
        weights: object = self.weights
        ends: object = self.graph.ends
        return weights if isinstance(weights, PointSet) and isinstance(ends, Pairs) else None

    def edge_weights(self, default: int = 1) -> tuple[Exact, ...]:
        return self.weights or (default,) * self.graph.m

    def smaller_side(self) -> int:
        return min(len(self.rows or ()), self.graph.n - len(self.rows or ()))

    def label(self, v: int) -> Hashable:
        return v if self.labels is None else self.labels[v]

    def vertex_name(self, v: int) -> str:
        return f"vertex {self.label(v)}"

    def edge_name(self, e: int) -> str:
        u, v = self.graph.ends[e]
        return f"edge {e} ({self.label(u)}, {self.label(v)})"
