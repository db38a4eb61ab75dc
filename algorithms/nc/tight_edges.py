"""From weights to blossoms, as in the paper's Algorithm 5.

A perfect matching is minimum exactly when it uses tight edges and crosses each blossom once. So
the tight edges, weighted by the number of blossoms they cross, pose the same problem, and nothing
after the first oracle call depends on how large the weights were.
"""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.nc.critical_dual import dual_on_every_edge
from planarcert.model.dual import Dual
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import TightEdges


class Tight(NamedTuple):
    # Optimal, and feasible on every edge of the graph.
    dual: Dual
    edges: list[int]
    crossings: list[int]
    # The oracle's w(M_v) for each vertex.
    without: list[int]


@step("tight_edges")
def tight_edges(run: Run, plane: PlaneGraph, weights: Sequence[int]) -> Tight | None:
    """Return None if the graph has no perfect matching."""
    answer = run.matching_weights(plane, weights)
    if answer is None:
        return None
    dual, around = dual_on_every_edge(run, plane, weights, answer)

    # For each set, the number and the duals of it and its ancestors. Index -1 is "no set".
    count, total = [0] * (len(dual.parents) + 1), [0] * (len(dual.parents) + 1)
    for s, parent in reversed(list(enumerate(dual.parents))):
        count[s], total[s] = count[parent] + 1, total[parent] + dual.set_duals[s]
    edges, crossings = [], []
    for e, (u, v) in enumerate(plane.ends):
        a, b, both = dual.innermost[u], dual.innermost[v], around[e]
        load = dual.vertex_duals[u] + dual.vertex_duals[v] + total[a] + total[b] - 2 * total[both]
        if load == 2 * weights[e]:
            edges.append(e)
            crossings.append(count[a] + count[b] - 2 * count[both])
    run.report(TightEdges, plane, weights, edges, crossings)
    return Tight(dual, edges, crossings, answer[1])
