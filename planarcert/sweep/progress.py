"""How far a sweep is."""

import sys
from collections.abc import Callable
from time import monotonic
from typing import NamedTuple

from planarcert.sweep.ledger import Tally

_SECONDS_BETWEEN_LINES = 5


class SweepProgress(NamedTuple):
    """Numbers of graphs so far. `total` is None if the graphs could not be counted first."""

    graphs: int
    total: int | None
    applicable: int
    counterexamples: int

    @classmethod
    def of(cls, tally: Tally, total: int | None) -> "SweepProgress":
        return cls(tally.graphs, total, tally.applicable, tally.counterexamples)

    def __str__(self) -> str:
        share = f" of {self.total:,} ({100 * self.graphs // self.total}%)" if self.total else ""
        return (
            f"graphs {self.graphs:,}{share}, applicable {self.applicable:,}, "
            f"counterexamples {self.counterexamples:,}"
        )


def printer() -> Callable[[SweepProgress], None]:
    """Return a listener that prints on standard error: at once, now and then, and at the end."""
    due = monotonic()

    def listener(progress: SweepProgress) -> None:
        nonlocal due
        if monotonic() >= due or progress.graphs == progress.total:
            print(f"planarcert: {progress}", file=sys.stderr, flush=True)
            due = monotonic() + _SECONDS_BETWEEN_LINES

    return listener
