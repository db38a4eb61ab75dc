"""For each condition on joins, tours and cuts, a certificate that first fails there."""

from dataclasses import replace
from fractions import Fraction

import pytest

from planarcert.model.graph import Graph
from planarcert.verify.certificates import Verdict, check
from tests.verify.certificates.examples import dual, graph
from tests.verify.certificates.join_examples import JOIN_EXAMPLES, parities, third
from tests.verify.certificates.test_conditions import GONE, KEYS, NO_NUMBER, NO_VALUE, changed, keys

NOTHING = {"value": None, "solution": None}
OTHER_TERMINALS = "the certificate is for other terminals or another boundary"
ONE_SIDED = "the set does not have an edge inside and an edge outside"
ASTRAY = "does not start where the one before it ends"
NEGATIVE = "has a negative length, which postman does not allow"

REJECTED = [
    # What is given.
    ("join", {"version": 1}, "the format is not planarcert, version 3"),
    ("join", {"given": {}}, keys("given", "terminals, boundary")),
    ("join", {"given.terminals": [1, 2]}, OTHER_TERMINALS),
    ("join", {"given.boundary": []}, OTHER_TERMINALS),
    ("join", {"given.terminals": [5]}, "entry 0 of the terminals is not an id below 5"),
    ("join", {"given.boundary": [4, 4]}, "the boundary lists 4 twice"),
    (
        "join",
        {"@parities": None, "given.boundary": [3, 2]},
        "vertex c is a terminal and on the boundary",
    ),
    # A join and its packing.
    ("join", {"solution": [6]}, "entry 0 of the solution is not an id below 6"),
    ("join", {"solution": [1]}, "vertex d has the wrong parity in the solution"),
    ("join", {"solution": [0, 1, 3]}, "vertex a has the wrong parity in the solution"),
    ("join", {"solution": [1, 3, 5]}, "the solution has value 8, but the bound is 7"),
    ("join", {"value": "6"}, "the stated value is not the solution's, 7"),
    ("join", {"witness": {}}, keys("the witness", "packing")),
    ("join", {"w.packing.vertex_duals": [2, 0, 0, 4, 0, 0]}, "vertex_duals has 6 entries, not 5"),
    ("join", {"w.packing.innermost": [0, 0, 1, 1]}, "innermost has 4 entries, not 5"),
    ("join", {"w.packing.innermost.2": 0}, "set 0 has an even number of odd vertices"),
    ("join", {"w.packing.set_duals.0": -1}, "set 0 has a negative dual"),
    ("join", {"w.packing.vertex_duals.2": -1}, "vertex c has a negative dual"),
    ("join", {"w.packing.vertex_duals.1": 1}, "vertex b has a dual, but is not odd"),
    ("join", {"w.packing.vertex_duals.4": 1}, "vertex e has a dual, but is not odd"),
    ("join", {"w.packing.innermost.4": 1}, "vertex e is on the boundary and in a set"),
    ("join", {"w.packing.vertex_duals.0": 3}, "the packing exceeds the weight of edge 0 (a, b)"),
    ("join", {"w.packing.vertex_duals.2": 1}, "the packing exceeds the weight of edge 1 (b, c)"),
    ("join", {"w.packing.set_duals.1": 7}, "the packing exceeds the weight of edge 3 (d, e)"),
    (
        "thirds of a join",
        {"w.packing.vertex_duals.0": 3, "w.packing.set_duals.0": 3},
        "the packing exceeds the weight of edge 0 (a, b)",
    ),
    (
        "thirds of a join",
        {"@weights": (Fraction(2, 3), Fraction(13, 10))},
        "the packing exceeds the weight of edge 1 (b, c)",
    ),
    ("join", {"status": "bounded", "bound": "7"}, NO_VALUE),
    ("join", {"status": "unbounded", **NOTHING}, "min-t-join cannot have this status"),
    # No join.
    ("no join", {"witness": {}}, keys("the witness", "odd_sum")),
    ("no join", {"w.odd_sum": [0, 5]}, "entry 1 of the set is not an id below 5"),
    ("no join", {"w.odd_sum": [0]}, "edge 0 (a, b) leaves the set"),
    ("no join", {"w.odd_sum": [0, 1, 2, 3, 4]}, "the set holds an even number of terminals"),
    ("no join", {"w.odd_sum": []}, "the set holds an even number of terminals"),
    (
        "no join",
        {"@parities": parities([0, 2], [1]), "given.boundary": [1]},
        "the set holds a boundary vertex",
    ),
    # Tours.
    ("tour", {"@weights": (1, -1, 3, 4)}, f"edge 1 (b, c) {NEGATIVE}"),
    ("tour", {"solution": None}, "the solution must be a list"),
    ("tour", {"solution.1": 8}, "entry 1 of the solution is not a dart below 8"),
    ("tour", {"solution.4": -4}, "entry 4 of the solution is not a dart below 8"),
    ("tour", {"solution.0": False}, "entry 0 of the solution is not a dart below 8"),
    ("tour", {"solution": [0, 2, 6, 7]}, f"entry 0 of the solution {ASTRAY}"),
    ("tour", {"solution": [0, 2, 7, 6, 4]}, f"entry 2 of the solution {ASTRAY}"),
    ("tour", {"solution": [0, 2, 4]}, "the solution does not use edge 3 (c, d)"),
    ("tour", {"solution": []}, "the solution does not use edge 0 (a, b)"),
    ("tour", {"solution": [0, 1, 0, 2, 6, 7, 4]}, "the solution has value 16, but the bound is 14"),
    ("tour", {"w.packing.vertex_duals.0": 1}, "vertex a has a dual, but is not odd"),
    ("tour", {"witness": {}}, keys("the witness", "packing")),
    ("tour", {"status": "unbounded", **NOTHING}, "postman cannot have this status"),
    ("no tour", {"witness": {}}, keys("the witness", "part")),
    ("no tour", {"w.part": [2, 3]}, "edge 2 (d, e) leaves the set"),
    ("no tour", {"w.part": []}, ONE_SIDED),
    ("no tour", {"w.part": [0, 1, 2, 3, 4]}, ONE_SIDED),
    ("no tour", {"@graph": Graph(5, ((0, 1),))}, ONE_SIDED),
    # Cuts.
    ("heaviest cut", {"solution": [3]}, "entry 0 of the solution is not an id below 3"),
    ("heaviest cut", {"solution": [0]}, "the solution has value 6, but the bound is 7"),
    ("heaviest cut", {"bound": "7"}, keys("a certificate", KEYS)),
    ("heaviest cut", {"w.walks": GONE}, keys("the witness", "walks, packing")),
    ("heaviest cut", {"w.walks": 2}, "the walks must be a list"),
    ("heaviest cut", {"w.walks.1": []}, "walk 1 is empty"),
    ("heaviest cut", {"w.walks.1": [5, 3]}, f"entry 0 of walk 1 {ASTRAY}"),
    ("heaviest cut", {"w.walks.1": [2, 3]}, "the walks use edge 1 (b, c) more than twice"),
    (
        "heaviest cut",
        {"w.packing.vertex_duals.1": 1},
        "in the dual graph, the packing exceeds the weight of edge 0 (0, 1)",
    ),
    ("heaviest cut", {"status": "infeasible", **NOTHING}, "max-cut cannot have this status"),
    ("bounded cut", {"bound": GONE}, keys("a certificate", f"{KEYS}, bound")),
    ("bounded cut", {"bound": None}, f"the bound {NO_NUMBER}"),
    ("bounded cut", {"bound": "7"}, "the stated bound is not the witness's, 8"),
    ("bounded cut", {"value": "7"}, "the stated value is not the solution's, 6"),
    (
        "bounded cut",
        {"w.packing.vertex_duals.1": 1},
        "in the dual graph, vertex 1 has a dual, but is not odd",
    ),
    (
        "bounded cut",
        {"w.packing.innermost": [0, 0], "w.packing.parents": [-1], "w.packing.set_duals": [1]},
        "in the dual graph, vertex 1 is on the boundary and in a set",
    ),
    (
        "heaviest cut",
        {"status": "bounded", "bound": "7"},
        "the solution meets the bound, so its status is not 'bounded'",
    ),
]


