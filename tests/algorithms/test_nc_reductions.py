from collections import Counter
from dataclasses import replace

import pytest

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.basics.sides import two_colouring
from planarcert.algorithms.nc.flow import halved
from planarcert.algorithms.planar.embedding import embed
from planarcert.generators import families
from planarcert.lp.reference import Witnesses
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from tests.instances import PAPER_PROBLEMS, dressed, planar_atlas, tiny

CHECKED = Settings("nc", check_steps=True, reference=Witnesses(max_vertices=20))
long = pytest.mark.long


def answer(problem, instance, settings):
    result = solve(problem, instance, settings)
    return result.status, result.value


def in_scope(problem, graph):
    return problem != "max-weight-matching" or two_colouring(graph) is not None


@pytest.mark.parametrize("problem", PAPER_PROBLEMS[2:])
@pytest.mark.parametrize("count", [25, pytest.param(300, marks=long)])
def test_tiny_multigraphs_agree_with_enumeration(problem, count):
    for instance in map(tiny, range(count)):
        if in_scope(problem, instance.graph):
            assert answer(problem, instance, CHECKED) == optimum(problem, instance)


@pytest.mark.parametrize("problem", PAPER_PROBLEMS[2:])
@pytest.mark.parametrize("most", [4, pytest.param(6, marks=long)])
def test_all_connected_planar_graphs_agree_with_the_programs(problem, most):
    """The step checks compare with the LP or the integer program, and the classic engine again."""
    for seed, graph in enumerate(planar_atlas(most)):
        if graph.n > 1 and component_labels(graph)[1] == 1 and in_scope(problem, graph):
            instance = dressed(graph, seed)
            assert answer(problem, instance, CHECKED) == answer(
                problem, instance, Settings("classic")
            )


@pytest.mark.parametrize("problem", PAPER_PROBLEMS[2:])
@pytest.mark.parametrize("count", [2, pytest.param(12, marks=long)])
def test_larger_random_graphs(problem, count):
    for seed in range(count):
        graph = families.random_planar(10 + seed, seed, 0.6).graph
        graph = graph if in_scope(problem, graph) else families.grid(3, 3 + seed).graph
        instance = dressed(graph, seed, capacity=1)
        instance = replace(
            instance, capacities=tuple(1 if c is None else c for c in instance.capacities)
        )
        assert answer(problem, instance, CHECKED) == answer(problem, instance, Settings("classic"))


@pytest.mark.parametrize("problem", [x for x in PAPER_PROBLEMS if describe(x).family == "flow"])
@pytest.mark.parametrize("count", [14, pytest.param(80, marks=long)])
def test_both_flow_reductions_agree(problem, count):
    seen = Counter()
    for instance in map(tiny, range(0, 2 * count, 2)):
        if (
            instance.directed
            and None not in instance.capacities
            and instance.graph.m <= count // 20 + 3
        ):
            found = answer(problem, instance, replace(CHECKED, reduction="paper"))
            assert found == answer(problem, instance, Settings("nc"))
            seen[found[0]] += 1
    assert seen["optimal"]


def test_the_papers_reduction_keeps_alternating_arcs_plane():
    star = Graph(5, ((1, 0), (0, 2), (3, 0), (0, 4)))
    rotation = ((1, 2, 5, 6), (0,), (3,), (4,), (7,))
    instance = Instance(
        star, True, (1, 2, 3, 4), (1,) * 4, demands=(0, -1, 1, -1, 1), rotation=rotation
    )
    assert solve("min-cost-flow", instance, replace(CHECKED, reduction="paper")).value == 10


def test_odd_amounts_are_rounded_along_a_tour():
    triangle = embed(Graph(3, ((0, 1), (1, 2), (0, 2))))
    assert halved(triangle, [1, 1, 1]) in ([1, 1, 0], [0, 0, 1])


def test_separator_matching_takes_few_rounds_on_a_star_with_a_triangle():
    star = Instance(Graph(200, ((1, 2), *((0, v) for v in range(1, 200)))))
    result = solve("max-matching", star, CHECKED)
    assert (result.value, result.steps["separator"].status) == (2, "passed")
    assert result.rounds <= 5


def test_bipartite_size_matching_goes_through_two_factors():
    result = solve("max-matching", families.grid(3, 3), CHECKED)
    assert (result.value, result.steps["bipartite_reduction"].status) == (4, "passed")


def test_a_huge_reduction_is_refused_before_it_is_built():
    network = Instance(Graph(2, ((0, 1),)), True, capacities=(10**30,), demands=(-(10**30), 10**30))
    with pytest.raises(LimitError, match="at most 200,000 vertices"):
        solve("min-cost-flow", network, Settings("nc", reduction="paper"))


def test_weighted_matching_beyond_bipartite_graphs_is_out_of_scope():
    with pytest.raises(LimitError, match="outside the paper"):
        solve("max-weight-matching", families.wheel(3), Settings("nc"))
