"""Matchings and f-factors of a bipartite graph, as flows from its left side to its right."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from planarcert.algorithms.classic.fast.arrays import (
    Arcs,
    Array,
    ends_of,
    integers,
    offered_potentials,
    whole,
)
from planarcert.algorithms.classic.fast.cheapest import cheapest_flow
from planarcert.algorithms.classic.fast.maximum import augmented, reached
from planarcert.algorithms.classic.fast.potentials import potentials_of
from planarcert.algorithms.engine.certificates import (
    Certificate,
    certificate,
    dual_field,
    number_fields,
    optimal_edges,
)
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.model.dual import Dual
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator
from planarcert.model.problems import describe


class Bipartite:
    """Each left vertex sends f, or 1, and each right vertex receives it. Arc e is edge e.

    A vertex that may stay unmatched has an arc to or from a hub, the vertex n.
    """

    def __init__(self, problem: str, instance: Instance, sides: Sequence[bool]) -> None:
        left, (us, vs) = np.array(sides, bool), ends_of(instance.graph)
        self.problem, self.kind, self.instance = problem, describe(problem), instance
        factor = self.kind.family == "factor"
        self.f = np.array(instance.f if factor else [1] * len(left), np.int64)
        if self.kind.perfect and self.f[left].sum() < self.f[~left].sum():
            left = ~left
        self.left, self.us, self.vs = left, us, vs
        self.tails, self.heads = np.where(left[us], us, vs), np.where(left[us], vs, us)
        weights = instance.edge_weights() if self.kind.weighted else ()
        self.scale = common_denominator(weights)
        self.costs = self.kind.sign * whole(weights, self.scale)
        # Added to each arc from the left, this makes costs non-negative and changes no choice.
        self.lift = -int(self.costs.min(initial=0))
        full = self.kind.perfect | (left & ("rows" in self.kind.reads))
        self.optional = np.flatnonzero(~full)

    def solve(self) -> Certificate:
        m = len(self.tails)
        if not self.kind.weighted:
            edges, side = self._largest()
            return optimal_edges(self.problem, self.instance, edges, self._cover(side))
        if (found := cheapest_flow(self._arcs())) is not None:
            edges = np.flatnonzero(found[0][:m]).tolist()
            return optimal_edges(self.problem, self.instance, edges, self._dual(found[1]))
        edges, side = self._largest()
        if len(edges) == self.f[self.left].sum() or not (self.kind.perfect or self.kind.largest):
            raise OracleFailure("the library missed a solution")
        witness = self._gadget_barrier(side) if self.kind.family == "factor" else self._cover(side)
        return certificate(self.problem, self.instance, "infeasible", witness)

    def prove(
        self, edges: Sequence[int], duals: Mapping[int, Exact] | None
    ) -> dict[str, Any] | None:
        """Look for the witness of a feasible solution, starting from a solver's `duals`."""
        if not self.kind.weighted:
            arcs, n = self._between_hubs(), len(self.left)
            flow = self._flow(arcs, edges, np.arange(n))
            side = reached(arcs, flow, n)
            return None if side[-1] else self._cover(side[:n])
        arcs = self._arcs()
        flow = self._flow(arcs, edges, self.optional)
        start = offered_potentials(duals, arcs.n, self.scale)
        if start is not None:
            # What a solver offers is a dual value y for each vertex, as in `_dual`.
            start[:-1] = np.where(self.left, -1, 1) * start[:-1] * self.kind.sign
            start[:-1][self.left] -= self.lift
            if self.kind.largest:
                start[-1] = start[self.optional].max()
        potentials = potentials_of(arcs, flow, start)
        return None if potentials is None else self._dual(potentials)

    def _flow(self, arcs: Arcs, edges: Sequence[int], with_hub: Array) -> Array:
        flow = np.zeros(len(arcs.tails), np.int64)
        flow[list(edges)] = 1
        flow[len(self.tails) :] = abs(arcs.unsent(flow)[with_hub])
        return flow

    def _arcs(self) -> Arcs:
        """In a matching no capacity binds, so that no arc has a negative reduced cost."""
        hub, optional, sends = len(self.left), self.optional, self.left[self.optional]
        costs = np.concatenate([self.costs, np.zeros(len(optional), np.int64)])
        tails = np.concatenate([self.tails, np.where(sends, optional, hub)])
        heads = np.concatenate([self.heads, np.where(sends, hub, optional)])
        costs[tails != hub] += self.lift
        supplies = np.where(self.left, self.f, -self.f)
        capacities = np.full(len(tails), 1 if self.kind.family == "factor" else 2)
        return Arcs(tails, heads, capacities, integers(costs), np.append(supplies, -supplies.sum()))

    def _dual(self, potentials: Array) -> dict[str, Any]:
        """An edge in the solution costs at most the sum y of its ends, and any other at least."""
        above_hub = (potentials - potentials[-1])[:-1]
        y = np.where(self.left, -above_hub - self.lift, above_hub)
        if self.kind.family == "factor":
            return {**self._gadget(), "dual": self._field(self._gadget_dual(y))}
        if self.kind.perfect:
            return {"dual": self._field(y)}
        if not self.kind.largest:
            return {"dual": self._field(-y)}
        # The left side is matched in full, so its values may rise together until none is negative.
        shift = int(y[self.left].max(initial=0))
        y[self.left] -= shift
        return {"shift": number_fields([shift])[0], "dual": self._field(-y)}

    def _field(self, values: Array) -> dict[str, Any]:
        return dual_field(Dual(1, values.tolist(), [-1] * len(values), [], []), self.scale)

    def _owners(self) -> tuple[Array, Array]:
        """Return the vertex to which each port of the band gadgets belongs, and each inner one."""
        ports = np.stack([self.us, self.vs], axis=1).ravel()
        spare = np.bincount(ports, minlength=len(self.f)) - self.f
        return ports, np.repeat(np.arange(len(self.f)), spare)

    def _gadget(self) -> dict[str, Any]:
        ports: list[list[int]] = [[] for _ in self.f]
        for dart, v in enumerate(self._owners()[0].tolist()):
            ports[v].append(dart)
        return {"gadget": "band", "ports": ports}

    def _gadget_dual(self, y: Array) -> Array:
        """Ports take y and inner vertices -y. One port of an edge pays for what y overcharges."""
        ports, inner = self._owners()
        values = np.concatenate([y[ports], -y[inner]])
        values[: len(ports) : 2] += np.minimum(self.costs - y[self.us] - y[self.vs], 0)
        return values

    def _between_hubs(self) -> Arcs:
        """The source n sends up to f to each left vertex, and the sink n + 1 takes it."""
        n, m, vertices = len(self.left), len(self.tails), np.arange(len(self.left))
        tails = np.concatenate([self.tails, np.where(self.left, n, vertices)])
        heads = np.concatenate([self.heads, np.where(self.left, vertices, n + 1)])
        capacities = np.concatenate([np.full(m, 1 if self.kind.family == "factor" else 2), self.f])
        return Arcs.free(n + 2, tails, heads, capacities)

    def _largest(self) -> tuple[list[int], Array]:
        """Return the most edges with degrees up to f, and the source's side of a minimum cut."""
        n, m = len(self.left), len(self.tails)
        flow, side = augmented(self._between_hubs(), n, n + 1)
        return np.flatnonzero(flow[:m]).tolist(), side[:n]

    def _cover(self, side: Array) -> dict[str, Any]:
        """The cut gives König's smallest vertex cover, which leaves only single vertices."""
        return {"tutte_set": np.flatnonzero(side != self.left).tolist()}

    def _gadget_barrier(self, side: Array) -> dict[str, Any]:
        """Isolate the left ports and right inner vertices on the source's side, which are more."""
        ports, inner = self._owners()
        partners = ports.reshape(-1, 2)[:, ::-1].ravel()
        removed = ~self.left[ports] & (side[ports] | side[partners]), (self.left & side)[inner]
        return {**self._gadget(), "tutte_set": np.flatnonzero(np.concatenate(removed)).tolist()}
