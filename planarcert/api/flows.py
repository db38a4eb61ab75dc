"""The flow problems."""

from collections.abc import Hashable
from typing import Any

from planarcert.api.graphs import Weight
from planarcert.api.solving import solved
from planarcert.model.choices import Engine, Oracle, Reduction
from planarcert.model.errors import InputError
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def min_cost_flow(
    G: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    tolerance: Any = None,
    reduction: Reduction = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the cheapest flow that meets every vertex's demand exactly.

    A vertex's demand is its inflow less its outflow, so a supply is a negative demand. If supply
    may be left over, use `transport`.

    Parameters
    ----------
    G
        A networkx graph, a data frame with one arc to a row, or a square or sparse matrix. An
        undirected edge carries flow either way.
    weight
        The attribute or column with each arc's cost per unit; an arc without it costs 0.
    engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    capacity
        The attribute with the most that an arc may carry. An arc without it is unlimited.
    lower
        The attribute with the least that an arc must carry, by default 0.
    demand
        The attribute with each vertex's demand, by default 0.
    tolerance
        If the demands miss a sum of zero by at most this share of the largest, one of them is
        adjusted, and the result's `adjustments` say how. `check` then needs the same tolerance.
    reduction
        How the nc engine turns a flow into a matching: "paper" as the paper does, or "small" with
        smaller gadgets.

    Returns
    -------
    Result
        Its `solution[u][v]` is the flow from u to v, as in networkx, and its `value` is the cost.
        The `status` is "optimal", "infeasible", or "unbounded" for a negative cycle of unlimited
        capacity.

    Raises
    ------
    InputError
        If the input cannot be read, or nothing has an attribute that the caller named.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.DiGraph([("a", "b", {"weight": 2, "capacity": 5})])
    >>> nx.set_node_attributes(G, {"a": -3, "b": 3}, "demand")
    >>> result = min_cost_flow(G)
    >>> result.value, result.solution
    (6, {'a': {'b': 3}, 'b': {}})
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    names = {"capacity": capacity, "lower": lower, "demand": demand}
    return solved("min-cost-flow", G, weight, settings, tolerance, **names)


def max_flow(
    G: Any,
    sources: Any,
    sinks: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    reduction: Reduction = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Send as much as possible from the sources to the sinks.

    Parameters
    ----------
    G, capacity, lower, reduction
        As in `min_cost_flow`.
    sources, sinks
        Each is one vertex, a list of vertices, or a mapping from a vertex to the most that it may
        send or receive, where None is no limit.
    weight
        Has no effect on a networkx graph: costs play no part in this problem.
    engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.

    Returns
    -------
    Result
        Its `solution[u][v]` is the flow from u to v, and its `value` is the amount sent. The
        certificate holds a minimum cut.

    Raises
    ------
    InputError
        If the input cannot be read, or a source or sink is not a vertex.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.DiGraph([("s", "t", {"capacity": 2}), ("r", "t", {"capacity": 4})])
    >>> max_flow(G, ["s", "r"], ["t"]).value
    6
    >>> max_flow(G, {"s": None, "r": 1}, ["t"]).value
    3
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    given = {"sources": sources, "sinks": sinks, "capacity": capacity, "lower": lower}
    return solved("max-flow", G, weight, settings, **given)


def min_cost_max_flow(
    G: Any,
    sources: Any,
    sinks: Any,
    weight: Weight = "weight",
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    reduction: Reduction = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the cheapest of the flows that send as much as possible.

    Parameters
    ----------
    G, weight, capacity, lower, reduction
        As in `min_cost_flow`.
    sources, sinks
        As in `max_flow`.
    engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.

    Returns
    -------
    Result
        Its `solution[u][v]` is the flow from u to v, and its `value` is the cost.

    Raises
    ------
    InputError
        If the input cannot be read, or a source or sink is not a vertex.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.DiGraph([("s", "t", {"capacity": 2, "weight": 7})])
    >>> min_cost_max_flow(G, ["s"], ["t"]).value
    14
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    given = {"sources": sources, "sinks": sinks, "capacity": capacity, "lower": lower}
    return solved("min-cost-max-flow", G, weight, settings, **given)


def transport(
    costs: Any,
    supply: Any = None,
    demand: Any = None,
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    weight: Weight = "weight",
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    reduction: Reduction = "small",
    tolerance: Any = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Meet every demand at least cost, from supplies that need not be used up.

    Parameters
    ----------
    costs
        The cost per unit from each row to each column, in any form that `assignment` takes. `inf`
        forbids a route. It may also be a networkx graph, in which goods may pass through vertices.
    supply
        The most that each row can send, where `inf` is no limit. Give one number for all, a list
        or array in the order of the rows, or a mapping or Series that names every row. For a
        graph, give a mapping; the vertices that it leaves out send nothing.
    demand
        What each column must receive, in the same forms. If neither this nor `supply` is given,
        they come from the graph's attribute "demand", or from the columns "supply" and "demand"
        of a data frame that lists routes, or from a frame of costs whose last column is "supply"
        and whose last row is "demand".
    engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    tolerance
        As in `min_cost_flow`. It allows for a demand that exceeds the supply by a rounding error.
    weight, capacity, lower, reduction
        As in `min_cost_flow`, for a graph or a data frame that lists routes.

    Returns
    -------
    Result
        Its `solution[row][column]` is the amount sent, and its `value` is the cost. The `status`
        is "infeasible" if the supplies or the routes do not suffice.

    Raises
    ------
    InputError
        If the costs cannot be read, or an amount is negative, missing or for an unknown name.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> result = transport([[2, 4], [3, 1]], supply=[10, 10], demand=[6, 12])
    >>> result.value, result.solution[0], result.solution[1]
    (30, {0: 6, 1: 2}, {0: 0, 1: 10})
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    given = {"capacity": capacity, "lower": lower}
    if (supply is None) != (demand is None):
        raise InputError("give both supply and demand, or neither")
    amounts = {} if supply is None else {"supply": supply, "demand": demand}
    return solved("transport", costs, weight, settings, tolerance, **given, **amounts)
