"""Counting domino tilings, beside FLINT's dense determinant and the product formula."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any

from flint import arb, ctx, fmpz_mat

from benchmarks.measure import at_least, at_most, measure, require_equal
from planarcert.api.counting import partition_function
from planarcert.generators.families import grid
from planarcert.model.numbers import Exact, to_text


def _digest(count: Exact) -> str:
    text = to_text(count)
    return f"{len(text)} digits, {sha256(text.encode()).hexdigest()[:12]}"


def sparse(side: int) -> Callable[[], Any]:
    instance = grid(side, side)
    return lambda: _digest(partition_function(instance)[0])


def dense(side: int) -> Callable[[], Any]:
    """Vertical edges change sign from column to column, which is a Kasteleyn signing."""
    matrix = fmpz_mat(side * side // 2, side * side // 2)
    for u, v in grid(side, side).graph.ends:
        sign = -1 if v - u == side and u % 2 else 1
        black, white = (u, v) if (u // side + u) % 2 else (v, u)
        matrix[black // 2, white // 2] = sign
    return lambda: _digest(abs(int(matrix.det())))


def product_formula(side: int) -> int:
    """Kasteleyn's, and Temperley and Fisher's, in ball arithmetic tight enough for one integer."""
    with ctx.workprec(side * side + 100):
        terms = [4 * (arb(j) / (side + 1)).cos_pi() ** 2 for j in range(1, side // 2 + 1)]
        total = arb(1)
        for a in terms:
            for b in terms:
                total *= a + b
        return int(total.unique_fmpz())


def main() -> None:
    own, peer = (
        measure("count, 64 by 64", sparse, 64, repeats=3),
        measure("dense determinant", dense, 64),
    )
    require_equal(own, peer)
    at_least("speed-up over the dense determinant", peer.seconds / own.seconds, 20)
    large = measure("count, 128 by 128", sparse, 128)
    require_equal(large, large._replace(value=_digest(product_formula(128))))
    at_most("gigabytes, with the product formula matched", large.megabytes / 1024, 2)
