"""Exact numbers from text and from Python values, and back to text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from numbers import Rational, Real
from typing import Any

from planarcert.formats.guards import MAX_DIGITS, MAX_EXPONENT, shown
from planarcert.formats.tables.cells import UNLIMITED, looks_numeric
from planarcert.formats.tables.packed import joined
from planarcert.model.errors import InputError, LimitError
from planarcert.model.numbers import Exact, ratio
from planarcert.model.numbers import decimal_text as decimal_text

_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_FRACTION = re.compile(r"([+-]?[0-9]+)/([0-9]+)")
# Full-width forms, and the minus sign of typeset text.
_PLAIN = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0x2212: ord("-")}
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)


def parse_number(text: str) -> Exact:
    """Read an integer, a decimal with an optional exponent, or a fraction such as 1/3."""
    if not text.isascii():
        text = text.translate(_PLAIN)
    elif len(text) < 19 and text.isdigit():
        return int(text)
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = match.groups("")
        digits, power = _integer(sign + whole + decimals), _integer(exponent or "0")
        if abs(power) > MAX_EXPONENT:
            raise LimitError(f"an exponent is beyond the limit of {MAX_EXPONENT:,}")
        power -= len(decimals)
        return ratio(digits * 10 ** max(power, 0), 10 ** max(-power, 0))
    if (match := _FRACTION.fullmatch(text)) and (denominator := _integer(match[2])):
        return ratio(_integer(match[1]), denominator)
    raise InputError(f"{shown(text)} is not a finite number")


def _integer(digits: str) -> int:
    if len(digits.lstrip("+-")) > MAX_DIGITS:
        raise LimitError(f"a number has more than the limit of {MAX_DIGITS:,} digits")
    return int(Decimal(digits))


def parse_count(text: str, what: str) -> int:
    """Read a size or an id. One too long to be real is cut to a value that is still too large."""
    if not (text.isascii() and text.isdigit()):
        raise InputError(f"{what} must be a whole number, not {shown(text)}")
    return int(text) if len(text) < 19 else int(text.lstrip("0")[:19] or 0)


def exact(value: object) -> Exact:
    """Take any Python or numpy number. A float means the decimal that it prints as."""
    if type(value) is int:
        return value
    if type(value) is str:
        return parse_number(value.strip())
    if isinstance(value, Rational):
        return ratio(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Real | Decimal):
        return parse_number(str(value).strip())
    # numpy's booleans are no numbers to Python.
    if getattr(getattr(value, "dtype", None), "kind", "") == "b" and not getattr(value, "ndim", 0):
        return int(bool(value))
    raise InputError(f"{shown(value)} is not a number")


def plain_numbers(values: Sequence[Any], decimals: bool = True) -> tuple[Exact, ...] | None:
    """Return the values if all are integers, or short text such as `12` or `-0.5`; else None.

    This is only a quick way to what `exact` gives for each.
    """
    if not values or type(values[0]) is not str:
        return tuple(values) if set(map(type, values)) <= {int} else None
    with suppress(TypeError, ValueError):
        text = joined(values).encode("ascii")
        marks = text.translate(None, b"0123456789\n-")
        # With every digit as 0, a long number is a run of zeros.
        if text.count(b"\n") >= len(values) or b"0" * 19 in text.translate(_AS_ZEROS):
            return None
        if not marks:
            return tuple(map(int, values))
        if decimals and not marks.strip(b"."):
            return tuple(map(lru_cache(1 << 16)(_short_decimal), values))
    return None


def _short_decimal(text: str) -> Exact:
    """Raises ValueError unless the text is digits, perhaps with a sign and a point."""
    whole, _, decimals = text.partition(".")
    if "-" in decimals:
        raise ValueError(text)
    return ratio(int(whole + decimals), 10 ** len(decimals))


def exact_column(values: Sequence[Any]) -> tuple[Exact, ...]:
    """Return `exact` of each, quickly where all are integers, floats or plain digits."""
    if (numbers := plain_numbers(values)) is not None:
        return numbers
    if set(map(type, values)) == {float} and all(map(isfinite, values)):
        distinct = list(dict.fromkeys(values))
        ratios = map(Decimal.as_integer_ratio, map(Decimal, map(repr, distinct)))
        found = [top if bottom == 1 else Fraction(top, bottom) for top, bottom in ratios]
        if len(distinct) == len(values):
            return tuple(found)
        return tuple(map(dict(zip(distinct, found, strict=True)).__getitem__, values))
    return tuple(map(exact, values))


def exact_or_unlimited(value: object) -> Exact | None:
    if value is None or (not isinstance(value, Rational) and str(value).lower() in UNLIMITED):
        return None
    return exact(value)


def rough(cell: str, comma: str = ".") -> Exact | None:
    """A cell's number, to tell a table's shape by. No instance gets its numbers from here."""
    if not looks_numeric(cell):
        return None
    try:
        return parse_number(re.sub(r"[^\d.eE+/-]|(?<!\d)[eE]", "", cell.replace(",", comma)))
    except (InputError, LimitError):
        return None
