"""Checks the oracle's optimum and each w(M_v)."""

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import MatchingWeights
from planarcert.verify.steps.shared.optima import least_perfect, least_without_each
from planarcert.verify.steps.shared.outcome import Reference, require


def check(step: MatchingWeights, reference: Reference) -> None:
    graph, n = step.graph, step.graph.n
    optimum = least_perfect(graph, step.weights, reference)
    require(step.optimum == optimum, f"the optimum is {optimum}, not {step.optimum}")
    if optimum is None:
        return
    require(len(step.without) == n, "some w(M_v) is missing")
    # A new vertex, joined to all at no cost, takes the other one that M_v misses.
    joined = Graph(n + 1, graph.ends + tuple((v, n) for v in range(n)))
    true = least_without_each(joined, [*step.weights, *[0] * n], reference)
    for v, stated in enumerate(step.without):
        require(stated == true[v], f"w(M_v) at vertex {v} is {true[v]}, not {stated}")
