"""Shrinking the instance on which a sweep found a failure."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Literal

from planarcert.formats.numerals import exact
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities, Terminal
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.sweep.plan import Outcome, Plan
from planarcert.sweep.shrinking.search import GiveUp, smallest
from planarcert.sweep.shrinking.sketch import Place, Sketch

# The field of an instance that holds each kind of number.
_COLUMNS: dict[tuple[Literal["vertex", "edge"], str], str] = {
    ("edge", "weight"): "weights",
    ("edge", "capacity"): "capacities",
    ("edge", "lower"): "lowers",
    ("vertex", "demand"): "demands",
    ("vertex", "f"): "f",
    ("vertex", "f_low"): "f_low",
}
# Shrinking stops once the trials that ran out of time have taken this long together.
_WAITING_SECONDS = 30


def shrunk(
    found: Outcome,
    test: Callable[[Instance], Outcome],
    plan: Plan,
    allowed: Callable[[Graph], bool],
) -> Outcome:
    """Return the outcome on the smallest instance found that fails in the same way.

    Weights stay within the plan's range, and the graph stays `allowed`.
    """
    if (original := found.instance) is None:
        return found
    waited = 0.0

    def fails(sketch: Sketch) -> bool:
        nonlocal found, waited
        if waited >= _WAITING_SECONDS:
            raise GiveUp
        outcome = test(_instance_of(sketch, original))
        waited += plan.time_limit if outcome.failure == "timeout" else 0
        same = (outcome.kind, outcome.step, outcome.failure) == (
            found.kind,
            found.step,
            found.failure,
        )
        found = outcome if same else found
        return same

    least, most = plan.weights or (0, 0)
    smallest(_sketch_of(original), fails, allowed, {"weight": min(max(0, least), most)})
    return found


def _sketch_of(instance: Instance) -> Sketch:
    numbers = {
        Place(on, i, name): x
        for (on, name), column in _COLUMNS.items()
        for i, x in enumerate(getattr(instance, column) or ())
        if x is not None
    }
    for v, bound in (*instance.sources, *instance.sinks):
        if bound is not None:
            numbers[Place("vertex", v, "bound")] = bound
    graph = instance.graph
    return Sketch(tuple(range(graph.n)), dict(enumerate(graph.ends)), numbers, instance.directed)


def _instance_of(sketch: Sketch, original: Instance) -> Instance:
    index = {v: i for i, v in enumerate(sketch.vertices)}
    ids: dict[str, Iterable[int]] = {"vertex": sketch.vertices, "edge": sketch.edges}

    def number(place: Place) -> Any:
        return exact(sketch.numbers[place]) if place in sketch.numbers else None

    def terminals(side: tuple[Terminal, ...]) -> tuple[Terminal, ...]:
        return tuple((index[v], number(Place("vertex", v, "bound"))) for v, _ in side if v in index)

    def surviving(vertices: frozenset[int]) -> frozenset[int]:
        return frozenset(index[v] for v in vertices if v in index)

    columns: dict[str, Any] = {
        column: tuple(number(Place(on, i, name)) for i in ids[on])
        for (on, name), column in _COLUMNS.items()
        if getattr(original, column) is not None
    }
    for column in ("labels", "positions"):
        if (values := getattr(original, column)) is not None:
            columns[column] = tuple(values[v] for v in sketch.vertices)
    instance = Instance(
        sketch.graph,
        original.directed,
        sources=terminals(original.sources),
        sinks=terminals(original.sinks),
        rows=original.rows and surviving(original.rows),
        parities=original.parities and Parities(*map(surviving, original.parities)),
        **columns,
    )
    graph = original.graph
    if original.rotation is None or any(graph.ends[e] != x for e, x in sketch.edges.items()):
        # After a contraction the sweep embeds the graph anew.
        return instance
    plane = PlaneGraph(graph.n, graph.ends, original.rotation)
    return replace(instance, rotation=subgraph(plane, sketch.vertices, [*sketch.edges]).rotation)
