"""Great-circle distances: against mpmath, against enumeration, and against forgers."""

import json
import warnings
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from random import Random

import mpmath
import numpy as np
import pandas as pd
import pytest

import planarcert
from planarcert import InputError, InputWarning, match_points, point_set
from planarcert.algorithms.classic import engine
from planarcert.algorithms.classic.pricing.boxes import Boxes
from planarcert.model import globe
from planarcert.model.point_sets import listed
from planarcert.verify.certificates import check
from tests.point_sets import without_one_pair
from tests.verify.proved.program import NEEDS_PROGRAM, PROGRAM

GLOBE, PERFECT = "great-circle", "min-perfect-matching"
AS_GRAPH = {"given": {}, "version": 1}
CORNERS = list(product((-90, 0, 60, 90), (-180, 0, 90, 180, 360)))
# In the plane of degrees the first two are far apart, and on the globe they are neighbours.
PACIFIC = pd.DataFrame(
    {"Latitude": [-17.0, -16.5, -17.5, -18.0], "lng": [179.5, -179.5, 170.0, -170.0]},
    index=list("abcd"),
)
PACIFIC_CSV = "name,lon,lat\na,179.5,-17\nb,-179.5,-16.5\nc,170,-17.5\nd,-170,-18\n"


def real(x):
    return mpmath.mpf(x.numerator) / x.denominator


def true_distance(a, b):
    """The haversine formula, which the product does not use."""
    (p, x), (q, y) = ([mpmath.radians(real(z)) for z in place] for place in (a, b))
    h = mpmath.sin((p - q) / 2) ** 2 + mpmath.cos(p) * mpmath.cos(q) * mpmath.sin((x - y) / 2) ** 2
    return 2 * mpmath.mpf("6371.0088") * mpmath.asin(mpmath.sqrt(min(max(h, 0), 1)))


def reference(a, b, digits):
    with mpmath.workdps(2 * digits + 100):
        return int(mpmath.floor(true_distance(a, b) * 10**digits + 0.5))


def random_places(random, n):
    """Anywhere, or crowded round a pole, the date line or two opposite places, with repeats."""
    centres = random.choice(([(0, 0)], [(90, 0)], [(5, 180)], [(40, 20), (-40, -160)]))
    spread = 180 if centres == [(0, 0)] else random.choice((3, Fraction(1, 10**5)))

    def near(x):
        return x + spread * Fraction(random.randint(-999, 999), 999)

    places = [tuple(map(near, random.choice(centres))) for _ in range(n)]
    places = [(min(p, 180 - p) if p > 0 else max(p, -180 - p), x) for p, x in places]
    return random.choices(places, k=n) if random.random() < 0.2 else places


@pytest.mark.parametrize("digits", [0, 6, 13, 100])
def test_distances_are_correctly_rounded_and_bounded_from_below(digits):
    sets = [random_places(Random(seed), 5) for seed in range(12)]
    for places in [*sets, CORNERS[:: 1 if digits == 6 else 3]]:
        points = point_set(places, GLOBE, digits).instance.points
        boxes = Boxes(points)
        for u, v in combinations(range(len(places)), 2):
            wanted = reference(places[u], places[v], digits)
            assert points.units(u, v) == wanted
            assert boxes.distances(np.array([u]), np.array([v])) == [wanted]
            assert boxes.at_least(np.array([u]), boxes.leaf[[v]]) <= wanted
            gaps = [abs(x - y) for x, y in zip(*points.of([u, v]).coordinates, strict=True)]
            assert wanted * 0.999 - 1 <= points.least_units(gaps) <= wanted


@pytest.mark.parametrize("bits", [64, 104, 480])
def test_the_stated_error_bounds_hold(bits):
    places = [*CORNERS[::2], *random_places(Random(2), 8), *random_places(Random(5), 8)]
    with mpmath.workprec(2 * bits + 60):
        for a, b in combinations(places, 2):
            angle = globe._angle_between(*(globe._unit_vector(x, bits) for x in (a, b)), bits)
            assert abs(angle - true_distance(a, b) / real(globe.RADIUS_KM) * 2**bits) < 600 * bits


def test_a_distance_next_to_a_rounding_boundary_takes_more_bits():
    with mpmath.workdps(120):
        half = int(mpmath.degrees(mpmath.mpf("0.5") / real(globe.RADIUS_KM)) * 10**90)
    places = [(0, 0), (0, Fraction(half, 10**90)), (0, Fraction(half + 1, 10**90))]
    assert list(point_set(places, GLOBE, 0).instance.points) == [0, 1, 0]


def pairings(vertices):
    """Every way to pair all the vertices, or all but one."""
    if len(vertices) % 2:
        for v in vertices:
            yield from pairings([u for u in vertices if u != v])
    elif not vertices:
        yield []
    else:
        for v in vertices[1:]:
            for rest in pairings([u for u in vertices[1:] if u != v]):
                yield [(vertices[0], v), *rest]


