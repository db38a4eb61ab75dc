"""Minimum T-joins of any multigraph, by the blossom search on a graph of parity gadgets.

Weights are integers of any sign and size. A boundary vertex may have either parity. The functions
need a join to exist: a component without a boundary vertex has an even number of terminals.
"""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from itertools import chain, combinations

from planarcert.algorithms.basics import joins
from planarcert.algorithms.basics.joins import Rooted
from planarcert.algorithms.classic.matchings import ArrayGraph, min_perfect_matching
from planarcert.formats.guards import uncollected
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph

# A vertex with more ports than this is split into a chain of pieces.
_PORTS = 4


@uncollected()
def min_join(
    graph: Graph, weights: Sequence[int], terminals: Collection[int], boundary: Collection[int]
) -> tuple[list[int], Dual]:
    """Return the edges of a minimum join in increasing order, and the packing that proves it.

    One search gives both. Its last tree must grow for as long as the heavy tail takes to become
    tight, and by then it has made a blossom of every port that a matching can miss. Such a port's
    load, the sum of the duals round it, is a constant less the weight of the best matching that
    misses it. Any other port has spent that time outside the tree or odd, so its load is far lower.
    """
    if not graph.n:
        return [], Dual(2, [], [], [], [])
    join = joins.rooted(graph, weights, terminals, boundary)
    matching, dual = _matched(joins.with_tail(join, 4 * sum(join.weights) + 4))
    # The entry at -1 is for no set.
    above = [*dual.set_duals, 0]
    for s in reversed(range(len(dual.parents))):
        above[s] += above[dual.parents[s]]

    def without(port: int) -> int:
        """Loads are doubled, and those within one tree have one parity."""
        return -(dual.vertex_duals[port] + above[dual.innermost[port]]) >> 1

    packing = joins.packing_of(join, joins.toggled_weights(join, without))
    return join.original_join(matching[: bisect_left(matching, graph.m)]), packing


@uncollected()
def join_edges(
    graph: Graph, weights: Sequence[int], terminals: Collection[int], boundary: Collection[int]
) -> list[int]:
    """Return the edges of a minimum join in increasing order, in less time and with no proof."""
    if not graph.n:
        return []
    join = joins.rooted(graph, weights, terminals, boundary)
    matching, _ = _matched(join)
    return join.original_join(matching[: bisect_left(matching, graph.m)])


def _matched(join: Rooted) -> tuple[list[int], Dual]:
    expanded = gadget_graph(join.graph, join.odd)
    found = min_perfect_matching(expanded, join.weights + [0] * (len(expanded.ends) - join.graph.m))
    if isinstance(found, list):
        raise ValueError("there is no join")
    return found


def gadget_graph(graph: Graph, odd: Sequence[int]) -> ArrayGraph:
    """Return the graph whose perfect matchings, on its first m edges, are the joins.

    Dart d is vertex d. `odd` has 1 for each terminal, and each terminal has an edge. A vertex of
    high degree first becomes a chain of pieces, linked by edges that come after the first m.
    """
    import numpy as np

    owners = np.fromiter(chain.from_iterable(graph.ends), np.int64, 2 * graph.m)
    degrees = np.bincount(owners, minlength=graph.n)
    # A piece of a chain keeps two ports for links. The first and the last need only one.
    inner = _PORTS - 2
    lengths = np.maximum(-((2 - degrees) // inner), 1)
    first_piece = np.cumsum(lengths) - lengths
    darts = np.argsort(owners, kind="stable")
    vertex = owners[darts]
    rank = np.arange(len(darts)) - (np.cumsum(degrees) - degrees)[vertex]
    piece_of = np.empty_like(owners)
    piece_of[darts] = first_piece[vertex] + np.clip((rank - 1) // inner, 0, lengths[vertex] - 1)
    pieces = int(lengths.sum())
    later = np.delete(np.arange(pieces), first_piece)
    piece_of = np.concatenate([piece_of, np.column_stack([later - 1, later]).reshape(-1)])

    sizes = np.bincount(piece_of, minlength=pieces)
    # Whether a join leaves an odd number of the piece's ports unused.
    spare = sizes.copy()
    spare[first_piece] += np.array(odd, dtype=np.int64)
    spare &= 1
    ports, first_port = np.argsort(piece_of, kind="stable"), np.cumsum(sizes) - sizes
    n = len(piece_of)
    blocks = [np.arange(n).reshape(-1, 2)]
    for size in range(1, _PORTS + 1):
        for extra in (0, 1):
            starts = first_port[(sizes == size) & (spare == extra)]
            names = [ports[starts + i] for i in range(size)] + [n + np.arange(len(starts))]
            n += extra * len(starts)
            blocks += [np.column_stack([names[a], names[b]]) for a, b in _piece(size, extra)]
    return ArrayGraph(n, np.concatenate(blocks))


def _piece(size: int, extra: int) -> list[tuple[int, int]]:
    """Return edges that can match any even set of the ports, or with `extra` any odd set.

    The extra vertex has the number `size`, and takes one port. An odd set has an even part in one
    half of the ports and an odd part in the other, so no edge need join the halves.
    """
    if not extra:
        return list(combinations(range(size), 2))
    pairs = [*combinations(range(size // 2), 2), *combinations(range(size // 2, size), 2)]
    return [(port, size) for port in range(size)] + pairs
