"""Numbers that are written with a currency or a unit."""

from collections.abc import Callable, Sequence
from typing import Any

from planarcert.formats.guards import shown
from planarcert.formats.tables.cells import MEASURE, is_numeric
from planarcert.model.errors import InputError

# These would scale the number, or could be a slip of the hand.
_NO_UNITS = ("k", "K", "M", "B", "G", "bn", "mn", "Mio", "%", "e", "E", "o", "O", "j")


def without_unit(values: Sequence[Any], place: Callable[[int], str]) -> tuple[Sequence[Any], str]:
    """If all values bear one unit, return them without it, and the unit."""
    texts = [(i, x.strip()) for i, x in enumerate(values) if type(x) is str and not x.isdigit()]
    found = {i: x for i, text in texts if not is_numeric(text) and (x := MEASURE.fullmatch(text))}
    if not found:
        return values, ""
    units = {i: (match["before"] or "") + (match["after"] or "") for i, match in found.items()}
    first = next(iter(found))
    bare = [i for i, x in enumerate(values) if i not in found and is_numeric(str(x)) and x != "0"]
    if units[first] in _NO_UNITS or (found[first]["before"] and found[first]["after"]):
        return values, ""
    if others := [i for i, unit in units.items() if unit != units[first]] or bare:
        raise InputError(
            f"{place(others[0])}: {shown(values[others[0]])} is not in the unit of "
            f"{shown(values[first])} ({place(first)}); write all in one unit"
        )
    plain = {i: match["sign"] + match["number"].strip() for i, match in found.items()}
    return [plain.get(i, x) for i, x in enumerate(values)], units[first]
