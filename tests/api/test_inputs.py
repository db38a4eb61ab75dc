"""What the public functions make of attributes, matrices and files."""

import pickle
from decimal import Decimal
from fractions import Fraction
from math import inf, nan
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment

import planarcert
from planarcert import InputError, InputWarning

quietly = pytest.mark.filterwarnings("error::planarcert.InputWarning")
COSTS = [[4, 1, 3], [2, 9, 5]]
LISTED = [("Ann", "cook", 1), ("Ann", "wash", 5), ("Bob", "cook", 4), ("Bob", "wash", 2)]


def square(name):
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, {(0, 1): 9, (1, 2): 1, (2, 3): 9, (0, 3): 1}, name)
    return graph


def network(edge, vertex="demand"):
    graph = nx.DiGraph([("a", "b", edge), ("a", "c"), ("c", "b", {"weight": 5})])
    nx.set_node_attributes(graph, {"a": -3, "b": 3}, vertex)
    return graph


@pytest.mark.parametrize(
    "call",
    [
        lambda G: planarcert.min_perfect_matching(G, "cots"),
        lambda G: planarcert.certify("min-perfect-matching", G, [(0, 1), (2, 3)], weight="cots"),
        lambda G: planarcert.check(
            G, planarcert.min_weight_matching(G, "cost").certificate, "cots"
        ),
        lambda G: planarcert.count_perfect_matchings(G, "cots"),
    ],
)
def test_a_misspelt_weight_is_a_warning(call):
    with pytest.warns(InputWarning) as caught:
        call(square("cost"))
    expected = "no edge has the attribute 'cots'; those with numbers: 'cost'"
    assert expected in [str(warning.message) for warning in caught]


@pytest.mark.parametrize(
    "call",
    [
        lambda G: planarcert.max_flow(G, [0], [2], capacity="cots"),
        lambda G: planarcert.min_cost_flow(G, "cost", lower="cots"),
    ],
)
def test_a_misspelt_bound_is_an_error(call):
    with pytest.raises(InputError, match=r"no edge has the attribute 'cots'.*'cost'"):
        call(square("cost"))


def test_a_name_that_nothing_could_stand_for_is_a_warning():
    with pytest.warns(InputWarning, match="no edge has the attribute 'km'"):
        assert planarcert.min_perfect_matching(nx.cycle_graph(4), "km").value == 2


@pytest.mark.parametrize(
    ("call", "value", "warning"),
    [
        (lambda: planarcert.max_perfect_matching(square("cost")), 2, "give weight='cost'"),
        (lambda: planarcert.min_cost_flow(network({"cap": 1})), 0, "give capacity='cap'"),
        (lambda: planarcert.min_cost_flow(network({}, "supply")), 0, "a negative demand"),
        (lambda: planarcert.max_flow(square("bw"), [0], [2], "bw"), None, "give capacity='bw'"),
        (lambda: planarcert.count_perfect_matchings(nx.DiGraph(square("x"))), 8, "to_undirected"),
    ],
)
def test_default_names_mean_what_they_mean_to_networkx(call, value, warning):
    with pytest.warns(InputWarning, match=warning) as caught:
        result = call()
    assert getattr(result, "value", result) == value
    assert caught[0].filename == __file__


@quietly
def test_attributes_of_any_name_for_flows():
    graph = network({"most": 2, "least": 1}, "need")
    names = {"capacity": "most", "lower": "least", "demand": "need"}
    result = planarcert.min_cost_flow(graph, **names)
    assert result.value == 5
    assert planarcert.check(graph, result.certificate, **names)
    assert planarcert.certify("min-cost-flow", graph, result.solution, **names)
    assert not planarcert.check(graph, result.certificate, **names | {"capacity": None})
    assert str(result.reading) == (
        "3 vertices, 3 edges, directed; weight: attribute 'weight'; capacity: attribute 'most'; "
        "lower: attribute 'least'; demand: vertex attribute 'need'"
    )
    assert pickle.loads(pickle.dumps(result)).reading == result.reading


