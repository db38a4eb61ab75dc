"""Many edge-disjoint even closed walks (the paper's Algorithm 7, repaired)."""

from collections import Counter

from planarcert.algorithms.engine.run import OracleFailure, Run, step
from planarcert.algorithms.nc.double_faces import DoubleFace, double_faces
from planarcert.algorithms.nc.independent_set import independent_set
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import EvenWalks, Selection


@step("even_walks")
def even_walks(run: Run, plane: PlaneGraph) -> tuple[list[list[int]], list[int]]:
    """Return the walks as darts, and for each an edge that it uses once.

    The graph is simple and 2-connected. A maximal independent set of all candidates can be a
    single long walk, so those with more than twice the average number of conflicts go first. At
    least half stay, each with a bounded number of conflicts.
    """
    faces = plane.faces()
    candidates = [face for face in faces if len(face) % 2 == 0]
    for pair in double_faces(plane, faces):
        if len(pair.first) % 2 and len(pair.second) % 2:
            candidates.append(walk_round(pair))
    conflicts = conflict_graph(candidates)
    total = sum(map(len, conflicts))
    calm = {i for i, others in enumerate(conflicts) if len(others) * len(candidates) <= 2 * total}
    offered = {i: conflicts[i] & calm for i in sorted(calm)}
    chosen, rounds = independent_set(offered)
    run.report(Selection, len(candidates), offered, rounds)
    walks = [candidates[i] for i in chosen]
    marked = [_used_once(walk) for walk in walks]
    run.report(EvenWalks, plane, walks, marked)
    return walks, marked


def walk_round(pair: DoubleFace) -> list[int]:
    """Return a closed walk round both faces. Its length has the parity of their sum."""
    first, second, path = pair
    across = {dart ^ 1: j for j, dart in enumerate(second)}
    for i, dart in enumerate(first):
        if dart in across:
            j = across[dart]
            return first[i + 1 :] + first[:i] + second[j + 1 :] + second[:j]
    return first + path + second + [dart ^ 1 for dart in reversed(path)]


def conflict_graph(walks: list[list[int]]) -> list[set[int]]:
    """Return for each walk the others that share an edge with it."""
    users: dict[int, list[int]] = {}
    for i, walk in enumerate(walks):
        for dart in walk:
            users.setdefault(dart >> 1, []).append(i)
    return [{j for dart in walk for j in users[dart >> 1]} - {i} for i, walk in enumerate(walks)]


def _used_once(walk: list[int]) -> int:
    for e, uses in Counter([dart >> 1 for dart in walk]).items():
        if uses == 1:
            return e
    raise OracleFailure("a component of allowed edges is not 2-connected")
