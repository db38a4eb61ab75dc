"""For each condition of the checker, a certificate that breaks it and nothing before it."""

from copy import deepcopy
from dataclasses import replace
from fractions import Fraction

import pytest

from planarcert.model import limits
from planarcert.model.errors import LimitError
from planarcert.verify.certificates import Verdict, check, factors
from tests.verify.certificates.examples import EXAMPLES, K33, claim, dual, graph
from tests.verify.certificates.join_examples import JOIN_EXAMPLES
from tests.verify.certificates.limit_examples import LIMIT_EXAMPLES

GONE = object()
NO_NUMBER = "holds something that is not an exact number"
NO_SUBDIVISION = "the subgraph is not a subdivision of K5 or K3,3"
NO_VALUE = "a certificate with this status cannot have a value or a solution"
KEYS = "format, version, problem, given, status, value, solution, witness"


def changed(name, changes):
    """A key is a path into the certificate, or "@field" of the instance. "w" is the witness."""
    instance, certificate, _ = (EXAMPLES | JOIN_EXAMPLES | LIMIT_EXAMPLES)[name]
    certificate = deepcopy(certificate)
    for path, value in changes.items():
        if path[0] == "@":
            instance = replace(instance, **{path[1:]: value})
            continue
        holder = certificate
        *steps, last = (
            int(x) if x.isdigit() else {"w": "witness"}.get(x, x) for x in path.split(".")
        )
        for step in steps:
            holder = holder[step]
        if value is GONE:
            del holder[last]
        else:
            holder[last] = value
    return instance, certificate


def keys(what, names):
    return f"{what} must be an object with the keys [{names}]"


