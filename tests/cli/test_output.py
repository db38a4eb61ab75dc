"""Solution tables, suggestions and help."""

import csv
import json
from pathlib import Path

import networkx as nx
import pytest

from planarcert.cli.arguments import parser
from planarcert.cli.problem_help import PURPOSES
from planarcert.model.counts import COUNTS
from planarcert.model.problems import PROBLEMS

# Each of these could pass for a header, a comment, a DIMACS line or several cells.
NAMES = ["source", "target", "#1", 'say "hi", twice', "f a b", "x;y\tz"]


def rows_of(path):
    with open(path, newline="") as stream:
        return list(csv.reader(stream, delimiter="\t" if path.endswith("tsv") else ","))


@pytest.mark.parametrize("name", ["out.csv", "out.tsv"])
@pytest.mark.parametrize(
    ("problem", "flags", "header"),
    [
        ("min-perfect-matching", [], "source target weight"),
        ("max-f-factor", ["--f", "2"], "source target weight"),
        ("postman", [], "source target weight"),
        ("max-cut", [], "vertex side"),
        ("max-flow", ["--source", "source", "--sink", NAMES[3]], "source target amount"),
        (
            "min-cost-max-flow",
            ["--source", "source", "--sink", NAMES[3]],
            "source target amount unit_cost cost",
        ),
    ],
)
def test_certify_reads_back_a_table_whatever_the_labels(cli, problem, flags, header, name):
    G = nx.MultiGraph([*nx.cycle_graph(NAMES).edges, NAMES[:2], NAMES[1:5:3]])
    for k, (*_, data) in enumerate(G.edges(data=True)):
        data.update(weight=k + 0.25, capacity=k + 1.5)
    Path("g.json").write_text(json.dumps(nx.node_link_data(G, edges="edges")))
    solved = cli(f"solve {problem} g.json --engine classic --json --solution {name}", *flags).json
    head, *rows = rows_of(name)
    assert head == header.split() and {row[0] for row in rows} <= set(NAMES)
    assert not any("/" in row[-1] for row in rows)
    judged = cli(f"certify {problem} g.json {name} --json", *flags).json
    assert (judged["status"], judged["value"]) == ("optimal", solved["value"])
    if problem != "max-cut":
        Path(name).write_text("".join(Path(name).read_text().splitlines(True)[:-1]))
        assert cli(f"certify {problem} g.json {name}", *flags).status == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("worker,job,cost\n1,1,5\n1,2,1.5\n2,1,1/3\n2,2,9\n", "1,2,1.5\n2,1,1/3\n"),
        (",Ann,Bob\nAnn,5,1\nBob,2,9\n", "Ann,Bob,1\nBob,Ann,2\n"),
        (",c1,c2\nr1,5,1\nr2,2,9\n", "r1,c2,1\nr2,c1,2\n"),
    ],
)
def test_an_assignment_is_written_in_the_files_own_labels(cli, text, expected):
    Path("costs.csv").write_text(text)
    assert cli("solve assignment costs.csv --solution PAIRS.CSV").status == 0
    assert Path("PAIRS.CSV").read_text() == f"row,column,cost\n{expected}"
    assert cli("certify assignment costs.csv PAIRS.CSV").out.startswith("optimal")


@pytest.mark.parametrize(
    ("problem", "text", "status"),
    [
        ("min-perfect-matching", "infeasible\n", "infeasible"),
        ("max-weight-matching", "source,target,weight\n", "optimal"),
    ],
)
def test_a_table_without_rows(cli, problem, text, status):
    Path("g.csv").write_text("u,v,weight\na,b,-1\nb,c,-1\n")
    cli(f"solve {problem} g.csv --solution out.csv")
    assert Path("out.csv").read_text() == text
    assert cli(f"certify {problem} g.csv out.csv --json").json["status"] == status


def test_a_list_whose_first_pair_looks_like_a_header_keeps_that_pair(cli):
    Path("g.csv").write_text("u,v\nsource,target\ntarget,a\na,b\n")
    Path("pairs.csv").write_text("source,target\na,b\n")
    assert cli("certify max-matching g.csv pairs.csv --json").json["value"] == "2"


def test_a_shortened_solution_says_how_to_get_the_rest(cli):
    Path("g.csv").write_text("u,v,weight\n" + "".join(f"a{k},a{k + 1},0.5\n" for k in range(19)))
    words = "solve min-perfect-matching g.csv --engine classic"
    assert "and 2 more (--solution FILE.csv writes them all)\n" in cli(words).out
    assert "and 2 more (all are in x.sol)\n" in cli(f"{words} --solution x.sol").out
    assert Path("x.sol").read_text().startswith("s 5\nm a0 a1\n")


def test_the_screen_has_decimals_and_json_has_fractions(cli):
    Path("g.csv").write_text("u,v,weight\na,b,12.34567\n")
    assert "value 12.34567\n" in cli("solve min-perfect-matching g.csv -o cert.json").out
    assert cli("check g.csv cert.json").out.endswith("value 12.34567\n")
    assert cli("check g.csv cert.json --json").json["value"] == "1234567/100000"


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("slove assignment g", "solve"),
        ("--verison", "--version"),
        ("solve asignment g", "assignment"),
        ("solve min_cost_flow g", "min-cost-flow"),
        ("solve assignment g --engine clasic", "classic"),
        ("solve assignment g --engin nc", "--engine"),
        ("solve --engin=nc assignment g", "--engine"),
        ("solve --wieght km assignment g", "--weight"),
        ("solve assignment g -json", "--json"),
        ("check g c --problem postmen", "postman"),
        ("inspect g --layout matirx", "matrix"),
        ("sweep few-round", "few-rounds"),
        ("sweep few-rounds --class weels", "wheels"),
        ("sweep max-flo --solver true", "max-flow"),
    ],
)
def test_a_misspelt_word_gets_a_suggestion(cli, words, meant):
    ran = cli(words)
    assert ran.status == 2 and ran.err.endswith(f"; did you mean {meant}?\n")
    assert len(ran.err) < 600


def test_a_word_like_no_other_gets_no_suggestion(cli):
    assert "(choose from min-perfect-matching, " in cli("solve zzz g").err
    assert cli("solve assignment g --zzz").err.endswith("solve --help` lists the flags\n")
    assert cli("solve assignment g h").err.endswith("unrecognized arguments: h\n")
    assert "no flag" not in cli("sweep few-rounds -n5 --seed -1 --jobs 0").err


def test_no_flag_may_be_abbreviated_so_a_new_one_breaks_no_script(cli):
    commands = parser()._subparsers._group_actions[0].choices
    assert not any(command.allow_abbrev for command in commands.values())
    assert cli("solve assignment g --paral keep").err.endswith("did you mean --parallel?\n")


def test_help_describes_each_problem_in_a_line_and_keeps_reading_apart(cli):
    assert set(PURPOSES) >= {*PROBLEMS, *COUNTS}
    text = cli("solve --help").out
    assert text.startswith("usage: planarcert solve PROBLEM FILE [options]\n")
    lines = [line.split(maxsplit=1) for line in text.splitlines() if len(line) <= 80]
    assert all([name, PURPOSES[name]] in lines for name in PROBLEMS)
    assert "weighted-count" not in text and "weighted-count" in cli("certify --help").out
    before, reading = text.split("\nreading the file:\n")
    assert "--delimiter" in reading and "--delimiter" not in before and "--engine" in before
