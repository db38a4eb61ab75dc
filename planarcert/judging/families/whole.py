"""What given tours and cuts share: they have no amounts, so they are feasible or are not read."""

from collections.abc import Iterator
from typing import Any

from planarcert.formats.answers.answer import Answer
from planarcert.judging.allowance import Sizes, lightest
from planarcert.judging.given import Fault, Repair
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.results import Result


class GivenWhole:
    """The part of `Given` that is about faults, for a solution that has none."""

    extent: Exact = 0
    fault: Fault | None = None

    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def faults(self, above: Exact) -> Iterator[Fault]:
        return iter(())

    def largest_amount(self) -> Exact:
        return 1

    def sizes(self, best: Result) -> Sizes:
        return Sizes(lightest=lightest(self.instance.edge_weights()))

    def repair(self, reach: Exact, extent: Exact) -> Repair | None:
        return None

    def shortfall(self, most: Exact) -> str:
        return ""

    def prove(self, answer: Answer) -> dict[str, Any] | None:
        """A packing is no easier to find than a solution."""
        return None
