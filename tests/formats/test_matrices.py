"""Tables that are matrices or points, and the files of assignments."""

import pytest

from tests.formats.asking import expect, outcome, run

MIN = "min-perfect-matching"
COSTS = ["4,1,3", "2,0,5", "3,2,2"]
WIDE = ["9,2,7,8", "6,4,3,7", "5,8,1,8", "7,6,9,4"]
ARRAY = "%%MatrixMarket matrix array integer general / 4 4 / " + " / ".join("9657248673198784")


def matrix(header, names, rows=COSTS, mark=","):
    body = [f"{name},{row}" for name, row in zip(names.split(), rows, strict=False)] or rows
    return " / ".join([header] * bool(header) + body).replace(",", mark)


NAMED = [
    matrix(",J1,J2,J3", "W1 W2 W3"),
    matrix(",J1,J2,J3", "W1 W2 W3", mark="\t"),
    matrix("J1,J2,J3", "W1 W2 W3", mark=" "),
    matrix('"J1","J2","J3"', '"W1" "W2" "W3"', mark=" "),
    matrix("worker,cook,wash,shop", "Ann Bob Cy").replace("0", "0.0").replace("4", "4.5"),
    matrix(",Max,Ann,Time", "cook wash shop"),
    matrix("worker\\job,1,2,3", "Ann Bob Cy"),
    matrix("worker,1,2,3", "Ann Bob Cy"),
    matrix("id,name,J1,J2,J3", "1,Ann 2,Bob 3,Cy"),
    matrix("worker,J1,J2,J3", "1 2 3"),
    matrix("Costs in 2024 / ,J1,J2,J3", "W1 W2 W3"),
    ",J1,J2,J3,Total / W1,4,1,3,8 / W2,2,0,5,7 / W3,3,2,2,7 / Total,9,3,10,22",
    ",J1,J2,J3 / W1,-,1,inf / W2,2,,5 / W3,3,x,2",
    ",J1,J2,J3 / W1,$4,$1,$3 / W2,$2,$0,$5 / W3,$3,$2,$2",
    ";J1;J2;J3 / W1;4,5;1;3 / W2;2;0;5 / W3;3;2;2",
]
BARE = [
    matrix("", ""),
    matrix("", "", mark=" "),
    matrix("", "Ann Bob Cy"),
    matrix("cook,wash,shop", ""),
    matrix("J1,J2,J3", ""),
    matrix("0,1,2", ""),
    matrix(",0,1,2", "0 1 2"),
    matrix(",1,2,3", "1 2 3"),
    matrix("0,1,2", "0 1 2", mark="  "),
    matrix('"V1","V2","V3"', '"1" "2" "3"', mark=" "),
    matrix(",a,b,c", "a b c"),
    matrix(",u,v,w", "a b c"),
    matrix(",x,y,z", "a b c"),
    matrix("3", "", mark=" "),
    matrix("3,3", "", mark=" "),
    " 3 / 4 1 3 2 0 / 5 3 2 2",
    "[[4, 1, 3], [2, 0, 5], [3, 2, 2]]",
    "4.0e+00 1.0e+00 3.0e+00 / 2.0e+00 0.0e+00 5.0e+00 / 3.0e+00 2.0e+00 2.0e+00",
]


@pytest.mark.parametrize("text", NAMED + BARE)
def test_the_costs_of_an_assignment(cli, text):
    expect(cli, "assignment -o cert", text, 5)
    assert cli("check g cert").status == 0


@pytest.mark.parametrize("text", NAMED)
def test_a_matrix_with_names_is_one_for_any_problem(cli, text):
    expect(cli, MIN, text, 5)


@pytest.mark.parametrize("text", BARE[:3] + BARE[4:12])
def test_a_bare_matrix_is_read_as_one_or_the_advice_says_how(cli, text):
    ran = run(cli, MIN, text)
    assert outcome(ran) == "5" or "--layout matrix" in ran.err or "--header-line" in ran.err
    assert outcome(run(cli, f"{MIN} --layout matrix", text)) == "5"


