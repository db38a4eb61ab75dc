"""The passes: each solves on the pairs so far, and asks which others its dual violates."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

import numpy as np

from planarcert.algorithms.classic.matchings import (
    ArrayGraph,
    max_weight_matching,
    min_perfect_matching,
)
from planarcert.algorithms.classic.pricing.boxes import Array, Boxes
from planarcert.algorithms.classic.pricing.neighbours import near_pairs
from planarcert.algorithms.classic.pricing.violations import violated_pairs
from planarcert.model.dual import Dual
from planarcert.model.failures import SolverError
from planarcert.model.point_sets import pair_id
from planarcert.model.points import PointSet
from planarcert.model.progress import listening, tell


def match_by_pricing(points: PointSet) -> tuple[list[int], Dual]:
    """Return edges of the complete graph, and a dual for the distances in whole units."""

    def solver(graph: ArrayGraph, distances: Array) -> tuple[list[int], Dual]:
        found = min_perfect_matching(graph, distances)
        if isinstance(found, list):
            raise SolverError("the near pairs hold no perfect matching")
        return found

    return _in_passes(points, solver, lambda dual: dual)


def match_most_by_pricing(points: PointSet) -> tuple[list[int], Dual, int]:
    """Return the shortest of the largest matchings, a dual and a shift K, all in whole units.

    The dual is that of the heaviest matching under the weights K - distance.
    """
    # By the triangle inequality this is more than any matching's length, so more pairs gain more.
    shift = points.n * (1 + max(points.units(0, v) for v in range(points.n)))

    def solver(graph: ArrayGraph, distances: Array) -> tuple[list[int], Dual]:
        return max_weight_matching(graph, [shift - x for x in distances.tolist()])

    return *_in_passes(points, solver, lambda dual: _as_perfect(dual, shift)), shift


def _as_perfect(dual: Dual, shift: int) -> Dual:
    """Rewrite y(u) + y(v) + Z >= K - d as (K - 2 y(u)) + (K - 2 y(v)) - 2 Z <= 2 d."""
    # The duals of each set and of those round it. The entry at -1 is for no set.
    above = [*dual.set_duals, 0]
    for s in reversed(range(len(dual.parents))):
        above[s] += above[dual.parents[s]]
    own = zip(dual.vertex_duals, dual.innermost, strict=True)
    vertex_duals = [shift * dual.scale - 2 * y - above[s] for y, s in own]
    return replace(dual, scale=2 * dual.scale, vertex_duals=vertex_duals)


def _in_passes(
    points: PointSet,
    solver: Callable[[ArrayGraph, Array], tuple[list[int], Dual]],
    as_perfect: Callable[[Dual], Dual],
) -> tuple[list[int], Dual]:
    """`as_perfect` gives the solver's dual the constraints of a perfect matching's dual."""
    n = points.n
    boxes = Boxes(points)
    keys = _keys(n, *near_pairs(boxes))
    for number in count(1):
        tell(f"pass {number}: matching {n:,} points along {len(keys):,} pairs")
        u, v = np.divmod(keys, n)
        graph = ArrayGraph(n, np.stack([u, v], axis=1))
        # The number of the pass says more than the search's own reports, which would replace it.
        with listening(lambda _: None):
            edges, dual = solver(graph, boxes.distances(u, v))
        tell(f"pass {number}: testing the duals on all pairs")
        violated = _keys(n, *violated_pairs(boxes, as_perfect(dual)))
        if not len(violated):
            break
        keys = np.concatenate([keys, violated])
    return [pair_id(n, *divmod(key, n)) for key in keys[edges].tolist()], dual


def _keys(n: int, u: Array, v: Array) -> Array:
    """Each pair once, as one number."""
    keys = np.sort((np.minimum(u, v).astype(np.int64) * n + np.maximum(u, v))[u != v])
    # np.unique hashes, which takes many times as long as this sort.
    return keys[np.diff(keys, prepend=-1) > 0]
