"""Every problem on a data frame, a dense matrix or a sparse one, and pandas' Series."""

import warnings
from fractions import Fraction
from math import inf

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import planarcert
from planarcert import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::planarcert.InputWarning")
SQUARE = [(0, 1, 1), (1, 2, 5), (2, 3, 2), (3, 0, 4)]
FULL = np.array([[0, 1, 7, 4], [1, 0, 5, 8], [7, 5, 0, 2], [4, 8, 2, 0]])
EDGES = pd.DataFrame(SQUARE, columns=["source", "target", "cost"])


@pytest.mark.parametrize(
    "given",
    [
        EDGES,
        EDGES.set_axis([7, 3, 9, 1]),
        EDGES.set_axis(["u", "v", "km"], axis=1),
        pd.DataFrame(SQUARE),
        pd.DataFrame(FULL),
        FULL,
        FULL.astype(float),
        FULL.tolist(),
        sparse.csr_array(FULL),
        sparse.coo_matrix(np.triu(FULL)),
    ],
    ids=range(10),
)
def test_a_graph_as_a_frame_or_a_matrix(given):
    result = planarcert.min_perfect_matching(given)
    assert (result.value, sorted(map(sorted, result.solution))) == (3, [[0, 1], [2, 3]])
    assert planarcert.check(given, result.certificate)
    warnings.filterwarnings("ignore", "the numbers in the column")
    largest = planarcert.max_matching(given)
    assert largest.value == 2 and planarcert.check(given, largest.certificate)
    assert planarcert.min_f_factor(given, f=1).value == 3
    assert planarcert.count_perfect_matchings(given) in (2, 3)


def test_certify_takes_a_frame_for_points_only_with_a_warning():
    assert planarcert.certify("min-perfect-matching", EDGES, [(0, 1), (2, 3)]).value == 3
    with pytest.warns(InputWarning, match="the rows are read as points"):
        planarcert.certify("min-perfect-matching", pd.DataFrame(SQUARE), [(0, 1), (2, 3)])


def test_a_labelled_matrix_keeps_its_labels():
    frame = pd.DataFrame(FULL, list("abcd"), list("abcd"))
    assert planarcert.min_perfect_matching(frame).solution == [("b", "a"), ("d", "c")]
    costs = pd.DataFrame([[4, 1], [2, 0.5]], ["Ann", "Bob"], ["cook", "wash"])
    assert planarcert.min_perfect_matching(costs).solution == [("Ann", "wash"), ("Bob", "cook")]


def test_flows_on_a_frame_and_on_a_matrix():
    lanes = pd.DataFrame({"from": [1, 1, 2], "to": [2, 3, 3], "cap": [4, 0.5, None], "cost": 2})
    with pytest.warns(InputWarning, match="empty capacity"):
        result = planarcert.min_cost_max_flow(lanes, [1], [3])
    assert (result.value, result.solution[1]) == (17, {2: 4, 3: Fraction(1, 2)})
    capacities = np.array([[0, 4, 1], [0, 0, inf], [0, 0, 0]])
    with pytest.warns(InputWarning, match="a zero is read as no edge"):
        assert planarcert.max_flow(capacities, [0], [2]).value == 5
    rows = {"from": ["P", "P"], "to": ["A", "B"], "cost": [2, 3], "supply": 5, "demand": [1, 4]}
    assert planarcert.min_cost_flow(pd.DataFrame(rows)).value == 14


def test_a_frame_in_doubt_names_the_argument():
    frame = EDGES.rename(columns={"cost": "km"}).assign(minutes=9)
    with pytest.raises(InputError, match="give weight='km' or weight='minutes'"):
        planarcert.min_perfect_matching(frame)
    with pytest.warns(InputWarning, match="'km' are not used"):
        assert planarcert.min_perfect_matching(frame, "minutes").value == 18
    with pytest.warns(InputWarning, match="give weight='cost' for that"):
        assert planarcert.min_perfect_matching(EDGES.assign(weight=3)).reading.doubts
    assert planarcert.min_perfect_matching(EDGES, None).value == 2


def test_a_series_is_a_mapping():
    graph = nx.DiGraph([(0, 9, {"capacity": 5}), (1, 9, {"capacity": 5})])
    with pytest.warns(InputWarning, match="maps each source to its bound"):
        assert planarcert.max_flow(graph, pd.Series({0: 1, 1: 0}), [9]).value == 1
    assert planarcert.max_flow(graph, pd.Series({0: 2, 1: 2.5}), [9]).value == Fraction(9, 2)
    assert planarcert.min_f_factor(nx.path_graph(3), f=pd.Series({2: 1, 1: 2, 0: 1})).value == 2
    assert planarcert.match_points(pd.Series({"a": (0, 0), "b": (3, 4)})).solution == [("a", "b")]


def test_a_series_whose_index_names_no_vertices_lists_them():
    graph = nx.DiGraph([("a", "t", {"capacity": 5}), ("b", "t", {"capacity": 5})])
    assert planarcert.max_flow(graph, pd.Series(["a", "b"]), ["t"]).value == 10


def test_latitudes_and_longitudes_are_not_taken_for_a_plane_in_silence():
    with pytest.warns(InputWarning, match="not those on the globe"):
        planarcert.match_points(pd.DataFrame({"lat": [50.0, 53.0], "lon": [1.0, 5.0]}), "euclidean")


def test_read_warns_of_a_doubt_or_stops(tmp_path):
    (path := tmp_path / "g").write_text("from,to,weight,cost\na,b,1,5\n")
    with pytest.warns(InputWarning, match="--weight cost"):
        assert planarcert.read(path).graph["reading"].doubts
    with pytest.raises(InputError, match="--weight cost"):
        planarcert.read(path, strict=True)
