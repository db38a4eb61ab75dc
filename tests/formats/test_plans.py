"""Plans as flags, doubts, `inspect`, and what a certificate may say about the reading."""

import json
from pathlib import Path
from random import Random

import pytest

from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import FLAGS, Plan, as_flags, for_table, parse_flags
from planarcert.formats.proposing import words
from planarcert.formats.proposing.ranking import Rank
from planarcert.formats.tables import grid
from planarcert.model.errors import InputError
from tests.conftest import ROOT
from tests.formats.asking import expect, outcome, run
from tests.formats.test_reading import read

MIN = "min-perfect-matching"
TWO_NAMES = "from,to,weight,cost / a,b,1,5"
COST_AND_KM = "from,to,cost,km / a,b,5,1"
LANES = "depot,shop,cost / D1,S1,4 / D1,S2,6 / D2,S1,5 / D2,S2,3"
SUPPLY, DEMAND = "depot;supply / D1;7,0 / D2;5,0", "shop,demand / S1,4 / S2,8"


def stored(**changes):
    certificate = json.loads(Path("cert").read_text()) | changes
    Path("cert").write_text(json.dumps({k: x for k, x in certificate.items() if x is not None}))
    return certificate


def test_every_field_of_a_plan_survives_as_flags():
    settings = {name: how["choices"][-1] for name, how in FLAGS.items() if "choices" in how}
    settings |= dict.fromkeys(("skip", "header_line", "counts", "footer", "digits"), 2)
    settings |= dict.fromkeys(("index", "sized", "undirected"), True)
    settings |= {"header": False, "delimiter": "\t", "omit": (3, 4), "ends": ("a b", "#2")}
    settings |= {"axes": ("x", "y"), "ignore": ("-x",), **for_table(1, {"header": False})}
    settings = dict.fromkeys(FLAGS, "a name") | settings
    assert parse_flags(as_flags(settings)) == settings == Plan(**settings).settings()


@pytest.mark.parametrize(
    ("command", "text", "value"),
    [
        (MIN, "source,target,weight / a,b,1 / c,d,2", "3"),
        (MIN, "Ash Birch 4 / Birch Cedar 1 / Cedar Dale 2", "6"),
        (MIN, "1 2 4 / 2 3 1 / 3 4 2 / 4 1 9", "6"),
        (MIN, "0 1 4 / 1 2 1 / 2 3 2", "6"),
        (MIN, "id,from,to,cost,km / 1,a,b,2,7", "2"),
        (MIN, "x,y / 0,0 / 3,4 / 20,0 / 23,4", "10"),
        (MIN, "0.5 0.5 / 3.5 4.5 / 20.5 0.5 / 23.5 4.5", "10"),
        (MIN, "4 3 / 0 1 5 / 1 2 1 / 2 3 5", "10"),
        (MIN, ",a,b,c,d / a,0,1,7,4 / b,1,0,5,8 / c,7,5,0,2 / d,4,8,2,0", "3"),
        (MIN, "a / b 1 / c 7 5 / d 4 8 2", "3"),
        (MIN, "1 / 7 5 / 4 8 2", "3"),
        (MIN, "1 7 4 / 5 8 / 2", "3"),
        (MIN, "a,b,c,d / 1 / 7,5 / 4,8,2", "3"),
        (MIN, "a b c / b 1 / c 7 5 / d 4 8 2", "3"),
        (MIN, "4 / a / b 1 / c 7 5 / d 4 8 2", "3"),
        (MIN, "4 / a 0 1 7 4 / b 1 0 5 8 / c 7 5 0 2 / d 4 8 2 0", "3"),
        (MIN, ",a,b,c,d / b,1,,, / c,7,5,, / d,4,8,2,", "3"),
        (MIN, ",a,b,c,d / a,,1,7,4 / b,,,5,8 / c,,,,2", "3"),
        (
            MIN,
            "Roads: / +--+--+--+ / | from | to | cost | / +--+--+--+ / | a | b | 4 | / +--+--+--+",
            "4",
        ),
        (MIN, "See: / | from | to | cost | / |--|--|--| / | a | b | 4 | / That is all.", "4"),
        ("assignment", ",Cut,Sew / Ann,70,56 / Bob,55,85 / Col min,55,56", "111"),
        ("assignment", "job,p,q / worker,, / A,1,5 / B,7,2 / C,3,3", "3"),
        ("max-flow --source s --sink t", "dst_ip,src_ip,bytes / a,s,3 / t,a,5", "3"),
        ("min-cost-flow", ",A,B,Total / X,1,2,3 / Y,4,6,2 / Total,4,1,5", "12"),
        ("min-cost-flow", "from,to,cost,supply,demand / 1,1,4,7,4 / 1,2,6,7,3", "34"),
        (MIN, ",b,c,d / a,1,7,4 / b,,5,8 / c,,,2", "3"),
        (MIN, '{"columns": ["u", "v", "cost"], "index": [0], "data": [[1, 2, 0.5]]}', "1/2"),
        (MIN, '{"from": {"0": "a"}, "to": {"0": "b"}, "cost": {"0": 2}}', "2"),
        (MIN, '{"from": "a", "to": "b", "cost": 2} / {"from": "c", "to": "d", "cost": 3}', "5"),
        ("max-matching", "| Mentor | Pupil | / |---|---| / | Ann | Bob | / | Ann | Cy |", "1"),
        ("max-matching", "0,1 / 1,2 / 2,3 / 3,0", "2"),
        ("assignment", ",J1,J2 / W1,4,1 / W2,2,0", "3"),
        ("assignment", "4,1,3 / 2,0,5 / 3,2,2", "5"),
        ("assignment", "worker,job,cost / 1,1,1 / 1,2,5 / 2,1,7 / 2,2,2", "3"),
        ("assignment", ",cost,cost / job,1,2 / worker,, / 1,4,1 / 2,2,0", "3"),
        ("max-flow --source s --sink t", "s a 4 / a t 3 / s t 1", "4"),
        ("min-cost-flow", ",C1,C2,Supply / P1,8,0,3 / P2,9,12,5 / Demand,4,4,8", "48"),
        ("min-cost-flow", ",P1,P2,Demand / C1,8,9,4 / C2,0,12,4 / Supply,3,5,", "48"),
        ("min-cost-flow", "8,0,3 / 9,12,5 / 4,4,-", "48"),
    ],
)
def test_a_clean_file_has_no_doubt(cli, command, text, value):
    assert outcome(run(cli, f"{command} --strict", text)) == value


