"""Drawing a scene with matplotlib, as SVG with its text kept as text, or as PNG."""

from math import sqrt
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from scipy.spatial import KDTree

from planarcert.model.errors import LimitError
from planarcert.report.bands import draw_sets
from planarcert.report.layout import Points, layout
from planarcert.report.scene import Scene
from planarcert.report.style import (
    AMBER,
    BACKING,
    BLUE,
    GREY,
    INK,
    MAX_LABELLED,
    RED,
    SET_FILLS,
    SET_LINE,
    STYLE,
    render,
    write,
)

MAX_EDGES = 100_000


def picture(scene: Scene, kind: str) -> bytes:
    graph = scene.instance.graph
    if max(graph.n, graph.m) > MAX_EDGES:
        raise LimitError(f"a picture holds at most {MAX_EDGES:,} vertices and as many edges")
    points = layout(scene.instance)
    inches = min(12.0, 0.6 + 0.85 * sqrt(graph.n))
    # Marks shrink with the usual distance between neighbours, measured in points.
    gaps = KDTree(points).query(points, 2)[0][:, 1] if graph.n > 1 else [1.0]
    unit = float(np.clip(np.quantile(gaps, 0.3) * inches * 72 / 30, 0.15, 1))
    unit = max(unit, 0.6) if graph.n <= MAX_LABELLED else unit
    curves = _curves(scene, points, 0.17 * unit / inches)
    extent = np.vstack([np.zeros((1, 2)), points, *curves])
    low, high = extent.min(axis=0) - 0.3 / inches, extent.max(axis=0) + 0.3 / inches
    with mpl.rc_context(STYLE):
        figure = Figure(figsize=inches * (high - low))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        axes.set_axis_off()
        draw_sets(axes, scene, points, curves, unit)
        _draw_edges(axes, scene, curves, unit)
        _draw_vertices(axes, scene, points, unit)
        _draw_legend(figure, axes, scene)
    return render(figure, kind)


def _curves(scene: Scene, points: Points, loop: float) -> list[Points]:
    """A line for each edge. Parallel edges bow apart and loops are circles."""
    bundles: dict[tuple[int, int], list[int]] = {}
    for e, ends in enumerate(scene.instance.graph.ends):
        bundles.setdefault((min(ends), max(ends)), []).append(e)
    t, curves = np.linspace(0, 1, 21)[:, None], {}
    for (u, v), edges in bundles.items():
        a, b = points[u], points[v]
        for i, e in enumerate(edges):
            if u == v:
                curve = a + loop * (1 + i / 2) * np.hstack(
                    (np.sin(2 * np.pi * t), 1 - np.cos(2 * np.pi * t))
                )
            elif len(edges) == 1:
                curve = a + np.array([[0], [0.5], [1]]) * (b - a)
            else:
                bow = (
                    (i - (len(edges) - 1) / 2)
                    * 1.6
                    / len(edges)
                    * np.array([a[1] - b[1], b[0] - a[0]])
                )
                curve = a + t * (b - a) + t * (1 - t) * bow
            curves[e] = curve if scene.instance.graph.ends[e][0] == u else curve[::-1]
    return [curves[e] for e in range(len(curves))]


def _draw_edges(axes: Axes, scene: Scene, curves: list[Points], unit: float) -> None:
    colours: list[Any] = [
        RED if e in scene.alert else BLUE if e in scene.bold else GREY for e in range(len(curves))
    ]
    widths = [
        max(0.3, unit * 0.9) if colour == GREY else max(1.5, unit * 3.2) for colour in colours
    ]
    if scene.shades is not None:
        colours = [mpl.colormaps["Blues"](0.08 + 0.92 * float(x)) for x in scene.shades]
        widths = [unit * (1 + 4 * min(1, abs(float(x)))) for x in scene.shades]
    dashes: Any = (
        ["--" if e in scene.alert - scene.bold else "-" for e in range(len(curves))]
        if scene.bold and scene.alert
        else "-"
    )
    axes.add_collection(
        LineCollection(curves, colors=colours, linewidths=widths, linestyles=dashes, zorder=3)
    )
    for e, curve in enumerate(curves if len(curves) <= 10 * MAX_LABELLED else ()):
        middle = len(curve) // 2
        if e in scene.arrows:
            curve = curve[:: scene.arrows[e]]
            tip = curve[15] if middle > 1 else (curve[1] + curve[2]) / 2
            back = tip - (curve[16] - curve[14] if middle > 1 else curve[2] - curve[0]) / 100
            style = {
                "arrowstyle": "-|>",
                "color": colours[e],
                "mutation_scale": 14 * unit,
                "shrinkA": 0,
                "shrinkB": 0,
            }
            axes.annotate("", tip, back, arrowprops=style, zorder=3)
        inches = np.ptp(axes.transData.transform(curve), axis=0).max() / axes.figure.dpi
        if e in scene.edge_texts and len(curves) <= 1.5 * MAX_LABELLED and inches > 0.3 * unit:
            write(
                axes,
                curve[middle],
                scene.edge_texts[e],
                max(5.5, 8 * unit),
                color=INK,
                bbox=BACKING,
            )


def _draw_vertices(axes: Axes, scene: Scene, points: Points, unit: float) -> None:
    labels = [str(scene.instance.label(v)) for v in range(len(points))]
    labelled = len(points) <= MAX_LABELLED
    inside = labelled and all(len(label) <= 3 for label in labels)
    fills = [AMBER if v in scene.marked else "white" if inside else INK for v in range(len(points))]
    sizes = [
        (unit * (17 if inside else 12 if v in scene.marked else 6)) ** 2 for v in range(len(points))
    ]
    if len(points):
        axes.scatter(
            points[:, 0],
            points[:, 1],
            s=sizes,
            c=fills,
            edgecolors=INK,
            linewidths=0.8 * unit,
            zorder=5,
        )
    for v, label in enumerate(labels if labelled else ()):
        place = {"xytext": (0, 0 if inside else 10 * unit), "textcoords": "offset points"}
        write(
            axes, points[v], label, 8.5 * unit, color=INK, bbox=None if inside else BACKING, **place
        )
        if v in scene.vertex_texts:
            place["xytext"] = (0, -15 * unit)
            write(
                axes,
                points[v],
                scene.vertex_texts[v],
                max(5.5, 7.5 * unit),
                color=RED,
                bbox=BACKING,
                **place,
            )


def _draw_legend(figure: Figure, axes: Axes, scene: Scene) -> None:
    marker = {"marker": "o", "ls": "", "mfc": AMBER, "mec": INK}
    entries = [
        (scene.bold, Line2D([], [], color=BLUE, lw=3, label=scene.bold_name)),
        (scene.alert, Line2D([], [], color=RED, lw=3, label=scene.alert_name)),
        (scene.marked, Line2D([], [], label=scene.marked_name, **marker)),  # type: ignore[arg-type]
        (scene.sets, Patch(fc=SET_FILLS[1], ec=SET_LINE, label=scene.sets_name)),
    ]
    if handles := [handle for shown, handle in entries if shown]:
        axes.legend(
            handles=handles,
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            ncols=2,
            frameon=False,
            fontsize=9,
        )
    if scene.shades is not None:
        bar = axes.inset_axes((0.25, -0.03, 0.5, 0.02))
        figure.colorbar(
            ScalarMappable(cmap="Blues"), bar, orientation="horizontal", label="probability"
        )
    if scene.title:
        title = "".join(c for c in scene.title if c.isprintable())
        axes.set_title(title if len(title) <= 100 else f"{title[:60]} ... {title[-35:]}", size=10)
