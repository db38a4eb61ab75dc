"""True optima for the step checkers: by witness, and on small graphs by enumeration as well."""

from collections.abc import Collection, Sequence

from planarcert.model.graph import Graph
from planarcert.model.instance import Parities
from planarcert.verify import enumeration
from planarcert.verify.certificates.odd_sets import OddSetDual
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights
from planarcert.verify.steps.shared.missable import criticality, missable
from planarcert.verify.steps.shared.outcome import Reference, require_agreement
from planarcert.verify.steps.shared.witnesses import Optimum, best_matching, proved

# The cost of `least_without_each`, in plain solves.
_SOLVES_PER_HUB = 3


def cheapest(graph: Graph, weights: Sequence[int], reference: Reference) -> Optimum | None:
    """Return a minimum perfect matching, or None if there is no perfect matching."""
    return proved("min-perfect-matching", graph, weights, reference)


def least_perfect(graph: Graph, weights: Sequence[int], reference: Reference) -> int | None:
    found = cheapest(graph, weights, reference)
    value = None if found is None else found.value
    if graph.n <= MAX_VERTICES:
        require_agreement(value, LeastWeights(graph, weights).without())
    return value


def least_f_factor(
    graph: Graph, weights: Sequence[int], f: Sequence[int], reference: Reference
) -> int | None:
    found = proved("min-f-factor", graph, weights, reference, f)
    return None if found is None else found.value


def least_join(
    graph: Graph, weights: Sequence[int], odd: Sequence[int], reference: Reference
) -> int | None:
    parities = Parities(frozenset(v for v in range(graph.n) if odd[v]))
    found = proved("min-t-join", graph, weights, reference, parities=parities)
    return None if found is None else found.value


def least_without_each(
    graph: Graph, weights: Sequence[int], reference: Reference
) -> list[int | None]:
    """Return for each vertex the least weight of a perfect matching of all the others.

    Take a matching of maximum weight under K - w, for a K that puts size first. Its dual, less
    y_v, bounds every matching that misses v. Tight edges attain that bound if every set is
    factor-critical and the outermost sets can spare the one round v.
    """
    n, top = graph.n, max(weights, default=0)
    large = top + 1 + 4 * n * (top - min(weights, default=0))
    gains = [large - w for w in weights]
    best = best_matching(graph, gains, reference)
    values: list[int | None] = [None] * n
    if 2 * len(best.edges) + 1 == n:
        dual = OddSetDual(best.witness["dual"], n)
        y = dual.vertex_duals
        tight = [
            e
            for e, (u, v) in enumerate(graph.ends)
            if u != v and y[u] + y[v] + dual.around_both(u, v) == dual.scale * gains[e]
        ]
        faulty, spared = criticality(graph, dual, tight, reference)
        attained = set() if faulty else spared
        for v in attained:
            values[v] = large * len(best.edges) - best.value + y[v] // dual.scale
        # Only a dual that is optimal but not the search's own leaves any vertex for this loop.
        for v in missable(graph, reference) - attained if len(attained) < n else ():
            others = [u for u in range(n) if u != v]
            values[v] = least_perfect(*restricted(graph, weights, others), reference)
    if n <= MAX_VERTICES + 1:
        table = LeastWeights(graph, weights)
        require_agreement(values, [table.without(v) for v in range(n)])
    return values


def optimal_support(graph: Graph, weights: Sequence[int], reference: Reference) -> set[int]:
    """Return the edges that lie in a minimum perfect matching.

    Optimal matchings, each favouring the edges not yet seen, hold them all, and the last one's
    certificate rules out the rest. That takes a matching for each edge at a vertex, so the
    vertices of highest degree are settled apart.
    """
    first = cheapest(graph, weights, reference)
    support = set() if first is None else set(first.edges)
    if first is not None:
        edges = tight_under(graph, weights, OddSetDual(first.witness["dual"], graph.n))
        part, costs = spanned(graph, edges), [weights[e] for e in edges]
        unseen = {i for i, e in enumerate(edges) if e not in support}
        for hub, incident in _hubs(part, unseen):
            others = [v for v in range(graph.n) if v != hub]
            rest = least_without_each(*restricted(part, costs, others), reference)
            for i in incident:
                other = sum(part.ends[i]) - hub
                if rest[other - (other > hub)] == first.value - costs[i]:
                    support.add(edges[i])
            unseen.difference_update(incident)
        while unseen and (new := favouring(part, costs, unseen, reference)):
            support.update(edges[i] for i in new)
            unseen -= new
    if graph.n <= MAX_VERTICES:
        require_agreement(support, enumeration.optimal_support(graph, weights))
    return support


def favouring(
    graph: Graph, weights: Sequence[int], wanted: set[int], reference: Reference
) -> set[int]:
    """Return as many of the wanted edges as one minimum perfect matching can hold."""
    tilted = [graph.n * w - (e in wanted) for e, w in enumerate(weights)]
    found = cheapest(graph, tilted, reference)
    return set() if found is None else wanted.intersection(found.edges)


def _hubs(graph: Graph, edges: set[int]) -> list[tuple[int, list[int]]]:
    incident: list[list[int]] = [[] for _ in range(graph.n)]
    for e in edges:
        for v in graph.ends[e]:
            incident[v].append(e)
    ranked = sorted(enumerate(incident), key=lambda pair: -len(pair[1]))
    count = min(range(graph.n), key=lambda k: _SOLVES_PER_HUB * k + len(ranked[k][1]), default=0)
    return ranked[:count]


def loads(graph: Graph, dual: OddSetDual) -> list[int]:
    """Add for each edge the duals of its ends and of the sets that it leaves."""
    own = [y + dual.above[s] for y, s in zip(dual.vertex_duals, dual.innermost, strict=True)]
    return [own[u] + own[v] - 2 * dual.around_both(u, v) for u, v in graph.ends]


def tight_under(graph: Graph, weights: Sequence[int], dual: OddSetDual) -> list[int]:
    rows = enumerate(zip(graph.ends, loads(graph, dual), weights, strict=True))
    return [e for e, ((u, v), load, w) in rows if u != v and load == dual.scale * w]


def spanned(graph: Graph, edges: Sequence[int]) -> Graph:
    return Graph(graph.n, tuple([graph.ends[e] for e in edges]))


def restricted(
    graph: Graph, weights: Sequence[int], vertices: Collection[int]
) -> tuple[Graph, list[int]]:
    place = {v: i for i, v in enumerate(vertices)}
    kept = [e for e, (u, v) in enumerate(graph.ends) if u in place and v in place]
    ends = tuple((place[graph.ends[e][0]], place[graph.ends[e][1]]) for e in kept)
    return Graph(len(place), ends), [weights[e] for e in kept]


def matching_number(graph: Graph) -> int:
    import networkx as nx

    return len(nx.max_weight_matching(nx.Graph([(u, v) for u, v in graph.ends if u != v])))
