"""Maximum flows on capacities of any size, from a library that has 32 or 64 bits.

Each round solves on the leading bits of what room is left, and the cut that stops it bounds
what the next one can add.
"""

import numpy as np

from planarcert.algorithms.classic.fast import libraries
from planarcert.algorithms.classic.fast.arrays import Arcs, Array, integers, shifted_up, total
from planarcert.algorithms.engine.run import OracleFailure

# Capacities of thousands of digits are quicker on the plain route.
_ROUNDS = 64


def maximum_flow(arcs: Arcs, source: int, sink: int) -> tuple[Array, Array] | None:
    """Return a flow and the source's side of a minimum cut, or None if no flow meets the supplies.

    No arc enters the source or leaves the sink, and neither has a supply.
    """
    if not arcs.supplies.any():
        return augmented(arcs, source, sink)
    flow = _feasible(arcs, source, sink)
    return None if flow is None else augmented(arcs, source, sink, flow)


def reached(arcs: Arcs, flow: Array, source: int) -> Array:
    """Mark the vertices to which the source could send more."""
    return _search(arcs.residual(flow)[0], source)


def _search(arcs: Arcs, source: int) -> Array:
    """Follow the arcs of positive capacity."""
    usable = np.flatnonzero(arcs.capacities)
    order = usable[np.argsort(arcs.tails[usable], kind="stable")]
    starts = np.searchsorted(arcs.tails[order], np.arange(arcs.n + 1)).tolist()
    heads, seen, queue = arcs.heads[order].tolist(), bytearray(arcs.n), [source]
    seen[source] = True
    for v in queue:
        for head in heads[starts[v] : starts[v + 1]]:
            if not seen[head]:
                seen[head] = True
                queue.append(head)
    return np.frombuffer(seen, bool)


def _feasible(arcs: Arcs, source: int, sink: int) -> Array | None:
    """Send the supplies to the demands, with an arc back from the sink to the source."""
    n, stocked = arcs.n, np.flatnonzero(arcs.supplies)
    sends, amounts = arcs.supplies[stocked] > 0, abs(arcs.supplies[stocked])
    extended = Arcs.free(
        n + 2,
        np.concatenate([arcs.tails, [sink], np.where(sends, n, stocked)]),
        np.concatenate([arcs.heads, [source], np.where(sends, stocked, n + 1)]),
        np.concatenate([arcs.capacities, integers([total(amounts)]), amounts]),
    )
    flow, m = augmented(extended, n, n + 1)[0], len(arcs.tails)
    return flow[:m] if (flow[m + 1 :] == amounts).all() else None


def augmented(arcs: Arcs, source: int, sink: int, flow: Array | None = None) -> tuple[Array, Array]:
    """Return a largest flow that is reached from this one, and the side of a minimum cut."""
    flow = np.zeros_like(arcs.capacities) if flow is None else flow
    library = libraries.for_maximum_flows()
    residual, more, less = arcs.residual(flow)
    # The most that can still be added.
    bound = min(
        total(residual.capacities[residual.tails == source]),
        total(residual.capacities[residual.heads == sink]),
    )
    for _ in range(_ROUNDS):
        if not bound:
            return flow, _search(residual, source)
        room = np.minimum(residual.capacities, integers([bound]))
        shift = max(0, total(room[residual.tails == source]).bit_length() - library.bits)
        rounded = Arcs.free(arcs.n, *residual[:2], np.asarray(room >> shift, np.int64))
        change = libraries.maximum_flow(library, rounded, source, sink)
        flow = arcs.changed(flow, more, less, shifted_up(change, shift))
        bound -= int(rounded.unsent(change)[sink]) << shift
        residual, more, less = arcs.residual(flow)
        side = _search(residual._replace(capacities=residual.capacities >> shift), source)
        if not side[sink] and not shift:
            return flow, side
        if not side[sink]:
            crossing = side[residual.tails] & ~side[residual.heads]
            bound = min(bound, total(residual.capacities[crossing]))
        elif bound >> shift > len(room):
            raise OracleFailure("the library's flow is not a maximum")
    raise OracleFailure("the capacities have too many digits")
