"""The f-factor problems: choose edges so that each vertex has a given degree."""

from typing import Any

from planarcert.api.graphs import Degrees, Weight
from planarcert.api.solving import solved
from planarcert.model.choices import Engine, Oracle
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def min_f_factor(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    f: Degrees = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the lightest set of edges in which every vertex v has degree f(v).

    Each edge is used at most once, and a loop adds 2 to the degree of its vertex.

    Parameters
    ----------
    G, weight, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    f
        A degree, or a range `(low, high)` in which None is no limit. Give one for all vertices, or
        a mapping or Series with one for each. By default it is the vertices' attribute "f", or
        else the range from "f_min" to "f_max".

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight. The `status` is
        "infeasible" if no set of edges has these degrees.

    Raises
    ------
    InputError
        If the input cannot be read, a vertex has no f, or a range is empty.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> min_f_factor(nx.complete_graph(4), f=2).value
    4
    >>> min_f_factor(nx.star_graph(3), f=(1, 3)).solution
    [(0, 1), (0, 2), (0, 3)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("min-f-factor", G, weight, settings, f=f)


def max_f_factor(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    f: Degrees = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the heaviest set of edges in which every vertex v has degree f(v).

    With `f=(0, b)` this is the heaviest b-matching that uses no edge twice.

    Parameters
    ----------
    G, weight, engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    f
        As in `min_f_factor`.

    Returns
    -------
    Result
        Its `solution` lists the edges, and its `value` is their total weight.

    Raises
    ------
    InputError
        If the input cannot be read, a vertex has no f, or a range is empty.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> max_f_factor(nx.path_graph(3), f={0: 1, 1: 1, 2: 0}).solution
    [(0, 1)]
    >>> max_f_factor(nx.star_graph(5), f=(0, 2)).value
    2
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return solved("max-f-factor", G, weight, settings, f=f)
