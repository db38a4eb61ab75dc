from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.oracles import almost_perfect, kasteleyn, series, sparse
from planarcert.algorithms.oracles.elimination import CrowdedFront, Imprecise, Mode
from planarcert.algorithms.oracles.frontal import FrontalElimination
from planarcert.algorithms.oracles.inverse import prime_above_counts
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.algorithms.oracles.pairs import changes_below
from planarcert.algorithms.oracles.series import Series
from planarcert.algorithms.planar.embedding import embed
from planarcert.generators import families
from planarcert.model.errors import LimitError
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.running import nc_runs
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import LeastWeights, optimum
from tests.instances import PAPER_PROBLEMS, tiny

MIN = "min-perfect-matching"


def answers(oracle, instance):
    run, plane = Run(oracle), embed(instance.graph)
    found = run.matching_weights(plane, instance.weights)
    return found, found and run.allowed_edges(plane, instance.weights), run.missable_vertices(plane)


def seeded(n, seed):
    return families.weighted(families.random_planar(n, seed, 0.7), (0, 1, 3, 40)[seed % 4], seed)


def force_fronts_and_pricing(monkeypatch):
    monkeypatch.setattr(series, "_suits_fronts", lambda terms: terms <= 128)
    monkeypatch.setattr(series, "_LITTLE_FILL", -1000)


def test_every_way_to_compute_gives_the_same_numbers(monkeypatch):
    small = [seeded(4 + 2 * (seed % 4), seed) for seed in range(80)]
    large = [seeded(40 + 6 * seed, seed) for seed in range(16)]
    expected = [answers(Kasteleyn(), instance) for instance in small]
    monkeypatch.setattr(series, "_suits_fronts", lambda terms: False)
    assert [answers(Series(), instance) for instance in small] == expected
    monkeypatch.setattr(series, "_LITTLE_FILL", 1000)
    expected += [answers(Series(), instance) for instance in large]
    force_fronts_and_pricing(monkeypatch)
    assert [answers(Series(), instance) for instance in small + large] == expected


def test_a_hub_does_not_become_one_dense_front():
    n = 1000
    graph = Graph(n, tuple((hub, v) for hub in (0, 1) for v in range(2, n)))
    with pytest.raises(CrowdedFront):
        FrontalElimination(graph, [0] * graph.m, 1, Mode.RANK, Random(0))
    assert Run(Series()).missable_vertices(embed(graph)) == list(range(2, n))


def test_the_oracles_give_identical_runs():
    for seed in range(40):
        runs = {}
        for oracle in ("series", "kasteleyn"):
            steps = []
            result = solve(
                MIN, seeded(6 + 2 * (seed % 5), seed), Settings("nc", oracle, observer=steps.append)
            )
            result = replace(result, eliminations=None)
            runs[oracle] = result, [step for step in steps if step.name != "orientation"]
        assert runs["series"] == runs["kasteleyn"]


def test_opposite_vertices_of_the_octahedron_need_their_own_orientation():
    instance = families.from_words(
        "0-2:9 0-3:9 0-4:9 0-5:9 1-2:9 1-3:9 1-4:9 1-5:9 2-3 3-4 4-5 5-2"
    )
    assert answers(Kasteleyn(), instance)[0] == (19, [2, 2, 10, 10, 10, 10])


def test_kasteleyn_solves_c60():
    instance = families.weighted(families.buckyball(), 3, seed=1)
    ours, theirs = (solve(MIN, instance, Settings("nc", x)) for x in ("kasteleyn", "series"))
    assert ours.certificate == theirs.certificate


def cancelling(seed):
    """Few weights on a triangulation or a grid make many matchings of opposite signs."""
    graph = families.grid(4, 4 + seed % 3) if seed % 2 else families.delaunay(12 + seed % 10, seed)
    return families.weighted(graph, 1 + seed % 3, seed)


@pytest.mark.parametrize("count", [120, pytest.param(3000, marks=pytest.mark.long)])
def test_pairs_that_cancel_are_oriented_anew(monkeypatch, count):
    cases = [(embed(x.graph), x.weights) for x in map(cancelling, range(count))]
    expected = [Run(Series()).matching_weights(*case) for case in cases]
    assert [Run(Kasteleyn()).matching_weights(*case) for case in cases] == expected
    monkeypatch.setattr(almost_perfect, "_rivals", lambda inverse, bounds: [])
    assert [Run(Kasteleyn()).matching_weights(*case) for case in cases[:120]] != expected[:120]


