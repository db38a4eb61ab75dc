"""Checks the result of a call of the main routine."""

from planarcert.model.steps.matching import PerfectMatching
from planarcert.verify.steps.shared.optima import least_perfect
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees


def check(step: PerfectMatching, reference: Reference) -> None:
    ones = [1] * step.graph.n
    require_degrees(step.graph, step.matching, ones, ones, "the matching")
    weight = sum(step.weights[e] for e in step.matching)
    optimum = least_perfect(step.graph, step.weights, reference)
    require(weight == optimum, f"the matching weighs {weight}, the optimum is {optimum}")
