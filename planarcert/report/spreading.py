"""Spreading a small connected graph out, so that its vertices and edges keep clear of each other.

Points are complex numbers here. `ends` has a row for each edge of a simple graph.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

Spots = NDArray[Any]
Ends = NDArray[np.int64]

_STRESS_STEPS, _PUSHING_STEPS = 80, 120
# In lengths of a usual edge: how near a vertex may come to another vertex, and to an edge, before
# it is pushed away.
_VERTEX_RANGE, _EDGE_RANGE = 1.3, 0.7


def by_distances(n: int, ends: Ends) -> Spots:
    """Place the vertices so that distances on paper are near those in the graph.

    This is stress majorisation, started from classical scaling. Edges may cross.
    """
    links = csr_array((np.ones(len(ends)), tuple(ends.T.astype(np.int32))), shape=(n, n))
    hops = shortest_path(links, directed=False, unweighted=True)
    centred = hops**2 - (hops**2).mean(axis=0)
    values, vectors = np.linalg.eigh((centred.mean(axis=1)[:, None] - centred) / 2)
    spots = vectors[:, -2:] * np.sqrt(np.abs(values[-2:])) @ np.array([1j, 1])
    # Vertices with the same neighbours start on one spot, and would never part.
    spots = spots + 0.05 * np.exp(2.4j * np.arange(n))
    nearness = 1 / (hops + np.eye(n)) - np.eye(n)
    laplacian = np.diag((nearness**2).sum(axis=0)) - nearness**2
    inverse = np.linalg.inv(laplacian + 1 / n)
    for _ in range(_STRESS_STEPS):
        gaps = spots[:, None] - spots
        pull = (nearness / (np.abs(gaps) + 1e-9) * gaps).sum(axis=1)
        spots = inverse @ pull.real + 1j * (inverse @ pull.imag)
    return np.asarray(spots)


def has_crossing(spots: Spots, ends: Ends) -> bool:
    """Tell whether two edges cross, or a vertex all but lies on an edge."""
    tails, heads = spots[ends.T]
    sides = np.sign(((spots[:, None] - tails) * np.conj(heads - tails)).imag)
    sides[ends.T, np.arange(len(ends))] = 0
    straddles = sides[ends[:, 0]] * sides[ends[:, 1]] < 0
    return bool((straddles & straddles.T).any() or _from_edges(spots, ends)[1].min() < 1e-3)


def pushed_apart(spots: Spots, ends: Ends, plane: bool) -> Spots:
    """Push each vertex away from the vertices and edges near it, while edges pull like springs.

    With `plane`, a vertex and an edge each close at most a third of the gap between them in a
    step. So no vertex passes over an edge, and no crossing arises.
    """
    n, (tails, heads) = len(spots), ends.T
    spots = spots / float(np.abs(spots[tails] - spots[heads]).mean())
    # In a dense graph there is no keeping clear of the edges.
    sparse = len(ends) <= 3 * n
    apart = np.sort(np.abs(spots[:, None] - spots), axis=1)[:, 1].min()
    if apart > 0.65 and _from_edges(spots, ends)[1].min() > 0.55:
        return spots
    for step in range(_PUSHING_STEPS):
        gaps = spots[:, None] - spots
        lengths = np.abs(gaps) + 1e-9
        force = (gaps / lengths * np.maximum(1 / lengths - 1 / _VERTEX_RANGE, 0)).sum(axis=1)
        pull = 0.15 * gaps[heads, tails] / lengths[heads, tails] * np.log(lengths[heads, tails])
        np.add.at(force, tails, pull)
        np.add.at(force, heads, -pull)
        if sparse:
            away, clearance, share = _from_edges(spots, ends)
            push = 0.5 * away / clearance * np.maximum(1 / clearance - 1 / _EDGE_RANGE, 0)
            force += push.sum(axis=1)
            np.add.at(force, tails, -(push * (1 - share)).sum(axis=0))
            np.add.at(force, heads, -(push * share).sum(axis=0))
        limit = 0.3 * (1.05 - step / _PUSHING_STEPS)
        move = force * np.minimum(0.25, limit / (np.abs(force) + 1e-12))
        if plane:
            # The share of each gap that a vertex, and either end of the edge, would close.
            closing = np.conj(away) / clearance**2
            most = (-move[:, None] * closing).real.max(axis=1)
            for end in (tails, heads):
                np.maximum.at(most, end, (move[end] * closing).real.max(axis=0))
            move /= np.maximum(1, 3 * most)
        spots = spots + move
    return spots


def _from_edges(spots: Spots, ends: Ends) -> tuple[Spots, NDArray[np.float64], NDArray[np.float64]]:
    """For each vertex and edge: the step from the edge's nearest point to the vertex, its length,
    and how far along the edge that point is. The length is infinite at the edge's own ends.
    """
    tails, heads = spots[ends.T]
    offsets = spots[:, None] - tails
    share = np.clip((offsets / (heads - tails + 1e-12)).real, 0, 1)
    away = offsets - share * (heads - tails)
    clearance = np.abs(away) + 1e-15
    clearance[ends.T, np.arange(len(ends))] = np.inf
    return away, clearance, share
