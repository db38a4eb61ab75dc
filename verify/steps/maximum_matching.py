"""Checks the vertex set of a maximum matching."""

from planarcert.model.steps.reductions import MaximumMatching
from planarcert.verify.steps.optima import least_perfect, restricted
from planarcert.verify.steps.outcome import Reference, require


def check(step: MaximumMatching, reference: Reference) -> None:
    graph, ones = step.graph, [1] * step.graph.m
    half = least_perfect(*restricted(graph, ones, step.covered), reference)
    require(half is not None, "the covered vertices have no perfect matching")
    size = reference.max_weight_matching(graph, ones)
    require(half == size, f"the matching has {half} edges, the optimum is {size}")
