"""Matchings: perfect ones, largest ones, and on a bipartite graph those of maximum weight."""

from contextlib import suppress
from functools import partial

from planarcert.algorithms.basics.connectivity import odd_components
from planarcert.algorithms.basics.sides import two_colouring
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate, dual_field, optimal_edges, scaled
from planarcert.algorithms.engine.largest import best_of_largest
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.bipartite_matching import bipartite_matching, vertex_cover
from planarcert.algorithms.nc.maximum_matching import maximum_matching
from planarcert.algorithms.nc.weighted_matching import (
    gallai_edmonds_barrier,
    min_perfect_matching,
    tutte_set,
)
from planarcert.algorithms.reductions.gadget import GADGETS, GadgetKind
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.problems import describe

_MAX_EDGES_FOR_TWO_FACTORS = 200


def solve(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> Certificate:
    kind = describe(problem)
    if kind.perfect:
        return _perfect(run, problem, instance, plane)
    if not kind.weighted:
        return _largest(run, problem, instance, plane, GADGETS[reduction])
    if not kind.largest:
        return _heaviest(run, problem, instance, plane, GADGETS[reduction])
    return best_of_largest(problem, instance, partial(solve, run, plane=plane, reduction=reduction))


def _perfect(run: Run, problem: str, instance: Instance, plane: PlaneGraph) -> Certificate:
    weights, scale = certificates.costs_to_minimise(problem, instance)
    proof = min_perfect_matching(run, plane, weights) or tutte_set(run, plane)
    return certificates.from_perfect_matching(problem, instance, proof, scale, {})


def _largest(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, gadget: GadgetKind
) -> Certificate:
    edges = _largest_matching(run, plane, gadget)
    # If just one vertex of each odd component is missed, the empty Tutte set is a proof.
    barrier = []
    if plane.n - 2 * len(edges) != odd_components(plane):
        barrier = gallai_edmonds_barrier(run, plane, [v for e in edges for v in plane.ends[e]])
    return optimal_edges(problem, instance, edges, {"tutte_set": barrier})


def _largest_matching(run: Run, plane: PlaneGraph, gadget: GadgetKind) -> list[int]:
    """Algorithm 6 has the smaller depth, but Algorithm 9 does far less work on a large graph."""
    if plane.m <= _MAX_EDGES_FOR_TWO_FACTORS and two_colouring(plane) is not None:
        with suppress(LimitError):
            return bipartite_matching(run, plane, [1] * plane.m, gadget)
    return maximum_matching(run, plane)


def _heaviest(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, gadget: GadgetKind
) -> Certificate:
    weights, scale = scaled(instance.edge_weights())
    side = two_colouring(plane)
    if side is None:
        raise LimitError(
            "maximum weight matching on a graph that is not bipartite is outside the paper, "
            "and so outside the nc engine; use the classic engine"
        )
    edges = bipartite_matching(run, plane, weights, gadget)
    dual = vertex_cover(plane, side, weights, edges)
    return optimal_edges(problem, instance, edges, {"dual": dual_field(dual, scale)})
