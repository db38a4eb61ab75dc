"""A picture of one perfect matching: as dominoes if the graph is part of a square grid."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import matplotlib as mpl
import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from planarcert.model.instance import Instance
from planarcert.report.picture import picture
from planarcert.report.scene.plain import undirected_scene
from planarcert.report.style import AMBER, BLUE, INK, RED, SET_LINE, STYLE, render

Cell = tuple[int, int]

# By direction, and by the colour that a chessboard gives to the domino's lower left cell.
_COLOURS = {(True, 0): BLUE, (True, 1): AMBER, (False, 0): SET_LINE, (False, 1): RED}
_TWO_INTEGERS = re.compile(r"\D*?(-?\d{1,9})\D+?(-?\d{1,9})\D*")


def sample_picture(
    instance: Instance, edges: Sequence[int], kind: str, labelled: bool = True
) -> bytes:
    """Return an "svg", "png" or "pdf" picture of the perfect matching with these edge ids."""
    cells = grid_cells(instance)
    if cells is None:
        scene = undirected_scene(instance)
        return picture(replace(scene, bold=set(edges), bold_name="sample", labelled=labelled), kind)
    corners, colours = [], []
    for e in edges:
        (left, bottom), (right, top) = sorted(cells[v] for v in instance.graph.ends[e])
        corners.append([(left, bottom), (right + 1, bottom), (right + 1, top + 1), (left, top + 1)])
        colours.append(_COLOURS[bottom == top, (left + bottom) % 2])
    points = np.array(cells, float)
    low, high = points.min(axis=0) - 0.2, points.max(axis=0) + 1.2
    inches_per_cell = min(0.4, 5 / (high - low).max())
    with mpl.rc_context(STYLE):
        figure = Figure(figsize=inches_per_cell * (high - low))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        axes.set_axis_off()
        width = 4 * inches_per_cell
        axes.add_collection(PolyCollection(corners, fc=colours, ec=INK, linewidths=width))
    return render(figure, kind)


def grid_cells(instance: Instance) -> list[Cell] | None:
    """Return a distinct cell for each vertex, such that every edge joins two cells side by side.

    The cells come from the coordinates, from names such as (3, 4) or 3_4, or else from the squares
    of the graph itself. Returns None if none of those gives such cells.
    """
    ends = [(u, v) for u, v in instance.graph.ends if u != v]
    for source in (_by_position, _by_name, _by_squares) if ends else ():
        cells = source(instance)
        if cells is None or len(set(cells)) < instance.graph.n:
            continue
        steps = (abs(cells[u][0] - cells[v][0]) + abs(cells[u][1] - cells[v][1]) for u, v in ends)
        if set(steps) == {1}:
            return cells
    return None


def _by_position(instance: Instance) -> list[Cell] | None:
    """Number the distinct values of each coordinate."""
    if instance.positions is None:
        return None
    xs, ys = (np.unique(axis, return_inverse=True)[1] for axis in np.array(instance.positions).T)
    return list(zip(xs.tolist(), ys.tolist(), strict=True))


def _by_name(instance: Instance) -> list[Cell] | None:
    found = [_TWO_INTEGERS.fullmatch(str(instance.label(v))) for v in range(instance.graph.n)]
    return [(int(match[1]), int(match[2])) for match in found if match] if all(found) else None


def _by_squares(instance: Instance) -> list[Cell] | None:
    """Lay down one cycle of four edges, and unfold the others across the edges that they share."""
    around: list[set[int]] = [set() for _ in range(instance.graph.n)]
    for u, v in instance.graph.ends:
        around[u] |= {v} - {u}
        around[v] |= {u} - {v}
    if max(map(len, around)) > 4:
        return None
    first = next(v for v, others in enumerate(around) if others)
    second = min(around[first])
    # Cells are complex numbers here, so that multiplying by 1j turns a step to the left.
    at = {first: 0j, second: 1 + 0j}
    used, sides = set(at.values()), [(first, second)]
    for u, v in sides:
        squares = [(x, y) for x in around[u] - {v} for y in around[v] & around[x] - {u}]
        for x, y in squares:
            if x in at and y in at:
                continue
            step = at[x] - at[u] if x in at else at[y] - at[v] if y in at else 1j * (at[v] - at[u])
            if x not in at and y not in at and at[u] + step in used:
                step = -step
            at[x], at[y] = at[u] + step, at[v] + step
            used |= {at[x], at[y]}
            sides += pairwise((u, x, y, v))
    if len(at) < instance.graph.n:
        return None
    return [(int(at[v].real), int(at[v].imag)) for v in range(instance.graph.n)]
