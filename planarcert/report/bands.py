"""Drawing nested vertex sets."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.path import Path

from planarcert.model.plane import PlaneGraph
from planarcert.report.layout import Points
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
        holes = _holes(scene, points, edges, list(holder))
        axes.add_collection(PolyCollection(holes, color=SET_FILLS[height % 2], zorder=1))


def _holes(scene: Scene, points: Points, edges: list[int], members: list[int]) -> list[Points]:
    """Return the faces that these edges enclose in the drawing, if no stranger lies in them."""
    if len(points) > 10 * MAX_LABELLED:
        return []
    ends = tuple(
        {
            (min(pair), max(pair))
            for e in edges
            if len(set(pair := scene.instance.graph.ends[e])) > 1
        }
    )
    tails = [v for pair in ends for v in pair]
    rotation: list[list[int]] = [[] for _ in points]
    for dart in sorted(
        range(len(tails)),
        key=lambda d: -np.arctan2(*(points[tails[d ^ 1]] - points[tails[d]])[::-1]),
    ):
        rotation[tails[dart]].append(dart)
    faces = PlaneGraph(len(points), ends, tuple(map(tuple, rotation))).faces()
    strangers = np.delete(points, members, axis=0)
    polygons = (points[[tails[dart] for dart in face]] for face in faces)
    return [
        p
        for p in polygons
        if np.sum(p[:, 0] * np.roll(p[:, 1], -1) - p[:, 1] * np.roll(p[:, 0], -1)) > 0
        and not Path(p).contains_points(strangers).any()
    ]
