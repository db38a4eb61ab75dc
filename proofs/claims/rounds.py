"""The paper's headline, measured: oracle rounds and eliminations against the number of vertices."""

from collections.abc import Callable
from math import isqrt

from planarcert.generators import families
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


def _grid(n: int) -> Instance:
    rows = 1 << isqrt(n).bit_length() - 1
    return families.grid(rows, n // rows)


# Equal weights take the most rounds, since nothing is decided by the first call.
FAMILIES: dict[str, Callable[[int], Instance]] = {
    "grids": _grid,
    "ladders": lambda n: families.grid(2, n // 2),
    "triangulations": families.delaunay,
    "nested blossoms": families.nested_blossoms,
}


def measure(task: tuple[str, int]) -> dict[str, int]:
    """Return the longest chains of a certified solve. The size is a power of two."""
    family, n = task
    result = solve("min-perfect-matching", FAMILIES[family](n), Settings("nc"))
    return {"rounds": result.rounds or 0, "eliminations": result.eliminations or 0}
