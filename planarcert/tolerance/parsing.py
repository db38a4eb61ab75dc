"""The tolerance as a user gives it."""

from typing import Any

from planarcert.formats.guards import at, shown
from planarcert.formats.numerals import exact
from planarcert.model.errors import InputError
from planarcert.model.numbers import Exact


def tolerance_of(value: Any) -> Exact:
    """Return the tolerance as an exact number. None means 0, which allows nothing.

    Raises `InputError` unless the value is a number that is at least 0 and below 1.
    """
    with at("the tolerance"):
        tolerance = 0 if value is None else exact(value)
        if not 0 <= tolerance < 1:
            raise InputError(
                f"it is a relative error, so must be at least 0 and below 1, not {shown(value)}"
            )
    return tolerance
