"""Judging answers to the problems with limits, and saying why such a problem has none."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from planarcert.algorithms.classic import engine as classic
from planarcert.formats.answers.answer import Answer
from planarcert.generators.families import from_words
from planarcert.judging.verdict import judge
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced
from planarcert.verify.certificates import check
from tests.instances import WITH_LIMITS, limited, random_multigraph, two_sided
from tests.verify.certificates.limit_examples import DEPOTS, LIMIT_EXAMPLES
from tests.verify.certificates.limit_forgery import rivals

CLASSIC = Settings("classic")
HINT = "; to assign as many as possible, use partial=True or --partial"


@pytest.mark.parametrize("problem", WITH_LIMITS)
def test_each_set_of_edges_gets_its_true_verdict(problem, monkeypatch):
    seen = Counter()
    for seed in range(24):
        monkeypatch.setattr(classic, "FEW_EDGES", 200 * (seed % 4 < 2))
        instance = limited(problem, seed)
        m, best = instance.graph.m, solve(problem, instance, CLASSIC)
        if not m:
            continue
        feasible, largest = rivals(instance, problem, True), rivals(instance, problem)
        subsets = [list(x) for k in range(4) for x in combinations(range(m), k)]
        for edges in [*Random(seed).choices(subsets, k=3), *feasible[:4], *feasible[-2:]]:
            answer = Answer(amounts=[int(e in edges) for e in range(m)])
            verdict = judge(problem, instance, answer, CLASSIC)
            optimal = edges in largest and sum(instance.weights[e] for e in edges) == best.value
            expected = "optimal" if optimal else "suboptimal" if edges in feasible else "invalid"
            assert verdict.status == expected
            assert bool(verdict.improvement) == (expected == "suboptimal")
            assert not optimal or check(instance, verdict.certificate)
            seen[expected] += 1
    assert len(seen) == 3


def test_a_pair_above_max_cost_is_named():
    instance = LIMIT_EXAMPLES["partial"][0]
    verdict = judge("partial-assignment", instance, Answer(amounts=[1, 1, 0, 0, 0, 1]), CLASSIC)
    assert (verdict.status, verdict.reason) == (
        "invalid",
        "edge 5 (b, e) costs 4, but max_cost is 2",
    )


@pytest.mark.parametrize(
    ("amounts", "tolerance", "status", "words"),
    [
        ([2, 1], 0, "optimal", "value 6"),
        ([1, 2], 0, "suboptimal", "3 from the optimum 6"),
        ([3, 0], 0, "invalid", "the supply at vertex a is out of bounds: 1 above"),
        ([2, 0], 0, "invalid", "not balanced at vertex c: 1 too little arrives"),
        ([2 + Fraction(1, 10**12), 1], Fraction(1, 10**9), "near-optimal", "make it feasible"),
    ],
)
def test_a_transport_plan_is_judged(amounts, tolerance, status, words):
    verdict = judge("transport", DEPOTS, Answer(amounts=amounts), CLASSIC, (), tolerance)
    assert verdict.status == status and words in verdict.reason
    if status == "suboptimal":
        assert sorted(verdict.improvement) == [("a", "c", 1), ("b", "c", -1)]


def test_a_tolerance_trims_a_demand_in_excess_but_never_a_surplus():
    tiny, tolerance = Fraction(1, 10**12), Fraction(1, 10**9)
    spare, short = (replace(DEPOTS, demands=(-2, -1, 3 + x)) for x in (-tiny, tiny))
    assert balanced("transport", spare, tolerance) == (spare, ())
    assert balanced("transport", short, tolerance)[0].demands == (-2, -1, 3)


def sided(words, rows, **fields):
    instance = from_words(words)
    labels = "abcdefghijklmnopqrstuvwxyz"[: instance.graph.n]
    return replace(instance, rows=frozenset(rows), labels=labels, **fields)


@pytest.mark.parametrize("few_edges", [0, 200])
@pytest.mark.parametrize(
    ("problem", "instance", "words"),
    [
        (
            "assignment",
            sided("0-3 1-3 2-4 2-5 2-6", range(3)),
            f"at most 2 of the 3 rows: the 2 rows a, b share only column d{HINT}",
        ),
        (
            "max-assignment",
            sided("0-3 0-4 1-5 2-5 5-6", {0, 1, 2, 6}),
            f"at most 2 of the 3 columns: the 2 columns d, e share only row a{HINT}",
        ),
        ("assignment", sided("1-2 1-3", range(2)), f": row a has no allowed pair{HINT}"),
        (
            "limited-assignment",
            sided("0-2 0-3 1-2 1-3", range(2), f=(2, 2, 2, 1), f_low=(2, 2, 0, 0)),
            "the 2 rows a, b need 4 pairs, but share only the 2 columns c, d, which can give 3"
            f"{HINT}, with upper limits only",
        ),
        (
            "limited-assignment",
            sided("0-2 1-2 1-3", range(2), f=(9, 9, 9, 9), f_low=(0, 0, 0, 2)),
            "column d needs 2 pairs, but can be paired only with row b, which can give 1",
        ),
        (
            "limited-assignment",
            sided(" ".join(f"{v}-20" for v in range(20)), range(20), f=(1,) * 21),
            "the 20 rows a, b, c, d, e, f, g, h and 12 more share only column u",
        ),
        (
            "min-f-factor",
            replace(from_words("0-1 1-2"), f=(2, 1, 2), f_low=(1, 0, 1)),
            "the vertices 0 2 need 2 edges in all, but the graph and the upper limits allow only 1",
        ),
        ("min-f-factor", LIMIT_EXAMPLES["two triangles"][0], "a degree in its range"),
        (
            "min-cost-flow",
            DEPOTS,
            "the supply is 11 and the demand is 3; to leave supply unused, give --surplus or "
            "solve transport",
        ),
        (
            "transport",
            replace(DEPOTS, demands=(-2, -1, 5)),
            "the supply is 3 and the demand is 5, so 2 cannot be delivered",
        ),
        (
            "transport",
            replace(DEPOTS, demands=(-2, -9, 8)),
            "at least 8 must enter the vertices a c, but at most 7 can, counting the supply there",
        ),
        ("min-perfect-matching", from_words("0-1 1-2"), "odd number; min-weight-matching pairs"),
    ],
)
def test_the_reason_names_the_shortage(problem, instance, words, few_edges, monkeypatch):
    monkeypatch.setattr(classic, "FEW_EDGES", few_edges)
    assert words in solve(problem, instance, CLASSIC).why


def test_too_little_supply_is_not_blamed_on_a_surplus():
    assert (
        "--surplus" not in solve("min-cost-flow", replace(DEPOTS, demands=(-1, 0, 3)), CLASSIC).why
    )


@pytest.mark.parametrize("engine", ["classic", "nc"])
def test_the_named_vertices_always_have_fewer_partners(engine):
    seen = 0
    for seed in range(60):
        graph = random_multigraph(Random(seed), 7, 8)
        instance = replace(two_sided(Instance(graph), seed), labels="ABCDEFG")
        if why := solve("assignment", instance, Settings(engine)).why:
            own = why.partition(" share only")[0].partition(" no allowed")[0]
            short = {v for v in range(7) if "ABCDEFG"[v] in own}
            ends = [*instance.graph.ends, *(pair[::-1] for pair in instance.graph.ends)]
            partners = {v for u, v in ends if u in short}
            assert len(partners) < len(short)
            assert {x for x in why if x in "ABCDEFG"} == {"ABCDEFG"[v] for v in short | partners}
            seen += 1
    assert seen > 10
