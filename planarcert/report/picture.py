"""Painting a scene with matplotlib, on a given axis or as an SVG, PNG or PDF file."""

from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from planarcert.model.errors import LimitError
from planarcert.report import captions
from planarcert.report.bands import draw_sets
from planarcert.report.matrix import draw_matrix
from planarcert.report.scene import Scene
from planarcert.report.sheet import Sheet, amount_width, arrowhead, is_dense, sheet_of
from planarcert.report.style import (
    AMBER,
    BACKING,
    BLUE,
    BOX_FILL,
    DARK_GREY,
    GREY,
    INK,
    NAVY,
    POINT_FILL,
    RED,
    SET_FILLS,
    SET_LINE,
    SKY,
    brief,
    render,
    styled,
    write,
)

MAX_EDGES = 100_000
_SET_BOX = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": SET_LINE, "lw": 0.5}


def picture(scene: Scene, kind: str) -> bytes:
    """Return the scene as an "svg", "png" or "pdf" file."""
    figure = Figure()
    draw_scene(figure.add_subplot(), scene, resize=True)
    return render(figure, kind)


def draw_scene(axes: Axes, scene: Scene, resize: bool = False) -> None:
    """Draw within the axes as they are, or `resize` their figure to what the scene needs."""
    with styled():
        (draw_matrix if scene.as_matrix else _draw_graph)(axes, scene, resize)


def _draw_graph(axes: Axes, scene: Scene, resize: bool) -> None:
    graph = scene.instance.graph
    if max(graph.n, graph.m) > MAX_EDGES:
        raise LimitError(f"a picture holds at most {MAX_EDGES:,} vertices and as many edges")
    if resize:
        sheet = sheet_of(scene)
        low, high = sheet.bounds()
        width = max(
            (high - low).real, captions.NARROWEST * (1 if scene.title or scene.note else 0.6)
        )
    else:
        width, height = captions.room_of(axes)
        below = captions.add_legend(axes, _handles(scene, 1), _note(scene, True, True), width)
        sheet = sheet_of(scene, (width, height - below))
        low, high = sheet.bounds()
    note = _note(scene, any(x.role == "edge" for x in sheet.labels), sheet.left_out > 0)
    below = captions.add_legend(axes, _handles(scene, sheet.unit), note, width)
    captions.add_title(axes, scene.title, width)
    if resize:
        height = (high - low).imag + below
        captions.fit_figure(axes, width, height)
    centre = (low + high) / 2
    captions.set_window(
        axes, centre.real - width / 2, centre.imag - (height + below) / 2, width, height
    )
    draw_sets(axes, scene, sheet)
    _draw_edges(axes, scene, sheet)
    _draw_vertices(axes, scene, sheet)
    _draw_labels(axes, scene, sheet)


def _note(scene: Scene, numbered: bool, crowded: bool) -> str:
    numbered = numbered and scene.labelled and bool(scene.edge_texts)
    sentences = (scene.note, scene.edge_note * numbered, captions.LEFT_OUT * crowded)
    return " ".join(filter(None, sentences))


def _edge_colour(scene: Scene, e: int) -> Any:
    if scene.shades is not None:
        return _shade(float(scene.shades[e]))
    if e in scene.alert:
        return RED
    if e in scene.amounts:
        return NAVY if e in scene.full else SKY
    return BLUE if e in scene.bold else GREY


def _shade(probability: float) -> Any:
    return mpl.colormaps["Blues"](0.08 + 0.92 * probability)


