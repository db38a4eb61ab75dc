"""Planar separators, as the paper's Algorithm 9 needs them."""

from collections.abc import Hashable
from functools import partial
from typing import Any

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.maximum_matching import separator_step
from planarcert.model.plane import subgraph
from planarcert.model.steps.reductions import Separator
from planarcert.steps.labels import Planar, listed
from planarcert.steps.running import REFERENCE, computed, faults_in_labels, verdict
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import separator as checker


def separator(G: Any) -> list[Hashable]:
    """Return a few vertices whose removal splits a planar graph into small parts (Algorithm 9).

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph.

    Returns
    -------
    list
        At most sqrt(12 n) of the n vertices. Without them, no component has more than n/2.

    Raises
    ------
    InputError
        If the graph is directed.
    NotPlanarError
        If the graph is not planar.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.grid_2d_graph(9, 9)
    >>> G.remove_nodes_from(steps.separator(G))
    >>> max(map(len, nx.connected_components(G))) <= 81 / 2
    True
    """
    given = Planar(G)

    def compute(run: Run) -> list[Hashable]:
        plane = given.simple.plane
        for vertices, edges in components(plane, range(plane.m)):
            if 2 * len(vertices) > plane.n:
                found = separator_step(run, subgraph(plane, vertices, edges))
                return [given.labels[v] for v in sorted(vertices[i] for i in found)]
        return []

    return computed("separator", compute, partial(_judge, given))


def check_separator(G: Any, vertices: Any) -> Verdict:
    """Check that at most 4 sqrt(n) vertices leave no component of more than 2n/3 vertices.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph.
    vertices : collection
        The vertices of the separator.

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
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> bool(steps.check_separator(nx.path_graph(9), [4]))
    True
    >>> bool(steps.check_separator(nx.path_graph(9), [0]))
    False
    """
    return verdict(partial(_judge, Planar(G)), vertices)


def _judge(given: Planar, vertices: Any) -> str:
    removed = given.distinct(listed(vertices, "the separator"))
    with faults_in_labels(given):
        checker.check(Separator(given.graph, removed), REFERENCE)
    return f"without these {len(removed):,} of {given.graph.n:,} vertices no part is above 2n/3"
