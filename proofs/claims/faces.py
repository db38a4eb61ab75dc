"""The paper's claims about faces and the even walks round them."""

from itertools import pairwise
from typing import NamedTuple

from planarcert.algorithms.nc.critical_dual import critical_dual
from planarcert.algorithms.nc.double_faces import double_faces
from planarcert.algorithms.nc.even_walks import even_walks, walk_round
from planarcert.model.dual import set_members
from planarcert.model.plane import PlaneGraph
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import EIGHT, SEVEN, Case, Claim, Reach, assume, expect, shared
from planarcert.verify.enumeration import MAX_VERTICES


class Walk(NamedTuple):
    """An even closed walk, and the case's weights with 1 on its edge e_C and 0 on its others."""

    edges: list[int]
    weights: list[int]
    # None if one of its edges is not allowed under those weights.
    blossoms: list[frozenset[int]] | None

    def sides(self, plane: PlaneGraph) -> dict[frozenset[int], bool]:
        """For each blossom that the walk crosses: has it an edge of the walk on either side?"""
        return {
            members: {0, 2} <= inside
            for members in self.blossoms or ()
            if 1 in (inside := {len(members.intersection(plane.ends[e])) for e in self.edges})
        }


def even_closed_walks(plane: PlaneGraph) -> list[list[int]]:
    """Return the darts of each even face, and of the walk round each pair of odd ones."""
    faces = plane.faces()
    odd = [pair for pair in double_faces(plane, faces) if len(pair.first) * len(pair.second) % 2]
    return [face for face in faces if len(face) % 2 == 0] + list(map(walk_round, odd))


@shared
def weighted_walks(case: Case) -> list[Walk]:
    """On a graph too large to enumerate, only walks that have such weights already are taken."""
    plane, walks = small.matchable(case), []
    assume(small.is_biconnected(plane))
    for darts in even_closed_walks(plane):
        edges, weights = [dart >> 1 for dart in darts], case.weights
        if sum(weights[e] for e in edges) != 1:
            if plane.n > MAX_VERTICES:
                continue
            marked = next(e for e in edges if edges.count(e) == 1)
            weights = [int(e == marked) if e in edges else w for e, w in enumerate(weights)]
        walks.append(Walk(edges, weights, _blossoms_round(case, edges, weights)))
    assume(walks)
    return walks


def _blossoms_round(
    case: Case, edges: list[int], weights: list[int]
) -> list[frozenset[int]] | None:
    """Beyond enumeration the engine finds them, under the checks of its steps."""
    plane, run = case.plane, runs.checked_run(case, "allowed_edges", "critical_dual")
    large = plane.n > MAX_VERTICES
    allowed = run.allowed_edges(plane, weights) if large else small.allowed_edges(plane, weights)
    if not set(allowed).issuperset(edges):
        return None
    [part] = [x for x in small.components_of(plane, weights, allowed) if edges[0] in x.edges]
    if not large:
        return small.blossoms(part)
    dual = critical_dual(run, part.plane, part.weights)
    sets = set_members(dual.innermost, dual.parents)
    return [frozenset(part.vertices[v] for v in members) for members in sets]


def allowed_walks(case: Case) -> list[Walk]:
    walks = [walk for walk in weighted_walks(case) if walk.blossoms is not None]
    assume(walks)
    return walks


def _even_cycle(case: Case) -> None:
    for walk in weighted_walks(case):
        fine = walk.blossoms is None or walk.sides(case.plane)
        expect(fine, f"the walk on edges {walk.edges} is allowed and crosses no blossom")


def _two_sides(case: Case) -> None:
    for walk in allowed_walks(case):
        fine = any(walk.sides(case.plane).values())
        expect(fine, f"no blossom has edges of the walk {walk.edges} on both sides")


def _allowed_is_biconnected(case: Case) -> None:
    parts = [part for part in small.allowed_components(case) if part.plane.n > 2]
    assume(case.plane.n > 2)
    for part in parts:
        fine = small.is_biconnected(part.plane)
        expect(fine, f"the allowed component on {part.vertices} has a cut vertex")


def require_walks_in_double_faces(plane: PlaneGraph) -> None:
    for walk in even_closed_walks(plane):
        edges = [dart >> 1 for dart in walk]
        expect(any(edges.count(e) == 1 for e in edges), "two odd faces have no edge to use once")
        steps = pairwise([*walk, walk[0]])
        closed = all(plane.ends[a >> 1][~a & 1] == plane.ends[b >> 1][b & 1] for a, b in steps)
        expect(closed and len(walk) % 2 == 0, f"the walk on edges {edges} is open or odd")


def _double_face(case: Case) -> None:
    plane = case.simple
    assume(small.has_even_walks(plane) and any(len(face) % 2 for face in plane.faces()))
    require_walks_in_double_faces(plane)
    even_walks(runs.checked_run(case, "even_walks"), plane)


# Nearly every graph of the seeded class has an even face with the lemmas' weights, all allowed.
_WITH_WALKS = (EIGHT, Reach("nested", 8, (8, 16, 16), (4, 100, 1000)))

CLAIMS = [
    Claim(
        "even-cycle",
        "Lemma 4",
        "Give one edge of an even walk the weight 1. Then some edge of the walk is not allowed, "
        "or the walk crosses a blossom.",
        "2-connected, and a perfect matching exists",
        _even_cycle,
        (SEVEN, *_WITH_WALKS),
        weighted=True,
    ),
    Claim(
        "two-sides",
        "Lemma 5",
        "If all edges of such an even walk are allowed, then some blossom has one of them inside "
        "and one outside.",
        "a weighted walk has only allowed edges",
        _two_sides,
        _WITH_WALKS,
        weighted=True,
    ),
    Claim(
        "allowed-is-biconnected",
        "Lemma 8",
        "A component of allowed edges is one edge or is 2-connected.",
        f"a perfect matching exists, on 4 to {MAX_VERTICES} vertices",
        _allowed_is_biconnected,
        weighted=True,
    ),
    Claim(
        "double-face",
        "Lemma 22",
        "Two odd faces and a path between them contain an even closed walk that uses some edge "
        "only once.",
        "2-connected with an odd face, and not a cycle",
        _double_face,
    ),
]
