import subprocess
import sys
from fractions import Fraction

import pytest

from planarcert.generators.families import from_words
from planarcert.lp import program
from planarcert.lp.matchings import odd_set_bound
from planarcert.lp.program import Program, Row, confirm
from planarcert.model.dual import Dual
from planarcert.verify.steps.shared.outcome import Skipped, Unconfirmed

HALF = Program([1, 1], [(0, 1), (0, 1)], [Row({0: 2, 1: 2}, 1)])


def test_an_odd_set_closes_the_gap_of_the_degree_rows():
    prism = from_words("0-1:0 0-2:0 1-2:0 3-4:0 3-5:0 4-5:0 0-3:7 1-4:7 2-5:7")
    for innermost, parents, value in (([-1] * 6, [], 0), ([0, 0, 0, -1, -1, -1], [-1], 7)):
        sets = Dual(1, [], innermost, parents, [])
        assert odd_set_bound(prism.graph, prism.weights, sets, [2, 5, 6]) == value


def test_an_optimum_can_be_a_fraction():
    assert program.solve(HALF).value == program.solve(HALF, [1, 0]).value == Fraction(1, 2)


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
    with pytest.raises(Unconfirmed):
        confirm(HALF, point, [dual])


def test_a_false_report_of_infeasibility_is_not_believed(monkeypatch):
    honest = program._suggest
    monkeypatch.setattr(program, "_suggest", lambda p: None if p is HALF else honest(p))
    with pytest.raises(Unconfirmed):
        program.solve(HALF)


def test_numbers_beyond_floats_are_divided_or_skipped():
    huge, rows = 10**400, [Row({0: 1, 1: 1}, 1)]
    assert program.solve(Program([3 * huge, 2 * huge], [(0, 1)] * 2, rows)).value == 2 * huge
    with pytest.raises(Skipped, match="too large"):
        program.solve(Program([huge, huge + 1], [(0, 1)] * 2, rows))


def test_the_callers_threads_and_ours_do_not_hinder_each_other():
    script = """
import highspy, networkx, planarcert

def theirs():
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("threads", 2)
    x = model.addVariable(1, 4)
    model.addConstr(x >= 2)
    model.minimize(x)
    print(model.getModelStatus().name)

theirs()
result = planarcert.min_perfect_matching(networkx.cubical_graph(), check_steps=True)
print(result.steps["critical_dual"].status)
theirs()
"""
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert ran.stdout.split() == ["kOptimal", "passed", "kOptimal"], ran.stderr
