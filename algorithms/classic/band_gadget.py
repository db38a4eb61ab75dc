"""From f-factors to perfect matchings, on any graph, with (d - f)(f + 1) edges for a vertex."""

from collections.abc import Sequence

from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.limits import MAX_EDGES


def band_graph(graph: Graph, f: Sequence[int]) -> tuple[Graph, list[list[int]]]:
    """Return the gadget graph, whose first m edges are the graph's, and each vertex's ports.

    Tutte's gadget joins d - f inner vertices to all d ports. Taken in order, the j-th of them
    only ever needs ports j to j + f, so it gets just those.
    """
    ports: list[list[int]] = [[] for _ in range(graph.n)]
    for e, (u, v) in enumerate(graph.ends):
        ports[u].append(2 * e)
        ports[v].append(2 * e + 1)
    if sum((len(darts) - k) * (k + 1) for darts, k in zip(ports, f, strict=True)) > MAX_EDGES:
        raise LimitError(f"the gadget graph for this f would have more than {MAX_EDGES:,} edges")
    ends, n = [(2 * e, 2 * e + 1) for e in range(graph.m)], 2 * graph.m
    for darts, k in zip(ports, f, strict=True):
        spare = len(darts) - k
        ends += [(darts[j + i], n + j) for j in range(spare) for i in range(k + 1)]
        n += spare
    return Graph(n, tuple(ends)), ports
