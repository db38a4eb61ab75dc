"""For each condition on degree limits and transport, a certificate that breaks just that."""

from dataclasses import replace
from random import Random

import pytest

from planarcert.model.degrees import allowed_edges, degree_limits, has_limits
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.wellformed import require_wellformed
from planarcert.verify.certificates import Verdict, check
from tests.point_sets import random_points
from tests.verify.certificates.limit_examples import LIMIT_EXAMPLES, SIDES, claim
from tests.verify.certificates.test_conditions import GONE, NO_NUMBER, changed, keys


def gap(value, bound):
    return f"the solution has value {value}, but the bound is {bound}"


def limit(name, v, value, base):
    """Change a limit in the instance and in the certificate alike."""
    values = list(LIMIT_EXAMPLES[base][1]["given"][name])
    values[v] = value
    return {f"@{name}": tuple(values), f"given.{name}": values}


def demands(*values):
    return {"@demands": values, "given.demands": list(values)}


OTHER_LOW = "the certificate is for other lower limits"
OTHER_COST = "the certificate is for another max_cost"
NOT_INFEASIBLE = {"status": "infeasible", "value": None, "solution": None, "w": {"hall_set": [0]}}

REJECTED = [
    # What is given.
    ("limited", {"version": 2}, "the format is not planarcert, version 3"),
    ("two copies", {"version": 1}, "the format is not planarcert, version 3"),
    ("limited", {"given": None}, keys("given", "f")),
    ("limited", {"given.max_cost": 1}, keys("given", "f, f_low")),
    ("partial", {"given.f_low": [0] * 5}, keys("given", "f, max_cost")),
    ("max partial", {"given.max_cost": 9}, keys("given", "f")),
    ("limited", {"given.f_low": [0]}, "f_low has 1 entries, not 5"),
    ("limited", {"given.f_low": [2, 2, 1, 9, 9]}, "f_low equals f, so it must be left out"),
    ("limited", {"given.f.4": 8}, "the certificate is for other upper limits"),
    ("two copies", {"given.f.1": 8}, "the certificate is for another f"),
    ("limited", {"given.f_low.1": 0}, OTHER_LOW),
    ("limited", {"given.f_low": GONE}, OTHER_LOW),
    ("limited", {"@f_low": None}, OTHER_LOW),
    ("limited", {"@f": None, "given.f_low.1": 0}, OTHER_LOW),
    ("partial", {"given.max_cost": 3}, OTHER_COST),
    ("partial", {"given.max_cost": GONE}, OTHER_COST),
    ("partial", {"given.max_cost": 2.0}, f"max_cost {NO_NUMBER}"),
    ("transport", {"given": {}}, keys("given", "demands")),
    ("transport", {"given.demands": [0]}, "the demands has 1 entries, not 3"),
    ("transport", {"given.demands.1": -8}, "the certificate is for other supplies or demands"),
    # The question must mean something.
    ("limited", limit("f_low", 3, -1, "limited"), "vertex d has a negative lower limit"),
    (
        "limited",
        limit("f_low", 2, 2, "limited"),
        "vertex c has a lower limit above its upper limit",
    ),
    (
        "partial",
        {"@f_low": (1, 0, 0, 0, 0)},
        "vertex a has a lower limit, which partial-assignment does not allow",
    ),
    ("partial", limit("f", 3, -1, "partial"), "vertex d has a negative limit"),
    ("limited", {"@rows": frozenset({0})}, "edge 3 (b, c) does not join the two sides"),
    # The solution.
    ("limited", {"solution": [0, 1]}, "vertex b has degree 0 in the solution"),
    ("limited", {"solution": [0, 1, 3]}, "vertex c has degree 2 in the solution"),
    ("partial", {"solution": [0, 1, 5]}, "edge 5 (b, e) costs more than max_cost"),
    ("limited", {"value": "6"}, "the stated value is not the solution's, 7"),
    # Vertex duals.
    ("limited", {"w.shift": 0}, keys("the witness", "scale, vertex_duals")),
    ("limited", {"w.scale": 0}, "the scale is not positive"),
    ("limited", {"w.scale": "1/2"}, "the scale or the shift holds a fraction"),
    ("limited", {"w.vertex_duals": [0]}, "vertex_duals has 1 entries, not 5"),
    ("limited", {"solution": [0, 1, 4], "value": "10"}, gap(10, 7)),
    ("limited", {"w.vertex_duals.3": -1}, gap(7, 3)),
    ("limited", {"w.vertex_duals.1": 9}, gap(7, 6.5)),
    ("limited", limit("f_low", 1, 0, "limited"), gap(7, 3)),
    ("limited", limit("f", 2, 2, "limited"), gap(7, 5)),
    ("max limited", {"solution": [1, 2, 4], "value": "15/4"}, gap(3.75, 4.75)),
    # The largest size, and the best of that size.
    ("partial", {"w.cover": GONE}, keys("the witness", "cover, shift, scale, vertex_duals")),
    ("partial", {"w.cover": [5]}, "entry 0 of the cover is not an id below 5"),
    ("partial", {"solution": [0], "value": "1"}, gap(1, 2)),
    ("partial", {"w.cover": []}, gap(2, 3)),
    ("partial", {"w.cover": [0]}, gap(2, 3)),
    ("partial", {"@max_cost": 4, "given.max_cost": 4}, gap(2, 3)),
    ("partial", {"solution": [1, 3], "value": "4"}, gap(4, 3)),
    ("partial", {"w.shift": 1}, gap(3, 1)),
    ("partial", {"solution": [1, 3], "value": "4", "w.vertex_duals.4": 1}, gap(4, 3)),
    ("max partial", {"solution": [0, 4], "value": "8"}, gap(8, 13)),
    # No solution.
    ("partial", NOT_INFEASIBLE, "partial-assignment cannot have this status"),
    ("hall", {"status": "unbounded"}, "limited-assignment cannot have this status"),
    ("hall", {"w": {"vertex": 0}}, keys("the witness", "hall_set")),
    ("hall", {"w.hall_set": [0, 0]}, "the Hall set lists 0 twice"),
    ("hall", {"w.hall_set": [0]}, "the Hall set needs 3 edges, and can have 3"),
    ("hall", limit("f", 3, 2, "hall"), "the Hall set needs 5 edges, and can have 5"),
    ("hall loop", limit("f_low", 0, 2, "hall loop"), "the Hall set needs 2 edges, and can have 2"),
    ("hall loop", {"w.hall_set": [0, 1]}, "the Hall set needs 3 edges, and can have 4"),
    # Two copies of the graph.
    ("two copies", {"w.dual": GONE}, keys("the witness", "gadget, ports, dual")),
    ("two copies", {"w.ports": [[0], [1]]}, "ports has 2 entries, not 4"),
    ("two copies", {"w.ports": [[0], [1], [2], [3]]}, "the ports leave out a dart"),
    ("two copies", {"w.dual.vertex_duals.0": 4}, gap(5, 4.5)),
    ("two copies", {"w.dual.vertex_duals.3": 1}, "the duals exceed the weight of edge 1 (2, 3)"),
    ("two copies", {"w.dual.vertex_duals.4": 1}, "the duals exceed the weight of edge 2 (4, 5)"),
    (
        "two triangles",
        {"w.tutte_set": [0, 6]},
        "the Tutte set leaves room for a matching of size 9",
    ),
    # Transport.
    ("transport", {"solution": [3, 0]}, "the flow 3 on the supply at vertex a is out of bounds"),
    ("transport", demands(-2, 0, 3), "the flow is not balanced at vertex b"),
    ("transport", {"solution": [2, 0]}, "the flow is not balanced at vertex c"),
    ("transport", {"solution": [2, 2]}, "the flow is not balanced at vertex c"),
    (
        "transport",
        {"@graph": Graph(3, ((0, 2), (0, 1))), **demands(-9, -1, 2), "solution": [2, 1]},
        "the flow -1 on the supply at vertex b is out of bounds",
    ),
    ("transport", {"w.potentials": [3, 0, 4, 0]}, "the potentials has 4 entries, not 3"),
    (
        "transport",
        {"solution": [1, 2], "value": "9"},
        "the flow on the supply at vertex a disagrees with its reduced cost",
    ),
    (
        "transport",
        {"solution": [1, 2], "value": "9", "w.potentials": [0, -3, 1]},
        "the flow on the supply at vertex b disagrees with its reduced cost",
    ),
    (
        "no transport",
        {"given.demands.0": -1},
        "the cut proves nothing: the arcs across it can meet its demand",
    ),
    (
        "no transport",
        {"w.cut": [1]},
        "the cut proves nothing: the arcs across it can meet its demand",
    ),
]


