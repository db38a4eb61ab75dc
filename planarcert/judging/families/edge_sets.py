"""A given set of edges with bounds on its degrees, which matchings, factors and joins share.

A linear program may give amounts other than 0 and 1. Each of those is a fault.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from planarcert.algorithms.classic.engine import prove_edges
from planarcert.formats.answers.answer import Answer
from planarcert.formats.answers.offers import offered_potentials
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.allowance import Sizes, lightest
from planarcert.judging.distances import distance
from planarcert.judging.given import Fault, Repair
from planarcert.judging.improvements import Changes, better_edges
from planarcert.model.display import counted, readable
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe
from planarcert.running.results import Result
from planarcert.verify.certificates.fields import Rejected


class GivenEdges:
    """See `Given` for what the methods do. `least` and `most` bound each vertex's degree."""

    def __init__(
        self,
        problem: str,
        instance: Instance,
        amounts: Mapping[int, Exact],
        least: Sequence[int],
        most: Sequence[int],
    ) -> None:
        self.problem, self.instance, self.amounts = problem, instance, amounts
        self.least, self.most = least, most
        self.kind, self.weights = describe(problem), instance.edge_weights()
        self.fault = max(self._faults(amounts), key=lambda fault: fault.size, default=None)
        self.value = self._value(amounts)
        self.rounded = {e: 1 for e, x in amounts.items() if 2 * x > 1}
        self.extent = self._extent(len(self.rounded))

    def faults(self, above: Exact) -> Iterator[Fault]:
        return (fault for fault in self._faults(self.amounts) if fault.size > above)

    def _faults(self, amounts: Mapping[int, Exact]) -> Iterator[Fault]:
        max_cost = self.instance.max_cost if "max_cost" in self.kind.reads else None
        for e, x in amounts.items():
            if max_cost is not None and self.weights[e] > max_cost:
                words = f"costs {readable(self.weights[e])}, but max_cost is {readable(max_cost)}"
                yield Fault(distance(x), f"{self.instance.edge_name(e)} {words}")
            if x != 1:
                size = min(distance(x), distance(x, 1))
                words = f"has the amount {readable(x)}, which is {readable(size)} from 0 or 1"
                yield Fault(size, f"{self.instance.edge_name(e)} {words}")
        yield from self._degree_faults(amounts)

    def _degree_faults(self, amounts: Mapping[int, Exact]) -> Iterator[Fault]:
        degrees: list[Exact] = [0] * self.instance.graph.n
        for e, x in amounts.items():
            for v in self.instance.graph.ends[e]:
                degrees[v] += x
        for v, degree in enumerate(degrees):
            if (size := max(self.least[v] - degree, degree - self.most[v])) > 0:
                way = f"{readable(size)} too {'low' if degree < self.least[v] else 'high'}"
                words = f"has degree {readable(degree)} in the solution, which is {way}"
                yield Fault(size, f"{self.instance.vertex_name(v)} {words}")

    def _weight(self, e: int) -> Exact:
        return self.weights[e] if self.kind.weighted else 1

    def _value(self, amounts: Mapping[int, Exact]) -> Exact:
        return exact(sum(self._weight(e) * x for e, x in amounts.items()))

    def _extent(self, edges: int) -> Exact:
        return edges if self.kind.largest and self.kind.weighted else 0

    def largest_amount(self) -> Exact:
        return 1

    def sizes(self, best: Result) -> Sizes:
        # The weights matter only to an optimum below 1, and a point set has very many.
        weights = self.weights if self.kind.weighted and distance(best.value or 0) < 1 else ()
        return Sizes(extent=self._extent(len(best.solution)), lightest=lightest(weights))

    def repair(self, reach: Exact, extent: Exact) -> Repair | None:
        """Round each amount to 0 or 1. No other set of edges is nearer than 1/2."""
        moves = {e: distance(x, self.rounded.get(e, 0)) for e, x in self.amounts.items()}
        too_far = max(moves.values(), default=0) > reach
        if too_far or self.extent != extent or any(self._faults(self.rounded)):
            return None
        price = sum(distance(self._weight(e)) * move for e, move in moves.items())
        return Repair(self._value(self.rounded), price)

    def shortfall(self, most: Exact) -> str:
        return f"it has {counted(len(self.rounded), 'edge')}, and the most is {most}"

    def solution(self) -> list[Any]:
        return sorted(self.amounts)

    def prove(self, answer: Answer) -> dict[str, Any] | None:
        duals = offered_potentials(answer.potentials, self.instance, flow=False)
        return prove_edges(self.problem, self.instance, self.solution(), duals)

    def improve(self, best: Result) -> Changes:
        old, new = set(self.amounts), set(best.solution)
        short = self.kind.largest and len(old) < len(new)
        gains = {e: 1 if short else -self.kind.sign * self._weight(e) for e in old ^ new}
        return better_edges(self.instance.graph, gains, old, new)

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        edges = list(set(self.amounts) ^ {e for e, _ in changes})
        for fault in self._degree_faults(dict.fromkeys(edges, 1)):
            raise Rejected(fault.words)
        return self._extent(len(edges)), -self.kind.sign * self._value(dict.fromkeys(edges, 1))

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName:
        return names[e] if names else tuple(map(self.instance.label, self.instance.graph.ends[e]))

    def verb(self, change: Exact) -> str:
        return "add" if change > 0 else "remove"
