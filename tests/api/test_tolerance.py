"""Float answers: what the tolerance lets pass, what it does not, and what it says."""

import json
from collections import Counter
from fractions import Fraction
from itertools import product
from random import Random

import networkx as nx
import numpy as np
import pytest
from scipy import optimize

import planarcert
from planarcert import InputError, certify
from planarcert.algorithms.classic import engine
from planarcert.formats.answers.answer import Answer
from planarcert.generators.dressing import dressed_for
from planarcert.judging.verdict import judge
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from tests.instances import WITH_AMOUNTS, dressed, random_multigraph, two_sided

ENDS = {"sources": ["s"], "sinks": ["t"]}
TINY = Fraction(4, 10**17)


def meeting():
    graph = nx.DiGraph()
    arcs = [("s", "a", 0.1), ("s", "b", 0.2), ("a", "c", 1), ("b", "c", 1), ("c", "t", 1)]
    graph.add_weighted_edges_from(arcs, "capacity")
    return graph, dict(zip(graph.edges, [0.1, 0.2, 0.1, 0.2, 0.1 + 0.2], strict=True))


def thirds():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("s", "a", 2), ("a", "b", 5), ("b", "c", 8)])
    nx.set_node_attributes(graph, {"s": -1} | dict.fromkeys("abc", 1 / 3), "demand")
    return graph


def test_a_fault_has_a_size_and_a_tiny_one_points_to_the_tolerance():
    graph, flow = meeting()
    verdict = certify("max-flow", graph, flow, **ENDS)
    assert (verdict.status, verdict.violation) == ("invalid", TINY)
    assert "vertex c: 4e-17 too little arrives" in verdict.reason and "tolerance=" in verdict.reason
    gross = certify("max-flow", graph, flow | {("c", "t"): 3}, **ENDS)
    assert gross.violation == Fraction(27, 10) and "tolerance" not in gross.reason


def test_a_near_optimal_answer_comes_with_exact_numbers_and_the_optimums_certificate():
    graph, flow = meeting()
    verdict = certify("max-flow", graph, flow, tolerance=1e-9, **ENDS)
    assert (verdict.status, verdict.violation, verdict.gap) == ("near-optimal", TINY, 0)
    assert verdict and verdict.optimum == Fraction(3, 10)
    assert planarcert.check(graph, verdict.certificate).reason.endswith("optimal, value 0.3")
    flow["c", "t"] = 0.3
    assert certify("max-flow", graph, flow, tolerance=1e-9, **ENDS).status == "optimal"
    stated = (0.1 + 0.2, flow)
    assert "4e-17 away" in certify("max-flow", graph, stated, **ENDS).reason
    assert certify("max-flow", graph, stated, tolerance=1e-9, **ENDS).status == "near-optimal"
    assert certify("max-flow", graph, (0.31, flow), tolerance=1e-9, **ENDS).status == "invalid"


@pytest.mark.parametrize("size", [Fraction(1, 10**30), 1, 10**30])
def test_the_tolerance_is_relative_and_binds_exactly(size):
    graph = nx.DiGraph([("s", "t", {"capacity": size}), ("t", "z", {"capacity": 10**60})])

    def status(share):
        flow = {("s", "t"): size * (1 + Fraction(share))}
        return certify("max-flow", graph, flow, tolerance="1e-9", **ENDS).status

    shares = "1e-9", "1.001e-9", "-0.999e-9", "-1.001e-9"
    assert [*map(status, shares)] == ["near-optimal", "invalid", "near-optimal", "suboptimal"]


def test_a_huge_idle_cycle_buys_no_allowance():
    graph = nx.DiGraph([("s", "t", {"capacity": 5}), ("x", "y"), ("y", "x")])
    flow = {("s", "t"): 6, ("x", "y"): 1e18, ("y", "x"): 1e18}
    assert certify("max-flow", graph, flow, tolerance=1e-9, **ENDS).status == "invalid"


def test_a_small_fault_that_saves_much_is_invalid():
    graph = nx.DiGraph([("s", "a", {"weight": 1}), ("s", "t", {"weight": 10**15})])
    nx.set_node_attributes(graph, {"s": -(10**12) - 1, "a": 10**12, "t": 1}, "demand")
    verdict = certify("min-cost-flow", graph, {("s", "a"): 10**12 + 1}, tolerance=1e-9)
    assert (verdict.status, verdict.violation) == ("invalid", 1)


def test_noise_passes_where_nothing_can_flow_but_not_where_nothing_is_feasible():
    graph = nx.DiGraph([("s", "a", {"capacity": 0.3}), ("t", "a", {"capacity": 0.3})])
    assert certify("max-flow", graph, {("s", "a"): 5e-17}, tolerance=1e-9, **ENDS)
    nx.set_node_attributes(graph, {"s": -(0.1 + 0.2), "a": 0.1 + 0.2}, "demand")
    verdict = certify("min-cost-flow", graph, {("s", "a"): 0.1 + 0.2}, tolerance=1e-9)
    assert verdict.status == "invalid" and "no exact solution" in verdict.reason


