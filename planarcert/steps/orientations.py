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
    """Direct the edges so that the Pfaffian counts the perfect matchings (Theorem 18).

    In a planar graph, all perfect matchings then have the same sign in the Pfaffian. On a torus,
    every face gets an odd number of arcs along it, so that the sign of a matching depends only on
    how it winds round the torus.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph, or a lattice on a torus.

    Returns
    -------
    list of tuple
        An arc `(tail, head)` for each edge, or `(tail, head, key)` in a multigraph.

    Raises
    ------
    InputError
        If the graph is directed.
    NotPlanarError
        If the graph is not planar, and no embedding on a torus is found.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> arcs = steps.kasteleyn_orientation(nx.cycle_graph(4))
    >>> sum(v == (u + 1) % 4 for u, v in arcs) % 2  # an odd number of arcs run forwards
    1
    """
    given = _OnSurface(G)

    def compute(run: Run) -> list[Edge]:
        signed = zip(given.names, orientation(run, given.plane), strict=True)
        return [(u, v, *key) if sign == 1 else (v, u, *key) for (u, v, *key), sign in signed]

    return computed("orientation", compute, partial(_judge, given))


def check_kasteleyn_orientation(G: Any, arcs: Any) -> Verdict:
    """Check that the Pfaffian of an orientation is the number of perfect matchings.

    The arcs may come from any embedding, or from none. A graph without a perfect matching passes
    under every orientation. On a torus no single Pfaffian is the count, so there the arcs are
    accepted if every face that was found has an odd number of arcs along it.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph, or a lattice on a torus.
    arcs : collection of tuple, or networkx.DiGraph
        Each edge once, as `(tail, head)` or `(tail, head, key)`.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed.
    NotPlanarError
        If the graph is not planar, and no embedding on a torus is found.
    LimitError
        If the graph is too large for the check.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> square = nx.cycle_graph(4)
    >>> bool(steps.check_kasteleyn_orientation(square, [(0, 1), (1, 2), (2, 3), (0, 3)]))
    True
    >>> steps.check_kasteleyn_orientation(square, [(0, 1), (1, 2), (2, 3), (3, 0)]).reason
    'the Pfaffian is not the count of perfect matchings: 0 against 2'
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
