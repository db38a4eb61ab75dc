"""Checks the oracle's optimum and each w(M_v)."""

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import MatchingWeights
from planarcert.verify.steps.optima import least_perfect, require_few_vertices
from planarcert.verify.steps.outcome import Reference, require


def check(step: MatchingWeights, reference: Reference) -> None:
    graph, n = step.graph, step.graph.n
    optimum = least_perfect(graph, step.weights, reference)
    require(step.optimum == optimum, f"the optimum is {optimum}, not {step.optimum}")
    if optimum is None:
        return
    require(len(step.without) == n, "some w(M_v) is missing")
    require_few_vertices(graph)
    for v, stated in enumerate(step.without):
        # Joined to every other vertex at no cost, v takes the one that M_v misses.
        kept = [e for e, ends in enumerate(graph.ends) if v not in ends]
        ends = [graph.ends[e] for e in kept] + [(u, v) for u in range(n) if u != v]
        weights = [step.weights[e] for e in kept] + [0] * (n - 1)
        true = least_perfect(Graph(n, tuple(ends)), weights, reference)
        require(stated == true, f"w(M_v) at vertex {v} is {true}, not {stated}")
