"""Multifrontal elimination on dense arrays: best for much fill and few terms.

A front is indexed [row, term, column]. Its first rows are ready: all their entries have arrived.
A ready row whose least entry lies in a column that is not ready waits for a later front.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from planarcert.algorithms.oracles.elimination import Imprecise, Mode
from planarcert.algorithms.oracles.series_arrays import PRIME, Doubles, Residues, SeriesArrays
from planarcert.algorithms.planar.fronts import Front, fronts
from planarcert.model.graph import Graph

_FRONT_VERTICES = 8


class CrowdedFront(Exception):
    """So many rows wait for one hub that its front would be large and nearly empty."""


class _Pivot(NamedTuple):
    u: int
    v: int
    valuation: int
    inverse: Residues
    # Row u divided by the pivot, and row v.
    pair: Residues


class _Remainder(NamedTuple):
    """What a front passes to its parent. The first `waiting` vertices are ready."""

    vertices: list[int]
    waiting: int
    block: Residues


class FrontalElimination:
    def __init__(
        self,
        graph: Graph,
        weights: Sequence[int],
        terms: int,
        mode: Mode,
        random: Random,
        prime: int | None = None,
    ) -> None:
        prime = prime or PRIME
        self.graph, self.weights, self.mode, self.random = graph, weights, mode, random
        self.terms, self.prime, self.arrays = terms, prime, SeriesArrays(terms, prime)
        self.fronts = fronts(graph, _FRONT_VERTICES)
        # For each front, the row of each of its vertices, and its pivots.
        self.places: list[dict[int, int]] = []
        self.pivots: list[list[_Pivot]] = []
        self.free: list[int] = []
        inbox: dict[int, list[_Remainder]] = {}
        for f, front in enumerate(self.fronts):
            block, ready = self._assemble(front, inbox.pop(f, []))
            inbox.setdefault(front.parent, []).append(self._reduce(block, ready))
        self.valuations = [pivot.valuation for pivots in self.pivots for pivot in pivots]

    def _coefficients(self, count: int) -> Residues:
        raw: Residues = np.frombuffer(self.random.randbytes(8 * count), "<i8")
        return raw % (self.prime - 1) + 1

    def _assemble(self, front: Front, remainders: list[_Remainder]) -> tuple[Residues, int]:
        n, ends = self.graph.n, self.graph.ends
        ready = front.vertices + [v for r in remainders for v in r.vertices[: r.waiting]]
        touched = [v for e in front.edges for v in ends[e]]
        listed = dict.fromkeys(ready + touched + [v for r in remainders for v in r.vertices])
        listed.pop(n, None)
        place = {v: i for i, v in enumerate([*listed, n] if self.mode is Mode.SOLVE else listed)}
        # Separators of planar graphs are far smaller than this.
        if len(place) ** 2 > 100 * (n + 100):
            raise CrowdedFront
        self.places.append(place)

        block = np.zeros((len(place), self.terms, len(place)), np.int64)
        entries = [(*ends[e], self.weights[e]) for e in front.edges]
        if self.mode is Mode.SOLVE:
            entries += [(v, n, self.terms - 1) for v in front.vertices]
        spots = [(place[u], weight, place[v]) for u, v, weight in entries if weight < self.terms]
        i, term, j = np.array(spots, np.intp).reshape(-1, 3).T
        block[i, term, j] = self._coefficients(len(spots))
        block[j, term, i] = -block[i, term, j]
        for remainder in remainders:
            rows = np.array([place[v] for v in remainder.vertices], np.intp)
            block[rows[:, None], :, rows] += remainder.block.transpose(0, 2, 1)
        return block, len(ready)

    def _reduce(self, block: Residues, ready: int) -> _Remainder:
        vertices, pivots = list(self.places[-1]), []
        waiting, before = dict.fromkeys(range(ready)), ready + 1
        while 0 < len(waiting) < before:
            before = len(waiting)
            for u in list(waiting):
                if u not in waiting:
                    continue
                row = block[u] % self.prime
                valuation, v = divmod(int((row != 0).argmax()), len(vertices))
                if self.mode is Mode.RANK and not row[valuation, v]:
                    self.free.append(vertices[u])
                    del waiting[u]
                elif not row[valuation, v] or vertices[v] == self.graph.n:
                    raise Imprecise
                elif v < ready and (pivot := self._pivot(block, row, u, v, valuation)):
                    # This also clears the rows and columns u and v. A front has too few pivots
                    # for the unreduced sums to overflow.
                    block += self.arrays.wedge(pivot.pair)
                    pivots.append(pivot)
                    del waiting[u], waiting[v]
        self.pivots.append(pivots)
        kept = [*waiting, *range(ready, len(vertices))]
        rest = block[kept].take(kept, axis=2) % self.prime
        return _Remainder([vertices[i] for i in kept], len(waiting), rest)

    def _pivot(
        self, block: Residues, row: Residues, u: int, v: int, valuation: int
    ) -> _Pivot | None:
        pair = np.empty((2, *row.shape), np.int64)
        np.remainder(block[v], self.prime, out=pair[1])
        if self.mode is Mode.INVERT and valuation and pair[1, :valuation].any():
            return None
        inverse = self.arrays.inverse(row[valuation:, v].tolist())
        pair[0] = self.arrays.divide(row, valuation, inverse)
        return _Pivot(u, v, valuation, inverse, pair)

    def kernel_valuations(self) -> list[int]:
        n = self.graph.n
        x = np.zeros((self.terms, n + 1, 1))
        x[0, self.free, 0] = self._coefficients(len(self.free))
        x[0, n] = 1
        for place, pivots in zip(self.places[::-1], self.pivots[::-1], strict=True):
            local = x.take(list(place), axis=1)
            for u, v, valuation, inverse, pair in reversed(pivots):
                at_v, at_u = self.arrays.times(pair, local)
                if valuation and at_u[:valuation].any():
                    raise Imprecise
                local[:, u] = self.arrays.divide(at_u, valuation, inverse)
                local[:, v] = -at_v % self.prime
            x[:, list(place)] = local
        nonzero = x[:, :n, 0] != 0
        valuations: list[int] = np.where(nonzero.any(0), nonzero.argmax(0), self.terms).tolist()
        return valuations

    def allowed_edges(self) -> list[int]:
        """Compute y^h times the inverse modulo y^(h+1), within fronts only (selected inversion)."""
        h = max(self.valuations, default=0)
        arrays = SeriesArrays(h + 1, self.prime)
        inverses: dict[int, Doubles] = {}
        first_child = {front.parent: f for f, front in reversed(list(enumerate(self.fronts)))}
        allowed = []
        for f, front in reversed(list(enumerate(self.fronts))):
            place = self.places[f]
            inverse = np.zeros((h + 1, len(place), len(place)))
            if front.parent != -1:
                outer = self.places[front.parent]
                shared = [(i, outer[v]) for v, i in place.items() if v in outer]
                here, there = np.array(shared, np.intp).reshape(-1, 2).T
                inverse[:, here[:, None], here] = inverses[front.parent][:, there[:, None], there]
                if first_child[front.parent] == f:
                    del inverses[front.parent]
            for pivot in reversed(self.pivots[f]):
                self._extend_inverse(inverse, pivot, arrays)
            if f in first_child:
                inverses[f] = inverse
            for e in front.edges:
                (u, v), weight = self.graph.ends[e], self.weights[e]
                if weight <= h and inverse[h - weight, place[u], place[v]]:
                    allowed.append(e)
        return sorted(allowed)

    def _extend_inverse(self, inverse: Doubles, pivot: _Pivot, arrays: SeriesArrays) -> None:
        """Fill in the rows and columns of the pivot, which are still zero."""
        u, v, valuation, divisor, pair = pivot
        terms, prime = arrays.terms, self.prime
        rows = pair[:, :terms].copy()
        rows[1] = self.arrays.divide(pair[1], valuation, divisor[:terms])
        at_v, at_u = arrays.times(rows, inverse)
        corner = arrays.times(rows[:1], at_u.astype(np.float64)[:, :, None])[0, :, 0]
        corner[terms - 1 - valuation :] += divisor[: valuation + 1, 0]
        at_v[:, u] = -corner % prime
        inverse[:, u], inverse[:, :, u] = at_u, -at_u % prime
        inverse[:, v], inverse[:, :, v] = -at_v % prime, at_v
