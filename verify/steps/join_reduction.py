"""Checks the reduction from T-joins: its optimum is the one that a certificate proves."""

from collections import Counter

from planarcert.model.steps.joins import JoinReduction
from planarcert.verify.steps.shared.optima import least_join
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees


def check(step: JoinReduction, reference: Reference) -> None:
    ones = [1] * step.plane.n
    require_degrees(step.plane, step.matching, ones, ones, "the matching")
    join = [e for e in step.matching if e < step.graph.m]
    degrees = Counter(v for e in join for v in step.graph.ends[e])
    for v in range(step.graph.n):
        require(degrees[v] % 2 == step.odd[v], f"vertex {v} has degree {degrees[v]} in the join")
    weight = sum(step.weights[e] for e in join)
    optimum = least_join(step.graph, step.weights, step.odd, reference)
    require(weight == optimum, f"the join weighs {weight}, the optimum is {optimum}")
