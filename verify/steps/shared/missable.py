"""Which vertices a maximum matching can miss, and so which sets are factor-critical."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from planarcert.model.graph import Graph
from planarcert.verify import enumeration
from planarcert.verify.certificates.odd_sets import OddSetDual
from planarcert.verify.steps.shared.outcome import Reference, require_agreement
from planarcert.verify.steps.shared.witnesses import best_matching


def missable(graph: Graph, reference: Reference) -> set[int]:
    return evenly_reached(graph, best_matching(graph, None, reference).edges)


def evenly_reached(graph: Graph, matching: Sequence[int]) -> set[int]:
    """Return the ends of the even alternating paths from unmatched vertices.

    The matching is maximum, so no edge joins the even vertices of two trees.
    """
    around: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        around[u].append(v)
        around[v].append(u)
    mate = {u: v for e in matching for u, v in (graph.ends[e], graph.ends[e][::-1])}
    queue = [v for v in range(graph.n) if v not in mate]
    # The even vertex from which each odd one was reached, and a forest that leads to the bases.
    even, source, link = set(queue), dict[int, int](), list(range(graph.n))
    for u in queue:
        for v in around[u]:
            reached = []
            if v not in even and v not in source:
                source[v], reached = u, [mate[v]]
            elif v in even and _leader(link, u) != _leader(link, v):
                reached = _shrink(link, mate, source, u, v)
            even.update(reached)
            queue += reached
    if graph.n <= enumeration.MAX_VERTICES:
        require_agreement(even, enumeration.missable_vertices(graph))
    return even


def _shrink(
    link: list[int], mate: dict[int, int], source: dict[int, int], u: int, v: int
) -> list[int]:
    """Join the odd cycle that the edge uv closes to its base, and return its odd vertices."""
    ends = [_leader(link, u), _leader(link, v)]
    climbers, seen, side = list(ends), set(ends), 0
    while True:
        if climbers[side] in mate:
            base = climbers[side] = _leader(link, source[mate[climbers[side]]])
            if base in seen:
                break
            seen.add(base)
        side = 1 - side
    odd = []
    for x in ends:
        while x != base:
            odd.append(mate[x])
            link[x] = link[mate[x]] = base
            x = _leader(link, source[mate[x]])
    return odd


def _leader(link: list[int], v: int) -> int:
    while link[v] != v:
        link[v] = link[link[v]]
        v = link[v]
    return v


class Criticality(NamedTuple):
    # The sets whose children are not factor-critical.
    faulty: list[int]
    # The vertices without whose outermost set the other outermost ones have a perfect matching.
    spared: set[int]


def criticality(
    graph: Graph, sets: OddSetDual, edges: Iterable[int], reference: Reference
) -> Criticality:
    """Judge all sets by one matching and one search, on these edges of the graph.

    Vertex v is node v and set s is node n + s. Each edge joins two children of the smallest set
    round it, so the graph of nodes has a part for each set, and one for what lies outermost.
    """
    n, root = graph.n, len(sets.parents)
    above = [*sets.innermost, *sets.parents]
    inside: list[list[tuple[int, int]]] = [[] for _ in range(root + 1)]
    for u, v in (graph.ends[e] for e in edges):
        inside[sets.least_common(above[u], above[v])].append((u, v))
    children: list[list[int]] = [[] for _ in inside]
    for node, s in enumerate(above):
        children[s].append(node)
    link, pairs = list(range(n + root)), []
    for s in range(root + 1):
        pairs += [(_leader(link, u), _leader(link, v)) for u, v in inside[s]]
        for node in children[s] if s < root else ():
            link[node] = n + s

    nodes = Graph(n + root, tuple(pairs))
    matching = best_matching(nodes, None, reference).edges
    reached, matched = (
        evenly_reached(nodes, matching),
        Counter(above[pairs[e][0]] for e in matching),
    )
    one_free = [2 * matched[s] + 1 == len(children[s]) for s in range(root + 1)]
    return Criticality(
        [s for s in range(root) if not (one_free[s] and reached.issuperset(children[s]))],
        {v for v in range(n) if one_free[root] and _leader(link, v) in reached},
    )
