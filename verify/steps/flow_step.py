"""Checks a step of capacity scaling: it keeps its radius, and gains what the LP gains there."""

from collections import Counter

from planarcert.model.steps.reductions import FlowStep
from planarcert.verify.steps.flow import least_change, value_of
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: FlowStep, reference: Reference) -> None:
    transport = step.transport
    gain = value_of(transport, step.before) - value_of(transport, step.after)
    moved: Counter[tuple[int, int]] = Counter()
    for (u, v), old, new in zip(transport.graph.ends, step.before, step.after, strict=True):
        moved[(u, v) if new > old else (v, u)] += abs(new - old)
    for (u, v), amount in moved.items():
        fault = f"{amount} units move from vertex {u} to {v} at radius {step.radius}"
        require(amount <= step.radius, fault)
    best = -least_change(transport, step.before, step.radius, reference)
    require(gain == best, f"the step gains {gain}, the LP gains {best}")
    require(gain > 0, "the step was taken from an optimal flow")
