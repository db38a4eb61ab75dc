"""Adjusting demands that miss zero by rounding, as three demands of 0.333... miss a supply of 1.

This is trusted code when `check` is given a tolerance. It needs only the standard library.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from planarcert.formats.numerals import decimal_text
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio, to_text
from planarcert.model.problems import describe


class Adjustment(NamedTuple):
    """A vertex's demand, as given and as used."""

    vertex: Hashable
    given: Exact
    used: Exact

    def as_json(self) -> dict[str, str]:
        return {
            "vertex": str(self.vertex),
            "given": to_text(self.given),
            "used": to_text(self.used),
        }


def balanced(
    problem: str, instance: Instance, tolerance: Exact
) -> tuple[Instance, tuple[Adjustment, ...]]:
    """Return the instance with its demands adjusted, and every change that was made.

    A connected component is adjusted if its demands add up to something other than zero, but to
    at most `tolerance` times its largest demand or supply. The first of the largest demands or
    supplies on the side in excess is then made smaller by that sum. In `transport`, a supply in
    excess is no fault, and stays.
    """
    if not (tolerance and instance.demands and "demand" in describe(problem).reads):
        return instance, ()
    demands, adjustments = list(instance.demands), []
    for component in _components(instance.graph, [v for v, x in enumerate(demands) if x]):
        excess = sum(demands[v] for v in component)
        largest = max(max(demands[v], -demands[v]) for v in component)
        if excess < 0 and describe(problem).surplus:
            continue
        if excess and max(excess, -excess) <= tolerance * largest:
            v = (max if excess > 0 else min)(component, key=demands.__getitem__)
            used = ratio(*(demands[v] - excess).as_integer_ratio())
            adjustments.append(Adjustment(instance.label(v), demands[v], used))
            demands[v] = used
    return replace(instance, demands=tuple(demands)), tuple(adjustments)


def _components(graph: Graph, starts: list[int]) -> Iterator[list[int]]:
    """Yield the sorted vertices of each connected component that holds one of `starts`."""
    neighbours: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    seen: set[int] = set()
    for start in starts:
        if start in seen:
            continue
        seen.add(start)
        component = [start]
        for v in component:
            new = set(neighbours[v]) - seen
            seen |= new
            component.extend(new)
        yield sorted(component)


def in_words(adjustments: Sequence[Adjustment]) -> str:
    """Return the clause with which every verdict on adjusted demands names the changes."""
    changes = (
        f"vertex {x.vertex} from {decimal_text(x.given)} to {decimal_text(x.used)}"
        for x in adjustments
    )
    return f"with the demand adjusted at {', '.join(changes)}"