def test_numpy_booleans_are_numbers():
    graph = nx.Graph([(0, 1, {"weight": np.True_}), (2, 3, {"weight": np.False_})])
    assert planarcert.min_f_factor(graph, f=np.True_).value == 1
    assert planarcert.assignment(np.eye(2, dtype=bool), np.True_).value == 2


@pytest.mark.parametrize(
    "costs",
    [
        COSTS,
        tuple(map(tuple, COSTS)),
        list(np.array(COSTS)),
        [[Decimal(4), Fraction(1), 3.0], [np.int8(2), inf, np.float32(5)]],
        np.array(COSTS, dtype=np.uint8),
        np.asfortranarray(COSTS, dtype=np.float32),
        np.ma.masked_equal([[0, 1, 3], [2, 0, 0]], 0),
        sparse.csc_matrix(COSTS),
        sparse.coo_array(([1, 1, 1], ([0, 1, 1], [1, 0, 0])), shape=(2, 3)),
        pd.DataFrame(COSTS),
        {0: {1: 1, 2: 3}, 1: {0: 2}},
        {(0, 1): 1, (1, 0): 2, (1, 1): 0},
    ],
    ids=range(12),
)
@quietly
def test_an_assignment_on_any_kind_of_matrix(costs):
    result = planarcert.assignment(costs)
    assert (result.value, result.solution) == (3, [(0, 1), (1, 0)])
    assert planarcert.check(costs, result.certificate)
    assert planarcert.certify("assignment", costs, result.solution)


@pytest.mark.parametrize(
    "costs",
    [
        LISTED,
        pd.DataFrame(LISTED),
        pd.DataFrame(LISTED, columns=["wer", "was", "Preis"]).reset_index(),
        pd.DataFrame([[1, 5], [4, 2]], ["Ann", "Bob"], ["cook", "wash"]),
        nx.DiGraph([(u, v, {"weight": w}) for u, v, w in LISTED]),
    ],
    ids=range(5),
)
@pytest.mark.filterwarnings("ignore:the column .* is read as the weight")
def test_an_assignment_in_the_callers_names(costs):
    assert planarcert.assignment(costs).solution == [("Ann", "cook"), ("Bob", "wash")]
    assert planarcert.assignment(costs, maximize=True).value == 9


@quietly
def test_two_sides_that_share_their_names():
    frame = pd.DataFrame({"worker": [1, 1, 2], "job": [1, 2, 2], "cost": [0.1, 5, 0.2]})
    result = planarcert.assignment(frame)
    assert (result.value, result.solution) == (Fraction(3, 10), [(1, 1), (2, 2)])
    stars = nx.Graph([("a", 1), ("b", 1), (2, "c"), (3, "c")])
    with pytest.raises(InputError, match="two sides are in doubt"):
        planarcert.assignment(stars)
    assert planarcert.assignment(stars, rows="abc").status == "infeasible"
    assert planarcert.assignment(stars, rows=[1, "c"]).solution[0][0] == 1


