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
    """Count the perfect matchings of a planar graph, with a certificate of the count.

    The check of that certificate is randomised. It accepts a wrong count with a probability below
    10^-12, and its verdict says so.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        A planar graph. Parallel edges count separately.
    weight : str or callable, optional
        An edge attribute, or a function of (u, v, attributes). Each matching then counts as the
        product of its edges' weights, which may have any sign.

    Returns
    -------
    Result
        Its status is "counted", its `value` is the count, and its `certificate` is for `check`.

    Raises
    ------
    InputError
        If the graph or a weight cannot be read.
    NotPlanarError
        If the graph is not planar, even if it lies on a torus.
    LimitError
        If there are more than 100,000 vertices, or the count could have more than 100,000 digits.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.grid_2d_graph(4, 4)
    >>> result = planarcert.certified_count(G)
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
