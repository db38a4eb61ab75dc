"""The elimination within one front. This is part of `front_kernel.pyx`.

A front's rows are numbered from 0, and its first rows are ready: all their entries have arrived.
A ready row whose least entries all lie in columns that are not ready waits for a later front.

The rows that are not ready, and those that have to wait from the start, are asleep. No pivot
depends on an entry between two of them. In a large front these entries are most of the work, so
they are updated after the last pivot, in shares that are independent of each other.
"""

from collections.abc import Callable

import cython

from planarcert.algorithms.oracles.elimination import CrowdedFront, Imprecise, Mode
from planarcert.algorithms.planar.fronts import Front

if not cython.compiled:
    from planarcert.algorithms.oracles.front_factors import (
        FREE,
        OPEN,
        PIVOT,
        WAITING,
        Factor,
        Matrix,
        Rest,
        Workspace,
    )
    from planarcert.algorithms.oracles.series_sums import (
        Index,
        SeriesList,
        Words,
        zeros,
    )


@cython.final
@cython.cclass
class Eliminator(Workspace):
    """A workspace that factorises fronts, one after another."""

    # The front being eliminated. table[i * size + j] and table[j * size + i] both hold the sum
    # for the entry above the diagonal, or 0. Between fronts the table is all zero.
    size: Index
    table: Words
    degree: Words
    # The row of the extra column, or -1.
    extra: Index
    # Whether a pivot must be least in both its rows, and whether a row may vanish.
    symmetric: cython.bint
    singular: cython.bint

    def __init__(self, matrix: Matrix, pause: Callable[[], None]) -> None:
        super().__init__(matrix, pause)
        self.table = zeros("i", 0)
        self.symmetric, self.singular = matrix.mode is Mode.INVERT, matrix.mode is Mode.RANK

    def eliminate(
        self, front: Front, rests: list[Rest], shared: cython.bint, most_rows: int
    ) -> Rest:
        """Assemble a front from its children's rests, and take every pivot that it allows.

        If the front is `shared`, its sleeping rows are left to `update`. Raises `Imprecise` if
        the matrix is singular and the mode does not allow that, and `CrowdedFront` if the front
        would have more than `most_rows` rows.
        """
        e: Index
        rest: Rest
        place, ready = self._rows(front, list(dict.fromkeys([x.factor for x in rests])))
        if len(place) > most_rows:
            raise CrowdedFront
        factor: Factor = Factor(list(place), ready)
        self._start(factor)
        self.extra = place.get(self.matrix.n, -1)
        for e in front.edges:
            u, v = self.matrix.ends[e]
            self._add_monomial(place[u], place[v], e, self.matrix.weights[e])
        if self.extra != -1:
            for v in front.vertices:
                number = len(self.matrix.weights) + v
                self._add_monomial(place[v], self.extra, number, self.matrix.terms - 1)
        for rest in rests:
            with cython.nogil:
                self._add_rest(rest)
        rest = Rest(factor)
        with cython.nogil:
            self._take_pivots(factor)
            if not shared:
                self._update_sleepers(factor, 0, 1)
            self._keep_rest(rest)
        return rest

    def update(self, factor: Factor, share: Index, shares: Index) -> Rest:
        """Return what the pivots add between sleeping rows, for one share out of so many."""
        rest: Rest = Rest(factor)
        self._start(factor)
        with cython.nogil:
            self._update_sleepers(factor, share, shares)
            self._keep_rest(rest)
        return rest

    def _start(self, factor: Factor) -> None:
        self.size, self.degree = factor.size, zeros("i", factor.size)
        if len(self.table) < self.size * self.size:
            self.table = zeros("i", 2 * self.size * self.size)

    def _rows(self, front: Front, children: list[Factor]) -> tuple[dict[int, int], int]:
        """Return the row of each vertex and the number of ready rows. Fills in `in_parent`."""
        i: Index
        child: Factor
        place: dict[int, int] = {}
        for child in children:
            for i in range(child.ready):
                if child.state[i] == WAITING:
                    child.in_parent[i] = place.setdefault(child.vertices[i], len(place))
        for v in front.vertices:
            place[v] = len(place)
        ready = len(place)
        for child in children:
            for i in range(child.ready, child.size):
                child.in_parent[i] = place.setdefault(child.vertices[i], len(place))
        for e in front.edges:
            for v in self.matrix.ends[e]:
                place.setdefault(v, len(place))
        if self.matrix.mode is Mode.SOLVE:
            place.setdefault(self.matrix.n, len(place))
        return place, ready

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _entry(self, i: Index, j: Index) -> Index:
        """Return the sum for the entry between two distinct rows, and make one if there is none."""
        s: Index = self.table[i * self.size + j]
        if s == 0:
            s = self.sums.new()
            self.table[i * self.size + j] = self.table[j * self.size + i] = s
            self.degree[i] += 1
            self.degree[j] += 1
        return s

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _move_entry(self, i: Index, j: Index, series: SeriesList, label: Index) -> Index:
        """Take the entry (i, j) out of the front, append it to a list, and return its number."""
        s: Index = self.table[i * self.size + j]
        if s == 0:
            return 0
        self.table[i * self.size + j] = self.table[j * self.size + i] = 0
        self.degree[i] -= 1
        self.degree[j] -= 1
        k: Index = self.sums.store(s, 1 if i < j else -1, 0, series, label)
        self.sums.release(s)
        return k

    @cython.cfunc
    def _add_monomial(self, i: Index, j: Index, number: Index, weight: Index) -> cython.void:
        if weight < self.matrix.terms and i != j:
            cell: Index = self.sums.reach(self._entry(i, j), weight)
            self.sums.increase(cell, (1 if i < j else -1) * self.matrix.coefficients[number])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _add_rest(self, rest: Rest) -> cython.int:
        k: Index
        for k in range(1, rest.entries.count):
            i: Index = rest.factor.in_parent[rest.entries.label[k] // rest.factor.size]
            j: Index = rest.factor.in_parent[rest.entries.label[k] % rest.factor.size]
            self.sums.add(self._entry(i, j), 1 if i < j else -1, rest.entries, k, 0)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _keep_rest(self, rest: Rest) -> cython.int:
        i: Index
        j: Index
        for i in range(self.size):
            if self.degree[i]:
                for j in range(i + 1, self.size):
                    self._move_entry(i, j, rest.entries, i * self.size + j)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _take_pivots(self, factor: Factor) -> cython.int:
        """Try the ready rows, fewest entries first, until a whole pass gives no pivot."""
        i: Index
        before: Index = -1
        for i in range(self.size):
            if i < factor.ready and not self.symmetric and self._partner(factor, i) == i:
                factor.asleep[i] = factor.state[i] == WAITING
            else:
                factor.asleep[i] = i >= factor.ready
        while factor.pivots > before:
            before = factor.pivots
            for i in range(factor.ready):
                if factor.state[i] == WAITING and not factor.asleep[i]:
                    factor.state[i] = OPEN
            u: Index = self._shortest_open_row(factor)
            while u != -1:
                v: Index = self._partner(factor, u)
                if v != u:
                    self._wake(factor, v)
                    self._pivot(factor, u, v)
                u = self._shortest_open_row(factor)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _shortest_open_row(self, factor: Factor) -> Index:
        i: Index
        u: Index = -1
        for i in range(factor.ready):
            if factor.state[i] == OPEN and (u == -1 or self.degree[i] < self.degree[u]):
                u = i
        return u

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _valuation(self, i: Index, j: Index) -> Index:
        s: Index = self.table[i * self.size + j]
        return self.sums.valuation(s) if s else self.sums.terms

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _least(self, i: Index) -> Index:
        """Return the least valuation in a row, without the extra column."""
        j: Index
        least: Index = self.sums.terms
        for j in range(self.size):
            s: Index = self.table[i * self.size + j]
            if s and j != self.extra and self.sums.lowest[s] < least:
                least = min(least, self.sums.valuation(s))
        return least

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _partner(self, factor: Factor, u: Index) -> Index:
        """Return the column of row u's pivot, or mark the row as free or waiting and return u."""
        j: Index
        least: Index = self._least(u)
        if least == self.sums.terms and self.singular:
            factor.state[u] = FREE
            return u
        if least == self.sums.terms or (self.extra >= 0 and self._valuation(u, self.extra) < least):
            with cython.gil:
                raise Imprecise
        v: Index = u
        for j in range(factor.ready):
            if (
                self._valuation(u, j) == least
                and (v == u or self.degree[j] < self.degree[v])
                and not (self.symmetric and least and self._least(j) < least)
            ):
                v = j
        if v == u:
            factor.state[u] = WAITING
        return v

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _pivot(self, factor: Factor, u: Index, v: Index) -> cython.int:
        """Move the rows u and v to the factor, and update the entries of the rows awake."""
        b: Index
        j: Index
        k: Index = factor.pivots
        factor.first[k], factor.second[k] = u, v
        factor.state[u] = factor.state[v] = PIVOT
        a: Index = self._borrow(u, v)
        factor.valuation[k] = self.scratch.valuation[a]
        factor.reciprocal[k] = self.sums.store_reciprocal(self.scratch, a, factor.series)
        for j in range(self.size):
            self._move_entry(v, j, factor.series, j)
        factor.ratios[k] = factor.series.count
        for j in range(self.size):
            if self.table[u * self.size + j]:
                self._divide(self.scratch, self._borrow(u, j), factor, k, factor.series)
        factor.reciprocal[k + 1] = factor.series.count
        factor.pivots += 1
        for a in range(factor.ratios[k], factor.reciprocal[k + 1]):
            awake: cython.bint = not factor.asleep[factor.series.label[a]]
            for b in range(factor.reciprocal[k] + 1, factor.ratios[k]):
                if awake or not factor.asleep[factor.series.label[b]]:
                    self._subtract(factor.series, a, b)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _wake(self, factor: Factor, v: Index) -> cython.int:
        """Make up for the updates that row v has missed, if it is asleep."""
        k: Index
        a: Index
        b: Index
        if not factor.asleep[v]:
            return 0
        for k in range(factor.pivots):
            for a in range(factor.ratios[k], factor.reciprocal[k + 1]):
                if factor.series.label[a] == v:
                    for b in range(factor.reciprocal[k] + 1, factor.ratios[k]):
                        if factor.asleep[factor.series.label[b]]:
                            self._subtract(factor.series, a, b)
            for b in range(factor.reciprocal[k] + 1, factor.ratios[k]):
                if factor.series.label[b] == v:
                    for a in range(factor.ratios[k], factor.reciprocal[k + 1]):
                        if factor.asleep[factor.series.label[a]]:
                            self._subtract(factor.series, a, b)
        factor.asleep[v] = False
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _update_sleepers(self, factor: Factor, share: Index, shares: Index) -> cython.int:
        """Apply all pivots between sleeping rows. The earlier row decides an entry's share."""
        k: Index
        a: Index
        b: Index
        for k in range(factor.pivots):
            for a in range(factor.ratios[k], factor.reciprocal[k + 1]):
                i: Index = factor.series.label[a]
                if factor.asleep[i]:
                    for b in range(factor.reciprocal[k] + 1, factor.ratios[k]):
                        j: Index = factor.series.label[b]
                        if factor.asleep[j] and (shares == 1 or min(i, j) % shares == share):
                            self._subtract(factor.series, a, b)
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def _subtract(self, series: SeriesList, a: Index, b: Index) -> cython.int:
        """Subtract a ratio times an entry of the second row, where their two labels meet."""
        i: Index = series.label[a]
        j: Index = series.label[b]
        if i != j and series.valuation[a] + series.valuation[b] < self.sums.terms:
            self.sums.add_product(self._entry(i, j), -1 if i < j else 1, series, a, series, b)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _borrow(self, i: Index, j: Index) -> Index:
        """Move an entry to the scratch list, in place of what that held."""
        self.scratch.clear()
        return self._move_entry(i, j, self.scratch, j)
