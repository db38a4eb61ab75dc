"""Checks an embedding by Euler's formula."""

from planarcert.model.steps.matching import Embedding
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_plane


def check(step: Embedding, reference: Reference) -> None:
    same = (step.plane.n, step.plane.ends) == (step.graph.n, step.graph.ends)
    require(same, "the embedding is of another graph")
    require_plane(step.plane, "the embedding")
