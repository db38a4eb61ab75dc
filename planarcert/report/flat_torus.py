"""Laying a torus out flat, so that a periodic lattice is drawn as a lattice."""

from collections import Counter

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import spsolve

from planarcert.algorithms.cuts.torus_cycles import CuttingCycles
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.report.layout import Points

# Rounding must not scatter the vertices of one row to both sides of the picture.
_MARGIN = 1e-6
_GOLDEN_ANGLE = 2.4


def flattened(torus: PlaneGraph) -> tuple[Graph, list[int], Points]:
    """Return a plane graph that shows one period of a connected graph on the torus.

    Vertices and edges keep their ids. An edge that leaves the period ends at a new copy of its far
    vertex. Also returns the vertex that each vertex is a copy of, and the point of each.
    """
    tails, heads = np.array(torus.ends).T
    places, steps = _harmonic(torus)
    basis = _short_periods(steps)
    places, steps = (x @ np.linalg.inv(basis) for x in (places, steps))
    places -= np.floor(places + _MARGIN)
    # How many periods away the head is, as seen from the tail.
    shifts = np.rint(places[tails] + steps - places[heads]).astype(int)
    number = {(v, 0, 0): v for v in range(torus.n)}
    ends = []
    for (u, v), (x, y) in zip(torus.ends, shifts.tolist(), strict=True):
        # All copies go beyond the same two sides.
        if (x, y) >= (0, 0):
            ends.append((u, number.setdefault((v, x, y), len(number))))
        else:
            ends.append((number.setdefault((u, -x, -y), len(number)), v))
    copies = np.array(list(number))
    # The first period is laid along the x axis.
    shape = np.linalg.cholesky(np.linalg.inv(steps.T @ steps))
    points = (places[copies[:, 0]] + copies[:, 1:]) @ shape
    graph, unit = Graph(len(number), tuple(ends)), np.linalg.norm(steps @ shape, axis=1).mean()
    return graph, copies[:, 0].tolist(), _parted(graph, points / unit)


def _parted(graph: Graph, points: Points) -> Points:
    """Move apart the vertices that lie on one point, as a hanging tree does on its root.

    Edges have a mean length of 1. The vertex of highest degree stays, and the rest go on a spiral.
    """
    degrees = np.bincount(np.ravel(graph.ends), minlength=graph.n)
    crowds: Counter[tuple[float, ...]] = Counter()
    ranks, spots = np.zeros(graph.n), points.round(4).tolist()
    for v in np.argsort(-degrees, kind="stable").tolist():
        ranks[v] = crowds[tuple(spots[v])]
        crowds[tuple(spots[v])] += 1
    angles = _GOLDEN_ANGLE * ranks
    ways = np.column_stack((np.cos(angles), np.sin(angles)))
    moved: Points = points + 0.45 * np.sqrt(ranks)[:, None] * ways
    return moved


def _harmonic(torus: PlaneGraph) -> tuple[Points, Points]:
    """Put each vertex at the mean of its neighbours, on a torus with unit periods along the axes.

    This is Tutte's drawing. Returns the vertices' points, and each edge as a vector.
    """
    jumps = np.zeros((torus.m, 2))
    for axis, handle in enumerate(CuttingCycles(torus).through()):
        darts = np.array(handle.crossed)
        jumps[darts >> 1, axis] = 1 - 2 * (darts & 1)
    signs, edges = np.tile([-1.0, 1.0], torus.m), np.arange(torus.m).repeat(2)
    # Vertex 0 is pinned at the origin.
    incidence = csc_array((signs, (edges, np.ravel(torus.ends))), (torus.m, torus.n))[:, 1:]
    places = spsolve((incidence.T @ incidence).tocsc(), -incidence.T @ jumps)
    return np.vstack([np.zeros((1, 2)), places]), incidence @ places + jumps


def _short_periods(steps: Points) -> Points:
    """Return two periods that are as near to perpendicular as can be, the longer one first.

    Lengths are measured so that the edges favour no direction. This is Gauss's reduction.
    """
    metric = np.linalg.inv(steps.T @ steps)
    longer, shorter = np.eye(2)
    while True:
        if longer @ metric @ longer < shorter @ metric @ shorter:
            longer, shorter = shorter, longer
        share = float((longer @ metric @ shorter) / (shorter @ metric @ shorter))
        if abs(share) <= 0.5 + _MARGIN:
            return np.array([longer, shorter])
        longer = longer - round(share) * shorter