def test_solving_certifying_and_explaining_agree_with_enumeration():
    for seed in range(27):
        random, n, digits = Random(seed), seed % 9, (0, 6, 12)[seed // 9]
        places = random_places(random, n)
        pairs = list(combinations(range(n), 2))
        units = {(u, v): reference(places[u], places[v], digits) for u, v in pairs}
        lengths = {
            frozenset(x): Fraction(sum(map(units.get, x)), 10**digits)
            for x in pairings(list(range(n)))
        }
        result = match_points(places, GLOBE, digits, allow_odd=True)
        assert result.value == lengths[frozenset(result.solution)] == min(lengths.values())
        points, problem = point_set(places, GLOBE, digits), result.certificate["problem"]
        assert planarcert.check(points, result.certificate)
        worst = max(lengths, key=lengths.get)
        assert planarcert.certify(problem, points, list(worst)).gap == lengths[worst] - result.value
        assert planarcert.certify(problem, points, result.solution).status == "optimal"
        for pair in [*result.solution[:1], *pairs[-1:]]:
            obeying = [
                x for own, x in lengths.items() if (pair in own) != (pair in result.solution)
            ]
            answer = planarcert.explain(places, result, pair)
            assert answer.value == min(obeying, default=None)


@pytest.mark.parametrize("n", [60, 61])
def test_pricing_agrees_with_the_list_of_all_pairs(n):
    for seed in range(6):
        points = point_set(random_places(Random(seed), n), GLOBE)
        certificate = match_points(points, allow_odd=True).certificate
        as_graph = certificate | {"given": {}, "version": 1 + n % 2}
        assert check(listed(points.instance), as_graph)


def test_a_proof_that_fails_on_one_pair_is_rejected():
    rejected = 0
    for seed in range(20):
        points = point_set(random_places(Random(seed), 14), GLOBE)
        honest = match_points(points).certificate
        forged = honest | without_one_pair(points.instance, honest["solution"][seed % 7])
        verdict = planarcert.check(points, forged)
        assert bool(verdict) == bool(check(listed(points.instance), forged | AS_GRAPH))
        assert not verdict or forged["value"] == honest["value"]
        rejected += "the duals exceed the distance of the points" in verdict.reason
    assert rejected >= 12


def test_a_proof_for_an_odd_set_that_fails_on_one_pair_is_rejected():
    points = point_set(random_places(Random(3), 9), GLOBE)
    honest, whole = match_points(points, allow_odd=True).certificate, listed(points.instance)
    for e in honest["solution"]:
        weights = tuple(x + 10**6 * (i == e) for i, x in enumerate(whole.weights))
        found = engine.solve("min-weight-matching", replace(whole, weights=weights))
        forged = honest | {key: found[key] for key in ("solution", "value", "witness")}
        assert "exceed the distance of the points" in planarcert.check(points, forged).reason


def test_the_certificate_states_its_distance_and_cannot_choose_another():
    certificate = match_points(PACIFIC).certificate
    assert (certificate["version"], certificate["given"]) == (3, {"digits": 6, "distance": GLOBE})
    assert "great-circle distances in kilometres" in planarcert.check(PACIFIC, certificate).reason
    for changes, fault in [
        ({"given": {"digits": 6}}, "is not for great-circle"),
        ({"given": {}}, "version 1"),
        ({"given": {"digits": 5, "distance": GLOBE}}, "of 5 digits"),
        ({"given": {"digits": 6, "distance": "euclidean"}}, "must be great-circle"),
        ({"given": {"distance": GLOBE}}, "with the keys"),
        ({"version": 4}, "version 3"),
    ]:
        assert fault in planarcert.check(PACIFIC, certificate | changes).reason
    assert "is for great-circle" in planarcert.check(PACIFIC.to_numpy(), certificate).reason


def test_a_certificate_from_the_list_of_pairs_is_judged_on_the_globe():
    points = point_set(PACIFIC, digits=0)
    certificate = planarcert.min_perfect_matching(points, engine="nc").certificate
    assert "with great-circle distances" in planarcert.check(points, certificate).reason


def test_named_columns_are_on_the_globe_in_either_order():
    wanted = match_points(PACIFIC.to_numpy(), GLOBE).value
    with warnings.catch_warnings(action="error"):
        for frame in (PACIFIC, PACIFIC.iloc[:, ::-1], PACIFIC.assign(people=5, town="x")):
            for result in (match_points(frame), planarcert.min_weight_matching(frame)):
                assert result.value == wanted
                assert "great-circle distances in kilometres" in str(result.reading)
                assert planarcert.check(frame, result.certificate)
            assert planarcert.certify(PERFECT, frame, result.solution).status == "optimal"
    both = PACIFIC.assign(x=[0, 0, 5, 5], y=[0, 1, 0, 1])
    assert (match_points(both).value, match_points(both, GLOBE).value) == (2, wanted)


def test_an_explicit_distance_and_projected_numbers_stay_in_the_plane():
    with pytest.warns(InputWarning, match="not those on the globe"):
        assert match_points(PACIFIC, "manhattan").value == 21
    with pytest.warns(InputWarning, match="not those on the globe"):
        assert match_points(pd.DataFrame({"lat": [5000, 5003], "lon": [700, 704]})).value == 5


@pytest.mark.parametrize(
    ("points", "fault"),
    [
        ([(0, 0), (120.5, 30)], "point 1 has the latitude 120.5, .* -90 to 90; are .* swapped"),
        ([(0, -180.5), (0, 0)], "point 0 has the longitude -180.5"),
        ([(0, 361), (0, 0)], "point 0 has the longitude 361"),
        ([(0, 0, 0), (1, 1, 1)], "3 coordinates, not 2"),
        ([(0, float("nan")), (1, 1)], "point 0"),
        (pd.DataFrame({"x": [1, 2], "y": [3, 4]}), "which is the latitude"),
    ],
)
def test_what_is_no_place_is_refused(points, fault):
    with pytest.raises(InputError, match=fault):
        match_points(points, GLOBE)


def test_an_odd_number_is_told_what_to_ask_for():
    why = match_points(PACIFIC[:3]).why
    assert "min-weight-matching" in why
    assert "allow_odd=True" in why
    assert match_points(PACIFIC[:3], allow_odd=True).solution == [("a", "b")]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (PACIFIC_CSV, ""),
        (PACIFIC_CSV, "--digits 6"),
        (PACIFIC_CSV, "--axes lon --axes lat"),
        (PACIFIC_CSV, "--layout points --distance great-circle"),
        (PACIFIC.to_csv(index_label="name"), ""),
        (PACIFIC.to_csv(header=False), "--distance great-circle"),
        (PACIFIC_CSV.replace("lon,lat", "x,y"), "--distance great-circle --axes y --axes x"),
    ],
)
def test_files(cli, tmp_path, text, flags):
    (tmp_path / "p.csv").write_text(text)
    ran = cli(f"solve {PERFECT} p.csv -o c.json --json --strict {flags}")
    assert Fraction(ran.json["value"]) == match_points(PACIFIC).value
    assert "weight: great-circle distances in kilometres" in ran.err
    assert f"accepted: {PERFECT} with great-circle" in cli(f"check p.csv c.json {flags}").out


