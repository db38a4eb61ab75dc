"""Predicates for `planarcert sweep`. Each returns None where its hypothesis is not met."""

import networkx as nx

import planarcert


def biconnected_graphs_have_perfect_matchings(graph: nx.Graph) -> bool | None:
    """A false conjecture."""
    if len(graph) % 2 or not nx.is_biconnected(graph):
        return None
    return planarcert.count_perfect_matchings(graph) > 0


def networkx_is_right(graph: nx.Graph) -> planarcert.Judgement:
    """A solver under test."""
    answer = nx.max_weight_matching(graph)
    return planarcert.certify("max-weight-matching", graph, answer)
