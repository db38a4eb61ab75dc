"""Exact samples of the perfect matchings of a plane graph, by Wilson's nested dissection.

The inverse of Kasteleyn's matrix gives each edge's probability, and a decision at one vertex
changes it by an update of rank 2. So take the inverse at the ends of a thin cut only, decide the
cut's edges, and go on in each part that is left. All numbers are Pfaffians, and so are integers.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpz

from planarcert.algorithms.basics.connectivity import bundles_of, components
from planarcert.algorithms.counting.dimers import checked_orientation
from planarcert.algorithms.counting.dissection import connected_regions, neighbours_of, thin_cut
from planarcert.algorithms.counting.pfaffian import Pfaffian, Row
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.planar.separator import separator
from planarcert.model.plane import PlaneGraph, subgraph

# The only source of randomness. Given two or more positive integers, it returns the index of one,
# with a probability in proportion to it.
Choose = Callable[[Sequence[int]], int]

# A vertex with more edges is split, as a cut through it would have many ends.
_MOST_EDGES = 8
# In a part of up to this many vertices, all edges are decided at once.
_WHOLE_VERTICES = 12


class _Part(NamedTuple):
    """A connected part of what is still unmatched, with the sampler's own id of each edge."""

    plane: PlaneGraph
    edges: list[int]


class _Cut(NamedTuple):
    """Edges of a part by one of their ends, the part's Pfaffian, and that times its inverse.

    `inverse[u][v]` is the derivative of the Pfaffian by the entry (u, v), for ends of these edges.
    """

    part: _Part
    edges_at: dict[int, list[int]]
    total: fmpz
    inverse: dict[int, Row]


class Sampler:
    """Draws perfect matchings, each in proportion to the product of its edges' activities.

    Activities are not negative, and some perfect matching has none that is 0.
    """

    def __init__(self, run: Run, plane: PlaneGraph, activities: Sequence[int]) -> None:
        self._activities = activities
        # Parallel edges are first drawn as one, whose activity is their sum.
        bundles = ([e for e in edges if activities[e]] for edges in bundles_of(plane).values())
        self._bundles = [edges for edges in bundles if edges]
        simple = _split(subgraph(plane, range(plane.n), [edges[0] for edges in self._bundles]))
        values = [sum(activities[e] for e in edges) for edges in self._bundles]
        values += [1] * (simple.m - len(values))
        # Without some edges, or the ends of some, all perfect matchings still share one sign.
        signs = checked_orientation(run, simple)
        self._entries = [sign * value for sign, value in zip(signs, values, strict=True)]
        # Every sample starts with these cuts, which are the costliest.
        whole = _Part(simple, list(range(simple.m)))
        self._first = [self._cut(part) for part in _parts(whole, range(simple.m))]

    def sample(self, choose: Choose) -> list[int]:
        """Return the edges of one perfect matching, in order of their ids."""
        matched, pending = [], list(self._first)
        while pending:
            cut = pending.pop()
            plane, ids = cut.part
            taken = _decide(cut, [self._entries[e] for e in ids], choose)
            matched += [ids[e] for e in taken]
            covered = {v for e in taken for v in plane.ends[e]}
            decided = {e for edges in cut.edges_at.values() for e in edges}
            left = [
                e for e in range(plane.m) if e not in decided and covered.isdisjoint(plane.ends[e])
            ]
            pending += map(self._cut, _parts(cut.part, left))
        bundles = [self._bundles[e] for e in matched if e < len(self._bundles)]
        return sorted(
            edges[_pick([self._activities[e] for e in edges], choose)] for edges in bundles
        )

    def _cut(self, part: _Part) -> _Cut:
        edges_at = _edges_to_decide(part.plane)
        ends = sorted({v for edges in edges_at.values() for e in edges for v in part.plane.ends[e]})
        pfaffian = Pfaffian(part.plane, [self._entries[e] for e in part.edges], last=ends)
        columns, wanted = pfaffian.scaled_inverse(), set(ends)
        inverse = {u: {v: x for v, x in columns[u].items() if v in wanted} for u in ends}
        return _Cut(part, edges_at, fmpz(pfaffian.value), inverse)


def _parts(part: _Part, kept: Sequence[int]) -> Iterator[_Part]:
    """Yield the components that these edges of a part form."""
    for vertices, edges in components(part.plane, kept):
        if edges:
            yield _Part(subgraph(part.plane, vertices, edges), [part.edges[e] for e in edges])