REJECTED = [
    # The envelope.
    ("perfect", {"given": GONE}, keys("a certificate", KEYS)),
    ("perfect", {"note": 1}, keys("a certificate", KEYS)),
    ("perfect", {"format": "other"}, "the format is not planarcert, version 1"),
    ("perfect", {"version": 2}, "the format is not planarcert, version 1"),
    ("perfect", {"version": True}, "the format is not planarcert, version 1"),
    ("perfect", {"problem": "min-matching"}, "the problem is unknown"),
    ("perfect", {"witness": []}, "the witness must be an object"),
    ("perfect", {"given": {"f": []}}, keys("given", "")),
    ("perfect", {"given": []}, keys("given", "")),
    ("perfect", {"value": "7"}, "the stated value is not the solution's, 8"),
    ("perfect", {"value": 8.0}, f"the value {NO_NUMBER}"),
    ("perfect", {"value": "8/0"}, f"the value {NO_NUMBER}"),
    ("perfect", {"value": "8 "}, f"the value {NO_NUMBER}"),
    ("tutte", {"value": "0"}, NO_VALUE),
    ("tutte", {"solution": []}, NO_VALUE),
    ("cycle", {"value": "0"}, NO_VALUE),
    ("tutte", {"status": "unbounded"}, "min-perfect-matching cannot have this status"),
    ("tutte", {"status": "not-planar"}, "min-perfect-matching cannot have this status"),
    ("tutte", {"problem": "max-matching"}, "max-matching cannot have this status"),
    ("degree", {"status": "maybe"}, "min-f-factor cannot have this status"),
    ("overloaded", {"status": "maybe"}, "min-cost-flow cannot have this status"),
    ("k5", {"status": "optimal"}, "planarity cannot have this status"),
    # Solutions that are sets of edges.
    ("perfect", {"solution": None}, "the solution must be a list"),
    ("perfect", {"solution.1": 13}, "entry 1 of the solution is not an id below 13"),
    ("perfect", {"solution.0": -13}, "entry 0 of the solution is not an id below 13"),
    ("perfect", {"solution.0": False}, "entry 0 of the solution is not an id below 13"),
    ("perfect", {"solution.1": 0}, "the solution lists 0 twice"),
    ("perfect", {"solution.0": GONE}, "vertex a has degree 0 in the solution"),
    ("perfect", {"solution": [0, 4, 8, 9, 12]}, "vertex b has degree 3 in the solution"),
    ("perfect", {"solution": [0, 4, 8, 9, 7]}, "vertex g has degree 2 in the solution"),
    ("size", {"solution": [0, 1]}, "vertex a has degree 2 in the solution"),
    ("weight", {"solution": [0, 1]}, "vertex b has degree 2 in the solution"),
    ("band", {"solution": [0]}, "vertex b has degree 1 in the solution"),
    # Duals.
    ("perfect", {"w.dual": GONE}, keys("the witness", "dual")),
    (
        "perfect",
        {"w.dual.scale": GONE},
        keys("the dual", "scale, vertex_duals, innermost, parents, set_duals"),
    ),
    ("perfect", {"w.dual.scale": 0}, "the scale is not positive"),
    ("perfect", {"w.dual.scale": -2}, "the scale is not positive"),
    ("perfect", {"w.dual.scale": "1/2"}, "the scale holds a fraction"),
    ("perfect", {"w.dual.vertex_duals.7": GONE}, "vertex_duals has 7 entries, not 8"),
    ("perfect", {"w.dual.vertex_duals.7": False}, f"vertex_duals {NO_NUMBER}"),
    ("perfect", {"w.dual.set_duals": {}}, "set_duals must be a list"),
    ("perfect", {"w.dual.innermost.7": GONE}, "innermost has 7 entries, not 8"),
    ("perfect", {"w.dual.innermost.7": 3}, "entry 7 of innermost is neither a set nor -1"),
    ("perfect", {"w.dual.innermost.7": -2}, "entry 7 of innermost is neither a set nor -1"),
    ("perfect", {"w.dual.innermost.0": True}, "entry 0 of innermost is neither a set nor -1"),
    ("perfect", {"w.dual.parents.2": GONE}, "parents has 2 entries, not 3"),
    ("perfect", {"w.dual.parents.2": 0}, "set 2 does not come before its parent"),
    ("perfect", {"w.dual.parents.2": 2}, "set 2 does not come before its parent"),
    ("perfect", {"w.dual.innermost.7": -1}, "set 2 has an even number of vertices"),
    ("perfect", {"w.dual.set_duals.1": -1}, "set 1 has a negative dual"),
    (
        "perfect",
        {"w.dual.vertex_duals.0": 5, "w.dual.set_duals.2": 5},
        "the duals exceed the weight of edge 0 (a, b)",
    ),
    ("perfect", {"w.dual.set_duals": [5, 1, 6]}, "the duals exceed the weight of edge 6 (f, g)"),
    ("perfect", {"w.dual.vertex_duals.0": 3}, "the solution has value 8, but the bound is 7.5"),
    (
        "perfect",
        {"solution": [2, 3, 6, 11], "value": "9"},
        "the solution has value 9, but the bound is 8",
    ),
    (
        "heaviest",
        {"w.dual.vertex_duals.0": 0, "solution": [1], "value": "2"},
        "the duals exceed the weight of edge 0 (a, b)",
    ),
    ("weight", {"w.dual.vertex_duals.5": -1}, "vertex f has a negative dual"),
    (
        "weight",
        {"w.dual.vertex_duals": [0, 0, 0, 1, 3, 0]},
        "the duals do not cover the weight of edge 3 (c, d)",
    ),
    ("weight", {"w.dual.set_duals": [7]}, "the duals do not cover the weight of edge 0 (a, b)"),
    ("weight", {"solution": [0, 6], "value": "5"}, "the solution has value 5, but the bound is 6"),
    ("weight", {"w.dual.vertex_duals.5": GONE}, "vertex_duals has 5 entries, not 6"),
    # Vertex sets.
    (
        "tutte",
        {"w.tutte_set": [3]},
        "the Tutte set leaves room for a matching of size 3",
    ),
    ("tutte", {"w.tutte_set": [6]}, "entry 0 of the Tutte set is not an id below 6"),
    ("size", {"w.tutte_set": []}, "the solution has value 2, but the bound is 3"),
    # Factors.
    ("band", {"given.f": GONE}, keys("given", "f")),
    ("band", {"given.f.2": GONE}, "f has 2 entries, not 3"),
    ("band", {"given.f.2": 0}, "the certificate is for another f"),
    ("band", {"w.ports": GONE}, keys("the witness", "gadget, ports, dual")),
    ("band", {"w.gadget": "tutte"}, "the gadget is not 'band', 'planar' or 'grid'"),
    ("band", {"w.ports.2": GONE}, "ports has 2 entries, not 3"),
    ("band", {"w.ports.1": [1, 6]}, "entry 1 of the ports of vertex b is not an id below 6"),
    ("band", {"w.ports.1": [1, 3]}, "a port of vertex b belongs to another vertex"),
    ("band", {"w.ports.1": [1]}, "vertex b has fewer ports than f"),
    ("band", {"w.ports.0": [0]}, "the ports leave out a dart"),
    ("band", {"w.dual.vertex_duals.1": 2}, "the solution has value 8, but the bound is 7"),
    ("band", {"w.dual.vertex_duals.6": 1}, "the duals exceed the weight of edge 3 (0, 6)"),
    ("degree", {"@f": (3, 0), "given.f": [3, 0]}, "f does not exceed the degree of vertex a"),
    ("degree", {"w.vertex": 2}, "entry 0 of the vertex is not an id below 2"),
    ("parity", {"w.odd_sum": [3]}, "edge 2 (d, e) leaves the set of odd sum"),
    ("parity", {"w.odd_sum": [3, 4]}, "f has an even sum on the set"),
    ("parity", {"w.odd_sum": [5]}, "entry 0 of odd_sum is not an id below 5"),
    ("barrier", {"w.gadget": GONE}, keys("the witness", "gadget, ports, tutte_set")),
    (
        "barrier",
        {"w.tutte_set": []},
        "the Tutte set leaves room for a matching of size 4",
    ),
    # Flows.
    ("cheapest", {"solution.3": GONE}, "the solution has 3 entries, not 4"),
    ("cheapest", {"solution.2": 1.5}, f"the solution {NO_NUMBER}"),
    ("cheapest", {"solution": [3, 3, "1/2", 1]}, "the flow 3 on edge 0 (a, b) is out of bounds"),
    ("cheapest", {"solution": [2, 2, "1/2", 0]}, "the flow 0 on edge 3 (c, a) is out of bounds"),
    ("cheapest", {"solution.1": 3}, "the flow is not balanced at vertex b"),
    ("cheapest", {"solution.2": 1}, "the flow is not balanced at vertex a"),
    ("cheapest", {"w.potentials.2": GONE}, "the potentials has 2 entries, not 3"),
    (
        "cheapest",
        {"w.potentials.1": "7/2"},
        "the flow on edge 1 (b, c) disagrees with its reduced cost",
    ),
    (
        "cheapest",
        {"w.potentials.1": "9/2"},
        "the flow on edge 1 (b, c) disagrees with its reduced cost",
    ),
    (
        "cheapest",
        {"w.potentials": [0, 5, 6]},
        "the flow on edge 2 (a, c) disagrees with its reduced cost",
    ),
    (
        "overloaded",
        {"@capacities": (2, 3, Fraction(3, 2), 4)},
        "the cut proves nothing: the arcs across it can meet its demand",
    ),
    (
        "overloaded",
        {"@capacities": (2, 3, None, 4)},
        "the cut proves nothing: the arcs across it can meet its demand",
    ),
    ("overloaded", {"w.cut": []}, "the cut proves nothing: the arcs across it can meet its demand"),
    ("overloaded", {"w.cut": [3]}, "entry 0 of the cut is not an id below 3"),
    (
        "stuck",
        {"given": {"sources": [[2, None]], "sinks": [[0, None]]}},
        "the cut proves nothing: the arcs across it can meet its demand",
    ),
    ("stuck", {"@lowers": None}, "the cut proves nothing: the arcs across it can meet its demand"),
    ("cycle", {"w.cycle": []}, "the cycle is empty"),
    ("cycle", {"w.cycle": [5]}, "entry 0 of the cycle is not an id below 5"),
    ("cycle", {"w.cycle": [3, 2]}, "edge 3 (a, c) on the cycle has a capacity"),
    ("cycle", {"w.cycle": [0, 2, 1]}, "the cycle breaks before edge 2 (c, a)"),
    ("cycle", {"w.cycle": [0, 1]}, "the cycle is not closed"),
    ("cycle", {"w.cycle": [0, 4]}, "the cycle's cost is not negative"),
    ("cycle", {"w": {"path": [0, 1]}}, keys("the witness", "cycle")),
    ("cut", {"given.sinks": GONE}, keys("given", "sources, sinks")),
    ("cut", {"given.sinks": {}}, "sinks must be a list"),
    ("cut", {"given.sources.0": [0]}, "one of the sources has 1 entries, not 2"),
    ("cut", {"given.sources.0.0": 4}, "entry 0 of sources is not an id below 4"),
    ("cut", {"given.sinks.0.1": 1.0}, f"sinks {NO_NUMBER}"),
    ("cut", {"@sources": ((0, None),)}, "the certificate is for other sources"),
    ("cut", {"@sinks": ((2, 9),)}, "the certificate is for other sinks"),
    (
        "cut",
        {"solution": [2, 2, 2, 1, 2]},
        "the flow 2 on the terminal at vertex d is out of bounds",
    ),
    (
        "cut",
        {"solution": [0, 1, 0, 1, 1]},
        "the flow -1 on the terminal at vertex a is out of bounds",
    ),
    ("cut", {"given.sinks.0.1": 2}, "the flow 3 on the terminal at vertex c is out of bounds"),
    ("cut", {"w.cut": [0, 1]}, "edge 2 (b, c) leaves the cut and is not full"),
    ("cut", {"w.cut": []}, "the terminal at vertex a leaves the cut and is not full"),
    ("cut", {"w.cut": [4]}, "entry 0 of the cut is not an id below 4"),
    ("cut", {"solution.3": 2, "value": "2"}, "edge 3 (c, a) enters the cut above its lower bound"),
    ("undirected", {"solution": [0, 2, 3, 0]}, "the flow 3 on edge 0 (b, a) is out of bounds"),
    ("path", {"w.path": []}, "the path is empty"),
    ("path", {"given.sources.0.1": 5}, "the path does not start at a source without a bound"),
    ("path", {"given.sinks.0.1": 5}, "the path does not end at a sink without a bound"),
    ("path", {"w": {"cut": [], "cycle": [0, 1, 2]}}, keys("the witness", "path")),
    ("both", {"w.cut": GONE}, keys("the witness", "cut, potentials")),
    ("both", {"w.cut": [0, 3]}, "edge 4 (d, b) leaves the cut and is not full"),
    (
        "both",
        {"w.potentials.5": 3},
        "the flow on the terminal at vertex c disagrees with its reduced cost",
    ),
    ("both cycle", {"w.cut": GONE}, keys("the witness", "cut, cycle")),
    ("both cycle", {"solution.3": 0}, "the terminal at vertex a leaves the cut and is not full"),
    # Kuratowski subgraphs.
    ("k5", {"w.kuratowski.11": GONE}, NO_SUBDIVISION),
    ("k5", {"w.kuratowski": []}, NO_SUBDIVISION),
    ("k5", {"w.kuratowski.0": 12}, "entry 0 of the subgraph is not an id below 12"),
    ("k33", {"w.kuratowski": [0, 4, 8, 9, 10, 11, 12, 13, 14]}, NO_SUBDIVISION),
    ("k33", {"w.kuratowski": [0, 1, 2, 3, 4, 5, 6, 7, 9]}, NO_SUBDIVISION),
]

