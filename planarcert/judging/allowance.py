"""The rule by which an answer x is near-optimal at a tolerance t.

There must be an exactly feasible solution y with

    |x_e - y_e| <= t * A on every edge e, and
    |value(y) - optimum| + sum of |weight_e| * |x_e - y_e| <= t * V.

A is the largest amount in the certified optimum, and V is the optimum's absolute value. Both terms
of the second line are non-negative, so a violation adds to the gap and cannot cancel it.

This module computes the right-hand sides. It never sees the answer, which therefore cannot
enlarge its own allowance.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from planarcert.model.numbers import Exact

# The share of a constraint's own number that a violation may reach, however large A is. It is
# not smaller because a preflow leaves the rounding of large unused capacities on small arcs.
_VISIBLE = Fraction(1, 1000)


class Sizes(NamedTuple):
    """Measures of an instance and its certified optimum."""

    # A: the optimum's largest amount on an edge, and at least the grain.
    amount: Exact = 1
    # The optimum's number of edges or amount sent, if that is maximised before the weight.
    extent: Exact = 0
    # The least capacity, bound or demand that is not zero, or 1 if that is less.
    grain: Exact = 1
    # The least absolute weight that is not zero, or 1 if that is less.
    lightest: Exact = 1


def lightest(weights: Iterable[Exact]) -> Exact:
    """Return the measure of that name in `Sizes`."""
    return min((max(w, -w) for w in weights if 0 < abs(w.numerator) < w.denominator), default=1)


class Allowance(NamedTuple):
    """The most by which an answer may miss."""

    amount: Exact
    extent: Exact
    value: Exact


def allowance(tolerance: Exact, optimum: Exact, sizes: Sizes) -> Allowance:
    """Return t * A, the same share of the optimum's extent, and t * V.

    An optimum of zero would allow no rounding at all, so V has a floor: the cost of one unit, or
    of A if that is less, on the lightest edge. The floor is at most 1, so no huge number raises it.
    """
    floor = min(sizes.amount, 1) * sizes.lightest
    return Allowance(
        amount=tolerance * sizes.amount,
        extent=tolerance * max(sizes.extent, sizes.grain),
        value=tolerance * max(optimum, -optimum, floor),
    )


def local_limit(tolerance: Exact, stated: Exact) -> Exact:
    """Return the most by which a constraint with the number `stated` may ever be violated.

    This keeps a huge amount in one part of a network from excusing a plain fault in another.
    """
    return max(tolerance, _VISIBLE) * max(stated, 1) if tolerance else 0
