import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest

from planarcert.sweep import graphs

needs_plantri = pytest.mark.skipif(graphs.plantri() is None, reason="plantri is not installed")
PROGRAM = [sys.executable, "-m", "planarcert", "sweep"]
PREDICATES = """
import os, time
import networkx as nx

def triangle_free(G):
    print("noise")
    return not any(nx.triangles(G).values())

def light(G):
    return all(w < 3 for *_, w in G.edges(data="weight"))

def never_applies(G):
    return None

def a_pair(G):
    return False, "because"

def unruly(G):
    if G.size() == 6:
        raise KeyError("six")
    if G.size() == 5:
        sum(range(10**12))
    if G.size() == 3 and nx.diameter(G) == 3:
        os._exit(7)
    return True

def slow(G):
    # While the gate stands, the sweep cannot finish, however the processes are scheduled.
    while os.path.exists("gate") and (len(G), G.size()) == (6, 7):
        time.sleep(0.01)
    time.sleep(0.01)
    return G.size() % 3 > 0
"""


@pytest.fixture(autouse=True)
def predicates(cli):
    Path("mine.py").write_text(PREDICATES)


def counts(tally):
    return tally["graphs"], tally["applicable"], tally["counterexamples"]


@needs_plantri
@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("connected", {1: 1, 2: 1, 3: 2, 4: 6, 5: 25, 6: 179, 7: 2014, 8: 31178}),
        ("triangulations", {3: 0, 4: 1, 8: 14, 10: 233}),
        ("polyhedra", {3: 0, 6: 7, 8: 257}),
        ("cubic", {4: 1, 7: 0, 12: 14}),
        ("bipartite", {4: 3}),
    ],
)
def test_graph_counts(kind, expected):
    assert {n: sum(1 for _ in graphs.generated(kind, (n, n))) for n in expected} == expected


def test_without_plantri_the_atlas_is_used_and_named(cli, monkeypatch):
    monkeypatch.setattr(graphs, "plantri", lambda: None)
    ran = cli("sweep optimum-weight -n 6 --json")
    assert counts(ran.json) == (99, 99, 0) and "atlas" in ran.err
    assert cli("sweep disjoint-faces -n 8").status == 3


def test_a_counterexample_is_shrunk_and_replays(cli):
    ran = cli("sweep mine.py:triangle_free -n 4 --out folder --json")
    assert (ran.status, counts(ran.json)) == (1, (6, 6, 3))
    for example in ran.json["examples"]:
        assert len(json.loads(example["instance"])["edges"]) == 3
        assert counts(cli(example["replay"].removeprefix("planarcert ") + " --json").json) == (
            1,
            1,
            1,
        )


def test_a_replay_needs_no_folder(cli):
    [example, *_] = cli("sweep mine.py:light -n 4 --weights 1..9 --json").json["examples"]
    assert [edge["weight"] for edge in json.loads(example["instance"])["edges"]] == [3]
    assert re.fullmatch(r"planarcert sweep mine.py:light --input \S{,40}", example["replay"])
    command = example["replay"].replace("planarcert sweep", " ".join(PROGRAM))
    assert subprocess.run(command, shell=True, capture_output=True).returncode == 1


def test_a_counterexample_that_cannot_be_saved_is_in_its_command(cli):
    Path("counterexamples").touch()
    [example] = cli("sweep mine.py:light -n 2 --weights 3..3 --json").json["examples"]
    command = example["replay"].replace("planarcert sweep", " ".join(PROGRAM))
    assert subprocess.run(command, shell=True, capture_output=True).returncode == 1


def test_all_weightings(cli):
    assert (
        cli("sweep mine.py:light -n 3 --weights 0..2 --all-weights --json").json["cases"]
        == 3**2 + 3**3
    )


def test_a_sweep_that_tested_nothing_says_so(cli):
    ran = cli("sweep mine.py:never_applies -n 4 --json")
    assert ran.json["vacuous"] and "NO GRAPH MET THE HYPOTHESIS" in ran.err
    assert (ran.status, cli("sweep mine.py:never_applies -n 4 --strict").status) == (0, 1)


def test_a_bound_reports_its_worst_ratio_and_its_largest_graph(cli):
    assert "try --class delaunay" in cli("sweep few-rounds -n 4").err
    ran = cli("sweep few-rounds --class grids -n 64..160 --strict")
    assert ran.status == 0 and "graphs 3, applicable 2" in ran.out
    assert "largest applicable graph: 160 vertices" in ran.out
    assert re.search(r"worst ratio: 0\.\d\d for rounds <= 2 log\^2 n", ran.out)


