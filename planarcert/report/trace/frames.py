"""The steps of a trace as data. `trace.js` paints them, and decides nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from planarcert.report.bands import enclosed_faces
from planarcert.report.layout import Points
from planarcert.report.picture import picture
from planarcert.report.scene import Scene
from planarcert.report.sheet import Sheet, nesting

# How an edge looks, as one letter.
LIVE, GONE, DELETED, WALK, WEIGHTED, MATCHED, JUST_MATCHED = "lgdwkmn"
EMPTY, FLOWING, FULL, OUT_OF_BOUNDS = "eftx"


@dataclass
class Frame:
    """One step: what happened and why, where the paper says so, and the state afterwards."""

    title: str
    text: str
    source: str = ""
    # The place in `Book.drawings` of the graph to paint, or of a finished picture.
    drawing: int = 0
    # A letter for each edge.
    kinds: str = ""
    # For some of the edges. A negative width turns the edge's arrow round.
    colours: dict[int, str] = field(default_factory=dict)
    texts: dict[int, str] = field(default_factory=dict)
    widths: dict[int, float] = field(default_factory=dict)
    changed: list[int] = field(default_factory=list)
    # Vertex sets, each as its place in `Book.sets`, its kind, and how deep sets nest in it.
    bands: list[tuple[int, str, int]] = field(default_factory=list)
    # Vertices to stand out, and their name in the key.
    marked: list[int] = field(default_factory=list)
    marked_name: str = ""
    # The steps on the gadget graph that lie behind this one.
    inner: list["Frame"] = field(default_factory=list)


class Book:
    """The drawings and vertex sets that frames share."""

    def __init__(self) -> None:
        self.drawings: list[dict[str, Any]] = []
        self.sets: dict[tuple[int, ...], int] = {}

    def add_picture(self, scene: Scene) -> int:
        svg = picture(scene, "svg").decode()
        self.drawings.append({"svg": svg[svg.index("<svg") :]})
        return len(self.drawings) - 1

    def add_graph(self, scene: Scene, sheet: Sheet, weights: Sequence[str] = ()) -> int:
        """SVG counts y downwards, so every y is negated."""
        low, high = sheet.bounds()
        labels: dict[str, dict[int, list[Any]]] = {"name": {}, "vertex": {}, "edge": {}}
        for x in sheet.labels:
            place = x.centre.real, -x.centre.imag, -np.angle(x.along, deg=True), x.size
            labels[x.role][x.owner] = [*np.round(place, 1).tolist(), x.text]
        margin = 20 * sheet.unit
        box = low.real - margin, -high.imag - margin, (high - low).real, (high - low).imag
        shapes = dict.fromkeys(scene.boxed, "square") | dict.fromkeys(scene.pointed, "diamond")
        self.drawings.append(
            {
                "box": np.round(np.add(box, (0, 0, 2 * margin, 2 * margin))).tolist(),
                "unit": round(sheet.unit, 2),
                "points": _flipped(sheet.points),
                "radii": np.round(sheet.radii, 1).tolist(),
                "inside": sheet.inside,
                "shapes": shapes,
                "shape_names": {"square": scene.boxed_name, "diamond": scene.pointed_name},
                "ends": scene.instance.graph.ends,
                "faces": enclosed_faces(sheet.points, scene.instance.graph.ends),
                "curves": {e: _flipped(x) for e, x in enumerate(sheet.curves) if len(x) > 2},
                "directed": scene.instance.directed,
                "labels": labels,
                "weights": list(weights),
            }
        )
        return len(self.drawings) - 1

    def bands(self, kind: str, sets: Sequence[Sequence[int]]) -> list[tuple[int, str, int]]:
        """`sets` are nested or disjoint, and inner ones come first."""
        places = [self.sets.setdefault(tuple(sorted(x)), len(self.sets)) for x in sets]
        return [(place, kind, height) for place, height in zip(places, nesting(sets), strict=True)]


def as_json(frame: Frame) -> dict[str, Any]:
    return {**vars(frame), "inner": list(map(as_json, frame.inner))}


def _flipped(points: Points) -> list[list[float]]:
    flipped: list[list[float]] = (points * (1, -1)).round(1).tolist()
    return flipped
