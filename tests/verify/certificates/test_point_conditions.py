"""The check by boxes gives the verdict that the list of all pairs gives."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from planarcert.model import points
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.point_sets import METRICS, listed, pair_id, point_instance
from planarcert.model.points import Pairs
from planarcert.verify.certificates import check
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.matchings import perfect_matching_bound
from planarcert.verify.certificates.odd_sets import OddSetDual
from tests.point_sets import DISTANCE_NAMES, by_definition, random_points, random_rows
from tests.verify.certificates.examples import PERFECT, claim, dual

# Two triangles, of which only c and d are 1000 apart and no further.
ROWS = [(-6, 0), (-3, 4), (0, 0), (1000, 0), (1003, 4), (1006, 0)]
TRIANGLES = point_instance(ROWS, "EUC_2D", labels="abcdef")
SETS = [0, 0, 0, 1, 1, 1], [-1, -1]


def triangles(widths=(497, 497), instance=TRIANGLES, version=1, **given):
    witness = {"dual": dual([3, 2, 3, 3, 2, 3], *SETS, widths)}
    certificate = claim(PERFECT, "optimal", witness, "1010", [0, 9, 14], **given)
    return check(instance, certificate | {"version": version})


def test_moats_that_touch_are_accepted():
    assert triangles().reason == f"{PERFECT}: optimal, value 1010"


def test_a_dual_that_violates_only_one_far_pair_is_rejected():
    assert triangles((497, 498)).reason == "the duals exceed the distance of the points c and d"


def test_a_stated_rounding_must_be_that_of_the_instance():
    fine = point_instance(ROWS, "euclidean", 2)
    assert triangles(instance=fine, version=2, digits=2).reason == (
        f"{PERFECT} with distances rounded to 2 decimals: optimal, value 1010"
    )
    for given, reason in (
        ({"digits": 3}, "the certificate is for distances of 3 digits"),
        ({"digits": "1/2"}, "digits holds a fraction"),
        ({"digits": 2, "f": 1}, "given must be an object with the keys [digits]"),
    ):
        assert triangles(instance=fine, version=2, **given).reason.startswith(reason)
    assert not triangles(instance=fine, digits=2)
    assert not triangles(instance=listed(fine), version=2, digits=2)


def test_a_maximum_is_checked_on_the_listed_pairs():
    pair = point_instance([(0, 0), (3, 4)], "EUC_2D")
    assert perfect_matching_bound(pair, dual([-2, -3]), -1) == -5
    with pytest.raises(Rejected, match=r"exceed the weight of edge 0 \(0, 1\)"):
        perfect_matching_bound(pair, dual([-2, -2]), -1)


@pytest.mark.parametrize("n", range(6))
def test_a_tutte_set_refutes_just_the_odd_sets_of_points(n):
    instance = point_instance(ROWS[:n], "EUC_2D")
    for k in range(n + 1):
        certificate = claim(PERFECT, "infeasible", {"tutte_set": list(range(k))})
        assert bool(check(instance, certificate)) == (n % 2 == 1 and k == 0)
        assert check(instance, certificate) == check(listed(instance), certificate)


def test_no_points_have_the_empty_matching():
    assert check(point_instance([]), claim(PERFECT, "optimal", {"dual": dual([])}, "0", []))


def test_an_odd_number_of_points_is_refuted_without_a_list(monkeypatch):
    monkeypatch.setattr(points, "MAX_EDGES", 0)
    assert check(point_instance(ROWS[:5]), claim(PERFECT, "infeasible", {"tutte_set": []}))


def nearly_feasible(random, instance):
    """A dual on nested runs of a random or a spatial order, with some pair exactly tight."""
    n, scale = instance.graph.n, random.choice((1, 2, 6)) * 10**instance.points.digits
    order = random.sample(range(n), n)
    if random.random() < 0.7:
        order.sort(key=instance.points.coordinates.__getitem__)
    innermost, parents, nodes = [-1] * n, [], order
    while len(nodes) > 3 and random.random() < 0.9:
        i = random.randrange(len(nodes) - 2)
        for node in nodes[i : i + 3]:
            (innermost if node < n else parents)[node if node < n else node - n] = len(parents)
        nodes[i : i + 3] = [n + len(parents)]
        parents.append(-1)
    most = int(instance.weights[random.randrange(instance.graph.m)] * scale) // 4 + 2
    widths = [random.randrange(most) for _ in parents]
    value = dual([0] * n, innermost, parents, widths, scale)
    family, y = OddSetDual(value, n), value["vertex_duals"]

    def room(u, v):
        crossed = sum(family.above[family.innermost[x]] for x in (u, v))
        weight = instance.weights[pair_id(n, min(u, v), max(u, v))]
        return int(weight * scale) - crossed + 2 * family.around_both(u, v) - y[v]

    for u in random.sample(range(n), n) * 2:
        y[u] = min(room(u, v) for v in range(n) if v != u)
    return value


@pytest.mark.parametrize("distance", DISTANCE_NAMES)
def test_one_unit_too_much_at_any_point_is_found(distance):
    for seed in range(4):
        random = Random(f"{distance} {seed}")
        instance = random_points(random, random.randint(2, 20), distance)
        value = nearly_feasible(random, instance)
        bound = perfect_matching_bound(listed(instance), value, 1)
        assert perfect_matching_bound(instance, value, 1) == bound
        for v in range(instance.graph.n):
            value["vertex_duals"][v] += 1
            with pytest.raises(Rejected, match=rf"the points ({v} and \d+|\d+ and {v})$"):
                perfect_matching_bound(instance, value, 1)
            value["vertex_duals"][v] -= 1


@pytest.mark.parametrize("axis", range(3))
def test_far_odd_clusters_need_few_distances(monkeypatch, axis):
    """Every load is near half the way across, so only the shared moat lets boxes be passed."""
    random, n, calls = Random(axis), 302, []
    rows = [[random.randrange(10) for _ in range(3)] for _ in range(n)]
    for v, place in enumerate(random.sample(range(n), n)):
        rows[v][axis] = -(10**6) + 30 * place + 10**6 * (place >= n // 2)
    sides = [int(row[axis] > -(10**5)) for row in rows]
    plain = points.DISTANCES["EUC"]
    monkeypatch.setitem(points.DISTANCES, "EUC", lambda *x: calls.append(x) or plain(*x))
    value = dual([15] * n, sides, [-1, -1], [500_000, 500_000])
    assert perfect_matching_bound(point_instance(rows, "EUC_3D"), value, 1) == 15 * n + 10**6
    assert len(calls) == n - 1


def test_only_boxes_that_may_hold_a_violation_are_opened(monkeypatch):
    random, calls = Random(0), []
    rows = [(10 * x, 10 * y) for x in range(20) for y in range(20)]
    rows = [(x + random.randrange(3), y + random.randrange(3)) for x, y in rows]
    plain = points.DISTANCES["EUC"]
    monkeypatch.setitem(points.DISTANCES, "EUC", lambda *x: calls.append(x) or plain(*x))
    assert perfect_matching_bound(point_instance(rows, "EUC_2D"), dual([4] * 400), 1) == 1600
    assert len(calls) < 6 * 400


@pytest.mark.parametrize("distance", DISTANCE_NAMES)
def test_distances_follow_their_definitions(distance):
    for seed in range(12):
        random, digits = Random(seed), seed % 3 if distance in METRICS else None
        width = 3 if distance.endswith("3D") or (distance in METRICS and seed % 2) else 2
        rows = random_rows(random, 7, width)
        rows += [[0] * width, [Fraction(1, 2), 0, 0][:width], [1, 3, 0][:width], [1, 0, 0][:width]]
        weights = point_instance(rows, distance, digits).weights
        wanted = [by_definition(distance, a, b, digits or 0) for a, b in combinations(rows, 2)]
        assert list(weights) == [weights[e] for e in range(len(weights))] == wanted


@pytest.mark.parametrize("n", [0, 1, 2, 3, 9])
def test_pairs_are_numbered_as_their_list_is(n):
    pairs = list(combinations(range(n), 2))
    assert [Pairs(n)[e] for e in range(len(Pairs(n)))] == list(Pairs(n)) == pairs
    assert [pair_id(n, u, v) for u, v in pairs] == list(range(len(pairs)))
    with pytest.raises(IndexError):
        Pairs(n)[len(pairs)]


def test_too_many_pairs_are_not_gone_through(monkeypatch):
    monkeypatch.setattr(points, "MAX_EDGES", 6)
    assert len(list(Pairs(4))) == 6
    with pytest.raises(LimitError, match=r"^5 points have more than the limit of 6 edges$"):
        list(Pairs(5))


def test_an_instance_with_other_edges_or_weights_has_no_points():
    assert replace(TRIANGLES, weights=(1,) * 15).points is None
    assert Instance(Graph(6, ((0, 1),) * 15), weights=TRIANGLES.weights).points is None


def test_the_globe_and_the_plane_take_only_their_own_certificates():
    """A quarter of the equator is 10,008 km long."""
    equator = point_instance([(0, 0), (0, 90)], "great-circle", 0, labels="ab")

    def reason(duals=(10_008, 0), instance=equator, version=3, **given):
        certificate = claim(PERFECT, "optimal", {"dual": dual(list(duals))}, "10008", [0], **given)
        return check(instance, certificate | {"version": version}).reason

    stated = {"digits": 0, "distance": "great-circle"}
    words = "with great-circle distances in kilometres rounded to 0 decimals"
    assert reason(**stated) == reason(version=1) == f"{PERFECT} {words}: optimal, value 10008"
    assert reason((10_008, 1), **stated) == "the duals exceed the distance of the points a and b"
    assert reason(digits=0) == "the certificate is not for great-circle distances"
    assert reason(digits=0, distance="flat") == "the distance in given must be great-circle"
    assert reason(instance=TRIANGLES, **stated) == "the certificate is for great-circle distances"


def test_the_dual_of_an_odd_set_of_points_is_checked_on_all_pairs():
    line = point_instance([(0, 0), (10, 0), (14, 0)], "EUC_2D", labels="abc")

    def verdict(y, edge, value):
        witness = {"tutte_set": [], "shift": 20, "dual": dual(y)}
        certificate = claim("min-weight-matching", "optimal", witness, value, [edge])
        return check(line, certificate | {"version": 2})

    assert verdict([0, 10, 6], 2, "4")
    assert verdict([0, 10, 5], 2, "4").reason.startswith("the duals exceed the distance")
    assert verdict([0, 10, 0], 0, "10").reason.startswith("the duals exceed the distance")


def test_a_part_of_a_point_set_keeps_its_distances_and_what_it_states():
    fine = point_instance(ROWS, "euclidean", 2).points
    assert list(fine.of([0, 2, 3])) == [6, 1006, 1000]
    assert (fine.given(), TRIANGLES.points.given()) == ({"digits": 2}, {})
    assert point_instance([], "great-circle").weights.given() == {
        "digits": 6,
        "distance": "great-circle",
    }


def test_the_tests_stay_few_in_any_scale_and_direction(monkeypatch):
    random, calls, plain = Random(0), [], points.DISTANCES["EUC"]
    rows = [(10 * x, 10 * y) for x in range(20) for y in range(20)]
    random.shuffle(rows)
    monkeypatch.setitem(points.DISTANCES, "EUC", lambda *x: calls.append(x) or plain(*x))
    value = dual([4000] * 400) | {"scale": 1000}
    assert perfect_matching_bound(point_instance(rows, "EUC_2D"), value, 1) == 1600
    assert len(calls) < 4 * len(rows)
