"""From the limits that the user states to each vertex's least and greatest degree."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from planarcert.formats.guards import at
from planarcert.formats.meaning.account import ReadInstance, accounted
from planarcert.formats.meaning.degrees import Limit, checked_range
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

Limits = Sequence[Limit | None]


def stated_limits(instance: Instance) -> Limits:
    """Return a limit or None for each vertex, or nothing if no limit was stated."""
    return getattr(instance, "limits", None) or ()


def with_degrees(instance: Instance, degrees: Sequence[int | Limit]) -> ReadInstance:
    """Set every vertex's f, in place of any earlier one. A number is an exact degree."""
    instance = accounted(instance, {})
    numbers = tuple(x for x in degrees if isinstance(x, int))
    if len(numbers) == len(degrees):
        return replace(instance, f=numbers, f_low=None, limits=None)
    limits = tuple(Limit(x, x) if isinstance(x, int) else x for x in degrees)
    return replace(instance, f=None, f_low=None, limits=limits)


def with_limits(instance: Instance, limits: Mapping[int, Limit]) -> ReadInstance:
    """State the limits of these vertices. The others keep theirs."""
    earlier = stated_limits(instance) or [None] * instance.graph.n
    merged = tuple(limits.get(v, own) for v, own in enumerate(earlier))
    return replace(accounted(instance, {}), limits=merged if any(merged) else None)


def with_limit_columns(instance: Instance, lows: Limits, highs: Limits) -> ReadInstance:
    """Join a column of least degrees and one of greatest degrees, either of which may be empty.

    Each entry was read as "at most k", or is None. An exact f stands for the end that is missing.
    """
    limits = {}
    for v in range(instance.graph.n):
        least, most = (column[v] if column else None for column in (lows, highs))
        exact = instance.f[v] if instance.f else None
        with at(instance.vertex_name(v)):
            if least and (least.low is not None or least.high is None):
                raise InputError("the least degree must be a whole number")
            low = least.high if least else most.low if most and most.low is not None else exact
            if low is not None:
                limits[v] = checked_range(low, most.high if most else exact)
            elif most:
                limits[v] = most
    return with_limits(replace(instance, f=None), limits) if limits else accounted(instance, {})


def with_bounds(instance: Instance, problem: str | None) -> Instance:
    """Turn the stated limits into `f_low` and `f`, as the problem understands them.

    Raises `InputError` if a factor lacks a vertex's limit, or a partial assignment has a range.
    """
    kind, limits = describe(problem), stated_limits(instance)
    if not limits or problem is None or "f" not in kind.reads:
        return instance
    if instance.rows is not None and "rows" in kind.reads:
        lows, highs = _assignment_bounds(instance, instance.rows, limits, partial=kind.largest)
    else:
        lows, highs = _factor_bounds(instance, limits)
    exact = lows == highs and "rows" not in kind.reads
    return replace(instance, f=highs, f_low=None if exact or kind.largest else lows)


Bounds = tuple[tuple[int, ...], tuple[int, ...]]


def _degrees(instance: Instance) -> Counter[int]:
    return Counter(chain.from_iterable(instance.graph.ends))


def _factor_bounds(instance: Instance, limits: Limits) -> Bounds:
    lows, highs = [], []
    degrees = _degrees(instance)
    for v, limit in enumerate(limits):
        if limit is None:
            name = instance.vertex_name(v)
            raise InputError(f"{name}: the degree is missing, though other vertices have one")
        lows.append(limit.low or 0)
        highs.append(max(degrees[v], lows[v]) if limit.high is None else limit.high)
    return tuple(lows), tuple(highs)


def _assignment_bounds(
    instance: Instance, rows: frozenset[int], limits: Limits, partial: bool
) -> Bounds:
    """Fill the side that has fewer places, as a plain assignment fills the smaller side.

    A vertex has as many places as its limit, which is 1 by default, but no more than there are
    vertices on the other side. Once any range is stated, the ranges say what must be filled: a
    stated "at most k" then means 0..k, and only a vertex with no stated limit is still filled.
    """
    others = {True: instance.graph.n - len(rows), False: len(rows)}
    degrees = _degrees(instance)
    highs, places = [], {True: 0, False: 0}
    for v, limit in enumerate(limits):
        low, high = limit or (None, 1)
        # Parallel edges are separate pairs, so a degree can exceed the size of the other side.
        room = max(others[v in rows], degrees[v], low or 0, 1)
        highs.append(room if high is None else min(high, room))
        places[v in rows] += highs[v]
    if partial:
        for v, limit in enumerate(limits):
            if limit and limit.low:
                raise InputError(
                    f"{instance.vertex_name(v)} must have at least {limit.low}, but a partial "
                    "assignment takes upper limits only"
                )
        return (0,) * len(highs), tuple(highs)
    ranged = any(limit and limit.low is not None for limit in limits)
    lows = []
    for v, limit in enumerate(limits):
        if limit and ranged:
            lows.append(limit.low or 0)
        else:
            lows.append(highs[v] if places[v in rows] <= places[v not in rows] else 0)
    return tuple(lows), tuple(highs)