def test_files_that_are_not_on_the_globe(cli, tmp_path):
    for text, flags, status, words in [
        (PACIFIC_CSV, "--layout points", 0, "give --distance great-circle for that"),
        ("lat,lon\n5000,700\n5003,704\n", "", 0, "too large for degrees"),
        ("lat,lon\n50,7\n530,8\n", "", 2, "has the latitude 530"),
        ("x,y\n50,7\n53,8\n", "--distance great-circle", 2, "which is the latitude"),
    ]:
        (tmp_path / "p.csv").write_text(text)
        ran = cli(f"solve {PERFECT} p.csv {flags}")
        assert (ran.status, words in ran.err) == (status, True), ran
        assert status or "Euclidean" in ran.out


def test_tsplib_geo_coordinates_are_degrees_and_minutes(cli, tmp_path):
    head = "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n"
    (tmp_path / "p.tsp").write_text(head + "1 10.30 -20.45\n2 0 0\nEOF\n")
    value = cli(f"solve {PERFECT} p.tsp --distance great-circle --json").json["value"]
    assert Fraction(value) == match_points([(10.5, -20.75), (0, 0)], GLOBE).value


@pytest.mark.filterwarnings("ignore::planarcert.InputWarning")
@pytest.mark.parametrize("latitude", [-17.0, -170.0])
def test_an_earlier_certificate_for_degrees_in_a_plane_is_still_accepted(cli, tmp_path, latitude):
    frame = PACIFIC.replace(-17.0, latitude)
    earlier = match_points(frame.to_numpy()).certificate
    assert earlier["version"] == 2
    for points in [frame, point_set(frame)] if latitude > -90 else [frame]:
        verdict = planarcert.check(points, earlier)
        assert verdict and verdict.reason.endswith("are read as a plane")
    (tmp_path / "p.csv").write_text(frame.to_csv())
    (tmp_path / "c.json").write_text(json.dumps(earlier))
    assert cli("check p.csv c.json --layout points").status == 0
    assert cli("check p.csv c.json").out.endswith("is read with --distance euclidean\n")
    assert cli("check p.csv c.json --distance great-circle").status != 0
    assert not planarcert.check(point_set(PACIFIC, GLOBE), earlier)


@NEEDS_PROGRAM
@pytest.mark.parametrize(("problem", "n"), [(PERFECT, 4), ("min-weight-matching", 3)])
def test_the_proved_checker_takes_a_small_set(cli, tmp_path, problem, n):
    (tmp_path / "p.csv").write_text(PACIFIC[:n].to_csv())
    cli(f"solve {problem} p.csv -o c.json")
    assert "the proved checker agrees" in cli("check p.csv c.json --proved", PROGRAM).out
