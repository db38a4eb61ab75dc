from fractions import Fraction

import pytest

from planarcert.api.solving import Settings, solve
from planarcert.lp import program
from planarcert.lp.program import Program, Row, confirm
from planarcert.lp.reference import LinearPrograms
from planarcert.proofs import families
from planarcert.verify.enumeration import optimum
from planarcert.verify.steps.optima import optimal_support
from planarcert.verify.steps.outcome import Skipped
from tests.instances import dressed, planar_atlas

LP = LinearPrograms()
HALF = Program([1, 1], [(0, 1), (0, 1)], [Row({0: 2, 1: 2}, 1)])


def test_small_programs_agree_with_enumeration():
    for seed, graph in list(enumerate(planar_atlas(6)))[3::3]:
        instance = dressed(graph, seed)
        weights = instance.weights
        assert (
            LP.min_perfect_matching(graph, weights) == optimum("min-perfect-matching", instance)[1]
        )
        assert LP.max_weight_matching(graph, weights) == optimum("max-weight-matching", instance)[1]
        assert LP.min_f_factor(graph, weights, instance.f) == optimum("min-f-factor", instance)[1]
        assert LP.optimal_support(graph, weights) == optimal_support(graph, weights, None)


def test_separation_finds_the_odd_cuts_of_larger_graphs():
    instances = [
        families.weighted(families.random_planar(30 + 4 * s, s, 0.8), 30, s) for s in range(12)
    ]
    for instance in [*instances, families.nested_blossoms(30)]:
        expected = solve("min-perfect-matching", instance, Settings("classic")).value
        assert LP.min_perfect_matching(instance.graph, instance.weights) == expected


def test_an_optimum_is_a_fraction_and_branching_makes_it_whole():
    assert program.solve(HALF).value == Fraction(1, 2)
    assert program.solve_in_integers(HALF) == 1


@pytest.mark.parametrize(
    ("point", "dual"),
    [
        ([1, 0], Fraction(1, 2)),
        ([0, 0], 0),
        ([Fraction(1, 2), 0], Fraction(1, 3)),
        ([1, Fraction(-1, 2)], Fraction(1, 2)),
    ],
)
def test_a_solver_that_is_wrong_is_not_believed(point, dual):
    with pytest.raises(Skipped):
        confirm(HALF, point, [dual])


def test_a_false_report_of_infeasibility_is_not_believed(monkeypatch):
    honest = program._suggest
    monkeypatch.setattr(program, "_suggest", lambda p: None if p is HALF else honest(p))
    with pytest.raises(Skipped):
        program.solve(HALF)


def test_numbers_beyond_floats_are_skipped():
    with pytest.raises(Skipped, match="too large"):
        LP.min_perfect_matching(families.grid(1, 2).graph, [10**400])
