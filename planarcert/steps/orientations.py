"""Kasteleyn's orientation (the paper's Theorem 18)."""

from functools import partial
from typing import Any

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.orientation import orientation
from planarcert.model.steps.matching import Orientation
from planarcert.steps.labels import Edge, Planar
from planarcert.steps.running import (
    REFERENCE,
    computed,
    faults_in_labels,
    missed_vertices,
    verdict,
)
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps.orientation import check_pfaffian
from planarcert.verify.steps.shared.outcome import require


def kasteleyn_orientation(G: Any) -> list[Edge]:
    """Direct the edges of a planar graph so that all perfect matchings count with one sign."""
    given = Planar(G)

    def compute(run: Run) -> list[Edge]:
        signed = zip(given.names, orientation(run, given.plane), strict=True)
        return [(u, v, *key) if sign == 1 else (v, u, *key) for (u, v, *key), sign in signed]

    return computed("orientation", compute, partial(_judge, given))


def check_kasteleyn_orientation(G: Any, arcs: Any) -> Verdict:
    """Accept arcs, or a directed graph, whose Pfaffian is the number of perfect matchings.

    Which embedding they were made for does not matter.
    """
    return verdict(partial(_judge, Planar(G)), arcs)


def _judge(given: Planar, arcs: Any) -> str:
    signs = [0] * given.graph.m
    for dart in given.darts(arcs, "the arcs", ordered=True):
        signs[dart >> 1] = -1 if dart & 1 else 1
    with faults_in_labels(given):
        for e, sign in enumerate(signs):
            require(sign, f"edge {e} has no direction")
        if missed_vertices(given):
            return "there is no perfect matching, so the Pfaffian is 0 under any orientation"
        method = check_pfaffian(Orientation(given.plane, signs), REFERENCE)
    return f"the Pfaffian counts the perfect matchings, by {method}"
