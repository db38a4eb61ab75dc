"""Good cuts on a torus, by the windowing of Khoshbakht and Weigel (arXiv:1710.01670).

Freeze the edges of two cycles that cut the torus open. What remains is a disc, so the best cut that
agrees with the present one on those edges is again a T-join. Each window freezes other cycles, and
breaks ties at random, so that the search wanders among equally good cuts.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from random import Random

from planarcert.algorithms.cuts.surfaces import dual_graph
from planarcert.algorithms.cuts.torus_cycles import CuttingCycles
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph

# Returns the edges of a least join, given a graph, its weights, the terminals and the boundary.
JoinEdges = Callable[[Graph, Sequence[int], Collection[int], Collection[int]], Sequence[int]]

# The search ends once it has spent windows with this many edges in all on no better cut. That is
# never fewer and never more windows than the next two numbers.
_IDLE_EDGES, _FEWEST, _MOST = 400_000, 40, 120
# It starts again after this many windows in a row that do not improve the present cut.
_PATIENCE_OF_A_CLIMB = 3
# Ties are broken by random numbers of this many bits.
_NOISE_BITS = 4


def good_cut(
    torus: PlaneGraph, weights: Sequence[int], even: Collection[int], join_edges: JoinEdges
) -> set[int]:
    """Return the edges of a heavy cut of a connected graph on the torus.

    `even` is the heaviest set of edges that meets every face an even number of times. No cut is
    heavier, so the search stops at once on reaching its weight. The same input gives the same cut.
    """
    bound = sum(weights[e] for e in even)
    cuts = _search(torus, weights, even, join_edges)
    (most, best), idle = next(cuts), 0
    while most < bound and idle < min(max(_IDLE_EDGES // torus.m, _FEWEST), _MOST):
        value, cut = next(cuts)
        most, best, idle = (value, cut, 0) if value > most else (most, best, idle + 1)
    return best


def _search(
    torus: PlaneGraph, weights: Sequence[int], even: Collection[int], join_edges: JoinEdges
) -> Iterator[tuple[int, set[int]]]:
    """Yield cuts with their weights for ever. Each climb starts anew from the even set."""
    cycles, dual, random = CuttingCycles(torus), dual_graph(torus.faces(), torus.m), Random(0)
    while True:
        cut = set(even)
        # An even set is a cut if it meets both cycles evenly too. A seam round the torus mends one.
        for handle in cycles.through(random.randrange(torus.n)):
            if sum(dart >> 1 in cut for dart in handle.cycle) % 2:
                cut ^= {dart >> 1 for dart in handle.crossed}
        value, idle = sum(weights[e] for e in cut), 0
        yield value, cut
        while idle < _PATIENCE_OF_A_CLIMB:
            handles = cycles.through(random.randrange(torus.n))
            frozen = {dart >> 1 for handle in handles for dart in handle.cycle}
            cut = cut ^ _best_change(dual, weights, cut, frozen, random, join_edges)
            before, value = value, sum(weights[e] for e in cut)
            idle = 0 if value > before else idle + 1
            yield value, cut


def _best_change(
    dual: Graph,
    weights: Sequence[int],
    cut: set[int],
    frozen: set[int],
    random: Random,
    join_edges: JoinEdges,
) -> set[int]:
    """Return the even subgraph of the dual, without frozen edges, whose toggling gains most."""
    free = [e for e in range(dual.m) if e not in frozen]
    # The noise on all edges together is less than one unit of weight.
    unit, bits = len(free) << _NOISE_BITS, random.getrandbits
    losses = [
        (weights[e] * unit + bits(_NOISE_BITS) - (1 << _NOISE_BITS - 1)) * (1 if e in cut else -1)
        for e in free
    ]
    window = Graph(dual.n, tuple([dual.ends[e] for e in free]))
    return {free[i] for i in join_edges(window, losses, (), ())}
