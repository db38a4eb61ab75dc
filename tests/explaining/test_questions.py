"""What `explain` takes, how its answer reads, and what it refuses."""

from fractions import Fraction
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import planarcert
from planarcert import InputError, explain
from planarcert.explaining.chains import alternating_chain, flow_chains, join_chain

COSTS = pd.DataFrame([[2, 3], [4, 9.5]], index=["Ann", "Bob"], columns=["cook", "wash"])


def network():
    G = nx.DiGraph()
    G.add_nodes_from([("s", {"demand": -4}), ("t", {"demand": 4})])
    for u, v, cost, capacity in ["sa12", "at12", "sb22", "bt22", "st95"]:
        G.add_edge(u, v, weight=int(cost), capacity=int(capacity))
    return G


def test_an_assignment_in_the_labels_of_a_frame():
    answer = explain(COSTS, planarcert.assignment(COSTS), ("Bob", "wash"))
    assert answer.extra_cost == Fraction(9, 2)
    assert answer.swaps == [
        ("Bob", "wash", 1),
        ("Ann", "wash", -1),
        ("Ann", "cook", 1),
        ("Bob", "cook", -1),
    ]
    assert repr(answer) == "<Explanation: (Bob, wash) forced in, extra cost 4.5, 4 swaps>"
    assert str(answer).startswith("Forcing (Bob, wash) in costs 4.5: the value goes from 7 to 11.5")


def test_rows_and_columns_with_the_same_names_are_told_apart():
    costs = np.array([[1, 5, 2], [9, 1, 7]])
    result = planarcert.assignment(costs)
    assert [explain(costs, result, pair).extra_cost for pair in [(0, 1), (1, 0)]] == [10, 9]
    assert explain(costs, result.certificate, (0, 2)).swaps == [(0, 2, 1), (0, 0, -1)]
    for pair, fault in [((0, 7), "7 is not a column"), ((2, 0), "2 is not a row")]:
        with pytest.raises(InputError, match=fault):
            explain(costs, result, pair)


def test_ties_impossibilities_and_losses_are_said_in_words():
    square, path = nx.cycle_graph(4), nx.path_graph(4)
    assert "is free" in str(explain(square, planarcert.min_perfect_matching(square), (0, 1)))
    answer = explain(path, planarcert.min_perfect_matching(path), (1, 2))
    assert str(answer) == "Forcing (1, 2) in is impossible: no solution includes it."
    assert repr(answer) == "<Explanation: (1, 2) forced in, impossible>"
    answer = explain(path, planarcert.min_weight_matching(path), (1, 2))
    assert str(answer).startswith("Forcing (1, 2) in leaves 1 pair fewer: the value goes from 2 to")


def test_a_long_chain_is_cut_short():
    G = nx.cycle_graph(200)
    answer = explain(G, planarcert.min_perfect_matching(G, engine="classic"), (0, 1))
    assert (len(answer.swaps), len(str(answer).splitlines())) == (200, 42)
    assert "200 swaps in all" in str(answer)


def test_amounts_of_flow():
    G = network()
    result = planarcert.min_cost_flow(G)
    assert explain(G, result, ("s", "t")).swaps == [("s", "t", 1), ("b", "t", -1), ("s", "b", -1)]
    answer = explain(G, result, ("s", "t"), amount=2.5)
    assert (answer.extra_cost, len(answer.chains)) == (Fraction(27, 2), 2)
    assert "its capacity is 5" in str(explain(G, result, ("s", "t"), amount=6))
    assert "already obeys" in str(explain(G, result, ("s", "a"), amount=1))
    assert explain(G, result, ("s", "a")).extra_cost == 14


def test_adjusted_demands_and_overruled_attributes_need_no_repeating():
    G = network()
    G.nodes["t"]["demand"] = 3.9999999999
    assert explain(G, planarcert.min_cost_flow(G, tolerance=1e-9), ("s", "t")).extra_cost == 5
    G = nx.complete_graph(4)
    nx.set_node_attributes(G, 3, "f")
    assert explain(G, planarcert.min_f_factor(G, f=2), (0, 1)).extra_cost == 0


@pytest.mark.parametrize("distance", ["euclidean", "manhattan", "EUC_2D", "CEIL_2D", "ATT"])
def test_points_agree_with_their_complete_graph(distance):
    random = Random(distance)
    rows = [(random.randrange(50), random.randrange(50)) for _ in range(20)]
    result, G = planarcert.match_points(rows, distance), nx.complete_graph(20)
    weights = planarcert.point_set(rows, distance).instance.weights
    nx.set_edge_attributes(G, dict(zip(G.edges, weights, strict=True)), "weight")
    as_graph = result.certificate | {"given": {}, "version": 1}
    for pair in [*result.solution[:3], (0, 1), (19, 7)]:
        assert explain(rows, result, pair).extra_cost == explain(G, as_graph, pair).extra_cost


