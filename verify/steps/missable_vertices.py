"""Checks the oracle's missable vertices by an alternating search from a maximum matching."""

from planarcert.model.steps.matching import MissableVertices
from planarcert.verify.steps.shared.missable import missable
from planarcert.verify.steps.shared.outcome import Failed, Reference, require


def check(step: MissableVertices, reference: Reference) -> None:
    graph, stated = step.graph, set(step.missable)
    require(stated <= set(range(graph.n)), "a missable vertex does not exist")
    require(len(stated) == len(step.missable), "a vertex is listed twice")
    true = missable(graph, reference)
    for v in sorted(stated ^ true):
        raise Failed(f"{'some' if v in true else 'no'} maximum matching misses vertex {v}")
