import doctest
import threading

import networkx as nx
import pytest

from planarcert import InputError, sweep_graphs
from planarcert.sweep import from_python


def triangle_free(graph):
    return not any(nx.triangles(graph).values())


def test_a_closure_runs_in_this_process():
    seen = []
    result = sweep_graphs(lambda graph: seen.append(len(graph)) or True, range(1, 5))
    assert result and seen == [1, 2, 3, 3, *[4] * 6] and result.largest == 4


def test_a_counterexample_comes_back_shrunk_whatever_the_jobs():
    here, there = (sweep_graphs(triangle_free, 4, jobs=jobs) for jobs in (1, 2))
    assert not here and (here.graphs, here.counterexamples) == (6, 3)
    assert nx.is_isomorphic(here.examples[0].graph, nx.cycle_graph(3))
    assert repr(here) == repr(there) and "edges: " in repr(here)


def test_only_evidence_is_true():
    assert not sweep_graphs(lambda graph: None, 3)
    raised = sweep_graphs(lambda graph: 1 // 0, 3)
    assert not raised and raised.errors == 2 and "ZeroDivisionError" in raised.examples[0].reason


def test_every_weighting():
    assert sweep_graphs(lambda graph: True, 3, weights=(0, 2), samples=None).cases == 3**2 + 3**3


def test_a_built_in_claim_by_name(tmp_path):
    result = sweep_graphs("disjoint-faces", 32, graph_class="delaunay", each=3, out=tmp_path)
    assert result and result.graphs == 3 and 0 < result.ratios["faces <= 6 chosen"] <= 1
    assert (tmp_path / "sweep.json").exists()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"n": range(5, 2)}, "n must be"),
        ({"n": 0}, "at least 1"),
        ({"n": 2.5}, "n must be"),
        ({"predicate": 3}, "function or a name"),
        ({"predicate": "nothing"}, "no claim"),
        ({"graph_class": "trees"}, "class must be"),
        ({"jobs": 0}, "jobs must be"),
        ({"samples": None}, "needs weights"),
        ({"out": "folder"}, "FILE.py:FUNCTION"),
        ({"predicate": threading.Lock().acquire, "jobs": 2}, "cannot be sent"),
    ],
)
def test_bad_arguments(given, message):
    with pytest.raises(InputError, match=message):
        sweep_graphs(**{"predicate": triangle_free, "n": 3} | given)


def test_the_example_in_the_docstring():
    assert doctest.testmod(from_python) == (0, 7)


@pytest.mark.parametrize(
    ("graph_class", "n"),
    [("connected", (1, 5)), ("cubic", (3, 7)), ("polyhedra", 6), ("wheels", (1, 9)), ("grids", 9)],
)
def test_progress_knows_the_total(graph_class, n):
    told = []
    result = sweep_graphs(lambda graph: True, n, graph_class=graph_class, progress=told.append)
    assert {x.total for x in told} == {result.total} == {result.graphs} == {told[-1].graphs}


def test_progress_is_printed_and_a_sweep_that_stops_has_a_total(capsys):
    result = sweep_graphs(triangle_free, 4, first=True, progress=True)
    assert result.graphs < result.total == 6 and "graphs 1 of 6 (16%)" in capsys.readouterr().err
