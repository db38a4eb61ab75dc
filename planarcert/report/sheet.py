"""The geometry of a graph's picture: where each mark and text goes, and how large it is.

Lengths are in points, of which 72 make an inch. matplotlib and the trace both paint from this.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import sqrt

import numpy as np
from scipy.spatial import KDTree

from planarcert.model.numbers import Exact
from planarcert.report.layout import Points, layout
from planarcert.report.lettering import AROUND, BOLD, THIN, Label, Lettering, spots_of
from planarcert.report.scene import Scene
from planarcert.report.spreading import Spots
from planarcert.report.style import MAX_LABELLED, MAX_LABELLED_EDGES, shortened, text_size

_LARGEST = 13 * 72
# A name fits inside a vertex of this diameter, down to this `unit`.
_NAMED_DIAMETER, _LEGIBLE = 17, 0.55
# An edge's text with more characters than this runs along the edge.
_LEVEL_TEXT = 5
# How far along its edge an arrowhead is.
_HEAD_AT = 0.72


@dataclass
class Sheet:
    points: Points
    # A line for each edge, from its first end to its second, and its width.
    curves: list[Points]
    widths: list[float]
    radii: list[float]
    # Marks and texts are this many times their full size, which is at most 1.
    unit: float
    # Whether the names are inside the vertices.
    inside: bool
    # For each set: how many sets are nested in it, itself included, and its band's half width.
    heights: list[int]
    reaches: list[float]
    labels: list[Label] = field(default_factory=list)
    # The number of texts for which there was no room.
    left_out: int = 0

    def bounds(self) -> tuple[complex, complex]:
        """Return the lower left and upper right corners of a box round everything."""
        rim = max([4.0, *self.radii, *self.reaches]) * 1.3 * (1 + 1j)
        marks = spots_of(self.points) if len(self.points) else np.zeros(1)
        lines = spots_of(np.vstack([self.points, *self.curves]))
        spots = np.concatenate([marks - rim, marks + rim, lines, *(x.corners for x in self.labels)])
        low, high = (complex(pick(spots.real), pick(spots.imag)) for pick in (np.min, np.max))
        return low - (4 + 4j), high + (4 + 4j)


def sheet_of(scene: Scene, room: tuple[float, float] | None = None, quick: bool = False) -> Sheet:
    """Lay a scene out at the size that its texts need, or within the width and height `room`."""
    n, points = scene.instance.graph.n, layout(scene.instance, quick)
    gaps = KDTree(points).query(points, 2)[0][:, 1] if n > 1 else np.ones(1)
    named = scene.labelled and n <= MAX_LABELLED
    names = [shortened(str(scene.instance.label(v))) for v in range(n if named else 0)]
    edge_texts = _edge_texts(scene) if named else {}
    if room is None:
        scale = _natural_scale(n, np.quantile(gaps, 0.1), names, list(edge_texts.values()))
    else:
        margin: float = 60 if named and (scene.vertex_texts or scene.sets) else 40 if named else 12
        margin = min(margin, 0.16 * min(room) + 6)
        spans = np.ptp(np.vstack([np.zeros((1, 2)), points, *_curves(scene, points, 0)]), axis=0)
        scale = np.min(np.maximum(np.array(room) - margin, 10) / np.maximum(spans, 0.01))
    points, gaps = points * scale, gaps * scale
    unit = float(np.clip(np.quantile(gaps, 0.3) / 34, 0.15, 1))
    fitting = min(unit, gaps.min() / (_NAMED_DIAMETER + 2))
    inside = bool(named and all(len(name) <= 3 for name in names) and fitting >= _LEGIBLE)
    unit = fitting if inside else unit
    special = scene.marked | scene.boxed | scene.pointed
    radii = [
        unit * _NAMED_DIAMETER / 2 if inside else max(2, 5.5 * unit) if v in special else 3 * unit
        for v in range(n)
    ]
    heights = nesting([members for members, _ in scene.sets])
    step = min(4.0, 16 / max(heights, default=1))
    reaches = [unit * (9 + step * height) for height in heights]
    curves, widths = _curves(scene, points, 12 * unit), _widths(scene, unit)
    sheet = Sheet(points, curves, widths, radii, unit, inside, heights, reaches)
    if named:
        _letter(scene, sheet, names, edge_texts)
    return sheet


def is_dense(scene: Scene) -> bool:
    """Tell whether more pairs of vertices are joined than any planar graph allows."""
    graph = scene.instance.graph
    return len(set(map(frozenset, graph.ends))) > 3 * graph.n + 1


def _edge_texts(scene: Scene) -> dict[int, str]:
    """Where edges are many, only those that stand out have a text."""
    texts = scene.edge_texts
    if len(texts) > MAX_LABELLED_EDGES or (scene.bold and is_dense(scene)):
        texts = {e: text for e, text in texts.items() if e in scene.bold or e in scene.alert}
    return texts if len(texts) <= MAX_LABELLED_EDGES else {}


def _natural_scale(n: int, gap: float, names: list[str], edge_texts: list[str]) -> float:
    """Return the picture's longer side, such that near neighbours have room for their texts."""
    usual = 36 + 48 * sqrt(n)
    if not names:
        return min(usual, _LARGEST)
    longest_name = max(text_size(name, 8.5)[0] for name in names)
    longest_text = max((text_size(text, 7.5)[0] for text in edge_texts), default=0)
    wanted = min(120, max(32 + 1.25 * longest_text, 12 + longest_name))
    return min(_LARGEST, max(usual, min(wanted / (gap or 1), usual * wanted / 24)))


