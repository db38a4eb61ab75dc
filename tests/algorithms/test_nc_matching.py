from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from math import log2
from random import Random

import networkx as nx
import pytest

from planarcert.algorithms.engine.run import Clock, Run
from planarcert.algorithms.nc.alternating_path import alternating_path
from planarcert.algorithms.oracles.series import Series
from planarcert.algorithms.planar.embedding import embed
from planarcert.formats.python.graphs import to_networkx
from planarcert.generators import families
from planarcert.generators.dressing import planted_weights
from planarcert.generators.families import from_words
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from tests.instances import planar_atlas

MIN, MAX = "min-perfect-matching", "max-perfect-matching"
CHECKED = Settings("nc", check_steps=True)


@pytest.mark.parametrize("most", [6, pytest.param(7, marks=pytest.mark.long)])
def test_all_small_planar_graphs_with_every_step_checked(most):
    ran = set()
    for i, graph in enumerate(planar_atlas(most)):
        bare = Instance(graph)
        planted = replace(bare, weights=planted_weights(graph, Random(i)))
        for instance in (
            bare,
            planted,
            families.weighted(bare, 1, i),
            families.weighted(bare, 9, i, -9),
        ):
            for problem in (MIN, MAX):
                result = solve(problem, instance, CHECKED)
                assert (result.status, result.value) == optimum(problem, instance)
                assert not any(tally.skipped for tally in result.steps.values())
                ran |= {name for name, tally in result.steps.items() if tally.passed}
    assert ran == set(result.steps)


@pytest.mark.parametrize("seeds", [60, pytest.param(1500, marks=pytest.mark.long)])
def test_random_graphs_rich_in_ties_agree_with_networkx(seeds):
    for seed in range(seeds):
        instance = families.weighted(
            families.random_planar(10 + 2 * (seed % 26), seed, 0.9), seed % 3 + 1, seed
        )
        if seed % 2:
            instance = replace(instance, weights=planted_weights(instance.graph, Random(seed)))
        graph = to_networkx(instance)
        pairs = nx.min_weight_matching(graph)
        expected = (
            sum(graph.edges[e]["weight"] for e in pairs) if 2 * len(pairs) == len(graph) else None
        )
        assert solve(MIN, instance, CHECKED if seed % 10 == 1 else Settings("nc")).value == expected


@pytest.mark.parametrize("n", [4, 10, 40, 200])
def test_deeply_nested_blossoms(n):
    result = solve(MIN, families.nested_blossoms(n), CHECKED if n < 100 else Settings("nc"))
    assert result.value == n // 2 - 1


@pytest.mark.parametrize(
    ("words", "value"),
    [
        # A path through a nested blossom would give 5 and 6.
        ("0-1:0 0-2:0 0-7:3 1-2:0 1-4 2-3 3-4:0 3-6:2 4-5:2 5-6:0 5-7:0 6-7:0", 3),
        (
            "0-2 0-5:0 0-6:0 1-4:3 1-7:0 1-8:0 2-4:0 2-5 2-9:2 3-4:2 3-7 3-9:0 4-5 4-6 5-6:0 "
            "6-8:4 7-8:0 8-9",
            4,
        ),
        # A leaf of the blossom tree, the whole graph as a set, and allowed edges that fall apart.
        ("0-1:0 0-2:0 0-3 1-2:0 1-3 2-3", 1),
        ("0-1", 1),
        ("0-1 0-3:0 1-2:0 2-3:0", 0),
        # Degree 2 everywhere, and paths that become parallel edges.
        ("0-1:0 0-3:0 1-2:0 2-3:0", 0),
        ("0-1:0 0-2:0 0-4:0 1-3:0 1-5:0 2-3:0 4-5:0", 0),
        # The dual of the allowed edges alone would violate another edge.
        ("0-2:0 0-3:0 1-3", 1),
        ("0-2:0 0-3:0 1-2 1-3 2-3:0", 1),
        # The outside of a blossom is not factor-critical.
        ("0-2 0-3:0 0-5:0 1-3:0 1-4:0 1-5:0 2-4 3-5:0", 1),
        ("0-3:0 0-5:0 0-6:0 1-4 1-6 2-5 2-6:0 2-7 3-5:0 3-7 4-7:0 6-7:0", 2),
    ],
)
@pytest.mark.parametrize("oracle", ["series", "kasteleyn"])
def test_graphs_on_which_the_printed_steps_fail(words, value, oracle):
    assert solve(MIN, from_words(words), replace(CHECKED, oracle=oracle)).value == value


