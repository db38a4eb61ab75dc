"""The nc engine: a certificate for any problem of the paper, on a plane instance."""

from dataclasses import replace
from functools import partial
from typing import assert_never

from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.joins import certified_join, certified_tour
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.families import cut, factor, flow, matching
from planarcert.algorithms.nc.joins import min_join
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.problems import describe


def solve(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str = "small"
) -> Certificate:
    """Return a certificate, not yet checked. `plane` is an embedding of the instance's graph.

    `reduction` is "small" or "paper". `LimitError` is raised for what the paper does not cover.
    """
    match family := describe(problem).family:
        case "matching":
            return matching.solve(run, problem, instance, plane, reduction)
        case "factor":
            return factor.solve(run, problem, instance, plane, reduction)
        case "flow":
            return flow.solve(run, problem, instance, plane, reduction)
        case "join":
            return certified_join(problem, replace(instance, graph=plane), partial(min_join, run))
        case "tour":
            return certified_tour(problem, replace(instance, graph=plane), partial(min_join, run))
        case "cut":
            return cut.solve(run, problem, instance, plane)
        case _:
            assert_never(family)
