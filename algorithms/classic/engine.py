"""The classic engine: a certificate for any problem on any instance.

Each family of problems has its module in `families`. Flows and bipartite graphs take the fast
route. If that fails, the plain one answers.
"""

from collections.abc import Mapping, Sequence
from typing import Protocol, assert_never

from planarcert.algorithms.classic.families import factor, flow, matching
from planarcert.algorithms.classic.families.route import FastRoute
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe

# With fewer edges, blossoms finish before arrays are set up.
FEW_EDGES = 200


class _Solver(Protocol):
    """What the module of each family offers. The contracts are those of the functions below."""

    def solve(self, problem: str, instance: Instance, route: FastRoute) -> Certificate: ...

    def prove_edges(
        self,
        problem: str,
        instance: Instance,
        edges: Sequence[int],
        duals: Mapping[int, Exact] | None,
        route: FastRoute,
    ) -> Certificate | None: ...


def solve(problem: str, instance: Instance, failures: list[str] | None = None) -> Certificate:
    """Return a certificate, not yet checked, for a problem on a well-formed instance.

    If the fast route fails, its cause is appended to `failures`.
    """
    route = FastRoute(FEW_EDGES, [] if failures is None else failures)
    return _solver(problem).solve(problem, instance, route)


def prove_edges(
    problem: str,
    instance: Instance,
    edges: Sequence[int],
    duals: Mapping[int, Exact] | None = None,
) -> Certificate | None:
    """Look for a proof that a feasible set of edges is optimal, without solving the problem.

    A solver's vertex `duals` are tried first. The result is None if no proof was found, and is not
    yet checked. Only bipartite graphs are tried: odd sets are no easier to find than a matching.
    """
    return _solver(problem).prove_edges(problem, instance, edges, duals, FastRoute(FEW_EDGES, []))


def _solver(problem: str) -> _Solver:
    match family := describe(problem).family:
        case "matching":
            return matching
        case "factor":
            return factor
        case "flow":
            return flow
        case _:
            assert_never(family)
