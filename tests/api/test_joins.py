"""T-joins, tours and cuts as a user meets them: the functions, `check`, `certify` and the flags."""

import json
import shlex
from fractions import Fraction
from itertools import combinations
from math import nextafter
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pytest

import planarcert
from planarcert import InputError, InputWarning, certify, check, min_t_join, postman

KITE = nx.Graph(["ab", "bc", "ca", "cd"])


def weighted(G, seed, choices):
    random = Random(seed)
    nx.set_edge_attributes(G, {edge: random.choice(choices) for edge in G.edges}, "weight")
    return G


def streets():
    """A square of two-way streets, a two-way loop, and two one-way streets between 0 and 2."""
    G = nx.MultiDiGraph()
    for u, v, length in [(0, 1, 0.3), (1, 2, 10.5), (2, 3, 7.0), (3, 0, 4.0), (1, 1, 2.0)]:
        G.add_edge(u, v, length=length, oneway=False)
        G.add_edge(v, u, length=nextafter(length, 99) if v == 0 else length, oneway=False)
    G.add_edge(0, 2, length=5.0, oneway=True)
    G.add_edge(2, 0, length=5.0, oneway=True)
    return G


def test_a_join_is_checked_against_the_terminals_that_are_given():
    G = nx.path_graph(4)
    certificate = min_t_join(G, [1], boundary=[0]).certificate
    assert "with terminals [1] and boundary [0]" in check(G, certificate).reason
    assert check(G, certificate, terminals=1, boundary=0).reason == "min-t-join: optimal, value 1"
    assert not check(G, certificate, terminals=[1])


@pytest.mark.parametrize(
    ("terminals", "boundary", "words"),
    [
        ([9], (), "terminal 9 is not a vertex"),
        ([1, 1], (), "listed twice"),
        ([1], [1], "is a terminal and on the boundary"),
        (np.array([True, False]), (), "is not a vertex"),
        ({0: 1, 1: 0}, (), "a mapping"),
    ],
)
def test_bad_terminals_are_named(terminals, boundary, words):
    with pytest.raises(InputError, match=words):
        min_t_join(nx.path_graph(2), terminals, boundary)


def test_what_has_no_solution_says_why():
    G = nx.Graph(["ab", "cd", "de"])
    G.add_node("alone")
    assert "the vertices a b, a part with 1 terminal and" in min_t_join(G, ["a", "c"]).why
    parts = (
        "2 parts that no edge connects: 1 edge on the vertices a b; 2 edges on the vertices c d e"
    )
    assert postman(G).why.endswith(parts)
    G.remove_edge("a", "b")
    assert postman(G).value == 4
    with pytest.raises(InputError, match="cannot start at vertex alone"):
        postman(G, start="alone")
    with pytest.raises(InputError, match="negative length"):
        postman(nx.Graph([(0, 1, {"weight": -1})]))
    assert postman(nx.Graph()).solution == []


@pytest.mark.filterwarnings("ignore:one-way")
def test_a_two_way_street_counts_once_and_the_tour_names_real_arcs():
    G = streets()
    with pytest.warns(InputWarning, match="one-way streets are ignored.*2 arcs"):
        result = postman(G, start=2)
    assert (result.value, result.bound, len(result.solution)) == (Fraction("33.8"),) * 2 + (7,)
    assert result.solution[0][0] == result.solution[-1][1] == 2
    assert all(G.has_edge(*step) for step in result.solution)
    assert check(G, result.certificate) and certify("postman", G, result.solution)


def test_a_street_file_is_read_in_the_same_way(cli):
    G = streets()
    G.edges[2, 0, 0]["length"] = 6.0
    nx.write_graphml(G, "town.graphml")
    ran = cli("solve postman town.graphml --weight length --start 3 -o cert.json --solution tour")
    assert "optimal, value 34.8" in ran.out and "one-way streets are ignored" in ran.err
    assert Path("tour").read_text().splitlines()[1].startswith("m 3 ")
    assert cli("check town.graphml cert.json").status == 0
    assert cli("certify postman town.graphml tour --weight length").status == 0


