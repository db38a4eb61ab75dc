from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random

import networkx as nx
import pytest

import planarcert
from benchmarks.counting import torus_formula
from planarcert import steps
from planarcert.algorithms.counting import torus
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.api import counting
from planarcert.lp.reference import Witnesses
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.running.count_runs import count_checker
from planarcert.verify.enumeration import perfect_matchings
from planarcert.verify.steps import torus_count, torus_orientations
from planarcert.verify.steps.shared import transfer
from planarcert.verify.steps.shared.outcome import Failed


def square(side):
    return nx.grid_2d_graph(side, side, periodic=True)


def random_tori(how_many):
    """Connected multigraphs with loops, under random rotation systems that have genus 1."""
    random = Random(0)
    while how_many:
        n = random.choice((2, 4, 6, 8))
        ends = [(random.randrange(v), v) for v in range(1, n)]
        ends += [(random.randrange(n), random.randrange(n)) for _ in range(random.randint(2, 7))]
        tails = [v for pair in ends for v in pair]
        darts = random.sample(range(len(tails)), len(tails))
        rotation = tuple(tuple(d for d in darts if tails[d] == v) for v in range(n))
        surface = PlaneGraph(n, tuple(ends), rotation)
        if len(surface.faces()) == surface.m - n:
            how_many -= 1
            yield surface, [random.choice((1, 1, 1, -1, 0, 2)) for _ in ends]


def test_square_tori():
    counts = [planarcert.count_perfect_matchings(square(side)) for side in (4, 5, 6, 8, 12)]
    assert counts == [272, 0, 90_176, 311_853_312, torus_formula(12)]
    assert set(planarcert.edge_probabilities(square(6)).values()) == {Fraction(1, 4)}


def test_sums_and_shares_match_enumeration_with_every_step_checked():
    checker = count_checker()
    for surface, activities in random_tori(400):
        terms = [
            (prod(activities[e] for e in edges), edges) for edges in perfect_matchings(surface)
        ]
        found = torus.count_on_torus(Run(Kasteleyn(), checker), surface, activities, True)
        assert found.total == sum(term for term, _ in terms)
        shares = [sum(term for term, edges in terms if e in edges) for e in range(surface.m)]
        assert list(found.shares) == (shares if found.total else [])
    assert checker.steps["count"].passed == 400 and checker.steps["orientation"].passed > 100


def test_small_graphs_that_fit_on_a_torus_are_counted_but_not_certified():
    graphs = nx.complete_graph(5), nx.complete_bipartite_graph(3, 3), nx.complete_graph(6)
    assert list(map(planarcert.count_perfect_matchings, graphs)) == [0, 6, 15]
    for G in graphs:
        with pytest.raises(planarcert.NotPlanarError) as refusal:
            planarcert.certified_count(G)
        assert planarcert.check(G, refusal.value.certificate)
    with pytest.raises(planarcert.NotPlanarError):
        planarcert.count_perfect_matchings(nx.complete_graph(8))


def test_an_instance_may_bring_its_own_embedding(monkeypatch):
    given, _ = counting.read_for_counting(square(4), None)
    rotation = torus.torus_of(given).rotation
    monkeypatch.setattr(torus, "embed_on_torus", lambda graph: None)
    instance = Instance(Graph(16, given.graph.ends), rotation=rotation)
    assert counting.partition_function(instance)[0] == 272


def test_a_large_torus_is_refused(monkeypatch):
    monkeypatch.setattr(counting, "MAX_TORUS_VERTICES", 15)
    with pytest.raises(planarcert.LimitError, match="torus takes at most 15"):
        planarcert.count_perfect_matchings(square(4))


@pytest.fixture(scope="module")
def records():
    surface, seen = torus.torus_of(counting.read_for_counting(square(4), None)[0]), []
    torus.count_on_torus(Run(Kasteleyn(), seen.append), surface, [1] * surface.m)
    return seen


def test_wrong_orientations_are_rejected(records):
    step = records[0]
    first, *others = step.orientations
    for changes, words in (
        ({"orientations": [[-first[0], *first[1:]], *others]}, "is even"),
        ({"coefficients": [-c for c in step.coefficients]}, "wrong coefficient"),
        ({"orientations": [first] * 4, "coefficients": step.coefficients[:1] * 4}, "four kinds"),
        ({"cycles": [step.cycles[0], step.cycles[1][:-1]]}, "not a cycle"),
        ({"cycles": step.cycles[:1]}, "not two cycles"),
        ({"matching": step.matching[1:]}, "has degree 0"),
        (
            {
                "surface": replace(
                    step.surface, rotation=tuple(map(tuple, map(sorted, step.surface.rotation)))
                )
            },
            "a torus has",
        ),
    ):
        with pytest.raises(Failed, match=words):
            torus_orientations.check(replace(step, **changes), Witnesses())


@pytest.mark.parametrize("states", [5_000, 0], ids=["narrow", "wide"])
def test_wrong_sums_are_rejected(records, monkeypatch, states):
    monkeypatch.setattr(transfer, "MAX_STATES", states)
    step = records[1]
    assert torus_count.check(step, Witnesses())
    for changes in (
        {"total": 273},
        {"total": 273, "pfaffians": [546, 0, 0, 0]},
        {"total": 0, "orientations": [], "pfaffians": []},
    ):
        with pytest.raises(Failed):
            torus_count.check(replace(step, **changes), Witnesses())


def test_the_public_orientation_and_its_checker():
    G = nx.triangular_lattice_graph(6, 12, periodic=True, with_positions=False)
    arcs = steps.kasteleyn_orientation(G)
    assert "torus is odd" in steps.check_kasteleyn_orientation(G, arcs).reason
    assert steps.check_kasteleyn_orientation(G, [arc[::-1] for arc in arcs])
    assert "is even" in steps.check_kasteleyn_orientation(G, [arcs[0][::-1], *arcs[1:]]).reason
