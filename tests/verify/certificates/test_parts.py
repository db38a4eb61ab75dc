"""The checker's parts against plain definitions, on more shapes than the examples have."""

from fractions import Fraction
from itertools import combinations, count
from random import Random

import pytest

from planarcert.model import numbers, problems
from planarcert.model.errors import InputError, LimitError
from planarcert.model.point_sets import point_instance
from planarcert.model.wellformed import require_wellformed
from planarcert.verify.certificates import _checker_of, check, factors
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.odd_sets import OddSetDual
from tests.verify.certificates.examples import claim, dual, graph


def random_family(random, sets):
    """Each set gets as many vertices of its own as make it odd."""
    parents = [random.choice([-1, *range(s + 1, min(s + 4, sets))]) for s in range(sets)]
    innermost = [-1]
    for s in range(sets):
        innermost += [s] * (random.choice((0, 2)) + (parents.count(s) + 1) % 2)
    return dual([0] * len(innermost), innermost, parents, [random.randrange(9) for _ in parents])


def test_the_duals_round_two_vertices():
    for seed in range(40):
        value = random_family(Random(seed), seed % 14)
        around = []
        for s in value["innermost"]:
            around.append(set())
            while s != -1:
                around[-1].add(s)
                s = value["parents"][s]
        family = OddSetDual(value, len(around))
        for u, v in combinations(range(len(around)), 2):
            assert family.around_both(u, v) == sum(
                value["set_duals"][s] for s in around[u] & around[v]
            )


def test_two_halves_of_the_graph_share_no_set():
    assert OddSetDual(dual([0] * 6, [0, 0, 0, 1, 1, 1], [-1, -1], [4, 5]), 6).around_both(0, 5) == 0


def test_a_deep_tower_is_climbed_in_one_jump():
    sets = 50
    value = dual(
        [0] * 2 * sets,
        [0, *(s for s in range(1, sets) for _ in "ab"), -1],
        [*range(1, sets), -1],
        [1] * sets,
    )
    assert OddSetDual(value, 2 * sets).top == [0] + [sets] * sets


def test_the_gadgets_are_numbered_as_specified():
    assert list(factors._band([0, 1, 2, 3], 1, count(4))) == [
        (0, 4),
        (1, 4),
        (1, 5),
        (2, 5),
        (2, 6),
        (3, 6),
    ]
    layers = [
        (0, 3),
        (1, 4),
        (2, 5),
        (3, 6),
        (4, 6),
        (4, 7),
        (5, 7),
        (6, 8),
        (7, 9),
        (8, 10),
        (9, 10),
    ]
    assert list(factors._planar([0, 1, 2], 1, count(3))) == layers


def test_exact_numbers():
    assert [type(numbers.ratio(6, k)) for k in (3, 4)] == [int, Fraction]
    assert numbers.to_text(Fraction(-3, 10**5000)) == "-3/1" + "0" * 5000
    assert numbers.common_denominator([Fraction(1, 4), 7, Fraction(5, 6)]) == 12
    assert numbers.common_denominator([]) == 1
    assert numbers.common_denominator([Fraction(1, 2**99_999)]) == 2**99_999
    with pytest.raises(LimitError):
        numbers.common_denominator([Fraction(1, 2**100_000)])


def test_what_a_problem_does_not_read_cannot_spoil_it():
    ends = {"sources": ((0, 0),), "sinks": ((1, None),)}
    require_wellformed("max-flow", graph("0-1:-1", capacities=(0,), **ends))
    require_wellformed("min-cost-flow", graph("0-1:0", f=(-1, 0)))
    require_wellformed("min-cost-flow", graph("0-1", directed=True, capacities=(2,), lowers=(2,)))
    with pytest.raises(
        InputError, match=r"^min-f-factor needs f: give it on every vertex, or one value for all$"
    ):
        require_wellformed("min-f-factor", graph("0-1", capacities=(-1,)))


def test_an_unknown_family_has_no_checker(monkeypatch):
    monkeypatch.setitem(problems._PROBLEMS, "new", problems.Problem("unknown", ()))
    with pytest.raises(AssertionError, match="'unknown'"):
        _checker_of(Claim("new", {}, "optimal", 0, [], {}))


def test_a_negative_decimal_keeps_its_sign():
    assert numbers.decimal_text(Fraction(-1, 40)) == "-0.025"


def test_the_dual_of_an_odd_point_set_may_have_any_scale():
    line = point_instance([[0, 0], [10, 0], [14, 0]], "euclidean", 0)
    witness = {"tutte_set": [], "shift": 60, "dual": dual([0, 30, 18], scale=3)}
    certificate = claim("min-weight-matching", "optimal", witness, "4", [2]) | {"version": 2}
    assert check(line, certificate)
