"""What the step checkers ask for: witnesses from the classic engine, and linear programs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from planarcert.algorithms.classic import engine as classic
from planarcert.algorithms.counting.pfaffian import Pfaffian
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.lp import flows, matchings
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.plane import PlaneGraph
from planarcert.model.transport import Transport
from planarcert.verify.steps.shared.optima import spanned
from planarcert.verify.steps.shared.outcome import Skipped


# Compared by identity, so that what the checkers remember serves one reference only.
@dataclass(frozen=True, eq=False)
class Witnesses:
    """With `max_vertices`, a check that needs a witness on a larger graph is skipped."""

    max_vertices: int | None = None

    def certificate(self, problem: str, instance: Instance) -> dict[str, Any]:
        if self.max_vertices is not None and instance.graph.n > self.max_vertices:
            raise Skipped(f"more than {self.max_vertices} vertices")
        return classic.solve(problem, instance)

    def odd_set_bound(
        self, graph: Graph, weights: Sequence[int], dual: Dual, matching: Sequence[int]
    ) -> Exact:
        # The rows depend on the sets alone.
        sets = Dual(1, (), tuple(dual.innermost), tuple(dual.parents), ())
        return _bound(self, Graph(graph.n, graph.ends), tuple(weights), sets, tuple(matching))

    def min_transport(self, transport: Transport) -> int | None:
        return flows.min_transport(transport)

    def orientation(self, plane: PlaneGraph) -> Sequence[int]:
        return kasteleyn_signs(plane)

    def pfaffian(self, graph: Graph, signs: Sequence[int]) -> int:
        edges = [e for e, (u, v) in enumerate(graph.ends) if u != v]
        return Pfaffian(spanned(graph, edges), [signs[e] for e in edges]).value


# The smallest pieces repeat, and even a tiny LP takes a millisecond.
@lru_cache(maxsize=256)
def _bound(
    owner: Witnesses, graph: Graph, weights: Sequence[int], sets: Dual, matching: Sequence[int]
) -> Exact:
    return matchings.odd_set_bound(graph, weights, sets, matching)
