"""Shortest alternating paths (the paper's Lemmas 9 and 10)."""

from collections.abc import Hashable, Mapping, Set
from itertools import pairwise
from typing import Any

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc import alternating_path as algorithm
from planarcert.formats.guards import at, shown
from planarcert.model.choices import Oracle
from planarcert.model.errors import InputError
from planarcert.model.steps.matching import AlternatingPath
from planarcert.steps.labels import Planar, is_graph, listed
from planarcert.steps.running import REFERENCE, as_input, computed, faults_in_labels, verdict
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import alternating_path as checker
from planarcert.verify.steps.shared.outcome import Failed, require


def alternating_path(
    G: Any, matching: Any, t: Hashable, *, oracle: Oracle = "series"
) -> list[Hashable] | None:
    """Return a shortest even alternating path from the unmatched vertex to t (Lemmas 9 and 10).

    The path's edges are alternately outside and inside the matching. Swapping them gives a matching
    that misses t instead.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph.
    matching : collection of tuple, mapping or networkx.Graph
        A matching that misses exactly one vertex, as edges or as a mapping to mates.
    t : hashable
        The vertex at which the path ends.
    oracle : {"series", "kasteleyn"}
        The oracle to ask. "series" is faster, and "kasteleyn" is the paper's deterministic one.

    Returns
    -------
    list or None
        The vertices of the path in order, or None if there is no such path.

    Raises
    ------
    InputError
        If the graph is directed, `t` is not a vertex, or `matching` is not a matching that misses
        exactly one vertex.
    NotPlanarError
        If the graph is not planar.
    LimitError
        If the graph is too large for the oracle.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> steps.alternating_path(nx.cycle_graph(5), [(1, 2), (3, 4)], 1)
    [0, 4, 3, 2, 1]
    """
    question = _Question(G, matching, t)
    return computed("alternating_path", question.compute, question.judge, oracle)


def check_alternating_path(G: Any, matching: Any, t: Hashable, path: Any) -> Verdict:
    """Check that a path is a shortest even alternating path from the unmatched vertex to t.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph.
    matching : collection of tuple, mapping or networkx.Graph
        A matching that misses exactly one vertex, as edges or as a mapping to mates.
    t : hashable
        The vertex at which the path ends.
    path : sequence or None
        The vertices in order, from either end. None states that there is no such path.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed, `t` is not a vertex, or `matching` is not a matching that misses
        exactly one vertex.
    NotPlanarError
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> steps.check_alternating_path(nx.cycle_graph(5), [(1, 2), (3, 4)], 1, [0, 1]).reason
    'the path has an odd number of edges'
    """
    return verdict(_Question(G, matching, t).judge, path)


class _Question:
    def __init__(self, G: Any, matching: Any, t: Hashable) -> None:
        self.given = given = Planar(G)
        with at("t"), as_input():
            self.end = given.vertex(t)
        with at("the matching"), as_input():
            self.edge_at = _matched_edges(given, matching)
        free = [v for v in range(given.graph.n) if v not in self.edge_at]
        if len(free) != 1:
            raise InputError(f"the matching must miss exactly one vertex, not {len(free):,}")
        self.start, self.matching = free[0], sorted(set(self.edge_at.values()))

    def compute(self, run: Run) -> list[Hashable] | None:
        plane = self.given.plane
        edges = algorithm.alternating_path(run, plane, self.matching, self.start, self.end)
        if edges is None:
            return None
        path = [self.start]
        for e in edges:
            path.append(sum(plane.ends[e]) - path[-1])
        return [self.given.labels[v] for v in path]

    def judge(self, path: Any) -> str:
        given, edges = self.given, None
        ends = f"from {shown(given.labels[self.start])} to {shown(given.labels[self.end])}"
        if path is not None:
            vertices = given.distinct(listed(path, "the path", ordered=True))
            if vertices[-1:] == [self.start]:
                vertices.reverse()
            runs = vertices[:1] + vertices[-1:] == [self.start, self.end]
            require(runs, f"the path does not run {ends}")
            require(len(vertices) % 2, "the path has an odd number of edges")
            edges = [self._edge(u, v) for u, v in pairwise(vertices)]
        record = AlternatingPath(given.graph, self.matching, self.start, self.end, edges)
        with faults_in_labels(given):
            checker.check(record, REFERENCE)
        if edges is None:
            return f"there is no even alternating path {ends}"
        return f"a shortest even alternating path {ends}, of {len(edges):,} edges"

    def _edge(self, u: int, v: int) -> int:
        """Of parallel edges a simple alternating path can use only the matched one, if any is."""
        edges = self.given.between(u, v)
        return self.edge_at[u] if self.edge_at.get(u) in edges else edges[0]


def _matched_edges(given: Planar, matching: Any) -> dict[int, int]:
    """Return the edge at each matched vertex. Which of parallel edges is meant does not matter."""
    edge_at: dict[int, int] = {}
    matching = matching.edges if is_graph(matching) else matching
    mates = isinstance(matching, Mapping) and not isinstance(matching, Set)
    for edge in listed(matching.items() if mates else matching, "it"):
        ends = listed(edge, "each edge")
        require(len(ends) in (2, 3), f"{shown(edge)} is not an edge")
        u, v = given.distinct(ends[:2])
        e = given.between(u, v)[0]
        for end in (u, v):
            if edge_at.setdefault(end, e) != e:
                raise Failed(f"two edges meet at {shown(given.labels[end])}")
    return edge_at
