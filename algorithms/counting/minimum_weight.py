"""The number of minimum-weight perfect matchings, from an optimal dual.

They are the perfect matchings of tight edges that cross each blossom once. From the inside out, a
blossom is shrunk and each edge that leaves it is multiplied by the ways to match the rest of it.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planarcert.algorithms.counting.dimers import Dimers, count_dimers
from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.planar.embedding import embed
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.steps.counting import MinimumCount

# An edge between two nodes of the current graph, with its multiplicity.
_Link = tuple[int, int, int]


class Blossoms(NamedTuple):
    """Vertex v is node v, set s is node n + s, and the whole graph is the last node."""

    children: list[list[int]]
    # For each node: the tight edges between its children, as (child, child, edge).
    within: list[list[tuple[int, int, int]]]
    # For each node and each of its children: the tight edges that leave both.
    leaving: list[dict[int, list[int]]]
    # For each tight edge: the ways to match the rest of the blossoms that it leaves.
    ways: list[int]


@step("minimum_count")
def count_least(run: Run, graph: Graph, weights: Sequence[int], dual: Dual) -> int:
    """Return the number of minimum perfect matchings of a planar graph, given an optimal dual."""
    children, within, _, ways = counted_blossoms(run, graph, weights, dual)
    counted = _count(run, children[-1], [(u, v, ways[e]) for u, v, e in within[-1]], False)
    total = 0 if counted is None else counted.total
    run.report(MinimumCount, graph, weights, total)
    return total


def counted_blossoms(run: Run, graph: Graph, weights: Sequence[int], dual: Dual) -> Blossoms:
    """Return the dual's blossoms, with the tight edges and the multiplicity of each."""
    n, whole = graph.n, len(dual.parents)
    above = [n + (whole if s == -1 else s) for s in (*dual.innermost, *dual.parents)]
    duals = [*dual.vertex_duals, *dual.set_duals]
    children: list[list[int]] = [[] for _ in range(n + whole + 1)]
    for node, parent in enumerate(above):
        children[parent].append(node)

    within: list[list[tuple[int, int, int]]] = [[] for _ in children]
    leaving: list[dict[int, list[int]]] = [{} for _ in children]
    for e, (u, v) in enumerate(graph.ends):
        crossed = []
        while above[u] != above[v]:
            u, v = (u, v) if above[u] < above[v] else (v, u)
            crossed.append(u)
            u = above[u]
        if u != v and sum(duals[x] for x in (u, v, *crossed)) == dual.scale * weights[e]:
            within[above[u]].append((u, v, e))
            for node in crossed:
                leaving[above[node]].setdefault(node, []).append(e)

    ways = [1] * graph.m
    for s in range(n, n + whole):
        links = [(u, v, ways[e]) for u, v, e in within[s]]
        for child, count in _without_each(run, children[s], links, list(leaving[s])):
            for e in leaving[s][child]:
                ways[e] *= count
    return Blossoms(children, within, leaving, ways)


def _without_each(
    run: Run, nodes: list[int], links: list[_Link], gates: list[int]
) -> Iterator[tuple[int, int]]:
    """Count the matchings without each gate: all at once, by an apex, if the gates share a face."""
    pending = [gates]
    while pending:
        group = pending.pop()
        counted = _count(run, [*nodes, -1], [(gate, -1, 1) for gate in group] + links, True)
        if counted is None:
            pending += [group[::2], group[1::2]]
        else:
            yield from zip(group, counted.shares or [0] * len(group), strict=False)


def _count(run: Run, nodes: list[int], links: list[_Link], by_edge: bool) -> Dimers | None:
    place = {node: i for i, node in enumerate(nodes)}
    plane = embed(Graph(len(nodes), tuple((place[u], place[v]) for u, v, _ in links)))
    if plane is None:
        return None
    return count_dimers(run, plane, [ways for _, _, ways in links], by_edge)
