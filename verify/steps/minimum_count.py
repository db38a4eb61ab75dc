"""Checks the number of minimum perfect matchings, by dynamic programming."""

from planarcert.model.steps.counting import MinimumCount
from planarcert.verify.certificates.odd_sets import OddSetDual
from planarcert.verify.steps.shared.optima import cheapest, spanned, tight_under
from planarcert.verify.steps.shared.outcome import Reference, Skipped, require
from planarcert.verify.steps.shared.transfer import matching_sum


class _Least:
    """The lowest term, count * y^weight, of a polynomial. The integers 0 and 1 are its units."""

    def __init__(self, weight: int, count: int) -> None:
        self.weight, self.count = weight, count

    def __add__(self, other: "_Least | int") -> "_Least":
        if isinstance(other, int) or self.weight < other.weight:
            return self
        return _Least(other.weight, other.count + self.count * (self.weight == other.weight))

    def __mul__(self, other: "_Least | int") -> "_Least":
        if isinstance(other, int):
            return self
        return _Least(self.weight + other.weight, self.count * other.count)

    __radd__, __rmul__ = __add__, __mul__


def check(step: MinimumCount, reference: Reference) -> None:
    """Only edges that a certified dual makes tight can count, and they are often few."""
    graph, count = step.graph, 0
    if (best := cheapest(graph, step.weights, reference)) is not None:
        edges = tight_under(graph, step.weights, OddSetDual(best.witness["dual"], graph.n))
        total = matching_sum(spanned(graph, edges), [_Least(step.weights[e], 1) for e in edges])
        if total is None:
            raise Skipped("the tight edges form a wide graph")
        count = total if isinstance(total, int) else total.count
    require(step.count == count, "dynamic programming gives another count")
