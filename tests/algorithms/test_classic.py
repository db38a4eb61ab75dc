import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

from planarcert.formats.python.graphs import to_networkx
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from tests.instances import PAPER_PROBLEMS, dressed, random_multigraph, tiny

CLASSIC = Settings("classic")


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_tiny_multigraphs_agree_with_enumeration(problem):
    for instance in map(tiny, range(150)):
        result = solve(problem, instance, CLASSIC)
        assert (result.status, result.value) == optimum(problem, instance)


def test_matchings_agree_with_networkx_and_the_nc_engine():
    for seed in range(2000):
        n = 4 + seed % 20
        planar = seed % 2 == 0
        graph = (
            families.random_planar(n, seed).graph
            if planar
            else Graph(n, tuple(nx.gnm_random_graph(n, 3 * n, seed).edges))
        )
        instance = families.weighted(Instance(graph), (1, 4, 60)[seed % 3], seed, least=-1)
        other = to_networkx(instance)
        heaviest, largest = nx.max_weight_matching(other), nx.max_weight_matching(other, True)
        weights = [sum(other.edges[e]["weight"] for e in pairs) for pairs in (heaviest, largest)]
        perfect = weights[1] if 2 * len(largest) == n else None
        assert solve("max-weight-matching", instance, CLASSIC).value == weights[0]
        assert solve("max-matching", instance, CLASSIC).value == len(largest)
        assert solve("max-perfect-matching", instance, CLASSIC).value == perfect
        if planar:
            assert solve("max-perfect-matching", instance, Settings("nc")).value == perfect


def test_flows_agree_with_networkx():
    for seed in range(300):
        random, graph = Random(seed), nx.gnm_random_graph(10, 30, seed, directed=True)
        instance = replace(
            families.weighted(Instance(Graph(10, tuple(graph.edges)), True), 9, seed),
            capacities=tuple(random.randint(0, 9) for _ in range(30)),
            sources=((0, None),),
            sinks=((9, None),),
        )
        other = to_networkx(instance)
        assert solve("max-flow", instance, CLASSIC).value == nx.maximum_flow_value(other, 0, 9)
        cost = nx.cost_of_flow(other, nx.max_flow_min_cost(other, 0, 9))
        assert solve("min-cost-max-flow", instance, CLASSIC).value == cost


def test_every_status_of_every_problem_is_certified_on_larger_multigraphs():
    seen = Counter()
    for seed in range(250):
        random, n = Random(seed), 4 + seed % 24
        instance = dressed(
            random_multigraph(random, n, random.randint(n, 4 * n)), seed, 5, seed % 4 == 0
        )
        seen.update(
            (problem, solve(problem, instance, CLASSIC).status) for problem in PAPER_PROBLEMS
        )
    assert len(seen) == 2 + 4 * 2 + 3 * 3


def test_weights_that_floats_cannot_tell_apart():
    big = Fraction(10**400, 7)
    square = replace(families.grid(2, 2), weights=(big, big + Fraction(1, 10**50), big, big))
    assert solve("min-perfect-matching", square, CLASSIC).value == 2 * big


def test_nesting_deeper_than_the_recursion_limit():
    n = 4 * sys.getrecursionlimit()
    assert solve("min-perfect-matching", families.nested_blossoms(n), CLASSIC).value == n // 2 - 1


def test_a_factor_of_a_complete_graph_has_a_gadget_of_linear_size():
    complete = Instance(Graph(40, tuple(nx.complete_graph(40).edges)), f=(2,) * 40)
    result = solve("min-f-factor", complete, CLASSIC)
    assert result.value == 40
    assert len(result.certificate["witness"]["dual"]["vertex_duals"]) < 4 * complete.graph.m