@pytest.mark.parametrize(
    ("command", "text", "why"),
    [
        (MIN, "(0,0),(0,1),4 / (0,1),(1,1),2", "'(0' looks like a piece"),
        ("max-matching", "1: 2 / 2: 3 / 3: 2", "'1:' looks like a piece of a cell"),
        (MIN, "A-B 4 / B-C 4 / C-D 3", "on just one edge"),
        ("assignment", "4 1 7", "only one row"),
        (MIN, ",a,b,c / a,0,1,7 / b,1,0,5", "--layout triangle"),
        (
            "min-cost-flow",
            "plant,shop,cost,capacity,demand / A,X,2,5,2 / A,Y,3,5,3",
            "--supply capacity",
        ),
        ("assignment", ",A,B / #1,1,5 / x,9,9 / y,2,3", "--comments read"),
        (MIN, "from,to,year / a,b,1999", "--weight year"),
        ("min-cost-flow", "from,to,cost / a,b,1", "no supplies and no demands"),
        ("assignment", "1,1,5 / 1,2,3 / 2,1,4", "--layout edges"),
        ("assignment", "11,21,5 / 11,22,3 / 12,21,4", "--layout edges"),
        (MIN, "from,to,cost_center,km / a,b,1,2", "--weight km"),
        (MIN, "from,to,cost_ref,km / a,b,1,2", "--weight km"),
    ],
)
def test_strict_stops_at_a_doubt(cli, command, text, why):
    ran = run(cli, f"{command} --strict", text)
    assert ran.status == 2 and why in ran.err


def test_a_doubt_is_a_warning_and_an_entry(cli):
    ran = run(cli, MIN, TWO_NAMES)
    why = "the weight is read as the column 'weight', but could be the column 'cost'"
    assert (
        f"warning: g: {why}; give --weight cost for that, or --weight weight to confirm" in ran.err
    )
    assert ran.json["read"]["doubts"] == [
        {"why": why, "options": ["--weight", "cost"], "confirm": ["--weight", "weight"]}
    ]


def test_the_reading_line_shows_a_column_of_ids_among_costs(cli):
    ran = run(cli, "assignment", "701,4,1 / 355,2,0")
    assert "2 rows (1, 2) and 3 columns (1, 2, 3), whose first row starts 701, 4, 1" in ran.err


def test_several_tables_of_vertices(cli):
    expect(cli, "min-cost-flow --strict", LANES, 49, [SUPPLY, DEMAND])
    unknown = DEMAND.replace("demand", "wants")
    expect(cli, "min-cost-flow", LANES, "?--for-nodes 2:supply=wants", [SUPPLY, unknown])
    expect(cli, "min-cost-flow", LANES, "!another demand", [DEMAND, DEMAND.replace("4", "5")])
    halves = ["node,f / a,1", "node,f / b,1"]
    expect(cli, "min-f-factor", "from,to,cost / a,b,2", 2, halves)


def test_a_certificate_records_its_plan_and_settles_a_doubt(cli):
    run(cli, f"{MIN} --weight cost -o cert", TWO_NAMES)
    assert parse_flags(stored()["read"]["options"])["weight"] == "cost"
    claim = f"accepted: {MIN}: optimal, value 5; the file is read with --weight cost\n"
    assert cli("check g cert").out == claim
    assert cli("check g cert --strict").status == 2
    # Without the record, as in the first two versions, the rivals are tried.
    stored(read=None, version=1)
    assert cli("check g cert").out == claim


