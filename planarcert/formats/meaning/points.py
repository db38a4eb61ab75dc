"""The graph that a file of points stands for."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations, pairwise

from planarcert.formats.meaning.account import accounted
from planarcert.formats.options import ReadOptions
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import (
    distance_words,
    is_great_circle,
    listed,
    needs_no_list,
    pair_id,
    point_instance,
)


@dataclass
class PointList:
    rows: Sequence[Sequence[Exact]]
    labels: Sequence[Hashable] | None
    # The distance that the file states. The plan's comes first.
    distance: str | None = None
    roles: dict[str, str] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)


def graph_on_points(points: PointList, options: ReadOptions) -> Instance:
    """Return the complete or the Delaunay graph, weighted by the plan's distance."""
    roles = dict(points.roles)
    return accounted(_graph(points, options, roles), roles, *points.unused)


def _graph(points: PointList, options: ReadOptions, roles: dict[str, str]) -> Instance:
    """Great-circle distances are also named in `roles`, since names alone can choose them."""
    rows, labels = points.rows, points.labels
    distance = options.distance or points.distance or "euclidean"
    geographical = distance.upper() == "GEO"
    if is_great_circle(distance) and points.distance == "GEO":
        rows = [list(map(_degrees, row)) for row in rows]
    instance = point_instance(rows, "EUC_2D" if geographical else distance, options.digits, labels)
    n, weights = instance.graph.n, instance.edge_weights()
    if instance.points is not None and is_great_circle(distance):
        roles["weight"] = distance_words(instance.points)
    elif options.digits is None and distance.islower() and instance.points is not None:
        options.note(f"the weights are {distance_words(instance.points)}; --digits refines them")
    if options.points == "delaunay":
        options.note(
            "an optimum is for the Delaunay graph only; that of all pairs of points may be "
            "better, and is found without --points delaunay"
        )
        axes = 2 if options.triangulate == "plane" else 3
        ends = tuple(_delaunay([tuple(map(float, row[:axes])) for row in rows]))
        weights = tuple([weights[pair_id(n, u, v)] for u, v in ends])
        instance = replace(instance, graph=Graph(n, ends), weights=weights)
    if geographical:
        ends = tuple(instance.graph.ends)
        angles = [list(map(_radians, row)) for row in rows]
        weights = tuple([_kilometres(*angles[u], *angles[v]) for u, v in ends])
        return replace(instance, graph=Graph(n, ends), weights=weights)
    return (
        instance if options.problem is None or needs_no_list(options.problem) else listed(instance)
    )


def _degrees(x: Exact) -> Exact:
    """TSPLIB's GEO writes 12 degrees and 30 minutes as 12.30."""
    return int(x) + Fraction(5, 3) * (x - int(x))


def _radians(x: Exact) -> float:
    """TSPLIB writes minutes as decimals, and has a pi of its own."""
    degrees = int(float(x))
    return 3.141592 * (degrees + 5 * (float(x) - degrees) / 3) / 180


def _kilometres(lat_a: float, lon_a: float, lat_b: float, lon_b: float) -> int:
    """TSPLIB defines this distance by a floating-point formula."""
    q1, q2, q3 = math.cos(lon_a - lon_b), math.cos(lat_a - lat_b), math.cos(lat_a + lat_b)
    return int(6378.388 * math.acos(max(-1, min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2))) + 1)


def _delaunay(points: Sequence[tuple[float, ...]]) -> list[tuple[int, int]]:
    """Points on one line form a path. A repeated point hangs from its twin."""
    from scipy.spatial import Delaunay, QhullError

    pairs = list(pairwise(sorted(range(len(points)), key=points.__getitem__)))
    if len(points) > 2:
        try:
            mesh = Delaunay(points)
        except QhullError:
            if len(points[0]) == 3:
                return _delaunay(_flattened(points))
        else:
            pairs = [
                pair for corners in mesh.simplices.tolist() for pair in combinations(corners, 2)
            ]
            pairs += [(left_out, nearest) for left_out, _, nearest in mesh.coplanar.tolist()]
    return sorted({(min(pair), max(pair)) for pair in pairs if max(pair) < len(points)})


def _flattened(points: Sequence[tuple[float, ...]]) -> list[tuple[float, ...]]:
    """Points of space that lie in one plane are triangulated without their shortest axis."""
    sides = [max(axis) - min(axis) for axis in zip(*points, strict=True)]
    flat = min((2, 1, 0), key=sides.__getitem__)
    return [point[:flat] + point[flat + 1 :] for point in points]
