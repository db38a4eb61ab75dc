"""Numbers and lists as people read them. JSON and files do not come here: they stay exact."""

import re
from collections.abc import Callable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from math import log
from typing import TypeVar

from planarcert.model.numbers import Exact, ratio, to_text

Item = TypeVar("Item")

_LONG_DENOMINATOR = 10**6
_HUGE = 10**30
# Enough for any float to be shown whole, and what is kept of a number that needs more.
_EXACT_DIGITS, _ROUNDED_DIGITS = 17, 12
_LISTED = 8


def readable(number: Exact) -> str:
    """Write `12` and `31/10` as they are, and a long fraction as a decimal, marked if rounded."""
    top, bottom = number.as_integer_ratio()
    if bottom == 1 or (bottom < _LONG_DENOMINATOR and abs(top) < _HUGE):
        return to_text(number)
    text, rounded = _decimal(number, _EXACT_DIGITS)
    return f"{_decimal(number, _ROUNDED_DIGITS)[0]} (rounded)" if rounded else text


def readable_claim(claim: str) -> str:
    """Make the value and any bound readable at the end of a claim that the checker has stated."""
    numbers = r"[-0-9/]+(?:, bound [-0-9/]+)?"
    match = re.fullmatch(rf"(.*: (?:optimal|bounded), value )({numbers})", claim, re.DOTALL)
    if match is None:
        return claim
    return match[1] + re.sub(r"(-?[0-9]+)/([0-9]+)", _readable_fraction, match[2])


def _readable_fraction(match: re.Match[str]) -> str:
    return readable(ratio(int(Decimal(match[1])), int(Decimal(match[2]))))


def size_note(number: Exact) -> str | None:
    """Say how large a huge number is. Of any other there is nothing to say."""
    if number < _HUGE:
        return None
    logarithm = log(number.numerator) - log(number.denominator)
    return f"the total is about {_decimal(number, 6)[0]}, with natural logarithm {logarithm:.6f}"


def _decimal(number: Exact, digits: int) -> tuple[str, bool]:
    context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    quotient = context.divide(number.numerator, number.denominator)
    return f"{quotient:g}", context.flags[Inexact]


def some(items: Sequence[Item], name: Callable[[Item], object] = str) -> str:
    """Name the first few, and count the rest."""
    more = f" and {len(items) - _LISTED:,} more" if len(items) > _LISTED else ""
    return (" ".join(str(name(item)) for item in items[:_LISTED]) or "empty") + more


def counted(number: int, one: str, many: str | None = None) -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
