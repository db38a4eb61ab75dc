"""A matching of points, with its duals as discs round the points and moats round the odd sets.

In an optimum no two of these zones overlap, and the line of a matched pair runs wholly in them.
"""

from fractions import Fraction
from math import sqrt
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from planarcert.formats.numerals import exact
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.points import PointSet
from planarcert.report.style import BLUE, DARK_GREY, INK, MAX_LABELLED, STYLE, render, shortened

Array = NDArray[Any]

_DISC, _MOATS = "#f9e3b4", ("#8fd0b8", "#d3ede3", "#b4b9e6", "#e1e3f6")
_MAX_POINTS = 200_000
# A moat is drawn as a disc round each of its points. The widest come first, up to so many discs.
_MAX_DISCS = 200_000
# From so many shapes on, a vector file holds them as pixels.
_MAX_SHAPES = 5_000


def moat_picture(
    instance: Instance, certificate: dict[str, Any] | None, title: str, kind: str, labelled: bool
) -> bytes:
    inches = min(12.0, 4 + 0.25 * sqrt(instance.graph.n))
    figure = Figure(figsize=(inches, inches))
    draw_moats(figure.add_axes((0, 0, 1, 1)), instance, certificate, title, labelled)
    return render(figure, kind)


def draw_moats(
    axes: Axes, instance: Instance, certificate: dict[str, Any] | None, title: str, labelled: bool
) -> None:
    """Draw an instance that has `points`. The certificate, if any, has passed the checker."""
    points = PointSet(0, (), 1, "EUC", 0) if instance.points is None else instance.points
    n = instance.graph.n
    if n > _MAX_POINTS:
        raise LimitError(f"a picture holds at most {_MAX_POINTS:,} points")
    places, unit = _places(points)
    inches = min(12.0, 4 + 0.25 * sqrt(n))
    mark = float(np.clip(inches * 3 / sqrt(n + 1), 0.6, 3))
    notes = [title] * bool(title)
    with mpl.rc_context(STYLE):
        axes.set_aspect("equal")
        axes.set_axis_off()
        if n and certificate and certificate["solution"]:
            dual = certificate["witness"]["dual"]
            if hidden := _draw_zones(axes, places, unit, points.kind, dual):
                notes.append(f"the {hidden:,} thinnest moats are not drawn apart")
            pairs = places[[instance.graph.ends[e] for e in certificate["solution"]]]
            lines = LineCollection(list(pairs), colors=BLUE, linewidths=0.75 * mark, zorder=3)
            axes.add_collection(lines).set_rasterized(n > _MAX_SHAPES)
            _draw_legend(axes)
        dots = axes.scatter(
            places[:, 0], places[:, 1], s=(1.3 * mark) ** 2, c=INK, linewidths=0, zorder=4
        )
        dots.set_rasterized(n > _MAX_SHAPES)
        for v in range(n if labelled and n <= MAX_LABELLED else 0):
            beside: Any = {"xytext": (2, 2), "textcoords": "offset points", "color": DARK_GREY}
            axes.annotate(shortened(str(instance.label(v))), places[v], size=5, zorder=5, **beside)
        if n and len(points.coordinates[0]) == 3:
            notes.append("seen along z, so the zones seem to overlap")
        axes.margins(0.02)
        axes.set_title("\n".join(notes), size=10)


def _places(points: PointSet) -> tuple[Array, Fraction]:
    """Return x and y from 0 to 1, and the length in those of a distance of 1."""
    whole = np.array([row[:2] for row in points.coordinates], dtype=object).reshape(-1, 2)
    whole -= whole.min(axis=0) if len(whole) else 0
    side = whole.max(initial=0) or points.scale
    return (whole / side).astype(float), Fraction(points.scale * 10**points.digits, side)


def zones(dual: dict[str, Any]) -> tuple[list[tuple[int, int, int]], int]:
    """Return discs as (point, radius times the scale, moat's height), and the moats left out.

    Each covers those before it. A point's own disc has height -1.
    """
    innermost, parents = dual["innermost"], dual["parents"]
    own, widths = ([int(exact(x)) for x in dual[key]] for key in ("vertex_duals", "set_duals"))
    # The last entries, at -1, are for no set.
    sets = range(len(parents))
    sizes, above, heights, shown = ([0] * (len(sets) + 1) for _ in range(4))
    for s in innermost:
        sizes[s] += 1
    for s in sets:
        sizes[parents[s]] += sizes[s]
    room = _MAX_DISCS
    for s in sorted(sets, key=lambda s: -widths[s]):
        if widths[s] and sizes[s] <= room:
            room, shown[s] = room - sizes[s], 1
    for s in sets:
        heights[parents[s]] = max(heights[parents[s]], heights[s] + shown[s])
    nearest = [-1] * (len(sets) + 1)
    for s in reversed(sets):
        above[s] = above[parents[s]] + widths[s]
        nearest[s] = s if shown[s] else nearest[parents[s]]
    discs = [(v, y, -1) for v, y in enumerate(own)]
    for v, first in enumerate(innermost):
        s = nearest[first]
        while s >= 0:
            discs.append((v, own[v] + above[first] - above[parents[s]], heights[s]))
            s = nearest[parents[s]]
    discs = sorted((disc for disc in discs if disc[1] > 0), key=lambda disc: -disc[2])
    return discs, sum(map(bool, widths)) - sum(shown)


def _draw_zones(axes: Axes, places: Array, unit: Fraction, kind: str, dual: dict[str, Any]) -> int:
    discs, hidden = zones(dual)
    top, bottom = (unit / exact(dual["scale"])).as_integer_ratio()
    # A disc wider than this covers the whole picture anyway.
    radii = np.array([min(radius * top, 4 * bottom) / bottom for _, radius, _ in discs])
    shapes = places[[v for v, _, _ in discs], None] + radii[:, None, None] * _ball(kind)
    fills = [_DISC if height < 0 else _MOATS[height % len(_MOATS)] for _, _, height in discs]
    layer = PolyCollection(shapes, facecolors=fills, linewidths=0, zorder=1)
    axes.add_collection(layer).set_rasterized(len(discs) > _MAX_SHAPES)
    return hidden


def _ball(kind: str) -> Array:
    """The corners of the shape whose points are at distance 1 from the origin."""
    if kind == "MAN":
        return np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    if kind == "MAX":
        return np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    radius = sqrt(10) if kind == "ATT" else 1
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def _draw_legend(axes: Axes) -> None:
    handles = [
        Line2D([], [], color=BLUE, lw=2, label="matching"),
        Patch(fc=_DISC, label="disc: a point's dual"),
        Patch(fc=_MOATS[0], label="moat: an odd set's dual"),
    ]
    place: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, 0)}
    axes.legend(handles=handles, ncols=3, frameon=False, fontsize=9, **place)
