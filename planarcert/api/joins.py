"""Minimum T-joins and postman tours, on a networkx graph. Neither function changes the graph."""

from typing import Any

from planarcert.api.graphs import Weight
from planarcert.api.solving import solved
from planarcert.model.choices import Engine, Oracle
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def min_t_join(
    G: Any,
    terminals: Any,
    boundary: Any = (),
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the lightest set of edges with odd degree at the terminals and even degree elsewhere.

    Such a set is called a T-join. With positive weights it consists of paths that pair up the
    terminals, which is what a matching decoder looks for. Weights may have any sign.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        The graph. A data frame lists one edge in each row. Directions are ignored.
    terminals : collection of vertices
        The vertices that must have odd degree.
    boundary : collection of vertices, default ()
        Vertices that may have any degree, so that a path may end there. None may be a terminal.
    weight : str, callable or None, default "weight"
        The edge attribute that holds the weights, or a function of (u, v, attributes). An edge
        without the attribute weighs 1, and with None every edge does.
    engine : {"auto", "nc", "classic"}, default "auto"
        "nc" is the paper's parallel algorithm, and "classic" is a fast sequential one. "auto" uses
        nc on small planar graphs and classic otherwise.
    oracle : {"series", "kasteleyn"}, default "series"
        How the nc engine evaluates matchings. "series" is randomised, and "kasteleyn" is
        deterministic but slower.
    check_steps : bool, default False
        Also check each step of the nc engine, and report that in the result's `steps`.
    jobs : int, default 1
        The number of processes or threads for the nc engine.

    Returns
    -------
    Result
        Its `solution` lists the edges, and `value` is their weight. It is "infeasible" if some
        connected component has an odd number of terminals and no boundary vertex.

    Raises
    ------
    InputError
        If a terminal or boundary vertex is not in the graph, or is given twice.
    LimitError
        If the graph is beyond the chosen engine. The nc engine needs a planar graph that can be
        drawn with all boundary vertices on one face.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.path_graph(6)
    >>> planarcert.min_t_join(G, [1, 4]).solution
    [(1, 2), (2, 3), (3, 4)]
    >>> planarcert.min_t_join(G, [1, 4], boundary=[0, 5]).solution
    [(0, 1), (4, 5)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    terminals = () if terminals is None else terminals
    return solved("min-t-join", G, weight, settings, terminals=terminals, boundary=boundary)


def postman(
    G: Any,
    start: Any = None,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a shortest closed walk that uses every edge: the Chinese postman's tour.

    A directed graph is read as a street network from OSMnx. Two opposite arcs are one street if
    their lengths agree to one part in 10^9 and neither has a true attribute "oneway". The tour may
    use a one-way street in both directions, and an `InputWarning` says so.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        The graph. A data frame lists one edge in each row.
    start : vertex, optional
        Where the walk begins and ends. By default it is the first vertex that has an edge.
    weight : str, callable or None, default "weight"
        The edge attribute that holds the lengths, or a function of (u, v, attributes). If no edge
        has the attribute "weight", "length" is used. With None every edge has length 1.
    engine : {"auto", "nc", "classic"}, default "auto"
        "nc" is the paper's parallel algorithm, and "classic" is a fast sequential one. "auto" uses
        nc on small planar graphs and classic otherwise.
    oracle : {"series", "kasteleyn"}, default "series"
        How the nc engine evaluates matchings. "series" is randomised, and "kasteleyn" is
        deterministic but slower.
    check_steps : bool, default False
        Also check each step of the nc engine, and report that in the result's `steps`.
    jobs : int, default 1
        The number of processes or threads for the nc engine.

    Returns
    -------
    Result
        Its `solution` lists the steps in order, as (from, to), or in a multigraph (from, to, key),
        and `value` is the length. It is "infeasible" if the edges are not connected, and `why`
        then names the parts.

    Raises
    ------
    InputError
        If a length is negative, or `start` is on no edge.
    LimitError
        If the graph is beyond the chosen engine. The nc engine needs a planar graph.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.Graph(["ab", "bc", "ca", "cd"])
    >>> result = planarcert.postman(G, start="d")
    >>> result.value, result.solution
    (5, [('d', 'c'), ('c', 'a'), ('a', 'b'), ('b', 'c'), ('c', 'd')])
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("postman", G, weight, settings, start=start)