def test_the_flags_name_the_terminals_and_the_boundary(cli):
    Path("path.csv").write_text("from,to,weight\na,b,1\nb,c,5\nc,d,1\n")
    flags = "--terminal b --terminal c --boundary a --boundary d"
    ran = cli(f"solve min-t-join path.csv {flags} -o cert.json --json")
    assert (ran.json["value"], ran.json["bound"]) == ("2", "2")
    assert cli(f"check path.csv cert.json {flags}").status == 0
    assert cli("check path.csv cert.json --terminal b --terminal c").status == 1
    assert cli("solve min-t-join path.csv --terminal z").status == 2
    assert "no meaning" in cli("solve max-matching path.csv --start a").err
    Path("answer").write_text("b c\n")
    ran = cli(f"certify min-t-join path.csv answer {flags} --json")
    assert (ran.status, ran.json["gap"], len(ran.json["improvement"])) == (1, "3", 3)


def test_a_file_keeps_its_terminals(cli):
    Path("path.csv").write_text("from,to\na,b\nb,c\n")
    assert "no --terminal" in cli("solve min-t-join path.csv").err
    cli("convert path.csv --terminal a --boundary c -o path.json")
    ran = cli("solve min-t-join path.json --json")
    assert ran.json["value"] == "2" and "no --terminal" not in ran.err and "not used" not in ran.err


def test_a_sweep_saves_the_terminals_on_which_a_solver_fails(cli):
    [example] = cli("sweep min-t-join -n 3 --first --json --solver true").json["examples"]
    assert "terminal" in example["reason"] or "infeasible" in example["reason"]
    again = cli(*shlex.split(example["replay"])[1:], "--json")
    assert again.json["examples"][0]["reason"] == example["reason"]
    assert json.loads(Path(shlex.split(example["replay"])[-1]).read_text())["graph"]["terminals"]


def test_every_set_of_edges_gets_the_right_verdict_as_a_join():
    G = weighted(nx.wheel_graph(5), 1, (-2, 1, 3, 4))
    best, seen = min_t_join(G, [1, 2], [4]).value, set()
    for edges in (list(x) for k in range(9) for x in combinations(G.edges, k)):
        odd = {v for v, d in nx.Graph(edges).degree if d % 2} - {4}
        value = sum(G.edges[e]["weight"] for e in edges)
        right = "invalid" if odd != {1, 2} else "optimal" if value == best else "suboptimal"
        verdict = certify("min-t-join", G, set(edges), terminals=[1, 2], boundary=[4])
        assert verdict.status == right
        if right == "suboptimal":
            assert sum(G.edges[u, v]["weight"] * x for u, v, x in verdict.improvement) < 0
        seen.add(right)
    assert len(seen) == 3


def test_a_decoder_may_write_minus_one_for_the_boundary_and_round_its_weights():
    G = nx.Graph()
    G.add_weighted_edges_from([(0, 1, 2.0000001), (0, 2, 1.0), (1, 2, 1.0), (3, 0, 1.0)])
    given = {"terminals": np.array([0, 1]), "boundary": {2}}
    assert certify("min-t-join", G, np.array([[0, -1], [-1, 1]]), **given).status == "optimal"
    assert certify("min-t-join", G, np.array([[0, 1]]), **given).status == "suboptimal"
    near = certify("min-t-join", G, np.array([[0, 1]]), tolerance=1e-6, **given)
    assert near.status == "near-optimal"
    assert "no edge from 3 to the boundary" in certify("min-t-join", G, [(3, -1)], **given).reason
    assert certify("min-t-join", G, np.empty((0, 2), int), terminals=[], boundary=[2])


@pytest.mark.parametrize("size", [2, 3, 4])
def test_an_array_of_pairs_is_not_taken_for_a_matrix(size):
    G = nx.path_graph(size)
    edges = np.array(G.edges)
    assert certify("min-t-join", G, edges, terminals=[0, size - 1]).status == "optimal"


@pytest.mark.parametrize(
    ("walk", "status", "words"),
    [
        ("abcdca", "optimal", "value 5"),
        ("abcdcdca", "suboptimal", "2 from the optimum"),
        ("abcdcbacba", "suboptimal", "4 from the optimum"),
        ("abcdcabca", "suboptimal", "3 from the optimum"),
        ("abca", "invalid", "does not use edge 3 (c, d)"),
        ("abcdc", "invalid", "starts at vertex a and ends at vertex c"),
        ("abdca", "invalid", "there is no edge (b, d)"),
    ],
)
def test_a_tour_is_judged_by_its_vertices_or_its_steps(walk, status, words, cli):
    steps = list(nx.utils.pairwise(walk))
    for answer in (list(walk), steps, {"tour": steps}):
        verdict = certify("postman", KITE, answer)
        assert verdict.status == status and words in verdict.reason
    Path("kite.csv").write_text("from,to\na,b\na,c\nb,c\nc,d\n")
    for text in (
        " ".join(walk),
        "\n".join(walk),
        "\n".join(map(" ".join, steps)),
        json.dumps(steps),
    ):
        Path("answer").write_text(text)
        assert cli("certify postman kite.csv answer --json").json["status"] == status


