"""Checks the reduction from f-factors: its optimum is the one that a certificate proves."""

from planarcert.model.steps.reductions import FactorReduction
from planarcert.verify.steps.shared.optima import least_f_factor
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees


def check(step: FactorReduction, reference: Reference) -> None:
    weight = None
    if step.matching is not None:
        ones = [1] * step.plane.n
        require_degrees(step.plane, step.matching, ones, ones, "the matching")
        factor = [e for e in step.matching if e < step.graph.m]
        require_degrees(step.graph, factor, step.f, step.f, "the factor")
        weight = sum(step.weights[e] for e in factor)
    optimum = least_f_factor(step.graph, step.weights, step.f, reference)
    require(weight == optimum, f"the factor weighs {weight}, the optimum is {optimum}")
