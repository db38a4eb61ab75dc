"""Linear programs through PuLP. The solver's floats only suggest; fractions confirm."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from typing import NamedTuple

import highspy
import pulp

from planarcert.model.numbers import Exact
from planarcert.verify.steps.shared.outcome import Skipped, Unconfirmed

_MAX_NUMBER = 10**14
_MAX_DENOMINATOR = 10_000


class Row(NamedTuple):
    """sum(coefficient * x[j]) is at least `bound`, or equal to it."""

    terms: dict[int, int]
    bound: int
    equal: bool = False


@dataclass(frozen=True)
class Program:
    """Minimise sum(costs * x), with every variable in a finite range."""

    costs: Sequence[int]
    ranges: Sequence[tuple[int, int]]
    rows: Sequence[Row]


class Solution(NamedTuple):
    value: Exact
    point: list[Exact]


def solve(program: Program, known: list[Exact] | None = None) -> Solution | None:
    """Return an optimum, or None if infeasible. Raises `Skipped` if neither is confirmed.

    A `known` point is tried first against the solver's duals, since it needs no rounding.
    """
    suggestion = _suggest(program)
    if suggestion is not None:
        if known is not None:
            with suppress(Unconfirmed):
                return confirm(program, known, suggestion[1])
        return confirm(program, *suggestion)
    relaxed = _with_slack(program)
    suggestion = _suggest(relaxed)
    if suggestion is None or confirm(relaxed, *suggestion).value <= 0:
        raise Unconfirmed("the LP solver gave neither an optimum nor a proof that there is none")
    return None


def confirm(program: Program, point: list[Exact], duals: Sequence[Exact]) -> Solution:
    """Accept a feasible point whose value equals the bound that the duals prove."""
    feasible = all(a <= x <= b for x, (a, b) in zip(point, program.ranges, strict=True))
    reduced: list[Exact] = list(program.costs)
    bound: Exact = 0
    for row, y in zip(program.rows, duals, strict=True):
        total = sum(k * point[j] for j, k in row.terms.items())
        feasible &= total == row.bound if row.equal else total >= row.bound
        if y > 0 or (y and row.equal):
            bound += y * row.bound
            for j, k in row.terms.items():
                reduced[j] -= y * k
    bound += sum(min(r * a, r * b) for r, (a, b) in zip(reduced, program.ranges, strict=True))
    value = sum(cost * x for cost, x in zip(program.costs, point, strict=True))
    if not feasible or value != bound:
        raise Unconfirmed("the LP solver's answer could not be confirmed exactly")
    return Solution(value, point)


def _with_slack(program: Program) -> Program:
    """Let every row be violated, at a price. The least price is positive just when it must be."""
    costs, ranges, rows = [0] * len(program.costs), list(program.ranges), []
    for row in program.rows:
        reach = sum(abs(k) * max(map(abs, ranges[j])) for j, k in row.terms.items())
        rows.append(row._replace(terms={**row.terms, len(costs): 1, len(costs) + 1: -1}))
        costs += [1, 1]
        ranges += [(0, abs(row.bound) + reach)] * 2
    return Program(costs, ranges, rows)


def _suggest(program: Program) -> tuple[list[Exact], list[Exact]] | None:
    """Return the solver's point and duals as fractions, or None if it finds no optimum."""
    unit = gcd(*program.costs) or 1
    costs = [cost // unit for cost in program.costs]
    numbers = [*costs, *(x for pair in program.ranges for x in pair)]
    if any(abs(x) > _MAX_NUMBER for x in [*numbers, *(row.bound for row in program.rows)]):
        raise Skipped("the numbers are too large for the LP solver")
    problem = pulp.LpProblem("program", pulp.LpMinimize)
    xs = [problem.add_variable(f"x{j}", a, b) for j, (a, b) in enumerate(program.ranges)]
    # A variable fixed at zero gives every row and the objective a term, which PuLP needs.
    zero = problem.add_variable("zero", 0, 0)
    problem += pulp.LpAffineExpression([*zip(xs, costs, strict=True), (zero, 1)])
    for row in program.rows:
        total = pulp.LpAffineExpression([*((xs[j], k) for j, k in row.terms.items()), (zero, 1)])
        problem += total == row.bound if row.equal else total >= row.bound
    # HiGHS keeps the thread count of its first model, and refuses a model that asks for another.
    # So the caller's pool goes before our solve, and ours before the caller's next one.
    highspy.Highs.resetGlobalScheduler(False)
    try:
        outcome = problem.solve(pulp.HiGHS(msg=False, threads=1))
    finally:
        highspy.Highs.resetGlobalScheduler(False)
    if int(getattr(outcome, "status", outcome)) != 1:
        return None
    point = [
        a if x.value() is None else _nearby(x.value())
        for x, (a, _) in zip(xs, program.ranges, strict=True)
    ]
    return point, [unit * _nearby(constraint.pi or 0.0) for constraint in problem.constraints()]


def _nearby(x: float) -> Exact:
    return int(x) if x == int(x) else Fraction(x).limit_denominator(_MAX_DENOMINATOR)
