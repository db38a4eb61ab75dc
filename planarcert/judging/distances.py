"""The distance between exact numbers."""

from planarcert.formats.numerals import exact
from planarcert.model.numbers import Exact


def distance(a: Exact, b: Exact = 0) -> Exact:
    """Return |a - b|, as an `int` if it is whole."""
    return exact(max(a - b, b - a))