def _curves(scene: Scene, points: Points, loop: float) -> list[Points]:
    """A line for each edge. Parallel edges bow apart and loops are circles."""
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, ends in enumerate(scene.instance.graph.ends):
        bundles.setdefault((min(ends), max(ends)), []).append(e)
    t, curves = np.linspace(0, 1, 21)[:, None], {}
    circle = np.hstack((np.sin(2 * np.pi * t), 1 - np.cos(2 * np.pi * t)))
    for (u, v), edges in bundles.items():
        a, b = points[u], points[v]
        for i, e in enumerate(edges):
            if u == v:
                curve = a + loop * (1 + i / 2) * circle
            elif len(edges) == 1:
                curve = points[[u, v]]
            else:
                bow = (i - (len(edges) - 1) / 2) * min(0.5, 1.6 / len(edges))
                curve = a + t * (b - a) + t * (1 - t) * bow * np.array([a[1] - b[1], b[0] - a[0]])
            curves[e] = curve if scene.instance.graph.ends[e][0] == u else curve[::-1]
    return [curves[e] for e in range(len(curves))]


def _widths(scene: Scene, unit: float) -> list[float]:
    if scene.shades is not None:
        return [unit * (1 + 4 * min(1, abs(float(x)))) for x in scene.shades]
    widths = [max(0.3, 0.9 * unit)] * scene.instance.graph.m
    for e in scene.bold | scene.alert:
        widths[e] = max(1.5, 3.2 * unit)
    largest = max(scene.amounts.values(), default=0)
    for e, amount in scene.amounts.items():
        widths[e] = amount_width(amount, largest, unit)
    return widths


def amount_width(amount: Exact, largest: Exact, unit: float) -> float:
    """The width of an arc grows linearly with its amount, from one that can just be seen."""
    return max(unit, 0.45) * (1.2 + 5.8 * float(amount / largest))


def nesting(sets: Sequence[Sequence[int]]) -> list[int]:
    """Return for each set how deep sets nest in it, itself included. Inner sets come first."""
    level: dict[int, int] = {}
    heights = []
    for members in sets:
        heights.append(1 + max(level.get(v, 0) for v in members))
        level |= dict.fromkeys(members, heights[-1])
    return heights


def _along(curve: Points, shares: list[float]) -> tuple[Spots, Spots]:
    """Return the points at these shares of a line's length, and its direction at each."""
    line, stops = spots_of(curve), (len(curve) - 1) * np.array(shares)
    before = stops.astype(int)
    steps = line[before + 1] - line[before]
    return line[before] + (stops - before) * steps, np.exp(1j * np.angle(steps))


def arrowhead(curve: Points, width: float, unit: float) -> Points:
    """Return a triangle that points along the line, and is wider than the line on both sides."""
    [spot], [way] = _along(curve, [_HEAD_AT])
    half = width / 2 + max(1.2, 2.6 * unit)
    corners = spot + way * half * np.array([1.3, -0.8 + 1j, -0.8 - 1j])
    return np.column_stack((corners.real, corners.imag))


def _letter(scene: Scene, sheet: Sheet, names: list[str], edge_texts: dict[int, str]) -> None:
    """The more important texts choose first: names, then vertices, sets and edges."""
    lettering, spots = Lettering(), spots_of(sheet.points)
    standing_out = scene.bold | scene.alert
    for e in range(len(sheet.curves)) if len(sheet.curves) <= 10 * MAX_LABELLED else ():
        lettering.avoid_line(sheet.curves[e], sheet.widths[e], BOLD if e in standing_out else THIN)
        if e in scene.arrows:
            head = spots_of(arrowhead(sheet.curves[e][:: scene.arrows[e]], sheet.widths[e], 1))
            lettering.avoid_disc(head.mean(), abs(head[1] - head[2]) / 2, 0.1)
    for v, radius in enumerate(sheet.radii):
        lettering.avoid_disc(spots[v], radius * (1.25 if v in scene.boxed | scene.pointed else 1))
    rims = [spot + (1.25 * r + 0.5) * AROUND for spot, r in zip(spots, sheet.radii, strict=True)]
    for v, name in enumerate(names):
        if sheet.inside:
            size = min(8.5, 8.5 * 15 / (text_size(name, 8.5)[0] or 1)) * sheet.unit
            lettering.labels.append(Label("name", v, name, size, spots[v]))
        else:
            lettering.write("name", v, name, max(6, 8.5 * sheet.unit), rims[v], AROUND)
    size = max(5.5, 7.5 * sheet.unit)
    for v, text in scene.vertex_texts.items():
        lettering.write("vertex", v, text, size, rims[v], AROUND)
    for s, (members, text) in enumerate(scene.sets):
        if text:
            # On the set's rim, outwards from one of its outermost vertices.
            away = spots[members] - spots[members].mean()
            outermost = np.argsort(-np.abs(away))[:8].repeat(3)
            turns = np.resize((0, -0.5, 0.5), len(outermost))
            ways = np.exp(1j * (np.angle(away[outermost]) + turns))
            rim = spots[members][outermost] + ways * (sheet.reaches[s] - 1)
            lettering.write("set", s, text, size, rim, ways)
    # A text stands beside its edge, never on it. Short edges have the least choice.
    turned = any(len(text) > _LEVEL_TEXT for text in edge_texts.values())
    spans = {e: np.ptp(sheet.curves[e], axis=0).max() for e in edge_texts}
    for e in sorted(edge_texts, key=lambda e: (e not in standing_out, spans[e])):
        stops, directions = _along(sheet.curves[e], [0.5, 0.45, 0.4, 0.58, 0.33, 0.67])
        ways = directions.repeat(2) * np.resize([1j, -1j], 2 * len(stops))
        beside = stops.repeat(2) + ways * (sheet.widths[e] / 2 + 0.8)
        lettering.write("edge", e, edge_texts[e], size, beside, ways, turned)
    sheet.labels, sheet.left_out = lettering.labels, lettering.left_out
