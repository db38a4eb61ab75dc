"""Degree limits, partial assignments and transport: each route agrees with enumeration."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from planarcert.algorithms.classic import engine as classic
from planarcert.generators.families import from_words
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from planarcert.verify.enumeration import optimum
from tests.instances import WITH_LIMITS, limited

PROBLEMS = [*WITH_LIMITS, "transport"]


@pytest.mark.parametrize("few_edges", [0, 200], ids=["arrays", "plain"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_classic_engine_agrees_with_enumeration(problem, few_edges, monkeypatch):
    monkeypatch.setattr(classic, "FEW_EDGES", few_edges)
    statuses = Counter()
    for seed in range(25 if problem == "transport" else 80):
        instance = limited(problem, seed)
        result = solve(problem, instance, Settings("classic"))
        assert (result.status, result.value, result.reason) == (*optimum(problem, instance), None)
        statuses[result.status] += 1
    assert statuses["optimal"] and bool(statuses["infeasible"]) == ("partial" not in problem)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_nc_engine_agrees_with_enumeration_with_its_steps_checked(problem):
    solved = 0
    for seed in range(0, 12, 2):
        instance = limited(problem, seed)
        try:
            result = solve(problem, instance, Settings("nc", check_steps=True))
        except LimitError:
            continue
        assert (result.status, result.value) == optimum(problem, instance)
        solved += bool(result.steps["flow"].passed)
    assert solved


def test_ranges_on_an_odd_cycle_are_left_to_the_classic_engine():
    triangle = replace(from_words("0-1 1-2 2-0"), f=(2, 2, 2), f_low=(1, 1, 1))
    with pytest.raises(LimitError, match="only on a bipartite graph"):
        solve("min-f-factor", triangle, Settings("nc"))
    result = solve("min-f-factor", triangle, Settings())
    assert (result.engine, result.value, result.certificate["version"]) == ("classic", 2, 3)


def test_a_range_of_one_degree_gives_the_certificate_of_an_f_factor():
    square = replace(from_words("0-1 1-2 2-3 3-0"), f=(1,) * 4)
    plain, ranged = (
        solve("min-f-factor", x, Settings()).certificate
        for x in (square, replace(square, f_low=square.f))
    )
    assert plain == ranged and plain["version"] < 3


@pytest.mark.parametrize("problem", WITH_LIMITS)
def test_an_optimum_is_proved_on_arrays_without_solving_and_nothing_else_is(problem, monkeypatch):
    monkeypatch.setattr(classic, "FEW_EDGES", 0)
    proved = refused = 0
    for seed in range(0, 60, 2):
        instance = limited(problem, seed)
        best = solve(problem, instance, Settings("classic"))
        if best.status != "optimal" or "gadget" in best.certificate["witness"]:
            continue
        assert check(instance, classic.prove_edges(problem, instance, best.solution))
        proved += 1
        weights = Random(seed).choices(range(-9, 9), k=instance.graph.m)
        other = replace(instance, weights=tuple(weights), max_cost=None)
        value = sum(weights[e] for e in best.solution)
        if value != optimum(problem, other)[1]:
            assert classic.prove_edges(problem, other, best.solution) is None
            refused += 1
    assert proved > 5 and refused


@pytest.mark.parametrize("engine", ["classic", "nc", "arrays"])
@pytest.mark.parametrize("problem", WITH_LIMITS)
def test_a_huge_limit_is_no_limit(problem, engine, monkeypatch):
    monkeypatch.setattr(classic, "FEW_EDGES", 0 if engine == "arrays" else 200)
    path = replace(from_words("0-1 1-2 2-3"), weights=(-1, Fraction(5, 2), -3))
    path = replace(path, rows=frozenset({0, 2}), f=(10**30,) * 4, f_low=(0,) * 4)
    result = solve(problem, path, Settings("nc" if engine == "nc" else "classic"))
    assert (result.status, result.value) == optimum(problem, path)


@pytest.mark.parametrize("few_edges", [0, 200])
@pytest.mark.parametrize("rows", [(), (0, 1)])
@pytest.mark.parametrize("problem", [x for x in WITH_LIMITS if "assignment" in x])
def test_a_side_may_be_empty(problem, rows, few_edges, monkeypatch):
    monkeypatch.setattr(classic, "FEW_EDGES", few_edges)
    empty = Instance(Graph(2, ()), rows=frozenset(rows), f=(1, 1), f_low=(0, 0))
    for engine in ("classic", "nc"):
        assert solve(problem, empty, Settings(engine)).solution == []
