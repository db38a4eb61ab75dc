from collections import Counter
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import planarcert
from planarcert import certify
from planarcert.formats.answers.files import dimacs_solution, read_answer
from planarcert.formats.python.graphs import to_networkx
from planarcert.generators import families
from planarcert.judging.families import edge_sets
from planarcert.judging.verdict import judge
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.instances import PAPER_PROBLEMS, dressed, random_multigraph

MIN = "min-perfect-matching"
CLASSIC = Settings("classic")
SQUARE = replace(families.from_words("0-1 1-2:5 2-3 3-0:5"), labels=range(1, 5))


def judged(text, instance=SQUARE, problem=MIN):
    return judge(problem, instance, read_answer(text, problem, instance), CLASSIC)


@pytest.mark.parametrize(
    ("text", "status", "reason"),
    [
        ("c solved\ns 2\nm 1 2\nm 4 3\n", "optimal", "value 2"),
        ("4 2\n0 1\n2 3\n", "optimal", "value 2"),
        ("source,target\n1,2\n3,4\n", "optimal", "value 2"),
        ("[[1, 2], [3, 4]]", "optimal", "value 2"),
        ('{"value": "2", "matching": {"1": 2, "2": 1, "3": 4, "4": 3}}', "optimal", "value 2"),
        ("2 3\n4 1\n", "suboptimal", "10 is 8 from the optimum 2"),
        ("s 3\nm 1 2\nm 3 4\n", "invalid", "stated value is 3"),
        ('{"cost": 3, "pairs": [[1, 2], [3, 4]]}', "invalid", "stated value is 3"),
        ("1 2\n", "invalid", "vertex 3 has degree 0"),
        ("1 3\n2 4\n", "invalid", "no edge (1, 3)"),
        ("1 2\n2 1\n", "invalid", "listed 2 times"),
        ("1 2\n3 9\n", "invalid", "no vertex '9'"),
        ("s infeasible\n", "invalid", "solvable, with the optimum 2"),
        ('{"status": "infeasible"}', "invalid", "not infeasible"),
    ],
)
def test_answers_in_files(text, status, reason):
    verdict = judged(text)
    assert (verdict.status, bool(verdict)) == (status, status == "optimal")
    assert reason in verdict.reason


def test_a_pair_that_looks_like_a_header_still_counts():
    named = replace(SQUARE, labels=("start", "end", "c", "d"))
    assert judged("start end\nc d\n", named).status == "optimal"
    assert judged("start end\nstart end\nc d\n", named).status == "invalid"


@pytest.mark.parametrize("changes", [[], [(0, 1)]])
def test_a_false_improvement_is_not_passed_on(monkeypatch, changes):
    monkeypatch.setattr(edge_sets, "better_edges", lambda *_: changes)
    with pytest.raises(planarcert.SolverError, match="improvement failed the check"):
        judged("2 3\n4 1\n")


def test_a_true_denial_is_certified():
    star = nx.star_graph(3)
    verdict = certify(MIN, star, None)
    assert verdict.status == "infeasible"
    assert planarcert.check(star, verdict.certificate)


def test_the_certificate_is_for_the_users_own_solution():
    graph = nx.cycle_graph(4)
    for pairs, ids in (([(0, 1), (2, 3)], [0, 3]), ([(1, 2), (3, 0)], [1, 2])):
        assert certify(MIN, graph, pairs).certificate["solution"] == ids


def test_what_networkx_and_rustworkx_return():
    rx = pytest.importorskip("rustworkx")
    graph = nx.relabel_nodes(to_networkx(families.weighted(families.grid(4, 5), 50)), "v{}".format)
    theirs = rx.max_weight_matching(rx.networkx_converter(graph), weight_fn=lambda d: d["weight"])
    assert certify("max-weight-matching", graph, theirs)
    assert certify("max-weight-matching", graph, nx.max_weight_matching(graph))
    assert certify("max-matching", graph, nx.bipartite.maximum_matching(graph))
    network = nx.DiGraph((u, v, d | {"capacity": 2}) for u, v, d in graph.edges(data=True))
    ends = {"sources": ["v0"], "sinks": ["v19"]}
    assert certify("max-flow", network, nx.maximum_flow(network, "v0", "v19"), **ends)
    assert certify("min-cost-max-flow", network, nx.max_flow_min_cost(network, "v0", "v19"), **ends)
    nx.set_node_attributes(network, {"v0": -3, "v19": 3}, "demand")
    for kind in (network, nx.MultiDiGraph(network)):
        assert certify("min-cost-flow", kind, nx.network_simplex(kind))


def test_parallel_edges_are_read_in_the_answers_favour():
    doubled = nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1, {"weight": 1})])
    assert certify(MIN, doubled, [(0, 1)]).value == 1
    assert certify("max-perfect-matching", doubled, [(0, 1)]).value == 5
    assert certify(MIN, doubled, [(0, 1, 0)]).improvement in (
        [(0, 1, 0, -1), (0, 1, 1, 1)],
        [(0, 1, 1, 1), (0, 1, 0, -1)],
    )
    arcs = replace(
        families.from_words("0-1:9 0-1:1"), directed=True, capacities=(5, 3), demands=(-4, 4)
    )
    statuses = [
        judged(text, arcs, "min-cost-flow").status
        for text in ("f 0 1 4", "f 0 1 3\nf 0 1 1", "f 0 1 2\nf 0 1 2", "f 0 1 9")
    ]
    assert statuses == ["optimal", "optimal", "suboptimal", "invalid"]


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_an_improvement_is_feasible_and_better(problem):
    seen = Counter()
    for seed in range(150):
        random = Random(seed)
        instance = dressed(random_multigraph(random, 6, 14), seed, 3)
        graph = to_networkx(instance)
        if not graph.is_multigraph() or not instance.directed:
            continue
        given = (
            {"sources": dict(instance.sources), "sinks": dict(instance.sinks)}
            if "max-flow" in problem
            else {}
        )
        # Another instance's optimum is feasible here, and seldom optimal.
        other = graph.copy()
        for *_, attributes in other.edges(data=True):
            attributes["weight"] = random.randint(0, 9)
            if "max-flow" in problem and random.random() < 0.3:
                attributes["capacity"] = attributes["lower"]
        found = getattr(planarcert, problem.replace("-", "_"))(other, **given, engine="classic")
        if found.status != "optimal":
            continue
        answer = (
            found.solution[problem == "max-matching" :]
            if describe(problem).family != "flow"
            else found.solution
        )
        first = certify(problem, graph, answer, **given)
        seen[first.status] += 1
        if first.status == "suboptimal":
            second = certify(problem, graph, improved(answer, first.improvement), **given)
            assert second.status in ("optimal", "suboptimal")
            assert second.value != first.value or problem == "min-cost-max-flow"
            if first.gap is not None and problem != "min-cost-max-flow":
                assert 0 <= second.gap < first.gap
    assert seen["suboptimal"] > 3 and not seen["invalid"]


def improved(answer, changes):
    if isinstance(answer, dict):
        for u, v, key, amount in changes:
            answer[u][v][key] += amount
        return answer
    return set(answer) ^ {change[:3] for change in changes}


@pytest.mark.parametrize("problem", PAPER_PROBLEMS)
def test_our_own_solution_files_are_certified(problem):
    for seed in range(40):
        instance = dressed(random_multigraph(Random(seed), 6, 12), seed, 3, seed % 2 == 0)
        result = solve(problem, instance, CLASSIC)
        assert (
            judged(dimacs_solution(instance, result.certificate), instance, problem).status
            == result.status
        )
