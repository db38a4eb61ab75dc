"""A matrix, the factors of its fronts, and a thread's workspace. Part of `front_kernel.pyx`."""

from array import array
from collections.abc import Callable, Sequence

import cython

from planarcert.algorithms.oracles.elimination import Mode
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
    """The pivots of one front."""

    vertices = cython.declare(list, visibility="readonly")
    size: Index
    ready: Index
    state: Words
    asleep: Words
    # The row of each vertex in the parent, or -1.
    in_parent: Words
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
        self.series, self.asleep = SeriesList(), zeros("i", self.size)

    def valuations(self) -> list[int]:
        """Return the valuation of each pivot."""
        return [self.valuation[k] for k in range(self.pivots)]


@cython.final
@cython.cclass
class Rest:
    """Entries that a front leaves to its parent, which adds up all the rests that it gets."""

    factor = cython.declare(Factor, visibility="readonly")
    entries: SeriesList

    def __init__(self, factor: Factor) -> None:
        self.factor, self.entries = factor, SeriesList()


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
