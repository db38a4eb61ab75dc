import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from planarcert.generators.families import from_words, grid
from planarcert.model.display import readable, readable_claim, size_note
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

PATH = replace(from_words("0-1 1-2"), directed=True)
ENDS = {"sources": ((0, None),), "sinks": ((2, None),)}
TINY = Fraction(9, 10**17)


@pytest.mark.parametrize(
    ("problem", "instance", "words"),
    [
        ("min-perfect-matching", grid(27, 29), "783 vertices is an odd number"),
        ("min-perfect-matching", from_words("0-1 1-2 3-3"), "vertex 3 has no neighbour"),
        ("max-perfect-matching", from_words("0-1 1-2 2-0 3-4 4-5 5-3"), "0 1 2 are a component"),
        ("min-perfect-matching", from_words("0-1 0-2 0-3"), "vertex 0 the graph has 3 components"),
        (
            "assignment",
            replace(from_words("0-3 1-3 2-4 2-5 2-6"), rows=frozenset({0, 1, 2})),
            "at most 2 of the 3 rows",
        ),
        ("min-f-factor", replace(PATH, f=(1, 3, 0)), "vertex 1 has f = 3, but degree 2"),
        ("min-f-factor", replace(PATH, f=(1, 1, 1)), "f adds up to 3, but"),
        ("min-f-factor", replace(PATH, f=(1, 0, 1)), "no set of edges"),
        ("min-cost-flow", replace(PATH, demands=(-1, 0, 1 - TINY)), "add up to -9e-17, not 0"),
        (
            "min-cost-flow",
            replace(PATH, demands=(-5, 0, 5), capacities=(9, 3)),
            "at least 5 must (enter vertex 2|leave the vertices 0 1), but at most 3 can",
        ),
        (
            "max-flow",
            replace(PATH, lowers=(4, 0), capacities=(9, 3), **ENDS),
            "at least 4 must (enter|leave) .*, but at most 3 can",
        ),
        ("max-flow", replace(PATH, **ENDS), "nothing limits the flow along 0 1 2"),
        (
            "min-cost-flow",
            replace(from_words("0-1 1-0"), directed=True, weights=(1, -3)),
            "round the cycle . . ., which costs -2",
        ),
    ],
)
def test_an_answer_without_an_optimum_says_why(problem, instance, words):
    assert re.search(words, solve(problem, instance, Settings("classic")).why)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (10**40, str(10**40)),
        (Fraction(31, 10), "3.1"),
        (Fraction("0.30000000000000004"), "0.30000000000000004"),
        (Fraction(10**7 + 1, 3 * 10**7), "0.333333366667 (rounded)"),
        (Fraction(10**5000 + 1, 3), "3.33333333333e+4999 (rounded)"),
    ],
    ids=range(5),
)
def test_a_long_fraction_is_a_decimal_marked_if_rounded(number, text):
    assert readable(number) == text


def test_a_huge_number_gets_its_logarithm():
    assert size_note(12500) is None
    assert (
        size_note(2**1000) == "the total is about 1.07151e+301, with natural logarithm 693.147181"
    )


def test_only_the_screen_is_rounded(cli):
    Path("g").write_text("a b 1/7000003\n")
    assert "value 1.42857081633e-7 (rounded)" in cli("solve min-perfect-matching g").out
    assert cli("solve min-perfect-matching g --json").json["value"] == "1/7000003"
    assert readable_claim("from 1/7000003: optimal, value 1/4000000").endswith(
        "1/7000003: optimal, value 2.5e-7"
    )
