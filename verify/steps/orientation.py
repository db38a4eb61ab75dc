"""Checks a Kasteleyn orientation by the parity of its faces, and by counting."""

from collections.abc import Sequence

from flint import fmpz_mat

from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import Orientation
from planarcert.verify.enumeration import perfect_matchings
from planarcert.verify.steps.optima import require_few_vertices
from planarcert.verify.steps.outcome import Reference, require
from planarcert.verify.steps.topology import faces_of, parts, require_plane


def check(step: Orientation, reference: Reference) -> None:
    require_odd_faces(step.plane, step.signs)
    plane = step.plane
    require_few_vertices(plane, 14)
    matrix = fmpz_mat(plane.n, plane.n)
    for (u, v), sign in zip(plane.ends, step.signs, strict=True):
        matrix[u, v] += sign
        matrix[v, u] -= sign
    count = len(perfect_matchings(plane))
    require(matrix.det() == count**2, f"the Pfaffian is not the count of matchings, {count}")


def require_odd_faces(plane: PlaneGraph, signs: Sequence[int]) -> None:
    """By Kasteleyn's theorem this is enough, at any size."""
    require_plane(plane, "the oriented graph")
    require(len(signs) == plane.m and set(signs) <= {1, -1}, "an edge has no direction")
    component = {v: i for i, part in enumerate(parts(range(plane.n), plane.ends)) for v in part}
    excused = set()
    for face in faces_of(plane):
        if sum(signs[dart // 2] == (-1) ** (dart % 2) for dart in face) % 2 == 0:
            where = component[plane.ends[face[0] // 2][0]]
            require(where not in excused, f"the face at edge {face[0] // 2} is a second even one")
            excused.add(where)
