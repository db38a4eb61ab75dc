"""A graph with two sides, drawn as its matrix: each edge is a cell. Lengths are in points."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Patch
from numpy.typing import NDArray

from planarcert.report import captions
from planarcert.report.scene import Scene
from planarcert.report.style import (
    AMBER,
    BLUE,
    BOX_FILL,
    DARK_GREY,
    INK,
    MAX_LABELLED_CELLS,
    brief,
    shortened,
    text_size,
    write,
)

Ids = NDArray[np.int64]

_LARGEST, _SIZE, _SMALLEST_SIZE = 11 * 72, 8.5, 5.0
# The background has at most so many pixels along each side, so one may stand for many cells.
_PIXELS = 1000
_GREYS = LinearSegmentedColormap.from_list("costs", ["#f3f3f3", "#c8c8c8"])
_FRAME: Any = {"fc": "none", "ec": DARK_GREY, "lw": 0.5, "zorder": 5, "clip_on": False}


def draw_matrix(axes: Axes, scene: Scene, resize: bool) -> None:
    """Row i and column j meet in the cell whose upper left corner is (j, -i) cell sizes."""
    instance = scene.instance
    rows = sorted(instance.rows or ())
    columns = sorted(set(range(instance.graph.n)) - set(rows))
    i, j = _cells(scene, rows, columns)
    texts = scene.edge_texts if scene.labelled and len(i) <= MAX_LABELLED_CELLS else {}
    # Of parallel edges, a cell shows a chosen one if there is one, and otherwise the lightest.
    weights = instance.edge_weights()
    order = sorted(texts, key=lambda e: (e in scene.bold, -weights[e]))
    texts = {e: texts[e] for e in {(i[e], j[e]): e for e in order}.values()}
    widest = max((text_size(text, _SIZE)[0] for text in texts.values()), default=0)
    row_names, column_names = (_names(scene, side) for side in (rows, columns))
    left, longest = (
        max((text_size(name, _SIZE)[0] for name in names.values()), default=0) + 8
        for names in (row_names, column_names)
    )
    # The cells' natural size is `wide` by `high`.
    wide, high = max(24, widest + 7, longest * (len(columns) <= 8 and longest < 80)), 22.0
    if not texts:
        wide = high = max(12, 300 / max(len(rows), len(columns)))
    handles = _handles(scene, len(set(zip(i, j, strict=True))) < len(rows) * len(columns))
    if resize:
        width = max(captions.NARROWEST * 1.2, min(_LARGEST, left + wide * len(columns)))
    else:
        width, height = captions.room_of(axes)
    below = captions.add_legend(axes, handles, scene.note, width) + 6
    wide = min(wide * (1 if resize else 2), max(width - left, 10) / len(columns))
    above = longest if longest > wide + 6 else 16
    if resize:
        height = min(_LARGEST, (high if texts else max(wide, 120 / len(rows))) * len(rows))
        height += above + below
    high = min(max(2 * high, 120 / len(rows)), max(height - above - below, 10) / len(rows))
    captions.add_title(axes, scene.title, width)
    if resize:
        captions.fit_figure(axes, width, height)
    across, down = wide * len(columns), high * len(rows)

    _draw_background(axes, scene, i, j, (len(rows), len(columns)), (across, down))
    if min(wide, high) >= 8:
        lines = [[(0, -k * high), (across, -k * high)] for k in range(len(rows) + 1)]
        lines += [[(k * wide, 0), (k * wide, -down)] for k in range(len(columns) + 1)]
        axes.add_collection(LineCollection(lines, colors="white", linewidths=0.8, zorder=4))
    # A row or column that stands out is a stripe, which also runs under its name.
    for vertices, colour in ((scene.boxed, BOX_FILL), (scene.marked, AMBER)):
        stripes = [
            _box((across - left) / 2, -(k + 0.5) * high, across + left, high)
            for k, v in enumerate(rows)
            if v in vertices
        ]
        stripes += [
            _box((k + 0.5) * wide, (above - down) / 2, wide, down + above)
            for k, v in enumerate(columns)
            if v in vertices
        ]
        axes.add_collection(PolyCollection(stripes, fc=colour, lw=0, alpha=0.45, zorder=2))
    least = max(across, down) / 150
    xs, ys = (j + 0.5) * wide, -(i + 0.5) * high
    chosen = [_box(xs[e], ys[e], max(wide, least), max(high, least)) for e in sorted(scene.bold)]
    axes.add_collection(PolyCollection(chosen, fc=BLUE, lw=0, zorder=3, gid="chosen"))

    size = min(_SIZE, _SIZE * (wide - 2) / (widest or 1), high / 1.3)
    for e, text in texts.items() if size >= _SMALLEST_SIZE else ():
        look = {"color": "white", "weight": "bold"} if e in scene.bold else {"color": DARK_GREY}
        write(axes, complex(xs[e], ys[e]), text, size * (0.92 if e in scene.bold else 1), **look)
    for k, size in _thinned(list(row_names), high):
        write(axes, complex(-4, -(k + 0.5) * high), row_names[k], size, ha="right", color=INK)
    look_of_names: Any = {"rotation": 90, "ha": "left"} if above > 16 else {"va": "baseline"}
    for k, size in _thinned(list(column_names), wide):
        spot = complex((k + 0.5) * wide, 5)
        write(axes, spot, column_names[k], size, color=INK, **look_of_names)
    captions.set_window(axes, (across - left - width) / 2, above - height, width, height)


def _cells(scene: Scene, rows: list[int], columns: list[int]) -> tuple[Ids, Ids]:
    """Return each edge's row and column."""
    place, is_row = np.zeros((2, scene.instance.graph.n), np.int64)
    place[rows], place[columns], is_row[rows] = range(len(rows)), range(len(columns)), 1
    tails, heads = np.array(scene.instance.graph.ends, np.int64).reshape(-1, 2).T
    forwards = is_row[tails] == 1
    return place[np.where(forwards, tails, heads)], place[np.where(forwards, heads, tails)]


