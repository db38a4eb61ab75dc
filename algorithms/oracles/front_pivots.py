"""The elimination within one front. This is part of `front_kernel.pyx`.

A front's rows are numbered from 0, and its first rows are ready: all their entries have arrived.
A ready row whose least entries all lie in columns that are not ready waits for a later front.
"""

from array import array
from collections.abc import Callable, Sequence

import cython

from planarcert.algorithms.oracles.elimination import CrowdedFront, Imprecise, Mode
from planarcert.algorithms.planar.fronts import Front
from planarcert.model.graph import Graph

if not cython.compiled:
    from planarcert.algorithms.oracles.series_sums import (
        Index,
        Long,
        SeriesList,
        Sums,
        Words,
        zeros,
    )

# The states of a row. A free row has vanished, and its variable may take any value.
OPEN = cython.declare(cython.int, 0)
WAITING = cython.declare(cython.int, 1)
PIVOT = cython.declare(cython.int, 2)
FREE = cython.declare(cython.int, 3)


@cython.final
@cython.cclass
class Matrix:
    """The skew matrix to be eliminated. Under `Mode.SOLVE` it has the extra row and column n."""

    n: Index
    ends: tuple[tuple[int, int], ...]
    terms: Index
    prime: Long
    mode: object
    # An entry of weight `terms` is zero.
    weights: Words
    # One for each edge, and then one for each vertex, to use in a solve or a kernel vector.
    coefficients: Words

    def __init__(
        self, graph: Graph, weights: Sequence[int], terms: int, mode: Mode, noise: bytes, prime: int
    ) -> None:
        """`noise` holds four random bytes for each edge and each vertex."""
        k: Index
        self.n, self.ends, self.mode = graph.n, graph.ends, mode
        self.terms, self.prime = terms, prime
        self.weights = array("i", [min(weight, terms) for weight in weights])
        self.coefficients = array("i", noise)
        for k in range(len(self.coefficients)):
            self.coefficients[k] = (self.coefficients[k] & 0x7FFFFFFF) % (self.prime - 1) + 1


@cython.final
@cython.cclass
class Factor:
    """The pivots of one front, and the entries that it leaves to its parent."""

    vertices = cython.declare(list, visibility="readonly")
    size: Index
    ready: Index
    state: Words
    # The row of each vertex in the parent, or -1.
    in_parent: Words
    rest: SeriesList
    # Pivot k is on the rows first[k] and second[k], and its series are consecutive. Number
    # reciprocal[k] is y^valuation[k] / pivot. The second row follows. From ratios[k] up to
    # reciprocal[k + 1] comes the first row divided by the pivot.
    pivots: Index
    first: Words
    second: Words
    valuation: Words
    reciprocal: Words
    ratios: Words
    series: SeriesList

    def __init__(self, vertices: list[int], ready: int) -> None:
        self.vertices, self.size, self.ready, self.pivots = vertices, len(vertices), ready, 0
        self.state, self.in_parent = zeros("i", self.size), array("i", [-1]) * self.size
        most = ready // 2 + 1
        self.first, self.second = zeros("i", most), zeros("i", most)
        self.valuation = zeros("i", most)
        self.reciprocal, self.ratios = zeros("i", most), zeros("i", most)
        self.series, self.rest = SeriesList(), SeriesList()

    def valuations(self) -> list[int]:
        """Return the valuation of each pivot."""
        return [self.valuation[k] for k in range(self.pivots)]


@cython.cclass
class Workspace:
    """What one thread needs to work on fronts. After an exception it must not be used again.

    `pause` is called now and then with the GIL held, and may raise to stop the work.
    """

    matrix: Matrix
    sums: Sums
    scratch: SeriesList

    def __init__(self, matrix: Matrix, pause: Callable[[], None]) -> None:
        self.matrix, self.scratch = matrix, SeriesList()
        self.sums = Sums(matrix.prime, matrix.terms, pause)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _divide(
        self, source: SeriesList, a: Index, factor: Factor, k: Index, series: SeriesList
    ) -> Index:
        """Append source[a] divided by pivot k, under the same label, and return its number."""
        self.sums.clear(0)
        self.sums.add_product(0, 1, source, a, factor.series, factor.reciprocal[k])
        return self.sums.store(0, 1, factor.valuation[k], series, source.label[a])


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

    def eliminate(self, front: Front, children: list[Factor], most_rows: int) -> Factor:
        """Assemble a front and take every pivot that it allows.

        Raises `Imprecise` if the matrix is singular and the mode does not allow that, and
        `CrowdedFront` if the front would have more than `most_rows` rows.
        """
        child: Factor
        place, ready = self._rows(front, children)
        if len(place) > most_rows:
            raise CrowdedFront
        factor: Factor = Factor(list(place), ready)
        self.size, self.extra = factor.size, place.get(self.matrix.n, -1)
        self.degree = zeros("i", self.size)
        if len(self.table) < self.size * self.size:
            self.table = zeros("i", 2 * self.size * self.size)
        for e in front.edges:
            u, v = self.matrix.ends[e]
            self._add_monomial(place[u], place[v], e, self.matrix.weights[e])
        if self.extra != -1:
            for v in front.vertices:
                number = len(self.matrix.weights) + v
                self._add_monomial(place[v], self.extra, number, self.matrix.terms - 1)
        for child in children:
            with cython.nogil:
                self._add_rest(child)
            child.rest = None  # type: ignore[assignment]
        with cython.nogil:
            self._take_pivots(factor)
            self._keep_rest(factor)
        return factor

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
    def _add_rest(self, child: Factor) -> cython.int:
        k: Index
        for k in range(1, child.rest.count):
            i: Index = child.in_parent[child.rest.label[k] // child.size]
            j: Index = child.in_parent[child.rest.label[k] % child.size]
            self.sums.add(self._entry(i, j), 1 if i < j else -1, child.rest, k, 0)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _keep_rest(self, factor: Factor) -> cython.int:
        i: Index
        j: Index
        for i in range(self.size):
            if self.degree[i]:
                for j in range(i + 1, self.size):
                    self._move_entry(i, j, factor.rest, i * self.size + j)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _take_pivots(self, factor: Factor) -> cython.int:
        """Try the ready rows, fewest entries first, until a whole pass gives no pivot."""
        i: Index
        before: Index = -1
        while factor.pivots > before:
            before = factor.pivots
            for i in range(factor.ready):
                if factor.state[i] == WAITING:
                    factor.state[i] = OPEN
            u: Index = self._shortest_open_row(factor)
            while u != -1:
                v: Index = self._partner(factor, u)
                if v != u:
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
        """Move the rows u and v to the factor, and leave their Schur complement in the front."""
        a: Index
        b: Index
        j: Index
        k: Index = factor.pivots
        factor.first[k], factor.second[k] = u, v
        factor.state[u] = factor.state[v] = PIVOT
        a = self._borrow(u, v)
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
            i: Index = factor.series.label[a]
            room: Index = self.sums.terms - factor.series.valuation[a]
            for b in range(factor.reciprocal[k] + 1, factor.ratios[k]):
                j = factor.series.label[b]
                if factor.series.valuation[b] < room and i != j:
                    s: Index = self._entry(i, j)
                    sign: Long = -1 if i < j else 1
                    self.sums.add_product(s, sign, factor.series, a, factor.series, b)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def _borrow(self, i: Index, j: Index) -> Index:
        """Move an entry to the scratch list, in place of what that held."""
        self.scratch.clear()
        return self._move_entry(i, j, self.scratch, j)
