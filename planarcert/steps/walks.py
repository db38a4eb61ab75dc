"""Edge-disjoint even closed walks (the paper's Lemma 6 and Algorithm 7)."""

from collections import Counter
from collections.abc import Hashable
from functools import partial
from itertools import pairwise
from typing import Any

import networkx as nx

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc import even_walks as algorithm
from planarcert.model.errors import InputError
from planarcert.model.steps.matching import EvenWalks
from planarcert.steps.labels import Planar, listed
from planarcert.steps.running import REFERENCE, computed, faults_in_labels, verdict
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import even_walks as checker
from planarcert.verify.steps.shared.outcome import require


def even_walks(G: Any) -> list[list[Hashable]]:
    """Return many closed walks of even length that share no edge (Lemma 6, Algorithm 7).

    There is at least one walk for every 40 faces. A walk may repeat vertices and edges, but it uses
    its first edge only once.

    Parameters
    ----------
    G : networkx.Graph
        A simple, 2-connected planar graph that is not an odd cycle.

    Returns
    -------
    list of list
        The vertices of each walk in order. The walk returns from the last to the first.

    Raises
    ------
    InputError
        If the graph is directed, is not simple and 2-connected, or is an odd cycle.
    NotPlanarError
        If the graph is not planar.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> [sorted(walk) for walk in steps.even_walks(nx.cycle_graph(4))]
    [[0, 1, 2, 3]]
    """
    given = _two_connected(G)

    def compute(run: Run) -> list[list[Hashable]]:
        walks = []
        for darts, marked in zip(*algorithm.even_walks(run, given.plane), strict=True):
            first = [dart >> 1 for dart in darts].index(marked)
            walks.append([given.names[d >> 1][d & 1] for d in darts[first:] + darts[:first]])
        return walks

    return computed("even_walks", compute, partial(_judge, given))


def check_even_walks(G: Any, walks: Any) -> Verdict:
    """Check that walks are closed, of even length and edge-disjoint, and that there are enough.

    There must be at least one walk for every 40 faces, and each walk must use some edge only once.

    Parameters
    ----------
    G : networkx.Graph
        A simple, 2-connected planar graph that is not an odd cycle.
    walks : collection of list
        The vertices of each walk in order. The first may be repeated at the end.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed, is not simple and 2-connected, or is an odd cycle.
    NotPlanarError
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.complete_graph(4)
    >>> bool(steps.check_even_walks(G, [[0, 1, 2, 3]]))
    True
    >>> bool(steps.check_even_walks(G, [[0, 1, 2]]))
    False
    """
    return verdict(partial(_judge, _two_connected(G)), walks)


def _two_connected(G: Any) -> Planar:
    given = Planar(G)
    graph = given.graph
    plain = nx.empty_graph(graph.n)
    plain.add_edges_from(graph.ends)
    if extra := set(range(graph.m)).difference(given.simple.edges):
        fault = f"edge {min(extra)} is a loop or has a parallel edge"
    elif graph.n < 3:
        fault = "it has fewer than three vertices"
    elif not nx.is_connected(plain):
        fault = "it is not connected"
    elif cuts := list(nx.articulation_points(plain)):
        fault = f"removing vertex {min(cuts)} disconnects it"
    elif graph.m == graph.n and graph.n % 2:
        raise InputError("the graph is an odd cycle, which has no even walk")
    else:
        return given
    raise InputError(f"this step needs a simple 2-connected graph, but {given.in_labels(fault)}")


def _judge(given: Planar, output: Any) -> str:
    walks, marked = [], []
    for i, labels in enumerate(listed(output, "the walks")):
        vertices = [given.vertex(label) for label in listed(labels, f"walk {i}", ordered=True)]
        require(len(vertices) > 1, f"walk {i} has no edge")
        if vertices[0] != vertices[-1]:
            vertices.append(vertices[0])
        walks.append([given.dart(u, given.between(u, v)[0]) for u, v in pairwise(vertices)])
        once = [e for e, uses in Counter(dart >> 1 for dart in walks[-1]).items() if uses == 1]
        require(once, f"walk {i} uses no edge exactly once")
        marked.append(once[0])
    with faults_in_labels(given):
        checker.check(EvenWalks(given.plane, walks, marked), REFERENCE)
    faces = given.graph.m - given.graph.n + 2
    return f"edge-disjoint even closed walks: {len(walks):,} on {faces:,} faces"
