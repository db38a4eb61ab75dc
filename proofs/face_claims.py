"""The paper's claims about faces and even walks."""

from itertools import pairwise

from planarcert.algorithms.nc.double_faces import double_faces
from planarcert.algorithms.nc.even_walks import conflict_graph, even_walks, walk_round
from planarcert.algorithms.nc.independent_set import independent_set
from planarcert.model.plane import PlaneGraph
from planarcert.proofs import small_graphs as small
from planarcert.proofs.claim import Case, Claim, assume, expect

_HYPOTHESIS = "2-connected, and not an odd cycle"


def _biconnected(case: Case) -> PlaneGraph:
    plane = case.simple
    assume(small.is_biconnected(plane) and (plane.m > plane.n or plane.n % 2 == 0))
    return plane


def _many_even_walks(case: Case) -> None:
    even_walks(small.checked_run(case, "even_walks"), _biconnected(case))


def _many_faces(case: Case) -> None:
    plane = small.matchable(case)
    degrees = list(map(len, plane.rotation))
    assume(min(degrees) > 1 and all(degrees[u] + degrees[v] > 4 for u, v in plane.ends))
    expect(4 * len(plane.faces()) >= plane.n + 8, f"there are only {len(plane.faces())} faces")


def _allowed_is_biconnected(case: Case) -> None:
    for part in small.allowed_components(small.matchable(case), case.weights):
        fine = part.plane.n == 2 or small.is_biconnected(part.plane)
        expect(fine, f"the allowed component on {part.vertices} has a cut vertex")


def require_walks_in_double_faces(plane: PlaneGraph) -> None:
    for pair in double_faces(plane, plane.faces()):
        if len(pair.first) % 2 and len(pair.second) % 2:
            walk = walk_round(pair)
            edges = [dart >> 1 for dart in walk]
            expect(
                any(edges.count(e) == 1 for e in edges), "two odd faces have no edge to use once"
            )
            steps = pairwise([*walk, walk[0]])
            closed = all(plane.ends[a >> 1][~a & 1] == plane.ends[b >> 1][b & 1] for a, b in steps)
            expect(closed and len(walk) % 2 == 0, f"the walk on edges {edges} is open or odd")


def _double_face(case: Case) -> None:
    require_walks_in_double_faces(_biconnected(case))


def _disjoint_faces(case: Case) -> None:
    faces = case.simple.faces()
    chosen, _ = independent_set(dict(enumerate(conflict_graph(faces))))
    edges = [e for i in chosen for e in {dart >> 1 for dart in faces[i]}]
    expect(len(edges) == len(set(edges)), "two of the chosen faces share an edge")
    expect(6 * len(chosen) >= len(faces), f"only {len(chosen)} of {len(faces)} faces were chosen")


def _many_double_faces(case: Case) -> None:
    plane = _biconnected(case)
    faces = plane.faces()
    pairs = double_faces(plane, faces)
    used = [min(face) for pair in pairs for face in pair[:2]]
    expect(len(set(used)) == len(used) >= len(faces) - 1, "the faces are not paired off")
    _many_even_walks(case)


CLAIMS = [
    Claim(
        "many-even-walks",
        "Lemma 6",
        "There are edge-disjoint even walks, one for every 40 faces or more (repaired).",
        _HYPOTHESIS,
        _many_even_walks,
    ),
    Claim(
        "many-faces",
        "Lemma 7",
        "A simplified graph has at least n/4 + 2 faces.",
        "simplified, and a perfect matching exists",
        _many_faces,
    ),
    Claim(
        "allowed-is-biconnected",
        "Lemma 8",
        "A component of allowed edges is one edge or is 2-connected (the part that stands).",
        "a perfect matching exists",
        _allowed_is_biconnected,
        weighted=True,
    ),
    Claim(
        "double-face",
        "Lemma 22",
        "Two odd faces and a path between them hold an even walk with an edge used once.",
        _HYPOTHESIS,
        _double_face,
    ),
    Claim(
        "disjoint-faces",
        "Lemma 23",
        "A constant share of the faces, here a sixth, can be chosen edge-disjoint.",
        "none",
        _disjoint_faces,
    ),
    Claim(
        "many-double-faces",
        "Lemma 24",
        "All faces but one pair off, and many of the pairs' walks are edge-disjoint (repaired).",
        _HYPOTHESIS,
        _many_double_faces,
    ),
]
