"""Strict reading of a certificate's JSON: nothing is coerced, so nothing is misread.

Each function takes a parsed JSON value and `what`, the words for it in a rejection.
"""

import re
from decimal import Decimal
from typing import Any

from planarcert.model.errors import LimitError
from planarcert.model.limits import MAX_CERTIFICATE_DIGITS
from planarcert.model.numbers import Exact, common_denominator, ratio

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")


class Rejected(Exception):
    """The certificate does not prove its claim. The message says where it fails."""


def record(value: Any, what: str, *keys: str) -> list[Any]:
    """Return the values of an object that has exactly these keys, in the order of the keys."""
    if type(value) is not dict or set(value) != set(keys):
        raise Rejected(f"{what} must be an object with the keys [{', '.join(keys)}]")
    return [value[key] for key in keys]


def only(value: Any, key: str, what: str = "the witness") -> Any:
    """Return the value of an object's only key."""
    return record(value, what, key)[0]


def array(value: Any, what: str, length: int | None = None) -> list[Any]:
    """Return a list, which must have this length if one is given."""
    if type(value) is not list:
        raise Rejected(f"{what} must be a list")
    if length is not None and len(value) != length:
        raise Rejected(f"{what} has {len(value)} entries, not {length}")
    return value


def number(value: Any, what: str) -> Exact:
    """Return the value of a JSON integer, or of a string such as "-31/10".

    Floats and booleans are rejected. `Decimal` avoids Python's cap on the digits of `int(str)`.
    """
    if type(value) is int:
        return value
    match = _NUMBER.fullmatch(value) if type(value) is str else None
    if match is None:
        raise Rejected(f"{what} holds something that is not an exact number")
    if max(map(len, match.groups(""))) > MAX_CERTIFICATE_DIGITS:
        raise LimitError(f"a number has more than {MAX_CERTIFICATE_DIGITS} digits")
    return ratio(int(Decimal(match[1])), int(Decimal(match[2] or 1)))


def numbers(value: Any, what: str, length: int) -> list[Exact]:
    """Return a list of this many exact numbers."""
    result = [number(entry, what) for entry in array(value, what, length)]
    common_denominator(result)  # Its limit keeps the sums of these numbers short.
    return result


def integers(value: Any, what: str, length: int | None = None) -> list[int]:
    """Return a list of whole numbers, each written as `number` allows."""
    result = [x if type(x) is int else number(x, what) for x in array(value, what, length)]
    if not set(map(type, result)) <= {int}:
        raise Rejected(f"{what} holds a fraction")
    return result  # type: ignore[return-value]


def ids(value: Any, what: str, count: int) -> list[int]:
    """Return a list of distinct JSON integers from 0 to `count` - 1."""
    seen = set()
    for place, entry in enumerate(array(value, what)):
        if type(entry) is not int or not 0 <= entry < count:
            raise Rejected(f"entry {place} of {what} is not an id below {count}")
        if entry in seen:
            raise Rejected(f"{what} lists {entry} twice")
        seen.add(entry)
    return list(value)