@pytest.mark.parametrize("seed", range(12))
def test_assignments_agree_with_scipy(seed):
    random, maximize = np.random.default_rng(seed), seed % 2 == 1
    costs = random.integers(-9, 9, random.integers(1, 6, 2)) / 4
    costs[random.random(costs.shape) < 0.3] = -inf if maximize else inf
    result = planarcert.assignment(costs, maximize, "classic")
    try:
        pairs = linear_sum_assignment(costs, maximize)
    except ValueError:
        assert result.status == "infeasible"
    else:
        assert result.value == costs[pairs].sum()
        assert planarcert.certify(result.certificate["problem"], costs, pairs)


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        ([[1, nan]], "row 0, column 1: 'nan' .*inf forbids a pair"),
        ([[1, -inf]], "row 0, column 1: '-inf'"),
        ([[1, None]], "row 0, column 1: 'None'"),
        ([[1, pd.NA]], "row 0, column 1"),
        ([[1, 2], [3]], "row 1 has 1 entries"),
        ([1, 2], "row 0 is 1, not a list"),
        (np.zeros((2, 2, 2)), "2 dimensions, not 3"),
        (pd.DataFrame([[1], [2]], ["a", "a"]), "row 'a' is named twice"),
        (pd.DataFrame({"name": ["a", "b"], "p": [1, 2], "q": [3, 4]}), "set_index"),
        ("costs.csv", "a matrix or a networkx graph is needed"),
    ],
    ids=range(10),
)
def test_bad_costs_get_a_clear_error(costs, message):
    with pytest.raises(InputError, match=message):
        planarcert.assignment(costs)


def test_check_judges_any_claim_about_a_matrix():
    with pytest.raises(planarcert.NotPlanarError) as refusal:
        planarcert.assignment(np.ones((3, 3)), engine="nc")
    assert planarcert.check(np.ones((3, 3)), refusal.value.certificate)
    assert not planarcert.check(COSTS, {})
    assert not planarcert.check([[4, 2, 3], [2, 9, 5]], planarcert.assignment(COSTS).certificate)


def test_a_matrix_is_no_graph_and_no_set_of_points():
    with pytest.raises(InputError, match="assignment takes a matrix"):
        planarcert.min_perfect_matching(np.array(COSTS))
    assert planarcert.assignment([]).solution == planarcert.assignment(np.zeros((0, 3))).solution


@pytest.mark.parametrize("seed", range(8))
def test_the_best_of_the_largest_matchings_agree_with_networkx(seed):
    graph, random = nx.gnm_random_graph(9, 11, seed), Random(seed)
    nx.set_edge_attributes(graph, {e: random.randrange(-5, 20) for e in graph.edges}, "weight")
    for ours, theirs in (
        (planarcert.min_weight_matching(graph), nx.min_weight_matching(graph)),
        (
            planarcert.max_weight_matching(graph, maxcardinality=True),
            nx.max_weight_matching(graph, maxcardinality=True),
        ),
    ):
        assert ours.value == sum(graph.edges[e]["weight"] for e in theirs)
        assert planarcert.certify(ours.certificate["problem"], graph, theirs)


@pytest.mark.filterwarnings("ignore::planarcert.InputWarning")
def test_read_gives_the_graph_that_the_command_line_solves(tmp_path):
    def read(text, **options):
        (path := tmp_path / "g").write_text(text.replace(" / ", "\n"))
        return planarcert.read(path, **options)

    matrix = read(",J1,J2 / W1,4,1 / W2,2,0.5")
    assert planarcert.assignment(matrix).solution == [("W1", "J2"), ("W2", "J1")]
    assert planarcert.count_perfect_matchings(read("p edge 2 2 / e 1 2 / e 2 1")) == 1
    both = read("p max 2 2 / n 2 s / n 1 t / a 1 2 5 / a 2 1 5")
    assert planarcert.max_flow(both, both.graph["sources"], both.graph["sinks"]).value == 5
    assert read("a b 4", problem="max_flow").edges["a", "b"] == {"capacity": 4}
    assert read("a;b;km;min / p;q;1,5;7", weight="km").edges["p", "q"] == {"weight": 1.5}
    (nodes := tmp_path / "nodes").write_text("node,demand\na,1\nb,-1\n")
    assert planarcert.min_cost_flow(read("a b 4", nodes=nodes)).status == "infeasible"
    for options, message in (
        ({"wieght": "km"}, "none of the options"),
        ({"skip": -1}, "skip must"),
    ):
        with pytest.raises(InputError, match=message):
            read("a b 4", **options)
    with pytest.raises(InputError, match="several graphs"):
        read("C~ / CF")
