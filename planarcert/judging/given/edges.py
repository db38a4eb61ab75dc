"""A given matching or factor. A linear program may give amounts other than 0 and 1."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from planarcert.algorithms.classic.engine import prove_edges
from planarcert.formats.answers.answer import Answer
from planarcert.formats.answers.offers import offered_potentials
from planarcert.formats.meaning.in_memory import EdgeName
from planarcert.formats.numerals import exact
from planarcert.judging.given import Fault, Measures
from planarcert.judging.improvements import Changes, better_edges
from planarcert.model.display import readable
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe
from planarcert.running.results import Result
from planarcert.tolerance import distance
from planarcert.verify.certificates.matchings import chosen_edges


class GivenEdges:
    grain: Exact = 1

    def __init__(self, problem: str, instance: Instance, amounts: Mapping[int, Exact]) -> None:
        self.problem, self.instance, self.amounts = problem, instance, amounts
        self.kind, n = describe(problem), instance.graph.n
        self.weights = instance.edge_weights()
        self.most = instance.f or () if self.kind.family == "factor" else [1] * n
        self.least = self.most if self.kind.perfect else [0] * n
        if "rows" in self.kind.reads:
            rows = instance.rows or frozenset()
            sizes = n - len(rows), len(rows)
            self.least = [int(sizes[v in rows] == min(sizes)) for v in range(n)]
        self.fault = max(self._faults(), key=lambda fault: fault.size, default=None)
        self.measures = self._measures(amounts)

    def faults(self, above: Exact) -> Iterator[Fault]:
        return (fault for fault in self._faults() if fault.size > above)

    def _faults(self) -> Iterator[Fault]:
        degrees: list[Exact] = [0] * self.instance.graph.n
        for e, x in self.amounts.items():
            if x != 1:
                size = min(distance(x), distance(x, 1))
                words = f"has the amount {readable(x)}, which is {readable(size)} from 0 or 1"
                yield Fault(size, f"{self.instance.edge_name(e)} {words}")
            for v in self.instance.graph.ends[e]:
                degrees[v] += x
        for v, degree in enumerate(degrees):
            if (size := max(self.least[v] - degree, degree - self.most[v])) > 0:
                way = f"{readable(size)} too {'low' if degree < self.least[v] else 'high'}"
                words = f"has degree {readable(degree)} in the solution, which is {way}"
                yield Fault(size, f"{self.instance.vertex_name(v)} {words}")

    def _weight(self, e: int) -> Exact:
        return self.weights[e] if self.kind.weighted else 1

    def _measures(self, amounts: Mapping[int, Exact]) -> Measures:
        terms = [self._weight(e) * x for e, x in amounts.items()]
        extent = sum(amounts.values()) if self.kind.largest and self.kind.weighted else 0
        return Measures(exact(sum(terms)), extent, 1, sum(map(distance, terms)))

    def measures_of(self, best: Result) -> Measures:
        return self._measures(dict.fromkeys(best.solution, 1))

    def lightest(self) -> Exact:
        return min(filter(None, (distance(self._weight(e)) for e in self.amounts)), default=0)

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
        chosen_edges(self.instance, edges, self.least, self.most)
        measures = self._measures(dict.fromkeys(edges, 1))
        return measures.extent, -self.kind.sign * measures.value

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName:
        return names[e] if names else tuple(map(self.instance.label, self.instance.graph.ends[e]))