def test_steps_must_follow_each_other_and_keys_are_held_to():
    assert "starts elsewhere" in certify("postman", KITE, [("a", "b"), ("c", "a")]).reason
    G = nx.MultiGraph([(0, 1), (0, 1)])
    assert certify("postman", G, [(0, 1), (1, 0)]).status == "optimal"
    assert certify("postman", G, [(0, 1, 0), (1, 0, 0)]).status == "invalid"


def test_every_side_gets_the_right_verdict_in_every_form():
    G = weighted(nx.wheel_graph(6), 2, (-1, 2, 3))
    sides = [set(x) for k in range(7) for x in combinations(G, k)]
    best = max(nx.cut_size(G, side, weight="weight") for side in sides)
    for number, side in enumerate(sides):
        spins = {v: 1 if v in side else -1 for v in G}
        bits = np.array([v in side for v in G], dtype=np.int8)
        answer = (side, spins, bits, (side, set(G) - side), [*spins.values()])[number % 5]
        verdict, value = certify("max-cut", G, answer), nx.cut_size(G, side, weight="weight")
        assert (verdict.value, bool(verdict)) == (value, value == best)
        if not verdict:
            flipped = side ^ {v for v, _ in verdict.improvement}
            assert nx.cut_size(G, flipped, weight="weight") > value
    assert "neither side" in certify("max-cut", G, {0: 1}).reason
    with pytest.raises(InputError, match="3 spins for 6"):
        certify("max-cut", G, [1, -1, 1])


def test_spins_may_leave_out_the_vertex_of_the_fields():
    G = planarcert.ising_graph({"a": 1, "b": 0}, {("a", "b"): 2})
    for spins in ({"a": -1, "b": 1}, [-1, 1]):
        assert certify("max-cut", G, spins).status == "optimal"
    assert certify("max-cut", G, {"a": 1, "b": -1}).gap == 1


def test_a_cut_below_the_bound_is_never_called_optimal(cli):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5, periodic=True))
    Path("torus.csv").write_text("from,to\n" + "".join(f"{u},{v}\n" for u, v in G.edges))
    ran = cli("solve max-cut torus.csv -o cert.json --solution side")
    assert (ran.status, ran.out.splitlines()[0]) == (0, "max-cut: bounded, value 40, bound 50")
    for ran in (ran, cli("check torus.csv cert.json"), cli("certify max-cut torus.csv side")):  # noqa: B020
        assert ran.status == 0 and "bound 50" in ran.out and "optimal" not in ran.out + ran.err
    verdict = certify("max-cut", G, {0})
    assert (verdict.status, verdict.optimum, verdict.gap, verdict.bound) == (
        "suboptimal",
        None,
        None,
        50,
    )
    Path("spins").write_text("vertex,spin\n" + "".join(f"{v},{1 if v else -1}\n" for v in G))
    assert cli("certify max-cut torus.csv spins --json").json["value"] == "4"


def test_a_cut_that_meets_the_bound_is_optimal_although_ours_does_not(monkeypatch):
    from planarcert.judging import verdict as judging

    def weaker(problem, instance, settings):
        result = honest(problem, instance, settings)
        stated = {"status": "bounded", "value": "0", "bound": "4", "solution": []}
        fields = {"status": "bounded", "value": 0, "solution": []}
        return type(result)(**vars(result) | fields | {"certificate": result.certificate | stated})

    honest = judging.solve
    monkeypatch.setattr(judging, "solve", weaker)
    verdict = certify("max-cut", nx.cycle_graph(4), {0, 2})
    assert (verdict.status, verdict.optimum) == ("optimal", 4)
    assert certify("max-cut", nx.cycle_graph(4), {0}).status == "bounded"