def _draw_edges(axes: Axes, scene: Scene, sheet: Sheet) -> None:
    """Edges that stand out lie above the others, which fade as they grow many."""
    graph, standing_out = scene.instance.graph, scene.bold | scene.alert
    faded = max(0.03, 1.5 * graph.n / graph.m) if standing_out and is_dense(scene) else 1
    others = [e for e in range(graph.m) if e not in standing_out]
    for edges, alpha, zorder in ((others, faded, 2), (sorted(standing_out), 1, 3)):
        look: Any = {"alpha": alpha, "zorder": zorder, "clip_on": False}
        dashed = scene.alert - scene.bold if scene.bold else set()
        dashes: Any = ["--" if e in dashed else "-" for e in edges] if dashed and edges else "-"
        lines = LineCollection(
            [sheet.curves[e] for e in edges],
            colors=[_edge_colour(scene, e) for e in edges],
            linewidths=[sheet.widths[e] for e in edges],
            linestyles=dashes,
            **look,
        )
        axes.add_collection(lines, autolim=False)
        # In a crowded picture, only the arcs that stand out have arrowheads.
        if zorder == 3 or not standing_out or sheet.unit > 0.8:
            arcs = [e for e in edges if e in scene.arrows]
            heads = [
                arrowhead(sheet.curves[e][:: scene.arrows[e]], sheet.widths[e], sheet.unit)
                for e in arcs
            ]
            fills = [_edge_colour(scene, e) for e in arcs]
            axes.add_collection(PolyCollection(heads, fc=fills, lw=0, **look), autolim=False)


def _draw_vertices(axes: Axes, scene: Scene, sheet: Sheet) -> None:
    look: Any = {"edgecolors": INK, "linewidths": 0.8 * sheet.unit, "zorder": 5, "clip_on": False}
    round_ones = set(range(len(sheet.points))) - scene.boxed - scene.pointed
    for marker, chosen, fill, size in (
        ("o", round_ones, "white" if sheet.inside else INK, 2),
        ("s", scene.boxed, BOX_FILL, 1.8),
        ("D", scene.pointed, POINT_FILL, 1.8),
    ):
        if vertices := sorted(chosen):
            xs, ys = sheet.points[vertices].T
            sizes = [(size * sheet.radii[v]) ** 2 for v in vertices]
            fills = [AMBER if v in scene.marked else fill for v in vertices]
            axes.scatter(xs, ys, s=sizes, c=fills, marker=marker, **look)


def _draw_labels(axes: Axes, scene: Scene, sheet: Sheet) -> None:
    for label in sheet.labels:
        look: dict[str, Any]
        match label.role:
            case "name":
                look = {"color": INK, "bbox": None if sheet.inside else BACKING}
            case "vertex":
                look = {"color": RED, "bbox": BACKING}
            case "set":
                look = {"color": SET_LINE, "bbox": _SET_BOX}
            case "edge":
                e = label.owner
                look = {
                    "color": RED if e in scene.alert else BLUE if e in scene.bold else DARK_GREY
                }
        turn = np.angle(label.along, deg=True)
        write(axes, label.centre, label.text, label.size, rotation=turn, **look)


def _handles(scene: Scene, unit: float) -> list[Artist]:
    def line(name: str, colour: Any, width: float = 3) -> Artist:
        return Line2D([], [], color=colour, lw=width, label=name, solid_capstyle="butt")

    def mark(name: str, marker: str, fill: str) -> Artist:
        return Line2D([], [], ls="", marker=marker, mec=INK, mfc=fill, label=name)

    if scene.shades is not None:
        return [line(f"{p:g}", _shade(p), unit * (1 + 4 * p)) for p in (0, 0.25, 0.5, 0.75, 1)]
    largest = max(scene.amounts.values(), default=0)
    samples = sorted({min(scene.amounts.values()), largest}) if scene.amounts else []
    entries = [
        (scene.bold and not scene.amounts, line(scene.bold_name, BLUE)),
        *((x, line(f"flow of {brief(x)}", SKY, amount_width(x, largest, unit))) for x in samples),
        (scene.full, line("at capacity", NAVY)),
        (scene.amounts and len(scene.amounts) < scene.instance.graph.m, line("no flow", GREY, 1)),
        (scene.alert, line(scene.alert_name, RED)),
        (scene.boxed, mark(scene.boxed_name, "s", BOX_FILL)),
        (scene.pointed, mark(scene.pointed_name, "D", POINT_FILL)),
        (scene.marked, mark(scene.marked_name, "o", AMBER)),
        (scene.sets, Patch(fc=SET_FILLS[1], ec=SET_LINE, label=scene.sets_name)),
    ]
    return [handle for shown, handle in entries if shown]
