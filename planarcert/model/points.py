"""The complete graph on points, whose edges and weights are computed and never stored."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, starmap
from math import comb, isqrt
from operator import mul, sub
from typing import Any

from planarcert.model.errors import LimitError
from planarcert.model.limits import MAX_EDGES
from planarcert.model.numbers import ratio

# The name of the distance on the globe, which `planarcert.model.globe` defines.
GREAT_CIRCLE = "great-circle"


def _euclidean(gaps: list[int], scale: int) -> int:
    """Round to the nearest: floor(d + 1/2), in which 2d may be rounded down first."""
    return (isqrt(4 * sum(map(mul, gaps, gaps))) + scale) // (2 * scale)


def _euclidean_rounded_up(gaps: list[int], scale: int) -> int:
    return _root_up(sum(map(mul, gaps, gaps)), scale * scale)


def _pseudo_euclidean(gaps: list[int], scale: int) -> int:
    """TSPLIB's ATT: the root of a tenth of the squared distance, rounded up."""
    return _root_up(sum(map(mul, gaps, gaps)), 10 * scale * scale)


def _manhattan(gaps: list[int], scale: int) -> int:
    return (2 * sum(gaps) + scale) // (2 * scale)


def _maximum(gaps: list[int], scale: int) -> int:
    return (2 * max(gaps) + scale) // (2 * scale)


def _root_up(top: int, bottom: int) -> int:
    """Return the least integer whose square is at least top / bottom."""
    return isqrt(-(-top // bottom) - 1) + 1 if top else 0


# Each gives a whole distance from the gaps along the axes, which are `scale` times the true ones.
# The checker relies on this: none of them falls when a gap grows.
DISTANCES: dict[str, Callable[[list[int], int], int]] = {
    "EUC": _euclidean,
    "CEIL": _euclidean_rounded_up,
    "ATT": _pseudo_euclidean,
    "MAN": _manhattan,
    "MAX": _maximum,
}


@dataclass(frozen=True)
class Pairs(Sequence[Any]):
    """An entry for each of (0, 1), (0, 2), ..., (1, 2), ... To go through too many is an error."""

    n: int

    def entry(self, u: int, v: int) -> Any:
        return u, v

    def __len__(self) -> int:
        return comb(self.n, 2)

    def __getitem__(self, e: Any) -> Any:
        # Counted from the end, the rows of pairs with the same u have 1, 2, 3, ... entries.
        later = range(len(self))[~e]
        rows = (isqrt(8 * later + 1) + 1) // 2
        return self.entry(self.n - 1 - rows, self.n - 1 - later + comb(rows, 2))

    def __iter__(self) -> Iterator[Any]:
        if len(self) > MAX_EDGES:
            raise LimitError(f"{self.n:,} points have more than the limit of {MAX_EDGES:,} edges")
        return starmap(self.entry, combinations(range(self.n), 2))


@dataclass(frozen=True)
class PointSet(Pairs):
    """The pairs' distances. Coordinates are in steps of 1/`scale` of the unit 10^-`digits`."""

    coordinates: tuple[tuple[int, ...], ...]
    scale: int
    kind: str
    digits: int

    def entry(self, u: int, v: int) -> Any:
        return ratio(self.units(u, v), 10**self.digits)

    def units(self, u: int, v: int) -> int:
        """Return the distance of two points as a whole number of units."""
        gaps = list(map(abs, map(sub, self.coordinates[u], self.coordinates[v])))
        return DISTANCES[self.kind](gaps, self.scale)

    def least_units(self, gaps: list[int]) -> int:
        """Return a lower bound on `units` for points at least this far apart along each axis."""
        return DISTANCES[self.kind](gaps, self.scale)

    def given(self) -> dict[str, Any]:
        """Return what a certificate's member `given` says about these distances."""
        if self.kind == GREAT_CIRCLE:
            return {"digits": self.digits, "distance": GREAT_CIRCLE}
        return {"digits": self.digits} if self.digits else {}

    def of(self, kept: Sequence[int]) -> "PointSet":
        """Return the set of these points alone."""
        return replace(self, n=len(kept), coordinates=tuple([self.coordinates[v] for v in kept]))