@pytest.mark.parametrize("name", JOIN_EXAMPLES)
def test_the_example_is_accepted(name):
    instance, certificate, words = JOIN_EXAMPLES[name]
    assert check(instance, certificate) == Verdict(True, words)


@pytest.mark.parametrize(("name", "changes", "reason"), REJECTED)
def test_a_broken_condition_is_named(name, changes, reason):
    assert check(*changed(name, changes)) == Verdict(False, reason)


def test_terminals_that_the_certificate_supplies_are_part_of_the_claim():
    words = "min-t-join with terminals [b, c, d] and boundary [e]: optimal, value 7"
    assert check(*changed("join", {"@parities": None})) == Verdict(True, words)


def test_three_terminals_are_an_odd_number():
    changes = {"@parities": None, "given.terminals": [2, 3, 4], "w.odd_sum": [2, 3, 4]}
    assert check(*changed("no join", changes))


@pytest.mark.parametrize("weight", [0, 1, Fraction(1, 2)])
def test_an_edge_of_little_weight_is_not_negative(weight):
    edge = replace(graph("0-1"), weights=(weight,))
    packing = {"packing": dual([int(2 * weight), 0], scale=2)}
    assert check(edge, third("postman", "optimal", packing, str(2 * weight), [0, 1]))
    # Were the edge taken as negative, a would not be odd, and its set would be rejected.
    packing = {"packing": dual([0, 0], [0, -1], [-1], [int(2 * weight)], 2)}
    given = {"terminals": [0, 1], "boundary": []}
    assert check(edge, third("min-t-join", "optimal", packing, str(weight), [0], **given))


def test_a_loop_leaves_no_set_and_an_edge_on_no_walk_is_a_loop():
    looped = graph("0-1:3 0-0:0")
    given = {"terminals": [0, 1], "boundary": []}
    assert check(
        looped, third("min-t-join", "optimal", {"packing": dual([3, 0])}, "3", [0], **given)
    )
    assert check(looped, third("max-cut", "optimal", {"walks": [], "packing": dual([0])}, "3", [0]))
