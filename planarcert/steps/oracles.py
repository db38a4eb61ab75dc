"""The two questions to the oracle (the paper's Corollary 2)."""

from collections.abc import Hashable
from functools import partial
from typing import Any

from planarcert.algorithms.engine.run import Run
from planarcert.api.graphs import Weight
from planarcert.formats.guards import shown
from planarcert.model.choices import Oracle
from planarcert.model.errors import InputError
from planarcert.model.failures import StepFailure
from planarcert.model.graph import Graph
from planarcert.model.numbers import Exact, decimal_text, ratio
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import AllowedEdges
from planarcert.steps.labels import Edge, Planar, Simple
from planarcert.steps.running import (
    REFERENCE,
    computed,
    faults_in_labels,
    require_perfect_matching,
    verdict,
)
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import allowed_edges as allowed_edges_checker
from planarcert.verify.steps.shared.optima import least_without_each
from planarcert.verify.steps.shared.outcome import Failed


def matching_weights(
    G: Any, weight: Weight = "weight", *, oracle: Oracle = "series"
) -> dict[Hashable, Exact]:
    """Return w(M_v), the weight of a lightest matching that misses v, for each v (Corollary 2).

    If the graph has a perfect matching, M_v misses v and exactly one other vertex. If the graph is
    factor-critical, which means that it has a perfect matching without any one of its vertices, M_v
    misses only v.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching, or is factor-critical.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.
    oracle : {"series", "kasteleyn"}
        The oracle to ask. "series" is faster, and "kasteleyn" is the paper's deterministic one.

    Returns
    -------
    dict
        The exact weight w(M_v) for each vertex v.

    Raises
    ------
    InputError
        If the graph is directed, is of neither kind, or has a weight that is not a finite number.
    NotPlanarError
        If the graph is not planar.
    LimitError
        If the graph or the range of its weights is too large for the oracle.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 1), ("b", "c", 2), ("c", "a", 4)])
    >>> steps.matching_weights(G)
    {'a': 2, 'b': 4, 'c': 1}
    """
    given = Planar(G, weight)
    true, simple, n = _true_weights(given), given.simple, given.graph.n

    def compute(run: Run) -> dict[Hashable, Exact]:
        if n % 2:
            found = _weights_in_odd_graph(run, simple)
        else:
            found = oracle_weights(run, simple.plane, simple.weights)[1]
        offset = simple.least * ((n - 1) // 2)
        values = [ratio(offset + simple.unit * x, given.scale) for x in found]
        return dict(zip(given.labels, values, strict=True))

    return computed("matching_weights", compute, partial(_judge_weights, given, true), oracle)


def check_matching_weights(G: Any, weights: Any, weight: Weight = "weight") -> Verdict:
    """Check the value of w(M_v) at every vertex v, as `matching_weights` defines it.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching, or is factor-critical.
    weights : mapping
        Your value of w(M_v) for each vertex v.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed, is of neither kind, or has a weight that is not a finite number.
    NotPlanarError
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 1), ("b", "c", 2), ("c", "a", 4)])
    >>> steps.check_matching_weights(G, {"a": 2, "b": 4, "c": 3}).reason
    "w(M_v) at vertex 'c' is 1, not 3"
    """
    given = Planar(G, weight)
    return verdict(partial(_judge_weights, given, _true_weights(given)), weights)


def allowed_edges(G: Any, weight: Weight = "weight", *, oracle: Oracle = "series") -> list[Edge]:
    """Return the edges that lie in at least one minimum perfect matching (Corollary 2).

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.
    oracle : {"series", "kasteleyn"}
        The oracle to ask. "series" is faster, and "kasteleyn" is the paper's deterministic one.

    Returns
    -------
    list of tuple
        The allowed edges, as `(u, v)`, or `(u, v, key)` in a multigraph.

    Raises
    ------
    InputError
        If the graph is directed, has no perfect matching, or has a weight that is not a finite
        number.
    NotPlanarError
        If the graph is not planar.
    LimitError
        If the graph or the range of its weights is too large for the oracle.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 1]["weight"] = 5
    >>> steps.allowed_edges(G)
    [(0, 3), (1, 2)]
    """
    given = Planar(G, weight)
    require_perfect_matching(given)
    simple, ends, weights = given.simple, given.graph.ends, given.weights

    def compute(run: Run) -> list[Edge]:
        run.oracle.require_budget(simple.plane.n, simple.spread)
        lightest = [simple.edges[e] for e in run.allowed_edges(simple.plane, simple.weights)]
        ties = [x for e in lightest for x in given.between(*ends[e]) if weights[x] == weights[e]]
        return [given.names[e] for e in sorted(ties)]

    return computed("allowed_edges", compute, partial(_judge_edges, given), oracle)


def check_allowed_edges(G: Any, edges: Any, weight: Weight = "weight") -> Verdict:
    """Check that the given edges are exactly those that lie in some minimum perfect matching.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching.
    edges : collection of tuple, or networkx.Graph
        The edges, in any order and either direction. A parallel edge needs its key.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed, has no perfect matching, or has a weight that is not a finite
        number.
    NotPlanarError
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 1]["weight"] = 5
    >>> bool(steps.check_allowed_edges(G, [(2, 1), (3, 0)]))
    True
    >>> steps.check_allowed_edges(G, [(2, 1), (3, 0), (0, 1)]).reason
    'edge (0, 1) lies in no minimum perfect matching'
    """
    given = Planar(G, weight)
    require_perfect_matching(given)
    return verdict(partial(_judge_edges, given), edges)


def oracle_weights(run: Run, plane: PlaneGraph, weights: list[int]) -> tuple[int, list[int]]:
    """Return the optimum and every w(M_v) of a graph that has a perfect matching."""
    run.oracle.require_budget(plane.n, max(weights, default=0))
    if (answer := run.matching_weights(plane, weights)) is None:
        raise StepFailure("matching_weights", "the oracle found no perfect matching")
    return answer


def _weights_in_odd_graph(run: Run, simple: Simple) -> list[int]:
    """Hang a vertex on the graph, by an edge so heavy that every M_v misses the new vertex.

    The weight of an M_v that uses the edge grows with it, so it is heavy enough when none does.
    """
    plane = simple.plane
    rotation = ((*plane.rotation[0], 2 * plane.m), *plane.rotation[1:], (2 * plane.m + 1,))
    hung = PlaneGraph(plane.n + 1, (*plane.ends, (0, plane.n)), rotation)
    heavy, before = simple.spread, None
    while (found := oracle_weights(run, hung, [*simple.weights, heavy])[1][:-1]) != before:
        heavy, before = 2 * heavy + 1, found
    return found


def _true_weights(given: Planar) -> list[Exact]:
    """The checker's own values, from certified witnesses. They settle the hypothesis too."""
    graph, weights, n = given.graph, given.weights, given.graph.n
    if n % 2 == 0:
        require_perfect_matching(given)
        # A new vertex, joined to all at no cost, takes the other one that M_v misses.
        graph = Graph(n + 1, (*graph.ends, *((v, n) for v in range(n))))
        weights = weights + [0] * n
    true = []
    for label, value in zip(
        given.labels, least_without_each(graph, weights, REFERENCE)[:n], strict=True
    ):
        if value is None:
            raise InputError(
                "this step needs a graph of odd order to be factor-critical, but without "
                f"{shown(label)} there is no perfect matching"
            )
        true.append(ratio(value, given.scale))
    return true


def _judge_weights(given: Planar, true: list[Exact], weights: Any) -> str:
    stated = given.values(weights, "the weights")
    for label, right, value in zip(given.labels, true, stated, strict=True):
        if value != right:
            raise Failed(
                f"w(M_v) at vertex {shown(label)} is {decimal_text(right)}, "
                f"not {decimal_text(value)}"
            )
    return f"w(M_v) is right at all {len(true):,} vertices"


def _judge_edges(given: Planar, edges: Any) -> str:
    stated = [dart >> 1 for dart in given.darts(edges, "the edges")]
    with faults_in_labels(given):
        allowed_edges_checker.check(AllowedEdges(given.graph, given.weights, stated), REFERENCE)
    return f"exactly these {len(stated):,} of the {given.graph.m:,} edges are allowed"
