"""A count with its certificate, and a verdict on someone else's count."""

from dataclasses import replace
from typing import Any

from planarcert.api.counting import read_for_counting, summed
from planarcert.api.graphs import Weight
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.numerals import exact
from planarcert.model.counts import COUNTS
from planarcert.model.display import readable
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.results import Judgement, Result


def certified_count(G: Any, weight: Weight = None) -> Result:
    """Count the perfect matchings of a planar multigraph, and certify the count.

    With `weight`, add up the products of the edges' weights, which may have any sign. The result
    has the status "counted", the count as its `value`, and a `certificate` for `check`. That check
    is randomised: it accepts a wrong count with a probability below 10^-12, and says so.

    Raises `NotPlanarError` for any other graph, also one on a torus, and `LimitError` if the graph
    is too large or the sum could have more than 100,000 digits.

    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.grid_2d_graph(4, 4)
    >>> result = certified_count(G)
    >>> result.value, bool(planarcert.check(G, result.certificate))
    (36, True)
    """
    problem = "count" if weight is None else "weighted-count"
    instance, _ = read_for_counting(G, weight)
    found = summed(instance, certified_as=problem)
    return Result(
        status="counted",
        value=found.value,
        solution=None,
        certificate=found.certificate or {},
        engine="kasteleyn",
        reading=reading_of(instance, COUNTS[problem]),
    )


def certify_count(
    problem: str, G: Any, number: Any, weight: Weight, tolerance: Any = None
) -> Judgement:
    """Do the work of `certify` for "count", which ignores weights, and "weighted-count"."""
    if tolerance:
        raise InputError("a count is exact, so it takes no tolerance")
    with at("the count"):
        claimed = exact(number)
    instance, _ = read_for_counting(G, weight if problem == "weighted-count" else None)
    verdict = judge_count(problem, instance, claimed)
    return replace(verdict, reading=reading_of(instance, COUNTS[problem]))


def judge_count(problem: str, instance: Instance, claimed: Exact) -> Judgement:
    """Compare a number with the exact count, which the judgement has as its `optimum`.

    The status is "counted", with a certificate, if they are equal, and otherwise "invalid".
    """
    if problem == "count":
        instance = replace(instance, weights=None)
    found = summed(instance, certified_as=problem)
    right = claimed == found.value
    return Judgement(
        status="counted" if right else "invalid",
        reason=f"the count is {readable(found.value)}"
        + ("" if right else f", not {readable(claimed)}"),
        value=claimed,
        optimum=found.value,
        gap=max(claimed, found.value) - min(claimed, found.value),
        certificate=found.certificate if right else None,
    )
