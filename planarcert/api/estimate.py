"""What `auto` is willing to spend on the nc engine."""

from dataclasses import dataclass
from math import log2

from planarcert.algorithms.oracles.series import Series
from planarcert.model.errors import LimitError

SECONDS = 4
# Long series show only while solving. Past this many stored terms `auto` changes its mind.
_STORED_TERMS = 600_000


def estimated_seconds(vertices: int, spread: int) -> float:
    """Fitted to Delaunay graphs by `benchmarks.nc_engine`. It picks an engine, never an answer."""
    elimination = 5e-4 * vertices * (1 + vertices / 3500) * (1 + log2(spread + 1) / 6)
    return elimination + 1e-7 * vertices * spread


@dataclass(frozen=True)
class Hurried(Series):
    """The series oracle, refusing whatever would take more than a few seconds.

    Every reduction asks for its budget before it builds anything, so one estimate serves all.
    """

    def require_budget(self, vertices: int, spread: int) -> None:
        too_large = max(vertices, spread) > _STORED_TERMS
        if too_large or estimated_seconds(vertices, spread) > SECONDS:
            raise LimitError(f"at this size and these weights nc would take more than {SECONDS} s")
        self.require_terms(vertices, spread // 16)

    def require_terms(self, vertices: int, terms: int) -> None:
        if max(vertices, 20) * terms > _STORED_TERMS:
            raise LimitError(f"with these weights nc would take more than {SECONDS} s")
