"""Checks the oracle's allowed edges."""

from planarcert.model.steps.matching import AllowedEdges
from planarcert.verify.steps.shared.optima import optimal_support
from planarcert.verify.steps.shared.outcome import Failed, Reference, require


def check(step: AllowedEdges, reference: Reference) -> None:
    require(len(set(step.allowed)) == len(step.allowed), "an edge is listed twice")
    true = optimal_support(step.graph, step.weights, reference)
    for e in sorted(true ^ set(step.allowed)):
        raise Failed(f"edge {e} lies in {'a' if e in true else 'no'} minimum perfect matching")
