"""A trace's captions say what its pictures show, and both are what the run did."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

from planarcert.formats.writers import WRITERS
from planarcert.generators import families
from planarcert.generators.dressing import dressed_for
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS
from planarcert.report.trace import Trace, frames, routine, story
from planarcert.report.trace.colours import walk_colours
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.report.test_pictures import HOSTILE

MATCHED = frames.MATCHED + frames.JUST_MATCHED
# Two routes from 0 to 3, with a link between them that must carry something.
ARCS = ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3))
NETWORK = Instance(
    Graph(4, ARCS),
    directed=True,
    weights=(1, 4, 1, Fraction(7, 2), 1),
    capacities=(9, 8, 5, 7, Fraction(19, 2)),
    lowers=(0, 0, 1, 0, 0),
    demands=(-13, 0, 0, 13),
)


@pytest.fixture(autouse=True)
def no_finished_pictures(monkeypatch, request):
    """Rendering those is most of a small trace's time, and `test_pictures` covers it."""
    if "browser" not in request.fixturenames:
        monkeypatch.setattr(frames, "picture", lambda scene, kind: b"<svg/>")


def traced(problem, instance):
    trace = Trace()
    result = solve(problem, instance, Settings("nc", observer=trace))
    page = trace.html(instance, "", "", result.certificate)
    return result, json.loads(re.search(r'application/json">(.*?)</script>', page)[1])


def stated(step, noun):
    """The number that a caption gives for a noun, or 0."""
    found = re.search(rf"(\d+) {noun}", step["text"])
    return int(found[1]) if found else 0


def drawn(data, step, kind):
    return [set(data["sets"][i]) for i, own, _ in step["bands"] if own == kind]


def edges(step, kinds):
    return [e for e, kind in enumerate(step["kinds"]) if kind in kinds]


def amounts(step):
    return [Fraction(step["texts"][str(e)].split()[0]) for e in range(len(step["kinds"]))]


def test_the_captions_count_what_is_drawn_and_the_steps_end_on_the_answer():
    seen = set()
    graphs = [families.weighted(families.delaunay(40, seed), 2, seed) for seed in range(4)]
    for instance in (*graphs, families.nested_blossoms(14), families.grid(4, 6, diagonals=True)):
        result, data = traced("min-perfect-matching", instance)
        ends, solution = instance.graph.ends, result.certificate["solution"]
        for step in data["steps"][1:]:
            name = step["title"].rpartition(": ")[2].lower()
            seen.add(name)
            assert re.search(r"(Algorithms?|Lemma|Corollary) \d", step["source"])
            assert set(edges(step, MATCHED)) <= set(solution)
            blossoms = drawn(data, step, "blossom")
            assert all(len(members) % 2 for members in blossoms)
            if name in ("keep the tight edges", "find the blossoms"):
                assert len(blossoms) == stated(step, "blossom")
                # The answer leaves each of them by exactly one edge.
                assert all(sum(len(x & set(ends[e])) == 1 for e in solution) == 1 for x in blossoms)
            if "delete" in name or "tight" in name:
                assert len(edges(step, frames.DELETED)) == stated(step, "edges? (is|are|can)")
            if name == "shrink the blossoms":
                assert len(drawn(data, step, "shrunk")) == stated(step, "new node")
                assert "Our repair" in step["source"]
            if name == "shorten the paths":
                assert len(drawn(data, step, "shrunk")) == stated(step, "place")
            if name == "put weights on even walks":
                weighted = edges(step, frames.WEIGHTED)
                assert len(weighted) == stated(step, "closed walk")
                assert all(step["texts"][str(e)] == "1" for e in weighted)
            if name == "match the single edges":
                assert len(edges(step, frames.JUST_MATCHED)) == stated(step, "component")
            if name == "open the matched nodes":
                assert len(drawn(data, step, "opened")) == stated(step, "shrunk node")
        last = data["steps"][-1]
        assert edges(last, MATCHED) == solution and set(last["kinds"]) == {"m", frames.GONE}
        assert stated(last, "round") == result.rounds and not drawn(data, last, "node")
    assert len(seen) == 10


def test_the_outside_of_a_large_blossom_is_named_as_such():
    _, data = traced("min-perfect-matching", families.weighted(families.delaunay(14, 95), 3, 95))
    found, shrunk = next(x for x in pairwise(data["steps"]) if "large blossom" in x[1]["text"])
    blossoms = drawn(data, found, "blossom")
    others = [node for node in drawn(data, shrunk, "shrunk") if node not in blossoms]
    assert len(others) == stated(shrunk, "large blossom") == 1
    assert any(len(members) > 7 and not members & others[0] for members in blossoms)


def test_of_deeply_nested_blossoms_the_outermost_are_drawn_and_the_caption_says_so(monkeypatch):
    instance = families.nested_blossoms(14)
    _, data = traced("min-perfect-matching", instance)
    every = drawn(data, data["steps"][1], "blossom")
    monkeypatch.setattr(routine, "_MAX_IN_BLOSSOMS", 5)
    _, data = traced("min-perfect-matching", instance)
    outermost = [x for x in every if not any(x < y for y in every)]
    assert drawn(data, data["steps"][1], "blossom") == outermost != every
    assert "only the outermost" in data["steps"][1]["text"]