@pytest.mark.parametrize(
    ("words", "end", "vertices"),
    [
        ("0-1 0-8 1-2:0 2-3 3-4:0 4-5 5-6:0 5-7 6-7 7-8:0", 8, set(range(9))),
        ("0-1 0-8 1-2:0 2-3 3-4:0 3-7 4-5 5-6:0 5-7 6-7 7-8:0", 8, set(range(9))),
        ("0-1 0-3 1-2:0 2-5 2-6 3-4:0 4-5 4-6 5-6:0", 5, None),
    ],
)
def test_alternating_paths_that_the_layered_graph_loses(words, end, vertices):
    instance = from_words(words)
    matching = [e for e, w in enumerate(instance.weights) if w == 0]
    path = alternating_path(Run(Series()), embed(instance.graph), matching, 0, end)
    visited = {v for e in path for v in instance.graph.ends[e]}
    assert visited in ([vertices] if vertices else [{0, 1, 2, 6, 5}, {0, 3, 4, 6, 5}])
    assert len(path) == len(visited) - 1


@pytest.mark.parametrize("engine", ["nc", "classic"])
@pytest.mark.parametrize(
    ("n", "ends", "weights", "value"),
    [
        (0, (), (), 0),
        (3, ((0, 1), (1, 2)), (1, 1), None),
        (4, ((0, 1), (2, 3)), (2, 3), 5),
        (4, ((0, 1),), (1,), None),
        (2, ((0, 0), (1, 1)), (1, 1), None),
        (2, ((0, 0), (0, 1), (1, 0)), (-9, 5, 4), 4),
        (
            4,
            ((0, 1), (1, 2), (2, 3), (3, 0)),
            (Fraction(-1, 3), 0, Fraction(1, 7), 0),
            Fraction(-4, 21),
        ),
        (
            4,
            ((0, 1), (1, 2), (2, 3), (3, 0)),
            (10**40, 10**40 + 1, 10**40 + 3, 10**40),
            2 * 10**40 + 1,
        ),
    ],
)
def test_degenerate_input_is_answered(engine, n, ends, weights, value):
    assert solve(MIN, Instance(Graph(n, ends), weights=weights), Settings(engine)).value == value


def test_rounds_stay_polylogarithmic():
    for instance in (families.grid(16, 16), families.grid(2, 200), families.delaunay(400)):
        assert 3 <= solve(MIN, instance, Settings("nc")).rounds <= log2(instance.graph.n) ** 2


def _ask(run, times):
    for _ in range(times):
        run.missable_vertices(embed(Graph(2, ((0, 1),))))
    return times


@pytest.mark.parametrize("executor", [None, ThreadPoolExecutor(2)])
def test_rounds_are_the_longest_chain_not_the_sum(executor):
    run = Run(Series(), executor=executor)
    assert run.in_parallel(_ask, [3, 1, 2], [Clock(0, 0), Clock(5, 0), Clock(1, 9)]) == [3, 1, 2]
    assert (run.clock, run.calls, run.work) == (Clock(6, 15, 3), 6, 18)


@pytest.mark.parametrize(
    ("problem", "instance", "oracle"),
    [
        (MIN, families.delaunay(150), "series"),
        (MIN, families.delaunay(12), "kasteleyn"),
        ("max-matching", families.random_planar(61, 3, 0.5), "series"),
    ],
)
def test_jobs_change_nothing(problem, instance, oracle):
    alone, together = [], []
    first = solve(problem, instance, Settings("nc", oracle, observer=alone.append))
    assert first == solve(
        problem, instance, Settings("nc", oracle, jobs=2, observer=together.append)
    )
    assert alone == together
