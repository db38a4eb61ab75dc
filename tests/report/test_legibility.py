"""What makes a picture readable, as statements about its geometry."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import dist
from random import Random

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.path import Path

from planarcert.api.graphs import instance_of
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.report.layout import layout
from planarcert.report.picture import draw_scene
from planarcert.report.scene import certificate_scene, plain_scene
from planarcert.report.sheet import arrowhead, sheet_of
from planarcert.report.style import brief
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.conftest import ROOT

INF = float("inf")


def solved(problem, given):
    instance = given if isinstance(given, Instance) else instance_of(given, problem)[0]
    return certificate_scene(
        instance, solve(problem, instance, Settings("classic")).certificate, ""
    )


def painted(scene, inches=None):
    axes = Figure(figsize=inches).add_subplot()
    draw_scene(axes, scene, resize=inches is None)
    return axes


def outlines(axes):
    """Each text's outline as matplotlib measures it, turned as the text is."""
    for text in axes.texts:
        turn = np.exp(1j * np.radians(text.get_rotation()))
        text.set_rotation(0)
        centre = complex(*axes.transData.transform(text.get_position()))
        box = text.get_window_extent().expanded(1, 0.85).corners()[[0, 1, 3, 2, 0]] @ [1, 1j]
        box = centre + (box - centre) * turn
        yield Path(np.column_stack((box.real, box.imag)))


@pytest.fixture(scope="module")
def freight():
    [instance] = read_file(str(ROOT / "examples/freight.min"), ReadOptions("min-cost-flow"))
    return solved("min-cost-flow", instance)


@pytest.mark.parametrize(
    "graph",
    [
        families.buckyball().graph,
        families.random_planar(30, 2, 0.6).graph,
        *(
            instance_of(G, "max-matching")[0].graph
            for G in (
                nx.balanced_tree(3, 3),
                nx.karate_club_graph(),
                nx.complete_bipartite_graph(2, 7),
                nx.disjoint_union(nx.complete_graph(5), nx.path_graph(3)),
            )
        ),
    ],
)
def test_vertices_keep_apart_and_have_room_for_their_names(graph):
    sheet = sheet_of(plain_scene(Instance(graph)))
    assert sheet.inside and sheet.unit > 0.7
    assert min(dist(a, b) for a, b in combinations(sheet.points, 2)) > 2.5 * max(sheet.radii)


def test_the_freight_runs_from_left_to_right_with_its_vertices_apart(freight):
    sheet = sheet_of(freight)
    assert min(dist(a, b) for a, b in combinations(sheet.points, 2)) > 8 * max(sheet.radii)
    assert sheet.points[list(freight.boxed), 0].max() < sheet.points[list(freight.pointed), 0].min()


@pytest.mark.parametrize("inches", [None, (6.4, 4.8), (3, 3)])
def test_no_text_covers_a_text_or_a_vertex_and_any_loss_is_stated(freight, inches):
    axes = painted(freight, inches)
    boxes = list(outlines(axes))
    assert not any(a.intersects_path(b) for a, b in combinations(boxes, 2))
    dots = [x for x in axes.collections if x.get_zorder() == 5]
    vertices = axes.transData.transform(np.vstack([x.get_offsets() for x in dots]))
    for text, box in zip(axes.texts, boxes, strict=True):
        assert text.get_text().isdigit() or not box.contains_points(vertices).any()
    whole = len(boxes) == 14 + 7 + 26
    assert whole == ("left out" not in axes.get_legend().get_title().get_text().replace("\n", " "))
    assert whole or inches


def test_widths_grow_with_the_amounts(freight):
    widths = sheet_of(freight).widths
    pairs = sorted({(freight.amounts.get(e, 0), width) for e, width in enumerate(widths)})
    assert all(a < b and thin < thick for (a, thin), (b, thick) in combinations(pairs, 2))
    assert dict(pairs)[14000] > 4 * dict(pairs)[615]


def test_every_arrowhead_stands_out_from_its_arc_and_points_at_its_head(freight):
    sheet = sheet_of(freight)
    for e, (u, v) in enumerate(freight.instance.graph.ends):
        tip, left, right = head = arrowhead(sheet.curves[e], sheet.widths[e], sheet.unit)
        assert dist(left, right) > sheet.widths[e] + 4
        assert dist(tip, sheet.points[v]) < dist((left + right) / 2, sheet.points[v])
        assert min(dist(x, sheet.points[w]) for x in head for w in (u, v)) > max(sheet.radii)


