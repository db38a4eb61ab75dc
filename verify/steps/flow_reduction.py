"""Checks a reduction from flows: planar, and with its optimum related to the LP's."""

from planarcert.model.steps.reductions import FlowReduction
from planarcert.verify.steps.outcome import Reference, require
from planarcert.verify.steps.topology import require_degrees, require_plane


def check(step: FlowReduction, reference: Reference) -> None:
    require_plane(step.plane, "the f-factor problem")
    weight = None
    if step.factor is not None:
        require_degrees(step.plane, step.factor, step.f, step.f, "the factor")
        weight = sum(step.weights[e] for e in step.factor)
    optimum = reference.min_transport(step.transport)
    expected = None if optimum is None else step.multiplier * optimum + step.offset
    require(weight == expected, f"the factor weighs {weight} where the LP gives {expected}")
