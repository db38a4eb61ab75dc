"""`backend="planarcert"`, beside networkx itself and under networkx's own tests."""

import os
import re
import subprocess
import sys
import warnings
from decimal import Decimal
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

import planarcert
from planarcert import backend
from planarcert.algorithms.classic import engine
from planarcert.algorithms.classic.fast import libraries
from tests.conftest import ROOT

OURS = {"backend": "planarcert"}
MODULES = (
    "tests.test_matching",
    "bipartite.tests.test_matching",
    "flow.tests.test_maxflow",
    "flow.tests.test_mincost",
    "flow.tests.test_networksimplex",
)
# Each of networkx's tests that may fail, with its reason: only a tie or exactness is one.
EXPECTED_FAILURES = {}


def test_networkxs_own_tests(tmp_path):
    settings = {"NETWORKX_TEST_BACKEND": "planarcert", "NETWORKX_FALLBACK_TO_NX": "True"}
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    ran = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "tests.api.networkx_plugin", "--pyargs"]
        + [f"networkx.algorithms.{module}" for module in MODULES],
        env=os.environ | settings | {"PYTHONPATH": path, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    failed = re.findall(r"^(?:FAILED|ERROR) \S*?::(\S+)", ran.stdout, re.M)
    assert set(failed) == set(EXPECTED_FAILURES), ran.stdout
    assert f"called: {' '.join(sorted(backend.__all__))}" in ran.stdout, ran.stdout + ran.stderr
    # Each release of networkx has more of these tests. The lowest that we support passes 136.
    assert int(re.findall(r"(\d+) passed", ran.stdout)[-1]) >= 136


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error)


def random_graph(seed, kind):
    random, graph = Random(seed), kind()
    graph.add_nodes_from(range(6))
    for _ in range(random.randint(3, 20)):
        data = {"price": random.randint(0, 9), "room": random.randint(0, 5), "lower": 1}
        graph.add_edge(*random.choices(range(6), k=2), **dict(random.sample([*data.items()], 2)))
    nx.set_node_attributes(graph, {0: -3, 5: 3}, "need")
    return graph


@pytest.mark.filterwarnings("ignore:Note. conversions")
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
def test_flows_agree_with_networkx(kind):
    solved = 0
    for seed in range(40):
        graph = random_graph(seed, kind)
        for function, arguments in (
            (nx.min_cost_flow_cost, ("need", "room", "price")),
            (nx.minimum_cut, (0, 5, "room")),
            (nx.maximum_flow_value, (0, 5, "room")),
        ):
            ours = outcome(function, graph, *arguments, **OURS)
            assert ours == outcome(function, graph, *arguments)
            solved += not isinstance(ours, type)
    assert solved > 15


def test_a_maximum_flow_on_an_undirected_graph_goes_one_way():
    graph = nx.grid_2d_graph(5, 5)
    nx.set_edge_attributes(graph, {e: i % 7 + 1 for i, e in enumerate(graph.edges)}, "capacity")
    value, flow = nx.maximum_flow(graph, (1, 1), (3, 3), **OURS)
    assert planarcert.certify("max-flow", graph, (value, flow), sources=(1, 1), sinks=(3, 3))
    assert not any(flow[u][v] and flow[v][u] for u, v in graph.edges)


@pytest.mark.parametrize("number", [float, Fraction, Decimal])
def test_numbers_keep_their_type_and_are_added_exactly(number):
    graph = nx.DiGraph([("a", "t")])
    graph.add_weighted_edges_from(
        [("s", "a", number("0.1")), ("s", "t", number("0.2"))], "capacity"
    )
    value, flow = nx.maximum_flow(graph, "s", "t", **OURS)
    assert value == number("0.3") and type(value) is type(flow["a"]["t"]) is number


def test_demands_that_networkx_takes_as_balanced_are_adjusted_aloud():
    graph = nx.empty_graph(4, nx.DiGraph)
    graph.add_edges_from([(0, 3), (1, 3), (2, 3)])
    nx.set_node_attributes(graph, {0: -1 / 3, 1: -1 / 3, 2: -1 / 3, 3: 1}, "demand")
    with pytest.warns(UserWarning, match="vertex 3 from 1 to 0.9999999999999999"):
        assert nx.min_cost_flow(graph, **OURS)[0] == {3: 1 / 3}


def test_a_changed_graph_is_read_again_without_a_warning():
    graph = nx.path_graph(3)
    with warnings.catch_warnings(action="error"):
        for edge in graph.edges:
            graph.edges[edge]["weight"] = 2 + edge[0]
            assert nx.max_weight_matching(graph, **OURS) == {edge}


def test_an_answer_that_fails_the_check_is_not_returned(monkeypatch):
    honest = engine.solve
    monkeypatch.setattr(engine, "solve", lambda *x: honest(*x) | {"solution": []})
    with pytest.raises(planarcert.SolverError):
        nx.min_weight_matching(nx.path_graph(2), **OURS)


def test_a_cutoff_is_left_to_networkx():
    graph, method = nx.DiGraph([(0, 1, {"capacity": 3})]), nx.flow.edmonds_karp
    with pytest.raises(NotImplementedError):
        nx.maximum_flow(graph, 0, 1, flow_func=method, cutoff=1, **OURS)


def test_the_plain_route_does_not_call_the_backend_again(monkeypatch):
    monkeypatch.setattr(libraries, "installed", lambda name: None)
    graph = nx.DiGraph([(0, 1, {"weight": 2})])
    nx.set_node_attributes(graph, {0: -1, 1: 1}, "demand")
    with nx.config(backend_priority=["planarcert"]):
        assert nx.min_cost_flow_cost(graph) == 2
