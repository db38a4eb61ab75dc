import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import planarcert
from planarcert.model import points as model

PROBLEM = "min-perfect-matching"
# The nearest two, 1 and 2, are not matched with each other.
ROWS = [(0, 0), (3, 0), (4, 0), (7, 0)]
TSPLIB = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 4 0\n4 7 0\n"


@pytest.fixture
def unlisted(monkeypatch):
    """Going through a point set's edges is now an error."""
    monkeypatch.setattr(model, "MAX_EDGES", 0)


@pytest.mark.parametrize(
    "points",
    [
        ROWS,
        np.array(ROWS),
        np.array(ROWS, dtype=np.float32),
        [(Decimal(x), str(y), Fraction(1, 3)) for x, y in ROWS],
    ],
)
def test_coordinates_of_any_type(points, unlisted):
    result = planarcert.match_points(points)
    assert (result.value, result.solution) == (6, [(0, 1), (2, 3)])
    assert planarcert.check(points, result.certificate)


def test_names_come_from_a_mapping_or_an_index():
    pairs = [("a", "b"), ("c", "d")]
    assert planarcert.match_points(dict(zip("abcd", ROWS, strict=True))).solution == pairs
    frame = pytest.importorskip("pandas").DataFrame(ROWS, list("abcd"), ["X", "Y"])
    assert planarcert.match_points(frame.assign(size=[0, 99, 99, 0])).solution == pairs


def test_finer_digits_can_change_the_matching():
    box = [(0, 0), (1.004, 0), (0, 1.001), (1.004, 1.001)]
    assert planarcert.match_points(box, digits=2).value == 2
    fine = planarcert.match_points(box, digits=np.int64(3))
    assert (fine.value, fine.solution) == (Fraction("2.002"), [(0, 2), (1, 3)])
    assert (fine.certificate["version"], fine.certificate["given"]) == (2, {"digits": 3})
    assert planarcert.check(planarcert.point_set(box, digits=3), fine.certificate)
    assert not planarcert.check(box, fine.certificate)


def test_the_usual_digits_follow_the_size_of_the_set():
    assert planarcert.point_set([(0, 0), (5000, 0)]).weights.endswith(" 6 decimals")
    assert planarcert.match_points([(0, 0), (3e-20, 4e-20)]).value == Fraction("5e-20")


def test_a_point_set_serves_other_problems():
    assert planarcert.max_perfect_matching(planarcert.point_set(ROWS)).value == 8


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([(0, 0), (1, float("nan"))],), "point 1: 'nan' is not a finite number"),
        (([(0, 0), (1, 2, 3)],), "point 1 has 3 coordinates, not 2"),
        (([(0,), (1,)],), "point 0 has 1 coordinates, not 2 or 3"),
        (([1, 2],), "point 0: 1 is not a list of coordinates"),
        (("points.csv",), "is not an array, a list or a mapping of points"),
        ((ROWS, "taxi"), "the distance must be one of euclidean"),
        ((ROWS, "EUC_3D"), "point 0 has 2 coordinates, not 3"),
        ((ROWS, "ATT", 2), "to choose digits, also choose one of the distances"),
        ((ROWS, "euclidean", -1), "digits must be a whole number from 0 to 100"),
        ((ROWS, "euclidean", np.float64(1.5)), "digits must be a whole number from 0 to 100"),
    ],
)
def test_bad_points_are_named(arguments, message):
    with pytest.raises(planarcert.InputError, match=message):
        planarcert.match_points(*arguments)


def test_another_solvers_pairs_are_judged(unlisted):
    assert planarcert.certify(PROBLEM, ROWS, [(1, 0), (2, 3)]).status == "optimal"
    worse = planarcert.certify(PROBLEM, ROWS, [(1, 2), (0, 3)])
    assert (worse.status, worse.gap) == ("suboptimal", 2)
    assert sorted(worse.improvement) == [(0, 1, 1), (0, 3, -1), (1, 2, -1), (2, 3, 1)]
    for pairs in ([(0, 1)], [(0, 1), (2, 2)], [(0, 1), (2, 4)], [(0, 1), (1, 0)]):
        assert planarcert.certify(PROBLEM, ROWS, pairs).status == "invalid"


def test_blossom_v_output_is_certified_and_drawn(cli, unlisted):
    Path("p.tsp").write_text(TSPLIB)
    Path("good").write_text("4 2\n0 1\n2 3\n")
    Path("poor").write_text("4 2\n0 3\n1 2\n")
    assert cli(f"certify {PROBLEM} p.tsp good -o cert").status == 0
    certificate = json.loads(Path("cert").read_text())
    assert (certificate["version"], certificate["solution"]) == (1, [0, 5])
    assert cli("check p.tsp cert").out == f"accepted: {PROBLEM}: optimal, value 6\n"
    assert cli(f"certify {PROBLEM} p.tsp poor --json").json["gap"] == "2"
    assert cli("draw p.tsp cert -o p.svg").status == 0
    assert "disc: a point" in Path("p.svg").read_text()


def test_a_certificate_from_the_listed_graph_of_the_first_release(cli, unlisted):
    rows = "3 0 0\n1 90.5 10\n2 40 70\n6 700 0\n5 740 60\n4 790 10\n"
    Path("p.tsp").write_text(f"DIMENSION: 6\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n{rows}")
    stored = {
        "format": "planarcert",
        "version": 1,
        "problem": "min-perfect-matching",
        "given": {},
        "status": "optimal",
        "value": "242",
        "solution": [1, 6, 14],
        "witness": {
            "dual": {
                "scale": 2,
                "vertex_duals": [30, 28, 22, 29, 17, 29],
                "innermost": [0, 0, 0, 1, 1, 1],
                "parents": [-1, -1],
                "set_duals": [166, 163],
            }
        },
    }
    Path("cert").write_text(json.dumps(stored))
    assert cli("check p.tsp cert").out == f"accepted: {PROBLEM}: optimal, value 242\n"


def test_the_delaunay_graph_comes_with_its_caveat(cli, data):
    whole = cli(f"solve {PROBLEM} --json", data / "tsplib/pr1002.tsp")
    sparse = cli(f"solve {PROBLEM} --json --points delaunay", data / "tsplib/pr1002.tsp")
    assert (whole.json["value"], sparse.json["value"]) == ("112630", "112723")
    assert "for the Delaunay graph only" in sparse.err
    assert "Delaunay" not in whole.err


@pytest.mark.long
@pytest.mark.parametrize("name", ["d15112", "pla33810", "pla85900"])
def test_large_public_sets_with_no_option(cli, data, name):
    rows = json.loads((data / "expected-more.json").read_text())
    [value] = [row["value"] for row in rows if row["file"] == f"tsplib/{name}.tsp"]
    path = data / f"tsplib/{name}.tsp"
    assert cli(f"solve {PROBLEM} --json -o cert", path).json["value"] == value
    assert cli("check", path, "cert").status == 0
