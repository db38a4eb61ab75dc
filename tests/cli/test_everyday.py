"""Limits, partial assignments and surplus supply, as they are asked from files and flags."""

import json
from pathlib import Path

import pytest

import planarcert

COSTS = ",A,B,C\np,1,2,9\nq,1,3,4\nr,1,9,2\n"
STAR = "from,to,weight\nhub,a,1\nhub,b,2\nhub,c,3\n"
TABLEAU = ",x,y,supply\na,2,4,10\nb,3,1,10\ndemand,6,12,\n"


def solved(cli, problem, text, *flags, nodes=None, reading=()):
    """Solve, and have the certificate checked with only the flags about reading."""
    Path("in.csv").write_text(text)
    if nodes:
        Path("nodes.csv").write_text(nodes)
        reading = (*reading, "--nodes", "nodes.csv")
    ran = cli("solve --json -o cert.json", problem, "in.csv", *flags, *reading)
    assert ran.status == 0, ran.err
    for repeated in ((), flags):
        checked = cli("check in.csv cert.json", *reading, *repeated)
        assert checked.status == 0, checked
    return ran.json


@pytest.mark.parametrize(
    ("flags", "problem", "value"),
    [
        ("", "assignment", "5"),
        ("--column-limit 2", "limited-assignment", "4"),
        ("--row-limit 2..2 --column-limit 2", "limited-assignment", "13"),
        ("--row-limit 2.. --column-limit inf", "limited-assignment", "10"),
        ("--partial", "partial-assignment", "5"),
        ("--max-cost 2", "partial-assignment", "5"),
        ("--max-cost 1 --column-limit 2", "partial-assignment", "2"),
    ],
)
def test_flags_pose_the_variant(cli, flags, problem, value):
    result = solved(cli, "assignment", COSTS, *flags.split())
    assert (result["problem"], result["value"]) == (problem, value)


@pytest.mark.parametrize(
    "nodes",
    [
        "id,capacity\nA,2\n",
        "id,capacity\nA,2\nB,\nC,1\n",
        "reviewer,max_papers\nA,2\nB,1\n",
        "name,slots\nA,2\n",
        "A,2\nB,1\n",
        "id,min,max\nA,0,2\nB,0,1\nC,,1\n",
        "id,capacity\nA,0..2\n",
    ],
)
def test_a_table_of_vertices_gives_limits(cli, nodes):
    result = solved(cli, "assignment", COSTS, "--strict", nodes=nodes)
    assert (result["problem"], result["value"]) == ("limited-assignment", "4")
    assert "at most" in result["read"]["roles"]


def graph_with(attribute, value):
    nodes = [{"id": "w", "bipartite": 0, attribute: value}]
    nodes += [{"id": x, "bipartite": 1} for x in "ab"]
    edges = [{"source": "w", "target": x, "weight": 1} for x in "ab"]
    return json.dumps({"nodes": nodes, "edges": edges})


@pytest.mark.parametrize(
    ("attribute", "limit", "value", "doubts"),
    [("capacity", 2, "2", 0), ("capacity", 2.5, "1", 1), ("max_speed", 2, "1", 1)],
)
def test_a_graph_file_gives_limits(cli, attribute, limit, value, doubts):
    result = solved(cli, "assignment", graph_with(attribute, limit))
    assert (result["value"], len(result["read"]["doubts"])) == (value, doubts)


def test_a_certificate_without_the_limits_says_so_and_fails_where_they_are_insisted_on(cli):
    solved(cli, "assignment", COSTS)
    Path("nodes.csv").write_text("id,capacity\nA,2\n")
    assert cli("check in.csv cert.json --nodes nodes.csv").status == 1
    stored = json.loads(Path("cert.json").read_text()) | {"version": 2}
    del stored["read"]
    Path("cert.json").write_text(json.dumps(stored))
    lenient = cli("check in.csv cert.json --nodes nodes.csv --problem assignment")
    assert lenient.status == 0 and "limits in the input are no part of this claim" in lenient.out
    for flags in ("--nodes nodes.csv --strict", "--column-limit 2", "--partial", "--surplus"):
        assert cli(f"check in.csv cert.json {flags}").status == 1, flags


def test_a_factor_s_certificate_may_pass_over_an_attribute_that_only_looks_like_a_limit(cli):
    graph = json.loads(graph_with("capacity", 2))
    graph["nodes"] = [{"id": x["id"], "capacity": 2} for x in graph["nodes"]]
    assert solved(cli, "max-f-factor", json.dumps(graph), "--f", "0")["value"] == "0"
    assert solved(cli, "max-f-factor", json.dumps(graph))["value"] == "2"


