"""Kasteleyn's orientation (the paper's Theorem 18)."""

from functools import partial
from typing import Any

from planarcert.algorithms.counting.torus import torus_of
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.orientation import orientation
from planarcert.algorithms.planar.embedding import require_plane
from planarcert.model.failures import NotPlanarError
from planarcert.model.steps.matching import Orientation
from planarcert.steps.labels import Edge, Labelled
from planarcert.steps.running import (
    REFERENCE,
    computed,
    faults_in_labels,
    missed_vertices,
    verdict,
)
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps.orientation import check_on_torus, check_pfaffian
from planarcert.verify.steps.shared.outcome import require


class _OnSurface(Labelled):
    """A graph that is embedded in the plane or, failing that, on the torus."""

    def __init__(self, G: Any) -> None:
        super().__init__(G)
        try:
            self.plane, self.on_torus = require_plane(self.instance, "this step"), False
        except NotPlanarError:
            if (torus := torus_of(self.instance)) is None:
                raise
            self.plane, self.on_torus = torus, True


def kasteleyn_orientation(G: Any) -> list[Edge]:
    """Direct the edges of a planar graph so that all perfect matchings count with one sign.

    On a torus, every face gets an odd number of arcs along it. The sign of a matching then depends
    only on how it winds round the torus.
    """
    given = _OnSurface(G)

    def compute(run: Run) -> list[Edge]:
        signed = zip(given.names, orientation(run, given.plane), strict=True)
        return [(u, v, *key) if sign == 1 else (v, u, *key) for (u, v, *key), sign in signed]

    return computed("orientation", compute, partial(_judge, given))


def check_kasteleyn_orientation(G: Any, arcs: Any) -> Verdict:
    """Accept arcs, or a directed graph, whose Pfaffian is the number of perfect matchings.

    Which embedding they were made for does not matter. On a torus no one Pfaffian is the count, and
    the arcs are accepted if every face that was found has an odd number along it.
    """
    return verdict(partial(_judge, _OnSurface(G)), arcs)


def _judge(given: _OnSurface, arcs: Any) -> str:
    signs = [0] * given.graph.m
    for dart in given.darts(arcs, "the arcs", ordered=True):
        signs[dart >> 1] = -1 if dart & 1 else 1
    with faults_in_labels(given):
        for e, sign in enumerate(signs):
            require(sign, f"edge {e} has no direction")
        if missed_vertices(given):
            return "there is no perfect matching, so the Pfaffian is 0 under any orientation"
        if given.on_torus:
            check_on_torus(given.plane, signs)
            return "every face of the torus is odd, so four Pfaffians count the perfect matchings"
        method = check_pfaffian(Orientation(given.plane, signs), REFERENCE)
    return f"the Pfaffian counts the perfect matchings, by {method}"
