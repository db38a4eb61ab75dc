"""A matching of points, with its duals as discs round the points and moats round the odd sets.

In an optimum no two of these zones overlap, and the line of a matched pair runs wholly in them.
Only a negative dual, which has no disc, lets a neighbour's zone reach further.
"""

from math import sqrt
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from planarcert.formats.numerals import exact
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.points import PointSet
from planarcert.model.problems import describe
from planarcert.report import captions
from planarcert.report.charts import GlobeChart, PlaneChart, chart_of
from planarcert.report.lettering import AROUND, BOLD, Lettering, points_of
from planarcert.report.spreading import Spots
from planarcert.report.style import (
    BLUE,
    DARK_GREY,
    GREY,
    INK,
    MAX_LABELLED,
    RED,
    render,
    styled,
    write,
)

_DISC, _MOATS = "#f9e3b4", ("#8fd0b8", "#d3ede3", "#b4b9e6", "#e1e3f6")
_MAX_POINTS = 200_000
# A moat is drawn as a disc round each of its points. The widest come first, up to so many discs.
_MAX_DISCS = 200_000
# From so many shapes on, a vector file holds them as pixels.
_MAX_SHAPES = 5_000
_MARGIN = 14


def moat_picture(
    instance: Instance, certificate: dict[str, Any] | None, title: str, kind: str, labelled: bool
) -> bytes:
    """Return what `draw_moats` draws as an "svg", "png" or "pdf" file."""
    figure = Figure()
    draw_moats(figure.add_subplot(), instance, certificate, title, labelled, resize=True)
    return render(figure, kind)


@styled()
def draw_moats(
    axes: Axes,
    instance: Instance,
    certificate: dict[str, Any] | None,
    title: str,
    labelled: bool,
    resize: bool = False,
) -> None:
    """Draw an instance that has `points`. The certificate, if any, has passed the checker."""
    n = instance.graph.n
    if n > _MAX_POINTS:
        raise LimitError(f"a picture holds at most {_MAX_POINTS:,} points")
    chart = chart_of(PointSet(0, (), 1, "EUC", 0) if instance.points is None else instance.points)
    solution = (certificate or {}).get("solution") or ()
    pairs = np.array([instance.graph.ends[e] for e in solution], int).reshape(-1, 2)
    lines = chart.lines(pairs)
    alone = np.setdiff1d(np.arange(n if solution else 0), pairs)
    discs, fills, note = np.zeros((0, 1), complex), list[str](), ""
    # Only the dual of a perfect matching is a set of distances.
    if certificate and solution and describe(certificate["problem"]).perfect:
        discs, fills, note = _zone_shapes(chart, certificate["witness"]["dual"])

    everything = np.concatenate((chart.spots if n else [0j], discs.ravel()))
    low, high = (complex(pick(everything.real), pick(everything.imag)) for pick in (np.min, np.max))
    span = (high - low) + (1 + 1j) * (0.05 * abs(high - low) or 0.01)
    side = 72 * min(12.0, 4 + 0.25 * sqrt(n))
    width, height = (side, side) if resize else captions.room_of(axes)
    handles = _handles(bool(solution), len(alone) > 0, set(fills))
    note = f"{chart.note} {note}".strip()
    below = captions.add_legend(axes, handles, note, width)
    captions.add_title(axes, title, width)
    room = complex(width, height if resize else height - below) - (2 + 2j) * _MARGIN
    scale = min(max(room.real, 10) / span.real, max(room.imag, 10) / span.imag)
    if resize:
        height = scale * span.imag + 2 * _MARGIN + below
        captions.fit_figure(axes, width, height)
    corner = scale * (low + high) / 2 - complex(width, height - below) / 2
    captions.set_window(axes, corner.real, corner.imag - below, width, height)

    mark = float(np.clip(scale * max(span.real, span.imag) / 24 / sqrt(n + 1), 0.6, 3))
    spots, lines = scale * chart.spots, scale * lines
    layers: list[Any] = [
        PolyCollection(list(points_of(scale * discs)), fc=fills, lw=0, zorder=1),
        LineCollection(list(points_of(lines)), colors=BLUE, linewidths=0.75 * mark, zorder=3),
    ]
    frame = Rectangle((corner.real, corner.imag), width, height - below, transform=axes.transData)
    for layer, count in zip(layers, (len(discs), n), strict=True):
        if layer.get_paths():
            axes.add_collection(layer, autolim=False).set_rasterized(count > _MAX_SHAPES)
            layer.set_clip_path(frame)
    dots = axes.scatter(spots.real, spots.imag, s=(1.3 * mark) ** 2, c=INK, lw=0, zorder=4)
    dots.set_rasterized(n > _MAX_SHAPES)
    axes.scatter(spots[alone].real, spots[alone].imag, s=60, fc="none", ec=RED, zorder=4)
    for start, end, name in chart.grid(
        corner / scale, (corner + complex(width, height - below)) / scale
    ):
        ends = scale * np.array([start, end])
        axes.add_line(Line2D(ends.real, ends.imag, color=GREY, lw=0.3, zorder=2))
        if ends[0].real < corner.real + width - 30:
            write(axes, ends[0] + (1 + 1j), name, 6.5, color=GREY, ha="left", va="bottom")
    if labelled and n <= MAX_LABELLED and not _write_names(axes, instance, spots, lines):
        captions.add_legend(axes, handles, f"{note} {captions.LEFT_OUT}".strip(), width)


def _write_names(axes: Axes, instance: Instance, spots: Spots, lines: Spots) -> bool:
    """Return whether there was room for all."""
    lettering, size = Lettering(), 8 if len(spots) <= 30 else 6
    for line in lines:
        lettering.avoid_line(points_of(line), 2, BOLD)
    for spot in spots:
        lettering.avoid_disc(spot, 2)
    for v, spot in enumerate(spots):
        lettering.write("name", v, str(instance.label(v)), size, spot + 3.5 * AROUND, AROUND)
    for label in lettering.labels:
        write(axes, label.centre, label.text, size, color=DARK_GREY)
    return not lettering.left_out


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


def _zone_shapes(
    chart: PlaneChart | GlobeChart, dual: dict[str, Any]
) -> tuple[Spots, list[str], str]:
    """Return the discs' outlines and colours, and a sentence on what is left out."""
    discs, hidden = zones(dual)
    centres, radii, heights = ([disc[i] for disc in discs] for i in range(3))
    shapes = chart.discs(centres, radii, int(exact(dual["scale"])))
    if shapes is None:
        return np.zeros((0, 1), complex), [], "The duals are not drawn, since one reaches a pole."
    fills = [_DISC if height < 0 else _MOATS[height % len(_MOATS)] for height in heights]
    return shapes, fills, f"The {hidden:,} thinnest moats are not drawn apart." * bool(hidden)


def _handles(matched: bool, unmatched: bool, fills: set[str]) -> list[Artist]:
    entries = [
        (matched, Line2D([], [], color=BLUE, lw=2, label="matched pair")),
        (unmatched, Line2D([], [], ls="", marker="o", mfc="none", mec=RED, label="left out")),
        (_DISC in fills, Patch(fc=_DISC, label="disc: a point's dual")),
        (fills - {_DISC}, Patch(fc=_MOATS[0], label="moat: an odd set's dual")),
    ]
    return [handle for shown, handle in entries if shown]
