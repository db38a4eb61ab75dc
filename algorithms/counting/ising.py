"""Sums over the states of a planar Ising model, as sums over perfect matchings (Fisher).

The edges whose spins differ are a cut, and the cuts of a plane graph are the sets that meet every
face an even number of times. Each face gets a gadget whose perfect matchings enforce just that.
"""

from collections.abc import Sequence

from flint import arb

from planarcert.algorithms.planar.fronts import fronts
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph


def fisher_graph(plane: PlaneGraph) -> Graph:
    """Return a planar graph with one perfect matching for each cut of a loopless plane graph.

    Its edge e < plane.m is matched exactly if edge e is not in the cut. The empty cut's matching
    joins each vertex 2i to 2i + 1.

    Each dart is a vertex. Chords divide a face into triangles, and count as further edges. A
    triangle's three darts are joined to each other, so 0 or 2 of them are left to the cut.
    """
    darts, inner = 2 * plane.m, []
    for face in plane.faces():
        while len(face) > 3:
            a, b = face.pop(), face.pop()
            inner += [(a, b), (b, darts), (darts, a)]
            face.append(darts + 1)
            darts += 2
        inner += zip(face, face[1:] + face[:1] if len(face) == 3 else face[1:], strict=False)
    crossing = [(dart, dart + 1) for dart in range(0, darts, 2)]
    return Graph(darts, (*crossing, *inner))


def log_pfaffian(graph: Graph, entries: Sequence[arb]) -> arb:
    """Return a ball round the logarithm of the Pfaffian's absolute value, at FLINT's precision.

    The entries are positive activities times Kasteleyn's signs, and vertices 2i and 2i + 1 are
    joined by an edge. The pivots are those pairs. Any set of them has a perfect matching, and all
    its matchings share a sign, so no pivot is 0. A ball that is not finite asks for more precision.
    """
    rows: list[dict[int, arb]] = [{} for _ in range(graph.n)]
    for (u, v), entry in zip(graph.ends, entries, strict=True):
        rows[u][v] = entry + rows[u].get(v, 0)
        rows[v][u] = -rows[u][v]
    pairs = Graph(graph.n // 2, tuple((u // 2, v // 2) for u, v in graph.ends))
    product, zero = arb(1), arb(0)
    for u in (2 * pair for front in fronts(pairs, 1) for pair in front.vertices):
        row_u, row_v = rows[u], rows[u + 1]
        pivot = row_u.pop(u + 1)
        del row_v[u]
        if pivot.contains(0):
            return arb("nan")
        product *= pivot
        around = [(i, row_u.get(i, zero), row_v.get(i, zero)) for i in row_u | row_v]
        for k, (i, a, b) in enumerate(around):
            row, a, b = rows[i], a / pivot, b / pivot
            row.pop(u, None)
            row.pop(u + 1, None)
            for j, c, d in around[:k]:
                row[j] = entry = row.get(j, zero) + (b * c - a * d)
                rows[j][i] = -entry
        rows[u], rows[u + 1] = {}, {}
    return abs(product).log()
