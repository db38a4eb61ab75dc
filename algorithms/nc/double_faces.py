"""Pairing faces along a spanning tree of the dual (the first part of the paper's Algorithm 7)."""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.model.plane import PlaneGraph


class DoubleFace(NamedTuple):
    """Two faces as darts. `path` runs from where `first` starts to where `second` starts."""

    first: list[int]
    second: list[int]
    path: list[int]


def double_faces(plane: PlaneGraph, faces: Sequence[list[int]]) -> list[DoubleFace]:
    """Pair all faces of a 2-connected plane graph, or all but one. No two paths share a dart."""
    face_of, place = [0] * (2 * plane.m), [0] * (2 * plane.m)
    for f, darts in enumerate(faces):
        for i, dart in enumerate(darts):
            face_of[dart], place[dart] = f, i

    def face_from(dart: int, skip: int = 0) -> list[int]:
        darts, i = faces[face_of[dart]], place[dart] + skip
        return darts[i:] + darts[:i]

    # The darts of each face that lead to its children, in order round the face.
    children: dict[int, list[int]] = {0: []}
    order = [0]
    for f in order:
        for dart in faces[f]:
            if face_of[dart ^ 1] not in children:
                children[face_of[dart ^ 1]] = []
                children[f].append(dart)
                order.append(face_of[dart ^ 1])

    # A face is left for its parent to pair exactly when its subtree has an odd number of faces.
    pairs, left_over = [], set()
    for f in reversed(order):
        odd = [dart for dart in children[f] if face_of[dart ^ 1] in left_over]
        if len(odd) % 2:
            dart = odd.pop()
            pairs.append(DoubleFace(face_from(dart ^ 1, 1), face_from(dart), []))
        else:
            left_over.add(f)
        for a, b in zip(odd[::2], odd[1::2], strict=True):
            path = faces[f][place[a] + 1 : place[b]]
            pairs.append(DoubleFace(face_from(a ^ 1), face_from(b ^ 1, 1), path))
    return pairs
