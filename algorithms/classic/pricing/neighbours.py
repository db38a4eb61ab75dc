"""The pairs to start from. Floats choose them, since a poor choice only costs passes."""

from itertools import combinations

import numpy as np
from scipy.spatial import Delaunay, KDTree, QhullError

from planarcert.algorithms.classic.pricing.boxes import Array, Boxes

_NEAREST = 6


def near_pairs(boxes: Boxes) -> tuple[Array, Array]:
    """Return pairs that can match all points, or all but one. Some are repeats or loops."""
    row = np.argsort(boxes.leaf)
    places, spot = np.unique(boxes.rough, axis=0, return_inverse=True)
    twins = np.argsort(spot.ravel(), kind="stable")
    spots = spot.ravel()[twins]
    # Points at one spot form a strip of triangles, and its two ends meet the neighbours.
    pairs = [(row[:-1:2], row[1::2])]
    for step in (1, 2):
        same = np.flatnonzero(spots[step:] == spots[:-step])
        pairs.append((twins[same], twins[same + step]))
    starts = np.searchsorted(spots, np.arange(len(places) + 1))
    ends = [twins[starts[:-1]]]
    if len(places) < len(twins):
        ends.append(twins[starts[1:] - 1])
    for a, b in _near_spots(places, {"MAN": 1, "MAX": np.inf}.get(boxes.points.kind, 2)):
        pairs += [(own[a], other[b]) for own in ends for other in ends]
    return np.concatenate([u for u, _ in pairs]), np.concatenate([v for _, v in pairs])


def _near_spots(places: Array, norm: float) -> list[tuple[Array, Array]]:
    """The nearest neighbours, and a triangulation, which also joins clusters that lie apart."""
    n = len(places)
    nearest = KDTree(places).query(places, range(1, min(_NEAREST + 1, n) + 1), p=norm)[1]
    pairs = [(np.arange(n), column) for column in nearest.T]
    # In space a triangulation can have quadratic size, so it is of the shadow on the plane.
    flat = places[:, np.ptp(places, axis=0).argsort()[-2:]]
    # Points on one line or circle would slow the triangulation or stop it.
    flat = flat + np.random.default_rng(0).random(flat.shape) * 1e-9
    try:
        corners = Delaunay(flat).simplices.T
    except QhullError:
        return pairs
    return pairs + list(combinations(corners, 2))
