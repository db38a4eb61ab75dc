"""Checks an alternating path: simple, alternating and shortest."""

from collections.abc import Sequence

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import AlternatingPath
from planarcert.verify.enumeration import MAX_VERTICES
from planarcert.verify.steps.shared.optima import least_perfect, restricted
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: AlternatingPath, reference: Reference) -> None:
    graph, matched = step.graph, set(step.matching)
    if step.path is not None:
        visited = [step.start]
        for i, e in enumerate(step.path):
            require(0 <= e < graph.m, f"the path has an unknown edge {e}")
            require(visited[-1] in graph.ends[e], f"the path breaks before edge {e}")
            require((e in matched) == (i % 2 == 1), f"the path does not alternate at edge {e}")
            visited.append(sum(graph.ends[e]) - visited[-1])
        require(len(set(visited)) == len(visited), "the path is not simple")
        require(visited[-1] == step.end and len(visited) % 2, "the path does not end as it should")
    length = None if step.path is None else len(step.path)
    # Switching along a path of length 2k gives a matching that misses the end and has k new edges.
    new = [int(e not in matched) for e in range(graph.m)]
    others = [v for v in range(graph.n) if v != step.end]
    half = least_perfect(*restricted(graph, new, others), reference)
    opinions = [None if half is None else 2 * half]
    if graph.n <= MAX_VERTICES:
        opinions.append(shortest_lengths(graph, step.matching, step.start).get(step.end))
    for shortest in opinions:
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
