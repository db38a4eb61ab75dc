"""A k-d tree in arrays, and bounds on many distances at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarcert.algorithms.classic.pricing.penalty import Penalised
from planarcert.model.globe import RADIUS_KM
from planarcert.model.points import GREAT_CIRCLE, PointSet

Array = NDArray[Any]

# Up to this many units across, floats place a distance within a small part of one unit.
_FLOAT_SIDE = 2**46
# Whole coordinates up to this many units across need no margin. Their squares add exactly, and a
# root that is not on a step of the rounding is 2^-28 or more from one, which floats resolve.
_EXACT_SIDE = 2**22
# On the globe: far more than the unit vectors' own error, in units, and than the relative error of
# a few float operations and an arcsine.
_VECTOR_ERROR, _ARC_ERROR = 2**-30, 2**-47


class Boxes:
    """Cell c has the halves 2c and 2c + 1. The leaves start at `size`, and a point may have two."""

    def __init__(self, points: PointSet) -> None:
        self.points, n = points, points.n
        whole = np.array(points.coordinates, dtype=object)
        whole -= whole.min(axis=0)
        side = whole.max() // points.scale + 1
        self.rough: Array = (whole / max(whole.max(), 1)).astype(float)
        # Wider sets stay in Python's integers, which is slow and needs no margin.
        self.places = (whole / points.scale).astype(float) if side < _FLOAT_SIDE else whole
        self.margin = 0 if points.scale == 1 and side < _EXACT_SIDE else side / (8 * _FLOAT_SIDE)
        if points.kind == GREAT_CIRCLE:
            self.margin += _VECTOR_ERROR
        self.depth = max(n - 1, 1).bit_length()
        self.size = 1 << self.depth
        self.order = np.arange(self.size) * n // self.size
        for level in range(self.depth):
            rows = self.order.reshape(1 << level, -1)
            axes = np.array([np.ptp(axis[rows], axis=1) for axis in self.places.T]).argmax(axis=0)
            ranks = self.places[rows, axes[:, None]].argsort(axis=1, kind="stable")
            self.order = np.take_along_axis(rows, ranks, axis=1).ravel()
        self.leaf = np.empty(n, dtype=int)
        self.leaf[self.order] = np.arange(self.size, 2 * self.size)
        self.low = self.gather(np.minimum, self.places)
        self.high = self.gather(np.maximum, self.places)

    def gather(self, combine: np.ufunc, values: Array) -> Array:
        """Combine the points' values in each cell. There is no cell 0."""
        levels = [values[self.order]]
        while len(levels[-1]) > 1:
            levels.append(combine(levels[-1][::2], levels[-1][1::2]))
        return np.concatenate([levels[-1], *reversed(levels)])

    def at_least(self, u: Array, cells: Array) -> Array:
        """Bound from below the distance from each point to those of its cell."""
        # `take` gathers rows several times as fast as indexing does.
        places = self.places.take(u, axis=0)
        low, high = self.low.take(cells, axis=0), self.high.take(cells, axis=0)
        gaps = np.maximum(np.maximum(low - places, places - high), 0)
        return self._lengths(gaps, -self.margin)

    def distances(self, u: Array, v: Array) -> Array:
        """The exact distances. Floats settle those that are not close to a step of the rounding."""
        gaps = abs(self.places.take(u, axis=0) - self.places.take(v, axis=0))
        if gaps.dtype == object:
            return np.array(list(map(self.points.units, u.tolist(), v.tolist())), dtype=object)
        lengths = self._lengths(gaps, -self.margin)
        unsure = lengths != (self._lengths(gaps, self.margin) if self.margin else lengths)
        if isinstance(self.points, Penalised):
            unsure |= np.isin(u, self.points.pair) & np.isin(v, self.points.pair)
        lengths[unsure] = list(map(self.points.units, u[unsure].tolist(), v[unsure].tolist()))
        return lengths

    def _lengths(self, gaps: Array, shift: float) -> Array:
        """Return the rounded distances across these gaps, once `shift` is added to their length."""
        kind = self.points.kind
        if gaps.dtype == object:
            return np.array(list(map(self.points.least_units, gaps.tolist())), dtype=object)
        if kind in ("MAN", "MAX"):
            lengths = gaps.sum(axis=1) if kind == "MAN" else gaps.max(axis=1)
        else:
            lengths = np.sqrt(np.einsum("ij,ij->i", gaps, gaps) / (10 if kind == "ATT" else 1))
        lengths += shift
        if kind == GREAT_CIRCLE:
            diameter = float(2 * RADIUS_KM * 10**self.points.digits)
            slack = 1 + np.sign(shift) * _ARC_ERROR
            lengths = diameter * slack * np.arcsin(np.clip(lengths * slack / diameter, 0, 1))
        whole = np.ceil(lengths) if kind in ("CEIL", "ATT") else np.floor(lengths + 0.5)
        return np.asarray(whole, dtype=np.int64)
