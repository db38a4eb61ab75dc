"""`planarcert.draw`, as a notebook uses it."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

import planarcert
from planarcert.report.charts import chart_of

COSTS = pd.DataFrame([[4, 1], [2, 7], [3, 5]], index=["p", "q", "r"], columns=["Ann", "Bob"])
PACIFIC = {"Suva": (-18.14, 178.44), "Apia": (-13.83, -171.77)}
PACIFIC |= {"Perth": (-31.95, 115.86), "Darwin": (-12.46, 130.84)}


def drawn(G, result, **options):
    ax = Figure(figsize=(8, 7)).add_subplot()
    assert planarcert.draw(G, result, ax, **options) is ax
    return ax


def words(ax):
    legend = ax.get_legend()
    texts = (*ax.texts, *legend.get_texts(), legend.get_title())
    return [text.get_text().replace("\n", " ") for text in texts]


def filled(ax):
    return [text.get_text() for text in ax.texts if text.get_color() == "white"]


def place(ax, name):
    return next(text.get_position() for text in ax.texts if text.get_text() == name)


def test_without_an_axis_a_pyplot_figure_holds_the_whole_picture(monkeypatch):
    monkeypatch.setattr(pyplot, "figure", lambda **options: Figure(**options))
    G = nx.relabel_nodes(nx.cycle_graph(4), lambda v: f"a rather long name {v}")
    figure = planarcert.draw(G, planarcert.min_perfect_matching(G)).figure
    used, whole = figure.get_tightbbox(), figure.bbox_inches
    assert (used.min >= whole.min).all() and (used.max <= whole.max).all()
    assert used.width > 0.8 * whole.width


def test_a_given_axis_keeps_its_place_and_holds_the_legend():
    G = nx.grid_2d_graph(2, 4)
    figure = Figure(figsize=(6, 3))
    _, ax = figure.subplots(1, 2)
    before = ax.get_position().bounds
    planarcert.draw(G, planarcert.min_perfect_matching(G), ax)
    assert ax.get_position().bounds == pytest.approx(before)
    assert tuple(figure.get_size_inches()) == (6, 3)
    assert all(
        ax.bbox.padded(1).contains(*x) for x in ax.get_legend().get_window_extent().corners()
    )


def test_degrees_terminals_and_a_tolerance_need_not_be_repeated():
    G = nx.path_graph(3)
    assert "f=0" in words(drawn(G, planarcert.min_f_factor(G, f={0: 1, 1: 1, 2: 0})))
    assert "Each vertex has degree 1 to 2." in words(drawn(G, planarcert.min_f_factor(G, f=(1, 2))))
    assert "terminal" in words(drawn(G, planarcert.min_t_join(G, [0, 2])))
    D = nx.DiGraph([("s", "t", {"room": 5})])
    result = planarcert.max_flow(D, {"s": 3}, ["t"], capacity="room")
    assert {"source, max 3", "sink", "3 of 5"} <= set(words(drawn(D, result, capacity="room")))
    D = nx.DiGraph([("s", "t", {"weight": 2})])
    nx.set_node_attributes(D, {"s": -1, "t": 0.999}, "demand")
    assert "supply 0.999" in words(drawn(D, planarcert.min_cost_flow(D, tolerance=0.01)))


def test_limited_and_partial_assignments_state_their_limits():
    ax = drawn(COSTS, planarcert.assignment(COSTS, row_limits=(1, 1), column_limits=[1, 2]))
    assert sorted(filled(ax)) == ["1", "2", "5"]
    assert {"Ann (at most 1)", "Bob (at most 2)", "p"} <= set(words(ax))
    ax = drawn(COSTS, planarcert.assignment(COSTS, partial=True, max_cost=1.5))
    assert filled(ax) == ["1"] and "more than 1.5" in words(ax)[-1]
    ax = drawn(COSTS, planarcert.assignment(COSTS, row_limits=(1, 1), column_limits=1))
    assert not filled(ax) and "must have 3 in all" in words(ax)


def test_a_transport_shows_amounts_supplies_and_demands():
    ax = drawn(COSTS, planarcert.transport(COSTS, [5, 2.5, 9], [4, 3]))
    assert sorted(x.split()[::2] for x in filled(ax)) == [["1.5", "3"], ["2.5", "2"], ["3", "1"]]
    assert {"q (supply 2.5)", "Bob (demand 3)"} <= set(words(ax))
    assert "There is no flow" in words(drawn(COSTS, planarcert.transport(COSTS, 1, 4)))[-1]


def test_a_map_has_longitude_across_and_is_not_cut_at_the_date_line():
    ax = drawn(PACIFIC, planarcert.match_points(PACIFIC, "great-circle"))
    assert sorted(PACIFIC, key=lambda name: place(ax, name)[0]) == [
        "Perth",
        "Darwin",
        "Suva",
        "Apia",
    ]
    assert place(ax, "Perth")[1] < place(ax, "Darwin")[1]
    [lines] = (x for x in ax.collections if type(x) is LineCollection)
    assert len(lines.get_segments()) == 2 and "180\N{DEGREE SIGN}" in words(ax)


def test_a_disc_on_the_globe_has_its_radius_and_none_is_drawn_over_a_pole():
    chart = chart_of(planarcert.point_set([(50, 10), (70, 10)], "great-circle").instance.points)
    [outline] = chart.discs([0], [1500], 1)
    north, east = outline.imag, outline.real / np.cos(np.radians(60)) - np.radians(10)
    centre = np.radians(50)
    cosines = np.sin(north) * np.sin(centre) + np.cos(north) * np.cos(centre) * np.cos(east)
    assert 6371.0088 * np.arccos(cosines) == pytest.approx(1500)
    assert chart.discs([1], [2300], 1) is None


def test_points_keep_their_distance_and_an_odd_one_is_marked():
    points = [(0, 0), (1, 1), (5, 5), (5, 7)]
    ax = drawn(points, planarcert.match_points(points, "manhattan"))
    [zones] = (x for x in ax.collections if type(x) is PolyCollection)
    assert {len(path.vertices) for path in zones.get_paths()} == {5}
    ax = drawn(points[:3], planarcert.match_points(points[:3], allow_odd=True))
    assert "left out" in words(ax) and "disc: a point's dual" not in words(ax)


def test_pos_places_the_vertices_and_labels_can_be_left_out():
    G = nx.path_graph("ab")
    result = planarcert.min_perfect_matching(G)
    ax = drawn(G, result, pos={"a": (3, 9), "b": np.array([3, 1])})
    assert place(ax, "a")[0] == place(ax, "b")[0] and place(ax, "a")[1] > place(ax, "b")[1]
    assert not drawn(G, result, labels=False).texts


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"G": nx.path_graph(6)}, "not a result of this graph"),
        ({"weight": lambda u, v, data: 2}, "repeat any weight"),
        ({"result": [(0, 1)]}, "needs the result"),
        ({"ax": np.array([1, 2])}, "one matplotlib axis"),
        ({"pos": {0: (0, 0)}}, "no pair .* vertex '?1"),
        ({"pos": dict.fromkeys(range(4), (0, np.nan))}, "no finite place"),
    ],
)
def test_bad_arguments_are_named(change, message):
    G = nx.path_graph(4)
    with pytest.raises(planarcert.InputError, match=message):
        planarcert.draw(**{"G": G, "result": planarcert.min_perfect_matching(G), **change})
