"""Checks a gadget: plane, its interface in order on one face, and every interface subset.

Small gadgets are enumerated. At any size there is a proof for a bipartite gadget whose ports are
all on one side. The subsets without which it has a perfect matching are then the bases of a
positroid. That is an intersection of cyclically shifted Schubert matroids (S. Oh, "Positroids and
Schubert matroids", arXiv 0803.1018), so it has every f-subset if it has the d cyclic intervals.
"""

from functools import lru_cache

from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.reductions import Gadget
from planarcert.verify.steps.shared.outcome import Failed, Reference, Skipped, require
from planarcert.verify.steps.shared.topology import require_plane

# Enumeration goes up to the first degree as a second opinion, and to the second as the only one.
_SMALL_DEGREE = 8
_MAX_DEGREE = 12


def check(step: Gadget, reference: Reference) -> None:
    plane, d = step.plane, step.degree
    require_interface(plane, d)
    inner = _far_side(plane, d)
    if d <= (_MAX_DEGREE if inner is None else _SMALL_DEGREE):
        check_every_subset(plane, d, step.f)
    elif inner is None:
        raise Skipped(f"a degree above {_MAX_DEGREE}, and no bipartition with all ports on a side")
    if inner is not None:
        _check_intervals(plane.n, inner, d, step.f)


def require_interface(plane: PlaneGraph, d: int) -> None:
    """A hub can be joined to the interface, in order and without crossings, only from one face."""
    spokes = [2 * (plane.m + i) for i in range(d)]
    rotation = [(spokes[v], *darts) if v < d else darts for v, darts in enumerate(plane.rotation)]
    rotation.append(tuple(dart + 1 for dart in reversed(spokes)))
    ends = plane.ends + tuple((v, plane.n) for v in range(d))
    require_plane(PlaneGraph(plane.n + 1, ends, tuple(rotation)), "the gadget with a hub outside")


def check_every_subset(graph: Graph, d: int, f: int) -> None:
    matchable = matchable_remainders(graph, d)
    for subset in range(1 << d):
        if (subset in matchable) != (subset.bit_count() == f):
            removed = [v for v in range(d) if subset >> v & 1]
            has = "has a" if subset in matchable else "has no"
            raise Failed(f"without {removed} the gadget for f = {f} {has} perfect matching")


def _far_side(graph: Graph, d: int) -> dict[int, list[int]] | None:
    """Return the neighbours of each vertex on the side without ports, if there is such a side."""
    around: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        around[u].append(v)
        around[v].append(u)
    far: dict[int, bool] = {}
    for start in range(graph.n):
        queue = [] if start in far else [start]
        far.setdefault(start, False)
        for u in queue:
            for v in around[u]:
                if v not in far:
                    far[v] = not far[u]
                    queue.append(v)
    if any(far[v] for v in range(d)) or any(far[u] == far[v] for u, v in graph.ends):
        return None
    return {v: around[v] for v in range(graph.n) if far[v]}


def _check_intervals(n: int, inner: dict[int, list[int]], d: int, f: int) -> None:
    """Each interval's matching is the last one's after one augmentation."""
    require(0 <= f <= d, f"a gadget with {d} ports cannot have f = {f}")
    mate: dict[int, int] = {}
    for first in range(d or 1):
        removed = {(first + i) % d for i in range(f)}
        free = [mate.pop(v) for v in removed if v in mate] if first else list(inner)
        if n - f != 2 * len(inner) or not all(_augment(inner, mate, removed, x) for x in free):
            fault = f"without {sorted(removed)} the gadget for f = {f} has no perfect matching"
            raise Failed(fault)


def _augment(
    inner: dict[int, list[int]], mate: dict[int, int], removed: set[int], root: int
) -> bool:
    """Match one more vertex of the far side. `mate` maps the ports' side to it."""
    reached_from: dict[int, int] = {}
    held: dict[int, int | None] = {root: None}
    queue = [root]
    for x in queue:
        for v in inner[x]:
            if v in removed or v in reached_from:
                continue
            reached_from[v] = x
            if v in mate:
                held[mate[v]] = v
                queue.append(mate[v])
                continue
            end: int | None = v
            while end is not None:
                mate[end] = reached_from[end]
                end = held[mate[end]]
            return True
    return False


@lru_cache(maxsize=128)
def matchable_remainders(graph: Graph, d: int) -> frozenset[int]:
    """Return, as bit masks, the interface subsets without which there is a perfect matching.

    Vertices are settled from the last to the first. A state is the set of those already taken.
    """
    earlier: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in graph.ends:
        earlier[max(u, v)].append(min(u, v))
    states = {(0, 0)}
    for v in reversed(range(graph.n)):
        following = set()
        for taken, removed in states:
            if taken >> v & 1:
                following.add((taken ^ 1 << v, removed))
                continue
            following |= {
                (taken | 1 << u, removed) for u in earlier[v] if u < v and not taken >> u & 1
            }
            if v < d:
                following.add((taken, removed | 1 << v))
        states = following
    return frozenset(removed for _, removed in states)
