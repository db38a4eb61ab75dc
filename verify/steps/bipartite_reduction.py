"""Checks the reduction from bipartite matching: linear in size, and related as stated."""

from planarcert.model.steps.reductions import BipartiteReduction
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees
from planarcert.verify.steps.shared.witnesses import best_matching


def check(step: BipartiteReduction, reference: Reference) -> None:
    graph, plane = step.graph, step.plane
    require(all(len(darts) <= 8 for darts in plane.rotation), "a degree was not reduced")
    require(plane.n <= 4 * graph.m, f"{plane.n} vertices for {graph.m} edges")
    require_degrees(plane, step.factor, [2] * plane.n, [2] * plane.n, "the 2-factor")
    require_degrees(graph, step.matching, [0] * graph.n, [1] * graph.n, "the matching")
    weight = sum(step.weights[e] for e in step.matching)
    doubled = sum(step.plane_weights[e] for e in step.factor)
    fault = f"the 2-factor weighs {doubled}, not 2 * ({weight} + {step.offset})"
    require(doubled == 2 * (weight + step.offset), fault)
    optimum = best_matching(graph, step.weights, reference).value
    require(weight == optimum, f"the matching weighs {weight}, the optimum is {optimum}")
