"""Checks the even walks: closed, even, edge-disjoint, marked once, and many."""

from itertools import pairwise

from planarcert.model.steps.matching import FACES_PER_WALK, EvenWalks
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import faces_of


def check(step: EvenWalks, reference: Reference) -> None:
    ends = step.plane.ends
    used: set[int] = set()
    for i, (walk, marked) in enumerate(zip(step.walks, step.marked, strict=True)):
        require(walk and 0 <= min(walk) <= max(walk) < 2 * len(ends), f"walk {i} is no walk")
        for dart, following in pairwise([*walk, walk[0]]):
            head, tail = ends[dart // 2][1 - dart % 2], ends[following // 2][following % 2]
            require(head == tail, f"walk {i} breaks after edge {dart // 2}")
        require(len(walk) % 2 == 0, f"walk {i} has odd length")
        edges = [dart // 2 for dart in walk]
        require(edges.count(marked) == 1, f"walk {i} does not use edge {marked} exactly once")
        require(used.isdisjoint(edges), f"walk {i} shares an edge with an earlier one")
        used.update(edges)
    count = len(faces_of(step.plane))
    require(FACES_PER_WALK * len(step.walks) >= count, f"{len(step.walks)} walks on {count} faces")
