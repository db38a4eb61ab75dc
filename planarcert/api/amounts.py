"""The arguments that give each vertex a number: f, limits, supply and demand."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from planarcert.api.warning import warn
from planarcert.formats.guards import at, shown
from planarcert.formats.meaning.account import accounted
from planarcert.formats.meaning.degrees import Limit, degree_of, limit_of
from planarcert.formats.meaning.limits import with_degrees, with_limits
from planarcert.formats.numerals import exact, exact_or_unlimited
from planarcert.formats.python.vectors import (
    Side,
    as_mapping,
    has_ends_by_vertex,
    is_pair,
    per_vertex,
)
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact


def with_f(instance: Instance, f: Any) -> Instance:
    """Set each vertex's degree or range. A mapping may also name vertices of other graphs."""
    labels = list(map(instance.label, range(instance.graph.n)))
    with at("f"):
        if has_ends_by_vertex(f):
            raise InputError("give each vertex its range, as in {vertex: (low, high)}")
        mapping = as_mapping(f)
        if mapping is None and not is_pair(f) and isinstance(f, list | tuple | set):
            raise InputError("give a number, a tuple (low, high), or a mapping from each vertex")
        if mapping is None:
            return accounted(with_degrees(instance, [degree_of(f)] * len(labels)), {"f": "f="})
    degrees = []
    for label in labels:
        if label not in mapping:
            raise InputError(f"f has no value for the vertex {shown(label)}")
        with at(f"f: the vertex {shown(label)}"):
            degrees.append(degree_of(mapping[label]))
    return accounted(with_degrees(instance, degrees), {"f": "f="})


def sides_of(instance: Instance, labels: Sequence[Hashable], ordered: bool) -> tuple[Side, Side]:
    """Return the rows and the columns. `ordered` says that they have the order of a matrix."""
    rows = instance.rows or frozenset()
    parts = sorted(rows), [v for v in range(instance.graph.n) if v not in rows]
    first, second = (
        Side(noun, part, [labels[v] for v in part], None if ordered else warn)
        for noun, part in zip(("row", "column"), parts, strict=True)
    )
    return first, second


def with_side_limits(instance: Instance, sides: Sequence[Side], limits: Sequence[Any]) -> Instance:
    """Set the limits of the rows and of the columns. None leaves a side as it is."""
    for side, given in zip(sides, limits, strict=True):
        if given is not None:
            name = f"{side.noun}_limits"
            found = _limits(given, side, name)
            instance = accounted(with_limits(instance, found), {f"{side.noun} limits": f"{name}="})
    return instance


def _limits(given: Any, side: Side, name: str) -> dict[int, Limit]:
    if has_ends_by_vertex(given):
        lows, highs = (per_vertex(end, side, name, lambda x: x) for end in given)
        ranges = [(lows[v], highs[v]) for v in side.vertices]
        return per_vertex(dict(zip(side.labels, ranges, strict=True)), side, name, limit_of)
    if is_pair(given):
        with at(name):
            return dict.fromkeys(side.vertices, limit_of(given))
    return per_vertex(given, side, name, limit_of)


def with_amounts(
    instance: Instance, sides: Sequence[Side] | None, supply: Any, demand: Any
) -> Instance:
    """Set the supplies of the rows and the demands of the columns.

    A network has no `sides`. Each of the two is then a mapping, which may leave vertices out.
    """
    if supply is None or demand is None:
        raise InputError("give both supply and demand")
    if sides is None:
        sides = _named(instance, supply, "supply"), _named(instance, demand, "demand")
    supplying, demanding = sides
    wanted = per_vertex(demand, demanding, "demand", _demand)
    offered = per_vertex(supply, supplying, "supply", _supply)
    # No vertex can usefully send more than all others want.
    total = sum(wanted.values())
    demands = [wanted.get(v, 0) for v in range(instance.graph.n)]
    for v, amount in offered.items():
        if amount != 0 and demands[v]:
            raise InputError(f"{instance.vertex_name(v)} has both a supply and a demand")
        demands[v] -= total if amount is None else amount
    roles = {"supply": "supply=", "demand": "demand="}
    return accounted(replace(instance, demands=tuple(demands)), roles)


def _named(instance: Instance, given: Any, name: str) -> Side:
    """Return the vertices of a network that a mapping names."""
    ids: Mapping[Hashable, int] = {instance.label(v): v for v in range(instance.graph.n)}
    with at(name):
        if (mapping := as_mapping(given)) is None:
            raise InputError("on a graph, this must be a mapping from vertices to amounts")
        for label in mapping:
            if label not in ids:
                raise InputError(f"{shown(label)} is not a vertex of the graph")
    return Side("vertex", [ids[label] for label in mapping], list(mapping))


def _demand(value: Any) -> Exact:
    if (amount := exact(value)) < 0:
        raise InputError(f"{shown(value)} is negative; give supplies and demands from 0 up")
    return amount


def _supply(value: Any) -> Exact | None:
    return None if value is not None and exact_or_unlimited(value) is None else _demand(value)
