"""Checks a Kasteleyn orientation by the parity of its faces, and by counting."""

from collections.abc import Sequence
from contextlib import suppress

from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import Orientation
from planarcert.verify.steps.shared.outcome import Failed, Reference, Unconfirmed, require
from planarcert.verify.steps.shared.topology import faces_of, parts, require_plane, require_torus
from planarcert.verify.steps.shared.transfer import matching_sum

BY_PARITY, BY_COUNT = "face parity", "face parity and an independent count"


def check(step: Orientation, reference: Reference) -> str:
    require_odd_faces(step.plane, step.signs)
    return BY_COUNT if _counted(step) else BY_PARITY


def check_pfaffian(step: Orientation, reference: Reference) -> str:
    """Accept any orientation whose Pfaffian is the count, also one made for another embedding."""
    plane, signs = step.plane, step.signs
    _require_directions(plane, signs)
    # Reversing every edge is the same as mirroring the embedding.
    for turned in (signs, [-sign for sign in signs]):
        if _has_odd_faces(plane, turned):
            return check(Orientation(plane, turned), reference)
    if _counted(step) is not None:
        return "an independent count"
    known = reference.orientation(plane)
    if not _has_odd_faces(plane, known):
        raise Unconfirmed("the orientation to compare with has even faces")
    _require_count(reference.pfaffian(plane, signs), abs(reference.pfaffian(plane, known)))
    return "the Pfaffian of an orientation with odd faces"


def check_on_torus(surface: PlaneGraph, signs: Sequence[int]) -> None:
    """Accept an orientation whose faces are all odd, in this embedding or in its mirror image."""
    try:
        require_odd_torus(surface, [-sign for sign in signs])
    except Failed:
        require_odd_torus(surface, signs)


def _counted(step: Orientation) -> int | None:
    """Compare the Pfaffian with the count, and return that. None: the graph is too wide."""
    count: int | None = matching_sum(step.plane, [1] * step.plane.m)
    if count:
        _require_count(matching_sum(step.plane, step.signs, signed=True) or 0, count)
    return count


def _require_count(pfaffian: int, count: int) -> None:
    if abs(pfaffian) != count:
        numbers = f": {abs(pfaffian)} against {count}" if count < 10**40 else ""
        raise Failed(f"the Pfaffian is not the count of perfect matchings{numbers}")


def _has_odd_faces(plane: PlaneGraph, signs: Sequence[int]) -> bool:
    with suppress(Failed):
        require_odd_faces(plane, signs)
        return True
    return False


def _require_directions(plane: PlaneGraph, signs: Sequence[int]) -> None:
    require(len(signs) == plane.m and set(signs) <= {1, -1}, "an edge has no direction")


def require_odd_faces(plane: PlaneGraph, signs: Sequence[int]) -> None:
    """By Kasteleyn's theorem this is enough, at any size."""
    require_plane(plane, "the oriented graph")
    _require_directions(plane, signs)
    component = {v: i for i, part in enumerate(parts(range(plane.n), plane.ends)) for v in part}
    excused = set()
    for e in _even_faces(plane, signs):
        where = component[plane.ends[e][0]]
        require(where not in excused, f"the face at edge {e} is a second even one")
        excused.add(where)


def require_odd_torus(surface: PlaneGraph, signs: Sequence[int]) -> None:
    """Require a connected graph whose rotation system is that of a torus, with every face odd."""
    require_torus(surface, "the oriented graph")
    _require_directions(surface, signs)
    for e in _even_faces(surface, signs):
        raise Failed(f"the face at edge {e} is even")


def _even_faces(surface: PlaneGraph, signs: Sequence[int]) -> list[int]:
    """Return an edge of each face that has an even number of arcs along it."""
    return [
        face[0] // 2
        for face in faces_of(surface)
        if sum(signs[dart // 2] == (-1) ** (dart % 2) for dart in face) % 2 == 0
    ]
