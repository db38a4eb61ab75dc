"""Answers in the shapes that solvers give them."""

from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np
import pytest
from scipy import optimize, sparse

import planarcert
from planarcert import InputError, certify
from planarcert.algorithms.classic import engine
from planarcert.algorithms.classic.fast import potentials
from planarcert.formats.answers.answer import Answer
from planarcert.judging import verdict as judging
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.instances import LARGEST, dressed, random_multigraph, two_sided

MIN = "min-perfect-matching"


def square():
    graph = nx.empty_graph(4)
    graph.add_weighted_edges_from([(0, 1, 1), (0, 3, 5), (1, 2, 5), (2, 3, 1)])
    return graph


def network():
    """Its cheapest flow is 2 on the first arc and the third, and 1 on the second."""
    graph = nx.DiGraph()
    graph.add_nodes_from([("s", {"demand": -3}), ("a", {}), ("b", {}), ("t", {"demand": 3})])
    for u, v, cost in (("s", "a", 1), ("s", "t", 5), ("a", "t", 1), ("b", "t", 1)):
        graph.add_edge(u, v, weight=cost, capacity=2)
    return graph


def adjacency(chosen):
    return nx.to_numpy_array(nx.Graph(chosen), nodelist=range(4))


MATCHINGS = {
    "dictionary": lambda chosen: {e: float(e in chosen) for e in square().edges},
    "of integers": lambda chosen: {frozenset(e): int(e in chosen) for e in square().edges},
    "nested": lambda chosen: {u: {v: 1.0} for u, v in chosen},
    "triples": lambda chosen: [(*e, float(e in chosen)) for e in square().edges],
    "whole triples": lambda chosen: [(*e, int(e in chosen)) for e in square().edges],
    "array of triples": lambda chosen: np.array([(*e, 1.0) for e in chosen]),
    "array of pairs": np.array,
    "by edge": lambda chosen: np.array([float(e in chosen) for e in square().edges]),
    "booleans": lambda chosen: np.array([e in chosen for e in square().edges]),
    "symmetric": adjacency,
    "triangular": lambda chosen: sparse.csr_matrix(np.triu(adjacency(chosen))),
    "graph": nx.Graph,
    "generator": iter,
}


@pytest.mark.parametrize("shape", MATCHINGS)
def test_matchings(shape):
    assert certify(MIN, square(), MATCHINGS[shape]([(0, 1), (2, 3)])).status == "optimal"
    assert certify(MIN, square(), MATCHINGS[shape]([(0, 3), (1, 2)])).gap == 8


def matrix(amounts):
    graph = network()
    nx.set_edge_attributes(graph, dict(zip(graph.edges, amounts, strict=True)), "weight")
    return nx.to_numpy_array(graph)


def triples(amounts):
    return [(*e, x) for e, x in zip(network().edges, amounts, strict=True)]


def frame(*arguments, **options):
    return pytest.importorskip("pandas").DataFrame(*arguments, **options)


FLOWS = {
    "dictionary": lambda x: dict(zip(network().edges, map(float, x), strict=True)),
    "triples": triples,
    "list": list,
    "array": np.array,
    "short floats": lambda x: np.array(x, np.float32),
    "dense": matrix,
    "lists": lambda x: matrix(x).tolist(),
    "sparse": lambda x: sparse.csr_array(matrix(x)),
    "keys": lambda x: sparse.dok_array(matrix(x)),
    "antisymmetric": lambda x: sparse.coo_matrix(matrix(x) - matrix(x).T),
    "frame": lambda x: frame(matrix(x), index=[*"sabt"], columns=[*"sabt"]).iloc[::-1],
    "table": lambda x: frame(triples(x), columns=["from", "to", "flow"]),
    "series": lambda x: frame(triples(x)).set_index([0, 1])[2],
}


@pytest.mark.parametrize("shape", FLOWS)
def test_flows(shape):
    verdicts = [
        certify("min-cost-flow", network(), FLOWS[shape](amounts))
        for amounts in ([2, 1, 2, 0], [1, 2, 1, 0], [2, 1, 2, 1])
    ]
    assert [(x.status, x.gap, x.violation) for x in verdicts] == [
        ("optimal", 0, 0),
        ("suboptimal", 3, 0),
        ("invalid", None, 1),
    ]


@pytest.mark.parametrize(
    "answer",
    [
        7,
        object(),
        [1.0, 0.0],
        np.zeros((5, 7)),
        np.zeros((2, 2, 2)),
        sparse.eye(9),
        {"x_0_1": 1.0, "x_2_3": 1.0},
        {0: 0.5, 1: 0.25},
        {(0, 1): None},
        {(0, 1): float("nan")},
        {(0, 1): [1]},
        {(0,): 1},
        [(0, 1, {"weight": 1})],
        [(0, 1, 2, 3, 4)],
        (3, ({0}, {1, 2, 3})),
        ["01", "23"],
        [np.array(1), (0, 1)],
        [(0, 1), np.array(1)],
        [(0, 1), sparse.eye(3)],
        [(0, ({},))],
        {0: {1: np.ones(2)}},
    ],
    ids=lambda answer: repr(answer)[:8],
)
@pytest.mark.parametrize("problem", [MIN, "min-cost-flow"])
def test_an_unreadable_shape_is_an_error_and_no_verdict(problem, answer):
    with pytest.raises(InputError):
        certify(problem, square(), answer)


