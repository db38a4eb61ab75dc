"""From maximum weight bipartite matching to a 2-factor of linear size (the paper's Section 9)."""

from collections.abc import Sequence

from planarcert.algorithms.reductions.bundles import Bundles
from planarcert.model.plane import PlaneGraph


def two_factor_problem(plane: PlaneGraph, weights: Sequence[int]) -> tuple[Bundles, int]:
    """Bring the degrees down to 3, then double every edge and add a loop at every vertex.

    The weights are positive. A vertex of degree d > 3 becomes a path on which d - 2 copies of it
    alternate with d - 3 links, under edges as heavy as its heaviest. A maximum matching then
    weighs one such edge per link more: that sum is returned too. Edges keep their ids as bundles.
    """
    problem, offset = Bundles(), 0
    for weight in weights:
        problem.add_bundle(-1, -1, 2, weight)
    for darts in plane.rotation:
        if len(darts) <= 3:
            problem.add_vertex(2, list(darts))
            continue
        heavy = max(weights[dart >> 1] for dart in darts)
        copy = problem.add_vertex(2, list(darts[:2]))
        for dart in darts[2:-1]:
            before = problem.add_bundle(copy, copy + 1, 2, heavy)
            after = problem.add_bundle(copy + 1, copy + 2, 2, heavy)
            problem.rotation[copy].append(2 * before)
            problem.add_vertex(2, [2 * before + 1, 2 * after])
            copy = problem.add_vertex(2, [2 * after + 1, dart])
            offset += heavy
        problem.rotation[copy].append(darts[-1])
    owner = {dart: v for v, darts in enumerate(problem.rotation) for dart in darts}
    problem.ends[: plane.m] = [(owner[2 * e], owner[2 * e + 1]) for e in range(plane.m)]
    for v in range(len(problem.f)):
        problem.add_loops(v, 1, 0)
    return problem, offset
