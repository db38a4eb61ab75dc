"""The exact numbers in a field that has a role."""

from collections.abc import Callable, Sequence
from typing import Any

from planarcert.formats.guards import located, shown
from planarcert.formats.meaning.degrees import degree_of, limit_of
from planarcert.formats.meaning.records import Field
from planarcert.formats.meaning.sides import SIDE_MARKS
from planarcert.formats.numerals import exact, exact_column, exact_or_unlimited, plain_numbers
from planarcert.formats.options import LIMIT_ROLES, ReadOptions
from planarcert.formats.tables.decimal_marks import plain_cells
from planarcert.formats.tables.packed import Packed
from planarcert.formats.tables.units import without_unit
from planarcert.model.errors import InputError, LimitError

Numbers = tuple[Any, ...]


def _side(value: object) -> int:
    if (side := SIDE_MARKS.get(str(value).lower())) is None:
        raise InputError(f"{shown(value)} is neither 0 nor 1")
    return side


def _limit(value: object) -> object:
    return None if value is None else limit_of(value)


_READERS: dict[str, Callable[[Any], Any]] = {
    "capacity": exact_or_unlimited,
    "degree": degree_of,
    **dict.fromkeys(LIMIT_ROLES, _limit),
    "side": _side,
}


def numbers_of(
    field: Field, role: str, place: Callable[[int], str], options: ReadOptions, default: int = 0
) -> Numbers:
    """Return a field's numbers. Raises `InputError`, with the place, at one that is none.

    An absent capacity is None, which is unlimited. An absent weight is `default` in a graph file
    and an error in a table. An absent limit is None, and any other absent amount is 0.
    """
    values = field.values
    if not isinstance(values, list | tuple | Packed):
        values = list(values)
    if field.role:
        return tuple(values)
    decimals = role not in ("side", "degree") and options.decimal != "comma"
    plain = role not in ("side", *LIMIT_ROLES)
    if plain and (numbers := plain_numbers(values, decimals)) is not None:
        return numbers
    values = list(values)
    is_text = field.delimiter is not None and len(values) > 0 and type(values[0]) is str
    if role == options.main_role and (is_text or not options.in_memory):
        values, unit = without_unit(values, place)
        if unit:
            options.note(f"the {field.title} is read in units of {shown(unit)}")
    if is_text:
        values = _without_blanks(plain_cells(values, place, options), role, place, options)
    if role not in _READERS and (missing := sum([x is None for x in values])):
        values = [default if x is None else x for x in values]
        if role == "weight" and not options.in_memory:
            options.note(f"{missing} of {len(values)} edges have no weight and count {default}")
    return _numbers(values, role, place, role if field.delimiter is not None else field.name)


def _without_blanks(
    cells: Sequence[Any], role: str, place: Callable[[int], str], options: ReadOptions
) -> Sequence[Any]:
    if "" not in cells:
        return cells
    if role in ("weight", "degree"):
        raise InputError(f"{place(cells.index(''))}: the {role} is missing")
    if role == "capacity":
        options.note("an empty capacity is read as unlimited")
    return [None if cell == "" else cell for cell in cells]


def _numbers(values: Sequence[Any], role: str, place: Callable[[int], str], name: Any) -> Numbers:
    if role not in ("degree", "side", *LIMIT_ROLES):
        try:
            return exact_column(values)
        except (InputError, LimitError):
            pass
    read, numbers = _READERS.get(role, exact), []
    for i, value in enumerate(values):
        try:
            numbers.append(read(value))
        except (InputError, LimitError) as error:
            raise located(f"{place(i)}: {name}", error) from None
    return tuple(numbers)
