"""Each condition on an assignment, or on the best of the largest matchings, can reject."""

from dataclasses import replace
from fractions import Fraction

import pytest

from planarcert.verify.certificates import check
from tests.verify.certificates.examples import claim, dual, graph

# The middle edge is cheapest, but the two outer ones make the larger matching.
PATH = graph("0-1:3 1-2:1 2-3:4", rows=frozenset({0, 2}))
STAR = graph("0-2:1 1-2:1", n=5, rows=frozenset({0, 1}))
LIGHT = {"shift": 6, "dual": dual([0, 3, 2, 0])}
HEAVY = {"shift": 0, "dual": dual([3, 0, 1, 3])}
MIDDLE = {"shift": 2, "dual": dual([0, 1, 0, 0])}


def verdict(instance, problem, witness, value="7", solution=(0, 2), version=2):
    status = "infeasible" if value is None else "optimal"
    certificate = claim(problem, status, witness, value, value and list(solution))
    return check(instance, certificate | {"version": version})


def test_true_claims_are_accepted():
    assert verdict(PATH, "assignment", LIGHT).reason == "assignment: optimal, value 7"
    assert verdict(PATH, "max-assignment", HEAVY)
    assert verdict(PATH, "min-weight-matching", LIGHT | {"tutte_set": []})
    assert verdict(PATH, "max-weight-max-matching", HEAVY | {"tutte_set": []})
    assert verdict(STAR, "assignment", {"tutte_set": [2]}, None).reason == "assignment: infeasible"
    halves = replace(PATH, weights=tuple(Fraction(w, 2) for w in PATH.weights))
    assert verdict(halves, "assignment", {"shift": 6, "dual": dual([0, 3, 2, 0], scale=2)}, "7/2")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((PATH, "assignment", MIDDLE, "1", [1]), "the solution has value 1, but the bound is 2"),
        (
            (PATH, "min-weight-matching", MIDDLE | {"tutte_set": []}, "1", [1]),
            "the solution has value 1, but the bound is 2",
        ),
        (
            (PATH, "assignment", LIGHT | {"shift": 7}),
            "the duals do not cover the weight of edge 0 (a, b)",
        ),
        (
            (PATH, "assignment", LIGHT | {"shift": 5}),
            "the solution has value 7, but the bound is 5",
        ),
        ((PATH, "assignment", LIGHT | {"shift": "1/2"}), "the shift holds a fraction"),
        (
            (PATH, "assignment", LIGHT | {"dual": dual([0, 3, 2])}),
            "vertex_duals has 3 entries, not 4",
        ),
        ((PATH, "max-assignment", LIGHT), "the duals do not cover the weight of edge 0 (a, b)"),
        (
            (PATH, "assignment", LIGHT | {"dual": dual([-1, 4, 2, 0])}),
            "vertex a has a negative dual",
        ),
        (
            (PATH, "min-weight-matching", LIGHT),
            "the witness must be an object with the keys [tutte_set, shift, dual]",
        ),
        (
            (PATH, "assignment", LIGHT | {"tutte_set": []}),
            "the witness must be an object with the keys [shift, dual]",
        ),
        (
            (PATH, "max-weight-matching", HEAVY, "7", [0, 2], 1),
            "the witness must be an object with the keys [dual]",
        ),
        (
            (PATH, "assignment", {"tutte_set": []}, None),
            "the Tutte set leaves room for a matching of size 2",
        ),
        (
            (STAR, "min-weight-matching", {"tutte_set": [2]}, None),
            "min-weight-matching cannot have this status",
        ),
        (
            (replace(PATH, rows=None), "assignment", LIGHT),
            "assignment needs two sides, as in a matrix",
        ),
        (
            (replace(PATH, rows=frozenset({0, 3})), "assignment", LIGHT),
            "edge 1 (b, c) does not join the two sides",
        ),
        ((PATH, "assignment", LIGHT, "7", [0, 2], 1), "the format is not planarcert, version 2"),
    ],
)
def test_a_false_claim_is_rejected(arguments, reason):
    found = verdict(*arguments)
    assert (found.accepted, found.reason) == (False, reason)
