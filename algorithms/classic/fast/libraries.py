"""The calls to compiled libraries. Each overflows silently, so callers keep the numbers small.

What comes back is held to the problem that was asked before anything else sees it.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from planarcert.algorithms.classic.fast.arrays import Arcs, Array, largest, total
from planarcert.algorithms.engine.run import OracleFailure

_FEW_PATHS = 32


class MaximumFlow(NamedTuple):
    # Of the sum of the capacities that leave the source, and of any one capacity.
    bits: int
    # From the arcs, the source and the sink to a flow.
    solve: Callable[[Arcs, int, int], Array]


def installed(name: str) -> Any:
    """Return the module, or None."""
    try:
        return import_module(name)
    except (ImportError, OSError):
        return None


def cheapest_flow(arcs: Arcs) -> tuple[Array, Array] | None:
    """Return a cheapest flow and its potentials, or None. No cost is negative."""
    if (library := installed("pylmcf.pylmcf_cpp")) is None:
        raise OracleFailure("pylmcf is not installed")
    solve = library.lmcf_capacity_scaling if _needs_few_paths(arcs) else library.lmcf
    columns = arcs.supplies, arcs.tails, arcs.heads, arcs.capacities, arcs.costs
    try:
        given = [np.ascontiguousarray(column, np.int64) for column in columns]
        flow, potentials = solve(*given, return_potentials=True)
    except (RuntimeError, ValueError, TypeError, OverflowError) as error:
        if "INFEASIBLE" in str(error):
            return None
        raise OracleFailure(f"pylmcf failed: {error}") from None
    if (
        potentials.shape != (arcs.n,)
        or largest(potentials) >= 2**60
        or _unsent(arcs, flow).any()
        or arcs.disagreement(flow, arcs.reduced_costs(potentials))
    ):
        raise OracleFailure("pylmcf's flow is not cheapest")
    return flow, potentials


def _needs_few_paths(arcs: Arcs) -> bool:
    """Then shortest paths beat the network simplex, which is quadratic on a long path."""
    amounts = abs(arcs.supplies[arcs.supplies != 0])
    narrowest = int(arcs.capacities.min(initial=amounts.min(initial=2**62)))
    return total(amounts) <= 2 * _FEW_PATHS * narrowest


def maximum_flow(library: MaximumFlow, arcs: Arcs, source: int, sink: int) -> Array:
    """Return a flow. Whether it is a maximum is for the caller to find."""
    try:
        flow = np.asarray(library.solve(arcs, source, sink), np.int64)
    except (RuntimeError, ValueError, TypeError, OverflowError) as error:
        raise OracleFailure(f"the library failed: {error}") from None
    unsent = _unsent(arcs, flow)
    if unsent[sink] < 0 or np.delete(unsent, [source, sink]).any():
        raise OracleFailure("the library's flow is not balanced")
    return flow


def _unsent(arcs: Arcs, flow: Array) -> Array:
    if flow.shape != arcs.tails.shape or (flow < 0).any() or (flow > arcs.capacities).any():
        raise OracleFailure("the library's flow is out of bounds")
    return arcs.unsent(flow)


def for_maximum_flows() -> MaximumFlow:
    if installed("ortools.graph.python.max_flow") is not None:
        return MaximumFlow(60, _push_relabel)
    return MaximumFlow(30, _dinic)


def _push_relabel(arcs: Arcs, source: int, sink: int) -> Array:
    solver = installed("ortools.graph.python.max_flow").SimpleMaxFlow()
    ids = solver.add_arcs_with_capacity(arcs.tails, arcs.heads, arcs.capacities)
    if solver.solve(source, sink) != solver.OPTIMAL:
        raise RuntimeError("OR-Tools found no maximum")
    flow: Array = solver.flows(ids)
    return flow


def _dinic(arcs: Arcs, source: int, sink: int) -> Array:
    """scipy has one net amount for two vertices. Parallel arcs take their shares in order."""
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array((arcs.capacities, (arcs.tails, arcs.heads)), shape=(arcs.n, arcs.n))
    columns = np.minimum(matrix.data, 2**30 - 1), matrix.indices, matrix.indptr
    narrow = csr_array(tuple(column.astype(np.int32) for column in columns), shape=matrix.shape)
    net = csgraph.maximum_flow(narrow, source, sink).flow[arcs.tails, arcs.heads]
    pairs = arcs.tails * arcs.n + arcs.heads
    order = np.argsort(pairs, kind="stable")
    before = np.cumsum(arcs.capacities[order]) - arcs.capacities[order]
    taken = np.empty_like(before)
    taken[order] = before - before[np.searchsorted(pairs[order], pairs[order])]
    flow: Array = np.clip(np.asarray(net).ravel() - taken, 0, arcs.capacities)
    return flow
