import doctest
import shlex
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pytest

from planarcert import InputError, certify, shrink, sweep_graphs
from planarcert.model.graph import Graph
from planarcert.sweep.classes import belongs
from planarcert.sweep.graphs import plantri
from planarcert.sweep.shrinking import networkx_graphs


def greedy_is_right(graph):
    chosen = []
    for u, v, _ in sorted(graph.edges(data="weight"), key=lambda edge: -edge[2]):
        if all({u, v}.isdisjoint(edge) for edge in chosen):
            chosen.append((u, v))
    return certify("max-weight-matching", graph, chosen)


def weighted_grid(side, seed):
    graph, random = nx.grid_2d_graph(side, side), Random(seed)
    for *_, data in graph.edges(data=True):
        data["weight"] = random.randint(1, 10**6)
    return graph


@pytest.mark.parametrize("seed", range(3))
def test_a_large_failure_shrinks_to_a_path_of_three_light_edges(seed):
    graph = weighted_grid(15, seed)
    small = shrink(graph, greedy_is_right)
    assert nx.is_isomorphic(small, nx.path_graph(4)) and set(small) <= set(graph)
    assert max(w for *_, w in small.edges(data="weight")) <= 3
    assert small.graph["reason"].startswith("suboptimal: ") and not greedy_is_right(small)
    assert nx.utils.graphs_equal(graph, weighted_grid(15, seed))


@pytest.mark.parametrize("kind", [int, float, Fraction, np.int64, np.float32])
def test_a_number_finds_its_threshold_and_keeps_its_type(kind):
    graph = nx.MultiDiGraph(name="roads")
    graph.add_edge("a", "b", "old", km=kind(7), colour="red")
    graph.add_edge("a", "b", "new", km=kind(-99999), colour="blue", toll=float("inf"))
    small = shrink(graph, lambda g: all(km > -1234 for *_, km in g.edges(data="km")))
    [(*name, data)] = small.edges(keys=True, data=True)
    assert (name, small.name) == (["a", "b", "new"], "roads")
    assert data == {"km": -1234, "colour": "blue", "toll": float("inf")}
    assert type(data["km"]) is kind


def test_demands_keep_their_sum():
    graph = nx.path_graph(40, nx.DiGraph)
    nx.set_node_attributes(graph, {0: -900, 17: 400, 39: 500}, "demand")

    def small_demands(g):
        demands = [x for _, x in g.nodes(data="demand", default=0)]
        assert sum(demands) == 0
        return max(demands) < 10

    small = shrink(graph, small_demands)
    assert sorted(x for _, x in small.nodes(data="demand")) == [-10, 10]


def test_one_failure_does_not_turn_into_another():
    def predicate(graph):
        assert graph.size() > 2, "too small"
        if graph.size() == 3:
            raise KeyError
        assert graph.size() < 5

    small = shrink(nx.path_graph(20), predicate)
    assert small.size() == 5 and "an assertion failed in predicate, line" in small.graph["reason"]


def test_the_result_is_saved_and_replays(cli):
    graph = nx.convert_node_labels_to_integers(weighted_grid(8, 0))
    small = shrink(graph, greedy_is_right, out="small.json")
    ran = cli(*shlex.split(small.graph["replay"])[1:])
    assert ran.status == 1 and "suboptimal: " in ran.out


def test_bad_arguments():
    for predicate in (nx.is_connected, lambda graph: None):
        with pytest.raises(InputError, match="does not fail"):
            shrink(nx.path_graph(3), predicate)
    with pytest.raises(InputError, match="networkx graph"):
        shrink(nx.is_connected, nx.path_graph(3))
    with pytest.raises(ZeroDivisionError):
        shrink(nx.path_graph(3), lambda graph: 1 // 0)


@pytest.mark.parametrize(
    ("graph_class", "n", "least"),
    [
        ("triangulations", 12, 4),
        ("cubic", 14, 4),
        ("polyhedra", 9, 4),
        ("biconnected", 8, 4),
        ("sparse", 8, 4),
        ("wheels", 500, 4),
        ("stars", 500, 2),
        ("delaunay", 600, 2),
        ("grids", 600, 2),
    ],
)
def test_a_sweep_shrinks_from_any_class_and_stays_in_it(graph_class, n, least):
    if n < 100 and plantri() is None:
        pytest.skip("plantri is not installed")
    seen = []
    result = sweep_graphs(lambda g: bool(seen.append(g)), n, graph_class=graph_class, first=True)
    # A 2-connected graph may end as a square, since a bipartite graph stays bipartite.
    assert len(result.examples[0].graph) <= least
    for graph in map(nx.convert_node_labels_to_integers, seen):
        assert nx.is_connected(graph) and belongs(graph_class, Graph(len(graph), (*graph.edges,)))


def test_a_judgement_and_an_assertion_give_their_reasons():
    def asserting(graph):
        verdict = greedy_is_right(graph)
        if not verdict:
            raise AssertionError(verdict)
        return True

    for predicate in (greedy_is_right, asserting):
        result = sweep_graphs(predicate, 40, graph_class="grids", weights=(1, 99), first=True)
        assert (result.counterexamples, result.errors) == (1, 0)
        assert "is 1 from the optimum" in repr(result) and "one improvement: " in repr(result)


def test_the_example_in_the_docstring():
    assert doctest.testmod(networkx_graphs) == (0, 3)
