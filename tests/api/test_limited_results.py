"""Frames, duals and tables of limited and partial assignments, degree ranges and transport."""

import random
from collections import Counter
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import planarcert

pytest.importorskip("pandas")


def matrix(seed, height=3, width=4):
    rng = random.Random(seed)
    return [[Fraction(rng.randrange(-10, 60), 10) for _ in range(width)] for _ in range(height)]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("options", "of_rows", "of_columns"),
    [
        ({"row_limits": (1, 3), "column_limits": (0, 2)}, (1, 3), (0, 2)),
        ({"row_limits": (2, 2), "column_limits": (1, 2)}, (2, 2), (1, 2)),
        ({"partial": True}, (0, 1), (0, 1)),
        ({"partial": True, "row_limits": 2}, (0, 2), (0, 1)),
    ],
)
def test_an_assignment_with_limits(options, of_rows, of_columns, sign, seed):
    costs = matrix(seed)
    result = planarcert.assignment(costs, sign < 0, "classic", **options)
    rows = result.to_frame(exact=True).values.tolist()
    assert rows == [[i, j, costs[i][j]] for i, j in result.solution]
    duals = result.duals
    total = duals.per_edge * len(rows)
    for i, u in duals.rows.items():
        for j, v in duals.columns.items():
            reduced, chosen = costs[i][j] - u - v - duals.per_edge, (i, j) in result.solution
            assert sign * reduced <= 0 if chosen else sign * reduced >= 0
            total += reduced * chosen
    for side, (values, limits) in enumerate([(duals.rows, of_rows), (duals.columns, of_columns)]):
        degrees = Counter(pair[side] for pair in result.solution)
        assert all(degrees[v] == limits[sign * y < 0] for v, y in values.items() if y)
        total += sum(y * limits[sign * y < 0] for y in values.values())
    assert (len(duals.rows), len(duals.columns), total) == (3, 4, result.value)


def test_a_range_of_degrees_has_duals_on_a_bipartite_graph_only():
    G = nx.path_graph("abcd")
    nx.set_edge_attributes(G, {("a", "b"): 1.5, ("b", "c"): -2, ("c", "d"): 4}, "weight")
    result = planarcert.min_f_factor(G, f=(1, 2), engine="classic")
    y = result.duals.vertices
    assert result.to_frame()["weight"].sum() == 3.5
    assert all(w <= y[u] + y[v] for u, v, w in G.edges(data="weight"))
    assert y["b"] <= 0 and y["c"] <= 0 <= y["a"]
    with pytest.raises(planarcert.LimitError, match="gadget"):
        _ = planarcert.min_f_factor(nx.complete_graph(3), f=(1, 2), engine="classic").duals


@pytest.mark.parametrize("seed", range(4))
def test_a_transport_whose_rows_and_columns_share_labels(seed):
    costs, supply, demand = matrix(seed), [5, 2.5, 9], [1, 2, 3.5, 4]
    result = planarcert.transport(costs, supply, demand, engine="classic")
    assert {i: list(row) for i, row in result.solution.items()} == {
        i: [0, 1, 2, 3] for i in range(3)
    }
    frame = result.to_frame(exact=True)
    assert frame["cost"].sum() == result.value
    assert frame.groupby("target")["amount"].sum().tolist() == demand
    assert all(costs[i][j] == x for i, j, x in frame[["source", "target", "unit_cost"]].values)
    u, v = result.duals.rows, result.duals.columns
    assert all(costs[i][j] + u[i] - v[j] >= 0 for i in range(3) for j in range(4))
    earned = sum(Fraction(x) * v[j] for j, x in enumerate(demand))
    assert earned - sum(Fraction(x) * max(u[i], 0) for i, x in enumerate(supply)) == result.value


def test_a_transport_on_a_graph_is_a_flow_dictionary():
    G = nx.DiGraph([("mill", "shop", {"weight": 2})])
    nx.set_node_attributes(G, {"mill": 0, "shop": 1}, "bipartite")
    result = planarcert.transport(G, {"mill": 5}, {"shop": 3}, engine="classic")
    assert result.solution == {"mill": {"shop": 3}, "shop": {}}
    assert result.duals.vertices == {"mill": 0, "shop": 2}


@pytest.mark.parametrize(
    ("words", "text", "screen", "table"),
    [
        (
            "assignment in.csv --row-limit 2",
            "worker,job,cost\n1,1,1.5\n1,2,2\n2,1,8\n2,2,9\n",
            "(r1 c1) (r1 c2)",
            "row,column,cost\n1,1,1.5\n1,2,2\n",
        ),
        (
            "assignment in.csv --max-cost 3",
            ",cook,wash\nAnn,1.5,7\nBob,2,9\n",
            "(Ann cook)",
            "row,column,cost\nAnn,cook,1.5\n",
        ),
        (
            "min-cost-flow in.csv --surplus",
            ",A,B,supply\nA,1,4,5\nB,3,1.5,5\ndemand,2,3,\n",
            "(r:A c:A 2) (r:B c:B 3)",
            "source,target,amount,unit_cost,cost\nA,A,2,1,2\nB,B,3,1.5,4.5\n",
        ),
    ],
)
def test_the_command_line_prints_writes_and_reads_them(cli, words, text, screen, table):
    Path("in.csv").write_text(text)
    assert f"solution: {screen}\n" in cli(f"solve {words} --solution out.csv").out
    assert Path("out.csv").read_text() == table
    assert cli(f"certify {words.replace('in.csv', 'in.csv out.csv')}").out.startswith("optimal")
