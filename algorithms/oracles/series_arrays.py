"""Exact products of truncated power series modulo a prime, as matrix products.

Residues are below 2^28. One factor is split into 14-bit halves, so a product is below 2^42 and a
sum of 2^11 products is an integer below 2^53. A double holds every such integer, so the BLAS
routines that numpy uses for doubles round nothing.
"""

import numpy as np
from flint import nmod_poly
from numpy.typing import NDArray

PRIME = 2**28 - 57
_HALF = 14
_MASK = (1 << _HALF) - 1
_EXACT_SUM = 1 << 11

Residues = NDArray[np.int64]
Doubles = NDArray[np.float64]


class SeriesArrays:
    """Arithmetic on arrays whose second-last axis holds the terms of a series.

    There are at most 128 terms: `divide` adds that many products of two residues in 63 bits.
    """

    def __init__(self, terms: int, prime: int) -> None:
        self.terms, self.prime = terms, prime
        steps = np.subtract.outer(np.arange(terms), np.arange(terms))
        # lag[t, s] is t - s, or else the index of a zero that pads the series.
        self._lag = np.where(steps < 0, terms, steps)
        self._lag_transposed = np.ascontiguousarray(self._lag.T)

    def inverse(self, unit: list[int]) -> Residues:
        """Return the lower triangular matrix that divides a series by this unit."""
        series = nmod_poly(unit, self.prime).inverse_series_trunc(self.terms)
        padded = np.zeros(self.terms + 1, np.int64)
        padded[: len(series)] = list(map(int, series.coeffs()))
        return padded[self._lag]

    def divide(self, row: Residues, valuation: int, inverse: Residues) -> Residues:
        """Divide a row of series, each of at least this valuation, by y^valuation * unit."""
        return inverse[:, : self.terms - valuation] @ row[valuation:] % self.prime

    def wedge(self, pair: Residues) -> Residues:
        """Return b[i] * a[j] - a[i] * b[j], indexed [i, term, j], unreduced but below 2^51."""
        terms, size = self.terms, pair.shape[2]
        halves = np.concatenate((pair & _MASK, pair >> _HALF), dtype=np.float64)
        other = np.zeros((4, terms + 1, size))
        other[:2, :terms] = pair[::-1]
        other[2:, :terms] = (pair[::-1] << _HALF) % self.prime
        other[::2] *= -1
        shifted = other.take(self._lag_transposed, axis=1).reshape(4 * terms, terms * size)
        product = halves.reshape(4 * terms, size).T @ shifted
        return product.astype(np.int64).reshape(size, terms, size)

    def times(self, rows: Residues, matrix: Doubles) -> Residues:
        """Multiply rows [row, term, i] by residues [term, i, j], giving [row, term, j]."""
        count, terms, size = rows.shape
        halves = np.zeros((2 * count, terms + 1, size))
        halves[:count, :terms] = rows & _MASK
        halves[count:, :terms] = rows >> _HALF
        left = halves.take(self._lag, axis=1).reshape(2 * count * terms, terms * size)
        right = matrix.reshape(terms * size, -1)
        total = (left[:, :_EXACT_SUM] @ right[:_EXACT_SUM]).astype(np.int64)
        for start in range(_EXACT_SUM, terms * size, _EXACT_SUM):
            span = slice(start, start + _EXACT_SUM)
            total = total % self.prime + (left[:, span] @ right[span]).astype(np.int64)
        low, high = total.reshape(2, count, terms, -1)
        result: Residues = (low + (high % self.prime << _HALF)) % self.prime
        return result