@pytest.mark.parametrize("name", LIMIT_EXAMPLES)
def test_a_true_certificate_is_accepted(name):
    instance, certificate, words = LIMIT_EXAMPLES[name]
    assert check(instance, certificate) == Verdict(True, words)


@pytest.mark.parametrize(("name", "changes", "reason"), REJECTED)
def test_a_broken_condition_is_named(name, changes, reason):
    assert check(*changed(name, changes)) == Verdict(False, reason)


@pytest.mark.parametrize(
    ("name", "changes", "proviso"),
    [
        ("partial", {"@max_cost": None}, " with max_cost = 2"),
        (
            "partial",
            {"@max_cost": None, "@f": None},
            " with row limits [0 to 2] and column limits [0 to 1] and max_cost = 2",
        ),
        ("two copies", {"@f": None, "@f_low": None}, " with f = 1 to 7, 0 to 7"),
        ("limited", {"@max_cost": 0}, ""),
        # The pair (b, e) would have a negative reduced cost, but it is not allowed.
        ("partial", {"w.shift": 5, "w.vertex_duals.2": -3}, ""),
        ("max partial", {"@max_cost": 0, "@f": (1,) * 5}, ""),
    ],
)
def test_the_verdict_names_what_only_the_certificate_gives(name, changes, proviso):
    instance, certificate = changed(name, changes)
    verdict = check(instance, certificate)
    assert verdict and verdict.reason.startswith(f"{certificate['problem']}{proviso}: optimal")


