"""Exact numbers: integers of any size and fractions."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from math import lcm

from planarcert.model.errors import LimitError
from planarcert.model.limits import MAX_DENOMINATOR_BITS

Exact = int | Fraction


def ratio(numerator: int, denominator: int) -> Exact:
    """Divide exactly. A whole result is an `int`."""
    whole, rest = divmod(numerator, denominator)
    return Fraction(numerator, denominator) if rest else whole


def to_text(number: Exact) -> str:
    """Write `12` or `31/10`. `Decimal` gets round Python's cap on the digits of `str(int)`."""
    top = str(Decimal(number.numerator))
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator)}"


def decimal_text(number: Exact) -> str:
    """Write a decimal if one is exact, such as `3.1`, and otherwise a fraction, such as `1/3`."""
    bottom = number.denominator
    if bottom == 1 or pow(10, bottom.bit_length(), bottom):
        return to_text(number)
    places = bottom.bit_length()
    digits = to_text(abs(number.numerator) * 10**places // bottom).zfill(places + 1)
    return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def common_denominator(numbers: Iterable[Exact]) -> int:
    """Return the least positive integer that makes every number whole."""
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > MAX_DENOMINATOR_BITS:
            raise LimitError(f"the common denominator has more than {MAX_DENOMINATOR_BITS} bits")
    return scale
