"""Numbers and lists as people read them. JSON and files do not come here: they stay exact."""

import re
from collections.abc import Callable, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from fractions import Fraction
from math import log
from typing import Any, TypeVar

from planarcert.model.numbers import Exact, decimal_text, ratio

Item = TypeVar("Item")

_LONG_DENOMINATOR = 10**6
_HUGE = 10**30
# Enough for any float to be shown whole, and what is kept of a number that needs more.
_EXACT_DIGITS, _ROUNDED_DIGITS = 17, 12
_LISTED = 8
_LEAST_ROOM = 40
_BRACKETS: dict[type, str] = {list: "[]", tuple: "()", dict: "{}", set: "{}", frozenset: "{}"}


def readable(number: Exact) -> str:
    """Write `12`, `3.1` or `1/3`. A long fraction becomes a decimal, which is marked if rounded."""
    top, bottom = number.as_integer_ratio()
    if bottom == 1 or (bottom < _LONG_DENOMINATOR and abs(top) < _HUGE):
        return decimal_text(number)
    text, rounded = _decimal(number, _EXACT_DIGITS)
    return f"{_decimal(number, _ROUNDED_DIGITS)[0]} (rounded)" if rounded else text


def readable_claim(claim: str) -> str:
    """Make the value and any bound readable at the end of a claim that the checker has stated."""
    numbers = r"[-0-9/.]+(?:, bound [-0-9/.]+)?"
    match = re.fullmatch(rf"(.*: (?:optimal|bounded), value )({numbers})", claim, re.DOTALL)
    if match is None:
        return claim
    return match[1] + re.sub(r"(-?[0-9]+(?:\.[0-9]+)?)(?:/([0-9]+))?", _readable_fraction, match[2])


def _readable_fraction(match: re.Match[str]) -> str:
    top, bottom = Decimal(match[1]).as_integer_ratio()
    return readable(ratio(top, bottom * int(Decimal(match[2] or 1))))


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


def some(items: Sequence[Item], name: Callable[[Item], object] = str, rest: str = "") -> str:
    """Name the first few and count the others. `rest` may say where to find those."""
    hint = f" ({rest})" if rest else ""
    more = f" and {len(items) - _LISTED:,} more{hint}" if len(items) > _LISTED else ""
    return (" ".join(str(name(item)) for item in items[:_LISTED]) or "empty") + more


def shortened(text: str, room: int) -> str:
    return text if len(text) <= room else f"{text[: max(room - 3, 0)]}..."


def brief(value: Any, room: int = 200) -> str:
    """Write a value as `repr` would, but numbers readably, and stop after about `room` characters.

    >>> brief([Fraction(5, 2), *range(1000)], 15)
    '[2.5, 0, 1, 2, ... 997 more]'
    """
    if type(value) in (int, Fraction):
        small = abs(value) < _HUGE
        return readable(value) if small else f"about {_decimal(value, _ROUNDED_DIGITS)[0]}"
    if type(value) not in _BRACKETS or not value:
        return shortened(repr(value), max(room, _LEAST_ROOM))
    parts: list[str] = []
    for item in value:
        if room <= 2:
            parts.append(f"... {len(value) - len(parts):,} more")
            break
        # The last edge of a list is shown whole. A label may nest deeply, so its room shrinks.
        inner = room - 2 if type(value) in (tuple, frozenset) else max(room, _LEAST_ROOM)
        text = brief(item, inner)
        parts.append(f"{text}: {brief(value[item], inner)}" if type(value) is dict else text)
        room -= len(parts[-1]) + 2
    opening, closing = tuple(_BRACKETS[type(value)])
    comma = "," * (type(value) is tuple and len(value) == 1)
    return f"{opening}{', '.join(parts)}{comma}{closing}"


def counted(number: int, one: str, many: str | None = None) -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"