@pytest.mark.parametrize(("n", "rest"), [(12, ""), (13, ", and 1 more in the certificate")])
def test_a_long_list_is_shortened(n, rest):
    certificate = claim("transport", "infeasible", {"cut": [0]}, demands=[1] * n)
    listed = ", ".join(f"{v}: 1" for v in range(12))
    words = f"transport with supplies [] and demands [{listed}{rest}]: infeasible"
    assert check(Instance(Graph(n, ())), certificate) == Verdict(True, words)


@pytest.mark.parametrize("junk", [None, 1.0, 3, "distance", ["distance"]])
def test_a_given_that_is_no_object_is_rejected_on_a_point_set(junk):
    certificate = claim("min-perfect-matching", "infeasible", {"tutte_set": []}) | {"given": junk}
    assert check(random_points(Random(0), 3), certificate) == Verdict(False, keys("given", ""))


def test_a_vertex_without_supply_or_demand_is_not_named():
    certificate = claim("transport", "infeasible", {"cut": [1]}, demands=[0, 1])
    words = "transport with supplies [] and demands [1: 1]: infeasible"
    assert check(Instance(Graph(2, ())), certificate) == Verdict(True, words)


def test_one_row_is_named_by_its_limit():
    certificate = claim("limited-assignment", "infeasible", {"hall_set": [0]}, f=[2, 1])
    words = "limited-assignment with row limits [2] and column limits [1]: infeasible"
    assert check(Instance(Graph(2, ()), rows=frozenset({0})), certificate) == Verdict(True, words)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ("transport", "transport needs the supply or the demand of each vertex"),
        (
            "limited-assignment",
            "limited-assignment needs limits for its rows and columns: give --row-limit and "
            "--column-limit, or row_limits= and column_limits=",
        ),
    ],
)
def test_what_an_instance_lacks_is_named(problem, message):
    with pytest.raises(InputError) as raised:
        require_wellformed(problem, SIDES)
    assert str(raised.value) == message


def test_what_each_problem_chooses_from():
    assert degree_limits("partial-assignment", SIDES) == ((0,) * 5, (1,) * 5)
    cheap = replace(SIDES, max_cost=2, f=(1,) * 5)
    assert list(allowed_edges("partial-assignment", cheap)) == [0, 1, 3]
    assert list(allowed_edges("max-partial-assignment", cheap)) == [*range(6)]
    assert has_limits("limited-assignment", cheap) and not has_limits("min-f-factor", cheap)
    assert has_limits("min-f-factor", replace(cheap, f_low=(0,) * 5))
