"""Flows: brought to the normal form, which is solved by scaling and f-factors."""

from functools import partial

from planarcert.algorithms.engine.certificates import Certificate, scaled
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.flow.problems import solve_flow
from planarcert.algorithms.nc.flow_scaling import solve_transport
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.problems import describe


def solve(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> Certificate:
    kind = describe(problem)
    # The largest amount is found first, and costs beyond the budget must not wait for that.
    costs = scaled(instance.edge_weights(0))[0] if kind.largest and kind.weighted else []
    return solve_flow(problem, instance, partial(solve_transport, run, plane, reduction, costs))