@pytest.mark.parametrize("text", [NAMED[i] for i in (0, 1, 2, 3, 8, 9)])
def test_no_column_of_a_matrix_can_be_picked(cli, text):
    expect(cli, f"{MIN} --weight J3", text, "!no column can be picked")


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        ("assignment", ARRAY, 13),
        ("max-assignment", ARRAY, 33),
        (MIN, ARRAY, "?read as a matrix of rows.*--layout adjacency"),
        (f"{MIN} --layout matrix", ARRAY, 13),
        (MIN, matrix("", "", WIDE), "!--layout matrix"),
        (MIN, matrix("A,B,C,D", "", WIDE), "!--weight D .*--layout matrix"),
        ("assignment", matrix("", "", WIDE), 13),
        ("assignment", matrix("", "", WIDE[:2]), 5),
        ("assignment", "4 1 / 2 7 / 3 9", 3),
        ("assignment", "7 5 9 / 6 8 4 / 9 9 1 / 3 7 8 / 5 2 6", 6),
        ("assignment", "5 7 3", 3),
        ("assignment --layout matrix", "5 / 3 / 7", 3),
        (MIN, matrix("", ""), "?--layout matrix"),
        (MIN, "10 20 5 / 20 30 6 / 30 40 7", 12),
        ("assignment", "4 inf / inf 7", 11),
        ("assignment", "4 inf / 7 inf", "infeasible"),
        ("max-assignment", "4 -inf / 9 7", 11),
        ("assignment", "4 -inf / 9 7", "!line 1: '-inf'"),
        ("assignment", ",J1,J2 / W1,4,1 / W1,2,0", "!two rows .* 'W1'"),
        ("assignment", ",J1,J2 / W1,4,1 / W2,2,five", "!line 3: 'five'"),
        ("assignment", ",J1,J2 / W1,4,1 / W2,2", "!line 3: 2 fields"),
        ("assignment", "job,J1,J2 / worker,, / W1,4,1 / W2,2,0", 3),
        ("assignment", ",J1,J2,Supply / W1,4,1,1 / W2,2,0,1", "!'Supply' would be read as costs"),
        ("assignment --ignore supply", ",J1,J2,Supply / W1,4,1,1 / W2,2,0,1", 3),
        (
            "assignment",
            "Nummer,cook,wash / 1,4,1 / 2,2,7 / 3,3,9",
            "?'Nummer' is read as the numbers of the rows",
        ),
        ("assignment", "cook,wash,shop,worker / 4,1,3,Ann / 2,0,5,Bob", 3),
        ("assignment --layout matrix", "cook,wash,shop,worker / 4,1,3,Ann / 2,0,5,Bob", 3),
        # Lists of pairs.
        ("assignment", "worker,job,cost / 1,1,1 / 1,2,5 / 2,1,7 / 2,2,2", 3),
        ("assignment", "from,to,cost / a,a,1 / a,b,5 / b,a,7 / b,b,2", 3),
        ("assignment", "i,j,c / 1,1,1 / 1,2,5 / 2,2,2", 3),
        ("assignment", "1 1 1 / 1 2 5 / 2 1 7 / 2 2 2", 3),
        ("assignment", "101 7 1 / 101 9 5 / 102 7 7 / 102 9 2", 3),
        ("assignment", "2 4 / 1 1 1 / 1 2 5 / 2 1 7 / 2 2 2", 3),
        ("assignment", "4 3 / 0 2 1 / 0 3 5 / 1 3 2", 3),
        ("assignment", "Ann cook 1 / Ann wash 5 / Bob wash 2", 3),
        ("assignment", "Ann 1 1 / Ann 2 5 / Bob 2 2", 3),
        ("assignment", "1 1 1 / 1 2 5 / 2 2 2", "?--layout edges"),
        ("assignment --layout edges", "1 1 1 / 1 2 5 / 2 2 2", 3),
        ("assignment --layout matrix", "1 1 1 / 1 2 5 / 2 2 2", 4),
        (MIN, "p asn 4 4 / n 1 / n 2 / a 1 3 4 / a 1 4 1 / a 2 3 2 / a 2 4 3", 3),
        ("assignment", "p asn 3 2 / n 1 / a 1 2 4 / a 1 3 1", 1),
        ("min-cost-flow", "p asn 2 1 / n 1 / a 1 2 4", 4),
        ("assignment", "p asn 3 1 / n 1 / a 2 3 4", "!does not join the two sides"),
        ("assignment", "p edge 3 2 / e 1 2 4 / e 2 3 1", 1),
        ("assignment", "p edge 3 3 / e 1 2 / e 2 3 / e 3 1", "!odd cycle"),
        ("assignment", "p edge 6 4 / e 1 2 / e 1 3 / e 4 5 / e 4 6", "!two sides are in doubt"),
        ("assignment", "%%MatrixMarket matrix coordinate real symmetric / 2 2 1 / 2 1 7", 14),
        # Adjacency matrices, and zeros.
        (MIN, ",a,b,c,d / a,0,1,0,4 / b,1,0,5,0 / c,0,5,0,2 / d,4,0,2,0", 3),
        (MIN, "city,b,a / a,7,0 / b,0,7", 7),
        (MIN, "0 1 0 4 / 1 0 5 0 / 0 5 0 2 / 4 0 2 0", 3),
        (MIN, "a,b,c,d / 0,1,0,4 / 1,0,5,0 / 0,5,0,2 / 4,0,2,0", 3),
        (f"{MIN} --zeros edges", "0 1 0 4 / 1 0 5 0 / 0 5 0 2 / 4 0 2 0", 0),
        (MIN, "0 0 inf 4 / 0 0 5 inf / inf 5 0 2 / 4 inf 2 0", 2),
        ("count", "0 1 0 1 / 1 0 1 0 / 0 1 0 1 / 1 0 1 0", 2),
        ("max-matching", "0 1 1 / 1 0 1 / 1 1 0", "?read as an adjacency matrix.*--layout edges"),
        ("max-matching", ",J1,J2 / W1,1,0 / W2,1,0", 1),
        ("max-flow --source a --sink c", ",a,b,c / a,0,inf,1 / b,0,0,2 / c,0,0,0", 3),
    ],
)
def test_matrices_and_lists_of_pairs(cli, command, text, expected):
    expect(cli, command, text, expected)


