"""Back substitution and selected inversion within one front. This is part of `front_kernel.pyx`."""

import cython

from planarcert.algorithms.oracles.elimination import Imprecise
from planarcert.algorithms.planar.fronts import Front

if not cython.compiled:
    from planarcert.algorithms.oracles.front_factors import PIVOT, WAITING, Factor, Workspace
    from planarcert.algorithms.oracles.series_sums import Index, Long, SeriesList, Words, zeros


@cython.final
@cython.cclass
class Values:
    """A vector or a skew matrix on a front's rows. An entry -k stands for minus series k."""

    size: Index
    entries: Words
    series: SeriesList

    def __init__(self, size: int, entries: int) -> None:
        self.size, self.entries, self.series = size, zeros("i", entries), SeriesList()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def put(self, i: Index, j: Index, k: Index) -> cython.void:
        self.entries[i * self.size + j], self.entries[j * self.size + i] = k, -k


@cython.final
@cython.cclass
class Solver(Workspace):
    """A workspace that goes through factorised fronts again, each after its parent."""

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _dot(
        self, row: SeriesList, start: Index, end: Index, values: Values, offset: Index
    ) -> cython.int:
        """Set sum 0 to the total of row[a] * values[offset + label of a] for a in start..end-1."""
        a: Index
        self.sums.clear(0)
        for a in range(start, end):
            b: Index = values.entries[offset + row.label[a]]
            sign: Long = -1 if b < 0 else 1
            self.sums.add_product(0, sign, row, a, values.series, sign * b)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _copy(self, source: Values, position: Index, target: Values) -> Index:
        """Append an entry of `source` to the series of `target`, and return its number."""
        b: Index = source.entries[position]
        sign: Long = -1 if b < 0 else 1
        self.sums.clear(0)
        self.sums.add(0, sign, source.series, sign * b, 0)
        return self.sums.store(0, 1, 0, target.series, 0)

    def substitute(self, factor: Factor, outer: Values, valuations: Words) -> Values:
        """Extend a kernel vector from the parent's rows to this front's, and return it.

        Writes the valuation of each new entry to `valuations`, at its vertex. Raises `Imprecise`
        if one would be negative.
        """
        i: Index
        x: Values = Values(factor.size, factor.size)
        for i in range(factor.size):
            if factor.in_parent[i] != -1:
                x.entries[i] = self._copy(outer, factor.in_parent[i], x)
            elif factor.state[i] != PIVOT:
                # This is a free row, or the extra one in a last front.
                number: Index = len(self.matrix.weights) + factor.vertices[i]
                constant: Long = self.matrix.coefficients[number] if i < factor.ready else 1
                x.entries[i] = x.series.append(0, 0, 1)
                x.series.words[x.series.start[x.entries[i]]] = constant
        with cython.nogil:
            self._substitute(factor, x)
        for i in range(factor.ready):
            if factor.state[i] != WAITING and x.entries[i]:
                valuations[factor.vertices[i]] = x.series.valuation[x.entries[i]]
        return x

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _substitute(self, factor: Factor, x: Values) -> cython.int:
        k: Index
        for k in range(factor.pivots - 1, -1, -1):
            self._dot(factor.series, factor.reciprocal[k] + 1, factor.ratios[k], x, 0)
            if self.sums.valuation(0) < factor.valuation[k]:
                with cython.gil:
                    raise Imprecise
            self.scratch.clear()
            total: Index = self.sums.store(0, 1, 0, self.scratch, 0)
            x.entries[factor.first[k]] = self._divide(self.scratch, total, factor, k, x.series)
            self._dot(factor.series, factor.ratios[k], factor.reciprocal[k + 1], x, 0)
            x.entries[factor.second[k]] = self.sums.store(0, -1, 0, x.series, 0)
        return 0

    def invert(
        self, front: Front, factor: Factor, outer: Values, h: Index, allowed: list[int]
    ) -> Values:
        """Return y^h times the inverse on this front's rows, modulo y^(h+1), from the parent's.

        h is the largest valuation of a pivot, and the matrix has more than 2h terms. The front's
        allowed edges are appended to `allowed`.
        """
        k: Index
        inverse: Values = Values(factor.size, factor.size * factor.size)
        known: Words = zeros("i", factor.size)
        with cython.nogil:
            self.sums.terms = h + 1
            self._inherit(factor, outer, inverse, known)
            for k in range(factor.pivots - 1, -1, -1):
                self._extend_inverse(factor, k, inverse, known, h)
            self.sums.terms = self.matrix.terms
        place = {v: i for i, v in enumerate(factor.vertices)}
        for e in front.edges:
            u, v = self.matrix.ends[e]
            k = abs(inverse.entries[place[u] * factor.size + place[v]])
            if k and inverse.series.valuation[k] + self.matrix.weights[e] == h:
                allowed.append(e)
        return inverse

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _inherit(self, factor: Factor, outer: Values, inverse: Values, known: Words) -> cython.int:
        i: Index
        j: Index
        for i in range(factor.size):
            known[i] = factor.in_parent[i] != -1
            for j in range(i):
                if known[i] and known[j]:
                    position: Index = factor.in_parent[i] * outer.size + factor.in_parent[j]
                    inverse.put(i, j, self._copy(outer, position, inverse))
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _extend_inverse(
        self, factor: Factor, k: Index, inverse: Values, known: Words, h: Index
    ) -> cython.int:
        """Fill in the two rows of pivot k, in the columns that are known."""
        a: Index
        j: Index
        u: Index = factor.first[k]
        v: Index = factor.second[k]
        end: Index = factor.reciprocal[k + 1]
        self.sums.terms = h + 1 + factor.valuation[k]
        self.scratch.clear()
        for a in range(factor.reciprocal[k] + 1, factor.ratios[k]):
            self._divide(factor.series, a, factor, k, self.scratch)
        self.sums.terms = h + 1
        for j in range(factor.size):
            if known[j]:
                self._dot(self.scratch, 1, self.scratch.count, inverse, j * factor.size)
                inverse.put(j, u, self.sums.store(0, 1, 0, inverse.series, 0))
                self._dot(factor.series, factor.ratios[k], end, inverse, j * factor.size)
                inverse.put(v, j, self.sums.store(0, 1, 0, inverse.series, 0))
        self._dot(factor.series, factor.ratios[k], end, inverse, u * factor.size)
        self.sums.add(0, 1, factor.series, factor.reciprocal[k], h - factor.valuation[k])
        inverse.put(v, u, self.sums.store(0, 1, 0, inverse.series, 0))
        known[u] = known[v] = True
        return 0
