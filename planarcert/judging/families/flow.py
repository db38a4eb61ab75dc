"""A given flow, measured on arrays."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from math import floor
from typing import Any

import numpy as np

from planarcert.algorithms.classic.fast.arrays import Array
from planarcert.algorithms.classic.fast.flows import prove_flow
from planarcert.algorithms.classic.fast.network import FlowArrays
from planarcert.algorithms.engine.certificates import number_fields
from planarcert.formats.answers.answer import Answer
from planarcert.formats.answers.offers import offered_cut, offered_potentials
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.allowance import Sizes
from planarcert.judging.distances import distance
from planarcert.judging.edge_ids import read_flow
from planarcert.judging.flow_repair import repair_flow
from planarcert.judging.given import Fault, Given, Repair
from planarcert.judging.improvements import Changes, better_flow
from planarcert.model.display import readable
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.running.results import Result
from planarcert.verify.certificates import flows


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """An arc that the answer leaves out carries nothing."""
    return GivenFlow(problem, instance, read_flow(instance, answer, keys))


class GivenFlow:
    """See `Given` for what the methods do. `amounts` has a number for each arc."""

    def __init__(self, problem: str, instance: Instance, amounts: Sequence[Exact]) -> None:
        self.problem, self.instance, self.amounts = problem, instance, amounts
        self.network = FlowArrays(problem, instance, amounts)
        self.fault = max(self._worst(), key=lambda fault: fault.size, default=None)
        self.value, self.extent = self.network.value(self.network.given), _extent(self.network)

    @cached_property
    def checker(self) -> flows.Network:
        return flows.Network(self.instance, self.problem)

    def faults(self, above: Exact) -> Iterator[Fault]:
        least = floor(above * self.network.scale)
        for misses, fault_at in self._kinds():
            yield from map(fault_at, np.flatnonzero(misses > least).tolist())

    def _worst(self) -> Iterator[Fault]:
        for misses, fault_at in self._kinds():
            if misses.max(initial=0) > 0:
                yield fault_at(int(misses.argmax()))

    def _kinds(self) -> Iterator[tuple[Array, Callable[[int], Fault]]]:
        """Yield each arc's or vertex's miss of one kind, and what describes it."""
        network, flow = self.network, self.network.given
        over = np.where(network.unlimited, 0, flow - network.arcs.capacities)
        yield over, partial(self._on_arc, over, 1)
        yield (under := -flow), partial(self._on_arc, under, -1)
        unsent = network.arcs.unsent(flow)[: self.instance.graph.n]
        yield abs(unsent), partial(self._at_vertex, unsent)

    def _on_arc(self, misses: Array, sign: int, a: int) -> Fault:
        network, way = self.network, "above its capacity" if sign > 0 else "below its lower bound"
        size = ratio(int(misses[a]), network.scale)
        amount = ratio(int(network.given[a]) + int(network.lowers[a]), network.scale)
        words = f"the flow {readable(amount)} on {self.checker.name(a)} is out of bounds"
        return Fault(size, f"{words}: {readable(size)} {way}", distance(amount, sign * size))

    def _at_vertex(self, unsent: Array, v: int) -> Fault:
        scale = self.network.scale
        size = ratio(abs(int(unsent[v])), scale)
        way = f"{readable(size)} too {'much' if unsent[v] > 0 else 'little'} arrives"
        words = f"the flow is not balanced at {self.instance.vertex_name(v)}: {way}"
        return Fault(size, words, self._stated_at[v])

    @cached_property
    def _stated_at(self) -> list[Exact | None]:
        """Each vertex's demand or supply or, if it has none, the most that can pass through it."""
        network, arcs = self.network, self.network.arcs
        capacities = arcs.capacities.astype(object) + network.lowers
        limits: list[list[Exact]] = [[] for _ in range(arcs.n)]
        for ends in (arcs.tails, arcs.heads):
            totals = np.zeros(arcs.n, object)
            np.add.at(totals, ends, capacities)
            for v in np.setdiff1d(np.arange(arcs.n), ends[network.unlimited]).tolist():
                limits[v].append(ratio(int(totals[v]), network.scale))
        stated = [min(own, default=None) for own in limits]
        if "demand" in network.kind.reads:
            for v, demand in enumerate(self.instance.demands or ()):
                stated[v] = distance(demand) or stated[v]
        return stated

    def largest_amount(self) -> Exact:
        return max(self.network.largest_amount(self.network.given), self.network.grain)

    def sizes(self, best: Result) -> Sizes:
        optimum = FlowArrays(self.problem, self.instance, [*map(exact, best.solution)])
        costs = abs(optimum.arcs.costs)
        lightest = min([optimum.cost_scale, *costs[costs > 0].tolist()])
        amount = optimum.largest_amount(optimum.given)
        if not optimum.kind.weighted:
            # A maximum flow may hold idle cycles, which are no measure of the problem.
            amount = min(amount, optimum.sent(optimum.given) + sum(self.instance.lowers or ()))
        return Sizes(
            amount=max(amount, optimum.grain),
            extent=_extent(optimum),
            grain=optimum.grain,
            lightest=ratio(lightest, optimum.cost_scale),
        )

    def repair(self, reach: Exact, extent: Exact) -> Repair | None:
        return repair_flow(self.network, reach, extent)

    def shortfall(self, most: Exact) -> str:
        return f"it sends {readable(self.extent)}, and {readable(most)} is possible"

    def solution(self) -> list[Any]:
        return number_fields(self.amounts)

    def prove(self, answer: Answer) -> dict[str, Any] | None:
        potentials = offered_potentials(answer.potentials, self.instance, flow=True)
        return prove_flow(self.network, potentials, offered_cut(answer.cut, self.instance))

    def improve(self, best: Result) -> Changes:
        if best.status == "unbounded":
            witness = best.certificate["witness"]
            return [(a, 1) for a in witness.get("path") or witness["cycle"]]
        old, new = map(self.checker.feasible_flow, (self.solution(), best.solution))
        return better_flow(self.checker, old, new, self.network.kind.weighted)

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        added, checker = dict(changes), self.checker
        amounts = (x + added.get(a, 0) for a, x in enumerate(self.amounts))
        pairs = list(zip(checker.arcs, checker.feasible_flow(number_fields(amounts)), strict=True))
        cost = sum(arc.cost * x for arc, x in pairs if x) if self.network.kind.weighted else 0
        return sum(x for arc, x in pairs if arc.tail == checker.source), -cost

    def name(self, a: int, names: Sequence[EdgeName]) -> EdgeName:
        ends = map(self.instance.label, self.checker.arcs[a][:2])
        return (*ends, *(names[a % len(names)][2:] if names else ()))

    def verb(self, change: Exact) -> str:
        return f"send {readable(distance(change))} {'more' if change > 0 else 'less'} on"


def _extent(network: FlowArrays) -> Exact:
    kind = network.kind
    return network.sent(network.given) if kind.largest and kind.weighted else 0
