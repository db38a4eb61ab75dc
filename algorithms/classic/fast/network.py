"""An instance of a flow problem on arrays, with its arcs in the order that certificates have."""

from collections.abc import Sequence

import numpy as np

from planarcert.algorithms.classic.fast.arrays import (
    Arcs,
    Array,
    ends_of,
    integers,
    largest,
    total,
    whole,
)
from planarcert.algorithms.flow.network import network_of
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.model.problems import describe


class FlowArrays:
    """`network_of`'s normal form on arrays, with what a library needs in place of its ranges.

    A flow is counted above the lower bounds, in whole numbers that are `scale` times too large. A
    terminal's range becomes an arc from or to a hub, and the two hubs are the last vertices. A
    supply that may be left over is an arc from the first hub. An unlimited arc gets more room than
    the `amounts` need, or any flow whose cycles and source-sink paths each meet a capacity.
    """

    def __init__(self, problem: str, instance: Instance, amounts: Sequence[Exact] = ()) -> None:
        network = network_of(problem, instance, amounts)
        self.problem, self.kind, self.instance = problem, describe(problem), instance
        self.own_arcs = network.graph.m
        self.scale, self.cost_scale = network.amount_scale, network.cost_scale
        tails, heads = ends_of(network.graph)
        capacities = list(network.capacities)
        # What a vertex sends while its terminal's arc, if it has one, is empty.
        supplies = [least or 0 for least in network.least]
        if "terminals" in self.kind.reads:
            n = network.graph.n
            sources, sinks = ([v for v, _ in side] for side in (instance.sources, instance.sinks))
            tails = np.concatenate([tails, [n] * len(sources), sinks])
            heads = np.concatenate([heads, sources, [n + 1] * len(sinks)])
            for v in (*sources, *sinks):
                least, most = network.least[v], network.most[v]
                capacities.append(None if least is None or most is None else most - least)
            for v in sinks:
                supplies[v] = network.most[v] or 0
            supplies += [0, 0]
        elif self.kind.surplus:
            stocked = [v for v, demand in enumerate(instance.demands or ()) if demand < 0]
            tails = np.concatenate([tails, np.full(len(stocked), network.graph.n)])
            heads = np.concatenate([heads, np.array(stocked, np.int64)])
            capacities += [(network.most[v] or 0) - supplies[v] for v in stocked]
            supplies += [-sum(supplies), 0]

        on_hubs = np.zeros(len(tails) - self.own_arcs, np.int64)
        self.lowers = np.concatenate([integers(network.lowers), on_hubs])
        self.unlimited = np.array([x is None for x in capacities], bool)
        room, costs = integers([x or 0 for x in capacities]), integers(network.costs)
        arcs = Arcs(
            tails, heads, room, np.concatenate([costs, on_hubs]), integers(supplies, len(supplies))
        )
        # The instance's own capacities and demands, from before the lower bounds were taken off.
        upper = np.where(self.unlimited, 0, room + self.lowers)
        demands = abs(arcs.unsent(-self.lowers))
        given = whole(amounts, self.scale)
        if self.unlimited.any():
            ample = total(upper) + 2 * total(self.lowers) + total(demands) + total(abs(given)) + 1
            arcs = arcs._replace(capacities=np.where(self.unlimited, integers([ample]), room))
        self.arcs = arcs
        sizes = np.concatenate([upper, self.lowers, demands, integers([self.scale])])
        # The least capacity, bound or demand that is not zero, if that is below 1.
        self.grain = ratio(int(sizes[sizes > 0].min()), self.scale)
        self.given = self._with_terminals(given) if len(given) == self.own_arcs else given

    def _with_terminals(self, own: Array) -> Array:
        """A terminal's arc carries what balances its vertex."""
        arcs, added = self.arcs, len(self.lowers) - len(own)
        flow = np.concatenate([own, np.zeros(added, np.int64)]) - self.lowers
        unsent, tails, heads = arcs.unsent(flow), arcs.tails[len(own) :], arcs.heads[len(own) :]
        balancing = np.where(tails == arcs.n - 2, -unsent[heads], unsent[tails])
        return np.concatenate([flow[: len(own)], balancing])

    def amounts(self, flow: Array) -> Array:
        own: Array = (flow + self.lowers)[: self.own_arcs]
        return own

    def largest_amount(self, flow: Array) -> Exact:
        return ratio(largest(flow + self.lowers), self.scale)

    def sent(self, flow: Array) -> Exact:
        """Return what leaves the sources, of which a problem with demands has none."""
        added = slice(self.own_arcs, self.own_arcs + len(self.instance.sources))
        return ratio(total(flow[added]), self.scale)

    def terms(self, flow: Array) -> Array:
        """Return the cost of the flow on each arc that it uses, times both scales."""
        used = np.flatnonzero(amounts := self.amounts(flow))
        costs: Array = amounts[used].astype(object) * self.arcs.costs[used]
        return costs

    def value(self, flow: Array) -> Exact:
        if not self.kind.weighted:
            return self.sent(flow)
        return ratio(int(self.terms(flow).sum()), self.scale * self.cost_scale)

    def proves_largest(self, flow: Array, side: Array) -> bool:
        tails, heads = side[self.arcs.tails], side[self.arcs.heads]
        full = (flow == self.arcs.capacities) & ~self.unlimited
        cut = side[-2] and not side[-1]
        return bool(cut and full[tails & ~heads].all() and not flow[heads & ~tails].any())
