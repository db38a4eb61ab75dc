"""The extracted program on T-joins, postman tours and cuts."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from planarcert.algorithms.engine.certificates import certificate
from planarcert.generators.dressing import dressed_for
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.verify.certificates import check
from planarcert.verify.certificates.cuts import _dual_graph, cut_weight
from planarcert.verify.proved import ask
from planarcert.verify.proved.statement import claim_text
from tests.instances import random_multigraph
from tests.verify.proved.comparison import compare
from tests.verify.proved.program import (
    NEEDS_PROGRAM,
    PROGRAM,
    solved,
    with_a_small_stack,
    with_changed_hints,
)

pytestmark = NEEDS_PROGRAM
KITE = Instance(Graph(4, ((0, 1), (1, 2), (0, 2), (2, 3))), weights=(1, 2, 4, 5))


def weighted_multigraph(random):
    graph = random_multigraph(random, random.randint(2, 8), random.randint(1, 14))
    per = random.choice((1, 1, 6))
    return Instance(graph, weights=tuple(Fraction(random.randint(-9, 9), per) for _ in graph.ends))


def faces_of_any_surface(graph, random):
    """Return most of the faces of a random rotation. They need not lie in the plane."""
    turn = {}
    for v in range(graph.n):
        darts = [d for d in range(2 * graph.m) if graph.ends[d // 2][d % 2] == v]
        random.shuffle(darts)
        turn |= pairwise(darts + darts[:1])
    faces = []
    while turn:
        dart, face = min(turn) ^ 1, []
        while dart ^ 1 in turn:
            face.append(dart)
            dart = turn.pop(dart ^ 1)
        faces.append(face)
    return [face for face in faces if random.random() < 0.8]


def cut_certificate(instance, walks, side):
    """Return the certificate with the best bound that these walks give."""
    weights, boundary = tuple(-w for w in instance.edge_weights()), frozenset([len(walks)])
    dual = Instance(
        _dual_graph(instance, walks), weights=weights, parities=Parities(boundary=boundary)
    )
    join = solved("min-t-join", dual)[2]
    value, bound = cut_weight(instance, side), -Fraction(join["value"])
    witness = {"walks": walks, **join["witness"]}
    found = certificate("max-cut", instance, "optimal", witness, value, side)
    return found if value == bound else found | {"status": "bounded", "bound": str(bound)}


@pytest.mark.parametrize("problem", ["min-t-join", "postman"])
def test_joins_and_tours_of_multigraphs_pass_both_checkers(problem):
    random = Random(0)
    instances = [dressed_for(problem, weighted_multigraph(random), random) for _ in range(300)]
    cases = [solved(problem, instance) for instance in [*instances, Instance(Graph(0, ()))]]
    assert {found["status"] for *_, found in cases} == {"optimal", "infeasible"}
    assert compare(PROGRAM, cases) == {"both accept": len(cases)}


def test_cuts_on_any_surface_pass_both_checkers():
    random, cases = Random(0), []
    for _ in range(300):
        instance = weighted_multigraph(random)
        n, walks = instance.graph.n, faces_of_any_surface(instance.graph, random)
        sides = [random.sample(range(n), random.randint(0, n)) for _ in range(10)]
        side = max(sides, key=lambda side: cut_weight(instance, side))
        cases.append(("max-cut", instance, cut_certificate(instance, walks, side)))
    assert {found["status"] for *_, found in cases} == {"optimal", "bounded"}
    assert compare(PROGRAM, cases) == {"both accept": len(cases)}


def test_a_bound_may_have_a_denominator_that_no_weight_has():
    found = cut_certificate(KITE, [[0, 2, 5]], [0, 3])
    third = {"scale": 3, "vertex_duals": [1, 0], "innermost": [-1, -1]}
    found["witness"]["packing"] = third | {"parents": [], "set_duals": []}
    cases = [(bound, KITE, found | {"bound": bound}) for bound in ("35/3", "34/3", "23/2")]
    assert compare(PROGRAM, cases[:1]) == {"both accept": 1}
    assert compare(PROGRAM, cases[1:]) == {"both reject": 2}


def test_no_hint_gets_a_false_claim_accepted():
    """Each certificate is true of the kite, and false once its edge 2 has another weight."""
    ends = replace(KITE, parities=Parities(frozenset([0, 3])))
    cut = cut_certificate(KITE, [[0, 2, 5]], [1, 3])
    for instance, found, weight in (
        (*solved("min-t-join", ends)[1:], 2),
        (KITE, cut, 6),
    ):
        false = replace(instance, weights=(1, 2, weight, 5))
        assert check(instance, found) and not check(false, found)
        assert not any(ask(str(PROGRAM), with_changed_hints(claim_text(false, found), 2000)))


def test_the_instance_overrules_the_terminals_of_the_certificate():
    *_, found = solved("min-t-join", replace(KITE, parities=Parities(frozenset([0, 3]))))
    others = replace(KITE, parities=Parities(frozenset([1, 3])))
    assert ask(str(PROGRAM), [claim_text(x, found) for x in (KITE, others)]) == [True, False]


def test_long_walks_and_deep_sets_take_no_stack(tmp_path):
    """A path's tour has 2m darts and m nested sets, and is also the path's one face."""
    m = 20_000
    path = Instance(Graph(m + 1, tuple(pairwise(range(m + 1)))))
    walk = [*range(0, 2 * m, 2), *range(2 * m - 1, 0, -2)]
    nested = {"innermost": [*range(m), -1], "parents": [*range(1, m), -1], "set_duals": [1] * m}
    packing = {"scale": 1, "vertex_duals": [0] * (m + 1), **nested}
    tour = certificate("postman", path, "optimal", {"packing": packing}, 2 * m, walk)
    cut = cut_certificate(path, [walk], list(range(0, m + 1, 2)))
    texts = [claim_text(path, found) for found in (tour, cut)]
    assert ask(with_a_small_stack(tmp_path), texts) == [True, True]
