"""What the series oracle asks of an elimination, whichever way it is stored.

The matrix A is skew, with a random coefficient times y^w(e) on each edge. Its entries are power
series over a prime field, cut off after R terms. A pivot is a 2 by 2 block on a row u and an entry
of least valuation in that row. No entry then gets a negative valuation, so the result is the exact
factorisation of some A + O(y^R).

Let -h be the least valuation in the inverse of A. The perturbation changes no w(M_v) once R > h,
and no allowed edge once R > 2h. The elimination itself reveals h, so too small an R is noticed.
"""

from enum import Enum, auto
from typing import Protocol


class Mode(Enum):
    # Leave rows that vanish as free variables.
    RANK = auto()
    # Add a column y^(R-1) * b for a random b. It is vertex n, and is never a pivot.
    SOLVE = auto()
    # Take only pivots that are least in both their rows, so that inverting loses no terms.
    INVERT = auto()


class Imprecise(Exception):
    """The matrix is singular at this precision."""


class CrowdedFront(Exception):
    """So many rows wait for one hub that its front would be large and nearly empty."""


class Elimination(Protocol):
    # One per pivot. They add up to the valuation of the Pfaffian.
    valuations: list[int]

    def kernel_valuations(self) -> list[int]:
        """Return the valuations of a random kernel vector, with R for a zero entry."""

    def allowed_edges(self) -> list[int]:
        """Return the edges uv on which A times its inverse, entry by entry, has valuation 0."""
