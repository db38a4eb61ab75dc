"""The checks that work at any size agree with plainer ones, and believe no false witness."""

from dataclasses import replace
from math import prod
from random import Random

import networkx as nx
import pytest

from planarcert.algorithms.classic import matchings
from planarcert.algorithms.counting.pfaffian import Pfaffian
from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.generators import families
from planarcert.lp.reference import Witnesses
from planarcert.model.dual import Dual
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.steps import matching as m
from planarcert.model.steps.counting import Count
from planarcert.verify import enumeration
from planarcert.verify.steps import count, critical_dual, orientation
from planarcert.verify.steps.shared import optima
from planarcert.verify.steps.shared.missable import missable
from planarcert.verify.steps.shared.outcome import Failed, Skipped
from planarcert.verify.steps.shared.tally import StepChecker
from planarcert.verify.steps.shared.transfer import matching_sum
from tests.instances import random_multigraph

SEEDS = [150, pytest.param(5000, marks=pytest.mark.long)]
PRISM = families.from_words("0-1:0 0-2:0 1-2:0 3-4:0 3-5:0 4-5:0 0-3 1-4 2-5")


def drawn(seed, n):
    random = Random(seed)
    graph = random_multigraph(random, n, random.randint(n, 3 * n))
    spread = random.choice((0, 1, 2, 9, 10**20))
    return graph, [random.randint(-spread, spread) for _ in graph.ends]


def without(graph, weights, *vertices):
    """By a solve of its own, which uses no dual."""
    others = [v for v in range(graph.n) if v not in vertices]
    part, costs = optima.restricted(graph, weights, others)
    found = matchings.min_perfect_matching(part, costs)
    return None if isinstance(found, list) else sum(costs[e] for e in found[0])


@pytest.mark.parametrize("seeds", SEEDS)
def test_one_dual_gives_the_optimum_without_each_vertex(seeds, monkeypatch):
    monkeypatch.setattr(optima, "least_perfect", None)
    for seed in range(seeds):
        graph, weights = drawn(seed, 1 + 2 * (seed % 14))
        expected = [without(graph, weights, v) for v in range(graph.n)]
        assert optima.least_without_each(graph, weights, Witnesses()) == expected


def test_a_dual_that_proves_less_is_made_up_for():
    class Lazy(Witnesses):
        def certificate(self, problem, instance):
            found = super().certificate(problem, instance)
            if problem == "max-weight-matching":
                # Optimal on the path, but it bounds the matching without vertex 2 too high.
                middle = max(instance.weights) * found["witness"]["dual"]["scale"]
                found["witness"]["dual"]["vertex_duals"] = [0, middle, 0]
            return found

    assert optima.least_without_each(Graph(3, ((0, 1), (1, 2))), [4, 1], Lazy()) == [1, None, 4]