def test_parallel_arcs_may_each_miss():
    graph = nx.MultiDiGraph([("s", "t", {"capacity": 0.3}), ("s", "t", {"capacity": 0.1})])
    flow = [("s", "t", 0.1), ("s", "t", 0.1 + 0.2)]
    assert certify("max-flow", graph, flow, tolerance=1e-9, **ENDS).violation == TINY


def test_matchings_from_linear_programs():
    triangle, path = nx.cycle_graph(3), nx.path_graph(3)
    halves = certify("max-matching", triangle, dict.fromkeys(triangle.edges, 0.5), tolerance=1e-9)
    assert (halves.status, halves.violation) == ("invalid", Fraction(1, 2))
    noisy = {(0, 1): 1 - 1e-12, (1, 2): -1e-13}
    assert "tolerance=" in certify("min-weight-matching", path, noisy).reason
    assert certify("min-weight-matching", path, noisy, tolerance=1e-9).status == "near-optimal"
    assert not certify("min-weight-matching", path, {(0, 1): 1e-12}, tolerance=1e-9)
    nx.set_edge_attributes(path, {(0, 1): 0.3, (1, 2): 0.1 + 0.2}, "weight")
    tie = certify("max-weight-matching", path, [(0, 1)])
    assert (tie.status, tie.gap) == ("suboptimal", TINY) and "tolerance=" in tie.reason
    near = certify("max-weight-matching", path, [(0, 1)], tolerance=1e-9)
    assert (near.status, near.gap, near.certificate["solution"]) == ("near-optimal", TINY, [1])


@pytest.mark.parametrize("tolerance", [-1e-9, 1, float("nan"), "small", [0.1]])
def test_a_tolerance_is_a_share(tolerance):
    with pytest.raises(InputError, match="the tolerance"):
        certify("max-matching", nx.Graph(), [], tolerance=tolerance)


def from_networkx(seed):
    random, graph = Random(seed), nx.gnm_random_graph(12, 50, seed, directed=True)
    graph.add_edges_from([(0, 5), (5, 11)])
    for *_, data in graph.edges(data=True):
        data["capacity"] = random.randint(1, 99) / 10
    flow = nx.maximum_flow(graph, 0, 11)[1]
    amounts = np.array([flow[u][v] for u, v in graph.edges])
    return "max-flow", graph, amounts, {"sources": [0], "sinks": [11]}


def transport(seed):
    random, graph = np.random.default_rng(seed), nx.DiGraph()
    a, b = (x / x.sum() for x in (random.random(7), random.random(9)))
    costs = random.random((7, 9))
    graph.add_nodes_from((v, {"demand": x}) for v, x in enumerate([*-a, *b]))
    graph.add_weighted_edges_from((i, 7 + j, x) for (i, j), x in np.ndenumerate(costs))
    return graph, a, b, costs


def from_highs(seed):
    graph, a, b, costs = transport(seed)
    balances = nx.incidence_matrix(graph, oriented=True)
    return (
        "min-cost-flow",
        graph,
        optimize.linprog(costs.ravel(), None, None, balances, [*-a, *b]).x,
        {},
    )


def from_pot(seed):
    graph, *problem = transport(seed)
    return "min-cost-flow", graph, pytest.importorskip("ot").emd(*problem), {}


def from_interior_point(seed):
    graph, a, b, costs = transport(seed)
    balances = nx.incidence_matrix(graph, oriented=True)
    found = optimize.linprog(costs.ravel(), None, None, balances, [*-a, *b], method="highs-ipm")
    return "min-cost-flow", graph, found.x, {}


def from_ortools(seed):
    """GLOP, on costs of both signs and a forbidden pair that is priced at 10^12."""
    lp = pytest.importorskip("ortools.linear_solver.pywraplp")
    graph, *_ = transport(seed)
    for *_, data in graph.edges(data=True):
        data["weight"] -= 0.25
    graph.edges[0, 7]["weight"] = 1e12
    solver = lp.Solver.CreateSolver("GLOP")
    x = {edge: solver.NumVar(0, float(edge != (0, 7)), "") for edge in graph.edges}
    for v, demand in graph.nodes(data="demand"):
        inflow = sum(x[e] for e in graph.in_edges(v)) - sum(x[e] for e in graph.out_edges(v))
        solver.Add(inflow == float(demand))
    solver.Minimize(sum(x[u, v] * float(w) for u, v, w in graph.edges(data="weight") if w < 1))
    assert solver.Solve() == solver.OPTIMAL
    return "min-cost-flow", graph, np.array([x[e].solution_value() for e in graph.edges]), {}


