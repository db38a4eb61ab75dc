"""Critical duals (the paper's Lemma 1 and Algorithm 8)."""

from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any, NamedTuple

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc import critical_dual as algorithm
from planarcert.api.graphs import Weight
from planarcert.model.choices import Oracle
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
    """An optimal dual solution of a minimum perfect matching problem.

    The weight of each edge is at least the values of its two ends plus those of the blossoms that
    it leaves. All the values add up to the weight of a minimum perfect matching.

    Attributes
    ----------
    vertices : dict
        The value of each vertex.
    blossoms : dict
        The value of each blossom, whose key is a frozenset of vertices. A blossom comes after those
        inside it.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.Graph()
    >>> G.add_edges_from(["ab", "bc", "ca", "de", "ef", "fd"], weight=2)
    >>> G.add_edges_from(["ad", "be", "cf"], weight=6)
    >>> dual = steps.critical_dual(G)
    >>> sum(dual.vertices.values()) + sum(dual.blossoms.values())
    10
    """

    vertices: dict[Hashable, Exact]
    blossoms: dict[frozenset[Hashable], Exact]


def critical_dual(G: Any, weight: Weight = "weight", *, oracle: Oracle = "series") -> CriticalDual:
    """Return an optimal dual solution with laminar blossoms (Lemma 1, Algorithm 8).

    If the graph is connected and every edge is allowed, this is the paper's balanced dual. On any
    other graph it is still feasible on every edge.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.
    oracle : {"series", "kasteleyn"}
        The oracle to ask. "series" is faster, and "kasteleyn" is the paper's deterministic one.

    Returns
    -------
    CriticalDual
        The values of the vertices and of the blossoms.

    Raises
    ------
    InputError
        If the graph is directed, has no perfect matching, or has a weight that is not a finite
        number.
    NotPlanarError
        If the graph is not planar.
    LimitError
        If the graph or the range of its weights is too large for the oracle.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.Graph()
    >>> G.add_edges_from(["ab", "bc", "ca", "de", "ef", "fd"], weight=2)
    >>> G.add_edges_from(["ad", "be", "cf"], weight=6)
    >>> vertices, blossoms = steps.critical_dual(G)
    >>> vertices["a"], blossoms[frozenset("abc")], blossoms[frozenset("def")]
    (1, 2, 2)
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
    """Check that a dual solution is feasible, optimal and critical.

    A dual is critical if its sets of positive value are odd and laminar, and each is
    factor-critical on the tight edges once the sets inside it are contracted. The value of a set
    with one vertex is added to the value of that vertex.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A planar graph that has a perfect matching.
    dual : tuple or mapping
        A pair `(vertices, blossoms)`, or a mapping with those two keys. `vertices` maps each vertex
        to its value. `blossoms` maps sets of vertices to values, or lists such pairs.
    weight : str, callable or None
        The edge attribute that holds the weights, as in `min_perfect_matching`. Weights may have
        either sign, and a missing one is 1.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If the graph is directed, has no perfect matching, or has a weight that is not a finite
        number.
    NotPlanarError
        If the graph is not planar.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> G = nx.Graph()
    >>> G.add_edges_from(["ab", "bc", "ca", "de", "ef", "fd"], weight=2)
    >>> G.add_edges_from(["ad", "be", "cf"], weight=6)
    >>> ones = dict.fromkeys(G, 1)
    >>> bool(steps.check_critical_dual(G, (ones, {frozenset("abc"): 4})))
    True
    >>> steps.check_critical_dual(G, (ones, {})).reason
    "the dual's value is 6, the optimum is 10"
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