ACCEPTED = [
    ("perfect", {"value": 8}),
    ("perfect", {"value": "16/2", "w.dual.scale": "2", "w.dual.vertex_duals.0": "4"}),
    ("tutte", {"w.tutte_set": [0, 4]}),
    ("overloaded", {"w.cut": [1, 2]}),
    ("overloaded", {"@demands": (0, 1, 0), "w.cut": [0, 1, 2]}),
    ("cut", {"@sources": ((3, 1), (0, None)), "@demands": (5, 5, 5, 5)}),
    ("cycle", {"w.cycle": [1, 2, 0]}),
    ("k5", {"w.kuratowski": list(range(12))[::-1]}),
]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_is_accepted(name):
    instance, certificate, words = EXAMPLES[name]
    assert check(instance, certificate) == Verdict(True, words)
    assert check(instance, certificate, certificate["problem"])


@pytest.mark.parametrize(("name", "changes", "reason"), REJECTED)
def test_a_broken_condition_is_named(name, changes, reason):
    verdict = check(*changed(name, changes))
    assert verdict == Verdict(False, reason)
    assert not verdict


@pytest.mark.parametrize(("name", "changes"), ACCEPTED)
def test_another_true_proof_is_accepted(name, changes):
    assert check(*changed(name, changes)) == Verdict(True, EXAMPLES[name][2])


