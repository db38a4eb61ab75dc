"""The classic engine: a certificate for any problem on any instance.

Each family of problems has its module. Flows and bipartite graphs take the fast route. If that
fails, the plain one answers.
"""

from collections.abc import Mapping, Sequence
from typing import assert_never

from planarcert.algorithms.classic.families import cut, factor, flow, matching
from planarcert.algorithms.classic.families.route import FastRoute
from planarcert.algorithms.classic.joins import min_join
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.joins import certified_join, certified_tour
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe

# With fewer edges, blossoms finish before arrays are set up.
FEW_EDGES = 200


def solve(problem: str, instance: Instance, failures: list[str] | None = None) -> Certificate:
    """Return a certificate, not yet checked, for a problem on a well-formed instance.

    If the fast route fails, its cause is appended to `failures`.
    """
    route = FastRoute(FEW_EDGES, [] if failures is None else failures)
    match family := describe(problem).family:
        case "matching":
            return matching.solve(problem, instance, route)
        case "factor":
            return factor.solve(problem, instance, route)
        case "flow":
            return flow.solve(problem, instance, route)
        case "join":
            return certified_join(problem, instance, min_join)
        case "tour":
            return certified_tour(problem, instance, min_join)
        case "cut":
            return cut.solve(problem, instance)
        case _:
            assert_never(family)


def prove_edges(
    problem: str,
    instance: Instance,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None = None,
) -> Certificate | None:
    """Look for a proof that a feasible set of edges is optimal, without solving the problem.

    A solver's vertex `duals` are tried first. The result is None if no proof was found, and is not
    yet checked. Only bipartite graphs are tried: odd sets are no easier to find than a solution.
    """
    route = FastRoute(FEW_EDGES, [])
    match family := describe(problem).family:
        case "matching":
            return matching.prove_edges(problem, instance, edges, duals, route)
        case "factor":
            return factor.prove_edges(problem, instance, edges, duals, route)
        case "flow" | "join" | "tour" | "cut":
            return None
        case _:
            assert_never(family)
