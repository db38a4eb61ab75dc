"""What `auto` is willing to spend on the nc engine before it turns to the classic one.

Costs are microseconds by a model fitted to small graphs, and not by a clock, so the choice of an
engine is the same on every machine. They never decide an answer. The model is that of a compiled
installation; without a compiler the same runs take three to seven times as long.
"""

from dataclasses import dataclass, field
from typing import assert_never

from planarcert.algorithms.oracles.series import Series
from planarcert.model.degrees import has_limits
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

# The classic engine takes almost no time at these sizes, so all of this is extra. Loading the nc
# engine's libraries costs more than as much again.
ALLOWANCE = 80_000

# A whole matching problem costs about this for each vertex.
_MATCHED_VERTEX = 200
# A flow costs at least this for each edge and each bit of its capacities.
_FLOW_EDGE = 500
# An elimination, with the steps that lead to it, and each vertex or edge of its graph.
_ELIMINATION, _ELEMENT = 200, 13
# So many terms of a series, times their logarithm, take a microsecond.
_TERMS = 300


def _scales(instance: Instance) -> int:
    """Return the bits of the longest amount in a network, and at least 1."""
    limits = [limit for _, limit in (*instance.sources, *instance.sinks)]
    columns = (instance.capacities, instance.lowers, instance.demands, limits)
    amounts = (x for column in columns for x in column or () if x)
    return max(((x.numerator * x.denominator).bit_length() for x in amounts), default=1)


@dataclass(frozen=True)
class Hurried(Series):
    """The series oracle for one run, which it ends before the allowance would be passed.

    All eliminations are charged to one account, however many matching problems the run solves.
    """

    charges: list[int] = field(default_factory=list, init=False, compare=False)

    def foresee(self, problem: str, instance: Instance) -> None:
        """Refuse what is plainly too much before anything is embedded or built."""
        graph = instance.graph
        self._afford(_MATCHED_VERTEX * graph.n + _ELEMENT * graph.m)
        match family := describe(problem).family:
            case "matching":
                pass
            case "factor":
                self._afford(_FLOW_EDGE * graph.m if has_limits(problem, instance) else 0)
            case "flow":
                self._afford(_FLOW_EDGE * graph.m * _scales(instance))
            case "join" | "tour" | "cut":
                # The gadget graph has a vertex for each end of an edge.
                self._afford(_MATCHED_VERTEX * 2 * graph.m)
            case _:
                assert_never(family)

    def require_budget(self, vertices: int, spread: int) -> None:
        self._afford(vertices * (_MATCHED_VERTEX + spread // 32))

    def admit(self, graph: Graph, terms: int) -> None:
        size, fill = graph.n + graph.m, 4 * max(graph.m - graph.n, 0)
        products = size * (graph.n + fill) // max(graph.n, 1)
        cost = _ELIMINATION + _ELEMENT * size + products * terms * terms.bit_length() // _TERMS
        self._afford(cost)
        self.charges.append(cost)

    def _afford(self, cost: int) -> None:
        if sum(self.charges) + cost > ALLOWANCE:
            raise LimitError("nc would take more than a moment")
