"""The classic engine: a certificate for any problem on any instance.

Flows and bipartite graphs take the fast route, which is imported only then. If that fails, the
plain one answers.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from planarcert.algorithms.basics.sides import two_sides
from planarcert.algorithms.classic import matchings
from planarcert.algorithms.classic.band_gadget import band_graph
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate, dual_field, optimal_edges, scaled
from planarcert.algorithms.engine.largest import best_of_largest
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow.problems import solve_flow
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe

if TYPE_CHECKING:
    from planarcert.algorithms.classic.fast.bipartite import Bipartite

# With fewer edges, blossoms finish before arrays are set up.
FEW_EDGES = 200


def solve(problem: str, instance: Instance) -> Certificate:
    kind = describe(problem)
    if kind.family == "flow":
        return _flow(problem, instance)
    if kind.family == "factor" and (refusal := certificates.plainly_no_factor(problem, instance)):
        return refusal
    if bipartite := _bipartite(problem, instance):
        with suppress(OracleFailure):
            return bipartite.solve()
    if kind.largest and kind.weighted:
        return best_of_largest(problem, instance, solve)
    return _by_blossoms(problem, instance)


def prove_edges(
    problem: str,
    instance: Instance,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None = None,
) -> Certificate | None:
    """Look for a proof of a feasible matching or factor, without solving. It may not check.

    That takes a bipartite graph: odd sets are no easier to find than a matching.
    """
    kind = describe(problem)
    if kind.largest and kind.weighted and "rows" not in kind.reads:

        def proved(simpler: str, changed: Instance) -> Certificate:
            if (found := prove_edges(simpler, changed, edges)) is None:
                raise OracleFailure("there is no proof")
            return found

        with suppress(OracleFailure):
            return best_of_largest(problem, instance, proved)
    elif (bipartite := _bipartite(problem, instance)) and (found := bipartite.prove(edges, duals)):
        return optimal_edges(problem, instance, edges, found)
    return None


def _bipartite(problem: str, instance: Instance) -> "Bipartite | None":
    """The best of the largest matchings is one flow only if the sides are stated."""
    kind, left = describe(problem), None
    if instance.points is not None or instance.graph.m < FEW_EDGES:
        return None
    if "rows" in kind.reads:
        rows = instance.rows or frozenset()
        left = [(v in rows) == (2 * len(rows) <= instance.graph.n) for v in range(instance.graph.n)]
    elif not (kind.largest and kind.weighted):
        left = two_sides(instance.graph)
    if left is None:
        return None
    from planarcert.algorithms.classic.fast.bipartite import Bipartite

    return Bipartite(problem, instance, left)


def _flow(problem: str, instance: Instance) -> Certificate:
    from planarcert.algorithms.classic.fast import flows

    with suppress(OracleFailure):
        found = flows.optimal_flow(problem, instance)
        return found or solve_flow(problem, instance, flows.solve_transport)
    from planarcert.algorithms.classic.transport import solve_transport

    return solve_flow(problem, instance, solve_transport)


def _by_blossoms(problem: str, instance: Instance) -> Certificate:
    graph = instance.graph
    if not describe(problem).weighted:
        edges, barrier = matchings.max_matching(graph)
        return optimal_edges(problem, instance, edges, {"tutte_set": barrier})
    if not describe(problem).perfect:
        weights, scale = scaled(instance.edge_weights())
        edges, dual = matchings.max_weight_matching(graph, weights)
        return optimal_edges(problem, instance, edges, {"dual": dual_field(dual, scale)})

    weights, scale = certificates.costs_to_minimise(problem, instance)
    gadget: dict[str, Any] = {}
    if describe(problem).family == "factor":
        graph, ports = band_graph(graph, instance.f or ())
        weights += [0] * (graph.m - len(weights))
        gadget = {"gadget": "band", "ports": ports}
    found = matchings.min_perfect_matching(graph, weights)
    return certificates.from_perfect_matching(problem, instance, found, scale, gadget)
