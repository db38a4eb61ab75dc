"""A solver for maximum weight matching, with a bug that `planarcert sweep --solver` finds.

Usage: python matching_solver.py GRAPH.dimacs

It takes the first vertex that is left, and tries it unmatched and with each neighbour.
"""

import sys
from functools import cache

Edge = tuple[int, int]


def read(path: str) -> tuple[int, dict[Edge, int]]:
    """Return the number of vertices, and the weight of each edge (u, v) with u < v."""
    n, weights = 0, {}
    with open(path) as lines:
        for tag, *words in map(str.split, lines):
            if tag == "p":
                n = int(words[1])
            elif tag == "e":
                u, v, weight = map(int, words)
                weights[min(u, v), max(u, v)] = weight
    return n, weights


def heaviest_matching(n: int, weights: dict[Edge, int]) -> tuple[int, list[Edge]]:
    """Return the weight and the edges of what is meant to be a maximum weight matching."""

    @cache
    def best(left: frozenset[int]) -> tuple[int, list[Edge]]:
        if not left:
            return 0, []
        u = min(left)
        partners = sorted((w, v) for (first, v), w in weights.items() if first == u and v in left)
        options = [best(left - {u})]
        # The bug: to save time, only the two heaviest edges at u are tried.
        for weight, v in partners[-2:]:
            rest, edges = best(left - {u, v})
            options.append((weight + rest, [(u, v), *edges]))
        return max(options)

    return best(frozenset(range(1, n + 1)))


if __name__ == "__main__":
    total, matching = heaviest_matching(*read(sys.argv[1]))
    print("s", total)
    for edge in matching:
        print("m", *edge)
