"""Limits, partial assignments and transport, as they are asked from Python."""

import random
from itertools import combinations, product
from math import inf

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import planarcert
from planarcert import InputError, InputWarning, assignment, certify, check, transport

pytestmark = pytest.mark.filterwarnings("error::planarcert.InputWarning")

COSTS = pd.DataFrame([[1, 2, 9], [1, 3, 4], [1, 9, 2]], index=list("pqr"), columns=list("ABC"))


def choices(costs):
    """Every set of allowed pairs, with its cost and the degrees of the rows and the columns."""
    height, width = len(costs), len(costs[0])
    pairs = [(i, j) for i, j in product(range(height), range(width)) if costs[i][j] != inf]
    for size in range(len(pairs) + 1):
        for chosen in combinations(pairs, size):
            rows = [sum(i == k for i, _ in chosen) for k in range(height)]
            columns = [sum(j == k for _, j in chosen) for k in range(width)]
            yield chosen, sum(costs[i][j] for i, j in chosen), rows, columns


def random_costs(rng, forbidden=0.2):
    width = rng.randint(1, 3)
    return [
        [inf if rng.random() < forbidden else rng.randint(-3, 9) for _ in range(width)]
        for _ in range(rng.randint(1, 3))
    ]


def within(degrees, ranges):
    return all(low <= x <= high for x, (low, high) in zip(degrees, ranges, strict=True))


def test_ranges_agree_with_enumeration():
    rng, statuses = random.Random(1), set()
    for _ in range(80):
        costs, maximize = random_costs(rng), rng.random() < 0.5
        of_rows, of_columns = (
            [(low := rng.choice([0, 0, 1, 2]), low + rng.randint(0, 2)) for _ in side]
            for side in (costs, costs[0])
        )
        values = [
            x for _, x, r, c in choices(costs) if within(r, of_rows) and within(c, of_columns)
        ]
        result = assignment(
            costs, maximize, "classic", row_limits=of_rows, column_limits=of_columns
        )
        assert result.value == (max if maximize else min)(values, default=None)
        assert check(costs, result.certificate)
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


def test_plain_limits_make_as_many_pairs_as_a_full_matrix_allows():
    rng = random.Random(2)
    for _ in range(60):
        costs, row, column = random_costs(rng, 0), rng.randint(1, 4), rng.randint(1, 4)
        best = min(
            (-len(chosen), x)
            for chosen, x, r, c in choices(costs)
            if max(r) <= row and max(c) <= column
        )
        result = assignment(costs, engine="classic", row_limits=row, column_limits=column)
        assert (-len(result.solution), result.value) == best


def test_partial_assignments_agree_with_enumeration():
    rng = random.Random(3)
    for _ in range(80):
        costs, limit, most = random_costs(rng, 0.4), rng.randint(1, 2), rng.choice([None, 2, 5])
        best = min(
            (-len(chosen), x)
            for chosen, x, r, c in choices(costs)
            if max(r) <= 1 and max(c) <= limit
            if most is None or all(costs[i][j] <= most for i, j in chosen)
        )
        result = assignment(
            costs, engine="classic", column_limits=limit, partial=True, max_cost=most
        )
        assert (-len(result.solution), result.value) == best
        assert check(costs, result.certificate, column_limits=limit, partial=True, max_cost=most)


def test_a_side_without_limits_is_filled_beside_a_range():
    assert assignment(COSTS, column_limits=(0, 3)).solution == [("p", "A"), ("q", "A"), ("r", "A")]
    assert assignment(COSTS, row_limits=1, column_limits=(0, 3)).solution == []


@pytest.mark.parametrize(
    "limits",
    [
        [1, 2, 0],
        (1, 2, 0),
        np.array([1.0, 2.0, 0.0]),
        {"C": 0, "A": 1, "B": 2},
        pd.Series({"C": 0, "B": 2, "A": 1}),
        pd.DataFrame({"most": [0, 2, 1]}, index=list("CBA")),
        pd.DataFrame({"least": [0, 0, 0], "most": [0, 2, 1]}, index=list("CBA")),
        np.array([[0, 1], [0, 2], [0, 0]]),
    ],
)
def test_every_form_of_limits_means_the_same(limits):
    assert assignment(COSTS, column_limits=limits).solution == [("p", "B"), ("q", "B"), ("r", "A")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"row_limits": [1, 2]}, r"2 values for 3 rows; write a range for all as a tuple"),
        ({"row_limits": (3, 1)}, "row_limits: the least degree 3 is above the greatest, 1"),
        ({"row_limits": -1}, "row_limits: -1 is negative"),
        ({"row_limits": [1, 1.5, 1]}, "row_limits: the row 'q': 1.5 is not a whole number"),
        ({"column_limits": {"A": 1, "B": 1}}, "no value for the column 'C'"),
        ({"column_limits": dict.fromkeys("ABCD", 1)}, "'D' is not one of the columns"),
        ({"column_limits": pd.Series([1, 1, 1])}, "use set_index"),
        ({"column_limits": pd.Series([1, 1, None], index=list("ABC"))}, "the column 'C'"),
        ({"column_limits": {1, 2, 3}}, "a set has no order"),
        ({"row_limits": (1, 2), "partial": True}, "takes upper limits only"),
        ({"max_cost": 3, "maximize": True}, "no meaning when scores are maximised"),
        ({"max_cost": "cheap"}, "the greatest cost: 'cheap'"),
    ],
)
def test_bad_limits_are_named(options, message):
    with pytest.raises(InputError, match=message):
        assignment(COSTS, **options)


