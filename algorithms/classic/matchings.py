"""The three matching problems, each a different start and stop for the same search.

Weights are integers of any size, in a sequence or a numpy array. A graph is a Graph, or an
ArrayGraph if its edges are in an array already.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, repeat
from operator import neg
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from planarcert.algorithms.classic import search
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from planarcert.algorithms.classic.search.forest import Forest

Integers: TypeAlias = "Sequence[int] | NDArray[Any]"

# An array becomes Python's integers this many entries at a time, which bounds their memory.
_BATCH = 1 << 12


class ArrayGraph(NamedTuple):
    """Vertices 0..n-1, and an integer array of shape (m, 2) whose row e has the ends of edge e."""

    n: int
    ends: "NDArray[Any]"


def min_perfect_matching(
    graph: Graph | ArrayGraph, weights: Integers
) -> tuple[list[int], Dual] | list[int]:
    """Return the matching and an optimal dual, or else a Tutte set."""

    def solve(kind: "type[Forest]") -> tuple[list[int], Dual] | list[int]:
        forest = kind(graph.n, _pairs(graph), _integers(weights))
        if forest.odd_component:
            return []
        forest.start_greedily()
        forest.grow()
        return forest.odd_vertices() if forest.unmatched else forest.finish()

    return search.run(solve)


def max_matching(graph: Graph | ArrayGraph) -> tuple[list[int], list[int]]:
    """Return a matching of maximum size, and a set that attains the Tutte-Berge bound."""

    def solve(kind: "type[Forest]") -> tuple[list[int], list[int]]:
        forest = kind(graph.n, _pairs(graph), repeat(0, len(graph.ends)))
        forest.start_greedily()
        forest.grow()
        barrier = forest.odd_vertices()
        return forest.finish()[0], barrier

    return search.run(solve)


def max_weight_matching(graph: Graph | ArrayGraph, weights: Integers) -> tuple[list[int], Dual]:
    """Return the matching, and a dual whose sets count the edges inside them.

    The search minimises the negated weights. All unmatched vertices keep one dual value, and
    the matching is optimal when that value reaches zero.
    """
    most = max(chain([0], _integers(weights)))

    def solve(kind: "type[Forest]") -> tuple[list[int], Dual]:
        forest = kind(graph.n, _pairs(graph), map(neg, _integers(weights)))
        forest.start_level(-most)
        forest.grow(until=most)
        return forest.finish()

    edges, dual = search.run(solve)
    # The duals of each set and of those round it. The entry at -1 is for no set.
    above = [*dual.set_duals, 0]
    for s in reversed(range(len(dual.parents))):
        above[s] += above[dual.parents[s]]
    vertex_duals = [-y - above[s] for y, s in zip(dual.vertex_duals, dual.innermost, strict=True)]
    return edges, replace(
        dual, vertex_duals=vertex_duals, set_duals=[2 * z for z in dual.set_duals]
    )


def _integers(column: Integers) -> Iterable[int]:
    """Return the entries as Python's integers. Those of numpy would overflow silently."""
    if isinstance(column, Sequence):
        return column
    starts = range(0, len(column), _BATCH)
    return chain.from_iterable(column[i : i + _BATCH].tolist() for i in starts)


def _pairs(graph: Graph | ArrayGraph) -> Iterable[tuple[int, int]]:
    if isinstance(graph, ArrayGraph):
        return zip(_integers(graph.ends[:, 0]), _integers(graph.ends[:, 1]), strict=True)
    return graph.ends
