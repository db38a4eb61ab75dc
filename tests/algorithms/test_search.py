"""The compiled searches against the interpreted one, and the choice between them."""

import signal
from importlib import import_module
from random import Random

import numpy as np
import pytest

from planarcert.algorithms.classic import matchings, search
from planarcert.algorithms.classic.matchings import ArrayGraph
from planarcert.algorithms.classic.search.forest import Forest
from planarcert.algorithms.compilation import is_compiled
from planarcert.algorithms.engine.certificates import from_perfect_matching
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.progress import listening
from planarcert.verify.certificates import check
from tests.instances import random_multigraph

LIMITS = {"word64": 2**58, "word128": 2**122}


def forest_of(module):
    name = f"{search.__name__}.{module}"
    if module != "forest" and not is_compiled(name):
        pytest.skip(f"{module} is not compiled")
    return import_module(name).Forest


def outcome(kind, graph, weights, perfect):
    forest = kind(graph.n, graph.ends, weights)
    if perfect:
        forest.start_greedily()
        forest.grow()
    else:
        most = max([0, *(-w for w in weights)])
        forest.start_level(-most)
        forest.grow(until=most)
    return forest.odd_component, forest.unmatched, forest.odd_vertices(), forest.finish()


def random_case(seed, limit):
    """Weights are small, or spread up to the limit, or crowd at it with either sign."""
    random = Random(seed)
    n = random.randint(2, 40)
    if seed % 25 == 0:
        graph = families.delaunay(300, seed).graph
    else:
        graph = random_multigraph(random, n, random.randint(n // 2, 4 * n))
    draw = random.choice(
        [
            lambda: random.randint(-3, 9),
            lambda: random.randint(0, limit // 4),
            lambda: random.randint(-limit, limit),
            lambda: limit - random.randint(0, 9),
            lambda: random.choice([-1, 1]) * (limit - random.randint(0, 3)),
        ]
    )
    return graph, [draw() for _ in graph.ends]


def is_certified(graph, weights):
    instance, problem = Instance(graph, weights=tuple(weights)), "min-perfect-matching"
    found = matchings.min_perfect_matching(graph, weights)
    return check(instance, from_perfect_matching(problem, instance, found, 1, {}), problem)


@pytest.mark.parametrize("word", LIMITS)
@pytest.mark.parametrize("perfect", [True, False])
def test_a_word_gives_the_interpreted_result_or_declines(word, perfect):
    kind, agreed, declined = forest_of(word), 0, 0
    for seed in range(500):
        graph, weights = random_case(seed, LIMITS[word])
        try:
            found = outcome(kind, graph, weights, perfect)
        except OverflowError:
            declined += 1
        else:
            assert found == outcome(Forest, graph, weights, perfect), seed
            agreed += max(map(abs, weights), default=0) > LIMITS[word] // 2
    assert agreed > 100
    assert (declined > 0) == perfect


@pytest.mark.parametrize("limit", [*LIMITS.values(), 2**63, 2**127, 10**60])
def test_weights_near_a_limit_are_certified(limit):
    for seed in range(150):
        assert is_certified(*random_case(seed, limit)), seed


@pytest.mark.parametrize("word", LIMITS)
def test_a_word_takes_weights_up_to_its_limit_and_no_further(word):
    kind, limit, pair = forest_of(word), LIMITS[word], Graph(2, ((0, 1),))
    for sign in (1, -1):
        assert outcome(kind, pair, [sign * limit], True)[3][1].vertex_duals == [sign * limit] * 2
        for weight in (limit + 1, 32 * limit, 64 * limit):
            with pytest.raises(OverflowError):
                kind(2, pair.ends, [sign * weight])


@pytest.mark.parametrize("word", LIMITS)
def test_duals_that_outgrow_a_word_move_to_a_wider_one(word):
    """Along this path every heavy edge is forced, so the duals add up all their weights."""
    path = Graph(400, tuple((v, v + 1) for v in range(399)))
    weights = [(-1) ** e * LIMITS[word] // 4 for e in range(path.m)]
    with pytest.raises(OverflowError, match="duals"):
        outcome(forest_of(word), path, weights, True)
    assert is_certified(path, weights)


@pytest.mark.parametrize("words", [search.WORDS, ()])
@pytest.mark.parametrize(
    ("dtype", "most"), [(np.int8, 127), (np.int64, 2**63 - 1), (np.uint64, 2**62), (object, 10**50)]
)
def test_arrays_give_what_sequences_give(monkeypatch, words, dtype, most):
    monkeypatch.setattr(search, "WORDS", words)
    monkeypatch.setattr(matchings, "_BATCH", 7)
    graph, random = families.delaunay(60).graph, Random(0)
    weights = [random.randint(0, most) for _ in graph.ends]
    arrays = ArrayGraph(graph.n, np.array(graph.ends, np.int32)), np.array(weights, dtype)
    for solve in (matchings.min_perfect_matching, matchings.max_weight_matching):
        assert solve(*arrays) == solve(graph, weights)
    assert matchings.max_matching(arrays[0]) == matchings.max_matching(graph)


@pytest.mark.parametrize("module", [*LIMITS, "forest"])
def test_a_malformed_graph_is_refused(module):
    kind = forest_of(module)
    for ends in ([(0, 2)], [(-1, 1)]):
        with pytest.raises(ValueError, match=r"has an end outside 0\.\.1"):
            kind(2, ends, [1])
    with pytest.raises(ValueError, match="1 edges but 2 weights"):
        kind(2, [(0, 1)], [1, 1])


def started(module):
    instance = families.weighted(families.delaunay(10_000), 1000)
    forest = forest_of(module)(10_000, instance.graph.ends, map(int, instance.weights))
    forest.start_greedily()
    return forest


@pytest.mark.parametrize("module", ["word64", "forest"])
def test_a_long_search_reports_progress(module):
    told = []
    with listening(told.append):
        started(module).grow()
    assert told[0].endswith(" of 10,000 vertices are unmatched")


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_a_signal_stops_the_compiled_search_before_its_end():
    forest = started("word64")
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 1e-4)
            forest.grow()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert forest.unmatched
