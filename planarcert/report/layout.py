"""Where to put the vertices: on the input's coordinates, or else without crossings if possible."""

from math import sqrt

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import spsolve

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.nc.weighted_matching import lightest_edges
from planarcert.algorithms.planar.embedding import plane_of
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.report.spreading import Ends, Spots, by_distances, has_crossing, pushed_apart

Points = NDArray[np.float64]

_SPREADING_STEPS = 30
# Placing by distances and pushing apart take quadratic time. These bound the number of vertices,
# and its product with the number of edges.
_MAX_BY_DISTANCES, _MAX_PUSHED = 600, 60_000


def layout(instance: Instance, quick: bool = False) -> Points:
    """Return a point for each vertex, within the unit square. A `quick` layout is less even."""
    if instance.graph.n == 0:
        return np.zeros((0, 2))
    points = _given(instance)
    if points is None:
        spots = _side_by_side(_components(instance, quick))
        points = np.column_stack((spots.real, spots.imag))
    points -= points.min(axis=0)
    points /= points.max() or 1
    return points


def _given(instance: Instance) -> Points | None:
    """Return the coordinates, or the names if they are the cells (i, j) of a grid."""
    if instance.positions is not None:
        return np.array(instance.positions, float)
    for name in instance.labels or [None]:
        if not (isinstance(name, tuple) and len(name) == 2):
            return None
        if not all(isinstance(x, int) and abs(x) < 10**9 for x in name):
            return None
    cells = np.array(instance.labels, float)
    steps = {np.abs(cells[u] - cells[v]).max() for u, v in instance.graph.ends}
    return cells if steps <= {0, 1} else None


def _components(instance: Instance, quick: bool) -> list[tuple[list[int], Spots]]:
    """Lay out each component by itself, with about 1 between neighbours."""
    graph, plane = instance.graph, plane_of(instance)
    simple = lightest_edges(graph, [0] * graph.m)
    small = graph.n <= _MAX_BY_DISTANCES and not quick
    parts = []
    for vertices, edges in components(graph, simple):
        n, place = len(vertices), {v: i for i, v in enumerate(vertices)}
        ends = np.array([[place[v] for v in graph.ends[e]] for e in edges], np.int64)
        if n < 3:
            parts.append((vertices, np.arange(n) + 0j))
            continue
        if plane is None and 4 * len(ends) > n * n:
            # Most pairs are joined, and only on a circle does no edge run through a vertex.
            parts.append((vertices, n / 6 * np.exp(-2j * np.pi * np.arange(n) / n) * 1j))
            continue
        spots = by_distances(n, ends) if small else None
        if plane is not None:
            part = subgraph(plane, vertices, edges)
            own = instance.rotation is not None
            if spots is None or has_crossing(spots, ends) or (own and not _embeds(spots, part)):
                spots = _barycentric(part) @ np.array([1, 1j]) * sqrt(n) * 0.6
        elif spots is None:
            placed = nx.spring_layout(nx.Graph(ends.tolist()), seed=0)
            spots = np.array([complex(*placed[v]) for v in range(n)]) * sqrt(n) * 0.6
        if small and graph.n * len(simple) <= _MAX_PUSHED:
            spots = pushed_apart(spots, ends, plane is not None)
        parts.append((vertices, _upright(spots, ends, instance.directed)))
    return parts


def _embeds(spots: Spots, plane: PlaneGraph) -> bool:
    """Tell whether the edges leave each vertex in the embedding's order, or all in the reverse."""
    ways = {1, -1}
    for v, darts in enumerate(plane.rotation):
        angles = np.angle(spots[[plane.ends[d >> 1][~d & 1] for d in darts]] - spots[v])
        ways = {way for way in ways if (way * (angles - np.roll(angles, 1)) < 0).sum() <= 1}
    return bool(ways)


def _upright(spots: Spots, ends: Ends, directed: bool) -> Spots:
    """Turn a drawing to fit a small box that is wide rather than high, with arcs going right."""
    arcs = ends if directed else ends[:0]
    # Beside even steps, try the turns that make one of the first edges level or upright.
    slopes = np.angle(spots[ends[:20, 1]] - spots[ends[:20, 0]])
    angles = np.concatenate((-slopes, np.pi / 2 - slopes, np.pi * np.arange(90) / 90))
    turned = spots * np.exp(1j * angles)[:, None]
    widths, heights = np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)
    drifts = (turned[:, arcs[:, 1]] - turned[:, arcs[:, 0]]).real.sum(axis=1)
    drifts *= 2 * sqrt(len(spots)) / (len(arcs) + 1)
    best = np.argmin((widths + 1.2 * heights - np.abs(drifts)).round(6))
    return np.asarray(turned[best] * (-1 if drifts[best] < 0 else 1))


def _side_by_side(parts: list[tuple[list[int], Spots]]) -> Spots:
    """Set the components in rows, the largest first."""
    sizes = [(np.ptp(spots.real) + 1, np.ptp(spots.imag) + 1) for _, spots in parts]
    room = 1.3 * sqrt(sum(width * height for width, height in sizes))
    room = max(room, *(width for width, _ in sizes))
    placed = np.zeros(sum(len(vertices) for vertices, _ in parts), complex)
    x = y = row = 0.0
    for i in sorted(range(len(parts)), key=lambda i: -len(parts[i][0])):
        (vertices, spots), (width, height) = parts[i], sizes[i]
        if x + width > room:
            x, y, row = 0.0, y - row, 0.0
        placed[vertices] = spots + complex(x - spots.real.min(), y - spots.imag.max())
        x, row = x + width, max(row, height)
    return placed


def _barycentric(plane: PlaneGraph) -> Points:
    """Tutte's drawing of a connected simple graph, with its faces filled by hidden triangles.

    It is plane under any positive edge weights, so long edges are stiffened step by step to
    spread the vertices out.
    """
    faces = [[plane.ends[d >> 1][d & 1] for d in face] for face in plane.faces()]
    outer = max(faces, key=len)
    edges, n = list(plane.ends), plane.n
    for face in faces:
        rim = face
        if len(set(face)) < len(face):
            rim = list(range(n, n + len(face)))
            n += len(face)
            for i, v in enumerate(face):
                edges += [(rim[i], v), (rim[i - 1], v), (rim[i - 1], rim[i])]
        if face is outer:
            pinned = rim
        elif len(rim) > 3:
            edges += [(n, v) for v in rim]
            n += 1
    angles = np.pi * ((2 * np.arange(len(pinned)) + 1) / len(pinned) - 0.5)
    points = np.zeros((n, 2))
    points[pinned] = np.column_stack((np.cos(angles), np.sin(angles)))
    free = np.setdiff1d(np.arange(n), pinned)
    tails, heads = np.array(edges).T
    stiffness = np.where(np.arange(len(edges)) < plane.m, 1.0, 0.3)
    weights = stiffness
    for _ in range(_SPREADING_STEPS if len(free) else 0):
        pull = csc_array((weights, (tails, heads)), shape=(n, n))
        pull = pull + pull.T
        laplacian = (diags_array(pull.sum(axis=0)) - pull).tocsr()[free]
        points[free] = spsolve(laplacian[:, free].tocsc(), -laplacian[:, pinned] @ points[pinned])
        lengths = np.linalg.norm(points[tails] - points[heads], axis=1) + 1e-12
        weights = np.sqrt(weights * stiffness * (lengths / lengths.mean()) ** 1.5)
    drawn = points[: plane.n] - points[: plane.n].mean(axis=0)
    result: Points = drawn / np.abs(drawn).max()
    return result
