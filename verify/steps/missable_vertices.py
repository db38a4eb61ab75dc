"""Checks the oracle's missable vertices against networkx's matchings."""

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import MissableVertices
from planarcert.verify.steps.optima import matching_number, require_few_vertices
from planarcert.verify.steps.outcome import Reference, require


def check(step: MissableVertices, reference: Reference) -> None:
    graph, stated = step.graph, set(step.missable)
    require(stated <= set(range(graph.n)), "a missable vertex does not exist")
    require_few_vertices(graph)
    size = matching_number(graph)
    for v in range(graph.n):
        rest = Graph(graph.n, tuple(ends for ends in graph.ends if v not in ends))
        missable = matching_number(rest) == size
        how_many = "some" if missable else "no"
        require(missable == (v in stated), f"{how_many} maximum matching misses vertex {v}")
