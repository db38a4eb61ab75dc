"""One small improvement of a suboptimal solution, cut from its difference with an optimal one."""

from collections.abc import Container, Iterator, Mapping

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.verify.certificates.flows import Network

# In order along a walk: an edge or arc, and what to add to it.
Changes = list[tuple[int, Exact]]


def better_edges(
    graph: Graph, gains: Mapping[int, Exact], old: set[int], best: set[int]
) -> Changes:
    """Return the shortest alternating trail of the difference that gains."""
    trails = _alternating_trails(graph, {e: 1 if e in best else -1 for e in sorted(old ^ best)})
    return min((t for t in trails if sum(gains[e] * sign for e, sign in t) > 0), key=len)


def _alternating_trails(graph: Graph, signs: dict[int, int]) -> Iterator[Changes]:
    """Pair an added with a removed edge at each vertex. The pairs chain into paths and cycles."""
    waiting: dict[tuple[int, int], list[int]] = {}
    partner: dict[int, int] = {}
    for e, sign in signs.items():
        for dart, v in enumerate(graph.ends[e], 2 * e):
            if waiting.get((v, -sign)):
                partner[dart] = other = waiting[v, -sign].pop()
                partner[other] = dart
            else:
                waiting.setdefault((v, sign), []).append(dart)
    return _chained(signs, partner, [dart for darts in waiting.values() for dart in darts])


def better_join(
    instance: Instance, old: set[int], best: set[int], boundary: Container[int] = ()
) -> Changes:
    """Return the shortest trail of the difference of two joins that makes the old one lighter.

    The difference has even degree off the boundary, so a trail is closed or has both ends there.
    """
    signs, weights = (
        {e: 1 if e in best else -1 for e in sorted(old ^ best)},
        instance.edge_weights(),
    )
    single: dict[int, int] = {}
    partner: dict[int, int] = {}
    loose = []
    for e in signs:
        for dart, v in enumerate(instance.graph.ends[e], 2 * e):
            if v in boundary:
                loose.append(dart)
            elif (other := single.pop(v, None)) is None:
                single[v] = dart
            else:
                partner[dart], partner[other] = other, dart
    trails = _chained(signs, partner, loose)
    return min((t for t in trails if sum(weights[e] * sign for e, sign in t) < 0), key=len)


def _chained(signs: dict[int, int], partner: dict[int, int], loose: list[int]) -> Iterator[Changes]:
    """Follow paired darts: first along the paths from the `loose` ones, then round the cycles."""
    left = dict(signs)
    for dart in [*loose, *partner]:
        trail: Changes = []
        while dart >> 1 in left:
            trail.append((dart >> 1, left.pop(dart >> 1)))
            dart = partner.get(dart ^ 1, dart)
        if trail:
            yield trail


def better_flow(network: Network, old: list[Exact], best: list[Exact], costs: bool) -> Changes:
    """Return the shortest cycle or source-sink path of the difference that gains.

    More flow is a gain; so, if costs count, is a cheaper way for the same amount.
    """
    ends = [(arc.tail, arc.head) for arc in network.arcs]
    difference = [new - x for new, x in zip(best, old, strict=True)]
    # An arc back from the sinks to the sources turns the difference into a circulation.
    back = len(ends)
    sent = sum(x for x, (tail, _) in zip(difference, ends, strict=True) if tail == network.source)

    def gains(cycle: Changes) -> bool:
        if any(a == back for a, _ in cycle):
            return True
        return costs and not sent and sum(network.arcs[a].cost * x for a, x in cycle) < 0

    cycles = _cycles([*ends, (network.sink, network.source)], [*difference, sent])
    cycle = min(filter(gains, cycles), key=len)
    start = next((i for i, (a, _) in enumerate(cycle) if a >= network.own_arcs), 0)
    return [(a, x) for a, x in cycle[start:] + cycle[:start] if a < network.own_arcs]


def _cycles(ends: list[tuple[int, int]], circulation: list[Exact]) -> Iterator[Changes]:
    left: dict[int, Exact] = {a: max(x, -x) for a, x in enumerate(circulation) if x}
    leaving: dict[int, list[tuple[int, int]]] = {}
    for a in left:
        tail, head = ends[a] if circulation[a] > 0 else ends[a][::-1]
        leaving.setdefault(tail, []).append((a, head))
    for start, own in leaving.items():
        while own:
            walk: list[int] = []
            seen: dict[int, int] = {}
            v = start
            while v not in seen:
                seen[v] = len(walk)
                walk.append(v)
                v = leaving[v][-1][1]
            cycle = {u: leaving[u][-1][0] for u in walk[seen[v] :]}
            amount = min(left[a] for a in cycle.values())
            for u, a in cycle.items():
                left[a] -= amount
                if not left[a]:
                    leaving[u].pop()
            yield [(a, amount if circulation[a] > 0 else -amount) for a in cycle.values()]
