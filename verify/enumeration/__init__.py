"""Optima by exhaustion. Slow and plain, so that everything else can be compared with them."""

from typing import assert_never

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.enumeration import factor, flow, joins, matching
from planarcert.verify.enumeration.matching import (
    MAX_VERTICES,
    LeastWeights,
    missable_vertices,
    optimal_support,
    perfect_matchings,
)
from planarcert.verify.enumeration.subgraphs import Outcome, degree_bounded

__all__ = [
    "MAX_VERTICES",
    "LeastWeights",
    "degree_bounded",
    "missable_vertices",
    "optimal_support",
    "optimum",
    "perfect_matchings",
]


def optimum(problem: str, instance: Instance) -> Outcome:
    """Return the status and the value of any problem on a tiny instance."""
    match family := describe(problem).family:
        case "matching":
            return matching.optimum(problem, instance)
        case "factor":
            return factor.optimum(problem, instance)
        case "flow":
            return flow.optimum(problem, instance)
        case "join":
            return joins.least_join(instance)
        case "tour":
            return joins.shortest_tour(instance)
        case "cut":
            return joins.heaviest_cut(instance)
        case _:
            assert_never(family)
