"""Checks the vertex set of a maximum matching."""

from planarcert.model.steps.reductions import MaximumMatching
from planarcert.verify.steps.shared.optima import least_perfect, restricted
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.witnesses import best_matching


def check(step: MaximumMatching, reference: Reference) -> None:
    graph, covered = step.graph, set(step.covered) & set(range(step.graph.n))
    require(len(covered) == len(step.covered), "a covered vertex is repeated or does not exist")
    half = least_perfect(*restricted(graph, [1] * graph.m, step.covered), reference)
    require(half is not None, "the covered vertices have no perfect matching")
    size = best_matching(graph, None, reference).value
    require(half == size, f"the matching has {half} edges, the optimum is {size}")
