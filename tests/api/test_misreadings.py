"""Everyday inputs that have a tempting wrong reading, with the values of the right one."""

import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import planarcert
from planarcert import InputError, InputWarning

COSTS = pd.DataFrame(
    [[1, 4, 2], [2, 1, 5], [3, 2, 1], [1, 3, 6]], index=list("abcd"), columns=list("XYZ")
)
AMOUNTS = "--nodes plants.csv --nodes cities.csv"


@pytest.fixture(autouse=True)
def no_other_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", InputWarning)
        yield


def write(**tables):
    for name, rows in tables.items():
        Path(f"{name}.csv").write_text(rows.replace(" ", "\n") + "\n")


@pytest.mark.parametrize(
    ("routes", "layout"),
    [("plant,city,cost 1,1,4 1,2,2 2,1,3 2,2,8", "sides"), (",1,2 1,4,2 2,3,8", "matrix")],
)
def test_plant_one_is_not_city_one(cli, routes, layout):
    write(routes=routes, plants="plant,supply 1,60 2,50", cities="city,demand 1,30 2,25")
    asked = cli(f"solve transport routes.csv {AMOUNTS}")
    assert asked.status == 2 and f"--layout {layout}" in asked.err
    network = cli(f"solve min-cost-flow routes.csv {AMOUNTS}")
    assert network.status == 0 and f"--layout {layout} for that" in network.err
    solved = cli(f"solve transport routes.csv {AMOUNTS} --layout {layout} --json")
    assert solved.json["value"] == "140"


def test_a_vertex_that_may_serve_itself_is_a_doubt(cli):
    write(routes="from,to,cost 1,2,2 2,1,3", plants="v,supply 1,60 2,50", cities="v,demand 1,3 2,2")
    ran = cli(f"solve transport routes.csv {AMOUNTS} --json")
    assert ran.json["value"] == "0" and "--layout sides" in ran.err
    assert "warning" not in cli(f"solve transport routes.csv {AMOUNTS} --layout edges").err


def test_a_table_names_the_side_whose_heading_it_has(cli):
    write(pairs="reviewer,paper,cost 1,1,1 2,1,4 1,2,2 2,2,1", own="reviewer,capacity 1,2 2,0")
    assert cli("solve assignment pairs.csv --nodes own.csv --json").json["value"] == "3"
    write(own="reviewer,capacity 3,2")
    assert "'3' is not one of the rows" in cli("solve assignment pairs.csv --nodes own.csv").err


def test_limits_warn_if_the_rows_are_the_second_column(cli):
    write(pairs="paper,reviewer,cost a,X,1 a,Y,4 b,X,2 b,Y,5")
    assert "warning" not in cli("solve assignment pairs.csv").err
    assert "--ends paper reviewer" in cli("solve assignment pairs.csv --column-limit 2").err
    ran = cli("solve assignment pairs.csv --column-limit 2 --ends paper reviewer --json")
    assert ran.json["value"] == "3" and "warning" not in ran.err
    with pytest.warns(InputWarning, match="row limits are for the column 'reviewer'"):
        planarcert.assignment(pd.read_csv("pairs.csv"), column_limits=2)


def test_limits_warn_of_a_pair_that_is_listed_twice():
    pairs = pd.DataFrame({"worker": list("aaa"), "job": list("XXY"), "cost": [1, 1, 5]})
    with pytest.warns(InputWarning, match="'a' and 'X' is listed twice"):
        planarcert.assignment(pairs, row_limits=2, column_limits=2)


def test_longer_names_say_which_is_the_latitude(cli):
    write(stops="id,stop_lon,stop_lat a,10,60 b,20,61 c,30,62 d,40,63")
    stops = pd.read_csv("stops.csv", index_col="id")
    right = planarcert.match_points(stops.to_numpy()[:, ::-1], "great-circle").value
    assert planarcert.match_points(stops, "great-circle").value == right
    for axes in ("", "--axes stop_lon --axes stop_lat"):
        ran = cli(f"solve min-perfect-matching stops.csv --distance great-circle --json {axes}")
        assert ran.json["value"] == str(right)
        assert "globe" in cli(f"solve min-perfect-matching stops.csv --layout points {axes}").err
    with pytest.warns(InputWarning, match="globe"):
        planarcert.match_points(stops)


@pytest.mark.parametrize(
    "limits",
    [
        ([0, 1], [3, 4]),
        (np.array([0, 1]), pd.Series({"Y": 4, "X": 3})),
        ({"X": 0, "Y": 1}, 4),
        pd.DataFrame({"max": [3, 4], "min": [0, 1]}, index=["X", "Y"]),
    ],
)
def test_the_ends_of_a_range_may_differ_by_vertex(limits):
    assert planarcert.assignment(COSTS[["X", "Y"]], column_limits=limits).value == 5


