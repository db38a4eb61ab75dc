"""Minimum perfect matching of any plane multigraph, with its proof (the paper's Algorithm 5)."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import gcd
from typing import NamedTuple

from planarcert.algorithms.basics.connectivity import bundles_of, odd_components
from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.nc.perfect_matching import perfect_matching
from planarcert.algorithms.nc.tight_edges import tight_edges
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.model.steps.matching import PerfectMatching, Start


class Optimum(NamedTuple):
    matching: list[int]
    dual: Dual
    # For each vertex v, w(M_v): the least weight of a matching that misses just v and one other.
    without: list[int]


@step("perfect_matching")
def min_perfect_matching(
    run: Run, plane: PlaneGraph, weights: Sequence[int]
) -> tuple[list[int], Dual] | None:
    """Return the matching and an optimal dual, or None if there is no perfect matching."""
    found = _optimum(run, plane, weights)
    return None if found is None else (found.matching, found.dual)


@step("perfect_matching")
def matching_and_weights(run: Run, plane: PlaneGraph, weights: Sequence[int]) -> Optimum | None:
    """Like `min_perfect_matching`, and return every w(M_v) too. That takes no further round."""
    return _optimum(run, plane, weights)


def _optimum(run: Run, plane: PlaneGraph, weights: Sequence[int]) -> Optimum | None:
    if odd_components(plane):
        return None
    if plane.n == 0:
        return Optimum([], Dual(2, [], [], [], []), [])
    edges = lightest_edges(plane, weights)
    least, unit, spread = weight_range([weights[e] for e in edges])
    run.oracle.require_budget(plane.n, spread)
    simple = plane if len(edges) == plane.m else subgraph(plane, range(plane.n), edges)
    tight = tight_edges(run, simple, [(weights[e] - least) // unit for e in edges])
    if tight is None:
        return None
    edges = [edges[e] for e in tight.edges]
    run.report(Start, plane, range(plane.n), edges, run.clock.rounds, weights, tight.crossings)
    matching = perfect_matching(run, subgraph(plane, range(plane.n), edges), tight.crossings)
    dual = replace(
        tight.dual,
        vertex_duals=[unit * y + least for y in tight.dual.vertex_duals],
        set_duals=[unit * z for z in tight.dual.set_duals],
    )
    matching = [edges[e] for e in matching]
    run.report(PerfectMatching, plane, weights, matching)
    shift = least * (plane.n // 2 - 1)
    return Optimum(matching, dual, [unit * x + shift for x in tight.without])


def tutte_set(run: Run, plane: PlaneGraph) -> list[int]:
    """Return a set that proves there is no perfect matching, in a graph that has none."""
    return [] if odd_components(plane) else gallai_edmonds_barrier(run, plane)


def gallai_edmonds_barrier(
    run: Run, plane: PlaneGraph, covered: Collection[int] | None = None
) -> list[int]:
    """Return the neighbours of the missable vertices, which attain the Tutte-Berge bound."""
    run.oracle.require_budget(plane.n, 0)
    simple = subgraph(plane, range(plane.n), lightest_edges(plane, [0] * plane.m))
    missable = set(run.missable_vertices(simple, covered))
    beside = {v for ends in simple.ends if not missable.isdisjoint(ends) for v in ends}
    return sorted(beside - missable)


def lightest_edges(graph: Graph, weights: Sequence[int]) -> list[int]:
    """Return one lightest edge between each pair of neighbours, and no loop."""
    return sorted(min(edges, key=weights.__getitem__) for edges in bundles_of(graph).values())


def weight_range(weights: Sequence[int]) -> tuple[int, int, int]:
    """Return the least weight, the largest step that reaches all from it, and how many steps."""
    least = min(weights, default=0)
    unit = gcd(*{weight - least for weight in weights}) or 1
    return least, unit, (max(weights, default=0) - least) // unit
