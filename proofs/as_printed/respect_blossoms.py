"""Algorithms 4 and 8 as printed, and the stronger reading of Lemma 5.

Reading of Algorithm 4: its recursive calls are granted to be right, so they may return any
matchings that respect their blossoms, and Algorithm 3 is granted to give any shortest path.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from planarcert.model.graph import Graph
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import Case, Refuted, assume
from planarcert.proofs.claims.faces import allowed_walks
from planarcert.verify.enumeration import degree_bounded, perfect_matchings

Family = Sequence[frozenset[int]]


def children(family: Family, parent: frozenset[int]) -> list[frozenset[int]]:
    below = [members for members in family if members < parent]
    return [members for members in below if not any(members < other for other in below)]


def tree_separators(family: Family) -> Iterator[frozenset[int]]:
    for members in family:
        below = [sum(other <= child for other in family) for child in children(family, members)]
        if 2 * max([*below, len(family) - 1 - sum(below)]) <= len(family):
            yield members


def rerouted(graph: Graph, inner: set[int], blossom: frozenset[int], entry: int) -> list[set[int]]:
    """Return the matchings that a shortest alternating path inside the blossom can give."""
    degrees = [int(v in blossom and v != entry) for v in range(graph.n)]
    options = list(map(set, degree_bounded(graph, degrees, degrees)))
    return [
        edges for edges in options if len(edges ^ inner) == min(len(x ^ inner) for x in options)
    ]


def _whole(case: Case) -> tuple[small.Component, Family]:
    parts = small.allowed_components(case)
    assume(len(parts) == 1)
    return parts[0], small.threshold_sets(parts[0].plane, parts[0].weights)


def result_is_minimum(case: Case) -> None:
    part, family = _whole(case)
    graph = part.plane

    def weight(edges: set[int]) -> int:
        return sum(part.weights[e] for e in edges)

    nested = [
        c for b in tree_separators(family) for c in children(family, b) if children(family, c)
    ]
    matchings = list(map(set, perfect_matchings(graph))) if nested else []
    least = min(map(weight, matchings), default=0)
    best = [edges for edges in matchings if weight(edges) == least]
    for blossom, outer, inner in product(nested, best, best):
        inside = {e for e, ends in enumerate(graph.ends) if blossom.issuperset(ends)}
        [entry] = [v for e in outer - inside for v in graph.ends[e] if v in blossom]
        results = [outer - inside | x for x in rerouted(graph, inner & inside, blossom, entry)]
        result = min(results, key=weight)
        if (found := weight(result)) > least:
            raise Refuted(
                f"every shortest path gives a matching of weight {found} or more, not {least}",
                [part.edges[e] for e in result],
                [part.edges[e] for e in inner & inside - result],
                sets=family[:-1],
                legend=("result", "matched before the path", "", "blossom"),
            )


def recursion_shrinks(case: Case) -> None:
    _, family = _whole(case)
    for members in tree_separators(family):
        if len(family) > 1 and not children(family, members):
            reason = f"the separator {sorted(members)} has no children, so the call repeats itself"
            raise Refuted(reason, sets=family[:-1])


def sets_are_odd(case: Case) -> None:
    for members in _whole(case)[1]:
        if len(members) % 2 == 0:
            reason = f"Algorithm 8 returns the even set {sorted(members)}"
            raise Refuted(reason, sets=[members], legend=("", "", "", "returned set"))


def every_blossom_has_two_sides(case: Case) -> None:
    for walk in allowed_walks(case):
        for members, both in walk.sides(case.plane).items():
            if not both:
                [marked] = {e for e in walk.edges if walk.weights[e]}
                u, v = map(case.instance.label, case.plane.ends[marked])
                raise Refuted(
                    f"with weight 1 on the edge {u}-{v} and 0 on its others, the walk crosses "
                    f"{sorted(members)} but has no edge on one side of it",
                    walk.edges,
                    sets=[members],
                    legend=("even walk", "", "", "blossom"),
                    shown=replace(case.instance, weights=tuple(walk.weights)),
                )
