"""The way to the fast route, whose modules and libraries are imported only when it is taken."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from planarcert.algorithms.engine.certificates import Certificate, optimal_edges
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact

# For each vertex, whether it is on the left. None if the graph has no two sides.
Sides = Sequence[bool] | None


class FastRoute(NamedTuple):
    """When a graph is worth the fast route, and the record of why that route has failed."""

    least_edges: int
    failures: list[str]

    def suits(self, instance: Instance) -> bool:
        """Tell whether the edges are listed, and are enough to repay setting up arrays."""
        return instance.points is None and instance.graph.m >= self.least_edges

    def note(self, failure: OracleFailure) -> None:
        if str(failure) not in self.failures:
            self.failures.append(str(failure))

    def solve_bipartite(self, problem: str, instance: Instance, left: Sides) -> Certificate | None:
        """Solve a matching or factor problem as a flow. Return None without sides or on failure."""
        if left is None:
            return None
        from planarcert.algorithms.classic.fast.bipartite import Bipartite

        try:
            return Bipartite(problem, instance, left).solve()
        except OracleFailure as failure:
            self.note(failure)
            return None


def prove_bipartite(
    problem: str,
    instance: Instance,
    left: Sides,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None,
) -> Certificate | None:
    """Look for the potentials or the cut that prove a matching or factor optimal as a flow."""
    if left is None:
        return None
    from planarcert.algorithms.classic.fast.bipartite import Bipartite

    witness = Bipartite(problem, instance, left).prove(edges, duals)
    return None if witness is None else optimal_edges(problem, instance, edges, witness)
