"""Why a pair is, or is not, in an optimum."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Weight, instance_of, is_graph_or_matrix
from planarcert.api.points import as_solved
from planarcert.explaining import explain_certificate, explainable_problem
from planarcert.explaining.explanation import Explanation
from planarcert.formats.guards import at, shown
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

__all__ = ["Explanation", "explain"]

_ADVICE = "; pass the same input as when solving, with the same weight= and other such arguments"


def explain(
    G: Any,
    result: Any,
    pair: tuple[Hashable, ...],
    weight: Weight = "weight",
    *,
    amount: Any = None,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    rows: Any = None,
) -> Explanation:
    """Find what it costs to force a pair into an optimum, or out of it if it is in.

    The problem is solved again with that choice fixed, and the new certificate is checked. This
    covers matchings, assignments, f-factors, flows, T-joins and point sets.

    Parameters
    ----------
    G : graph, data frame, matrix or points
        What the solving function was given. Degrees, limits and terminals need not be repeated.
    result : Result
        What the solving function returned. Its certificate alone will also do.
    pair : tuple
        `(u, v)`, or `(row, column)` in an assignment. Parallel edges need `(u, v, key)`.
    weight, capacity, lower, demand, rows
        The same as when solving.
    amount : number, optional
        In a flow, the least that the arc must carry, or 0 to keep it empty. By default an empty
        arc is forced to carry one unit, and any other is forced to be empty.

    Returns
    -------
    Explanation
        The `extra_cost` and the `swaps`. If forcing is impossible, `extra_cost` is None.

    Raises
    ------
    InputError
        If the result is not an optimum of `G`, if `G` has no such pair, or if the problem is a
        postman tour or a cut.

    Examples
    --------
    >>> import planarcert
    >>> costs = {"Ann": {"cook": 2, "wash": 3}, "Bob": {"cook": 4, "wash": 9}}
    >>> answer = explain(costs, planarcert.assignment(costs), ("Ann", "cook"))
    >>> answer.extra_cost
    4
    >>> print(answer)
    Forcing (Ann, cook) in costs 4: the value goes from 7 to 11.
      add    (Ann, cook)  +2
      remove (Bob, cook)  -4
      add    (Bob, wash)  +9
      remove (Ann, wash)  -3
    """
    certificate = getattr(result, "certificate", result)
    if not isinstance(certificate, dict):
        raise InputError(f"explain needs the result of a solving function, not {shown(result)}")
    explainable_problem(certificate)
    if not isinstance(pair, tuple | list) or len(pair) not in (2, 3):
        raise InputError(f"the pair must be (u, v) or (u, v, key), not {shown(pair)}")
    with at("the amount"):
        amount = None if amount is None else exact(amount)
    named: dict[str, Any] = {"capacity": capacity, "lower": lower, "demand": demand, "rows": rows}
    instance, names = solved_instance(G, result, weight, **named)
    return explain_certificate(instance, names, certificate, tuple(pair), amount, _ADVICE)


def solved_instance(
    G: Any, result: Any, weight: Weight, **named: Any
) -> tuple[Instance, Sequence[EdgeName]]:
    """Read G as it was read for this result, and return the instance and its edges' names.

    `named` holds `capacity`, `lower`, `demand` and `rows`. What other arguments may have
    overruled, such as f, is left for the certificate to state. The certificate is not checked here.
    """
    problem = getattr(result, "certificate", result)["problem"]
    G = as_solved(G, result)
    instance, names = instance_of(
        G, problem, weight, bare_points=not is_graph_or_matrix(G), **named
    )
    unstated = replace(
        instance, f=None, f_low=None, max_cost=None, sources=(), sinks=(), parities=None
    )
    if describe(problem).surplus:
        unstated = replace(unstated, demands=None)
    return _adjusted(unstated, result), names


def _adjusted(instance: Instance, result: Any) -> Instance:
    """Change the demands as the solver's tolerance did."""
    used = {(x.vertex, x.given): x.used for x in getattr(result, "adjustments", ())}
    if not (used and instance.demands):
        return instance
    demands = [used.get((instance.label(v), x), x) for v, x in enumerate(instance.demands)]
    return replace(instance, demands=tuple(demands))
