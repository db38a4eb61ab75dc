"""The multifrontal elimination: compiled against interpreted, against FLINT, and on threads."""

import signal
import threading
from array import array
from random import Random

import pytest

from planarcert.algorithms.compilation import interpreted
from planarcert.algorithms.oracles import frontal, series
from planarcert.algorithms.oracles.elimination import Imprecise, Mode
from planarcert.algorithms.oracles.front_factors import Matrix
from planarcert.algorithms.oracles.front_pivots import Eliminator
from planarcert.algorithms.oracles.front_solves import Solver, Values
from planarcert.algorithms.oracles.frontal import PRIME, FrontalElimination
from planarcert.algorithms.oracles.schedule import Schedule
from planarcert.algorithms.oracles.series_sums import SeriesList, Sums
from planarcert.algorithms.oracles.sparse import SparseElimination
from planarcert.algorithms.planar import fronts
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.instances import random_multigraph

compiled_only = pytest.mark.skipif(not frontal.COMPILED, reason="the kernel is not compiled")


def interpret(monkeypatch):
    for kind in (Matrix, Eliminator, Solver, Values):
        monkeypatch.setattr(frontal, kind.__name__, kind)


def outcome(eliminate, graph, weights, terms, mode, *more):
    """Return the pivots' valuations and the mode's answer, or None if the terms are too few."""
    try:
        elimination = eliminate(graph, weights, terms, mode, *more)
        if mode is not Mode.INVERT:
            return elimination.valuations, elimination.kernel_valuations()
    except Imprecise:
        return None
    if terms > 2 * max(elimination.valuations, default=0):
        return elimination.valuations, elimination.allowed_edges()
    return None


def cases(count):
    for seed in range(count):
        mode, most = list(Mode)[seed % 3], (0, 1, 3, 9)[seed % 4]
        instance = families.weighted(families.random_planar(4 + seed % 25 * 2, seed, 0.8), most)
        if mode is Mode.RANK:
            yield instance.graph, [0] * instance.graph.m, 1, mode
        else:
            yield instance.graph, instance.weights, 1 + most * (seed % 7), mode