def test_a_certificate_settles_a_stop(cli):
    run(cli, f"{MIN} --weight km -o cert", "from,to,km,minutes / a,b,1,5")
    assert cli("check g cert").out.endswith("value 1; the file is read with --weight km\n")
    stored(value="2")
    assert cli("check g cert").status == 1
    stored(read=None, version=1)
    assert cli("check g cert").status == 2


@pytest.mark.parametrize(
    ("text", "solved_with", "checked_with"),
    [
        (COST_AND_KM, "--weight km", ""),
        (COST_AND_KM, "--ignore cost --ignore km", ""),
        (TWO_NAMES, "--weight cost", "--weight weight"),
        ("from,to,cost / a,b,1 / c,d,5", "--footer 1", ""),
    ],
)
def test_a_certificate_cannot_choose_its_own_problem(cli, text, solved_with, checked_with):
    run(cli, f"{MIN} {solved_with} -o cert", text)
    ran = cli(f"check g cert {checked_with}")
    assert ran.status == 1 and ran.out.endswith(f"it fits the file as read with {solved_with}\n")
    assert cli(f"check g cert {solved_with}").status == 0
    stored(read=None, version=1)
    assert cli(f"check g cert {checked_with}").status == 1


@pytest.mark.parametrize("options", [["--nodes", "g"], ["--skip", "x"], ["-h"], "--skip", [1]])
def test_a_record_that_is_no_plan_changes_no_reading(cli, options):
    run(cli, f"{MIN} --weight km -o cert", COST_AND_KM)
    stored(read={"options": options})
    assert cli("check g cert").status == 1


def test_a_certificate_carries_over_to_another_format(cli):
    run(cli, f"{MIN} -o cert", COST_AND_KM)
    assert cli("convert g -o g.dimacs").status == cli("check g.dimacs cert").status == 0
    cli(f"solve {MIN} g.dimacs -o cert")
    assert "read" not in stored()


def test_inspect_shows_each_role_and_the_rivals(cli):
    Path("g").write_text("id,from,to,weight,cost\n1,a,b,1,5\n")
    lines = cli("inspect g").out.splitlines()
    assert lines[0].split("  ") == ["[not used]", "[from]", "[to]", "[weight]", "[not used]"]
    assert lines[1].split() == ["id", "from", "to", "weight", "cost"]
    assert "--ends from to --weight weight" in lines[-2] and "--weight cost" in lines[-1]
    assert cli("inspect g --json").json["tables"][0]["rows"] == [["1", "a", "b", "1", "5"]]
    Path("g").write_text("from,to,km,minutes\na,b,1,5\n")
    ran = cli("inspect g")
    assert ran.status == 2 and "minutes" in ran.out and "--weight km" in ran.err
    Path("g").write_text("p edge 2 1\ne 1 2 7\n")
    assert cli("inspect g").out.splitlines()[1].split() == ["1", "2", "7"]


@pytest.mark.parametrize("delimiter", [",", " , ", "\t", " "])
@pytest.mark.parametrize("label", ["{}", "v{}", "0{}", "{}000000"])
@pytest.mark.parametrize("weight", ["{}", "-{}.25", "{}e1"])
def test_a_long_table_is_read_as_a_short_one_is(monkeypatch, delimiter, label, weight):
    random = Random(0)
    rows = [
        [form.format(random.randrange(40)) for form in (label, label, weight)] for _ in range(200)
    ]
    rows = [["from", "to", "cost"], *rows, ["Total", "-", "1"]]
    text = "Roads\n" + "".join(delimiter.join(row) + "\n" for row in rows)
    by_line = read(text)
    monkeypatch.setattr(grid, "_PIECE", 150)
    assert grid.split_text(text, ReadOptions(delimiter=delimiter.strip(" ") or " ")).bulk
    assert read(text) == by_line and by_line.graph.m == 200
    for options in ({"footer": 90}, {"omit": (100,)}, {"skip": 60}):
        assert read(text, **options).graph.m < 202
    rows[100:102] = [rows[100][:2], [*rows[101], "1"]]
    with pytest.raises(InputError, match="line 101: 2 fields"):
        read("".join(delimiter.join(row) + "\n" for row in rows))


def test_names_turn_only_a_flow_round():
    text = "receiver,sender,cost\na,b,1\n"
    assert read(text, problem=MIN).labels == ("a", "b")
    assert read(text, problem="max-flow").labels == ("b", "a")


def test_the_docs_print_the_ranking_the_flags_and_the_words():
    page = (ROOT / "docs" / "reading.md").read_text()
    known = [
        *(x for names in words.ROLES.values() for x in names),
        *(x for pair in words.ENDS for x in pair),
    ]
    known += [
        *words.SIDES,
        *words.LIMITS.values(),
        *words.AXES,
        *words.DEGREES,
        words.SENDERS,
        words.RECEIVERS,
        words.IDS,
        words.REMARKS,
        words.TOTALS,
    ]
    printed = set(page.replace("`", " ").replace(",", " ").split())
    assert not {word for names in known for word in names.split()} - printed
    assert not {f"--{name.replace('_', '-')}" for name in FLAGS} - printed
    assert all(f"| {rank.name.title()} |" in page for rank in Rank)
