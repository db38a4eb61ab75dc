"""Drawing nested vertex sets."""

from cmath import phase
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.path import Path

from planarcert.model.plane import PlaneGraph
from planarcert.report.layout import Points
from planarcert.report.lettering import spots_of
from planarcert.report.scene import Scene
from planarcert.report.sheet import Sheet
from planarcert.report.style import MAX_LABELLED, SET_FILLS, SET_LINE


def draw_sets(axes: Axes, scene: Scene, sheet: Sheet) -> None:
    """A set is a band round its vertices and inner edges, so it never covers a stranger."""
    graph, points, heights = scene.instance.graph, sheet.points, sheet.heights
    for height in sorted(set(heights), reverse=True):
        layer = [i for i, own in enumerate(heights) if own == height]
        holder = {v: i for i in layer for v in scene.sets[i][0]}
        edges = [e for e, (u, v) in enumerate(graph.ends) if holder.get(u, -1) == holder.get(v)]
        lines = [sheet.curves[e] for e in edges]
        xs, ys = points[list(holder)].T
        width = 2 * sheet.reaches[layer[0]]
        for colour, size in ((SET_LINE, width + 1.2 * sheet.unit), (SET_FILLS[height % 2], width)):
            axes.add_collection(
                LineCollection(
                    lines, colors=colour, linewidths=size, capstyle="round", zorder=1, clip_on=False
                )
            )
            axes.scatter(xs, ys, s=size**2, c=colour, linewidths=0, zorder=1, clip_on=False)
        holes = [points[face] for face in enclosed_faces(points, (graph.ends[e] for e in edges))]
        axes.add_collection(PolyCollection(holes, color=SET_FILLS[height % 2], zorder=1))


def enclosed_faces(points: Points, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Return the corners of each face that these edges enclose, if no other vertex lies in it."""
    if len(points) > 10 * MAX_LABELLED:
        return []
    ends = tuple(sorted({(min(pair), max(pair)) for pair in edges if pair[0] != pair[1]}))
    tails = [v for pair in ends for v in pair]
    spots = spots_of(points)
    rotation: list[list[int]] = [[] for _ in points]
    for dart in sorted(
        range(len(tails)), key=lambda d: -phase(spots[tails[d ^ 1]] - spots[tails[d]])
    ):
        rotation[tails[dart]].append(dart)
    plane = PlaneGraph(len(points), ends, tuple(map(tuple, rotation)))
    faces = ([tails[dart] for dart in face] for face in plane.faces())
    return [
        face
        for face in faces
        # The outer face goes round the other way, so its signed area is negative.
        if (np.conj(spots[face]) * np.roll(spots[face], -1)).imag.sum() > 1e-9
        and not Path(points[face]).contains_points(np.delete(points, face, axis=0)).any()
    ]