def test_a_list_is_not_matched_to_an_order_that_is_in_doubt():
    with pytest.raises(InputError, match="by number or by position"):
        assignment({(1, 0): 1, (0, 0): 2}, row_limits=[1, 0])
    with pytest.warns(InputWarning, match=r"as they first appear \('b', 'a'\)"):
        result = assignment({("b", "x"): 2, ("a", "x"): 1}, row_limits=[1, 0])
    assert result.solution == [("b", "x")]


def test_check_insists_on_what_it_is_given():
    limited = assignment(COSTS, column_limits=2).certificate
    partial = assignment(COSTS, max_cost=2).certificate
    plain = assignment(COSTS).certificate
    assert check(COSTS, limited) and check(COSTS, limited, column_limits=2)
    assert check(COSTS, limited, problem="assignment", column_limits=2)
    assert check(COSTS, partial) and check(COSTS, partial, max_cost=2)
    for certificate, options in [
        (limited, {"column_limits": 3}),
        (limited, {"problem": "assignment"}),
        (limited, {"partial": True}),
        (plain, {"column_limits": 2}),
        (plain, {"partial": True}),
        (partial, {"max_cost": 3}),
        (assignment(COSTS, partial=True).certificate, {"max_cost": 2}),
        (plain, {"supply": 1, "demand": 1}),
    ]:
        assert not check(COSTS, certificate, **options), options


def test_certify_takes_the_same_options():
    best = [("p", "A"), ("q", "A"), ("r", "C")]
    assert certify("assignment", COSTS, best).status == "invalid"
    assert certify("assignment", COSTS, best, column_limits=2).status == "optimal"
    assert certify("assignment", COSTS, [("p", "A")], max_cost=1).status == "optimal"
    assert certify("assignment", COSTS, [("p", "A")], max_cost=2).status == "suboptimal"
    plan = np.array([[6, 2], [0, 10]])
    amounts = {"supply": [10, 10], "demand": [6, 12]}
    assert certify("transport", [[2, 4], [3, 1]], plan, **amounts).status == "optimal"
    assert certify("transport", [[2, 4], [3, 1]], np.array([[6, 4], [0, 8]]), **amounts).gap == 6
    own = transport([[2, 4], [3, 1]], **amounts).solution
    assert certify("transport", [[2, 4], [3, 1]], own, **amounts).status == "optimal"


def test_parallel_edges_are_separate_pairs():
    G = nx.MultiGraph([("w", "job"), ("w", "job"), ("w", "job")])
    assert assignment(G, True, rows=["w"], row_limits=(0, 2), column_limits=3).value == 2


def test_a_graph_carries_its_limits():
    G = nx.complete_bipartite_graph(1, 3)
    G.nodes[0]["capacity"] = 2
    with pytest.warns(InputWarning, match='name it "f_max"'):
        plain = assignment(G)
    G.nodes[0]["f_max"] = G.nodes[0].pop("capacity")
    assert (plain.value, assignment(G).value) == (1, 2)
    assert "no part of this claim" in check(G, plain.certificate).reason


def test_ranges_of_f_in_every_form():
    G = nx.star_graph(3)
    assert planarcert.max_f_factor(G, f=(0, 2)).value == 2
    assert planarcert.min_f_factor(G, f=(1, None)).value == 3
    assert planarcert.min_f_factor(G, f={0: (2, 3), 1: 1, 2: (0, 1), 3: (0, 1)}).value == 2
    exact = planarcert.min_f_factor(G, f=1).certificate
    assert planarcert.min_f_factor(G, f=(1, 1)).certificate == exact
    nx.set_node_attributes(G, (0, 2), "f")
    result = planarcert.max_f_factor(G)
    assert result.value == 2 and check(G, result.certificate)
    assert not check(G, result.certificate, f=(0, 3)) and not check(G, result.certificate, f=2)


LANES = pd.DataFrame(
    {"plant": list("aabb"), "store": list("xyxy"), "cost": [2, 4, 3, 1], "capacity": [9, 9, 9, 9]}
)


def test_transport_from_every_form():
    supply, demand = {"a": 10, "b": 10}, pd.Series({"y": 12, "x": 6})
    matrix = LANES.pivot(index="plant", columns="store", values="cost")
    for costs, value in [(matrix, 30), (matrix.T.to_dict(), 30), (LANES, 33)]:
        result = transport(costs, supply, demand)
        assert result.value == value and result.solution["a"]["x"] == 6
        assert check(costs, result.certificate)
        assert check(costs, result.certificate, supply=supply, demand=demand)
        assert not check(costs, result.certificate, supply=11, demand=demand)
    assert transport(LANES.assign(supply=10, demand=[6, 12, 6, 12])).value == 33
    assert transport(matrix, inf, demand).value == 24
    assert transport(matrix, 8, demand).status == "infeasible"


def test_a_zero_cost_is_a_route_and_shared_names_are_two_vertices():
    assert transport([[0, 5], [5, 0]], [1, 9], [2, 1]).solution[1] == {0: 1, 1: 1}


def test_transport_through_a_hub():
    G = nx.DiGraph([("a", "hub", {"weight": 1}), ("hub", "x", {"weight": 2})])
    assert transport(G, {"a": 5}, {"x": 3}).value == 9


@pytest.mark.parametrize(
    ("supply", "demand", "message"),
    [
        ([1, 1], None, "both supply and demand"),
        ([-1, 1], [0, 0], "supply: the row 0: -1 is negative"),
        ([1, 1], [1, 1, 1], "demand: there are 3 values for 2 columns"),
        ([1, 1], [1, inf], "demand: the column 1"),
        (None, None, "supply"),
    ],
)
def test_bad_amounts_are_named(supply, demand, message):
    with pytest.raises(InputError, match=message):
        transport([[1, 2], [3, 4]], supply, demand)