@pytest.mark.parametrize("prime", [None, 2**89 - 1])
def test_every_pair_agrees_with_enumeration(monkeypatch, prime):
    if prime:
        monkeypatch.setattr(kasteleyn, "prime_above_counts", lambda plane: prime)
    for seed in range(12):
        instance = families.weighted(families.random_planar(12, seed, 0.9), seed % 4, seed)
        plane, table = embed(instance.graph), LeastWeights(instance.graph, instance.weights)
        run, ceiling = Run(Kasteleyn()), 4
        for inverse in kasteleyn._SignedMatrix(run, plane, instance.weights).inverses():
            if inverse.precision >= ceiling:
                with suppress(Imprecise):
                    found = changes_below(run, inverse, range(12), [ceiling] * 12)
                    break
        weights = {pair: table.without(*pair) for pair in combinations(range(12), 2)}
        changes = {pair: w - table.without() for pair, w in weights.items() if w is not None}
        assert {tuple(sorted(pair)): x for pair, x in found.items()} == {
            pair: x for pair, x in changes.items() if x < ceiling
        }


@pytest.mark.parametrize("prime", [2, 1009, 2**89 - 1])
def test_long_products_equal_plain_ones(prime):
    random, polynomial = Random(prime), sparse.polynomials(prime)
    for _ in range(300):
        a, b = (
            polynomial([random.choice((0, random.randrange(prime))) for _ in range(size)])
            for size in random.choices(range(9), k=2)
        )
        shift = random.randrange(12)
        assert sparse._long_product(a, b, shift) == (a * b).right_shift(shift)


def test_the_prime_is_above_the_number_of_matchings():
    assert prime_above_counts(embed(families.grid(8, 8).graph)) > 12_988_816


def test_workers_give_the_same_pairs_and_the_same_clock():
    plane = embed(families.delaunay(41).graph)
    with ProcessPoolExecutor(2) as pool:
        runs = [Run(Kasteleyn(), executor=executor) for executor in (None, pool)]
        assert [run.missable_vertices(plane) for run in runs] == [list(range(41))] * 2
    assert runs[0].clock == runs[1].clock


def test_missable_vertices_count_a_pass_for_each_edge_that_the_start_lacks():
    plane = embed(families.grid(3, 7).graph)
    clocks = []
    for covered in (range(1, 21), (), None):
        run = Run(Kasteleyn())
        assert run.missable_vertices(plane, covered) == list(range(0, 21, 2))
        clocks.append(run.clock.eliminations)
    assert clocks[0] == 2 and clocks[1] >= 10 and clocks[2] == 3


def test_the_separator_loop_hides_no_chain():
    for seed in range(3):
        instance = families.random_planar(45, seed, 0.5)
        ours, theirs = (
            solve("max-matching", instance, Settings("nc", x)) for x in ("kasteleyn", "series")
        )
        assert (ours.value, ours.rounds) == (theirs.value, theirs.rounds)
        assert theirs.rounds <= ours.eliminations <= 3 * ours.rounds


def test_pricing_stops_after_log_n_passes():
    short, long = (solve(MIN, families.grid_with_tail(x), Settings("nc")) for x in (10, 40))
    assert short.rounds < short.eliminations < long.eliminations <= 2 * short.eliminations


def test_too_little_precision_is_noticed_and_raised():
    for seed in range(20):
        assert answers(Series(first_terms=1), seeded(20, seed)) == answers(
            Series(), seeded(20, seed)
        )


@pytest.mark.parametrize("fronts", [False, True])
def test_a_tiny_prime_retries_or_reports_but_never_errs(monkeypatch, fronts):
    if fronts:
        force_fronts_and_pricing(monkeypatch)
    else:
        monkeypatch.setattr(series, "_suits_fronts", lambda terms: False)
    seen = Counter()

    def unlucky(settings, seed):
        seen["retry"] += seed > 0
        return Series(seed, prime)

    monkeypatch.setattr(nc_runs, "make_oracle", unlucky)
    cases = [(MIN, seeded(10 + 2 * (seed % 4), seed)) for seed in range(30)]
    cases += [("max-matching", seeded(11, seed)) for seed in range(10)]
    cases += [
        (problem, tiny(seed)) for seed in (1, 2, 7) for problem in PAPER_PROBLEMS if not fronts
    ]
    for prime in (2, 3, 31, 1009):  # noqa: B007
        for problem, instance in cases:
            try:
                result = solve(problem, instance, Settings("nc"))
            except (SolverError, LimitError):
                seen["reported"] += 1
            else:
                assert (result.status, result.value) == optimum(problem, instance)
                seen["right"] += 1
    assert min(seen[key] for key in ("retry", "reported", "right")) > 0


@pytest.mark.parametrize(
    ("oracle", "instance"),
    [
        ("series", families.from_words("0-1:0 1-2:1 2-3:1000000000 3-0:7")),
        ("kasteleyn", families.grid(26, 26)),
    ],
)
def test_a_budget_is_refused_with_its_reason(oracle, instance):
    with pytest.raises(LimitError, match="at most"):
        solve(MIN, instance, Settings("nc", oracle))
