"""networkx's flows and cuts. If the input has floats or decimals, so does the result."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from math import inf
from numbers import Rational
from typing import Any

import networkx as nx

from planarcert.backend.graphs import vertex_ids
from planarcert.formats.numerals import exact, exact_or_unlimited
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced, in_words

_Flows = dict[Any, dict[Any, Any]]
# For demands that add up to zero as floats, which networkx accepts, but not as decimals.
_ROUNDING = ratio(1, 10**12)


class _Arcs:
    """A graph's arcs, both ways for an undirected edge. A negative capacity counts as zero."""

    def __init__(self, G: Any, capacity: Any) -> None:
        self.G, self.ids = G, vertex_ids(G)
        self.names: list[tuple[Any, ...]] = []
        self.data: list[Any] = []
        multigraph = G.is_multigraph()
        for u, row in G.adjacency():
            for v, between in row.items():
                self.names += [(u, v, key) for key in between] if multigraph else [(u, v)]
                self.data += between.values() if multigraph else [between]
        self.capacities = [data.get(capacity, inf) for data in self.data]
        self.instance = Instance(
            Graph(len(G), tuple((self.ids[name[0]], self.ids[name[1]]) for name in self.names)),
            directed=True,
            capacities=tuple(exact_or_unlimited(max(x, 0)) for x in self.capacities),
            labels=tuple(G),
        )

    def as_dictionary(self, amounts: Sequence[Exact], kind: Callable[[Exact], Any]) -> _Flows:
        flows: _Flows = {label: {} for label in self.G}
        for (u, v, *key), amount in zip(self.names, amounts, strict=True):
            holder, slot = (flows[u].setdefault(v, {}), key[0]) if key else (flows[u], v)
            holder[slot] = amount and kind(amount)
        return flows


def _kind(*columns: Sequence[Any]) -> Callable[[Exact], Any]:
    types = {type(x) for column in columns for x in column if x != inf}
    if Decimal in types:
        return lambda x: Decimal(x.numerator) / x.denominator
    return exact if all(issubclass(t, Rational) for t in types) else float


