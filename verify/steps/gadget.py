"""Checks a gadget: plane, its interface in order on one face, and every interface subset."""

from functools import lru_cache

from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.reductions import Gadget
from planarcert.verify.steps.outcome import Reference, Skipped, require
from planarcert.verify.steps.topology import require_plane

_MAX_DEGREE = 12


def check(step: Gadget, reference: Reference) -> None:
    plane, d = step.plane, step.degree
    # A hub can be joined to the interface, in order and without crossings, only from one face.
    spokes = [2 * (plane.m + i) for i in range(d)]
    rotation = [(spokes[v], *darts) if v < d else darts for v, darts in enumerate(plane.rotation)]
    rotation.append(tuple(dart + 1 for dart in reversed(spokes)))
    ends = plane.ends + tuple((v, plane.n) for v in range(d))
    require_plane(PlaneGraph(plane.n + 1, ends, tuple(rotation)), "the gadget with a hub outside")
    if d > _MAX_DEGREE:
        raise Skipped(f"a degree above {_MAX_DEGREE}")
    matchable = _matchable_remainders(plane, d)
    for subset in range(1 << d):
        removed = [v for v in range(d) if subset >> v & 1]
        has = "has a" if subset in matchable else "has no"
        fault = f"without {removed} the gadget for f = {step.f} {has} perfect matching"
        require((subset in matchable) == (len(removed) == step.f), fault)


@lru_cache(maxsize=128)
def _matchable_remainders(graph: Graph, d: int) -> frozenset[int]:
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
