"""The tests of structure that proposals share, and how a proposal names a column."""

from collections.abc import Sequence
from itertools import pairwise
from operator import eq
from typing import Any

from planarcert.formats.meaning.fields import Named, is_same_name
from planarcert.formats.numerals import rough
from planarcert.formats.proposing import words
from planarcert.formats.tables.cells import is_entry, is_numeric
from planarcert.formats.tables.table import Column

# What programs call columns that have no name, before their number.
_BLANK_STEMS = ("v", "x", "var", "col", "column", "field")


def reference(field: Named, fields: Sequence[Named], taken: Sequence[Any] = ()) -> str:
    """Return a name that means this field, and none of the others or of `taken`."""
    name = str(field.name)
    others = (*(x.name for x in fields if x is not field), *taken)
    clear = name[:1] not in ("-", "#") and not any(is_same_name(name, x) for x in others)
    return name if clear or not field.number else f"#{field.number}"


def is_running(cells: Sequence[Any]) -> bool:
    """Whether these count up from 0 or from 1."""
    if len(cells) == 0 or str(cells[0]) not in ("0", "1"):
        return False
    return all(str(cell) == str(i) for i, cell in enumerate(cells, int(cells[0])))


def is_increasing(cells: Sequence[str], by_one: bool = False) -> bool:
    if not all(x.isascii() and x.isdigit() and len(x) < 19 for x in cells):
        return False
    return all(x + 1 == y if by_one else x < y for x, y in pairwise(map(int, cells)))


def is_consecutive(*columns: Column, first: Sequence[int] | None = (0, 1)) -> bool:
    """Whether together they hold every whole number from one of `first` up to their largest."""
    if not all(x.whole for x in columns):
        return False
    numbers = {rough(cell) or 0 for cell in frozenset().union(*(x.values for x in columns))}
    low, high = min(numbers), max(numbers)
    return (first is None or low in first) and high - low + 1 == len(numbers)


def is_fractional(column: Column) -> bool:
    cells = column.cells[:1000]
    return any(is_numeric(x) and not isinstance(rough(x) or 0, int) for x in cells)


def holds_entries(column: Column) -> bool:
    """Whether it could be a column of a matrix: numbers, or marks for no edge."""
    if column.numeric:
        return True
    # Without a header, a column of nothing but x names a vertex.
    return all(map(is_entry, column.cells)) and (bool(column.heading) or column.values != {"x"})


def overlap(first: Column, second: Column) -> bool:
    return not first.values.isdisjoint(second.values)


def has_loops(first: Column, second: Column) -> bool:
    """Whether one row in twenty, or more, has the same label twice."""
    return 20 * sum(map(eq, first.cells, second.cells)) >= len(first.cells)


def has_distinct_pairs(first: Column, second: Column) -> bool:
    return len(set(zip(first.cells, second.cells, strict=True))) == len(first.cells)


def joins(first: Column, second: Column) -> bool:
    """Whether two columns look like the ends of edges.

    Loops are rare, and the labels number the vertices or are few enough for a connected graph.
    """
    few = len(first.values | second.values) <= len(first.cells) + 1
    return not has_loops(first, second) and (few or is_consecutive(first, second))


def are_measurements(first: Column, second: Column) -> bool:
    """Whether there are decimals, which do not recur as the names of vertices would."""
    if not (is_fractional(first) or is_fractional(second)):
        return False
    return not (overlap(first, second) and joins(first, second))


def is_hollow(body: Sequence[Column]) -> bool:
    """Whether the diagonal is empty or zero."""
    return not any(rough(x.cells[i]) for i, x in enumerate(body))


def is_symmetric(body: Sequence[Column]) -> bool:
    """Whether these are a square of three or more that is symmetric, and zero on its diagonal."""
    if len(body) < 3 or len(body) != len(body[0].items):
        return False
    if not is_hollow(body):
        return False
    pairs = ((x.cells[j], y.cells[i]) for i, x in enumerate(body) for j, y in enumerate(body[:i]))
    return all(x == y or rough(x) == rough(y) for x, y in pairs) and all(map(holds_entries, body))


def are_unnamed(columns: Sequence[Column]) -> bool:
    """Whether they have no headings, or those that pandas or R make up."""
    headings = [x.heading for x in columns if x.heading]
    return not headings or words.stem(headings) in _BLANK_STEMS or is_running(headings)


def are_a_series(columns: Sequence[Column]) -> bool:
    """Whether their headings are such as J1, J2, J3 or 101, 102, 103."""
    headings = [x.heading or "" for x in columns]
    return words.stem(headings) is not None or all(map(is_numeric, headings))


def adds_up(total: str, parts: Sequence[str]) -> bool:
    """Whether it is their sum, to nine digits, with commas read in either way."""
    for comma in (".", ""):
        if (stated := rough(total, comma)) is not None:
            gap = sum(rough(part, comma) or 0 for part in parts) - stated
            if max(gap, -gap) * 10**9 <= max(stated, -stated):
                return True
    return False


def are_extremes(groups: Sequence[tuple[str, Sequence[str]]]) -> bool:
    """Whether each first cell is the least of its group, or each is the greatest."""
    return any(
        all(rough(x) == extreme(rough(y) or 0 for y in group) for x, group in groups)
        for extreme in (min, max)
    )
