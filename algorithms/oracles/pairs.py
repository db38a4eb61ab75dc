"""The weight w(M_uv) of a minimum perfect matching of G - u - v, for many pairs on one inverse.

A Kasteleyn orientation of G is Pfaffian on G - u - v once the edges that a dual path from u to v
crosses are turned. Turning k edges adds a matrix C of rank 2k to A, so up to sign

    Pf((A + C) without u and v) = Pf(A) Pf(C) Pf(A^-1 + C^-1, on u, v and the k edges' ends).

One path serves all u on one face and all v on another, so the vertices are grouped by faces.
"""

from collections.abc import Collection, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import combinations, product
from typing import NamedTuple

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.oracles.elimination import Imprecise
from planarcert.algorithms.oracles.inverse import Inverse
from planarcert.algorithms.oracles.minors import Matrix, eliminate_within, valuation_below

# Each task is sent the whole inverse, so there are few.
_TASKS = 8

# For a pair (u, v): w(M_uv) minus the optimum.
Changes = dict[tuple[int, int], int]


class _Group(NamedTuple):
    face: int
    vertices: list[int]


class _Task(NamedTuple):
    inverse: Inverse
    ceilings: Sequence[int]
    groups: list[_Group]
    # The first groups hold the sources. Each is paired with these, as far as they are not earlier.
    firsts: int
    seconds: range


def changes_below(
    run: Run, inverse: Inverse, sources: Collection[int], ceilings: Sequence[int]
) -> Changes:
    """Return the pairs that hold a source and whose change is below the ceiling of either vertex.

    The small Pfaffians are independent of each other. `Imprecise` asks for a longer inverse.
    """
    plane = inverse.plane
    faces = [{plane.ends[d >> 1][d & 1] for d in darts} for darts in plane.faces()]
    groups = _cover(faces, set(sources))
    count = len(groups)
    groups += _cover(faces, set(range(plane.n)).difference(sources))
    shares = [range(i, len(groups), _TASKS) for i in range(min(len(groups), _TASKS))]
    tasks = [_Task(inverse, ceilings, groups, count, share) for share in shares]
    parts = run.in_parallel(_from_groups, tasks)
    changes: Changes = {}
    for part in parts:
        if part is None:
            raise Imprecise
        changes |= part
    return changes


def _cover(faces: list[set[int]], left: set[int]) -> list[_Group]:
    """Give each of these vertices to one of its faces, the fullest face first.

    This greedy loop is sequential, and the run's clock does not count it. It only saves work: any
    choice of a face for each vertex gives the same weights.
    """
    heap = [(-len(face & left), f) for f, face in enumerate(faces)]
    heapify(heap)
    groups = []
    while left:
        key, f = heappop(heap)
        own = faces[f] & left
        if len(own) < -key:
            heappush(heap, (-len(own), f))
        else:
            groups.append(_Group(f, sorted(own)))
            left -= own
    return groups


def _from_groups(run: Run, task: _Task) -> Changes | None:
    """None stands for `Imprecise`, so that every task is counted with any executor."""
    inverse, ceilings, groups, firsts, seconds = task
    run.count_elimination()
    faces = inverse.plane.faces()
    face_of = {dart: f for f, darts in enumerate(faces) for dart in darts}
    changes: Changes = {}
    for i, first in enumerate(groups[:firsts]):
        paths: dict[int, list[int]] = {first.face: []}
        order = [first.face]
        for f in order:
            for dart in faces[f]:
                if (beyond := face_of[dart ^ 1]) not in paths:
                    paths[beyond] = [*paths[f], dart >> 1]
                    order.append(beyond)
        # A pair from two components leaves both odd.
        for second in (groups[j] for j in seconds if j >= i and groups[j].face in paths):
            us, vs = first.vertices, second.vertices
            pairs = list(combinations(us, 2) if second is first else product(us, vs))
            try:
                changes.update(_across(inverse, paths[second.face], pairs, ceilings))
            except Imprecise:
                return None
    return changes


def _across(
    inverse: Inverse, path: list[int], pairs: list[tuple[int, int]], ceilings: Sequence[int]
) -> Iterator[tuple[tuple[int, int], int]]:
    """Yield the changes of pairs that one dual path joins. A later one for a pair is the true one.

    The inverse's own entry is a signed sum over the same matchings. Its valuation is the weight
    of one of them, so only lighter ones are looked for, and none weighs less than nothing.
    """
    sought = {}
    for u, v in pairs:
        ceiling, signed = max(ceilings[u], ceilings[v]), inverse.valuation(u, v)
        if signed < ceiling:
            yield (u, v), signed
        if (below := min(signed, ceiling)) > -inverse.optimum and path:
            sought[u, v] = below
    if not sought:
        return
    matrix = _turned(inverse, path, {x for pair in sought for x in pair})
    shared = eliminate_within(matrix, range(-2 * len(path), 0), inverse.precision)
    shared += sum(inverse.weights[e] for e in path)
    core = [i for i in matrix if i < 0]
    for pair, below in sought.items():
        rest = valuation_below(matrix, [*core, *pair], inverse.precision, below - shared)
        if rest is not None:
            yield pair, shared + rest


def _turned(inverse: Inverse, path: list[int], vertices: set[int]) -> Matrix:
    """Return A^-1 + C^-1. The rows ~2i and ~(2i + 1) belong to the ends of the path's edge i."""
    rows = {~i: v for i, v in enumerate(v for e in path for v in inverse.plane.ends[e])}
    rows |= {v: v for v in vertices}
    entries = inverse.entries
    matrix = {i: {j: entries[u][v] for j, v in rows.items()} for i, u in rows.items()}
    for i, e in enumerate(path):
        tail, head = ~(2 * i), ~(2 * i + 1)
        matrix[tail][head] += inverse.half_reciprocal(e)
        matrix[head][tail] = -matrix[tail][head]
    return matrix
