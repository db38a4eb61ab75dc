"""The flow reductions as printed. Their f-factors are found by the classic engine.

Reading of the multi-source construction: a sink gets -b(v) loops, loops weigh 0, and the line
that assigns costs is left out, since the problem has none.
"""

from dataclasses import replace
from random import Random

from planarcert.api.solving import Settings, solve
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.proofs.claim import Case, Refuted, assume

_CLASSIC = Settings("classic")


def unit_network(instance: Instance, random: Random) -> Instance:
    """One unit is wanted from the first edge's tail to its head, on arcs of capacity 1."""
    graph = instance.graph
    if instance.demands is not None or not graph.m:
        return instance
    demands = tuple((v == graph.ends[0][1]) - (v == graph.ends[0][0]) for v in range(graph.n))
    return replace(instance, directed=True, capacities=(1,) * graph.m, demands=demands)


def split_network(instance: Instance, b: list[int], many_sources: bool) -> Instance:
    """Vertex v becomes 2v (in) and 2v + 1 (out)."""
    graph, k = instance.graph, 1 + many_sources
    capacities = [int(c or 0) for c in instance.capacities or ()]
    edges, f = [], []
    for e, (u, v) in enumerate(graph.ends):
        weight = int(b[u] >= 0) if many_sources else instance.edge_weights(0)[e]
        edges += [(2 * u + 1, 2 * v, weight)] * (k * capacities[e])
    for v in range(graph.n):
        through = sum(c for c, ends in zip(capacities, graph.ends, strict=True) if v in ends)
        edges += [(2 * v, 2 * v + 1, int(many_sources and b[v] >= 0))] * (k * through)
        edges += [(2 * v + (b[v] > 0),) * 2 + (0,)] * (abs(b[v]) * many_sources)
        f += [k * (through + max(-b[v], 0)), k * (through + max(b[v], 0))]
    ends = tuple((u, v) for u, v, _ in edges)
    return Instance(Graph(2 * graph.n, ends), weights=tuple(w for *_, w in edges), f=tuple(f))


def _demands(case: Case) -> list[int]:
    instance = case.instance
    numbers = [*(instance.capacities or [None]), *(instance.demands or [None])]
    assume(all(isinstance(x, int) for x in numbers) and any(instance.demands or ()))
    return [int(x) for x in instance.demands or ()]


def b_is_a_demand(case: Case) -> None:
    factor = solve("min-f-factor", split_network(case.instance, _demands(case), False), _CLASSIC)
    flow = solve("min-cost-flow", case.instance, _CLASSIC)
    if factor.value != flow.value:
        raise Refuted(f"with b as a demand the flow is {flow.status}, the f-factor {factor.status}")


def weight_is_the_flow(case: Case) -> None:
    b = [-x for x in _demands(case)]
    assume(min(b) < 0 < max(b))
    factor = solve("max-f-factor", split_network(case.instance, b, True), _CLASSIC)
    sources = tuple((v, x) for v, x in enumerate(b) if x > 0)
    sinks = tuple((v, -x) for v, x in enumerate(b) if x < 0)
    flow = solve("max-flow", replace(case.instance, sources=sources, sinks=sinks), _CLASSIC)
    if factor.value != flow.value:
        raise Refuted(f"the maximum f-factor weighs {factor.value}, and the flow is {flow.value}")
