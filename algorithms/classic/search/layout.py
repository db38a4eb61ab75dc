"""The graph as the search keeps it: renumbered, so that neighbours lie together in memory."""

from collections.abc import Iterable

import cython

if not cython.compiled:
    from planarcert.algorithms.classic.search.records import (
        LIMIT,
        Deque,
        Edge,
        Edges,
        Index,
        Indices,
        IndicesRef,
        Nodes,
        Number,
        Numbers,
        NumbersRef,
        filled,
    )

# The vertices are numbered in connected patches of at most this size.
_PATCH = cython.declare(cython.int, 64)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def across(edge: Edge, end: Index) -> Index:
    """Return the edge's other end."""
    return edge.u ^ edge.v ^ end


@cython.cclass
class Layout:
    """The nodes and edges of a graph, without its loops. Costs are twice the weights."""

    n: Index
    m: Index
    nodes: Nodes
    edges: Edges
    # The number here of each of the graph's vertices, and the graph's id of each edge here.
    places: Indices
    ids: Indices
    # Whether some connected component has an odd number of vertices.
    odd_component = cython.declare(cython.bint, visibility="readonly")

    def __init__(self, n: Index, ends: Iterable[tuple[int, int]], weights: Iterable[int]) -> None:
        """Take in the edges, each a pair of vertices below n with an integer weight.

        Raises OverflowError if a weight is beyond LIMIT, and ValueError if an end is no vertex or
        the numbers of edges and weights differ.
        """
        weight: Number
        u: Index
        v: Index
        costs, tails = Numbers(), Indices()
        for weight in weights:
            if not -LIMIT <= weight <= LIMIT:
                raise OverflowError("a weight is too large for this word")
            costs.append(2 * weight)
        for u, v in ends:
            if not (0 <= u < n and 0 <= v < n):
                raise ValueError(f"the edge ({u}, {v}) has an end outside 0..{n - 1}")
            tails.append(u)
            tails.append(v)
        if len(tails) != 2 * len(costs):
            raise ValueError(f"there are {len(tails) // 2} edges but {len(costs)} weights")
        if n + len(tails) >= 2**31:
            raise MemoryError("the search numbers its vertices and edges in 32 bits")
        self.n = n
        self._arrange(tails, costs)

    @cython.cfunc
    def _arrange(self, tails: IndicesRef, costs: NumbersRef) -> None:
        """Fill the tables. The graph's edge e joins tails[2e] and tails[2e + 1]."""
        dart: Index
        # The edges at v are around[first[v] : first[v + 1]], and lead to those entries of heads.
        first = filled(0, self.n + 1)
        for dart in range(len(tails)):
            if tails[dart] != tails[dart ^ 1]:
                first[tails[dart]] += 1
        for v in range(self.n):
            first[v + 1] += first[v]
        around, heads = filled(0, first[self.n]), filled(0, first[self.n])
        for dart in range(len(tails) - 1, -1, -1):
            if (v := tails[dart]) != tails[dart ^ 1]:
                first[v] -= 1
                around[first[v]], heads[first[v]] = dart >> 1, tails[dart ^ 1]

        order = self._number_vertices(first, heads)
        self.m = first[self.n] >> 1
        self.nodes, self.edges, self.ids = Nodes(self.n), Edges(self.m), Indices()
        # Each border gets its room at once, and in order, so that neighbours' borders lie together.
        for place in range(self.n):
            v = order[place]
            self.nodes[place].border = filled(0, first[v + 1] - first[v])
            self.nodes[place].border.clear()
        for place in range(self.n):
            v, node = order[place], self.nodes[place]
            for i in range(first[v], first[v + 1]):
                if (later := self.places[heads[i]]) > place:
                    e: Index = len(self.ids)
                    edge, other = self.edges[e], self.nodes[later]
                    edge.u, edge.v, edge.reduced = place, later, costs[around[i]]
                    edge.place_u, edge.place_v = len(node.border), len(other.border)
                    node.border.append(e)
                    other.border.append(e)
                    self.ids.append(around[i])

    @cython.cfunc
    def _number_vertices(self, first: IndicesRef, heads: IndicesRef) -> Indices:
        """Set `places` and `odd_component`, and return the vertices in their new order.

        Each patch is grown breadth first, from a vertex that an earlier patch had no room for.
        """
        order, seeds = Indices(), Deque()
        self.places, self.odd_component = filled(-1, self.n), False
        scanned: Index = 0
        for origin in range(self.n):
            seeds.append(origin)
            while len(seeds):
                seed = seeds.popleft()
                if self.places[seed] >= 0:
                    continue
                full = scanned + _PATCH
                self.places[seed] = scanned
                order.append(seed)
                while scanned < len(order):
                    for i in range(first[order[scanned]], first[order[scanned] + 1]):
                        v = heads[i]
                        if self.places[v] >= 0:
                            continue
                        if len(order) < full:
                            self.places[v] = len(order)
                            order.append(v)
                        else:
                            seeds.append(v)
                    scanned += 1
            if scanned & 1:
                self.odd_component = True
        return order
