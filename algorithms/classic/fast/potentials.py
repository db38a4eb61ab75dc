"""The potentials that prove a given flow cheapest, found without solving for a flow."""

import numpy as np

from planarcert.algorithms.classic.fast.arrays import (
    Arcs,
    Array,
    integers,
    largest,
    rounded_up,
    shifted_up,
)

# A double holds the cost of every path exactly.
_BITS = 52
# Past these, solving is likely to be quicker.
_ROUNDS = 16
_SWEEPS = 100


def potentials_of(arcs: Arcs, flow: Array, offered: Array | None = None) -> Array | None:
    """Return None if the flow is not cheapest, or the search takes long.

    It starts from the `offered` potentials or their negatives, if those are nearer than zero.
    Large costs are rounded up, which makes no cycle negative, and refined as in `cheapest_flow`.
    """
    starts = [np.zeros(arcs.n, object), *(() if offered is None else (offered, -offered))]
    if offered is not None:
        starts.sort(key=lambda start: arcs.disagreement(flow, arcs.reduced_costs(start)))
    potentials = starts[0].astype(object)
    residual = arcs.residual(flow)[0]
    tails, heads, costs = residual.tails, residual.heads, residual.reduced_costs(potentials)
    for _ in range(_ROUNDS):
        if not (error := -int(costs.min(initial=0))):
            return potentials
        # No potential has to fall by more than n times the error, in all the rounds to come.
        near = np.flatnonzero(costs < 2 * arcs.n * error)
        tails, heads, costs = tails[near], heads[near], costs[near]
        shift = max(0, (largest(costs) * arcs.n).bit_length() - _BITS)
        if (found := _distances(arcs.n, tails, heads, rounded_up(costs, shift))) is None:
            return None
        change = integers(shifted_up(found, shift))
        potentials += change
        costs = costs + change[tails] - change[heads]
    return None


def _distances(n: int, tails: Array, heads: Array, costs: Array) -> Array | None:
    """Return the cost of a cheapest walk to each vertex, or None at a negative cycle.

    In a sweep each vertex takes its most negative arc in, Dijkstra's search spreads those savings
    along the other arcs, and then they are added up along the forest of these choices.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    order = np.argsort(tails, kind="stable")
    tails, heads, costs = tails[order], heads[order], costs[order]
    # An extra vertex n has an arc to every other.
    starts = np.append(np.searchsorted(tails, np.arange(n + 1)), len(tails) + n).astype(np.int32)
    targets = np.concatenate([heads, np.arange(n)]).astype(np.int32)
    distances = np.zeros(n, np.int64)
    for _ in range(_SWEEPS):
        reduced = costs + distances[tails] - distances[heads]
        negative = np.flatnonzero(reduced < 0)
        if not len(negative):
            return distances
        steps, parents = np.zeros(n, np.int64), np.arange(n)
        np.minimum.at(steps, heads[negative], reduced[negative])
        taken = negative[reduced[negative] == steps[heads[negative]]]
        parents[heads[taken]] = tails[taken]
        lift = -steps.min()
        lengths = np.concatenate([np.maximum(reduced, 0), steps + lift]).astype(float)
        graph = csr_array((lengths, targets, starts), shape=(n + 1, n + 1))
        found, before = dijkstra(graph, indices=n, return_predecessors=True)
        found = found[:n].astype(np.int64) - lift
        # The search saw a negative arc as free, but the sum takes its true cost.
        spread = found < steps
        parents[spread], steps[spread] = before[:n][spread], np.iinfo(np.int64).max
        taken = np.flatnonzero(spread[heads] & (parents[heads] == tails))
        np.minimum.at(steps, heads[taken], reduced[taken])
        if (sums := _from_roots(parents, steps)) is None:
            return None
        distances += sums
    return None


def _from_roots(parents: Array, steps: Array) -> Array | None:
    """Add the steps by pointer doubling. A cycle among the parents is negative, and gives None."""
    roots = (parents == np.arange(len(parents))) & (steps == 0)
    for _ in range(len(parents).bit_length() + 1):
        if roots[parents].all():
            return steps
        steps, parents = steps + steps[parents], parents[parents]
    return None
