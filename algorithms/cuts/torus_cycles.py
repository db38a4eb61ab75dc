"""Cycles that cut a surface open, from a spanning tree and a spanning tree of the dual.

Take a spanning tree of the graph, and one of the dual that crosses none of its edges. By Euler's
formula no edge is left over in the plane, and two are on the torus. Each of those closes one cycle
in either tree. This is Eppstein's tree-cotree decomposition.
"""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.model.plane import PlaneGraph


class Handle(NamedTuple):
    """A cycle that goes round the torus, and a cycle of the dual that crosses it once."""

    # The darts of a simple cycle, in order. The first is on the edge that is in neither tree.
    cycle: list[int]
    # The darts that the dual cycle crosses, in order and all from the same side, starting with
    # `cycle[0]`. They share no other edge with `cycle`, and none with the other handle's.
    crossed: list[int]


class CuttingCycles:
    """Finds the cycles of one connected embedded graph, from any number of roots."""

    def __init__(self, surface: PlaneGraph) -> None:
        self._rotation = surface.rotation
        self._faces = surface.faces()
        self._tail = [v for ends in surface.ends for v in ends]
        self._face_of = face_of_darts(self._faces, surface.m)

    def through(self, root: int = 0) -> list[Handle]:
        """Return two handles on a torus, and none in the plane.

        The tree is breadth first from `root`, so the cycles are short and pass near it. Cutting
        along both `cycle`s leaves a disc. A closed walk is a sum of faces, modulo 2, exactly if it
        meets the edges of each `crossed` an even number of times.
        """
        if not self._faces:
            return []
        taken = bytearray(len(self._tail) // 2)
        tree = _breadth_first(self._rotation, self._tail, root, taken)
        cotree = _breadth_first(self._faces, self._face_of, 0, taken)
        return [
            Handle(_closed(2 * e, tree, self._tail), _closed(2 * e, cotree, self._face_of))
            for e, in_a_tree in enumerate(taken)
            if not in_a_tree
        ]


def face_of_darts(faces: Sequence[Sequence[int]], edges: int) -> list[int]:
    """Return for each dart the number of the face that it lies on."""
    face_of = [0] * (2 * edges)
    for number, face in enumerate(faces):
        for dart in face:
            face_of[dart] = number
    return face_of


def _breadth_first(
    leaving: Sequence[Sequence[int]], tail: list[int], root: int, taken: bytearray
) -> dict[int, int]:
    """Grow a tree on edges that are not `taken`, and mark its own.

    Returns the dart from each node to its parent, or -1 at the root.
    """
    upward, order = {root: -1}, [root]
    for node in order:
        for dart in leaving[node]:
            head = tail[dart ^ 1]
            if head not in upward and not taken[dart >> 1]:
                taken[dart >> 1] = 1
                upward[head] = dart ^ 1
                order.append(head)
    return upward


def _closed(dart: int, upward: dict[int, int], tail: list[int]) -> list[int]:
    """Return the cycle that begins with this dart and comes back through the tree."""

    def to_root(node: int) -> list[int]:
        path = []
        while upward[node] >= 0:
            path.append(upward[node])
            node = tail[upward[node] ^ 1]
        return path

    up, down = to_root(tail[dart ^ 1]), to_root(tail[dart])
    while up and down and up[-1] == down[-1]:
        up.pop()
        down.pop()
    return [dart, *up, *(d ^ 1 for d in reversed(down))]
