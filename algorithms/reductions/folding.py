"""Making a gadget graph cheaper for the oracle, while its minimum perfect matchings stay.

A vertex of degree 2 is matched to one of its neighbours, and the other is matched elsewhere. So
the three act as one vertex. This turns the gadget for f = 1 back into the vertex that it replaced.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph, contract, subgraph


class Fold(NamedTuple):
    old: PlaneGraph
    # Simple. A perfect matching and its unfolding differ in weight by a constant.
    plane: PlaneGraph
    weights: list[int]
    # The old id of each edge.
    origin: list[int]
    # The old vertices that were folded. With their neighbours they form a tree in each new vertex.
    creases: list[int]


def lifted(graph: Graph, weights: Sequence[int]) -> list[int]:
    """Raise all edges at the second end of a negative edge, so that none is negative.

    Raising every edge of the graph would do too, but then none would weigh 0, and the oracle's
    series would be longer.
    """
    lift = [0] * graph.n
    for (_, v), weight in zip(graph.ends, weights, strict=True):
        lift[v] = max(lift[v], -weight)
    return _shifted(graph, weights, lift)


def folded(plane: PlaneGraph, weights: Sequence[int]) -> Fold:
    """Fold vertices of degree 2, no two of them adjacent.

    They are chosen by a sequential greedy pass, which the run's clock does not count. A fold only
    saves work: the bounds of docs/proof.md are proved without it.
    """
    leader = list(range(plane.n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    creases, beside = [], bytearray(plane.n)
    # Inner vertices come last, and folding them first leaves the fewest.
    for v in reversed(range(plane.n)):
        if len(plane.rotation[v]) == 2 and not beside[v]:
            a, b = (_head(plane, dart) for dart in plane.rotation[v])
            if find(a) != find(b):
                creases.append(v)
                beside[a] = beside[b] = 1
                leader[v] = leader[find(a)] = find(b)
    number: dict[int, int] = {}
    part_of = [number.setdefault(find(v), len(number)) for v in range(plane.n)]

    # What a tree's own edges weigh when this vertex is the one matched outside it.
    inside, least = [0] * plane.n, [0] * len(number)
    roots = {part_of[v]: v for v in range(plane.n) if beside[v]}
    for near, far in _outwards(plane, creases, list(roots.values())):
        v = _head(plane, far)
        inside[v] = inside[_head(plane, near ^ 1)] + weights[near >> 1] - weights[far >> 1]
        least[part_of[v]] = min(least[part_of[v]], inside[v])
    weights = _shifted(plane, weights, [x - least[p] for x, p in zip(inside, part_of, strict=True)])

    # Contraction keeps the first of parallel edges, which has to be the lightest.
    order = sorted(range(plane.m), key=weights.__getitem__)
    minor, kept = contract(subgraph(plane, range(plane.n), order), part_of)
    origin = [order[e] for e in kept]
    return Fold(plane, minor, [weights[e] for e in origin], origin, creases)


def unfolded(fold: Fold, matching: Sequence[int]) -> list[int]:
    """Extend a perfect matching of the fold: each tree is matched away from its matched vertex."""
    edges = [fold.origin[e] for e in matching]
    covered = [v for e in edges for v in fold.old.ends[e]]
    return sorted(edges + [far >> 1 for _, far in _outwards(fold.old, fold.creases, covered)])


def _outwards(
    plane: PlaneGraph, creases: Sequence[int], roots: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Search the trees from their roots, and yield the darts into and out of each crease."""
    left, queue = set(creases), list(roots)
    for v in queue:
        for near in plane.rotation[v]:
            if (crease := _head(plane, near)) in left:
                left.remove(crease)
                [far] = [dart for dart in plane.rotation[crease] if dart != near ^ 1]
                queue.append(_head(plane, far))
                yield near, far


def _head(graph: Graph, dart: int) -> int:
    return graph.ends[dart >> 1][~dart & 1]


def _shifted(graph: Graph, weights: Sequence[int], shifts: Sequence[int]) -> list[int]:
    return [w + shifts[u] + shifts[v] for w, (u, v) in zip(weights, graph.ends, strict=True)]
