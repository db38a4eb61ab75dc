from contextlib import nullcontext
from dataclasses import replace
from itertools import count
from random import Random

import pytest

from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.reductions.folding import folded, lifted, unfolded
from planarcert.algorithms.reductions.gadget import GADGETS, gadget_graph
from planarcert.generators import families
from planarcert.model.instance import Instance
from planarcert.model.plane import subgraph
from planarcert.model.steps.reductions import Gadget
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check, factors
from planarcert.verify.steps import gadget as checker
from planarcert.verify.steps.shared.outcome import Failed
from planarcert.verify.steps.shared.topology import require_degrees, require_plane
from tests.instances import random_multigraph

GRID = GADGETS["small"]


@pytest.mark.parametrize("reduction", GADGETS)
@pytest.mark.parametrize("degrees", [range(11), pytest.param((11, 12), marks=pytest.mark.long)])
def test_every_subset_of_the_ports(reduction, degrees):
    kind = GADGETS[reduction]
    for d in degrees:
        for f in range(d + 1):
            plane = kind.build(d, f)
            checker.check(Gadget(plane, d, f), None)
            checker.check_every_subset(plane, d, f)
            assert plane.n == kind.order(d, f) and all(plane.rotation[d:])


def test_the_grid_is_small():
    sizes = [GRID.build(*kind).n for kind in ((4, 2), (6, 2), (6, 3), (8, 4))]
    assert sizes == [6, 10, 13, 24]
    assert all(GRID.order(d, f) <= 2 * f * (d - f) + d for d in range(60) for f in range(1, d + 1))


@pytest.mark.parametrize("reduction", GADGETS)
def test_a_large_gadget_is_proved_and_a_broken_one_rejected(reduction):
    plane = GADGETS[reduction].build(30, 13)
    checker.check(Gadget(plane, 30, 13), None)
    with pytest.raises(Failed, match="for f = 14 has no perfect matching"):
        checker.check(Gadget(plane, 30, 14), None)
    with pytest.raises(Failed, match=r"without \[.*\] the gadget for f = 13 has no perfect"):
        checker.check(Gadget(subgraph(plane, range(plane.n), range(1, plane.m)), 30, 13), None)


def test_the_cyclic_intervals_decide_as_all_subsets_do():
    random, outcomes = Random(0), set()
    for _ in range(300):
        d = random.randint(2, 7)
        f = random.randint(1, d - 1)
        whole = random.choice(list(GADGETS.values())).build(d, f)
        edges = sorted(random.sample(range(whole.m), whole.m - random.randint(1, 2)))
        plane = subgraph(whole, range(whole.n), edges)
        if (inner := checker._far_side(plane, d)) is None:
            continue
        try:
            checker.check_every_subset(plane, d, f)
            works = True
        except Failed:
            works = False
        with nullcontext() if works else pytest.raises(Failed):
            checker._check_intervals(plane.n, inner, d, f)
        outcomes.add(works)
    assert outcomes == {True, False}


def test_the_trusted_checker_numbers_the_grid_as_specified():
    assert list(factors._grid([0, 1, 2, 3, 4], 3, count(5))) == [
        *[(1, 6), (0, 6), (5, 6)],
        *[(2, 7), (5, 7), (3, 7)],
        *[(0, 8), (5, 8), (3, 8), (4, 8)],
    ]


@pytest.mark.parametrize("reduction", GADGETS)
def test_the_trusted_checker_builds_the_solvers_graph(reduction):
    kind = GADGETS[reduction]
    for d in range(3, 12):
        plane = embed(families.wheel(d).graph)
        for f in range(d + 1):
            degrees = tuple(f % (len(darts) + 1) for darts in plane.rotation)
            ports = list(map(list, plane.rotation))
            theirs = factors.gadget_graph(Instance(plane, f=degrees), kind.name, ports).graph
            ours = gadget_graph(plane, degrees, kind)
            assert ours.n == theirs.n
            assert sorted(map(sorted, ours.ends)) == sorted(map(sorted, theirs.ends))


@pytest.mark.parametrize(
    ("reduction", "name", "version"), [("small", "grid", 2), ("paper", "planar", 1)]
)
def test_only_the_grid_needs_version_two(reduction, name, version):
    instance = replace(families.weighted(families.wheel(5), 9), f=(2,) * 6)
    certificate = solve("min-f-factor", instance, Settings("nc", reduction=reduction)).certificate
    assert (certificate["witness"]["gadget"], certificate["version"]) == (name, version)
    assert bool(check(instance, {**certificate, "version": 1})) == (version == 1)


def test_folding_keeps_the_optimum_and_the_embedding():
    def optimum(graph, weights):
        instance = Instance(graph, weights=tuple(weights))
        return solve("min-perfect-matching", instance, Settings("classic"))

    random, matched = Random(0), 0
    for _ in range(400):
        n = random.choice((2, 4, 6, 8))
        if (plane := embed(random_multigraph(random, n, n + random.randint(0, 3)))) is None:
            continue
        weights = [random.choice((0, 0, -3, -1, 2, 5)) for _ in plane.ends]
        fold = folded(plane, lifted(plane, weights))
        assert min(fold.weights, default=0) >= 0
        require_plane(fold.plane, "the fold")
        assert fold.plane.n == n - 2 * len(fold.creases)
        found = optimum(fold.plane, fold.weights)
        best = optimum(plane, weights)
        assert found.status == best.status
        if found.solution and fold.creases:
            matching = unfolded(fold, found.solution)
            require_degrees(plane, matching, [1] * n, [1] * n, "the matching")
            assert sum(weights[e] for e in matching) == best.value
            matched += 1
    assert matched > 30
