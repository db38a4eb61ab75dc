"""Each condition of a count's certificate, broken on its own."""

import random
import secrets
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from math import log

import pytest

from planarcert.model.counts import is_count
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.certificates import check, counts_modular
from planarcert.verify.certificates.counts_modular import error_exponent, is_prime, pfaffian
from tests.point_sets import random_points

PRIME = 2**61 - 1
SQUARE = Instance(Graph(4, ((0, 1), (1, 2), (2, 3), (3, 0))), weights=(2, -3, Fraction(1, 2), 5))
WITNESS = {
    "rotation": [[0, 7], [1, 2], [3, 4], [5, 6]],
    "reversed": [3],
    "matching": [0, 2],
    "order": [0, 1, 2, 3],
}
CAVEAT = "(randomised check: a wrong count passes with probability below 10^-21)"
NOT_THE_COUNT = "the stated value is not the count: they differ modulo the prime "


def claim(value, witness=WITNESS, problem="count", **changes):
    return {
        "format": "planarcert",
        "version": 3,
        "problem": problem,
        "given": {},
        "status": "counted",
        "value": value,
        "solution": None,
        "witness": witness | changes,
    }


def rejection(instance, certificate):
    verdict = check(instance, certificate)
    assert not verdict
    return verdict.reason


def test_a_plain_count_ignores_the_weights_and_states_its_error():
    assert check(SQUARE, claim(2)).reason == f"count: 2 {CAVEAT}"
    assert check(Instance(Graph(0, ())), claim(1, {key: [] for key in WITNESS}))


@pytest.mark.parametrize("matching", [[0, 2], [3, 1]])
@pytest.mark.parametrize("turned", [[0], [1], [0, 1, 2]])
def test_the_sign_counts_under_any_orientation_matching_and_order(matching, turned):
    for order in permutations(range(4)):
        witness = WITNESS | {"matching": matching, "reversed": turned, "order": list(order)}
        verdict = check(SQUARE, claim(-14, witness, "weighted-count"))
        assert verdict.reason == f"weighted-count: -14 {CAVEAT}"
    assert rejection(SQUARE, claim(14, witness, "weighted-count")).startswith(NOT_THE_COUNT)


@pytest.mark.parametrize(
    ("weights", "right", "wrong"),
    [
        ((1, -1, 1, 1), 0, 2),
        ((0, 1, 0, 3), 3, 0),
        ((Fraction(1, 3), 1, Fraction(1, 2), 1), "7/6", "6/7"),
        ((PRIME, 1, 1, PRIME), 2 * PRIME, 0),
    ],
)
def test_sums_that_cancel_or_are_fractions(weights, right, wrong):
    instance = replace(SQUARE, weights=weights)
    assert check(instance, claim(right, problem="weighted-count"))
    assert rejection(instance, claim(wrong, problem="weighted-count")).startswith(NOT_THE_COUNT)


@pytest.mark.parametrize("ends", [(0, 1), (1, 0)])
def test_an_edge_joins_its_ends_whichever_comes_first(ends):
    witness = {"rotation": [[v] for v in ends], "reversed": [], "matching": [0], "order": [0, 1]}
    assert check(Instance(Graph(2, (ends,))), claim(1, witness))


def test_which_certificates_claim_a_count():
    assert is_count(claim(2)) and is_count(claim(2, problem="weighted-count"))
    assert not any(map(is_count, (None, [], {}, {"problem": []}, {"problem": "max-matching"})))


