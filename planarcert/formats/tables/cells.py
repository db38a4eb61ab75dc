"""Splitting text into lines and cells, whatever marks them off."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from planarcert.formats.guards import shown
from planarcert.model.errors import InputError

SPACE = " "
COMMENT_MARKS = ("#", "%", "//", '"# ', "```")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\{.*\}|\((?:[^()]|\([^()]*\))*\)(?!\S)|\S+)')
_NUMERIC = re.compile(r"[+\-\N{MINUS SIGN}]?[.,]?\d[\d.,'\s]*([eE][+-]?\d+|/\d+)?|[+-]?inf", re.I)
_CURRENCY = r"[A-Z]{0,2}[$€£¥₹₩₽]|(?:USD|EUR|GBP|CHF|JPY|Rs\.?)"
MEASURE = re.compile(
    rf"(?P<sign>-?)(?P<before>{_CURRENCY})?\s?(?P<number>-?[.,]?\d[\d.,'\s]{{0,40}})"
    rf"\s?(?P<after>{_CURRENCY}|%|[^\W\d_]{{1,12}}(?:/[^\W\d_]{{1,4}})?\.?)?"
)
_ODD = re.compile(r"\(\W?[\d.,]+\)|[<>~≈]=? ?[\d.,]+|\d+(:\d\d)+|=[\d.*/+-]+|np\.\w+\(.*\)")
UNLIMITED = ("inf", "+inf", "infinity", "+infinity", "unlimited", "\N{INFINITY}")
# What a matrix has where there is no edge.
GAPS = frozenset(
    ("", "-", "--", "\N{EM DASH}", "x", "na", "n/a", "nan", "none", "-inf", *UNLIMITED)
)


def is_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(cell) is not None


def looks_numeric(cell: str) -> bool:
    """Whether a person would see a quantity, such as `$5.00`, `1.5 km`, `(12)` or `1:30`."""
    return (
        cell.isdigit() or is_numeric(cell) or bool(MEASURE.fullmatch(cell) or _ODD.fullmatch(cell))
    )


def is_entry(cell: str) -> bool:
    """Whether a matrix could hold this: a quantity, or a mark for none."""
    return looks_numeric(cell) or cell.lower() in GAPS


def plain_name(cell: str) -> str:
    """`Node 1`, `node_1` and `NODE1` are one name. So are `Weight (km)` and `weight`."""
    return re.sub(r"\(.*|\[.*|[\W_]", "", cell.lower())


def logical_lines(text: str, skip: int, first: int = 1) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not blank, numbered from `first`. A quoted cell may span several."""
    lines = islice(enumerate(text.split("\n"), first), skip, None)
    for number, line in lines:
        parts = [line]
        opens = line.count('"') % 2 == 1 and bool(re.search(r'(^|[,;|\t]) *"', line))
        while opens and not line.lstrip().startswith(COMMENT_MARKS):
            if (following := next(lines, None)) is None:
                raise InputError(f"line {number}: a quotation mark is never closed")
            parts.append(following[1])
            opens = following[1].count('"') % 2 == 0
        if line.strip():
            yield number, " ".join(parts)


def split(line: str, delimiter: str) -> list[str]:
    """Between spaces, a quotation, a tuple or a dictionary is one cell."""
    if delimiter == SPACE:
        line = re.split(r"(?<=\s)#(?:\s|$)", line)[0] if "#" in line else line
        if '"' in line or "{" in line or "(" in line:
            return [quoted or word for quoted, word in _WORD.findall(line)]
        return line.split()
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        return [
            cell.strip()
            for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        ]
    except csv.Error as error:
        raise InputError(f"the row {shown(line)} cannot be split: {error}") from None
