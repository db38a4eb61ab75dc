"""What the verdict needs to know about a given solution. Each family supplies it in its own way."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from planarcert.formats.answers.answer import Answer
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.allowance import Sizes
from planarcert.judging.improvements import Changes
from planarcert.model.numbers import Exact
from planarcert.running.results import Result


class Fault(NamedTuple):
    """A broken constraint: by how much it is broken, and where."""

    size: Exact
    words: str
    # The number that the instance states there, such as the capacity. None if it sets no limit.
    stated: Exact | None = 1


class Repair(NamedTuple):
    """An exactly feasible solution y beside the given one x."""

    # The objective value of y.
    value: Exact
    # The sum of |weight| * |x - y| over the edges.
    price: Exact


class Given(Protocol):
    """Another solver's solution, read against the instance."""

    value: Exact
    # The number of edges or the amount sent, if that is maximised before the weight. Otherwise 0.
    extent: Exact
    # The largest fault, or None if the solution is exactly feasible.
    fault: Fault | None

    def faults(self, above: Exact) -> Iterator[Fault]:
        """Yield every fault that is larger than `above`."""

    def largest_amount(self) -> Exact:
        """Return the largest amount on an edge. It may word a hint, but never size a tolerance."""

    def sizes(self, best: Result) -> Sizes:
        """Measure the instance and its certified optimum. The given solution plays no part."""

    def repair(self, reach: Exact, extent: Exact) -> Repair | None:
        """Find a feasible solution of this extent within `reach` of this one on every edge.

        Of all those it has the least sum of its gap and its price. Returns None if there is none.
        """

    def shortfall(self, most: Exact) -> str:
        """Say that the extent differs from `most`, which is the optimum's."""

    # The rest may be called only if there is no fault.

    def solution(self) -> list[Any]:
        """Return the solution as a certificate writes it."""

    def prove(self, answer: Answer) -> dict[str, Any] | None:
        """Look for a certificate without solving. The checker has not seen it."""

    def improve(self, best: Result) -> Changes:
        """Return a path or cycle of changes that leads towards the optimum."""

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        """Rank the changed solution so that greater is better. Raises `Rejected` if infeasible."""

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName:
        """Return an edge or arc in the caller's terms."""

    def verb(self, change: Exact) -> str:
        """Return the words for a change, to which the edge's name is added."""
