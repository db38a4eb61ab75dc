"""The linear programs, as the step checkers ask for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from planarcert.lp import flows, matchings
from planarcert.lp.program import Solution
from planarcert.model.graph import Graph
from planarcert.model.transport import Transport
from planarcert.verify.steps.outcome import Skipped


@dataclass(frozen=True)
class LinearPrograms:
    max_vertices: int = 600

    def min_perfect_matching(self, graph: Graph, weights: Sequence[int]) -> int | None:
        solution = self._perfect_matching(graph, weights)
        if solution is not None and solution.value.denominator > 1:
            raise Skipped("the LP's optimum is not whole")
        return None if solution is None else int(solution.value)

    def optimal_support(self, graph: Graph, weights: Sequence[int]) -> set[int]:
        """Break ties towards the edges not yet seen, until no optimum has one."""
        support: set[int] = set()
        while True:
            tilted = [graph.n * weight - (e not in support) for e, weight in enumerate(weights)]
            solution = self._perfect_matching(graph, tilted)
            if solution is None:
                return set()
            used = {e for e, x in enumerate(solution.point) if x}
            if used <= support:
                return support
            support |= used

    def max_weight_matching(self, graph: Graph, weights: Sequence[int]) -> int:
        self._require_small(graph)
        return matchings.max_weight_matching(graph, weights)

    def min_f_factor(self, graph: Graph, weights: Sequence[int], f: Sequence[int]) -> int | None:
        self._require_small(graph)
        return matchings.min_f_factor(graph, weights, f)

    def min_transport(self, transport: Transport) -> int | None:
        return flows.min_transport(transport)

    def _perfect_matching(self, graph: Graph, weights: Sequence[int]) -> Solution | None:
        self._require_small(graph)
        return _remembered(Graph(graph.n, graph.ends), tuple(weights))

    def _require_small(self, graph: Graph) -> None:
        if graph.n > self.max_vertices:
            raise Skipped(f"more than {self.max_vertices} vertices")


# Consecutive steps ask about the same graph.
_remembered = lru_cache(maxsize=256)(matchings.perfect_matching_lp)
