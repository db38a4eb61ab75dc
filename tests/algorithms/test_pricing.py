import tracemalloc
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

from planarcert.algorithms.classic.pricing import passes
from planarcert.algorithms.classic.pricing.boxes import Boxes
from planarcert.algorithms.classic.pricing.violations import violated_pairs
from planarcert.model.dual import Dual
from planarcert.model.point_sets import listed, point_instance
from planarcert.model.progress import listening
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from tests.point_sets import DISTANCE_NAMES, random_points, without_one_pair

PROBLEM = "min-perfect-matching"


def agrees_with_the_complete_graph(instance):
    whole = listed(instance)
    priced, plain = (solve(PROBLEM, x, Settings("classic")) for x in (instance, whole))
    assert (priced.status, priced.value) == (plain.status, plain.value)
    # Each way of checking accepts the other's certificate.
    assert check(whole, priced.certificate | {"given": {}, "version": 1})
    assert check(instance, plain.certificate)
    return priced


@pytest.mark.parametrize("seeds", [8, pytest.param(300, marks=pytest.mark.long)])
@pytest.mark.parametrize("distance", DISTANCE_NAMES)
def test_the_optimum_is_that_of_the_listed_complete_graph(distance, seeds):
    for seed in range(seeds):
        random = Random(f"{distance} {seed}")
        agrees_with_the_complete_graph(random_points(random, 2 * random.randint(1, 25), distance))


@pytest.mark.parametrize("distance", DISTANCE_NAMES)
def test_pricing_mends_the_poorest_start(monkeypatch, distance):
    monkeypatch.setattr(passes, "near_pairs", lambda _: (np.arange(0, 24, 2), np.arange(1, 24, 2)))
    instance, told = random_points(Random(distance), 24, distance), []
    with listening(told.append):
        value = agrees_with_the_complete_graph(instance).value
    assert told[0] == "pass 1: matching 24 points along 12 pairs"
    assert told[2].startswith("pass 2")
    graph = nx.Graph()
    for (u, v), weight in zip(instance.graph.ends, instance.weights, strict=True):
        graph.add_edge(u, v, weight=-int(weight * 10**instance.points.digits))
    total = sum(graph.edges[pair]["weight"] for pair in nx.max_weight_matching(graph, True))
    assert -total == value * 10**instance.points.digits


@pytest.mark.parametrize("n", range(8))
def test_few_points(n):
    for rows in ([(7, 7)] * n, [(v * v, 0) for v in range(n)], [(0, 0, v) for v in range(n)]):
        status = agrees_with_the_complete_graph(point_instance(rows)).status
        assert status == ("infeasible" if n % 2 else "optimal")


def test_an_odd_number_of_points_is_answered_without_a_pass():
    told = []
    with listening(told.append):
        result = solve(PROBLEM, point_instance([(v, 0) for v in range(20_001)]), Settings())
    assert (result.status, told) == ("infeasible", [])


def test_a_proof_for_all_pairs_but_the_bridge_between_two_clusters_is_rejected():
    random = Random(1)
    rows = [(random.randrange(900) + 10**6 * (v % 2), random.randrange(900)) for v in range(60)]
    instance = point_instance([*rows, (2000, 0), (10**6 - 2000, 0)], "EUC_2D")
    certificate, bridge = solve(PROBLEM, instance, Settings()).certificate, instance.graph.m - 1
    assert bridge in certificate["solution"]
    verdict = check(instance, certificate | without_one_pair(instance, bridge))
    assert verdict.reason == "the duals exceed the distance of the points 60 and 61"


def test_each_point_gets_its_worst_partner():
    for seed in range(20):
        random = Random(seed)
        points, n = random_points(random, 21).points, 21
        y = [points.units(v, random.randrange(n)) for v in range(n)]
        inside, z = [v < 7 for v in range(n)], points.units(0, 1)
        excess = np.zeros((n, n), dtype=object)
        for u, v in combinations(range(n), 2):
            load = y[u] + y[v] + z * (inside[u] != inside[v])
            excess[u, v] = excess[v, u] = load - 2 * points.units(u, v)
        found = violated_pairs(Boxes(points), Dual(2, y, [x - 1 for x in inside], [-1], [z]))
        worst = {u: row.max() for u, row in enumerate(excess) if row.max() > 0}
        assert {u: excess[u, v] for u, v in zip(*found, strict=True)} == worst


@pytest.mark.long
def test_far_odd_clusters_take_memory_in_proportion():
    def peak(size):
        random = Random(size)
        rows = [
            (random.randrange(10**5) + 10**9 * (v % 2), random.randrange(10**5))
            for v in range(2 * size)
        ]
        instance = point_instance(rows, "EUC_2D")
        tracemalloc.start()
        assert solve(PROBLEM, instance, Settings()).value > 10**9 - 10**5
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(11)
    assert peak(4001) < 6 * peak(1001)


@pytest.mark.parametrize("distance", ["EUC_2D", "CEIL_2D", "ATT"])
def test_whole_coordinates_beside_a_step_of_the_rounding_need_no_margin(distance):
    """(k, 1) is just longer than k, (k^2, k) just under k^2 + 1/2, and (3k, k) a step of ATT."""
    top = 2**22 - 2
    rows = [(0, 0), *[(top - i, j) for i in range(40) for j in (0, 1)]]
    rows += [(k * k + i, k) for k in range(2000, 2047) for i in (-1, 0)]
    rows += [(3 * k + i, k - 3 * i) for k in range(top // 3 - 40, top // 3) for i in (0, 1)]
    points = point_instance(rows, distance).points
    boxes, others = Boxes(points), np.arange(len(rows))
    assert boxes.margin == 0
    assert boxes.distances(0 * others, others).tolist() == [points.units(0, v) for v in others]
