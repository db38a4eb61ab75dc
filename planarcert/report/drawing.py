"""`planarcert.draw`: the picture of a result, on a matplotlib axis."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from matplotlib.axes import Axes

from planarcert.api.graphs import Weight, instance_of
from planarcert.api.points import Points, point_set
from planarcert.formats.guards import shown
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.report.moats import draw_moats
from planarcert.report.picture import draw_scene
from planarcert.report.scene import certificate_scene
from planarcert.running.results import Result
from planarcert.verify.certificates import check


def draw(
    G: Any,
    result: Result,
    ax: Axes | None = None,
    *,
    weight: Weight = "weight",
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    rows: Any = None,
    labels: bool = True,
) -> Axes:
    """Draw a result on its graph, and return the matplotlib axis."""
    if not isinstance(getattr(result, "certificate", None), dict):
        raise InputError(f"draw needs the Result of a solving function, not {shown(result)}")
    certificate = result.certificate
    if "digits" in certificate["given"] and not isinstance(G, Points):
        G = point_set(G, digits=certificate["given"]["digits"])
    names: dict[str, Any] = {"capacity": capacity, "lower": lower, "demand": demand, "rows": rows}
    instance, _ = instance_of(G, certificate["problem"], weight, bare_points=False, **names)
    instance = _adjusted(instance, result)
    if not (verdict := check(instance, certificate)):
        raise InputError(f"the result does not belong to this graph: {verdict.reason}")
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(figsize=(7, 6)).add_subplot()
    if instance.points is not None:
        draw_moats(ax, instance, certificate, verdict.reason, labels)
    else:
        scene = certificate_scene(instance, certificate, verdict.reason)
        draw_scene(ax, replace(scene, labelled=labels))
    return ax


def _adjusted(instance: Instance, result: Result) -> Instance:
    """Change the demands as the solver's tolerance did."""
    used = {(x.vertex, x.given): x.used for x in result.adjustments}
    if not used or instance.demands is None:
        return instance
    demands = (used.get((instance.label(v), x), x) for v, x in enumerate(instance.demands))
    return replace(instance, demands=tuple(demands))
