"""A solution that was given: its worst fault, its measures, and a proof or an improvement."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from planarcert.formats.answers.answer import Answer
from planarcert.formats.meaning.in_memory import EdgeName
from planarcert.judging.improvements import Changes
from planarcert.model.numbers import Exact
from planarcert.running.results import Result


class Fault(NamedTuple):
    size: Exact
    words: str
    # The bound that is broken, or the largest amount at the vertex.
    beside: Exact = 1


class Measures(NamedTuple):
    value: Exact
    # The number of edges or the amount sent, where that is maximised before the weight. Else 0.
    extent: Exact
    # The sizes that a tolerance is relative to: the largest amount, and the value without signs.
    amount: Exact
    terms: Exact


class Given(Protocol):
    fault: Fault | None
    measures: Measures
    # The input's least capacity, bound or demand that is not zero, if that is below 1.
    grain: Exact

    def faults(self, above: Exact) -> Iterator[Fault]: ...

    def measures_of(self, best: Result) -> Measures: ...

    def lightest(self) -> Exact:
        """Return the least weight or cost in use that is not zero, without its sign."""

    def solution(self) -> list[Any]:
        """As a certificate has it. This and the rest need a solution without a fault."""

    def prove(self, answer: Answer) -> dict[str, Any] | None:
        """Look for a certificate without solving. The checker has not seen it."""

    def improve(self, best: Result) -> Changes: ...

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        """Have the checker accept the changed solution, and rank it so that greater is better."""

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName: ...
