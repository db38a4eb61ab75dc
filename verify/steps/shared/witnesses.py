"""Witnesses from the reference, let through only after the trusted checker has accepted them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.verify.certificates import check
from planarcert.verify.steps.shared.outcome import Reference, Unconfirmed


class Optimum(NamedTuple):
    value: int
    edges: Sequence[int]
    witness: dict[str, Any]


def proved(
    problem: str,
    graph: Graph,
    weights: Sequence[int] | None,
    reference: Reference,
    f: Sequence[int] | None = None,
    parities: Parities | None = None,
) -> Optimum | None:
    """Return the optimum of a matching, factor or join problem, or None if it is infeasible."""
    instance = Instance(
        Graph(graph.n, graph.ends),
        weights=None if weights is None else tuple(weights),
        f=None if f is None else tuple(f),
        parities=parities,
    )
    if weights is not None and len(weights) != graph.m:
        raise ValueError(f"{len(weights)} weights for {graph.m} edges")
    return _proved(problem, instance, reference)


def best_matching(graph: Graph, weights: Sequence[int] | None, reference: Reference) -> Optimum:
    """Return a matching of maximum weight or, without weights, of maximum size."""
    problem = "max-matching" if weights is None else "max-weight-matching"
    if (found := proved(problem, graph, weights, reference)) is None:
        raise Unconfirmed("the reference denies that there is a matching")
    return found


# Consecutive steps ask about the same graph, and the smallest pieces repeat.
@lru_cache(maxsize=64)
def _proved(problem: str, instance: Instance, reference: Reference) -> Optimum | None:
    certificate = reference.certificate(problem, instance)
    if not (verdict := check(instance, certificate, problem)):
        raise Unconfirmed(f"a witness for {problem} was rejected: {verdict.reason}")
    if certificate["status"] != "optimal":
        return None
    edges, weights = certificate["solution"], instance.edge_weights()
    return Optimum(int(sum(weights[e] for e in edges)), edges, certificate["witness"])
