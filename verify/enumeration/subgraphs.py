"""Every set of edges with bounded degrees, which is what matchings and factors are."""

from collections.abc import Iterable, Iterator, Sequence

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import Problem

# A status, and the value if that is "optimal".
Outcome = tuple[str, Exact | None]


def degree_bounded(graph: Graph, least: Sequence[int], most: Sequence[int]) -> Iterator[list[int]]:
    """Yield every set of edges whose degrees lie within the bounds."""
    remaining = [sum(ends.count(v) for ends in graph.ends) for v in range(graph.n)]
    if any(left < needed for left, needed in zip(remaining, least, strict=True)):
        return
    states: list[tuple[list[int], list[int]]] = [([], [0] * graph.n)]
    for e, (u, v) in enumerate(graph.ends):
        remaining[u] -= 1
        remaining[v] -= 1
        for chosen, degrees in list(states):
            raised = list(degrees)
            raised[u] += 1
            raised[v] += 1
            if raised[u] <= most[u] and raised[v] <= most[v]:
                states.append(([*chosen, e], raised))
        states = [s for s in states if all(s[1][x] + remaining[x] >= least[x] for x in (u, v))]
    yield from (chosen for chosen, _ in states)


def best_of(kind: Problem, instance: Instance, solutions: Iterable[list[int]]) -> Outcome:
    """Return the best weight, or size if weights are not read, of these sets of edges."""
    weights = instance.edge_weights() if kind.weighted else (1,) * instance.graph.m
    values = [sum(weights[e] for e in edges) for edges in solutions]
    if not values:
        return "infeasible", None
    return "optimal", (min if kind.sign > 0 else max)(values)
