"""A planar separator in the manner of Lipton and Tarjan: two levels and three tree paths."""

from planarcert.model.plane import PlaneGraph


def separator(plane: PlaneGraph) -> list[int]:
    """Return at most sqrt(12 n) vertices of a connected graph that leave no part above n/2.

    Breadth-first levels on either side of the median cut off the top and the bottom. Between
    them, the tree paths to a central triangle cut up the rest, at three vertices a level. Each
    level is chosen to minimise its size plus that price, which is at most sqrt(6 k) for the k
    vertices on its side of the median.
    """
    if plane.m == 0:
        return [0]
    level, upward, order = {0: 0}, {0: -1}, [0]
    for v in order:
        for dart in plane.rotation[v]:
            if (u := _head(plane, dart)) not in level:
                level[u], upward[u] = level[v] + 1, dart ^ 1
                order.append(u)
    # The extra empty level serves both below the last and, as index -1, above the first.
    sizes = [0] * (level[order[-1]] + 2)
    for depth in level.values():
        sizes[depth] += 1
    median = level[order[plane.n // 2]]
    top = min(range(median, -2, -1), key=lambda i: sizes[i] - 3 * i)
    bottom = min(range(median + 1, len(sizes)), key=lambda i: sizes[i] + 3 * i)

    chosen = {v for v in order if level[v] in (top, bottom)}
    for v in _central_corners(plane, {dart >> 1 for dart in upward.values()}):
        while level[v] > top:
            if level[v] < bottom:
                chosen.add(v)
            if v == 0:
                break
            v = _head(plane, upward[v])
    return sorted(chosen)


def _central_corners(plane: PlaneGraph, tree: set[int]) -> list[int]:
    """Return three vertices whose tree paths leave no region with more than half the vertices.

    Picture a new vertex in each face, hung in the tree from the face's first corner. Each dart
    then spans a triangle with it, and the triangles that meet off the tree form a tree too.
    """
    beside: list[list[int]] = [[] if d >> 1 in tree else [d ^ 1] for d in range(2 * plane.m)]
    anchor = [0] * (2 * plane.m)
    for face in plane.faces():
        for i, dart in enumerate(face):
            anchor[dart] = _head(plane, face[0] ^ 1)
            beside[dart] += face[max(i - 1, 0) : i] + face[i + 1 : i + 2]
    load = [0] * (2 * plane.m)
    for darts in plane.rotation:
        load[darts[0]] = 1
    order = [(0, -1)]
    for dart, parent in order:
        order += [(other, dart) for other in beside[dart] if other != parent]
    for dart, parent in reversed(order):
        if 2 * load[dart] > plane.n:
            break
        load[parent] += load[dart]
    return [_head(plane, dart), _head(plane, dart ^ 1), anchor[dart]]


def _head(plane: PlaneGraph, dart: int) -> int:
    return plane.ends[dart >> 1][~dart & 1]
