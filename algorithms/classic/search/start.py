"""A first matching and feasible duals, so that the search starts with few trees."""

import cython

if not cython.compiled:
    from planarcert.algorithms.classic.search.layout import Layout, across
    from planarcert.algorithms.classic.search.records import Index, Indices, Lists, Number


@cython.cfunc
def match_greedily(graph: Layout) -> None:
    """Give each vertex half of its least cost, then raise and match those of low degree first.

    The duals of the vertices that stay unmatched are made even.
    """
    by_degree = Lists()
    for v in range(graph.n):
        node = graph.nodes[v]
        if len(node.border):
            least: Number = graph.edges[node.border[0]].reduced
            for e in node.border:
                if graph.edges[e].reduced < least:
                    least = graph.edges[e].reduced
            node.offset = least >> 1
        while len(by_degree) <= len(node.border):
            by_degree.append(Indices())
        by_degree[len(node.border)].append(v)
    for degree in range(1, len(by_degree)):
        for v in by_degree[degree]:
            if graph.nodes[v].matched < 0:
                _raise_and_match(graph, v)
    for v in range(graph.n):
        node = graph.nodes[v]
        if node.matched < 0:
            node.offset -= node.offset & 1


@cython.cfunc
def _raise_and_match(graph: Layout, v: Index) -> None:
    """Raise the dual of v until an edge is tight, and match such an edge if its far end is free."""
    node = graph.nodes[v]
    free: Index = -1
    for i in range(len(node.border)):
        edge = graph.edges[node.border[i]]
        other = graph.nodes[across(edge, v)]
        room: Number = edge.reduced - other.offset
        if i == 0 or room < node.offset or (room == node.offset and free < 0):
            node.offset = room
            free = node.border[i] if other.matched < 0 else -1
    if free >= 0:
        node.matched = free
        graph.nodes[across(graph.edges[free], v)].matched = free