def test_a_flow_is_shown_on_its_own_network_after_every_step():
    result, data = traced("min-cost-flow", NETWORK)
    steps = [step for step in data["steps"] if step["title"].startswith("Scale")]
    assert {step["title"].rpartition(": ")[2] for step in steps} == {
        "meet the bounds",
        "lower the cost",
    }
    before = amounts(data["steps"][1])
    for step in steps:
        assert data["drawings"][step["drawing"]]["ends"] == list(map(list, ARCS))
        flow, unit = amounts(step), Fraction(re.match(r"Scale (\S+),", step["title"])[1])
        assert (flow[0] + flow[1], flow[0] - flow[2] - flow[3], flow[3] + flow[4]) == (13, 0, 13)
        assert step["changed"] == [e for e in range(5) if flow[e] != before[e]] != []
        assert all((x - y) % unit == 0 for x, y in zip(flow, before, strict=True))
        broken = [e for e in range(5) if not NETWORK.lowers[e] <= flow[e] <= NETWORK.capacities[e]]
        assert edges(step, frames.OUT_OF_BOUNDS) == broken
        if "cost" in step["title"]:
            cost = sum(x * w for x, w in zip(flow, NETWORK.weights, strict=True))
            assert Fraction(re.search(r"cost from \S+ to (\S+)\.", step["text"])[1]) == cost
        assert step["inner"][0]["title"] == "The gadget graph"
        assert step["inner"][-1]["title"] == "The whole matching"
        before = flow
    assert before == list(map(Fraction, result.certificate["solution"]))


def test_the_cheapest_of_the_largest_flows_keeps_the_flow_across_the_cut_in_view():
    ends = {"sources": ((0, 16),), "sinks": ((3, None),), "capacities": (19, 18, 15, 7, 6)}
    result, data = traced("min-cost-max-flow", replace(NETWORK, **ends))
    flows = [step for step in data["steps"][1:] if step["kinds"]]
    assert any("send more" in step["title"] for step in flows)
    assert any("stays fixed" in step["text"] for step in flows)
    assert amounts(flows[-1]) == list(map(Fraction, result.certificate["solution"]))


def test_a_network_without_a_flow_ends_on_its_broken_bounds_and_its_proof():
    _, data = traced(
        "min-cost-flow",
        replace(NETWORK, capacities=(9, 8, 2, 3, 30), lowers=None, demands=(-15, 0, 0, 15)),
    )
    *_, end, proof, answer = data["steps"]
    assert "there is no flow" in end["text"] and edges(end, frames.OUT_OF_BOUNDS)
    assert proof["inner"] and "infeasible" in answer["text"]


def test_gadget_graphs_beyond_the_limit_are_left_out_but_no_flow_is(monkeypatch):
    _, whole = traced("min-cost-flow", NETWORK)
    monkeypatch.setattr(story, "MAX_GADGET_VERTICES", 1)
    _, data = traced("min-cost-flow", NETWORK)
    assert [step["texts"] for step in data["steps"]] == [step["texts"] for step in whole["steps"]]
    first, *later = (step for step in data["steps"] if step["title"].startswith("Scale"))
    assert first["inner"] and all("no room" in x["text"] and not x["inner"] for x in later)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_problem_goes_from_the_users_graph_to_its_answer(problem):
    instance = dressed_for(problem, families.weighted(families.grid(2, 3), 5, least=1), Random(1))
    _, data = traced(problem, instance)
    assert data["steps"][0]["title"] == "The input"
    assert data["steps"][-1]["title"] in ("The answer", "The whole matching")
    for step in data["steps"]:
        graph = data["drawings"][step["drawing"]]
        assert step["text"].endswith(".") and ("svg" in graph or len(graph["points"]) == 6)


def test_a_maximum_matching_shows_its_separator_and_the_vertices_that_it_misses():
    result, data = traced("max-matching", families.grid(5, 5, diagonals=True))
    _, split, kept, *_ = data["steps"]
    assert len(split["marked"]) == stated(split, "vert") > 0 and "Algorithm 9" in split["source"]
    assert len(kept["marked"]) == 25 - 2 * result.value == 1


def test_walks_that_meet_differ_in_colour():
    through_one_hub = walk_colours([{0, i} for i in range(1, 30)])
    assert len(set(through_one_hub)) == 29
    assert len(set(walk_colours([{i} for i in range(7)]))) == 7


@pytest.fixture
def browser(tmp_path):
    """Return what Chromium makes of the page t.html at a step, without the page's own data."""
    if not (program := shutil.which("chromium")):
        pytest.skip("chromium is not installed")
    quiet = (
        "headless disable-gpu disable-quic no-first-run disable-background-networking "
        "disable-component-update disable-sync dump-dom"
    )
    flags = [f"--{flag}" for flag in (*quiet.split(), f"user-data-dir={tmp_path}/profile")]
    flags += ["--no-sandbox"] * (os.geteuid() == 0)

    def show(step):
        command = [program, *flags, f"file://{tmp_path}/t.html#{step}"]
        page = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
        return page.partition('<script id="data"')[0]

    return show


def test_a_browser_shows_the_matching_its_blossoms_and_the_names(cli, browser):
    instance = replace(families.nested_blossoms(8), labels=(*HOSTILE[:3], *range(5)))
    Path("g").write_text(WRITERS["json"](instance))
    assert cli("solve min-perfect-matching g --trace t.html").status == 0
    assert "<b>" not in Path("t.html").read_text()
    page = browser(999)
    assert page.count('class="matched"') == page.count('class="weight"') == 4
    assert 'class="band blossom"' in page and "&lt;/script&gt;&lt;b&gt;</text>" in page


def test_a_browser_shows_a_flow_and_one_click_leads_to_the_gadget_graph(cli, browser):
    Path("g").write_text(WRITERS["json"](NETWORK))
    assert cli("solve min-cost-flow g --trace t.html").status == 0
    page = browser(3)
    assert "Scale " in page and 'class="changed"' in page and "supply 13</text>" in page
    assert re.search(r'<button id="door">Show the gadget graph', page)
    with Path("t.html").open("a") as stream:
        stream.write('<script>document.getElementById("door").click()</script>')
    page = browser(3)
    assert "on the gadget graph of step 3" in page and "supply 13" not in page
