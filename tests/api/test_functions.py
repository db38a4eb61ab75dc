import json
import os
import pickle
import subprocess
import sys
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import planarcert
from planarcert.algorithms.classic import engine as classic
from planarcert.algorithms.nc import engine as nc

LABELS = [1, "1", (0, "x"), frozenset({2}), 2.5, object]


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("engine", ["nc", "classic"])
def test_any_class_labels_and_numbers(kind, engine):
    graph = kind()
    weights = [0.1, np.int8(9), Decimal("0.2"), Fraction(9), np.float32(0.3), np.float64(9)]
    for i, weight in enumerate(weights):
        graph.add_edge(LABELS[i], LABELS[i - 1], weight=weight, capacity=weight)
    before = deepcopy(graph)
    result = planarcert.min_perfect_matching(graph, engine=engine)
    assert (result.value, result.engine) == (Fraction(3, 5), engine)
    assert all(graph.has_edge(*edge) for edge in result.solution)
    assert planarcert.check(graph, json.dumps(result.certificate))
    flow = planarcert.max_flow(graph, [(0, "x")], ["1"])
    assert flow.value == (Fraction(1, 5) if graph.is_directed() else Fraction(3, 10))
    assert planarcert.certify("max-flow", graph, flow.solution, sources=[(0, "x")], sinks=["1"])
    assert nx.utils.graphs_equal(graph, before)
    assert pickle.loads(pickle.dumps(result)) == result


def test_the_certificate_is_the_same_under_any_hash_seed():
    code = (
        "import json, networkx as nx, planarcert as p;"
        "G = nx.relabel_nodes(nx.triangular_lattice_graph(3, 6), str); "
        "nx.set_edge_attributes(G, 1, 'capacity');"
        "a, b, c, *_, z = G;"
        "print(json.dumps([[p.max_matching(G, engine=e).certificate, p.min_f_factor(G, f=2, "
        "engine=e).certificate]"
        "for e in ('nc', 'classic')] + [p.max_flow(G, {a, b, c}, [z], "
        "engine='classic').certificate]))"
    )
    runs = {
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "12"
    }
    assert len(runs) == 1


def test_weight_names_an_attribute_or_a_function_or_nothing():
    graph = nx.Graph([(0, 1, {"weight": 5, "km": 7})])
    assert [
        planarcert.min_perfect_matching(graph, w).value
        for w in ("km", None, lambda u, v, d: -d["km"])
    ] == [7, 1, -7]
    certificate = planarcert.min_perfect_matching(graph, "km").certificate
    assert planarcert.check(graph, certificate, "km")
    assert not planarcert.check(graph, certificate)


def test_check_can_insist_on_the_question():
    graph = nx.complete_graph(4)
    certificate = planarcert.min_f_factor(graph, f=2).certificate
    assert (
        planarcert.check(graph, certificate).reason == "min-f-factor with f = 2: optimal, value 4"
    )
    assert not planarcert.check(graph, certificate, f=1)
    assert not planarcert.check(graph, certificate, problem="max-f-factor")
    assert not planarcert.check(graph, None)


def test_integers_beyond_pythons_digit_limit():
    graph = nx.Graph([(0, 1, {"weight": 10**5000})])
    result = planarcert.max_weight_matching(graph)
    assert result.value == 10**5000
    assert planarcert.check(graph, json.dumps(result.certificate))


@pytest.mark.parametrize(
    ("graph", "reason"),
    [
        (nx.complete_graph(6), "not planar"),
        (
            nx.Graph([(0, 1, {"weight": 10**9}), (1, 2), (2, 3, {"weight": 0})]),
            "would take more than",
        ),
        (nx.grid_2d_graph(80, 80), "would take more than"),
    ],
)
def test_auto_says_why_it_is_not_nc(graph, reason):
    result = planarcert.min_perfect_matching(graph)
    assert (result.engine, result.rounds) == ("classic", None)
    assert reason in result.reason


def test_nc_refuses_a_non_planar_graph_with_a_proof():
    # A count also takes a torus, and K8 does not lie on one.
    graph = nx.complete_graph(8)
    for call in (
        lambda: planarcert.min_perfect_matching(graph, engine="nc"),
        lambda: planarcert.count_perfect_matchings(graph),
    ):
        with pytest.raises(planarcert.NotPlanarError) as refusal:
            call()
        assert planarcert.check(graph, refusal.value.certificate)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: planarcert.max_matching([(0, 1)]), "networkx graph is needed"),
        (lambda: planarcert.max_matching(nx.Graph(), engine="fast"), "engine must be one of"),
        (
            lambda: planarcert.min_perfect_matching(nx.Graph([(0, 1, {"weight": np.nan})])),
            r"edge 0 \(0, 1\): weight",
        ),
        (lambda: planarcert.min_f_factor(nx.path_graph(2)), "needs f"),
        (lambda: planarcert.min_f_factor(nx.path_graph(2), f={0: 1}), "no value for the vertex 1"),
        (lambda: planarcert.min_f_factor(nx.path_graph(2), f=0.5), "not a whole number"),
        (lambda: planarcert.max_flow(nx.path_graph(2), [], [1]), "at least one source"),
        (lambda: planarcert.max_flow(nx.path_graph(2), [5], [1]), "source 5 is not a vertex"),
        (lambda: planarcert.max_flow(nx.path_graph(2), [1], [1]), "both a source and a sink"),
        (
            lambda: planarcert.min_cost_flow(nx.DiGraph([(0, 1, {"capacity": -1})])),
            "negative capacity",
        ),
    ],
)
def test_bad_arguments_get_a_clear_error(call, message):
    with pytest.raises(planarcert.InputError, match=message):
        call()


@pytest.mark.parametrize(("name", "module"), [("nc", nc), ("classic", classic)])
def test_no_unchecked_answer_gets_out(monkeypatch, name, module):
    honest = module.solve
    monkeypatch.setattr(module, "solve", lambda *given: honest(*given) | {"value": "1"})
    with pytest.raises(planarcert.SolverError, match="stated value"):
        planarcert.min_perfect_matching(nx.cycle_graph(4), engine=name)
