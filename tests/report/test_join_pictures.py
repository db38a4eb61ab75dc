from collections import Counter
from dataclasses import replace
from itertools import combinations
from math import dist

import pytest

from planarcert.algorithms.cuts.torus_faces import embed_on_torus
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.report.flat_torus import flattened
from planarcert.report.picture import picture
from planarcert.report.scene import certificate_scene
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.conftest import ROOT
from tests.cuts.lattices import honeycomb, shuffled, square, triangular
from tests.report.test_pictures import texts


def shown(problem, instance):
    result = solve(problem, instance, Settings("classic"))
    scene = certificate_scene(instance, result.certificate, "")
    return result, scene, texts(picture(scene, "svg"))


@pytest.mark.parametrize("lattice", [square, triangular, honeycomb])
@pytest.mark.parametrize("sides", [(5, 5), (3, 12)])
def test_a_torus_is_laid_out_as_its_regular_lattice(lattice, sides):
    torus = embed_on_torus(shuffled(lattice(*sides)))
    graph, originals, points = flattened(torus)
    assert tuple((originals[u], originals[v]) for u, v in graph.ends) == torus.ends
    unit = dist(*points[list(graph.ends[0])])
    assert [dist(points[u], points[v]) for u, v in graph.ends] == pytest.approx([unit] * graph.m)
    assert min(dist(a, b) for a, b in combinations(points, 2)) == pytest.approx(unit)


def test_a_tree_that_hangs_from_a_torus_is_not_hidden_under_its_root():
    G = square(4, 5)
    G.add_edges_from([((0, 0), "a"), ("a", "b"), ((2, 2), "c")])
    points = flattened(embed_on_torus(shuffled(G)))[2]
    assert min(dist(a, b) for a, b in combinations(points, 2)) > 0.2


@pytest.mark.parametrize("graph", [families.grid(4, 5).graph, shuffled(square(4, 5))])
def test_the_frustrated_edges_weigh_what_the_cut_loses(graph):
    instance = families.weighted(Instance(graph), 5, least=-5)
    result, scene, words = shown("max-cut", instance)
    ideal = sum(w for w in instance.weights if w > 0)
    assert sum(abs(instance.weights[e]) for e in scene.bold) == ideal - result.value > 0
    edges = zip(scene.instance.graph.ends, instance.weights, strict=True)
    assert result.value == sum(w for ends, w in edges if len(scene.marked & set(ends)) == 1)
    assert "frustrated edge" in words
    assert any("torus" in x for x in words) == (graph.m == 40)


def test_a_short_tour_is_numbered_step_by_step():
    result, scene, words = shown("postman", families.grid(2, 3))
    steps = scene.instance.graph.ends
    assert len(steps) == result.value == 8 and len(scene.bold) == 1
    assert all(steps[i - 1][1] == u for i, (u, _) in enumerate(steps))
    assert scene.marked == {steps[0][0]} and {f"#{i}" for i in range(1, 9)} <= set(words)


def test_a_long_tour_shows_its_repeated_edges():
    instance = families.grid(11, 11)
    result, scene, _ = shown("postman", instance)
    assert scene.instance.graph == instance.graph
    assert Counter(d >> 1 for d in result.solution) == Counter([*range(220), *scene.bold])


def test_a_join_shows_its_terminals_and_boundary():
    instance = replace(families.grid(2, 4), parities=Parities(frozenset({2}), frozenset({0, 4})))
    _, scene, words = shown("min-t-join", instance)
    assert (len(scene.bold), scene.marked, scene.boxed) == (2, {2}, {0, 4})
    assert {"join", "terminal", "boundary"} <= set(words)


def test_the_part_that_leaves_no_solution_is_shown():
    apart = Instance(Graph(4, ((0, 1), (2, 3))), parities=Parities(frozenset({0, 2, 3})))
    assert shown("min-t-join", apart)[1].sets == [([0, 1], "")]
    assert shown("postman", apart)[1].marked in ({0, 1}, {2, 3})


def test_the_command_writes_names_and_steps_unless_told_not_to(cli, tmp_path):
    roads = ROOT / "examples" / "roads.csv"
    assert cli("solve postman", roads, "-o", "tour.json").status == 0
    for flags, written in (((), {"Ash", "#1"}), (("--no-labels",), set())):
        assert cli("draw", roads, "tour.json", "-o", "tour.svg", *flags).status == 0
        assert {"Ash", "#1"} & set(texts((tmp_path / "tour.svg").read_text())) == written
