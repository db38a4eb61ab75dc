"""`planarcert.draw`: the picture of a result, on a matplotlib axis."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from math import isfinite
from typing import Any

from matplotlib.axes import Axes

from planarcert.api.explaining import solved_instance
from planarcert.api.graphs import Weight
from planarcert.formats.guards import shown
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.report.moats import draw_moats
from planarcert.report.picture import draw_scene
from planarcert.report.scene import certificate_scene, title_of
from planarcert.running.results import Result
from planarcert.verify.certificates import check


def draw(
    G: Any,
    result: Result,
    ax: Axes | None = None,
    *,
    pos: Mapping[Any, Any] | None = None,
    labels: bool = True,
    weight: Weight = "weight",
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    rows: Any = None,
) -> Axes:
    """Draw a result on its graph, with a title and a legend.

    A graph is drawn without crossings if it can be, an assignment or a transport as its matrix,
    and points where they lie. If there is no solution, the picture shows why. The result's
    certificate is checked against `G` first.

    Parameters
    ----------
    G : graph, data frame, matrix or points
        What the solving function was given. Degrees, limits, supplies and terminals need not be
        repeated. For `ising_ground_state`, give `ising_graph(h, J)`.
    result : Result
        What the solving function returned.
    ax : matplotlib.axes.Axes, optional
        The axis to draw on, which keeps its size. By default a new pyplot figure is made, of the
        size that the picture needs.
    pos : mapping, optional
        A pair `(x, y)` for each vertex, as in networkx. By default the vertices' attributes `pos`,
        or `x` and `y`, are used if there are any.
    labels : bool
        Whether to write the names and numbers of vertices and edges.
    weight, capacity, lower, demand, rows
        The same as when solving.

    Returns
    -------
    matplotlib.axes.Axes
        The axis. Its data coordinates are the picture's own, and not those of `pos`.

    Raises
    ------
    InputError
        If the result is not one of `G`, or if `pos` lacks a vertex.
    LimitError
        If there are more than 100,000 vertices or edges, or 200,000 points. A matrix has no limit.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> from matplotlib.figure import Figure
    >>> G = nx.cycle_graph(6)
    >>> ax = draw(G, planarcert.min_perfect_matching(G), Figure().add_subplot())
    >>> ax.get_title()
    'min-perfect-matching: optimal, value 3'
    """
    certificate = getattr(result, "certificate", None)
    if not isinstance(certificate, dict) or "problem" not in certificate:
        raise InputError(f"draw needs the result of a solving function, not {shown(result)}")
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib axis, not {type(ax).__name__}")
    named: dict[str, Any] = {"capacity": capacity, "lower": lower, "demand": demand, "rows": rows}
    instance, _ = solved_instance(G, result, weight, **named)
    if not (verdict := check(instance, certificate)):
        raise InputError(
            f"this is not a result of this graph: {verdict.reason}; give what was solved, and "
            "repeat any weight, capacity, lower, demand or rows"
        )
    if pos is not None:
        instance = _placed(instance, pos)
    resize = ax is None
    if ax is None:
        # Imported here because it chooses a backend, which a caller with an axis has done.
        from matplotlib import pyplot

        ax = pyplot.figure(layout="none").add_subplot()
    if instance.points is not None:
        draw_moats(ax, instance, certificate, title_of(certificate, verdict.reason), labels, resize)
    else:
        scene = certificate_scene(instance, certificate, verdict.reason)
        draw_scene(ax, replace(scene, labelled=labels), resize)
    return ax


def _placed(instance: Instance, pos: Mapping[Any, Any]) -> Instance:
    if instance.points is not None:
        raise InputError("points are drawn where they lie, so they take no pos")
    positions = []
    for name in map(instance.label, range(instance.graph.n)):
        try:
            x, y = map(float, pos[name])
        except (LookupError, TypeError, ValueError, OverflowError):
            raise InputError(f"pos has no pair (x, y) for the vertex {shown(name)}") from None
        if not isfinite(x + y):
            raise InputError(f"pos puts the vertex {shown(name)} at no finite place")
        positions.append((x, y))
    return replace(instance, positions=tuple(positions))