def _names(scene: Scene, side: list[int]) -> dict[int, str]:
    """Name each row or column, with its text. Of very many, name a few at even distances."""
    names = {}
    for k in range(0, len(side) if scene.labelled else 0, 10 ** max(0, len(str(len(side))) - 3)):
        text = scene.vertex_texts.get(side[k])
        names[k] = shortened(str(scene.instance.label(side[k]))) + (f" ({text})" if text else "")
    return names


def _thinned(places: list[int], pitch: float) -> list[tuple[int, float]]:
    """Choose the names to write, each with its size: all if they fit, or else every few."""
    if pitch >= 1.2 * _SMALLEST_SIZE:
        return [(k, min(_SIZE, pitch / 1.2)) for k in places]
    strides = (first * 10**power for power in range(9) for first in (1, 2, 5))
    stride = next(stride for stride in strides if stride * pitch >= 2 * _SIZE)
    return [(k, _SIZE) for k in places if k % stride == 0]


def _draw_background(
    axes: Axes, scene: Scene, i: Ids, j: Ids, shape: tuple[int, int], size: tuple[float, float]
) -> None:
    """Shade a cell by its weight's rank, so that one huge weight does not pale all the others."""
    weights = scene.instance.edge_weights()
    rank = {weight: k for k, weight in enumerate(sorted(set(weights)))}
    pixels = np.minimum(shape, _PIXELS)
    image = np.full(pixels, np.nan)
    ranks = np.array([rank[weight] for weight in weights], float)
    np.fmin.at(image, (i * pixels[0] // shape[0], j * pixels[1] // shape[1]), ranks)
    extent = (0, size[0], -size[1], 0)
    look: Any = {"cmap": _GREYS, "vmin": 0, "vmax": max(1, len(rank) - 1), "origin": "upper"}
    axes.imshow(image, extent=extent, interpolation="none", **look)
    axes.add_collection(PolyCollection([_box(size[0] / 2, -size[1] / 2, *size)], **_FRAME))


def _box(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return [(x + a * width / 2, y + b * height / 2) for a, b in corners]


def _handles(scene: Scene, gaps: bool) -> list[Artist]:
    weights = scene.instance.weights or ()
    least, most = min(weights, default=0), max(weights, default=0)
    entries = [
        (scene.bold, Patch(fc=BLUE, label=scene.bold_name)),
        (least < most, Patch(fc=_GREYS(0.0), label=f"least entry, {brief(least)}")),
        (least < most, Patch(fc=_GREYS(1.0), label=f"greatest entry, {brief(most)}")),
        (gaps, Patch(fc="white", ec=DARK_GREY, lw=0.5, label="pair not allowed")),
        (scene.boxed, Patch(fc=BOX_FILL, alpha=0.6, label=scene.boxed_name)),
        (scene.marked, Patch(fc=AMBER, alpha=0.45, label=scene.marked_name)),
    ]
    return [handle for shown, handle in entries if shown]