def test_a_certificate_for_another_problem_is_rejected_on_request():
    reason = "the certificate is for min-perfect-matching, not max-flow"
    assert check(*EXAMPLES["perfect"][:2], "max-flow") == Verdict(False, reason)


def test_what_the_certificate_supplies_is_part_of_the_claim():
    assert (
        check(*changed("band", {"@f": None})).reason
        == "min-f-factor with f = 1, 2, 1: optimal, value 8"
    )
    assert check(*changed("barrier", {"@f": None})).reason == "min-f-factor with f = 1: infeasible"


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("degree", {"@f": None, "given.f": [4, -1]}, "vertex b has a negative f"),
        ("cheapest", {"@capacities": (2, -1, 1, 1)}, "edge 1 (b, c) has a negative capacity"),
        (
            "cheapest",
            {"@lowers": (3, 0, 0, 0)},
            "edge 0 (a, b) has a lower bound above its capacity",
        ),
        ("cheapest", {"@lowers": (0, -1, 0, 0)}, "edge 1 (b, c) has a negative lower bound"),
        (
            "cheapest",
            {"@directed": False},
            "edge 3 (c, a) needs a direction for its lower bound or negative cost",
        ),
        (
            "cycle",
            {"@directed": False},
            "edge 1 (b, c) needs a direction for its lower bound or negative cost",
        ),
        ("cut", {"given.sources": []}, "max-flow needs at least one source"),
        ("cut", {"given.sinks": []}, "max-flow needs at least one sink"),
        ("cut", {"given.sinks.0.0": 0}, "vertex a is both a source and a sink"),
        ("cut", {"given.sources.1.0": 0}, "vertex a is a source twice"),
        ("cut", {"given.sinks.0.1": -1}, "the sink at vertex c has a negative bound"),
    ],
)
def test_a_question_that_means_nothing_has_no_proof(name, changes, reason):
    assert check(*changed(name, changes)) == Verdict(False, reason)