class Extreme:
    """In place of `Random`: every coefficient is within 50 of the largest residue."""

    def randbytes(self, count):
        return array(
            "i", [PRIME - 2 - x for x in Random(0).choices(range(50), k=count // 4)]
        ).tobytes()


@compiled_only
@pytest.mark.parametrize("prime", [2, 7, PRIME])
def test_compiled_and_interpreted_agree_even_where_coefficients_cancel(monkeypatch, prime):
    def outcomes():
        return [outcome(FrontalElimination, *case, Random(0), prime) for case in cases(60)]

    monkeypatch.setattr(frontal, "_FRONT_VERTICES", 4)
    expected = outcomes()
    interpret(monkeypatch)
    assert outcomes() == expected
    assert None in expected and sum(map(bool, expected)) > 15


@compiled_only
def test_long_series_of_large_residues_overflow_nothing(monkeypatch):
    """An interpreted array refuses a number beyond its word, where C would wrap round."""
    graph = families.delaunay(10).graph
    weights = [Random(e).choice((0, 1, 2)) + 200 * (0 in ends) for e, ends in enumerate(graph.ends)]
    case = graph, weights, series._FRONTAL_TERMS
    expected = [outcome(FrontalElimination, *case, x, Extreme()) for x in (Mode.SOLVE, Mode.INVERT)]
    interpret(monkeypatch)
    found = [outcome(FrontalElimination, *case, x, Extreme()) for x in (Mode.SOLVE, Mode.INVERT)]
    assert found == expected and None not in found


def test_the_worst_sums_of_products_fit_64_bits():
    terms, words = 200, SeriesList()
    sums, k = Sums(PRIME, terms, lambda: None), words.append(0, 0, terms)
    for t in range(terms):
        words.words[words.start[k] + t] = PRIME - 1
    for sign in (1, -1):
        s = sums.new()
        for _ in range(3):
            sums.add_product(s, sign, words, k, words, k)
        start = words.start[sums.store(s, sign, 0, words, 0)]
        assert list(words.words[start : start + terms]) == [3 * t + 3 for t in range(terms)]


@pytest.mark.parametrize("least", [1, 5, 32])
def test_fronts_of_any_size_agree_with_flint(monkeypatch, least):
    monkeypatch.setattr(frontal, "_FRONT_VERTICES", least)
    for case in cases(100):
        coefficients = series._residues(Random(1), PRIME)
        ours = outcome(FrontalElimination, *case, Random(0))
        theirs = outcome(SparseElimination, *case, coefficients, PRIME)
        assert (ours and (sum(ours[0]), ours[1])) == (theirs and (sum(theirs[0]), theirs[1]))


@pytest.mark.parametrize("prime", [5, PRIME])
def test_shared_fronts_take_the_same_pivots_even_where_coefficients_cancel(monkeypatch, prime):
    monkeypatch.setattr(frontal, "_FRONT_VERTICES", 3)
    monkeypatch.setattr(frontal, "_VERTICES_PER_THREAD", 1)
    for case in cases(60):
        one, *more = (outcome(FrontalElimination, *case, Random(0), prime, x) for x in (1, 2, 3))
        assert more == [one, one]


def test_the_fronts_are_a_tree_that_holds_every_edge():
    graphs = [random_multigraph(Random(seed), 1 + seed, 2 * seed) for seed in range(40)]
    graphs += [Graph(0, ()), families.wheel(400).graph, families.delaunay(500).graph]
    for graph in graphs:
        tree = fronts.fronts(graph, 3)
        assert tree == interpreted(fronts.__name__).fronts(graph, 3)
        home = {v: f for f, front in enumerate(tree) for v in front.vertices}
        assert sorted(v for front in tree for v in front.vertices) == list(range(graph.n))
        assert sorted(e for front in tree for e in front.edges) == list(range(graph.m))
        for f, front in enumerate(tree):
            above = [f]
            while tree[above[-1]].parent != -1:
                above.append(tree[above[-1]].parent)
            assert above == sorted(above)
            assert all({f} <= {home[v] for v in graph.ends[e]} <= {*above} for e in front.edges)


def test_the_order_keeps_the_fronts_of_a_grid_small():
    graph = families.grid(60, 60).graph
    tree = fronts.fronts(graph, 1)
    rows = [{v for e in front.edges for v in graph.ends[e]} for front in tree]
    for front, own in zip(tree, rows, strict=True):
        rows[front.parent] |= own - {*front.vertices}
    # Taken row by row, the grid would have 60 later neighbours for each vertex.
    assert sum(map(len, rows)) < 20 * graph.n


@pytest.mark.parametrize("problem", ["min-perfect-matching", "max-matching"])
def test_nothing_depends_on_the_jobs(monkeypatch, problem):
    monkeypatch.setattr(series, "_suits_fronts", lambda terms: True)
    monkeypatch.setattr(frontal, "_VERTICES_PER_THREAD", 20)
    monkeypatch.setattr(frontal, "_FRONT_VERTICES", 4)
    threads, run = set(), Schedule.run
    monkeypatch.setattr(Schedule, "run", lambda self, x: threads.add(x) or run(self, x))
    instance = families.weighted(families.delaunay(150 if frontal.COMPILED else 60), 12)
    runs = []
    for jobs in (1, 3):
        records = []
        result = solve(problem, instance, Settings("nc", jobs=jobs, observer=records.append))
        runs.append((result, result.rounds, result.eliminations, records))
        assert max(threads) == jobs
    assert runs[0] == runs[1]


def test_independent_tasks_run_at_once_and_the_first_error_wins():
    both, later_failed = threading.Barrier(2, timeout=60), threading.Event()

    def perform(state, task, results):
        both.wait()
        if task == 0:
            later_failed.wait(60)
        later_failed.set()
        raise LookupError(task)

    with pytest.raises(LookupError, match="0"):
        Schedule({0: [], 1: [], 2: [0, 1]}, perform, lambda pause: None).run(2)


def test_an_interrupt_stops_every_thread():
    before, both = threading.active_count(), threading.Barrier(2, timeout=60)

    def perform(pause, task, results):
        both.wait()
        if threading.current_thread() is threading.main_thread():
            signal.raise_signal(signal.SIGINT)
        while True:
            pause()

    with pytest.raises(KeyboardInterrupt):
        Schedule({0: [], 1: []}, perform, lambda pause: pause).run(2)
    assert threading.active_count() == before


def test_a_long_front_pauses_and_can_be_stopped_there():
    def stop():
        raise KeyboardInterrupt

    graph = families.delaunay(40).graph
    weights, noise = [e % 2 for e in range(graph.m)], Random(0).randbytes(4 * (graph.n + graph.m))
    matrix = frontal.Matrix(graph, weights, 512, Mode.SOLVE, noise, PRIME)
    whole = fronts.Front(list(range(graph.n)), list(range(graph.m)), -1)
    with pytest.raises(KeyboardInterrupt):
        frontal.Eliminator(matrix, stop).eliminate(whole, [], False, 100)
