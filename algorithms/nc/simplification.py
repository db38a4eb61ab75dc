"""Shortening paths of degree-2 vertices (the paper's Algorithm 1)."""

from collections.abc import Sequence

from planarcert.model.plane import PlaneGraph


def triple_parts(plane: PlaneGraph, sizes: Sequence[int], limit: int) -> list[int]:
    """Cut each maximal path or cycle of degree-2 vertices into triples, and group the small ones.

    The middle of a triple is matched to one of its ends, so a triple acts as one vertex. Returns
    a name for each vertex's group.
    """
    thin = {v: darts for v, darts in enumerate(plane.rotation) if len(darts) == 2}
    beside = {
        v: [u for d in darts if (u := plane.ends[d >> 1][~d & 1]) in thin]
        for v, darts in thin.items()
    }
    names = list(range(plane.n))
    # Paths are walked from an end; whatever is left after them is a cycle.
    for start in sorted(beside, key=lambda v: len(beside[v])):
        chain: list[int] = []
        v = start if start in beside else None
        while v is not None:
            chain.append(v)
            v = next((u for u in beside.pop(v) if u in beside), None)
        for a, b, c in zip(chain[::3], chain[1::3], chain[2::3], strict=False):
            if sizes[a] + sizes[b] + sizes[c] <= limit:
                names[b] = names[c] = a
    return names