def test_numbers_have_a_limit():
    most = limits.MAX_CERTIFICATE_DIGITS
    assert check(*changed("perfect", {"value": "8".zfill(most)}))
    with pytest.raises(LimitError, match=rf"^a number has more than {most} digits$"):
        check(*changed("perfect", {"value": "8".zfill(most + 1)}))
    with pytest.raises(LimitError, match=r"^the common denominator has more than 100000 bits$"):
        check(*changed("cheapest", {"w.potentials": ["1/1" + "0" * 20_000 + d for d in "137"]}))


@pytest.mark.parametrize(("name", "size"), [("band", 4), ("barrier", 4), ("planar", 20)])
def test_gadgets_have_a_limit(monkeypatch, name, size):
    monkeypatch.setattr(factors, "MAX_EDGES", size)
    assert check(*EXAMPLES[name][:2])
    monkeypatch.setattr(factors, "MAX_EDGES", size - 1)
    with pytest.raises(LimitError, match=rf"^the gadgets have more than {size - 1} edges$"):
        check(*EXAMPLES[name][:2])


def test_planar_graphs_that_resemble_kuratowskis_are_rejected():
    lookalikes = [
        "0-1 0-1 1-2 1-2 2-3 2-3 3-4 3-4 4-0 4-0",
        "0-1 0-2 0-3 0-4 1-2 2-3 3-4 4-1",
        "0-2 0-3 0-4 0-5 1-2 1-3 1-4 1-5 2-0 3-0 4-0 5-0",
        "0-0 0-1 0-2 1-2 1-2",
    ]
    for instance in [
        *map(graph, lookalikes),
        replace(K33, graph=graph("0-1 0-2 0-3 1-2 1-3 2-3").graph),
    ]:
        witness = {"kuratowski": list(range(instance.graph.m))}
        assert check(instance, claim("planarity", "not-planar", witness)) == Verdict(
            False, NO_SUBDIVISION
        )


PENTAGON = {"dual": dual([0] * 5, [0] * 5, [-1], [1])}
FORWARD = {"sources": [[0, None]], "sinks": [[3, None]]}


@pytest.mark.parametrize(
    ("instance", "certificate"),
    [
        (
            graph("0-1 1-2 2-3 3-4 4-0"),
            claim("max-weight-matching", "optimal", PENTAGON, "2", [0, 2]),
        ),
        (graph("0-1 1-2"), claim("min-perfect-matching", "infeasible", {"tutte_set": []})),
        (
            graph("0-1", directed=True, demands=(-1, 1)),
            claim("min-cost-flow", "optimal", {"potentials": [0, 0]}, "0", [1]),
        ),
        (
            graph("0-1 1-2 2-3"),
            claim("max-flow", "unbounded", {"path": [0, 1, 2]}, None, [0] * 6, **FORWARD),
        ),
    ],
)
def test_default_weights_and_other_sizes(instance, certificate):
    assert check(instance, certificate)


def test_the_empty_graph_has_the_empty_matching():
    empty = replace(K33, graph=replace(K33.graph, n=0, ends=()))
    assert check(empty, claim("min-perfect-matching", "optimal", {"dual": dual([])}, "0", []))


def test_an_undirected_edge_costs_the_same_backwards():
    edge = graph("0-1:3", demands=(1, -1))
    certificate = claim("min-cost-flow", "optimal", {"potentials": [3, 0]}, "3", [0, 1])
    assert check(edge, certificate) == Verdict(True, "min-cost-flow: optimal, value 3")
