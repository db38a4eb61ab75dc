"""Checks an alternating path: simple, alternating and shortest, by a search of all."""

from collections.abc import Sequence

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import AlternatingPath
from planarcert.verify.steps.optima import require_few_vertices
from planarcert.verify.steps.outcome import Reference, require


def check(step: AlternatingPath, reference: Reference) -> None:
    graph, matched = step.graph, set(step.matching)
    if step.path is not None:
        visited = [step.start]
        for i, e in enumerate(step.path):
            require(visited[-1] in graph.ends[e], f"the path breaks before edge {e}")
            require((e in matched) == (i % 2 == 1), f"the path does not alternate at edge {e}")
            visited.append(sum(graph.ends[e]) - visited[-1])
        require(len(set(visited)) == len(visited), "the path is not simple")
        require(visited[-1] == step.end and len(visited) % 2, "the path does not end as it should")
    require_few_vertices(graph, 40)
    length = None if step.path is None else len(step.path)
    shortest = shortest_lengths(graph, step.matching, step.start).get(step.end)
    require(length == shortest, f"a shortest path has {shortest} edges, not {length}")


def shortest_lengths(graph: Graph, matching: Sequence[int], start: int) -> dict[int, int]:
    """Return the length of a shortest even alternating path to each vertex that has one."""
    mate = {u: v for e in matching for u, v in (graph.ends[e], graph.ends[e][::-1])}
    darts = [*graph.ends, *(ends[::-1] for ends in graph.ends)]
    lengths: dict[int, int] = {}
    paths = {(start, frozenset([start]))}
    while paths:
        for v, seen in paths:
            lengths.setdefault(v, len(seen) - 1)
        paths = {
            (mate[u], seen | {u, mate[u]})
            for v, seen in paths
            for tail, u in darts
            if tail == v and u not in seen
        }
    return lengths
