"""Solving and certifying flows and assignments, beside the solvers whose answers people bring.

Our times are of the public functions, from the caller's graph or matrix to a checked result, and
so is that of `check`. A library's time is of its solve on arrays. Each group has its own process.
"""

import gc
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from time import process_time
from typing import Any

import networkx as nx
import numpy as np
from ortools.graph.python import max_flow, min_cost_flow
from pylmcf import pylmcf_cpp
from scipy import optimize, sparse

import planarcert
from benchmarks import networks
from benchmarks.measure import (
    Measured,
    _peak_megabytes,
    at_most,
    printed,
    random_delaunay,
    require_equal,
)
from benchmarks.networks import Network
from planarcert.formats.python.graphs import to_networkx

CHEAPEST, LARGEST = "min-cost-flow", "max-flow"


def timed(name: str, call: Callable[[], tuple[Any, Any]], repeats: int) -> tuple[Measured, Any]:
    """The call returns a value and an answer. The time is the least CPU time of the repeats."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = process_time()
        value, answer = call()
        times.append(process_time() - start)
    return printed(f"  {name}", Measured(value, min(times), _peak_megabytes())), answer


def by_ortools(problem: str, network: Network) -> tuple[int, Any]:
    if problem == LARGEST:
        solver = max_flow.SimpleMaxFlow()
        arcs = solver.add_arcs_with_capacity(*network[:3])
        solver.solve(network.source, network.sink)
        return solver.optimal_flow(), solver.flows(arcs)
    solver = min_cost_flow.SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(*network[:4])
    solver.set_nodes_supplies(np.arange(len(network.demands)), -network.demands)
    solver.solve()
    return solver.optimal_cost(), solver.flows(arcs)


def by_pylmcf(network: Network) -> tuple[int, Any]:
    flow = pylmcf_cpp.lmcf(-network.demands, *network[:4])
    return int(flow @ network.costs), flow


def by_scipy(network: Network) -> tuple[int, Any]:
    shape = (len(network.demands),) * 2
    matrix = sparse.csr_array((network.capacities.astype(np.int32), network[:2]), shape)
    found = sparse.csgraph.maximum_flow(matrix, network.source, network.sink)
    return int(found.flow_value), found


def proved(result: Any) -> tuple[Any, Any]:
    if result.status != "optimal":
        raise SystemExit(f"not optimal: {result}")
    return result.value, result.certificate


def flows(problem: str, family: str, arcs: int, kind: str) -> None:
    """`kind` says which targets hold: "networkx", "large" or "hard"."""
    network, repeats = getattr(networks, family)(arcs), 3 if arcs < 50_000 else 2 - (arcs > 200_000)
    graph, ends = network.graph(), (network.source, network.sink)
    print(f"{problem}, {family}: {len(graph):,} vertices, {len(network.tails):,} arcs")
    given = {"sources": [network.source], "sinks": [network.sink]} if problem == LARGEST else {}
    if problem == LARGEST:
        library, answer = timed("OR-Tools", partial(by_ortools, problem, network), 1)
        peers = [timed("scipy", partial(by_scipy, network), 1)[0]] if arcs < 200_000 else []
    else:
        library, answer = timed("pylmcf", partial(by_pylmcf, network), 1)
        peers = []
        if arcs < 200_000 and family != "path":
            peer, answer = timed("OR-Tools", partial(by_ortools, problem, network), 1)
            peers.append(peer)
    if kind == "networkx":
        theirs = (
            partial(nx.maximum_flow, graph, *ends) if given else partial(nx.network_simplex, graph)
        )
        peer, answer = timed("networkx", theirs, 1)
        peers.append(peer)
    solve = partial(planarcert.max_flow if given else planarcert.min_cost_flow, graph, **given)
    solved, certificate = timed("solve", lambda: proved(solve()), repeats)
    certify = partial(planarcert.certify, problem, graph, answer, **given)
    certified, _ = timed("certify", lambda: proved(certify()), repeats)
    check, _ = timed("check", lambda: (bool(planarcert.check(graph, certificate)), None), repeats)
    require_equal(library, solved, certified, *peers)
    for name, ours in (("solve", solved), ("certify", certified)):
        if kind == "networkx":
            at_most(f"{name} over networkx", ours.seconds / peer.seconds, 1 if given else 0.2)
        elif kind == "large":
            at_most(f"{name} over check", ours.seconds / check.seconds, 3)
        else:
            both = library.seconds + check.seconds
            at_most(f"{name} over the library and check", ours.seconds / both, 3)
    if kind == "large":
        at_most("gigabytes, with the networkx graph", check.megabytes / 1024, 2)


def bipartite() -> None:
    print("T, a 1,000 by 1,000 assignment of floats, and a 20-factor of 100 by 100")
    unit = to_networkx(random_delaunay(1000, 100))
    t = timed("T", lambda: (len(nx.min_weight_matching(unit)), None), 2)[0].seconds
    costs = np.random.default_rng(0).random((1000, 1000))
    _, answer = timed("scipy", lambda: ("", optimize.linear_sum_assignment(costs)), 1)
    certified, certificate = timed(
        "certify", lambda: proved(planarcert.certify("assignment", costs, answer)), 2
    )
    require_equal(certified, timed("solve", lambda: proved(planarcert.assignment(costs)), 1)[0])
    timed("check", lambda: (bool(planarcert.check(costs, certificate)), None), 1)
    at_most("certifying the assignment, in T", certified.seconds / t, 3)

    weights = np.random.default_rng(0).integers(0, 1001, 100 * 100)
    graph = nx.complete_bipartite_graph(100, 100)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")

    def by_highs() -> tuple[int, Any]:
        degrees = nx.incidence_matrix(graph)
        found = optimize.linprog(weights, A_eq=degrees, b_eq=np.full(200, 20), bounds=(0, 1))
        return round(found.fun), found.x.round()

    peer, answer = timed("HiGHS", by_highs, 1)
    for name, call in (
        ("solve", partial(planarcert.min_f_factor, graph, f=20)),
        ("certify", partial(planarcert.certify, "min-f-factor", graph, answer, f=20)),
    ):
        ours, _ = timed(name, lambda call=call: proved(call()), 3)
        require_equal(peer, ours)
        at_most(f"the f-factor, {name}, in T", ours.seconds / t, 0.5)
    limited(t)


def limited(t: float) -> None:
    """`t` is the unit T in seconds. Each time includes reading the matrix and the check."""
    print("1,000 by 1,000 with limits on both sides, as a partial assignment, and as transport")
    random = np.random.default_rng(0)
    costs, floats = random.integers(0, 10**6, (1000, 1000)), random.random((1000, 1000))
    for name, matrix, options in (
        ("rows 2, columns at most 5", costs, {"row_limits": (2, 2), "column_limits": 5}),
        ("the same on floats", floats, {"row_limits": (2, 2), "column_limits": 5}),
        ("rows 1 to 3, columns 2 to 4", costs, {"row_limits": (1, 3), "column_limits": (2, 4)}),
        ("partial, with a max_cost", costs, {"partial": True, "max_cost": 500_000}),
    ):
        call = partial(planarcert.assignment, matrix, **options)
        ours, _ = timed(name, lambda call=call: proved(call()), 1)
        at_most(f"{name}, in T", ours.seconds / t, 5)
    supply, demand = random.integers(50, 150, 1000), random.integers(40, 120, 1000)
    ours, _ = timed("transport", lambda: proved(planarcert.transport(costs, supply, demand)), 1)
    at_most("transport, in T", ours.seconds / t, 5)


def apart(group: Callable[..., None], *arguments: Any) -> None:
    sys.stdout.flush()
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(group, *arguments).result()


def main() -> None:
    for problem in (CHEAPEST, LARGEST):
        apart(flows, problem, "grid", 40_000, "networkx")
    apart(bipartite)
    for problem in (CHEAPEST, LARGEST):
        apart(flows, problem, "path", 40_000, "hard")
        apart(flows, problem, "transport", 90_000, "hard")
    apart(flows, LARGEST, "ak", 24_619, "hard")
    for arcs in (100_000, 1_000_000):
        for family in ("scattered", "grid"):
            for problem in (CHEAPEST, LARGEST):
                apart(flows, problem, family, arcs, "large")
