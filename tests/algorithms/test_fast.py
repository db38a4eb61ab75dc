"""The fast route against the plain one. The checker judges both."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pytest

from planarcert.algorithms.basics.sides import two_colouring, two_sides
from planarcert.algorithms.classic import engine, matchings, transport
from planarcert.algorithms.classic.fast import flows, libraries
from planarcert.algorithms.classic.fast.network import FlowArrays
from planarcert.formats.numerals import exact
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from tests.instances import dressed, random_multigraph, two_sided

FLOWS = [x for x in PROBLEMS if describe(x).family == "flow"]
OTHERS = [x for x in PROBLEMS if describe(x).family in ("matching", "factor")]
SLOW = "the compiled solver failed, so a slower one in Python was used: "
# What each number is multiplied by, and how much noise is then added to weights and capacities.
SIZES = {
    "small": (1, 0),
    "past 32 bits": (2**32, 5),
    "at 63 bits": (2**61, 2**40),
    "past 64 bits": (2**80, 2**79),
    "17 digits": (1, None),
    "90 digits": (10**90, 10**60),
}
CASES = [
    *((size, range(12)) for size in ("small", "at 63 bits", "17 digits")),
    *(pytest.param(size, range(120), marks=pytest.mark.long) for size in SIZES),
]


def enlarged(instance, seed, size):
    random, (factor, noise) = Random(seed), SIZES[size]

    def noisy(x):
        return x * factor + (exact(random.random()) if noise is None else random.randint(0, noise))

    def column(values, change):
        return values and tuple(x and change(x) for x in values)

    share = exact(random.random()) if noise is None else factor - noise // 7
    return replace(
        instance,
        weights=column(instance.weights, noisy),
        capacities=column(instance.capacities, noisy),
        lowers=column(instance.lowers, lambda x: x * share),
        demands=column(instance.demands, lambda x: x * share),
        sources=tuple((v, x and noisy(x)) for v, x in instance.sources),
    )


def network(seed, size="small"):
    random = Random(seed)
    graph = random_multigraph(random, random.randint(2, 9), random.randint(0, 40))
    return enlarged(dressed(graph, seed, 5), seed, size)


def bipartite(seed, size="small"):
    random = Random(seed)
    instance = two_sided(dressed(random_multigraph(random, 2 + seed % 4 * 2, 50), seed), seed)
    return enlarged(replace(instance, f=dressed(instance.graph, seed).f), seed, size)


def without(monkeypatch, *names):
    real = libraries.installed
    monkeypatch.setattr(libraries, "installed", lambda x: None if x.startswith(names) else real(x))


@pytest.fixture
def only_fast(monkeypatch):
    pytest.importorskip("pylmcf")
    monkeypatch.setattr(engine, "FEW_EDGES", 0)
    for search in ("max_matching", "max_weight_matching", "min_perfect_matching"):
        monkeypatch.setattr(matchings, search, None)
    monkeypatch.setattr(transport, "solve_transport", None)


def solved(problem, instance, failures=None):
    certificate = engine.solve(problem, instance, failures)
    verdict = check(instance, certificate, problem)
    assert verdict, verdict.reason
    return certificate


@pytest.mark.parametrize(("size", "seeds"), CASES)
@pytest.mark.parametrize("missing", ["nothing", "ortools"])
def test_flows_of_any_size_are_solved_and_proved(only_fast, monkeypatch, missing, size, seeds):
    without(monkeypatch, missing)
    seen = Counter()
    for problem in FLOWS:
        for seed in seeds:
            instance = network(seed, size)
            found = solved(problem, instance)
            seen[found["status"]] += 1
            if found["status"] == "optimal":
                assert flows.optimal_flow(problem, instance) == found
                given = FlowArrays(problem, instance, [*map(exact, found["solution"])])
                assert check(instance, flows.prove_flow(given, None, None), problem)
    assert len(seen) == 3


@pytest.mark.parametrize(("size", "seeds"), CASES)
def test_bipartite_problems_are_solved_and_proved(only_fast, size, seeds):
    seen = Counter()
    for problem in OTHERS:
        for seed in seeds:
            instance = bipartite(seed, size)
            found = solved(problem, instance)
            seen[found["status"]] += 1
            if found["status"] == "optimal":
                proof = engine.prove_edges(problem, instance, found["solution"])
                assert check(instance, proof, problem)
    assert len(seen) == 2


@pytest.mark.parametrize("problem", FLOWS + OTHERS)
def test_no_library_is_needed(monkeypatch, problem):
    without(monkeypatch, "pylmcf", "ortools")
    monkeypatch.setattr(engine, "FEW_EDGES", 0)
    for seed in range(8):
        solved(problem, network(seed) if problem in FLOWS else bipartite(seed))


def fail(*_):
    raise RuntimeError("INFEASIBLE")


LIES = {
    "nothing": lambda x: 0 * x,
    "one more": lambda x: x + 1,
    "reversed": lambda x: x[::-1].copy(),
    "short": lambda x: x[1:],
    "overflow": lambda x: x * 0 + np.iinfo(np.int64).max,
    "infeasible": fail,
}


@pytest.mark.parametrize("lie", LIES)
@pytest.mark.parametrize("about", ["flow", "potentials"])
def test_a_wrong_proposal_only_costs_time(monkeypatch, lie, about):
    library = pytest.importorskip("pylmcf.pylmcf_cpp")
    honest, (bits, largest), told = library.lmcf, libraries.for_maximum_flows(), []

    def spoilt(values):
        told.append(lie)
        return LIES[lie](values)

    def cheapest(*arguments, **options):
        flow, potentials = honest(*arguments, **options)
        return (spoilt(flow), potentials) if about == "flow" else (flow, spoilt(potentials))

    monkeypatch.setattr(engine, "FEW_EDGES", 0)
    monkeypatch.setattr(library, "lmcf", cheapest)
    monkeypatch.setattr(library, "lmcf_capacity_scaling", cheapest)
    lying = libraries.MaximumFlow(bits, lambda *arguments: spoilt(largest(*arguments)))
    monkeypatch.setattr(libraries, "for_maximum_flows", lambda: lying)
    failures = []
    for problem in FLOWS + OTHERS:
        for seed, size in enumerate(("small", "small", "past 64 bits", "17 digits")):
            solved(problem, (network if problem in FLOWS else bipartite)(seed, size), failures)
    assert len(told) > 30
    assert failures


def dear_path(weights):
    """One unit goes along a path, and each step has a second arc that costs 1 more."""
    n = len(weights) + 1
    ends = tuple((v, v + 1) for v in range(n - 1)) * 2
    costs = (*[w + 1 for w in weights], *weights)
    return Instance(Graph(n, ends), True, costs, demands=(-1, *[0] * (n - 2), 1))


def test_numbers_far_apart_take_the_plain_route_if_they_must(monkeypatch):
    pytest.importorskip("pylmcf")
    plain, calls = transport.solve_transport, []
    monkeypatch.setattr(transport, "solve_transport", lambda x: calls.append(x) or plain(x))
    near = solve("min-cost-flow", dear_path([10**20 + 7, 3]), Settings("classic"))
    assert (near.value, near.reason, calls) == (10**20 + 10, None, [])

    weights = [Fraction(7) ** k for k in range(-900, 900, 100)]
    far = solve("min-cost-flow", dear_path(weights), Settings("classic"))
    assert (far.value, far.reason) == (sum(weights), f"{SLOW}the costs have too many digits")
    assert calls


@pytest.mark.parametrize("problem", ["min-cost-flow", "max-weight-matching", "min-f-factor"])
def test_a_missing_library_is_named_in_the_reason(monkeypatch, problem):
    without(monkeypatch, "pylmcf")
    monkeypatch.setattr(engine, "FEW_EDGES", 0)
    result = solve(problem, replace(dear_path([5]), f=(1, 1)), Settings("classic"))
    assert (result.status, result.reason) == ("optimal", f"{SLOW}pylmcf is not installed")


def test_the_command_line_says_that_the_fast_route_failed(cli, monkeypatch):
    without(monkeypatch, "pylmcf")
    Path("pair.min").write_text("p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 5\n")
    ran = cli("solve min-cost-flow pair.min --engine classic")
    assert f"engine: classic ({SLOW}pylmcf is not installed)" in ran.out


def test_sides():
    assert two_sides(Graph(5, ((0, 1), (2, 3), (0, 2), (3, 1)))) in (
        [True, False, False, True, False],
        [False, True, True, False, False],
    )
    assert two_sides(Graph(4, ((0, 1), (2, 3), (0, 2), (3, 0)))) is None
    assert two_sides(Graph(1, ((0, 0),))) is None


def test_a_colouring_ignores_loops_and_starts_each_component_with_0():
    coloured = 0
    for seed in range(200):
        graph = random_multigraph(Random(seed), 9, seed % 12)
        simple = nx.Graph((u, v) for u, v in graph.ends if u != v)
        simple.add_nodes_from(range(graph.n))
        sides = two_colouring(graph)
        assert (sides is not None) == nx.is_bipartite(simple)
        if sides is not None:
            coloured += 1
            assert all(sides[u] != sides[v] for u, v in simple.edges)
            assert not any(sides[min(part)] for part in nx.connected_components(simple))
    assert 50 < coloured < 200
