"""Flows: by a compiled library on arrays, and by networkx if that fails."""

from planarcert.algorithms.classic.families.route import FastRoute
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.flow.problems import solve_flow
from planarcert.model.instance import Instance


def solve(problem: str, instance: Instance, route: FastRoute) -> Certificate:
    """Arrays certify only optima. `solve_flow` finds the proof that there is none."""
    from planarcert.algorithms.classic.fast import flows

    try:
        found = flows.optimal_flow(problem, instance)
        return found or solve_flow(problem, instance, flows.solve_transport)
    except OracleFailure as failure:
        route.note(failure)
    from planarcert.algorithms.classic.transport import solve_transport

    return solve_flow(problem, instance, solve_transport)
