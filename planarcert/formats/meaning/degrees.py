"""A vertex's degree as the user states it: a whole number, or a range of them."""

from typing import Any, NamedTuple

from planarcert.formats.guards import shown
from planarcert.formats.numerals import exact, exact_or_unlimited
from planarcert.model.errors import InputError


class Limit(NamedTuple):
    """The least and the greatest degree of a vertex.

    `low` is None for a plain "at most", and `high` is None for no upper limit.
    """

    low: int | None
    high: int | None


def whole(value: object) -> int:
    if value is None:
        raise InputError("it is missing, though other vertices have one")
    if not isinstance(number := exact(value), int):
        raise InputError(f"{shown(value)} is not a whole number")
    return number


def count_of(value: object) -> int:
    """Return a whole number from 0 up."""
    if (number := whole(value)) < 0:
        raise InputError(f"{shown(value)} is negative")
    return number


def degree_of(value: Any) -> int | Limit:
    """Read a number as an exact degree, and a pair or text such as `1..3` as a range."""
    return _range(value) or whole(value)


def limit_of(value: Any) -> Limit:
    """Read a number k as "at most k", and a pair or text such as `1..3` as a range."""
    return _range(value) or Limit(None, _upper(value))


def checked_range(low: int, high: int | None) -> Limit:
    if high is not None and low > high:
        raise InputError(f"the least degree {low} is above the greatest, {high}")
    return Limit(low, high)


def _range(value: Any) -> Limit | None:
    """Either end of a range may be left open, as in `2..` or `(2, None)`."""
    if isinstance(value, Limit):
        return value
    if isinstance(value, str) and ".." in value:
        value = [part.strip() or None for part in value.split("..")]
    elif not isinstance(value, tuple | list) and getattr(value, "ndim", 0) != 1:
        return None
    if len(value) != 2:
        raise InputError(f"a range has a least and a greatest degree, not {len(value)} numbers")
    low, high = value
    return checked_range(0 if low is None else count_of(low), _upper(high))


def _upper(value: Any) -> int | None:
    return None if exact_or_unlimited(value) is None else count_of(value)
