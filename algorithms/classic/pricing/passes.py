"""The passes: each solves on the pairs so far, and asks which others its dual violates."""

from itertools import count

import numpy as np

from planarcert.algorithms.classic.matchings import ArrayGraph, min_perfect_matching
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
    n = points.n
    boxes = Boxes(points)
    keys = _keys(n, *near_pairs(boxes))
    for number in count(1):
        tell(f"pass {number}: matching {n:,} points along {len(keys):,} pairs")
        u, v = np.divmod(keys, n)
        graph = ArrayGraph(n, np.stack([u, v], axis=1))
        # The number of the pass says more than the search's own reports, which would replace it.
        with listening(lambda _: None):
            found = min_perfect_matching(graph, boxes.distances(u, v))
        if isinstance(found, list):
            raise SolverError("the near pairs hold no perfect matching")
        edges, dual = found
        tell(f"pass {number}: testing the duals on all pairs")
        violated = _keys(n, *violated_pairs(boxes, dual))
        if not len(violated):
            break
        keys = np.concatenate([keys, violated])
    return [pair_id(n, *divmod(key, n)) for key in keys[edges].tolist()], dual


def _keys(n: int, u: Array, v: Array) -> Array:
    """Each pair once, as one number."""
    keys = np.sort((np.minimum(u, v).astype(np.int64) * n + np.maximum(u, v))[u != v])
    # np.unique hashes, which takes many times as long as this sort.
    return keys[np.diff(keys, prepend=-1) > 0]
