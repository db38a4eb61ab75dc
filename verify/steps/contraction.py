"""Checks the contraction of blossoms."""

from planarcert.model.steps.matching import Contraction
from planarcert.verify.steps.shared.minors import require_optimum_kept, require_shape
from planarcert.verify.steps.shared.outcome import Reference


def check(step: Contraction, reference: Reference) -> None:
    require_optimum_kept(step, require_shape(step), reference)