@pytest.mark.parametrize(
    "solver", [from_networkx, from_highs, from_interior_point, from_pot, from_ortools]
)
def test_real_float_answers_pass_and_spoilt_ones_do_not(solver):
    refused = 0
    for seed in range(8):
        problem, graph, answer, ends = solver(seed)
        refused += not certify(problem, graph, answer, **ends)
        assert certify(problem, graph, answer, tolerance=1e-9, **ends)
        one = np.where(answer == answer[answer > 1e-4].min(), answer * 1.001, answer)
        for spoilt in (answer * 1.001, answer * 0.999, one):
            assert not certify(problem, graph, spoilt, tolerance=1e-9, **ends)
    assert refused > 3


def test_demands_that_miss_zero_are_adjusted_and_only_then_is_the_certificate_good():
    graph = thirds()
    exact = planarcert.min_cost_flow(graph)
    assert exact.status == "infeasible" and "tolerance" in exact.why
    result = planarcert.min_cost_flow(graph, tolerance=1e-9)
    assert result.value == Fraction("7.9999999999999992")
    assert result.adjustments == (("s", -1, Fraction("-0.9999999999999999")),)
    assert (
        "from -1 to -0.9999999999999999"
        in planarcert.check(graph, result.certificate, tolerance=1e-9).reason
    )
    assert not planarcert.check(graph, result.certificate, tolerance=1e-17)
    refusal = planarcert.check(graph, result.certificate)
    assert not refusal and "tolerance" in refusal.reason
    verdict = certify("min-cost-flow", graph, result.solution, tolerance=1e-9)
    assert (verdict.status, verdict.adjustments) == ("near-optimal", result.adjustments)
    assert graph.nodes["s"]["demand"] == -1


def test_each_connected_part_is_adjusted_and_a_real_excess_is_not():
    graph = nx.union(thirds(), thirds(), ("", "other "))
    graph.nodes["other s"]["demand"] = -0.9999999999999998
    adjusted = planarcert.min_cost_flow(graph, tolerance=1e-9).adjustments
    assert [x.vertex for x in adjusted] == ["s", "other a"]
    graph.nodes["s"]["demand"] = -1.001
    assert planarcert.min_cost_flow(graph, tolerance=1e-9).status == "infeasible"


def test_the_commands(cli, tmp_path):
    (tmp_path / "g.json").write_text(json.dumps(nx.node_link_data(thirds(), edges="edges")))
    solved = cli("solve min-cost-flow g.json --tolerance 1e-9 -o c.json --solution s --json").json
    used = "-9999999999999999/10000000000000000"
    assert solved["adjustments"] == [{"vertex": "s", "given": "-1", "used": used}]
    assert "demand adjusted" in cli("solve min-cost-flow g.json --tolerance 1e-9").out
    assert cli("check g.json c.json").status == 1
    checked = cli("check g.json c.json --tolerance 1e-9")
    assert checked.status == 0 and "demand adjusted at vertex s" in checked.out
    assert cli("certify min-cost-flow g.json s").status == 1
    judged = cli("certify min-cost-flow g.json s --tolerance 1e-9 --json -o d.json")
    assert (judged.status, judged.json["status"]) == (0, "near-optimal")
    assert cli("check g.json d.json --tolerance 1e-9").status == 0
    assert cli("certify min-cost-flow g.json s --tolerance 2").status == 2


@pytest.mark.parametrize("seeds", [range(5), pytest.param(range(5, 100), marks=pytest.mark.long)])
def test_noise_of_any_size_gets_a_verdict_that_fits_it(monkeypatch, seeds):
    monkeypatch.setattr(engine, "FEW_EDGES", 0)
    seen, classic, tolerance = Counter(), Settings("classic"), Fraction(1, 10**9)
    for problem, seed in product(WITH_AMOUNTS, seeds):
        random = Random(seed)
        instance = dressed(random_multigraph(random, 6, 18), seed, 4, seed % 3 == 0)
        if "rows" in describe(problem).reads:
            instance = dressed_for(problem, two_sided(instance, seed), random)
        best = solve(problem, instance, classic)
        if best.solution is None or not instance.graph.m:
            continue
        amounts = [int(e in best.solution) for e in range(instance.graph.m)]
        if describe(problem).family == "flow":
            amounts = [*map(Fraction, best.solution)]
        for noise in (Fraction(1, 10**30), Fraction(1, 10**9), Fraction(1, 1000), 1):
            noisy = [x + noise * random.choice((-1, 1, *[0] * 12)) for x in amounts]
            answer = Answer(amounts=noisy)
            strict, lenient = (
                judge(problem, instance, answer, classic, (), t) for t in (0, tolerance)
            )
            seen[strict.status, lenient.status] += 1
            assert (strict.status == "optimal") == (lenient.status == "optimal")
            assert strict.status != "near-optimal" and strict.violation == lenient.violation
            assert (strict.status == "invalid") == (strict.violation > 0)
            if lenient:
                assert check(instance, lenient.certificate) and lenient.optimum == best.value
                assert lenient.gap >= abs(lenient.value - best.value) and (strict or noise < 1e-6)
            else:
                assert noise > 1e-20 or best.value is None
    assert all(seen["invalid", status] > 5 for status in ("invalid", "near-optimal"))
