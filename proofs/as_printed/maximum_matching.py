"""Algorithm 9 as printed: its recursion on G_1 with T, and its loop over all free vertices."""

from collections.abc import Iterator
from itertools import combinations, takewhile
from math import isqrt

from planarcert.model.graph import Graph
from planarcert.proofs.claims.claim import Case, Refuted, assume
from planarcert.verify.steps.shared.optima import matching_number, restricted
from planarcert.verify.steps.shared.topology import parts


def splits(graph: Graph) -> Iterator[tuple[set[int], set[int], set[int]]]:
    """Yield (T, G_1, G_2) with sides of at most 2n/3: smallest T first, and larger side first."""
    everyone = set(range(graph.n))
    for size in range(graph.n + 1):
        for separator in map(set, combinations(range(graph.n), size)):
            sides: list[set[int]] = [set(), set()]
            for part in sorted(parts(everyone - separator, graph.ends), key=len, reverse=True):
                min(sides, key=len).update(part)
            sides.sort(key=len, reverse=True)
            if 3 * len(sides[0]) <= 2 * graph.n:
                yield separator, sides[0], sides[1]


def recursion_shrinks(case: Case) -> None:
    assume(case.plane.n > 2)
    separator = next(splits(case.plane))[0]
    smallest = takewhile(lambda split: len(split[0]) == len(separator), splits(case.plane))
    if not any(second for _, _, second in smallest):
        reason = "each smallest separator leaves G_2 empty, so G_1 with T is the whole graph again"
        raise Refuted(reason, marked=separator, legend=("", "", "separator T", ""))


def loop_is_short(case: Case) -> None:
    """The recursive calls are granted to be right. The loop then visits each free vertex."""
    graph = case.plane
    separator, first, second = next(splits(graph))
    halves = (restricted(graph, [0] * graph.m, side)[0] for side in (first | separator, second))
    free = graph.n - 2 * sum(map(matching_number, halves))
    if free > isqrt(16 * graph.n):
        reason = f"the loop runs {free} times on {graph.n} vertices, more than 4 sqrt(n)"
        raise Refuted(reason, marked=separator, legend=("", "", "separator T", ""))