def test_a_counterexample_is_printed_with_its_edges(cli):
    out = cli("sweep mine.py:light -n 2 --weights 3..3").out
    assert "\n  edges: 0-1:3\n" in out


def test_errors_hangs_and_crashes_are_recorded_and_the_sweep_goes_on(cli):
    ran = cli("sweep mine.py:unruly -n 4 --time-limit 2 --json")
    assert (ran.status, counts(ran.json), ran.json["errors"], ran.json["timeouts"]) == (
        1,
        (6, 3, 0),
        2,
        1,
    )
    reasons = {example["reason"] for example in ran.json["examples"]}
    assert reasons == {
        "KeyError: 'six' (line 20)",
        "it ran past 2 s",
        "it ended the worker process, with exit status 7",
    }


def test_a_value_that_only_looks_true_is_no_pass(cli):
    assert cli("sweep mine.py:a_pair -n 2 --json").json["errors"] == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nothing", "no claim 'nothing'"),
        ("mine.py", "FILE.py:FUNCTION"),
        ("mine.py:absent", "defines no function absent"),
        ("other.py:f", "other.py: cannot be read"),
        ("kasteleyn --each 2", "only delaunay, grids, nested"),
        ("kasteleyn --class trees", "class must be one of"),
    ],
)
def test_bad_usage(cli, words, message):
    ran = cli(f"sweep {words}")
    assert ran.status == 2 and message in ran.err


def test_graphs_on_a_pipe(cli):
    tally = cli("sweep kasteleyn --input - --json", stdin=b"C~\nE~~w\nC?\n:Ab\n").json
    assert (counts(tally), tally["connected_planar"]) == ((4, 1, 0), 2)
    assert "standard input: line 2" in cli("sweep kasteleyn --input -", stdin=b"C~\nC\n").err


def test_jobs_do_not_change_the_result(cli):
    assert (
        cli("sweep mine.py:light --weights 0..3 --json").json
        == cli("sweep mine.py:light --weights 0..3 --json --jobs 2").json
    )


def progress_of(folder):
    path = Path(folder, "sweep.json")
    return json.loads(path.read_text())["tally"]["graphs"] if path.exists() else 0


def wait_for(process, folder, graphs_done):
    while progress_of(folder) < graphs_done:
        assert process.poll() is None
        time.sleep(0.02)


def test_a_killed_sweep_resumes_losing_and_repeating_nothing(cli):
    whole = cli("sweep mine.py:slow -n 6 --out whole --json").json
    Path("gate").touch()
    with subprocess.Popen([*PROGRAM, "mine.py:slow", "-n6", "--out=part"]) as process:
        wait_for(process, "part", 3)
        assert "another sweep is using" in cli("sweep mine.py:slow -n 6 --out part").err
        process.kill()
    Path("gate").unlink()
    assert progress_of("part") < whole["graphs"]
    with open("part/findings.jsonl", "a") as findings:
        findings.write('{"half a li')
    resumed = cli("sweep mine.py:slow -n 6 --out part --jobs 2 --json").json
    assert json.dumps(resumed).replace("part/", "whole/") == json.dumps(whole)
    assert Path("part/findings.jsonl").read_text() == Path("whole/findings.jsonl").read_text()


def test_a_folder_of_another_sweep_is_left_alone(cli):
    assert cli("sweep kasteleyn --input - --out folder", stdin=b"C~\n").status == 0
    before = Path("folder/sweep.json").read_text()
    assert "other graphs" in cli("sweep kasteleyn --input - --out folder", stdin=b"CF\n").err
    assert "another claim" in cli("sweep progress --input - --out folder", stdin=b"C~\n").err
    assert Path("folder/sweep.json").read_text() == before


def test_dask_with_a_worker_killed_part_way(cli):
    distributed = pytest.importorskip("distributed")
    expected = cli("sweep mine.py:slow -n 6 --out local --json").json
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    Path("gate").touch()
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        command = [
            *PROGRAM,
            "mine.py:slow",
            "-n6",
            "--out=remote",
            "--json",
            "--scheduler",
            cluster.scheduler_address,
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            wait_for(process, "remote", 3)
            os.kill(cluster.workers[0].pid, 9)
            assert progress_of("remote") < expected["graphs"]
            Path("gate").unlink()
            out = process.communicate(timeout=120)[0]
    assert json.loads(out.replace("remote/", "local/")) == expected