def test_a_certificate_for_other_limits_is_rejected(cli):
    solved(cli, "assignment", COSTS, "--column-limit", "3")
    Path("nodes.csv").write_text("id,capacity\nA,2\n")
    for flags in ("--nodes nodes.csv", "--column-limit 2", "--problem assignment"):
        assert cli(f"check in.csv cert.json {flags}").status == 1, flags


@pytest.mark.parametrize(
    ("flags", "nodes", "reading"),
    [
        ("--f 0..2", None, ""),
        ("", "id,f_min,f_max\nhub,1,2\na,0,1\nb,0,1\nc,0,\n", ""),
        ("", "id,low,high\nhub,1,2\na,0,1\nb,0,1\nc,0,1\n", ""),
        ("", "id,capacity\nhub,2\na,1\nb,1\nc,1\n", ""),
        ("", "id,f\nhub,2\na,0..1\nb,0..1\nc,0..1\n", ""),
        ("", "id,p,q\nhub,1,2\na,0,1\nb,0,1\nc,0,1\n", "--min-degree p --max-degree q"),
    ],
)
def test_ranges_of_f(cli, flags, nodes, reading):
    words = [*flags.split(), "--strict"]
    result = solved(cli, "max-f-factor", STAR, *words, nodes=nodes, reading=reading.split())
    assert result["value"] == "5"


def test_an_exact_f_is_not_changed_by_other_columns(cli):
    nodes = "id,f,capacity,min\nhub,1,3,0\na,1,3,0\nb,0,3,0\nc,0,3,0\n"
    assert solved(cli, "max-f-factor", STAR, "--strict", nodes=nodes)["value"] == "1"


def test_limits_survive_read_and_convert(cli):
    solved(cli, "assignment", COSTS, nodes="id,capacity\nA,2\n")
    G = planarcert.read("in.csv", problem="assignment", nodes="nodes.csv")
    assert planarcert.assignment(G).value == 4
    Path("star.csv").write_text(STAR)
    assert cli("convert star.csv -o star.json --f 0..2").status == 0
    assert cli("solve max-f-factor star.json --json").json["value"] == "5"
    assert "cannot hold" in cli("convert star.csv -o star.dimacs --f 0..2").err


def test_surplus(cli):
    assert "--surplus" in solved(cli, "min-cost-flow", TABLEAU)["why"]
    for problem, flags in (("min-cost-flow", ["--surplus"]), ("transport", [])):
        result = solved(cli, problem, TABLEAU, *flags)
        assert (result["problem"], result["value"]) == ("transport", "30")
    Path("lanes.csv").write_text("plant,store,cost\na,x,2\n")
    Path("plants.csv").write_text("plant,capacity\na,9\n")
    Path("stores.csv").write_text("store,demand\nx,4\n")
    command = "solve transport lanes.csv --nodes plants.csv --nodes stores.csv --json"
    assert "--for-nodes 1:supply=capacity for the supply" in cli(command).err
    assert cli(f"{command} --for-nodes 1:supply=capacity").json["value"] == "8"
    Path("answer.txt").write_text("a x 6\na y 2\nb y 10\n")
    assert cli("certify min-cost-flow in.csv answer.txt --surplus").status == 0
    assert cli("certify min-cost-flow in.csv answer.txt").status == 1


@pytest.mark.parametrize(
    ("words", "nodes", "message"),
    [
        ("min-f-factor --f 3..1", "", "the least degree 3 is above the greatest, 1"),
        ("assignment --row-limit two", "", "'two' is not a finite number"),
        ("max-assignment --max-cost 3", "", "no meaning when scores are maximised"),
        ("assignment --partial --row-limit 1..2", "", "takes upper limits only"),
        ("assignment --nodes n.csv", "id,min,max\nA,3,2\n", "vertex A: the least degree 3"),
        ("assignment --nodes n.csv --max-degree k", "id,k\nA,1.5\n", "line 2"),
    ],
)
def test_bad_limits_are_named(cli, words, nodes, message):
    Path("in.csv").write_text(COSTS)
    Path("n.csv").write_text(nodes)
    problem, *flags = words.split()
    ran = cli("solve", problem, "in.csv", *flags)
    assert ran.status == 2 and message in ran.err
