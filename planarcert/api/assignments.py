"""Assignments of rows to columns: plain, with limits, or partial."""

from typing import Any

from planarcert.api.graphs import Weight
from planarcert.api.solving import solved
from planarcert.formats.meaning.variants import asked_problem
from planarcert.model.choices import Engine, Oracle
from planarcert.running.results import Result
from planarcert.running.settings import Settings


def assignment(
    costs: Any,
    maximize: bool = False,
    engine: Engine = "auto",
    oracle: Oracle = "series",
    *,
    weight: Weight = "weight",
    rows: Any = None,
    row_limits: Any = None,
    column_limits: Any = None,
    partial: bool = False,
    max_cost: Any = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Give each row a column of its own, or each column a row if they are fewer, at least cost.

    With limits, a row or a column may be in several pairs, and each pair is still used at most
    once. If all limits are plain numbers, the side with fewer places in all is filled. If any
    limit is a range, the ranges say what must be filled; a side that was given no limits has one
    place for each vertex, and is filled unless the other side has too few places.

    Parameters
    ----------
    costs
        A matrix in which `inf` forbids a pair: lists, an array, a data frame, or a sparse matrix
        of the pairs that are allowed. It may also list pairs, as a mapping, as triples with names
        or as a data frame; or it may be a bipartite networkx graph.
    maximize
        Find the greatest total in place of the least.
    engine, oracle, check_steps, jobs
        As in `min_perfect_matching`.
    weight
        The attribute or column with the costs, for a graph or a list of pairs.
    rows
        The vertices of one side, for a graph that has no attribute "bipartite".
    row_limits, column_limits
        A number k means "at most k", and a tuple `(low, high)` is a range. Give one for the whole
        side, or one for each vertex as a list, an array, a mapping or a Series. A graph may carry
        them as the attributes "f_min" and "f_max".
    partial
        Fill no side, but make as many pairs as the allowed entries permit. The result is the
        cheapest among the largest, and is never infeasible.
    max_cost
        Leave out every pair that costs more than this. It implies `partial`.

    Returns
    -------
    Result
        Its `solution` lists pairs (row, column), and its `value` is their total cost. If the
        `status` is "infeasible", `why` names rows that share too few columns, or the reverse.

    Raises
    ------
    InputError
        If the costs or the limits cannot be read, if a partial assignment has a lower limit, or
        if `max_cost` is given with `maximize`.
    LimitError
        If the input is too large, or outside the scope of the chosen engine.

    Examples
    --------
    >>> result = assignment([[4, 1, 3], [2, float("inf"), 5]])
    >>> result.value, result.solution
    (3, [(0, 1), (1, 0)])
    >>> assignment({"Ann": {"cook": 2, "wash": 3}, "Bob": {"cook": 4}}, maximize=True).solution
    [('Ann', 'wash'), ('Bob', 'cook')]

    Two columns for each row, and no column more than twice:

    >>> assignment([[1, 2, 9], [1, 3, 4], [1, 9, 2]], row_limits=(2, 2), column_limits=2).value
    13

    Only the pairs that cost at most 5:

    >>> assignment([[1, 8], [2, 9]], max_cost=5).solution
    [(0, 0)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    problem = "max-assignment" if maximize else "assignment"
    problem = asked_problem(problem, partial=partial or max_cost is not None)
    limits = {"row_limits": row_limits, "column_limits": column_limits, "max_cost": max_cost}
    return solved(problem, costs, weight, settings, rows=rows, **limits)
