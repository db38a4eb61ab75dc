"""Cheapest flows on numbers of any size, from a library that has 64 bits.

Large numbers are taken from their leading bits down. Each round leaves a smaller exact error,
and the next one solves only for that.
"""

import numpy as np

from planarcert.algorithms.classic.fast import libraries
from planarcert.algorithms.classic.fast.arrays import (
    Arcs,
    Array,
    integers,
    largest,
    rounded_up,
    shifted_up,
    total,
)
from planarcert.algorithms.engine.run import OracleFailure

# For the cost of a path, and for the sum of all supplies.
BITS = 56
# Numbers of thousands of digits are quicker on the plain route.
ROUNDS = 32


def cheapest_flow(arcs: Arcs) -> tuple[Array, Array] | None:
    """Return a flow and the potentials that prove it, or None if the library finds no flow.

    If no arc saves more than d, some optimal potentials are within n d of the present ones. So an
    arc whose reduced cost is beyond that stays at its bound, and the others have small costs.
    """
    flow, potentials = np.zeros_like(arcs.capacities), np.zeros(arcs.n, object)
    reduced, free = arcs.costs, np.arange(len(flow))
    for _ in range(ROUNDS):
        shift = max(0, (largest(reduced[free]) * arcs.n).bit_length() - BITS)
        flow[free] = 0
        columns = arcs.tails[free], arcs.heads[free], arcs.capacities[free]
        found = _with_small_costs(
            Arcs(*columns, rounded_up(reduced[free], shift), arcs.unsent(flow))
        )
        if found is None:
            return None
        flow = flow.astype(np.result_type(flow, found[0]))
        flow[free] = found[0]
        potentials += shifted_up(found[1], shift)
        reduced = arcs.reduced_costs(potentials)
        if not (error := arcs.disagreement(flow, reduced)):
            return flow, potentials
        free = np.flatnonzero(abs(reduced) <= 2 * arcs.n * error)
    raise OracleFailure("the costs have too many digits")


def _with_small_costs(arcs: Arcs) -> tuple[Array, Array] | None:
    """The flow always agrees with the potentials, and comes ever closer to the supplies."""
    flow, potentials = np.where(arcs.costs < 0, arcs.capacities, 0), np.zeros(arcs.n, np.int64)
    for _ in range(ROUNDS):
        residual, more, less = arcs.residual(flow)
        unsent = residual.supplies
        if not unsent.any():
            return flow, potentials
        if total(unsent):
            return None
        # No arc needs to change by even half as much, so this bound leaves no mark on potentials.
        most = 2 * total(abs(unsent))
        shift = max(0, most.bit_length() - BITS)
        rounded = residual._replace(
            capacities=rounded_up(np.minimum(residual.capacities, integers([most])), shift),
            costs=residual.reduced_costs(potentials),
            supplies=rounded_up(unsent, shift),
        )
        if shift:
            rounded = _with_hub(rounded, shifted_up(rounded.supplies, shift) > unsent, potentials)
        if (found := libraries.cheapest_flow(rounded)) is None:
            return None
        flow = arcs.changed(flow, more, less, shifted_up(found[0], shift))
        potentials = integers(potentials + found[1][: arcs.n])
    raise OracleFailure("the amounts have too many digits")


def _with_hub(arcs: Arcs, rounded: Array, potentials: Array) -> Arcs:
    """A vertex whose supply was rounded up may pass one unit to a hub, so no flow is lost."""
    tails = np.flatnonzero(rounded)
    costs = potentials[tails] - potentials.min()
    added = tails, np.full_like(tails, arcs.n), np.ones_like(tails), costs
    hub_supply = np.array([-arcs.supplies.sum()])
    return Arcs(*[np.concatenate(pair) for pair in zip(arcs, (*added, hub_supply), strict=True)])