def test_components_parallel_edges_and_loops():
    instance = Instance(Graph(4, ((0, 1), (1, 0), (2, 3), (2, 2))))
    witness = WITNESS | {"rotation": [[0, 3], [1, 2], [4, 6, 7], [5]], "reversed": [1, 3]}
    assert check(instance, claim(2, witness))
    assert "even number" in rejection(instance, claim(0, witness, reversed=[3]))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"reversed": []}, "the face at dart 0 has an even number of arcs along it"),
        ({"reversed": [4]}, "entry 0 of the reversed edges is not an id below 4"),
        ({"matching": [0]}, "the matching is not perfect"),
        ({"matching": [0, 1]}, "the matching is not perfect"),
        ({"matching": [0, 0]}, "the matching lists 0 twice"),
        ({"order": [0, 1]}, "the order has 2 entries, not 4"),
        ({"order": [0, 1, 2, 2]}, "the order lists 2 twice"),
        ({"rotation": [[0, 7]]}, "the rotation has 1 entries, not 4"),
        ({"rotation": [[0], [1, 2], [3, 4], [5, 6]]}, "the rotation leaves out a dart"),
        ({"rotation": [[0, 6], [1, 2], [3, 4], [5, 7]]}, "dart 6 does not leave vertex id 0"),
        (
            {"rotation": [[0, 8], [], [], []]},
            "entry 1 of the rotation at vertex id 0 is not an id below 8",
        ),
        (
            {"prime": 3},
            "the witness must be an object with the keys [rotation, reversed, matching, order]",
        ),
        ({"tutte_set": []}, "the witness must be an object with the keys [tutte_set]"),
    ],
)
def test_a_broken_witness(changes, reason):
    assert rejection(SQUARE, claim(2, **changes)) == reason


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"status": "optimal"}, "count cannot have this status"),
        ({"solution": []}, "a count has no solution"),
        ({"value": 2.0}, "the value holds something that is not an exact number"),
        ({"version": 2}, "the format is not planarcert, version 3"),
    ],
)
def test_a_broken_claim(changes, reason):
    assert rejection(SQUARE, claim(2) | changes) == reason


def test_points_are_refused_before_their_pairs_are_listed():
    points = random_points(random.Random(0), 4)
    assert rejection(points, claim(3)) == "a count needs a graph whose edges are listed"


def test_odd_faces_on_a_torus_prove_nothing():
    """Three parallel edges have one face there, which is odd. The Pfaffian is 1, not 3."""
    instance = Instance(Graph(2, ((0, 1),) * 3))
    witness = {
        "rotation": [[0, 2, 4], [1, 3, 5]],
        "reversed": [1],
        "matching": [0],
        "order": [0, 1],
    }
    assert (
        rejection(instance, claim(1, witness)) == "the rotation is not plane: Euler's formula fails"
    )


def test_a_tutte_set_proves_zero_exactly():
    instance, witness = replace(SQUARE, weights=(0, 0, 1, 1)), {"tutte_set": []}
    assert check(instance, claim(0, witness, "weighted-count")).reason == "weighted-count: 0"
    wrong = claim(1, witness, "weighted-count")
    assert rejection(instance, wrong) == "the Tutte set shows that the count is 0"
    assert "leaves room" in rejection(instance, claim(0, witness))


def test_an_enormous_number_is_rejected_or_refused():
    assert len(rejection(SQUARE, claim(2 + (PRIME << 10**7)))) < 100
    with pytest.raises(LimitError):
        check(SQUARE, claim("9" * 100_001))


@pytest.mark.parametrize(
    ("weights", "value", "bits"),
    [
        ((1, 1, 1, 1), 2, 2 + 2 * 3 + 1),
        ((-100, 1, 1, 1), -(2**40), 41 + 2 * 7 + 1),
        ((Fraction(1, 2**20), 0, 0, 0), f"1/{2**50}", 51 + 2 * 21 + 1),
    ],
)
def test_the_error_is_bounded_from_the_length_of_both_sides(monkeypatch, weights, value, bits):
    asked = []
    monkeypatch.setattr(counts_modular, "error_exponent", asked.append)
    check(replace(SQUARE, weights=weights), claim(value, problem="weighted-count"))
    assert asked == [bits]


