"""Checks a sum on the torus: by counting again if the graph is narrow, else in a field."""

from planarcert.model.steps.torus import TorusCount
from planarcert.verify.steps.count import BY_COUNT, BY_DETERMINANT, counted_again, require_root
from planarcert.verify.steps.shared.optima import cheapest
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: TorusCount, reference: Reference) -> str:
    surface = step.surface
    if counted_again(surface, step.activities, step.total):
        return BY_COUNT
    if not step.orientations:
        require(cheapest(surface, [0] * surface.m, reference) is None, "there is a matching")
        require(step.total == 0, "there is no perfect matching, but the sum is not 0")
        return "a certificate that there is no perfect matching"
    sums = {0}
    for signs, pfaffian in zip(step.orientations, step.pfaffians, strict=True):
        require_root(surface, signs, step.activities, pfaffian)
        sums = {partial + sign * pfaffian for partial in sums for sign in (1, -1)}
    require(2 * step.total in sums, "it is not half a signed sum of the Pfaffians")
    return BY_DETERMINANT
