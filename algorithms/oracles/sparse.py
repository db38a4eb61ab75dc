"""Elimination entry by entry on FLINT polynomials: for long series, large primes and hubs.

A series is stored backwards, y^k as t^(R-1-k). A valuation is then read off the degree, entries of
high valuation are short, and the arithmetic is that of fixed-point numbers.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple, cast

from flint import fmpz_mod_poly_ctx, nmod_poly

from planarcert.algorithms.oracles.elimination import Imprecise, Mode
from planarcert.model.graph import Graph

PRIME = 2**61 - 1
# From this many terms on, the time goes to FLINT's products and not to calling them.
LONG = 48

# An `nmod_poly`, or an `fmpz_mod_poly` if the prime fills more than a machine word.
Polynomial = Any
Row = dict[int, Polynomial]


@lru_cache(maxsize=64)
def polynomials(prime: int) -> Callable[[list[int]], Polynomial]:
    """Return what makes a polynomial modulo this prime from its coefficients."""
    if prime < 2**63:
        return partial(nmod_poly, mod=prime)
    return cast(Callable[[list[int]], Polynomial], fmpz_mod_poly_ctx(prime))


def _product(a: Polynomial, b: Polynomial, shift: int) -> Polynomial:
    return (a * b).right_shift(shift)


def _long_product(a: Polynomial, b: Polynomial, shift: int) -> Polynomial:
    """The same, read forwards: a series of few terms is then short, and no lost term is made."""
    kept = a.degree() + b.degree() - shift
    if kept < 0 or not (a and b):
        return a * 0
    return a.reverse().mul_low(b.reverse(), kept + 1).reverse(kept)


class _Pivot(NamedTuple):
    u: int
    v: int
    entry: Polynomial
    # y^valuation / entry, a unit.
    inverse: Polynomial
    # Row u divided by the entry, and row v, both without the columns u and v.
    ratios: Row
    row: Row


class SparseElimination:
    """`coefficients` gives one for each edge in order, then any that a solve or a kernel needs."""

    def __init__(
        self,
        graph: Graph,
        weights: Sequence[int],
        terms: int,
        mode: Mode,
        coefficients: Iterator[int],
        prime: int,
    ) -> None:
        self.graph, self.weights, self.mode, self.coefficients = graph, weights, mode, coefficients
        self.top, self.prime, self.polynomial = terms - 1, prime, polynomials(prime)
        self.times = _product if terms < LONG else _long_product
        self.zero = self.polynomial([])
        self.one = self._monomial(1, 0)
        # rows[i][j] and rows[j][i] both hold the entry above the diagonal.
        self.rows: list[Row] = [{} for _ in range(graph.n + 1)]
        for (u, v), weight in zip(graph.ends, weights, strict=True):
            coefficient = next(coefficients)
            if weight < terms:
                above = coefficient if u < v else -coefficient
                self.rows[u][v] = self.rows[v][u] = self._monomial(above, weight)
        if mode is Mode.SOLVE:
            for v in range(graph.n):
                self.rows[v][graph.n] = self.rows[graph.n][v] = self._next(self.top)
        self.pivots: list[_Pivot] = []
        self.free: list[int] = []
        self._eliminate_all()
        self.valuations = [self.top - pivot.entry.degree() for pivot in self.pivots]

    def _monomial(self, coefficient: int, valuation: int) -> Polynomial:
        return self.polynomial([coefficient % self.prime]).left_shift(self.top - valuation)

    def _next(self, valuation: int) -> Polynomial:
        return self._monomial(next(self.coefficients), valuation)

    def _eliminate_all(self) -> None:
        """Take the pivot with the fewest neighbours. A key is a lower bound until it is popped."""
        rows, n = self.rows, self.graph.n
        keys = [len(row) for row in rows[:n]]
        heap = [(key, u) for u, key in enumerate(keys)]
        heapify(heap)
        while heap:
            key, u = heappop(heap)
            if key != keys[u]:
                continue
            keys[u] = -1
            v = self._partner(u)
            if v is None:
                continue
            # This costs only row u, however long a hub's row v may be.
            cost = len(rows[v]) + sum(j not in rows[v] for j in rows[u]) - 1
            if cost > key and heap and cost > heap[0][0]:
                keys[u] = cost
                heappush(heap, (cost, u))
                continue
            keys[v] = -1
            touched = rows[u].keys() | rows[v].keys()
            self._eliminate(u, v)
            for i in touched - {u, v, n}:
                keys[i] = len(rows[i])
                heappush(heap, (keys[i], i))

    def _partner(self, u: int) -> int | None:
        """Return the column of row u's pivot. None: the row is free, or waits for a change."""
        rows = self.rows
        if not rows[u] and self.mode is Mode.RANK:
            self.free.append(u)
            return None
        degrees = [entry.degree() for entry in rows[u].values()]
        best = max(degrees, default=0)
        ties = [v for v, d in zip(rows[u], degrees, strict=True) if d == best and v != self.graph.n]
        if not ties:
            raise Imprecise
        if self.mode is Mode.INVERT and best < self.top:
            ties = [v for v in ties if all(x.degree() <= best for x in rows[v].values())]
        return min(ties, key=lambda v: len(rows[v]), default=None)

    def _take_row(self, u: int) -> Row:
        row, self.rows[u] = self.rows[u], {}
        for j in row:
            del self.rows[j][u]
        return {j: entry if u < j else -entry for j, entry in row.items()}

    def _eliminate(self, u: int, v: int) -> None:
        rows, top, times = self.rows, self.top, self.times
        first = self._take_row(u)
        entry = first.pop(v)
        second = self._take_row(v)
        degree = entry.degree()
        unit = entry.reverse()
        inverse = unit.inverse_series_trunc(top + 1 if unit.degree() else 1).reverse(top)
        ratios = {i: times(x, inverse, degree) for i, x in first.items()}
        self.pivots.append(_Pivot(u, v, entry, inverse, ratios, second))

        # A[i, j] -= ratios[i] * second[j], and skew. Products of valuation R or more vanish.
        columns = sorted([(-x.degree(), j, x) for j, x in second.items()])
        for i, ratio in ratios.items():
            row, reach = rows[i], ratio.degree() - top
            for depth, j, x in columns:
                if depth > reach:
                    break
                if i == j:
                    continue
                term = times(ratio, x, top)
                old = row.get(j, self.zero)
                new = old - term if i < j else old + term
                if new:
                    row[j] = rows[j][i] = new
                else:
                    del row[j], rows[j][i]

    def _dot(self, row: Row, vector: Row) -> Polynomial:
        total = self.zero
        for j, entry in row.items():
            if j in vector:
                total += self.times(entry, vector[j], self.top)
        return total

    def kernel_valuations(self) -> list[int]:
        x = {v: self._next(0) for v in self.free}
        x[self.graph.n] = self.one
        for u, v, entry, inverse, ratios, row in reversed(self.pivots):
            total = self._dot(row, x)
            if total.degree() > entry.degree():
                raise Imprecise
            x[u] = self.times(total, inverse, entry.degree())
            x[v] = -self._dot(ratios, x)
        return [self.top - x[v].degree() for v in range(self.graph.n)]

    def allowed_edges(self) -> list[int]:
        h = max(self.valuations, default=0)
        wanted: list[set[int]] = [set() for _ in range(self.graph.n)]
        for (u, v), weight in zip(self.graph.ends, self.weights, strict=True):
            if weight <= h:
                wanted[u].add(v)
                wanted[v].add(u)
        columns = self._invert(wanted, h)
        return [
            e
            for e, ((u, v), weight) in enumerate(zip(self.graph.ends, self.weights, strict=True))
            if weight <= h and self.top - columns[u][v].degree() == h - weight
        ]

    def inverse(self, precision: int) -> list[list[Polynomial]]:
        """Return the inverse with y^k as t^(precision-1-k). This needs 2h + precision terms."""
        h, everyone = max(self.valuations, default=0), range(self.graph.n)
        columns = self._invert([set(everyone) for _ in everyone], h)
        for v, column in enumerate(columns):
            column[v] = self.zero
        surplus = self.top + 1 - h - precision
        return [[column[i].right_shift(surplus) for column in columns] for i in everyone]

    def _invert(self, wanted: list[set[int]], h: int) -> list[Row]:
        """Compute y^h times the inverse, where it is wanted and on the factor's pattern only."""
        # columns[j][i] is the entry (i, j).
        columns: list[Row] = [{} for _ in range(self.graph.n)]
        for (u, v, entry, inverse, ratios, row), around in self._patterns(wanted):
            degree = entry.degree()
            others = {i: self.times(x, inverse, degree) for i, x in row.items()}
            for j in around:
                at_u, at_v = self._dot(others, columns[j]), self._dot(ratios, columns[j])
                columns[j][u], columns[u][j] = at_u, -at_u
                columns[j][v], columns[v][j] = -at_v, at_v
            corner = inverse.right_shift(h - self.top + degree) - self._dot(ratios, columns[u])
            columns[u][v], columns[v][u] = corner, -corner
        return columns

    def _patterns(self, wanted: list[set[int]]) -> list[tuple[_Pivot, set[int]]]:
        """Return the pivots, last first, each with the later vertices it needs entries for.

        These include entries of the factor that vanished: the inverse need not vanish there.
        """
        position = {x: i for i, pivot in enumerate(self.pivots) for x in pivot[:2]}
        result = []
        for i, pivot in enumerate(self.pivots):
            around = wanted[pivot.u].union(wanted[pivot.v], pivot.ratios, pivot.row)
            around = {j for j in around if position[j] > i}
            if around:
                wanted[min(around, key=position.__getitem__)] |= around
            result.append((pivot, around))
        return result[::-1]
