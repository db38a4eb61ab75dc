"""Plane graphs, and the deletions and contractions that keep their embedding."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from planarcert.model.graph import Graph


@dataclass(frozen=True)
class PlaneGraph(Graph):
    """A graph with a rotation system: the darts that leave each vertex, in clockwise order."""

    rotation: tuple[tuple[int, ...], ...]

    def successors(self) -> list[int]:
        """Return for each dart the next one round its vertex."""
        following = [0] * (2 * self.m)
        for darts in self.rotation:
            if darts:
                previous = darts[-1]
                for dart in darts:
                    following[previous] = previous = dart
        return following

    def faces(self) -> list[list[int]]:
        """Return each face as the closed walk of darts round it."""
        following = self.successors()
        seen = bytearray(2 * self.m)
        faces = []
        for dart in range(2 * self.m):
            face = []
            while not seen[dart]:
                seen[dart] = 1
                face.append(dart)
                dart = following[dart ^ 1]
            if face:
                faces.append(face)
        return faces


def subgraph(plane: PlaneGraph, vertices: Sequence[int], edges: Sequence[int]) -> PlaneGraph:
    """Keep these vertices and edges, numbered in the order given, in time linear in them."""
    new_vertex = {v: i for i, v in enumerate(vertices)}
    new_edge = {e: 2 * i for i, e in enumerate(edges)}
    ends = plane.ends
    return PlaneGraph(
        len(vertices),
        tuple([(new_vertex[ends[e][0]], new_vertex[ends[e][1]]) for e in edges]),
        tuple(
            [
                tuple([new_edge[d >> 1] | d & 1 for d in plane.rotation[v] if d >> 1 in new_edge])
                for v in vertices
            ]
        ),
    )


def induced(plane: PlaneGraph, vertices: Sequence[int]) -> tuple[PlaneGraph, list[int]]:
    """Return the subgraph on these vertices, and the old id of each of its edges."""
    inside = set(vertices)
    edges = sorted(
        d >> 1
        for v in vertices
        for d in plane.rotation[v]
        if d & 1 and plane.ends[d >> 1][0] in inside
    )
    return subgraph(plane, vertices, edges), edges


def contract(plane: PlaneGraph, part_of: Sequence[int]) -> tuple[PlaneGraph, list[int]]:
    """Shrink each part to a vertex, drop loops and keep the first of parallel edges.

    The parts are numbered from 0 and each is connected. Returns the minor, and the old id of
    each of its edges.
    """
    parts = max(part_of, default=-1) + 1
    first: dict[tuple[int, int], int] = {}
    for e, (u, v) in enumerate(plane.ends):
        a, b = part_of[u], part_of[v]
        if a != b:
            first.setdefault((a, b) if a < b else (b, a), e)
    edges = list(first.values())
    new_edge = {e: 2 * i for i, e in enumerate(edges)}
    following = plane.successors()
    reached = bytearray(plane.n)
    rotation: list[tuple[int, ...] | None] = [None] * parts
    for v, part in enumerate(part_of):
        if reached[v]:
            continue
        if rotation[part] is not None:
            raise ValueError(f"part {part} is not connected")
        darts = _darts_round_part(plane, following, part_of, v, reached)
        rotation[part] = tuple([new_edge[d >> 1] | d & 1 for d in darts if d >> 1 in new_edge])
    ends = tuple([(part_of[plane.ends[e][0]], part_of[plane.ends[e][1]]) for e in edges])
    return PlaneGraph(parts, ends, tuple([darts or () for darts in rotation])), edges


def _darts_round_part(
    plane: PlaneGraph, following: list[int], part_of: Sequence[int], root: int, reached: bytearray
) -> Iterable[int]:
    """Walk round a depth-first tree of the root's part, and list the darts off the tree."""
    reached[root] = 1
    if not plane.rotation[root]:
        return ()
    part, tree, darts = part_of[root], set(), []
    dart = start = plane.rotation[root][0]
    while True:
        head = plane.ends[dart >> 1][~dart & 1]
        if part_of[head] == part and not reached[head]:
            reached[head] = 1
            tree.add(dart >> 1)
        if dart >> 1 in tree:
            dart = following[dart ^ 1]
        else:
            darts.append(dart)
            dart = following[dart]
        if dart == start:
            return darts
