"""The flow problems on arrays. Only optima are certified here."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from planarcert.algorithms.classic.fast.arrays import (
    Arcs,
    Array,
    ends_of,
    integers,
    largest,
    offered_potentials,
)
from planarcert.algorithms.classic.fast.cheapest import cheapest_flow
from planarcert.algorithms.classic.fast.maximum import maximum_flow, reached
from planarcert.algorithms.classic.fast.network import FlowArrays
from planarcert.algorithms.classic.fast.potentials import potentials_of
from planarcert.algorithms.engine.certificates import Certificate, certificate, number_fields
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.model.transport import Transport


def optimal_flow(problem: str, instance: Instance) -> Certificate | None:
    """Return None if there seems to be no optimum."""
    network = FlowArrays(problem, instance)
    arcs, side, potentials = network.arcs, None, None
    if network.kind.largest:
        if (found := maximum_flow(arcs, arcs.n - 2, arcs.n - 1)) is None:
            return None
        flow, side = found
        if not network.proves_largest(flow, side):
            return None
        arcs = arcs._replace(supplies=integers(arcs.supplies - arcs.unsent(flow), arcs.n))
    if network.kind.weighted:
        if (found := cheapest_flow(arcs)) is None:
            return None
        flow, potentials = found
        if (arcs.reduced_costs(potentials)[network.unlimited] < 0).any():
            return None
    return _certificate(network, flow, side, potentials)


def prove_flow(
    network: FlowArrays, offered: Mapping[int, Exact] | None, cut: Collection[int] | None
) -> Certificate | None:
    """Look for a proof of the network's given flow, which is feasible, without solving.

    A solver's potentials or cut are tried first. Wrong ones only cost time.
    """
    arcs, flow, side, potentials = network.arcs, network.given, None, None
    if network.kind.largest:
        side = np.zeros(arcs.n, bool)
        side[[*(cut or ()), -2]] = True
        if not network.proves_largest(flow, side):
            side = reached(arcs, flow, arcs.n - 2)
            if side[-1]:
                return None
        offered = _with_hubs(offered, network.instance)
    if network.kind.weighted:
        start = offered_potentials(offered, arcs.n, network.cost_scale)
        if (potentials := potentials_of(arcs, flow, start)) is None:
            return None
    return _certificate(network, flow, side, potentials)


def _certificate(
    network: FlowArrays, flow: Array, side: Array | None, potentials: Array | None
) -> Certificate:
    witness: dict[str, Any] = {}
    if side is not None:
        witness["cut"] = np.flatnonzero(side[:-2]).tolist()
    if potentials is not None:
        if network.kind.surplus:
            potentials = potentials[:-2] - potentials[-2]
        witness["potentials"] = _fields(potentials, network.cost_scale)
    value, solution = network.value(flow), _fields(network.amounts(flow), network.scale)
    return certificate(network.problem, network.instance, "optimal", witness, value, solution)


def _with_hubs(potentials: Mapping[int, Exact] | None, instance: Instance) -> dict[int, Exact]:
    """A solver knows nothing of the two added vertices. Each starts level with a terminal."""
    if not potentials:
        return {}
    n, (source, _), (sink, _) = instance.graph.n, instance.sources[0], instance.sinks[0]
    return {**potentials, n: potentials.get(source, 0), n + 1: potentials.get(sink, 0)}


def _fields(values: Array, scale: int) -> list[int | str]:
    listed = values.tolist()
    if scale == 1 and largest(values) < 2**53:
        return list(listed)
    return number_fields(x and ratio(x, scale) for x in listed)


def solve_transport(transport: Transport) -> list[int] | None:
    """An engine for `solve_flow`. A hub supplies whatever a vertex sends beyond its least."""
    n, (tails, heads) = transport.graph.n, ends_of(transport.graph)
    ranges = [most - least for least, most in zip(transport.least, transport.most, strict=True)]
    found = cheapest_flow(
        Arcs(
            np.concatenate([tails, np.full(n, n)]),
            np.concatenate([heads, np.arange(n)]),
            integers([*transport.capacities, *ranges]),
            integers([*transport.costs, *(-reward for reward in transport.rewards)]),
            integers([*transport.least, -sum(transport.least)], n),
        )
    )
    return None if found is None else [*map(int, found[0][: len(tails)])]
