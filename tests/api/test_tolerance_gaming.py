"""Answers built to pass as near-optimal by specks, huge numbers and violations that cancel."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import product
from random import Random

import networkx as nx
import numpy as np
import pytest

import planarcert
from planarcert import certify
from planarcert.formats.answers.answer import Answer
from planarcert.generators.dressing import dressed_for
from planarcert.judging.verdict import judge
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.api.test_tolerance import ENDS, thirds
from tests.instances import WITH_AMOUNTS, dressed, random_multigraph, two_sided

HUGE = 10**12


def weighted(graph, weights):
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return graph


def test_a_speck_does_not_enlarge_its_own_allowance():
    path = weighted(nx.path_graph(4), [500, -HUGE, 400])
    verdict = certify("max-weight-matching", path, {(1, 2): 1e-30}, tolerance=1e-9)
    assert (verdict.status, verdict.gap) == ("suboptimal", 900)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [("min-perfect-matching", [(0, 1), (2, 3)]), ("max-perfect-matching", [(1, 2), (3, 0)])],
)
def test_huge_weights_that_cancel_allow_nothing_in_the_answer_or_the_optimum(problem, answer):
    cycle = nx.Graph()
    cycle.add_weighted_edges_from([(0, 1, HUGE), (1, 2, -400), (2, 3, -HUGE), (3, 0, -500)])
    verdict = certify(problem, cycle, answer, tolerance=1e-9)
    assert (verdict.status, verdict.gap) == ("suboptimal", 900)


def test_a_violation_does_not_cancel_the_gap():
    costs = np.array([[1, 500, HUGE], [500, 1, HUGE], [HUGE, HUGE, 1]])
    answer = np.array([[0, 1, -9.98e-10], [1, 0, 0], [0, 0, 1]])
    verdict = certify("assignment", costs, answer, tolerance=1e-9)
    assert (verdict.status, verdict.value, verdict.gap) == ("suboptimal", 3, 998)


@pytest.mark.parametrize("weight", [0, 1])
def test_an_unused_huge_weight_allows_nothing(weight):
    path = weighted(nx.path_graph(4), [weight, HUGE, weight])
    answer = {(0, 1): 1, (1, 2): 1e-15, (2, 3): 1}
    assert certify("min-perfect-matching", path, answer, tolerance=1e-9).status == "invalid"
    near = certify("min-perfect-matching", path, answer | {(1, 2): 1e-22}, tolerance=1e-9)
    assert (near.status, near.gap) == ("near-optimal", Fraction(1, 10**10))


def test_tiny_weights_are_not_all_near_each_other():
    path = weighted(nx.path_graph(3), [1e-20, 2e-20])
    assert certify("max-weight-matching", path, [(0, 1)], tolerance=1e-9).status == "suboptimal"


@pytest.mark.parametrize("problem", ["min-cost-flow", "min-cost-max-flow"])
def test_leaving_out_a_dear_speck_does_not_pay_for_a_detour(problem):
    """The speck costs 100. The answer drops it, and wastes the 100 on a dearer arc."""
    speck = Fraction(1, 10**10)
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("s", "a", 0), ("a", "b", 1), ("a", "c", 101), ("c", "b", 0)])
    graph.add_edge("b", "t", weight=0, capacity=1)
    graph.add_edge("s", "t", weight=HUGE, capacity=speck)
    ends = ENDS if problem == "min-cost-max-flow" else {}
    if not ends:
        nx.set_node_attributes(graph, {"s": -1 - speck, "t": 1 + speck}, "demand")
    flow = dict.fromkeys([("s", "a"), ("a", "c"), ("c", "b"), ("b", "t")], 1)
    verdict = certify(problem, graph, flow, tolerance=1e-9, **ends)
    assert (verdict.status, verdict.value, verdict.optimum) == ("suboptimal", 101, 101)


def test_small_leaks_do_not_add_up():
    path = nx.path_graph(101, nx.DiGraph)
    nx.set_edge_attributes(path, 1, "capacity")
    flow = {(v, v + 1): 1 - Fraction(v, 100) for v in range(100)}
    verdict = certify("max-flow", path, flow, sources=0, sinks=100, tolerance=0.01)
    assert verdict.status == "invalid" and "no exact solution is within 0.01" in verdict.reason


def test_a_trunk_excuses_no_unmet_demand():
    graph = nx.DiGraph([("s", "t", {"weight": 1}), ("a", "b", {"weight": 1})])
    nx.set_node_attributes(graph, {"s": -HUGE, "t": HUGE, "a": -1, "b": 1}, "demand")
    assert certify("min-cost-flow", graph, {("s", "t"): HUGE}, tolerance=1e-9).status == "invalid"


def test_a_claim_is_judged_on_the_demands_as_given():
    graph = thirds()
    graph.add_edge("c", "a", weight=-100)
    assert planarcert.min_cost_flow(graph, tolerance=1e-9).status == "unbounded"
    false = certify("min-cost-flow", graph, "unbounded", tolerance=1e-9)
    assert false.status == "invalid" and "it is infeasible" in false.reason
    for network in (graph, thirds()):
        true = certify("min-cost-flow", network, "infeasible", tolerance=1e-9)
        assert (true.status, true.adjustments) == ("infeasible", ())
        for tolerance in (None, 1e-9):
            checked = planarcert.check(network, true.certificate, tolerance=tolerance)
            assert checked and "adjusted" not in checked.reason


def amounts_of(problem, instance, result):
    if describe(problem).family == "flow":
        return [*map(Fraction, result.solution)]
    return [int(e in result.solution) for e in range(instance.graph.m)]


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 600), marks=pytest.mark.long)])
def test_no_speck_on_a_huge_cost_makes_a_worse_solution_pass(seeds):
    """Take a feasible solution, and bring its value to the optimum by a speck on a huge cost.

    The other weights are whole numbers, so a worse solution is worse by 1 or more.
    """
    seen, classic, tolerance = Counter(), Settings("classic"), Fraction(1, 10**9)
    for problem, seed in product(WITH_AMOUNTS, seeds):
        random, kind = Random(seed), describe(problem)
        instance = dressed(random_multigraph(random, 6, 18), seed, 4, False)
        if "rows" in kind.reads:
            instance = dressed_for(problem, two_sided(instance, seed), random)
        if not (kind.weighted and (m := instance.graph.m)):
            continue
        dear = random.randrange(m)
        ours, theirs = ([random.randint(0, 9) for _ in range(m)] for _ in range(2))
        ours[dear] = theirs[dear] = kind.sign * 10 ** random.choice((12, 15, 30))
        instance = replace(instance, weights=tuple(ours))
        best = solve(problem, instance, classic)
        other = solve(problem, replace(instance, weights=tuple(theirs)), classic)
        if best.value is None or abs(best.value) > 10**6:
            continue
        amounts = amounts_of(problem, instance, other)
        behind = sum(x * ours[a % m] for a, x in enumerate(amounts)) - best.value
        amounts[dear] -= Fraction(behind, ours[dear]) or Fraction(1, 10**45)
        verdict = judge(problem, instance, Answer(amounts=amounts), classic, (), tolerance)
        assert bool(verdict) == (behind == 0), (problem, seed, verdict)
        seen[verdict.status, kind.family] += 1
    for status, family in product(
        ("near-optimal", "suboptimal"), ("matching", "factor", "flow", "join")
    ):
        assert seen[status, family] > 0, seen
