"""Checks that the tight edges, reweighted, have the same minimum perfect matchings."""

from planarcert.model.steps.matching import TightEdges
from planarcert.verify.steps.shared.optima import favouring, least_perfect, spanned
from planarcert.verify.steps.shared.outcome import Failed, Reference, require


def check(step: TightEdges, reference: Reference) -> None:
    """Two faces of the matching polytope are equal if each objective is constant on the other.

    A tie-break by the other objective, in both directions, finds its extremes on a face.
    """
    graph, kept = step.graph, step.kept
    dropped = set(range(graph.m)).difference(kept)
    require(len(dropped) + len(kept) == graph.m, "a tight edge is repeated or does not exist")
    optimum = least_perfect(graph, step.weights, reference)
    for e in sorted(favouring(graph, step.weights, dropped, reference)):
        raise Failed(f"edge {e} lies in a minimum perfect matching and was dropped")
    part = spanned(graph, kept)
    old, new = [step.weights[e] for e in kept], list(step.new_weights)
    new_optimum = least_perfect(part, new, reference)
    if optimum is None or new_optimum is None:
        raise Failed("the tight edges have no perfect matching")
    for first, second, least, other, fault in (
        (new, old, new_optimum, optimum, "gain"),
        (old, new, optimum, new_optimum, "lose"),
    ):
        big = 1 + sum(map(abs, second))
        mixed = [big * a - b for a, b in zip(first, second, strict=True)]
        found = least_perfect(part, mixed, reference)
        require(found == big * least - other, f"the new weights {fault} a minimum matching")
    require(min(new, default=0) >= 0, "a new weight is negative, which no oracle takes")
