"""Components, faces and degrees, computed apart from the solvers' code for the same."""

from collections.abc import Iterable, Sequence

from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.verify.steps.shared.outcome import require


def parts(vertices: Iterable[int], pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Return the components that the pairs form on these vertices."""
    around: dict[int, list[int]] = {v: [] for v in vertices}
    for u, v in pairs:
        if u in around and v in around:
            around[u].append(v)
            around[v].append(u)
    result = []
    while around:
        start, stack = around.popitem()
        result.append([start])
        while stack:
            if (v := stack.pop()) in around:
                result[-1].append(v)
                stack += around.pop(v)
    return result


def faces_of(plane: PlaneGraph) -> list[list[int]]:
    after = {}
    for darts in plane.rotation:
        for i, dart in enumerate(darts):
            after[darts[i - 1] ^ 1] = dart
    result = []
    while after:
        start, dart = after.popitem()
        result.append([start])
        while dart != start:
            result[-1].append(dart)
            dart = after.pop(dart)
    return result


def require_plane(plane: PlaneGraph, what: str) -> None:
    """No component's Euler characteristic exceeds 2, so their sum settles each of them."""
    _require_rotation(plane, what)
    count = len(faces_of(plane)) + sum(not darts for darts in plane.rotation)
    expected = 2 * len(parts(range(plane.n), plane.ends)) - plane.n + plane.m
    require(count == expected, f"{what} has {count} faces where Euler's formula needs {expected}")


def require_torus(surface: PlaneGraph, what: str) -> None:
    """Require a connected graph whose rotation system has Euler characteristic 0."""
    _require_rotation(surface, what)
    require(len(parts(range(surface.n), surface.ends)) == 1, f"{what} is not connected")
    count, expected = len(faces_of(surface)), surface.m - surface.n
    require(count == expected, f"{what} has {count} faces where a torus has {expected}")


def _require_rotation(plane: PlaneGraph, what: str) -> None:
    listed = sorted((dart, v) for v, darts in enumerate(plane.rotation) for dart in darts)
    actual = list(enumerate(v for ends in plane.ends for v in ends))
    require(len(plane.rotation) == plane.n, f"{what} lacks a rotation for some vertex")
    require(listed == actual, f"the rotations of {what} do not list each dart at its vertex")


def require_degrees(
    graph: Graph, edges: Sequence[int], least: Sequence[int], most: Sequence[int], what: str
) -> None:
    require(len(set(edges) & set(range(graph.m))) == len(edges), f"{what} repeats or invents edges")
    degrees = [0] * graph.n
    for v in (v for e in edges for v in graph.ends[e]):
        degrees[v] += 1
    for v, degree in enumerate(degrees):
        require(least[v] <= degree <= most[v], f"vertex {v} has degree {degree} in {what}")
