"""Which sets of edges a problem of the factor family chooses from."""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.model.instance import Instance
from planarcert.model.problems import describe


class Limits(NamedTuple):
    """A solution gives each vertex v a degree from `low[v]` to `high[v]`."""

    low: tuple[int, ...]
    high: tuple[int, ...]


def degree_limits(problem: str, instance: Instance) -> Limits:
    """Return the limits. A partial assignment has no lower ones, and its f is 1 by default."""
    n = instance.graph.n
    if describe(problem).largest:
        return Limits((0,) * n, instance.f or (1,) * n)
    return Limits(instance.f_low or instance.f or (), instance.f or ())


def allowed_edges(problem: str, instance: Instance) -> Sequence[int]:
    """Return the edges that a solution may use, in order: all but those above `max_cost`."""
    if instance.max_cost is None or "max_cost" not in describe(problem).reads:
        return range(instance.graph.m)
    return [e for e, weight in enumerate(instance.edge_weights()) if weight <= instance.max_cost]


def has_limits(problem: str, instance: Instance) -> bool:
    """Tell whether this is an assignment or has a range of degrees, and so is no plain f-factor."""
    return "rows" in describe(problem).reads or instance.f_low not in (None, instance.f)
