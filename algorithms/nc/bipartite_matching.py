"""Maximum weight matching in bipartite plane graphs (the paper's Algorithm 6)."""

from collections.abc import Sequence

from planarcert.algorithms.basics.potentials import potentials
from planarcert.algorithms.basics.sides import two_colouring
from planarcert.algorithms.basics.tours import orient_along_tours
from planarcert.algorithms.engine.run import OracleFailure, Run, step
from planarcert.algorithms.nc.factors import min_bundled_factor
from planarcert.algorithms.nc.weighted_matching import lightest_edges
from planarcert.algorithms.reductions.bipartite_reduction import two_factor_problem
from planarcert.algorithms.reductions.bundles import Bundles
from planarcert.algorithms.reductions.gadget import GadgetKind
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.model.steps.reductions import BipartiteReduction


def reduced(plane: PlaneGraph, weights: Sequence[int]) -> tuple[list[int], Bundles, int]:
    """Return the edges that can be worth taking, and their 2-factor problem with its offset."""
    edges = [e for e in lightest_edges(plane, [-w for w in weights]) if weights[e] > 0]
    useful = subgraph(plane, sorted({v for e in edges for v in plane.ends[e]}), edges)
    return edges, *two_factor_problem(useful, [weights[e] for e in edges])


@step(BipartiteReduction.name)
def bipartite_matching(
    run: Run, plane: PlaneGraph, weights: Sequence[int], kind: GadgetKind
) -> list[int]:
    edges, problem, offset = reduced(plane, weights)
    doubled, bundle_of, factor = min_bundled_factor(run, BipartiteReduction.name, problem, kind, -1)
    if factor is None:
        raise OracleFailure("the loops alone are a 2-factor, but none was found")

    # Without loops the factor is even cycles, a doubled edge being one of length 2. Going round
    # them, the edges that leave one side of the bipartition are every second edge.
    cycles = [e for e in factor if doubled.ends[e][0] != doubled.ends[e][1]]
    side = two_colouring(doubled) or []
    darts = orient_along_tours(doubled, cycles)
    halved = [bundle_of[d >> 1] for d in darts if side[doubled.ends[d >> 1][d & 1]]]

    # A second edge at a split vertex has displaced a path edge at least as heavy, so it can go.
    # Each vertex picks its first edge, independently of the others, and an edge needs both picks.
    offered = [edges[b] for b in halved if b < len(edges)]
    first = {v: e for e in reversed(offered) for v in plane.ends[e]}
    matching = [e for e in offered if all(first[v] == e for v in plane.ends[e])]
    doubled_weights = [problem.weights[b] for b in bundle_of]
    run.report(
        BipartiteReduction, plane, weights, doubled, doubled_weights, factor, offset, matching
    )
    return matching


def vertex_cover(
    graph: Graph, side: Sequence[int], weights: Sequence[int], matching: Sequence[int]
) -> Dual:
    """Return the dual of a maximum weight matching, by shortest paths.

    With p = y on one side and p = -y on the other, complementary slackness is a system of
    differences. The extra vertex n stands for zero.
    """
    n, matched = graph.n, set(matching)
    covered = {v for e in matching for v in graph.ends[e]}
    arcs = []
    for e, ends in enumerate(graph.ends):
        u, v = ends if side[ends[0]] else ends[::-1]
        if u != v:
            arcs.append((u, v, -weights[e]))
        if e in matched:
            arcs.append((v, u, weights[e]))
    for v in range(n):
        if side[v] or v not in covered:
            arcs.append((v, n, 0))
        if not side[v] or v not in covered:
            arcs.append((n, v, 0))
    p = potentials(n + 1, arcs)[0]
    return Dual(1, [abs(p[v] - p[n]) for v in range(n)], [-1] * n, [], [])