def test_other_pairs_of_columns_are_no_ranges():
    people = pd.DataFrame({"capacity": [1, 1, 2], "age": [30, 40, 50]}, index=COSTS.columns)
    with pytest.raises(InputError, match="named min and max"):
        planarcert.assignment(COSTS, column_limits=people)
    with pytest.raises(InputError, match="each vertex its range"):
        planarcert.min_f_factor(nx.path_graph(2), f=([0, 1], [1, 1]))


def test_a_frame_may_be_a_tableau():
    rows = [[4, 2, 9, 60], [3, 8, 2, 50], [30, 25, 35, None]]
    tableau = pd.DataFrame(rows, index=["N", "S", "demand"], columns=["L", "M", "P", "supply"])
    for frame in (tableau, tableau.T):
        result = planarcert.transport(frame)
        assert (result.value, result.solution["N"]["M"]) == (225, 25)
        assert planarcert.check(frame, result.certificate)
        assert planarcert.certify("transport", frame, result.to_frame()).gap == 0
        assert planarcert.explain(frame, result, ("N", "P")).extra_cost == 6
    with pytest.raises(InputError, match="its own supplies"):
        planarcert.transport(tableau, 100, 10)
    with pytest.warns(InputWarning, match="'supply' is read as costs"):
        planarcert.transport(tableau.iloc[:2], 100, 10)


def test_routes_through_a_depot_warn_that_they_have_two_sides():
    routes = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "cost": [1, 1]})
    with pytest.warns(InputWarning, match="no goods pass through"):
        planarcert.transport(routes, {"a": 5, "b": 0}, {"b": 0, "c": 3})


def test_transport_takes_the_tolerance_that_it_recommends():
    costs, amounts = [[4, 2, 9], [3, 8, 2]], {"supply": [1 / 3, 2 / 3], "demand": [0.5, 0.25, 0.25]}
    assert "tolerance=" in planarcert.transport(costs, **amounts).why
    result = planarcert.transport(costs, **amounts, tolerance=1e-9)
    assert result.status == "optimal" and len(result.adjustments) == 1
    assert planarcert.check(costs, result.certificate, **amounts, tolerance=1e-9)


@pytest.mark.parametrize(
    ("solved", "asked"),
    [
        ({"max_cost": 0}, {"partial": True}),
        ({"max_cost": 0}, {"max_cost": float("inf")}),
        ({"max_cost": 0, "column_limits": 2}, {"column_limits": 2}),
        ({"max_cost": 3, "row_limits": 0}, {"max_cost": 3}),
    ],
)
def test_a_certificate_cannot_add_to_the_options(solved, asked):
    certificate = planarcert.assignment(COSTS, **solved).certificate
    assert planarcert.check(COSTS, certificate) and planarcert.check(COSTS, certificate, **solved)
    assert "the options have none" in planarcert.check(COSTS, certificate, **asked).reason


def test_a_certificate_cannot_add_to_the_flags(cli):
    COSTS.to_csv("costs.csv")
    cli("solve assignment costs.csv --max-cost 0 -o none.json")
    assert cli("check costs.csv none.json --max-cost 0").status == 0
    assert cli("check costs.csv none.json --partial").status == 1


def test_an_answer_may_list_partners_or_be_a_result():
    limits = {"row_limits": (2, 2), "column_limits": 3}
    partners = {"a": ["X", "Z"], "b": {"X", "Y"}, "c": ["Y", "Z"], "d": ["X", "Y"]}
    for answer in (partners, planarcert.assignment(COSTS, **limits)):
        assert planarcert.certify("assignment", COSTS, answer, **limits).gap == 0
    short = {**partners, "a": ["X"]}
    assert planarcert.certify("assignment", COSTS, short, **limits).status == "invalid"


@pytest.mark.parametrize(
    ("heading", "doubted"),
    [("max", False), ("max_papers", False), ("max_salary", True), ("age", True)],
)
def test_a_column_that_may_be_no_limit_is_a_doubt(cli, heading, doubted):
    write(pairs="reviewer,paper,cost X,a,1 Y,a,4 X,b,2 Y,b,5", own=f"reviewer,{heading} X,3 Y,2")
    assert ("warning" in cli("solve assignment pairs.csv --nodes own.csv").err) == doubted


def test_the_last_vertex_is_no_row_of_totals(cli):
    COSTS.to_csv("costs.csv")
    write(own="reviewer,min,max X,0,0 Y,0, Z,,0")
    assert cli("solve assignment costs.csv --nodes own.csv --json").json["value"] == "10"
    write(own="reviewer,min,max X,0,2 Y,1, Z,,2")
    assert "not used: line 4" not in cli("solve assignment costs.csv --nodes own.csv").err