def test_a_transport_problem_from_a_matrix_and_its_margins(cli):
    margins = "site,supply,demand / P1,3,0 / P2,1,0 / S1,0,2 / S2,0,2"
    expect(cli, "min-cost-flow", ",S1,S2 / P1,0,4 / P2,2,1", 5, margins)


@pytest.mark.parametrize(
    ("flags", "text", "expected"),
    [
        ("", "x,y / 0,0 / 3,4 / 9,9 / 9,10", 6),
        ("", "name,x,y,people / a,0,0,7 / b,3,4,8", 5),
        ("", "id,X,Y,Z / 1,0,0,0 / 2,1,2,2", 3),
        ("", "0.5 0.5 / 3.5 4.5", 5),
        ("", "1 0.5 0.5 / 2 3.5 4.5 / 3 9 9 / 4 9 10", 6),
        ("", ",0,1 / 0,0.5,0.5 / 1,3.5,4.5 / 2,9,9 / 3,9,10", 6),
        ("", "a 0.5 0.5 / b 3.5 4.5 / c 9 9 / d 9 10", 6),
        ("", "0.5 0.25 0.5 / 1.5 2.25 2.5", 3),
        ("--layout points", "0 0 / 3 4", 5),
        ("--distance manhattan", "0 0 / 3 4", 7),
        ("--digits 1", "x,y / 0,0 / 1,1", "7/5"),
        ("", "x,y,weight / 1,2,7", 7),
        ("", "x,y / a,b / c,d", 2),
        ("", "city,lat,lon / a,1.5,2.5 / b,3.5,4.5", "314349513/1000000"),
        ("--layout points", "a,0,0 / a,3,4", "!line 2: the point 'a' is listed twice"),
        ("", "Ort,Ost,Nord / a,0.5,0.5 / b,3.5,4.5 / c,9,9 / d,9,10", "!--layout points"),
        ("", "1.1 1.2 5 / 1.2 1.3 6 / 1.3 1.4 7 / 1.4 1.1 8", "?--layout points"),
    ],
)
def test_tables_of_points(cli, flags, text, expected):
    expect(cli, f"{MIN} {flags}", text, expected)
