"""The flow reductions as printed. Their f-factors are found by the classic engine.

Reading of the multi-source construction: a sink gets -b(v) loops, loops weigh 0, and the line
that assigns costs is left out, since the problem has none.
"""

from collections.abc import Iterable
from dataclasses import replace
from random import Random

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.proofs.claims.claim import Case, Refuted, assume
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

_CLASSIC = Settings("classic")


def unit_network(instance: Instance, random: Random, last: int = 0) -> Instance:
    """One unit goes from the first arc's tail to the head of arc `last`. Capacities are 1."""
    graph = instance.graph
    if instance.demands is not None or not graph.m:
        return instance
    demands = tuple((v == graph.ends[last][1]) - (v == graph.ends[0][0]) for v in range(graph.n))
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
        through = _through(instance, v)
        edges += [(2 * v, 2 * v + 1, int(many_sources and b[v] >= 0))] * (k * through)
        edges += [(2 * v + (b[v] > 0),) * 2 + (0,)] * (abs(b[v]) * many_sources)
        f += [k * (through + max(-b[v], 0)), k * (through + max(b[v], 0))]
    ends = tuple((u, v) for u, v, _ in edges)
    return Instance(Graph(2 * graph.n, ends), weights=tuple(w for *_, w in edges), f=tuple(f))


def _through(instance: Instance, v: int) -> int:
    """The paper's c(delta(v))."""
    pairs = zip(instance.capacities or (), instance.graph.ends, strict=True)
    return sum(int(c or 0) for c, ends in pairs if v in ends)


def _assume_whole(case: Case, amounts: Iterable[Exact]) -> None:
    numbers = [*(case.instance.capacities or [None]), *amounts]
    assume(case.instance.directed and all(isinstance(x, int) for x in numbers))


def _demands(case: Case) -> list[int]:
    demands = case.instance.demands or ()
    assume(any(demands))
    _assume_whole(case, demands)
    return list(map(int, demands))


def supplies(case: Case) -> list[int]:
    """Return the paper's b for sources and sinks. All the capacity stands in for no bound."""
    instance, b = case.instance, [0] * case.plane.n
    assume(instance.sources and instance.sinks)
    _assume_whole(case, [x for _, x in instance.sources + instance.sinks if x is not None])
    for sign, terminals in ((1, instance.sources), (-1, instance.sinks)):
        for v, bound in terminals:
            b[v] = sign * (_through(instance, v) if bound is None else int(bound))
    return b


def weight_constant(instance: Instance, b: list[int]) -> int:
    """By how much the multi-source f-factor weighs more than twice the flow."""
    return 2 * sum(_through(instance, v) for v, x in enumerate(b) if x >= 0)


def factor_and_cost(case: Case, problem: str, sign: int) -> tuple[Result, Result]:
    """b is `sign` times our demand. The paper has no lower bounds, so they are dropped."""
    b = [sign * x for x in _demands(case)]
    factor = solve(problem, split_network(case.instance, b, False), _CLASSIC)
    return factor, solve("min-cost-flow", replace(case.instance, lowers=None), _CLASSIC)


def b_is_a_demand(case: Case) -> None:
    factor, flow = factor_and_cost(case, "min-f-factor", 1)
    if factor.value != flow.value:
        raise Refuted(f"with b as a demand the flow is {flow.status}, the f-factor {factor.status}")


def maximum_is_the_cost(case: Case) -> None:
    factor, flow = factor_and_cost(case, "max-f-factor", -1)
    if factor.value != flow.value:
        raise Refuted(f"the maximum f-factor weighs {factor.value}, the flow costs {flow.value}")


def weight_is_the_flow(case: Case) -> None:
    b = [-x for x in _demands(case)]
    assume(min(b) < 0 < max(b))
    factor = solve("max-f-factor", split_network(case.instance, b, True), _CLASSIC)
    sources = tuple((v, x) for v, x in enumerate(b) if x > 0)
    sinks = tuple((v, -x) for v, x in enumerate(b) if x < 0)
    flow = solve("max-flow", replace(case.instance, sources=sources, sinks=sinks), _CLASSIC)
    if factor.value != flow.value:
        raise Refuted(f"the maximum f-factor weighs {factor.value}, and the flow is {flow.value}")