def network_simplex(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> tuple[Any, _Flows]:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if not len(G):
        raise nx.NetworkXError("graph has no nodes")
    demands = [data.get(demand, 0) for data in G.nodes.values()]
    return _cheapest(_without_negative(_Arcs(G, capacity)), demands, weight)


def min_cost_flow(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> _Flows:
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> Any:
    return network_simplex(G, demand, capacity, weight)[0]


def capacity_scaling(
    G: Any,
    demand: Any = "demand",
    capacity: Any = "capacity",
    weight: Any = "weight",
    heap: Any = None,
) -> tuple[Any, _Flows]:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    arcs, demands = _Arcs(G, capacity), [data.get(demand, 0) for data in G.nodes.values()]
    if inf in map(abs, demands) or -inf in (data.get(weight) for data in arcs.data):
        raise nx.NetworkXUnfeasible("a demand or a weight is infinite")
    try:
        return _cheapest(arcs, demands, weight)
    except nx.NetworkXUnfeasible:
        # Here networkx reports an unlimited negative cycle even if there is no flow.
        if not sum(demands):
            _cheapest(arcs, [0] * len(G), weight)
        raise


def max_flow_min_cost(
    G: Any, s: Any, t: Any, capacity: Any = "capacity", weight: Any = "weight"
) -> _Flows:
    arcs = _Arcs(G, capacity)
    most = _largest(arcs, s, t).value or 0
    demands = {v: data.get("demand", 0) for v, data in G.nodes.items()} | {s: -most, t: most}
    return _cheapest(_without_negative(arcs), list(demands.values()), weight)[1]


def _without_negative(arcs: _Arcs) -> _Arcs:
    for name, capacity in zip(arcs.names, arcs.capacities, strict=True):
        if capacity < 0:
            raise nx.NetworkXUnfeasible(f"edge {name!r} has negative capacity")
    return arcs


def _cheapest(arcs: _Arcs, demands: list[Any], weight: Any) -> tuple[Any, _Flows]:
    weights = [data.get(weight, 0) for data in arcs.data]
    for what, names, column in (("node", arcs.ids, demands), ("edge", arcs.names, weights)):
        for name, x in zip(names, column, strict=True):
            if abs(x) == inf:
                role = "demand" if what == "node" else "weight"
                raise nx.NetworkXError(f"{what} {name!r} has infinite {role}")
    instance = replace(
        arcs.instance, weights=tuple(map(exact, weights)), demands=tuple(map(exact, demands))
    )
    if sum(instance.demands or ()):
        instance, adjustments = balanced(
            "min-cost-flow", instance, 0 if sum(demands) else _ROUNDING
        )
        if not adjustments:
            raise nx.NetworkXUnfeasible("total node demand is not zero")
        warnings.warn(f"solved {in_words(adjustments)}", stacklevel=1)
    result = solve("min-cost-flow", instance, Settings("classic"))
    if result.status == "infeasible":
        raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
    if result.value is None:
        raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
    flows = arcs.as_dictionary([*map(exact, result.solution)], _kind(arcs.capacities, demands))
    return _kind(arcs.capacities, demands, weights)(result.value), flows


def maximum_flow(
    flowG: Any, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: Any = None, **kwargs: Any
) -> tuple[Any, _Flows]:
    """As in networkx, at most one of two opposite arcs is used."""
    arcs = _for_maximum(flowG, capacity, flow_func, kwargs)
    result, kind = _largest(arcs, _s, _t), _kind(arcs.capacities)
    amounts = dict(zip(arcs.instance.graph.ends, map(exact, result.solution), strict=True))
    net = [x and max(x - amounts.get((v, u), 0), 0) for (u, v), x in amounts.items()]
    return kind(result.value or 0), arcs.as_dictionary(net, kind)


def maximum_flow_value(
    flowG: Any, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: Any = None, **kwargs: Any
) -> Any:
    arcs = _for_maximum(flowG, capacity, flow_func, kwargs)
    return _kind(arcs.capacities)(_largest(arcs, _s, _t).value or 0)


minimum_cut_value = maximum_flow_value


def minimum_cut(
    flowG: Any, _s: Any, _t: Any, capacity: Any = "capacity", flow_func: Any = None, **kwargs: Any
) -> tuple[Any, tuple[set[Any], set[Any]]]:
    """networkx returns the cut nearest to the sink. We find that one by reversing all arcs."""
    arcs = _for_maximum(flowG, capacity, flow_func, kwargs)
    reversals = Graph(len(flowG), tuple((v, u) for u, v in arcs.instance.graph.ends))
    arcs.instance = replace(arcs.instance, graph=reversals)
    result = _largest(arcs, _t, _s)
    far = set(map(arcs.instance.label, result.certificate["witness"]["cut"]))
    return _kind(arcs.capacities)(result.value or 0), (set(flowG) - far, far)


def _for_maximum(G: Any, capacity: Any, flow_func: Any, options: dict[str, Any]) -> _Arcs:
    if flow_func is None and options:
        raise nx.NetworkXError(f"{', '.join(options)} can only be given with a flow_func")
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func is not callable")
    return _Arcs(G, capacity)


def _largest(arcs: _Arcs, source: Any, sink: Any) -> Result:
    if arcs.G.is_multigraph():
        raise nx.NetworkXError("networkx has no maximum flow on a multigraph")
    for label in (source, sink):
        if label not in arcs.G:
            raise nx.NetworkXError(f"node {label} not in graph")
    if source == sink:
        raise nx.NetworkXError("source and sink are the same node")
    sources, sinks = (((arcs.ids[label], None),) for label in (source, sink))
    instance = replace(arcs.instance, sources=sources, sinks=sinks)
    result = solve("max-flow", instance, Settings("classic"))
    if result.value is None:
        raise nx.NetworkXUnbounded("a path has infinite capacity, so the flow is unbounded")
    return result
