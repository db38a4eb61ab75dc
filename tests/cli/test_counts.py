"""`count -o`, `check`, `certify count`, `sample` and `draw --sample`, and the same from Python."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import planarcert
from planarcert.api.counting import read_for_counting
from planarcert.report.dominoes import grid_cells
from tests.algorithms.test_counting import aztec_diamond
from tests.conftest import ROOT

C60 = ROOT / "examples" / "c60.dimacs"
SQUARE = "source,target,weight\na,b,0.5\nb,c,-3\nc,d,1\nd,a,2\n"


def write_edges(name, G):
    G = nx.convert_node_labels_to_integers(G)
    Path(name).write_text("source,target\n" + "".join(f"v{u},v{v}\n" for u, v in G.edges))


@pytest.mark.parametrize(
    ("flag", "claim"), [("", "count: 2"), ("--weighted", "weighted-count: -5.5")]
)
def test_count_then_check(cli, flag, claim):
    Path("g.csv").write_text(SQUARE)
    assert cli(f"count g.csv {flag} -o cert.json").out == claim.split()[1] + "\n"
    assert cli("check g.csv cert.json").out.startswith(f"accepted: {claim} (randomised check")
    assert cli("check g.csv cert.json --problem max-matching").status == 1
    assert cli("check g.csv cert.json --vipr proof.vipr").status == 2
    certificate = json.loads(cli(f"count g.csv {flag} -o -").out)
    Path("cert.json").write_text(json.dumps(certificate | {"value": 3}))
    assert cli("check g.csv cert.json").status == 1


def test_check_reads_the_file_as_count_does(cli):
    Path("g.col").write_text("p edge 2 2\ne 1 2\ne 2 1\n")
    assert cli("count g.col -o cert.json").out == "1\n"
    assert cli("check g.col cert.json").out.startswith("accepted: count: 1 ")
    assert cli("certify count g.col 1").status == 0


def test_each_graph_of_a_file_gets_a_certificate(cli):
    graphs = nx.cycle_graph(4), nx.path_graph(3)
    Path("g.g6").write_bytes(b"".join(nx.to_graph6_bytes(G, header=False) for G in graphs))
    assert cli("count g.g6 -o cert.json").status == 0
    first, second = cli("check g.g6 cert.json").out.splitlines()
    assert "count: 2 (" in first and second == "graph 2: accepted: count: 0"


def test_counts_that_have_no_certificate(cli):
    ran = cli("count", C60, "--minimum", "-o", "cert.json")
    assert ran.status == 0 and "no certificate" in ran.err and not Path("cert.json").exists()
    write_edges("torus.csv", nx.grid_2d_graph(4, 4, periodic=True))
    ran = cli("count torus.csv --check-steps")
    assert ran.out.startswith("272\n") and "on a torus" in ran.err and "skipped" not in ran.out
    assert cli("count torus.csv -o cert.json").status == 3
    assert cli("check torus.csv cert.json").out.startswith("accepted: planarity: not-planar")


def test_certify(cli):
    Path("number.txt").write_text("12500\n")
    assert cli("certify count", C60, "number.txt", "-o", "cert.json").status == 0
    assert cli("check", C60, "cert.json").status == 0
    ran = cli("certify count", C60, "12501", "-o", "wrong.json")
    assert (ran.status, ran.out) == (1, "invalid: the count is 12500, not 12501\n")
    assert not Path("wrong.json").exists()
    assert cli("certify count", C60, "9" * 50_000).status == 1
    assert cli("certify count", C60, "9" * 100_001).status == 3
    assert cli("certify count", C60, "many").status == 2
    assert cli("certify count", C60, "12500", "--tolerance", "0.1").status == 2
    Path("g.csv").write_text(SQUARE)
    assert cli("certify weighted-count g.csv -5.5 --json").json["count"] == "-11/2"


def test_from_python():
    G = nx.MultiGraph([(0, 1, {"w": 0.5}), (0, 1, {"w": -2}), (1, 1, {"w": 7})])
    result = planarcert.certified_count(G, "w")
    assert (result.status, result.value) == ("counted", Fraction(-3, 2))
    assert planarcert.check(G, json.dumps(result.certificate), "w", problem="weighted-count")
    assert planarcert.check(G, planarcert.certify("count", G, 2).certificate)
    verdict = planarcert.certify("weighted-count", G, 1.5, "w")
    assert (bool(verdict), verdict.optimum, verdict.gap) == (False, Fraction(-3, 2), 3)


def test_a_sum_too_long_for_a_certificate_is_refused_at_once():
    G = nx.grid_2d_graph(40, 40)
    nx.set_edge_attributes(G, 10**200, "weight")
    with pytest.raises(planarcert.LimitError, match="100,000 digits"):
        planarcert.certified_count(G, "weight")


def test_sample(cli):
    ran = cli("sample", C60, "-k", 2, "--seed", 1)
    assert ran == cli("sample", C60, "-k", 2, "--seed", 1)
    assert [len(set(sample.split())) for sample in ran.out.split("\n\n")] == [60, 60]
    Path("g.csv").write_text(SQUARE)
    found = cli("sample g.csv --minimum --json").json
    assert found == {"edges": [["b", "c"], ["d", "a"]], "ids": [1, 3]}
    assert cli("sample g.csv --weighted").status == 2


def test_draw_a_sample(cli):
    write_edges("aztec.csv", aztec_diamond(3))
    assert cli("draw aztec.csv --sample --seed 1 -o -").out.count("fill: #") >= 12
    assert "sample" in cli("draw", C60, "--sample", "-o", "-").out


def test_which_graphs_are_drawn_as_dominoes():
    def cells(G):
        return grid_cells(read_for_counting(G, None)[0])

    ring = nx.grid_2d_graph(4, 4)
    ring.remove_nodes_from([(1, 1), (1, 2), (2, 1), (2, 2)])
    assert cells(ring) == list(ring)
    unnamed = nx.convert_node_labels_to_integers(ring)
    assert cells(unnamed) is None
    positions = tuple((x / 2, y / 2) for x, y in ring)
    assert grid_cells(replace(read_for_counting(unnamed, None)[0], positions=positions)) == list(
        ring
    )
    assert cells(nx.convert_node_labels_to_integers(aztec_diamond(5)))
    assert cells(nx.cubical_graph()) is None and cells(nx.grid_2d_graph(4, 4, True)) is None
