"""Minimum T-joins and postman tours, on a networkx graph. Neither function changes the graph."""

from typing import Any

from planarcert.api.graphs import Weight
from planarcert.api.solving import solved
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def min_t_join(
    G: Any,
    terminals: Any,
    boundary: Any = (),
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a lightest set of edges that has odd degree at the terminals and even degree elsewhere.

    With positive weights such a T-join is a set of paths that pair the terminals off, which is what
    a matching decoder looks for. Weights may have any sign, and directions are ignored.

    `terminals` and `boundary` are disjoint collections of vertices. A boundary vertex may have any
    degree, so a path may end there. The other arguments are those of `min_perfect_matching`. The nc
    engine needs a planar graph whose boundary vertices can share a face.

    Returns a `Result` whose `solution` lists the edges. It is "infeasible" if some connected part
    has an odd number of terminals and no boundary vertex. Raises `InputError` for a name that is no
    vertex or is given twice, and `LimitError` for a graph beyond the chosen engine.

    >>> import networkx as nx
    >>> G = nx.path_graph(6)
    >>> min_t_join(G, [1, 4]).solution
    [(1, 2), (2, 3), (3, 4)]
    >>> min_t_join(G, [1, 4], boundary=[0, 5]).solution
    [(0, 1), (4, 5)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    terminals = () if terminals is None else terminals
    return solved("min-t-join", G, weight, settings, terminals=terminals, boundary=boundary)


def postman(
    G: Any,
    start: Any = None,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a shortest closed walk that uses every edge: the Chinese postman's tour.

    The walk begins and ends at the vertex `start`, by default the first that has an edge. If no
    edge has the attribute "weight", "length" is read in its place. The other arguments are those of
    `min_perfect_matching`.

    A directed graph is read as OSMnx writes a street network. An arc and an opposite arc of the
    same length, to one part in 10^9, are one street, unless either has a true attribute "oneway".
    One-way streets may be walked in both directions, and an `InputWarning` says so.

    Returns a `Result` whose `solution` lists the steps in order, as (from, to), or in a multigraph
    (from, to, key). It is "infeasible" if the edges are not connected, and its `why` names the
    parts. Raises `InputError` for a negative length, or a `start` that is on no edge.

    >>> import networkx as nx
    >>> G = nx.Graph(["ab", "bc", "ca", "cd"])
    >>> result = postman(G, start="d")
    >>> result.value, result.solution
    (5, [('d', 'c'), ('c', 'a'), ('a', 'b'), ('b', 'c'), ('c', 'd')])
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("postman", G, weight, settings, start=start)
