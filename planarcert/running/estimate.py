"""What `auto` is willing to spend on the nc engine before it turns to the classic one.

Costs are microseconds by a model fitted to small graphs, and not by a clock, so the choice of an
engine is the same on every machine. They never decide an answer. The model is that of a compiled
installation; without a compiler the same runs take three to seven times as long.
"""

from dataclasses import dataclass, field

from planarcert.algorithms.oracles.series import Series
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


@dataclass(frozen=True)
class Hurried(Series):
    """The series oracle for one run, which it ends before the allowance would be passed.

    All eliminations are charged to one account, however many matching problems the run solves.
    """

    charges: list[int] = field(default_factory=list, init=False, compare=False)

    def foresee(self, problem: str, instance: Instance) -> None:
        """Refuse what is plainly too much before anything is embedded or built."""
        graph, scales = instance.graph, 1
        self._afford(_MATCHED_VERTEX * graph.n + _ELEMENT * graph.m)
        if describe(problem).family == "flow":
            limits = [limit for _, limit in (*instance.sources, *instance.sinks)]
            for column in (instance.capacities, instance.lowers, instance.demands, limits):
                sizes = [(x.numerator * x.denominator).bit_length() for x in column or () if x]
                scales = max([scales, *sizes])
            self._afford(_FLOW_EDGE * graph.m * scales)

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