def test_an_undirected_edge_points_the_way_of_its_flow():
    path = Instance(Graph(3, ((0, 1), (2, 1))), capacities=(2, 5), demands=(-2, 0, 2))
    scene = solved("min-cost-flow", path)
    assert (scene.arrows, scene.amounts, scene.full) == ({0: 1, 1: -1}, {0: 2, 1: 2}, {0})
    assert scene.edge_texts == {0: "2 of 2", 1: "2 of 5"}


def test_in_a_dense_graph_the_answer_lies_above_faded_edges():
    instance = families.weighted(instance_of(nx.complete_graph(14), None)[0], 50)
    axes = painted(solved("min-perfect-matching", instance))
    others, answer = (x for x in axes.collections if type(x) is LineCollection and x.zorder > 1)
    assert (len(others.get_segments()), len(answer.get_segments())) == (84, 7)
    assert others.get_alpha() < 0.3 and others.get_zorder() < answer.get_zorder()


@pytest.mark.parametrize("shape", [(3, 2), (30, 40), (120, 150)])
def test_an_assignment_is_its_matrix_with_the_chosen_cells_filled(shape):
    random = Random(1)
    costs = [[random.randrange(100) for _ in range(shape[1])] for _ in range(shape[0])]
    scene = solved("assignment", np.array(costs))
    axes = painted(scene)
    [image], [chosen] = axes.images, [x for x in axes.collections if x.get_gid() == "chosen"]
    _, right, bottom, _ = image.get_extent()
    centres = [path.vertices[:4].mean(axis=0) for path in chosen.get_paths()]
    cells = {(int(y / bottom * shape[0]), int(x / right * shape[1])) for x, y in centres}
    assert cells == {divmod(e, shape[1]) for e in scene.bold} and len(cells) == min(shape)
    assert np.array_equal(
        np.argsort(image.get_array(), None, kind="stable"), np.argsort(costs, None, kind="stable")
    )
    written = [text for text in axes.texts if text.get_text().isdigit()]
    assert len(written) == (shape[0] * shape[1] if shape[0] < 100 else 0)
    for text in written:
        x, y = text.get_position()
        assert int(text.get_text()) == costs[int(y / bottom * shape[0])][int(x / right * shape[1])]


def test_an_infeasible_assignment_shows_the_rows_and_their_too_few_columns():
    scene = solved("assignment", np.array([[1, INF, INF, INF], [2, INF, INF, INF], [3, 4, 5, 6]]))
    assert (scene.boxed, scene.marked) == ({0, 1}, {3})
    legend = [text.get_text() for text in painted(scene).get_legend().get_texts()]
    assert {"2 rows to be served", "only 1 column for them", "pair not allowed"} <= set(legend)


def test_a_note_needs_no_entry_in_the_legend():
    legend = painted(plain_scene(Instance(Graph(2, ((0, 1),)), weights=(3,)))).get_legend()
    assert legend.get_title().get_text() == "Numbers on edges are weights."


def test_a_grid_is_drawn_on_the_cells_that_name_it():
    instance = instance_of(nx.grid_2d_graph(3, 2), None)[0]
    assert layout(instance).tolist() == [[i / 2, j / 2] for i, j in instance.labels]


def test_a_given_embedding_is_kept():
    """The two ways to put a pendant edge at each end of a triangle's side differ in their faces."""
    graph = Graph(5, ((0, 1), (1, 2), (2, 0), (0, 3), (1, 4)))
    for around, inside in (((1, 8, 2), 1), ((1, 2, 8), 0)):
        rotation = ((0, 6, 5), around, (3, 4), (7,), (9,))
        points = layout(replace(Instance(graph), rotation=rotation))
        assert Path(points[:3]).contains_points(points[3:]).sum() % 2 == inside


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (14000, "14000"),
        (Fraction(-5, 4), "-1.25"),
        (Fraction(1, 3), "1/3"),
        (Fraction("0.123456789"), "\N{ALMOST EQUAL TO}0.1235"),
        (10**400, "1e+400"),
    ],
)
def test_a_number_is_exact_or_marked_as_rounded(number, text):
    assert brief(number) == text
