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
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator, ratio
from planarcert.model.problems import describe


class Network:
    """A flow is counted above the lower bounds, in whole numbers that are `scale` times too large.

    An unlimited arc gets more room than the `amounts` need, or any flow whose cycles and
    source-sink paths each meet a capacity. With terminals, the last two vertices are their hubs.
    """

    def __init__(self, problem: str, instance: Instance, amounts: Sequence[Exact] = ()) -> None:
        kind, n, m = describe(problem), instance.graph.n, instance.graph.m
        self.problem, self.kind, self.instance = problem, kind, instance
        tails, heads = ends_of(instance.graph)
        copies = 1 if instance.directed else 2
        if copies == 2:
            tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
        self.own_arcs = copies * m
        capacities = list(instance.capacities or (None,) * m) * copies
        demands = instance.demands or (0,) * n
        if "terminals" in kind.reads:
            sources, sinks = ([v for v, _ in side] for side in (instance.sources, instance.sinks))
            tails = np.concatenate([tails, [n] * len(sources), sinks])
            heads = np.concatenate([heads, sources, [n + 1] * len(sinks)])
            capacities += [bound for _, bound in (*instance.sources, *instance.sinks)]
            demands = (0,) * (n + 2)

        def on_all_arcs(column: Sequence[Exact], scale: int) -> Array:
            own = np.tile(whole(column, scale), copies)
            return np.concatenate([own, np.zeros(len(tails) - len(own), np.int64)])

        weights, lowers = (instance.weights or ()) if kind.weighted else (), instance.lowers or ()
        self.unlimited = np.array([x is None for x in capacities], bool)
        finite = [x or 0 for x in capacities]
        self.scale = common_denominator([*finite, *lowers, *demands, *amounts])
        self.cost_scale = common_denominator(weights)
        self.lowers = on_all_arcs(lowers, self.scale)
        upper, wanted = whole(finite, self.scale), whole(demands, self.scale)
        most = total(upper) + 2 * total(self.lowers) + total(abs(wanted)) + 1
        given = whole(amounts, self.scale)
        room = upper - self.lowers
        if self.unlimited.any():
            room = np.where(self.unlimited, integers([most + total(abs(given))]), room)
        arcs = Arcs(tails, heads, room, on_all_arcs(weights, self.cost_scale), -wanted)
        self.arcs = arcs._replace(supplies=arcs.unsent(self.lowers))
        sizes = np.concatenate([upper, self.lowers, abs(wanted), integers([self.scale])])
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
