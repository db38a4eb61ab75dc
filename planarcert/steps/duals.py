"""Critical duals (the paper's Lemma 1 and Algorithm 8)."""

from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any, NamedTuple

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc import critical_dual as algorithm
from planarcert.api.graphs import Weight
from planarcert.model.dual import Dual, set_members
from planarcert.model.errors import LimitError
from planarcert.model.numbers import Exact, decimal_text, ratio
from planarcert.model.steps import matching as records
from planarcert.steps.labels import Planar, Simple, listed, number
from planarcert.steps.oracles import oracle_weights
from planarcert.steps.running import (
    REFERENCE,
    computed,
    faults_in_labels,
    require_perfect_matching,
    verdict,
)
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import critical_dual as checker
from planarcert.verify.steps.shared.optima import least_perfect
from planarcert.verify.steps.shared.outcome import Failed, Skipped, Unconfirmed


class CriticalDual(NamedTuple):
    """No edge weighs less than the values of its two ends and of the blossoms that it leaves."""

    vertices: dict[Hashable, Exact]
    # A blossom comes after those inside it.
    blossoms: dict[frozenset[Hashable], Exact]


def critical_dual(G: Any, weight: Weight = "weight", *, oracle: str = "series") -> CriticalDual:
    """Return an optimal dual of a planar graph with a perfect matching, feasible on every edge.

    If the graph is connected and every edge is allowed, it is the paper's balanced dual.
    """
    given = Planar(G, weight)
    require_perfect_matching(given)
    simple = given.simple

    def compute(run: Run) -> CriticalDual:
        dual, scale = _dual(run, simple), 2 * given.scale
        values = [ratio(simple.least + simple.unit * y, scale) for y in dual.vertex_duals]
        sets = zip(set_members(dual.innermost, dual.parents), dual.set_duals, strict=True)
        return CriticalDual(
            dict(zip(given.labels, values, strict=True)),
            {frozenset(given.labels[v] for v in x): ratio(simple.unit * z, scale) for x, z in sets},
        )

    return computed("critical_dual", compute, partial(_judge, given), oracle)


def check_critical_dual(G: Any, dual: Any, weight: Weight = "weight") -> Verdict:
    """Judge a pair (vertices, blossoms), or a mapping with those two keys.

    `blossoms` maps sets of vertices to values, or lists such pairs. The dual must be feasible and
    optimal, and its sets of positive value odd, laminar and factor-critical on the tight edges.
    """
    given = Planar(G, weight)
    require_perfect_matching(given)
    return verdict(partial(_judge, given), dual)


def _dual(run: Run, simple: Simple) -> Dual:
    plane, weights = simple.plane, simple.weights
    if plane.n == 0:
        return Dual(2, [], [], [], [])
    run.oracle.require_budget(plane.n, simple.spread)
    if component_labels(plane)[1] == 1 and len(run.allowed_edges(plane, weights)) == plane.m:
        return algorithm.critical_dual(run, plane, weights)
    return algorithm.dual_on_every_edge(run, plane, weights, oracle_weights(run, plane, weights))[0]


def _judge(given: Planar, output: Any) -> str:
    if isinstance(output, Mapping) and set(output) == set(CriticalDual._fields):
        output = output["vertices"], output["blossoms"]
    if not isinstance(output, tuple | list) or len(output) != 2:
        raise Failed("the dual must be a pair: the vertices' values, and the blossoms with theirs")
    values, blossoms = given.values(output[0], "the vertices' values"), _blossoms(given, output[1])
    for single in [members for members in blossoms if len(members) == 1]:
        values[min(single)] += blossoms.pop(single)
    sets = sorted(blossoms, key=len)
    innermost, parents = _nested(given, sets)
    values += [blossoms[members] for members in sets]
    try:
        whole, scale = scaled([given.scale * x for x in values])
    except LimitError as fault:
        raise Failed(str(fault)) from None
    graph, total = given.graph, sum(values)
    dual = Dual(scale, whole[: graph.n], innermost, parents, whole[graph.n :])
    claim = f"a critical dual of value {decimal_text(total)}"
    try:
        with faults_in_labels(given, sets):
            checker.check(records.CriticalDual(graph, given.weights, dual), REFERENCE)
    except Unconfirmed:
        raise
    except Skipped as skip:
        # The LP comes last, as a second opinion on an optimum that has its certificate.
        return f"{claim}; the comparison with the LP was skipped: {skip}"
    except Failed as fault:
        if not str(fault).startswith("the dual's value"):
            raise
        # The checker's numbers are those of the scaled weights.
        optimum = ratio(least_perfect(graph, given.weights, REFERENCE) or 0, given.scale)
        raise Failed(
            f"the dual's value is {decimal_text(total)}, the optimum is {decimal_text(optimum)}"
        ) from None
    return f"{claim}, which is the LP's optimum"


def _blossoms(given: Planar, blossoms: Any) -> dict[frozenset[int], Exact]:
    """Leave out the sets of value 0, and add the values of one that is listed twice."""
    found: dict[frozenset[int], Exact] = {}
    items = blossoms.items() if isinstance(blossoms, Mapping) else blossoms
    for item in listed(items, "the blossoms"):
        if not isinstance(item, tuple | list) or len(item) != 2:
            raise Failed("each blossom must be a pair: its vertices and its value")
        members = frozenset(given.distinct(listed(item[0], "a blossom's vertices")))
        value = number(item[1], f"the value of set {given.shown_set(members)}")
        if value < 0:
            raise Failed(f"set {given.shown_set(members)} has a negative dual")
        if value and not members:
            raise Failed("a blossom is empty")
        if value:
            found[members] = found.get(members, 0) + value
    return found


def _nested(given: Planar, sets: list[frozenset[int]]) -> tuple[list[int], list[int]]:
    """Return each vertex's smallest set and each set's parent. The sets are sorted by size."""
    innermost, parents = [-1] * given.graph.n, [-1] * len(sets)
    for s, members in reversed(list(enumerate(sets))):
        around = {innermost[v] for v in members}
        if len(around) > 1:
            other = next(sets[x] for x in sorted(around - {-1}) if not members <= sets[x])
            raise Failed(f"the sets {given.shown_set(members)} and {given.shown_set(other)} cross")
        parents[s] = around.pop()
        for v in members:
            innermost[v] = s
    return innermost, parents
