"""The matching problems. A matching is a set of edges of which no two share a vertex."""

from typing import Any

from planarcert.api.graphs import Weight
from planarcert.api.solving import solved
from planarcert.model.choices import Engine, Oracle
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def min_perfect_matching(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a perfect matching of least weight, or prove that there is none.

    A perfect matching is a set of edges that covers every vertex exactly once.

    Parameters
    ----------
    G
        A networkx graph, a pandas data frame with one edge to a row, or a square or sparse matrix.
        It is not changed.
    weight
        The attribute or column that holds the weights; an edge without it weighs 1. None ignores
        all weights. On a networkx graph it may also be a function of `(u, v, attributes)`. A float
        means the decimal that it prints as, so 0.1 is exactly 1/10.
    engine
        "nc" is the paper's algorithm, and needs a planar graph. "classic" takes any graph, and is
        faster. "auto" uses nc on small planar graphs, and classic otherwise.
    oracle
        How the nc engine computes with matchings: "series" eliminates on power series with seeded
        random coefficients, and "kasteleyn" counts, with no randomness.
    check_steps
        Check each step of the nc engine, and report that in the result's `steps`.
    jobs
        The number of processes or threads that the nc engine may use.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight. If the `status` is
        "infeasible", `why` gives the cause. The `certificate` has been checked in either case.

    Raises
    ------
    InputError
        If the input cannot be read. The message names the edge or vertex at fault.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> min_perfect_matching(nx.path_graph(4)).solution
    [(0, 1), (2, 3)]
    >>> min_perfect_matching(nx.star_graph(3)).status
    'infeasible'
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("min-perfect-matching", G, weight, settings)


def max_perfect_matching(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a perfect matching of greatest weight, or prove that there is none.

    Parameters
    ----------
    G, weight, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 3]["weight"] = 5
    >>> max_perfect_matching(G).value
    6
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("max-perfect-matching", G, weight, settings)


def max_weight_matching(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    maxcardinality: bool = False,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a matching of greatest weight. It need not cover every vertex.

    The nc engine needs a bipartite graph.

    Parameters
    ----------
    G, weight, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    maxcardinality
        Choose only among the matchings with the most edges.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.path_graph(4)
    >>> G.edges[1, 2]["weight"] = 3
    >>> max_weight_matching(G).solution
    [(1, 2)]
    >>> max_weight_matching(G, maxcardinality=True).solution
    [(0, 1), (2, 3)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    problem = "max-weight-max-matching" if maxcardinality else "max-weight-matching"
    return solved(problem, G, weight, settings)


def min_weight_matching(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the lightest of the matchings with the most edges, as in networkx.

    Parameters
    ----------
    G, weight, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.path_graph(3)
    >>> G.edges[0, 1]["weight"] = 3
    >>> min_weight_matching(G).solution
    [(1, 2)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("min-weight-matching", G, weight, settings)


def max_matching(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a matching with the most edges.

    Parameters
    ----------
    G, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    weight
        Has no effect: weights play no part in this problem.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their number.

    Raises
    ------
    InputError
        If the input cannot be read.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> max_matching(nx.cycle_graph(7)).value
    3
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("max-matching", G, weight, settings)