def test_tuples_as_vertices_are_not_taken_for_edges():
    grid = nx.grid_2d_graph(2, 2)
    pairs = [((0, 0), (0, 1)), ((1, 0), (1, 1))]
    assert certify(MIN, grid, dict(pairs)) and certify(MIN, grid, dict.fromkeys(pairs, 1.0))


def test_a_third_number_is_a_key_only_where_it_can_be():
    doubled = nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1, {"weight": 1})])
    answers = [(0, 1, 0)], [(0, 1, 1.0)], [(0, 1, 0, 1.0), (0, 1, 1, 0.0)], {(0, 1, 1): 1.0}
    assert [certify(MIN, doubled, answer).value for answer in answers] == [5, 1, 5, 1]


def test_a_matrix_is_read_in_the_order_that_names_edges():
    graph = nx.DiGraph([(2, 0), (0, 1)])
    nx.set_edge_attributes(graph, 4, "capacity")
    for order in (None, range(3)):
        flow = 4 * nx.to_scipy_sparse_array(graph, order)
        assert certify("max-flow", graph, flow, sources=2, sinks=1)
    graph.add_edges_from([(1, 2)], capacity=4)
    with pytest.raises(InputError, match="order of the vertices or a matrix indexed by the labels"):
        certify("max-flow", graph, flow, sources=2, sinks=1)


def test_a_fault_recalls_the_order_in_which_amounts_were_taken():
    assert "G.edges" in certify("min-cost-flow", network(), [2, 2, 1, 0]).reason


@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (3, 3), (2, 5), (4, 3), (20, 25), (25, 20)])
@pytest.mark.parametrize("problem", ["assignment", "max-assignment"])
def test_scipys_assignments(problem, shape):
    costs, most = np.random.default_rng(1).normal(size=shape), problem != "assignment"
    rows, columns = best = optimize.linear_sum_assignment(costs, most)
    chosen = sparse.csr_array((np.ones(len(rows)), best), shape)
    pairs = list(zip(rows.tolist(), columns.tolist(), strict=True))
    for answer in (best, (rows.tolist(), columns.tolist()), pairs, dict(pairs), chosen):
        verdict = certify(problem, costs, answer)
        assert verdict.status == "optimal" and planarcert.check(costs, verdict.certificate)
        assert float(verdict.value) == pytest.approx(costs[best].sum())
    assert certify(problem, costs, (rows[1:], columns[1:])).status == "invalid"
    if shape != (1, 1):
        worst = certify(problem, costs, optimize.linear_sum_assignment(costs, not most))
        assert worst.status == "suboptimal" and worst.optimum == verdict.value
        assert all(i < shape[0] and j < shape[1] for i, j, _ in worst.improvement)


def test_other_answers_to_assignments():
    costs = [[1, 9, np.inf], [9, 9, 1], [9, 1, 9]]
    assert certify("assignment", costs, [0, 2, 1]) and certify(
        "assignment", costs, np.eye(3)[[0, 2, 1]]
    )
    assert "no edge" in certify("assignment", costs, [2, 0, 1]).reason
    with pytest.raises(InputError, match="column index 3 is not from 0 to 2"):
        certify("assignment", costs, ([0, 1, 2], [1, 2, 3]))
    with pytest.raises(InputError, match="could be"):
        certify("assignment", [[1, 2], [2, 1]], np.eye(2, dtype=int))
    assert all(certify("assignment", [[1, 2], [2, 1]], x) for x in (np.eye(2), [[0, 0], [1, 1]]))
    named = frame(costs, index=[2, 1, 0], columns=[*"xyz"])
    assert certify("assignment", named, optimize.linear_sum_assignment(named))
    assert certify("assignment", named, {2: "x", 1: "z", 0: "y"})


def test_the_size_of_a_matching_comes_before_its_weight():
    path = nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": 9}), (2, 3, {"weight": 1})])
    assert certify("max-weight-max-matching", path, nx.max_weight_matching(path, True)).value == 2
    short = certify("max-weight-matching", path, [(1, 2)], maxcardinality=True)
    assert (short.status, short.gap, len(short.improvement)) == ("suboptimal", 1, 3)
    assert "it has 1 edge, and the most is 2" in short.reason