def _edges_to_decide(plane: PlaneGraph) -> dict[int, list[int]]:
    """Return edges whose removal leaves no large component, each listed at one of its ends."""
    edge_of = {pair: e for e, (u, v) in enumerate(plane.ends) for pair in ((u, v), (v, u))}
    cut: list[tuple[int, int]] | None = list(plane.ends)
    if plane.n > _WHOLE_VERTICES:
        [region] = connected_regions(neighbours_of(plane), set(range(plane.n)))
        cut = thin_cut(region)
    if cut is None or (plane.n > _WHOLE_VERTICES and len(cut) ** 2 > 16 * plane.n):
        # The planar separator theorem always gives O(sqrt n) edges, though seldom the fewest.
        inside = set(separator(plane))
        other = [(u, v) for u, v in edge_of if u in inside and (v not in inside or u < v)]
        cut = min(cut or other, other, key=len)
    edges_at: dict[int, list[int]] = {}
    for u, v in cut:
        edges_at.setdefault(u, []).append(edge_of[u, v])
    return edges_at


def _decide(cut: _Cut, entries: Sequence[int], choose: Choose) -> list[int]:
    """At each vertex in turn, take one of its edges in the cut or none. Return those taken."""
    ends, total, inverse = cut.part.plane.ends, cut.total, cut.inverse
    undecided = {e for edges in cut.edges_at.values() for e in edges}
    taken = []
    for u, listed in cut.edges_at.items():
        # Each edge that is still open, as its other end v and the matrix's entry (u, v).
        edges = [e for e in listed if e in undecided]
        row = [
            (ends[e][1], entries[e]) if ends[e][0] == u else (ends[e][0], -entries[e])
            for e in edges
        ]
        if not row:
            continue
        shares = [entry * inverse[u].get(v, fmpz(0)) for v, entry in row]
        shares.append(total - sum(shares))
        choice = _pick([abs(int(share)) for share in shares], choose)
        undecided.difference_update(edges)
        if choice < len(edges):
            taken.append(edges[choice])
            undecided = {e for e in undecided if {u, row[choice][0]}.isdisjoint(ends[e])}
            removed = [row[choice]]
        else:
            removed = [(v, -entry) for v, entry in row]
        needed = {v for e in undecided for v in ends[e]}
        inverse = _updated(inverse, needed, u, removed, total, shares[choice])
        total = shares[choice]
    return taken


def _updated(
    inverse: dict[int, Row],
    needed: set[int],
    u: int,
    change: list[tuple[int, int]],
    old: fmpz,
    new: fmpz,
) -> dict[int, Row]:
    """Return Pfaffian * inverse at the needed vertices, after a decision at u.

    The Pfaffian goes from `old` to `new`. `change` lists pairs (v, x). If no edge was taken, each
    adds x to the entry (u, v). If one was, it is that edge's entry, which alone stays in row u. By
    Pfaffian identities both give C'[i][j] = (new C[i][j] + C[u][j] w[i] - C[u][i] w[j]) / old,
    where w is the sum of x C[v]. The division is exact.
    """
    w: Row = {}
    for v, entry in change:
        for j in needed.intersection(inverse[v]):
            w[j] = entry * inverse[v][j] + w.get(j, 0)
    at_u = {j: x for j, x in inverse[u].items() if j in needed}
    if new == old and not (at_u and any(w.values())):
        return inverse
    result: dict[int, Row] = {i: {} for i in needed}
    for i in needed:
        sums = {j: new * x for j, x in inverse[i].items() if j > i and j in needed}
        for factor, other in ((w.get(i, 0), at_u), (-at_u.get(i, 0), w)):
            for j, x in other.items() if factor else ():
                if j > i:
                    sums[j] = factor * x + sums.get(j, 0)
        for j, x in sums.items():
            if x:
                result[i][j] = x = x // old
                result[j][i] = -x
    return result


def _pick(weights: Sequence[int], choose: Choose) -> int:
    """Return an index in proportion to the weights. A forced choice uses no randomness."""
    possible = [i for i, weight in enumerate(weights) if weight]
    return possible[choose([weights[i] for i in possible]) if len(possible) > 1 else 0]


def _split(plane: PlaneGraph) -> PlaneGraph:
    """Move edges of each vertex of high degree to a copy, joined to it by a path of two edges.

    The path's middle is matched to one of the two, so just the other is matched as the vertex was.
    The perfect matchings thus stay the same. The old edges keep their ids.
    """
    rotation = [list(darts) for darts in plane.rotation]
    dart, share = 2 * plane.m, _MOST_EDGES - 2
    for darts in rotation[: plane.n]:
        while len(darts) > _MOST_EDGES:
            # The last darts move to a copy. The path to it goes first, so that it stays here.
            rotation += [[dart + 1, dart + 2], [dart + 3, *darts[-share:]]]
            del darts[-share:]
            darts.insert(0, dart)
            dart += 4
    tail = {d: v for v, darts in enumerate(rotation) for d in darts}
    ends = tuple((tail[d], tail[d + 1]) for d in range(0, dart, 2))
    return PlaneGraph(len(rotation), ends, tuple(map(tuple, rotation)))
