"""Checks that a pass took an edge from every even walk."""

from planarcert.model.steps.matching import Progress
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: Progress, reference: Reference) -> None:
    surviving = set(step.surviving)
    for i, walk in enumerate(step.walks):
        require(any(dart // 2 not in surviving for dart in walk), f"walk {i} lost no edge")
