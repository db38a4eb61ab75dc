"""Matchings by exhaustion."""

from collections.abc import Sequence
from functools import cache

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.enumeration.subgraphs import Outcome, best_of, degree_bounded

# Tables are indexed by vertex subsets, so the recursion below is at most this deep.
MAX_VERTICES = 18


def optimum(problem: str, instance: Instance) -> Outcome:
    kind, n = describe(problem), instance.graph.n
    solutions = list(degree_bounded(instance.graph, [int(kind.perfect)] * n, [1] * n))
    if kind.largest:
        size = instance.smaller_side() if "rows" in kind.reads else max(map(len, solutions))
        solutions = [edges for edges in solutions if len(edges) == size]
    return best_of(kind, instance, solutions)


def perfect_matchings(graph: Graph) -> list[list[int]]:
    return list(degree_bounded(graph, [1] * graph.n, [1] * graph.n))


class LeastWeights:
    """The least weight of a perfect matching on each vertex subset of a small graph."""

    def __init__(self, graph: Graph, weights: Sequence[int]) -> None:
        self.everything = (1 << graph.n) - 1
        self.around: list[list[tuple[int, int]]] = [[] for _ in range(graph.n)]
        for (u, v), weight in zip(graph.ends, weights, strict=True):
            if u != v:
                self.around[max(u, v)].append((1 << u | 1 << v, weight))
        self.known: dict[int, int | None] = {0: 0}

    def without(self, *vertices: int) -> int | None:
        return self._on(self.everything - sum(1 << v for v in vertices))

    def _on(self, subset: int) -> int | None:
        if subset not in self.known:
            totals = [
                weight + rest
                for pair, weight in self.around[subset.bit_length() - 1]
                if subset & pair == pair and (rest := self._on(subset ^ pair)) is not None
            ]
            self.known[subset] = min(totals, default=None)
        return self.known[subset]


def optimal_support(graph: Graph, weights: Sequence[int]) -> set[int]:
    """Return the edges that lie in a minimum perfect matching."""
    table = LeastWeights(graph, weights)
    return {
        e
        for e, (u, v) in enumerate(graph.ends)
        if u != v and (rest := table.without(u, v)) is not None
        if rest + weights[e] == table.without()
    }


def missable_vertices(graph: Graph) -> set[int]:
    """Return the vertices that some matching of maximum size misses."""
    pairs: list[set[int]] = [set() for _ in range(graph.n)]
    for u, v in graph.ends:
        if u != v:
            pairs[max(u, v)].add(1 << u | 1 << v)

    @cache
    def most(subset: int) -> int:
        if not subset:
            return 0
        last = subset.bit_length() - 1
        taken = [1 + most(subset ^ pair) for pair in pairs[last] if subset & pair == pair]
        return max([most(subset ^ 1 << last), *taken])

    everything = (1 << graph.n) - 1
    return {v for v in range(graph.n) if most(everything ^ 1 << v) == most(everything)}
