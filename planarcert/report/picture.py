"""Drawing a scene with matplotlib, as SVG with its text kept as text, as PNG or as PDF."""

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
from planarcert.report.bands import draw_sets, label_sets
from planarcert.report.layout import Points, layout
from planarcert.report.lettering import AROUND, BOLD, THIN, Lettering
from planarcert.report.scene import Scene
from planarcert.report.style import (
    AMBER,
    BACKING,
    BLUE,
    BOX_FILL,
    DARK_GREY,
    GREY,
    INK,
    MAX_LABELLED,
    MAX_LABELLED_EDGES,
    RED,
    SET_FILLS,
    SET_LINE,
    STYLE,
    render,
    write,
)

MAX_EDGES = 100_000


def picture(scene: Scene, kind: str) -> bytes:
    figure = Figure()
    draw_scene(figure.add_axes((0, 0, 1, 1)), scene, resize=True)
    return render(figure, kind)


def draw_scene(axes: Axes, scene: Scene, resize: bool = False) -> None:
    graph = scene.instance.graph
    if max(graph.n, graph.m) > MAX_EDGES:
        raise LimitError(f"a picture holds at most {MAX_EDGES:,} vertices and as many edges")
    points = layout(scene.instance)
    inches = min(12.0, 0.6 + 0.85 * sqrt(graph.n))
    gaps = KDTree(points).query(points, 2)[0][:, 1] if graph.n > 1 else [1.0]
    if _named(scene):
        # Near neighbours need room for an edge between their names.
        inches = float(np.clip(0.5 / (np.quantile(gaps, 0.1) or 1), inches, min(12, 1.5 * inches)))
    figure: Any = axes.figure
    if not resize:
        inches = min(axes.get_position().size * figure.get_size_inches() / (points.max(0) + 0.1))
    # Marks shrink with the usual distance between neighbours, measured in points.
    unit = float(np.clip(np.quantile(gaps, 0.3) * inches * 72 / 30, 0.15, 1))
    unit = max(unit, 0.6) if graph.n <= MAX_LABELLED else unit
    curves = _curves(scene, points, 0.17 * unit / inches)
    extent = np.vstack([np.zeros((1, 2)), points, *curves])
    low, high = extent.min(axis=0) - 0.3 / inches, extent.max(axis=0) + 0.3 / inches
    with mpl.rc_context(STYLE):
        if resize:
            figure.set_size_inches(inches * (high - low))
        axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
        axes.set_axis_off()
        reaches = draw_sets(axes, scene, points, curves, unit)
        _draw_edges(axes, scene, curves, unit)
        radii = _draw_vertices(axes, scene, points, unit)
        lettering = Lettering(axes, inches)
        if graph.m <= 10 * MAX_LABELLED:
            for e, curve in enumerate(curves):
                lettering.avoid_line(curve, BOLD if e in scene.bold or e in scene.alert else THIN)
            for point, radius in zip(points, radii, strict=True):
                lettering.avoid_disc(point, radius)
        label_sets(lettering, scene, points, reaches)
        _label_vertices(lettering, scene, points, radii, unit)
        _label_edges(lettering, scene, curves, unit)
        _draw_legend(figure, axes, scene)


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
        ["--" if e in scene.alert and e not in scene.bold else "-" for e in range(len(curves))]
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


def _draw_vertices(axes: Axes, scene: Scene, points: Points, unit: float) -> list[float]:
    """Short names go inside the vertices. Return each vertex's radius."""
    inside = _named(scene) == "inside"
    fills = [AMBER if v in scene.marked else "white" if inside else INK for v in range(len(points))]
    widths = [unit * (17 if inside else 12 if v in scene.marked else 6) for v in range(len(points))]
    for v in scene.boxed:
        fills[v], widths[v] = BOX_FILL, unit * (17 if inside else 11)
    rim: Any = {"edgecolors": INK, "linewidths": 0.8 * unit, "zorder": 5}
    for marker, chosen in (("o", set(range(len(points))) - scene.boxed), ("s", scene.boxed)):
        if vertices := sorted(chosen):
            xs, ys = points[vertices].T
            sizes, colours = [widths[v] ** 2 for v in vertices], [fills[v] for v in vertices]
            axes.scatter(xs, ys, s=sizes, c=colours, marker=marker, **rim)
    for v, point in enumerate(points if inside else ()):
        write(axes, point, str(scene.instance.label(v)), 8.5 * unit, color=INK)
    return [width / 2 for width in widths]


def _named(scene: Scene) -> str | None:
    """Where the vertices' names go, if anywhere."""
    n = scene.instance.graph.n
    if n > MAX_LABELLED or not scene.labelled:
        return None
    return "inside" if all(len(str(scene.instance.label(v))) <= 3 for v in range(n)) else "beside"


def _label_vertices(
    lettering: Lettering, scene: Scene, points: Points, radii: list[float], unit: float
) -> None:
    for v, radius in enumerate(radii if _named(scene) else ()):
        place = points[v : v + 1], AROUND, radius + 1
        if _named(scene) == "beside":
            name = str(scene.instance.label(v))
            lettering.write(name, 8.5 * unit, *place, color=INK, bbox=BACKING)
        if v in scene.vertex_texts:
            size = max(5.5, 7.5 * unit)
            lettering.write(scene.vertex_texts[v], size, *place, color=RED, bbox=BACKING)


def _label_edges(lettering: Lettering, scene: Scene, curves: list[Points], unit: float) -> None:
    """A text stands beside its edge, never on it. The shortest edges choose first."""
    if len(curves) > MAX_LABELLED_EDGES or not scene.labelled:
        return
    for e in sorted(scene.edge_texts, key=lambda e: np.ptp(curves[e], axis=0).max()):
        curve = curves[e]
        stops = (len(curve) - 1) * np.array([0.5, 0.42, 0.58, 0.33, 0.67]).repeat(2)
        before = stops.astype(int)
        along = curve[before + 1] - curve[before]
        anchors = curve[before] + (stops - before)[:, None] * along
        ways = along[:, ::-1] * np.resize([(-1, 1), (1, -1)], along.shape)
        ways /= np.hypot(*ways.T)[:, None] + 1e-12
        bold = e in scene.bold or e in scene.alert
        colour = RED if e in scene.alert else BLUE if bold else DARK_GREY
        gap = unit * (2 if bold else 0.7)
        lettering.write(scene.edge_texts[e], max(5.5, 7.5 * unit), anchors, ways, gap, color=colour)


def _draw_legend(figure: Figure, axes: Axes, scene: Scene) -> None:
    marker: Any = {"ls": "", "mec": INK}
    entries = [
        (scene.bold, Line2D([], [], color=BLUE, lw=3, label=scene.bold_name)),
        (scene.alert, Line2D([], [], color=RED, lw=3, label=scene.alert_name)),
        (scene.marked, Line2D([], [], marker="o", mfc=AMBER, label=scene.marked_name, **marker)),
        (scene.boxed, Line2D([], [], marker="s", mfc=BOX_FILL, label=scene.boxed_name, **marker)),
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
            title=scene.note or None,
            title_fontsize=9,
        )
    if scene.shades is not None:
        bar = axes.inset_axes((0.25, -0.03, 0.5, 0.02))
        figure.colorbar(
            ScalarMappable(cmap="Blues"), bar, orientation="horizontal", label="probability"
        )
    if scene.title:
        title = "".join(c for c in scene.title if c.isprintable())
        axes.set_title(title if len(title) <= 100 else f"{title[:60]} ... {title[-35:]}", size=10)
