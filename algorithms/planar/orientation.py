"""Kasteleyn's orientation, under which all perfect matchings count with one sign."""

from planarcert.model.plane import PlaneGraph


def kasteleyn_signs(plane: PlaneGraph) -> list[int]:
    """Orient the edges so that every face but one per component has an odd number along it.

    Sign 1 directs an edge as its ends are listed. Start from all 1 and take a spanning tree of
    the dual: turning a tree edge changes the parity of its two faces only, so an edge is turned
    exactly when the subtree below it holds an odd number of wrong faces.
    """
    faces = plane.faces()
    face_of = [0] * (2 * plane.m)
    for f, darts in enumerate(faces):
        for dart in darts:
            face_of[dart] = f
    wrong = [sum(dart % 2 == 0 for dart in darts) % 2 == 0 for darts in faces]
    signs = [1] * plane.m
    reached = bytearray(len(faces))
    for root in range(len(faces)):
        if reached[root]:
            continue
        reached[root] = 1
        tree = [(root, -1)]
        for f, _ in tree:
            for dart in faces[f]:
                if not reached[face_of[dart ^ 1]]:
                    reached[face_of[dart ^ 1]] = 1
                    tree.append((face_of[dart ^ 1], dart))
        for f, dart in reversed(tree[1:]):
            if wrong[f]:
                signs[dart >> 1] = -1
                wrong[face_of[dart]] ^= True
    return signs