def test_ties_that_touch_the_chain_are_left_out():
    # Two squares that share the vertex 2, each of which alternates on its own.
    ends = [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (4, 5), (5, 6), (6, 2)]
    signs = {e: (-1) ** e for e in range(8)}
    square = [(e, signs[e]) for e in range(4)]
    assert alternating_chain(ends, signs, 0) == square
    assert join_chain(ends, signs, 0, ()) == square
    assert flow_chains(ends, dict.fromkeys(range(8), 5), 0, 2) == [[(e, 2) for e in range(4)]]


def test_refusals():
    G, flows = nx.cycle_graph(4), network()
    result, flow = planarcert.min_perfect_matching(G), planarcert.min_cost_flow(flows)
    heavier, twice = nx.cycle_graph(4), nx.MultiGraph([(0, 1), (0, 1)])
    nx.set_edge_attributes(heavier, 2, "weight")
    either = planarcert.min_perfect_matching(twice)
    for arguments, options, fault in [
        ((heavier, result, (0, 1)), {}, "does not belong to this input"),
        ((G, result, (0, 9)), {}, "9 is not a vertex"),
        ((G, result, (0, 2)), {}, r"no edge \(0, 2\)"),
        ((G, result, "01"), {}, "the pair must be"),
        ((G, result, (0, 1)), {"amount": 1}, "an amount is for flows"),
        ((G, result.solution, (0, 1)), {}, "needs the result"),
        ((G, planarcert.max_cut(G), (0, 1)), {}, "and not max-cut"),
        ((G, planarcert.postman(G), (0, 1)), {}, "and not postman"),
        ((G, planarcert.min_f_factor(G, f=3), (0, 1)), {}, "the result is infeasible"),
        ((twice, either, (0, 1)), {}, "several parallel edges; give one of the keys 0, 1"),
        ((twice, either, (0, 1, 7)), {}, "an unknown key"),
        ((flows, flow, ("t", "s")), {}, r"no arc \(t, s\), only \(s, t\)"),
        ((flows, flow, ("s", "t")), {"amount": -1}, "must not be negative"),
        ((flows, flow, ("s", "t")), {"amount": "much"}, "the amount"),
    ]:
        with pytest.raises(InputError, match=fault):
            explain(*arguments, **options)


def test_the_command(cli):
    Path("costs.csv").write_text(COSTS.to_csv())
    cli("solve assignment costs.csv -o c.json")
    wanted = explain(COSTS, planarcert.assignment(COSTS), ("Bob", "wash"))
    assert cli("explain costs.csv c.json Bob wash")[:2] == (0, f"{wanted}\n")
    fields = cli("explain costs.csv c.json Bob wash --json").json
    assert (fields["extra_cost"], fields["forced"], len(fields["swaps"])) == ("9/2", "in", 4)
    assert cli("explain costs.csv c.json Bob dry").status == 2
    Path("costs.csv").write_text((COSTS * 2).to_csv())
    ran = cli("explain costs.csv c.json Bob wash")
    assert (ran.status, "does not belong" in ran.err) == (2, True)


def test_the_command_takes_terminals_from_the_certificate_and_numbers_parallel_arcs(cli):
    Path("arcs.csv").write_text("source,target,capacity\ns,t,2\ns,t,3\n")
    cli("solve max-flow arcs.csv --source s --sink t -o c.json")
    assert "give one of the keys 0, 1" in cli("explain arcs.csv c.json s t").err
    assert cli("explain arcs.csv c.json s t 1 --json").json["extra_cost"] == "3"
    assert not cli("explain arcs.csv c.json s t 0 --amount 2.5 --json").json["possible"]


@pytest.mark.parametrize("flags", ["--row-limit 2 --column-limit 1", "--max-cost 9"])
def test_the_command_takes_limits_from_the_certificate(cli, flags):
    Path("costs.csv").write_text(COSTS.to_csv())
    assert cli(f"solve assignment costs.csv {flags} -o c.json").status == 0
    answer = cli("explain costs.csv c.json Ann wash --json").json
    wanted = ("13/2", "0") if "limit" in flags else ("-5", "1")
    assert (answer["forced"], answer["extra_cost"], answer["lost"]) == ("out", *wanted)
