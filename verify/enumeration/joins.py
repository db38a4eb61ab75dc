"""T-joins, postman tours and cuts by exhaustion, each straight from its definition."""

from heapq import heappop, heappush

from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact
from planarcert.verify.enumeration.subgraphs import Outcome


def least_by_parities(instance: Instance) -> dict[int, Exact]:
    """Map each set of vertices, as bits, to the least weight of edges that are odd just there."""
    least: dict[int, Exact] = {0: 0}
    for (u, v), weight in zip(instance.graph.ends, instance.edge_weights(), strict=True):
        for odd, value in list(least.items()):
            changed = odd ^ (1 << u) ^ (1 << v)
            least[changed] = min(value + weight, least.get(changed, value + weight))
    return least


def least_join(instance: Instance) -> Outcome:
    terminals, free = (sum(1 << v for v in part) for part in instance.parities or Parities())
    values = [
        value for odd, value in least_by_parities(instance).items() if odd & ~free == terminals
    ]
    return ("optimal", min(values)) if values else ("infeasible", None)


def shortest_tour(instance: Instance) -> Outcome:
    """Run Dijkstra's algorithm on the pairs of a vertex and the set of edges used so far."""
    ends, weights = instance.graph.ends, instance.edge_weights()
    start, every = ends[0][0] if ends else 0, (1 << len(ends)) - 1
    queue: list[tuple[Exact, int, int]] = [(0, start, 0)]
    settled = set()
    while queue:
        length, at, used = heappop(queue)
        if (at, used) == (start, every):
            return "optimal", length
        if (at, used) not in settled:
            settled.add((at, used))
            for e, (u, v) in enumerate(ends):
                if at in (u, v):
                    heappush(queue, (length + weights[e], u + v - at, used | 1 << e))
    return "infeasible", None


def heaviest_cut(instance: Instance) -> Outcome:
    edges = list(zip(instance.graph.ends, instance.edge_weights(), strict=True))
    sides = range(1 << max(instance.graph.n - 1, 0))
    return "optimal", max(sum(w for (u, v), w in edges if (s >> u ^ s >> v) & 1) for s in sides)
