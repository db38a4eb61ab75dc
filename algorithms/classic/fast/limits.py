"""Degree limits on a bipartite graph, as a flow on arrays."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from planarcert.algorithms.classic.fast.arrays import Arcs, Array, ends_of, integers, whole
from planarcert.algorithms.classic.fast.cheapest import cheapest_flow
from planarcert.algorithms.classic.fast.maximum import augmented, reached
from planarcert.algorithms.classic.fast.potentials import potentials_of
from planarcert.algorithms.engine.certificates import Certificate, certificate, optimal_edges
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow.limits import dual_witness
from planarcert.model.degrees import allowed_edges, degree_limits
from planarcert.model.instance import Instance
from planarcert.model.numbers import common_denominator
from planarcert.model.problems import describe


class Limited:
    """The allowed edges are arcs from left to right, and then each vertex has an arc of its own.

    That arc comes from the source n or goes to the sink, and carries the degree beyond the lower
    limit. In a partial assignment the sink is n + 1. Otherwise any size will do, so it is n too.
    No lower limit may be above its vertex's degree.
    """

    def __init__(self, problem: str, instance: Instance, sides: Sequence[bool]) -> None:
        self.problem, self.instance, self.partial = problem, instance, describe(problem).largest
        self.n, self.left = len(sides), np.array(sides, bool)
        self.sink = self.n + self.partial
        self.edges = np.array(allowed_edges(problem, instance), np.int64)
        us, vs = (ends[self.edges] for ends in ends_of(instance.graph))
        self.tails, self.heads = np.where(self.left[us], us, vs), np.where(self.left[us], vs, us)
        low, high = degree_limits(problem, instance)
        self.low = np.array(low, np.int64)
        # A limit above m is never reached, so cutting it to m + 1 leaves no mark on the duals.
        self.high = np.array([min(x, instance.graph.m + 1) for x in high], np.int64)
        self.scale = common_denominator(weights := instance.edge_weights())
        self.costs = describe(problem).sign * whole(weights, self.scale)[self.edges]
        # This is added to each edge and taken off the source's arcs, so that few are negative.
        self.lift = -int(self.costs.min(initial=0))

    def solve(self) -> Certificate:
        size, side = self._largest() if self.partial else (0, None)
        if (found := cheapest_flow(self._arcs(size))) is None:
            witness = {"hall_set": self._hall_set()}
            return certificate(self.problem, self.instance, "infeasible", witness)
        edges = self.edges[np.flatnonzero(found[0][: len(self.edges)])].tolist()
        return optimal_edges(self.problem, self.instance, edges, self._witness(found[1], side))

    def prove(self, edges: Sequence[int]) -> dict[str, Any] | None:
        """Look for the witness of a feasible solution. Return None if none is found."""
        arcs = self._arcs(len(edges) if self.partial else 0)
        flow = np.zeros(len(arcs.tails), np.int64)
        flow[np.searchsorted(self.edges, edges)] = 1
        flow[len(self.edges) :] = abs(arcs.unsent(flow)[: self.n])
        side = reached(arcs, flow, self.n) if self.partial else None
        if side is not None and side[self.sink]:
            return None
        potentials = potentials_of(arcs, flow)
        return None if potentials is None else self._witness(potentials, side)

    def _between_hubs(self, room: Array, sink: int) -> Arcs:
        vertices = np.arange(self.n)
        tails = np.concatenate([self.tails, np.where(self.left, self.n, vertices)])
        heads = np.concatenate([self.heads, np.where(self.left, vertices, sink)])
        return Arcs.free(sink + 1, tails, heads, np.concatenate([np.ones_like(self.tails), room]))

    def _arcs(self, size: int) -> Arcs:
        """Return the whole problem. `size` is the number of edges of a partial assignment."""
        arcs = self._between_hubs(self.high - self.low, self.sink)
        lowered = np.where(self.left, integers([-self.lift]), 0)
        costs = np.concatenate([self.costs + self.lift, lowered])
        supplies = np.where(self.left, self.low, -self.low)
        hubs = [size, -size] if self.partial else [-supplies.sum()]
        return arcs._replace(costs=integers(costs), supplies=np.append(supplies, hubs))

    def _largest(self) -> tuple[int, Array]:
        """Return the size of a partial assignment, and the source's side of a minimum cut."""
        flow, side = augmented(self._between_hubs(self.high, self.sink), self.n, self.sink)
        return int(flow[: len(self.edges)].sum()), side

    def _hall_set(self) -> list[int]:
        """Find vertices of one side whose lower limits the other side cannot meet.

        If each side's lower limits can be met, so can both at once (Mendelsohn and Dulmage).
        """
        for own in (self.left, ~self.left):
            arcs = self._between_hubs(np.where(own, self.low, self.high), self.n + 1)
            source, sink = self.n, self.n + 1
            if own is not self.left:
                arcs, source, sink = arcs._replace(tails=arcs.heads, heads=arcs.tails), sink, source
            if (short := own & augmented(arcs, source, sink)[1][: self.n]).any():
                return [*map(int, np.flatnonzero(short))]
        raise OracleFailure("the library missed a solution")

    def _witness(self, potentials: Array, side: Array | None) -> dict[str, Any]:
        p, source, sink = potentials[: self.n], potentials[self.n], potentials[self.sink]
        duals = np.where(self.left, source - p - self.lift, p - sink).tolist()
        if side is None:
            return dual_witness(self.scale, duals, None)
        cover = np.flatnonzero(side[: self.n] != self.left).tolist()
        return dual_witness(self.scale, duals, (cover, int(sink - source)))
