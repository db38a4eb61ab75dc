"""Pointing a user who gave no tolerance to it. Nothing here decides a verdict."""

from fractions import Fraction

from planarcert.model.numbers import Exact

# A fault of at most this share of the numbers around it looks like rounding.
LOOKS_ROUNDED = Fraction(1, 10**6)


def rounding_hint(fault: Exact, size: Exact) -> str:
    """Return a clause to append if `fault` is tiny beside `size`, and otherwise ""."""
    if max(fault, -fault) <= LOOKS_ROUNDED * size:
        return "; that is tiny, and tolerance= or --tolerance can allow for rounding"
    return ""