@pytest.mark.parametrize("seeds", SEEDS)
@pytest.mark.parametrize("solves_per_hub", [0, 3])
def test_allowed_edges_agree_with_a_solve_for_each(seeds, solves_per_hub, monkeypatch):
    monkeypatch.setattr(optima, "_SOLVES_PER_HUB", solves_per_hub)
    for seed in range(seeds // 3):
        graph, weights = drawn(seed, 2 + 2 * (seed % 13))
        best = without(graph, weights)
        expected = {
            e
            for e, (u, v) in enumerate(graph.ends)
            if u != v and best is not None and without(graph, weights, u, v) == best - weights[e]
        }
        assert optima.optimal_support(graph, weights, Witnesses()) == expected


def test_a_hub_does_not_cost_a_matching_for_each_spoke():
    asked = []

    class Counted(Witnesses):
        def certificate(self, problem, instance):
            asked.append(problem)
            return super().certificate(problem, instance)

    wheel = families.wheel(201).graph
    assert len(optima.optimal_support(wheel, [1] * wheel.m, Counted())) == wheel.m
    assert len(asked) < 10


@pytest.mark.parametrize("seeds", SEEDS)
def test_one_search_finds_the_missable_vertices(seeds):
    for seed in range(seeds):
        graph, _ = drawn(seed, 1 + seed % 30)
        size = len(matchings.max_matching(graph)[0])
        rests = (Graph(graph.n, tuple(x for x in graph.ends if v not in x)) for v in range(graph.n))
        expected = {v for v, x in enumerate(rests) if len(matchings.max_matching(x)[0]) == size}
        assert missable(graph, Witnesses()) == expected


@pytest.mark.parametrize("seeds", SEEDS)
def test_sums_along_an_order_agree_with_enumeration_and_elimination(seeds):
    for seed in range(seeds):
        graph, values = drawn(seed, 1 + seed % 8)
        terms = [prod(values[e] for e in edges) for edges in enumeration.perfect_matchings(graph)]
        assert matching_sum(graph, values) == sum(terms)
        pfaffian = Witnesses().pfaffian(graph, values)
        assert abs(matching_sum(graph, values, signed=True)) == abs(pfaffian)


def shuffled(graph):
    name = Random(0).sample(range(graph.n), graph.n)
    return Graph(graph.n, tuple((name[u], name[v]) for u, v in graph.ends))


@pytest.mark.parametrize(
    ("instance", "method"),
    [
        (families.buckyball(), orientation.BY_COUNT),
        (families.grid(12, 100), orientation.BY_COUNT),
        (families.wheel(199), orientation.BY_COUNT),
        (families.grid(20, 20), orientation.BY_PARITY),
        # With no perfect matching, a count would compare 0 with 0.
        (families.grid(3, 3), orientation.BY_PARITY),
    ],
)
def test_an_orientation_is_counted_where_the_graph_is_narrow(instance, method):
    plane = embed(shuffled(instance.graph))
    assert orientation.check(m.Orientation(plane, kasteleyn_signs(plane)), None) == method


@pytest.mark.parametrize("side", [4, 20])
def test_any_pfaffian_orientation_is_accepted_and_no_other(side):
    # Two triangles hang from the grid. Either can be drawn both ways round.
    n = side * side
    ends = [(n + i, n + j) for i, j in ((0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3))]
    plane = embed(Graph(n + 6, (*families.grid(side, side).graph.ends, *ends, (0, n))))
    signs = kasteleyn_signs(plane)
    for e in (plane.m - 2, 0):
        record = m.Orientation(plane, [-s if i == e else s for i, s in enumerate(signs)])
        with pytest.raises(Failed, match="even one"):
            orientation.check(record, None)
        if e:
            assert "face parity" not in orientation.check_pfaffian(record, Witnesses())
    with pytest.raises(Failed, match="not the count"):
        orientation.check_pfaffian(record, Witnesses())
    assert "parity" in orientation.check_pfaffian(m.Orientation(plane, [-s for s in signs]), None)


def test_a_wide_count_is_compared_with_a_determinant(monkeypatch):
    plane = embed(families.grid(20, 20).graph)
    signs = kasteleyn_signs(plane)
    true = Count(plane, signs, [1] * plane.m, abs(Pfaffian(plane, signs).value))
    assert "determinant" in count.check(true, None)
    for total, fault in ((true.total + 1, "not the determinant"), (-true.total, "negative")):
        with pytest.raises(Failed, match=fault):
            count.check(replace(true, total=total), None)
    monkeypatch.setattr(count, "MAX_DENSE_VERTICES", 399)
    with pytest.raises(Skipped):
        count.check(true, None)


@pytest.mark.parametrize(
    "dual",
    [
        Dual(3, [0] * 6, [-1, -1, -1, 0, 0, 0], [-1], [3]),
        Dual(2, [0] * 6, [0, 0, 0, 1, 1, 1], [-1, -1], [1, 1]),
        Dual(1, [0] * 6, [0, 0, 1, 2, -1, -1], [1, 2, -1], [0, 1, 0]),
    ],
)
def test_any_critical_dual_is_accepted(dual):
    checker = StepChecker(Witnesses())
    checker(m.CriticalDual(PRISM.graph, PRISM.weights, dual))
    assert checker.steps["critical_dual"].status == "passed"


def test_a_large_set_that_is_not_factor_critical_is_rejected():
    cycle = Graph(402, tuple(nx.cycle_graph(402).edges))
    dual = Dual(1, [0] * 402, [0] * 401 + [-1], [-1], [1])
    record = m.CriticalDual(cycle, [int(401 in ends) for ends in cycle.ends], dual)
    with pytest.raises(Failed, match="set 0 is not factor-critical"):
        critical_dual.check(record, Witnesses())


def test_a_critical_dual_is_compared_with_the_lp():
    class Low(Witnesses):
        def odd_set_bound(self, *given):
            return super().odd_set_bound(*given) - 1

    dual = Dual(1, [0] * 6, [0, 0, 0, -1, -1, -1], [-1], [1])
    with pytest.raises(Failed, match="the LP's is 0"):
        critical_dual.check(m.CriticalDual(PRISM.graph, PRISM.weights, dual), Low())


def test_a_false_witness_neither_passes_nor_blames_a_step():
    class Liar(Witnesses):
        def certificate(self, problem, instance):
            return {**super().certificate(problem, instance), "solution": [6, 7, 8], "value": "3"}

    checker = StepChecker(Liar())
    checker(m.PerfectMatching(PRISM.graph, PRISM.weights, [6, 7, 8]))
    tally = checker.steps["perfect_matching"]
    assert (tally.status, tally.outcome) == ("skipped", "no witness confirmed")


def test_enumeration_is_a_second_opinion(monkeypatch):
    monkeypatch.setattr(enumeration.LeastWeights, "without", lambda self: 0)
    with pytest.raises(SolverError, match="a witness gives 1, and enumeration 0"):
        optima.least_perfect(PRISM.graph, PRISM.weights, Witnesses())
