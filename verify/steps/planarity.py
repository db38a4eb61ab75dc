"""Checks a reduction's graph before it is solved, so that no later step takes its blame."""

from planarcert.model.steps.reductions import Planarity
from planarcert.verify.steps.shared.outcome import Reference
from planarcert.verify.steps.shared.topology import require_plane


def check(step: Planarity, reference: Reference) -> None:
    require_plane(step.plane, "the reduction's graph")
