"""Checks a reduction from flows: its optimum is related to the LP's as stated."""

from planarcert.model.steps.reductions import FlowReduction
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees


def check(step: FlowReduction, reference: Reference) -> None:
    weight = None
    if step.factor is not None:
        require_degrees(step.plane, step.factor, step.f, step.f, "the factor")
        weight = sum(step.weights[e] for e in step.factor)
    optimum = reference.min_transport(step.transport)
    expected = None if optimum is None else step.multiplier * optimum + step.offset
    require(weight == expected, f"the factor weighs {weight} where the LP gives {expected}")