def test_the_bound_on_the_error():
    assert 2**80 / log(2**80) - 1.25506 * 2**79 / log(2**79) > 2**72
    most = 2**72 // 10**12
    assert [error_exponent(bits) for bits in (0, 79 * 4 - 1, 79 * 4, 79 * most - 1)] == [
        21,
        21,
        20,
        12,
    ]
    with pytest.raises(
        LimitError, match=r"^the count is too long to check to an error of 10\^-12$"
    ):
        error_exponent(79 * most)


def test_each_check_draws_its_own_prime_whatever_the_seed():
    primes = set()
    for _ in range(3):
        random.seed(0)
        primes.add(int(rejection(SQUARE, claim(3)).removeprefix(NOT_THE_COUNT)))
    assert len(primes) == 3 and all(p.bit_length() == 80 and pow(2, p, p) == 2 for p in primes)


def test_candidates_come_from_secrets_until_one_is_prime(monkeypatch):
    offsets = [23, 22, 21]
    monkeypatch.setattr(secrets, "randbits", lambda bits: offsets.pop() if bits == 79 else None)
    assert counts_modular.random_prime() == 2**79 + 23


def test_primality():
    primes = [n for n in range(42, 700) if all(n % d for d in range(2, n))]
    assert list(filter(is_prime, range(42, 700))) == primes
    # The first passes for every base but 41. The others are Carmichael numbers.
    assert not any(map(is_prime, (318665857834031151167461, 252601, 3215031751, 1152271)))


def expanded(matrix, vertices):
    if not vertices:
        return 1
    u, *others = vertices
    return sum(
        (-1) ** i * matrix[u, v] * expanded(matrix, others[:i] + others[i + 1 :])
        for i, v in enumerate(others)
    )


@pytest.mark.parametrize("seed", range(30))
def test_the_pfaffian_is_that_of_its_definition_also_where_pivots_vanish(seed):
    rng, prime = random.Random(seed), (3, 101)[seed % 2]
    matrix = {pair: rng.choice((0, rng.randint(-9, 9), 1)) for pair in combinations(range(6), 2)}
    arcs = [pair for pair in matrix if matrix[pair]]
    found = pfaffian([*arcs, (1, 1)], [*map(matrix.get, arcs), 7], rng.sample(range(6), 6), prime)
    assert found == expanded(matrix, list(range(6))) % prime


HEXAGON = [(v, (v + 1) % 6) for v in range(6)]
# Two joined hubs with four spokes each, which fill in, and one more edge apart from them.
HUBS = [(11, 10), *((11, v) for v in range(6, 10)), *((10, v) for v in range(2, 6))]
HUBS += [(v + 1, v) for v in range(0, 10, 2)]


@pytest.mark.parametrize(
    ("arcs", "n", "updates", "stored"),
    [(HEXAGON, 6, 4 + 4 + 1, 12 + 4), (HUBS, 12, 25 + 25 + 25 + 9 + 1 + 1, 42 + 25)],
)
def test_the_limits_are_exact(monkeypatch, arcs, n, updates, stored):
    assert counts_modular.limits(100) == (1_200_000, 120_000)

    def within(*limits):
        monkeypatch.setattr(counts_modular, "limits", {n: limits}.get)
        return pfaffian(arcs, [k * k + 1 for k in range(len(arcs))], list(range(n))[::-1], PRIME)

    assert within(updates, stored)
    for limits in ((updates - 1, stored), (updates, stored - 1)):
        with pytest.raises(LimitError, match=r"^the certificate's order .* too much work$"):
            within(*limits)


def test_a_hostile_order_is_refused_before_the_matrix_fills():
    """Two joined hubs with 2,000 spokes each: taken first, they would join all pairs of spokes."""
    spokes = [(v % 2, v) for v in range(2, 4002)]
    arcs = [(0, 1), *spokes]
    with pytest.raises(LimitError):
        pfaffian(arcs, [1] * len(arcs), list(range(4002)), PRIME)
    assert pfaffian(arcs, [1] * len(arcs), list(range(4002))[::-1], PRIME) == 0