@pytest.mark.parametrize("few", [0, 200])
@pytest.mark.parametrize("problem", LARGEST)
def test_improvements_lead_to_the_best_of_the_largest(monkeypatch, problem, few):
    monkeypatch.setattr(engine, "FEW_EDGES", few)
    steps, classic = 0, Settings("classic")
    for seed in range(25):
        instance = dressed(random_multigraph(Random(seed), 7, 20), seed)
        if "rows" in describe(problem).reads or seed % 2:
            instance = two_sided(instance, seed)
        other = replace(instance, weights=instance.weights[::-1])
        if (start := solve(problem, other, classic).solution) is None:
            continue
        chosen = set(start["rows" not in describe(problem).reads :])
        names = [(e,) for e in range(instance.graph.m)]
        while True:
            answer = Answer(amounts=[int(e in chosen) for (e,) in names])
            if verdict := judging.judge(problem, instance, answer, classic, names):
                break
            chosen ^= {e for e, _ in verdict.improvement}
            steps += 1
        assert verdict.value == solve(problem, instance, classic).value
    assert steps > 10


def grid():
    random, graph = Random(0), nx.grid_2d_graph(12, 12).to_directed()
    for *_, data in graph.edges(data=True):
        data.update(weight=random.randint(1, 99), capacity=random.randint(5, 20))
    nx.set_node_attributes(graph, {(0, 0): -9, (11, 11): 9}, "demand")
    return graph


def test_a_right_answer_needs_no_solve(monkeypatch):
    monkeypatch.setattr(judging, "solve", None)
    graph, ends = grid(), {"sources": [(0, 0)], "sinks": [(11, 11)]}
    assert certify("min-cost-flow", graph, nx.network_simplex(graph))
    assert certify("max-flow", graph, nx.maximum_flow(graph, (0, 0), (11, 11)), **ends)
    assert certify(
        "min-cost-max-flow", graph, nx.max_flow_min_cost(graph, (0, 0), (11, 11)), **ends
    )
    plain = graph.to_undirected()
    for problem in (MIN, "min-weight-matching", "max-matching"):
        assert certify(problem, plain, nx.min_weight_matching(plain))
    assert certify("max-weight-matching", plain, nx.max_weight_matching(plain))


def test_the_solvers_own_witness_is_used_and_a_wrong_one_does_no_harm(monkeypatch):
    graph, ends = grid(), {"sources": [(0, 0)], "sinks": [(11, 11)]}
    flow, cut = (f(graph, (0, 0), (11, 11)) for f in (nx.maximum_flow, nx.minimum_cut))
    for offer in (cut, cut[1], cut[1][0]):
        found = certify("max-flow", graph, flow, cut=offer, **ends).certificate["witness"]["cut"]
        assert {list(graph)[v] for v in found} == cut[1][0]
    assert certify("max-flow", graph, flow, cut=[(3, 3)], **ends)
    best = planarcert.min_cost_flow(graph, engine="classic")
    assert certify("min-cost-flow", graph, best.solution, potentials=range(144))
    with pytest.raises(InputError, match="the potentials: there are 2 for 144 vertices"):
        certify("min-cost-flow", graph, best.solution, potentials=[1, 2])
    monkeypatch.setattr(potentials, "_distances", None)
    own = np.array(best.certificate["witness"]["potentials"]) + 7
    for offer in (own, -own + 1e-11, dict(zip(graph, own, strict=True))):
        assert certify("min-cost-flow", graph, best.solution, potentials=offer)


def test_the_duals_of_an_assignment_are_used(monkeypatch):
    ot = pytest.importorskip("ot")
    costs = np.random.default_rng(0).integers(-50, 99, (20, 20))
    plan, log = ot.emd(np.ones(20), np.ones(20), costs + 50.0, log=True)
    monkeypatch.setattr(potentials, "_distances", None)
    assert certify("assignment", costs, plan, potentials=(log["u"] - 50, log["v"]))


def test_files_of_amounts(cli, tmp_path):
    (tmp_path / "g.dimacs").write_text("p edge 4 3\ne 1 2 1\ne 2 3 1\ne 3 4 1\n")
    for text in (
        "1\n0\n1.0\n",
        "1 2 1.0\n2 3 0\n3 4 1\n",
        "[1, 0, 1]",
        "[[1, 2, 1.0], [3, 4, 1.0]]",
    ):
        assert cli(f"certify {MIN} g.dimacs - --json", stdin=text.encode()).json["value"] == "2"
    half = cli(f"certify {MIN} g.dimacs - --json", stdin=b"1\n0.25\n1\n")
    assert (half.status, half.json["status"], half.json["violation"]) == (1, "invalid", "1/4")


@pytest.mark.parametrize(
    "text",
    ["1,2\n2,1\n", "0,1\n1,0\n", "row,col\n0,1\n1,0\n", ",source,target,cost\n0,1,2,1\n1,2,1,1\n"],
)
def test_tables_of_an_assignment(cli, tmp_path, text):
    (tmp_path / "costs.csv").write_text("5.5,1.5\n1.5,5.5\n")
    ran = cli("certify assignment costs.csv - --layout matrix --json", stdin=text.encode())
    assert (ran.json["status"], ran.json["value"]) == ("optimal", "3")
