"""Rows of cells from text as people and spreadsheets save it."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from planarcert.formats.guards import require_size, shown
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError

SPACE = " "
_SAMPLE = 200
_COMMENT_MARKS = ("#", "%", "//", '"# ', "```")
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\{.*\}|\S+)')
_NUMERIC = re.compile(r"[+\-\N{MINUS SIGN}]?[.,]?\d[\d.,'\s]*([eE][+-]?\d+|/\d+)?|inf", re.I)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    header: list[str] | None
    # All as wide as the header, or as each other.
    rows: list[Row]
    delimiter: str


def is_numeric(cell: str) -> bool:
    return _NUMERIC.fullmatch(cell) is not None


def plain_name(cell: str) -> str:
    """`Node 1`, `node_1` and `NODE1` are one name. So are `Weight (km)` and `weight`."""
    return re.sub(r"\(.*|\[.*|[\W_]", "", cell.lower())


def read_table(
    text: str, options: ReadOptions, is_header: Callable[[list[str]], bool], keys: int
) -> Table:
    """`is_header` knows a header by its names. The first `keys` columns hold labels."""
    require_size(0, text.count("\n") - text.count("\n\n") - _SAMPLE)
    lines: list[tuple[int, str]] = []
    comments, delimiter = [], options.delimiter
    for number, line in _logical_lines(normalize("NFC", text), options.skip):
        if not lines and (declared := re.fullmatch(r'"?sep=(.)"?', line.strip(" "), re.I)):
            delimiter = delimiter or declared[1]
        elif line.lstrip().startswith(_COMMENT_MARKS):
            comments.append((number, line.strip()))
        else:
            lines.append((number, line))
    delimiter = delimiter or _delimiter([line for _, line in lines[-_SAMPLE:]])
    rows = [Row(number, cells) for number, line in lines if any(cells := split(line, delimiter))]
    for number, line in comments:
        cells = split(line.lstrip("#%/ "), delimiter)
        if rows and number < rows[0].line and is_header(cells) and not is_header(rows[0].cells):
            if len(cells) == len(rows[0].cells) and rows[0].line == lines[0][0]:
                rows.insert(0, Row(number, cells))
        elif rows and len(cells) == len(rows[-1].cells) and line[1:2].isalnum():
            options.note(f"line {number} starts with {line[0]} and is taken as a comment")
    rows = _without_empty_columns(rows)
    start = _header_index(rows, options, is_header, keys)
    header = None if start is None else rows[start].cells
    if start is not None:
        rows = [row for row in rows[start + 1 :] if row.cells != header]
    return Table(header, _of_one_width(header, rows), delimiter)


def _logical_lines(text: str, skip: int) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not blank. A quoted cell may run over several."""
    lines = islice(enumerate(text.split("\n"), 1), skip, None)
    for number, line in lines:
        parts = [line]
        opens = line.count('"') % 2 == 1 and bool(re.search(r'(^|[,;|\t]) *"', line))
        while opens and not line.lstrip().startswith(_COMMENT_MARKS):
            if (following := next(lines, None)) is None:
                raise InputError(f"line {number}: a quotation mark is never closed")
            parts.append(following[1])
            opens = following[1].count('"') % 2 == 0
        if line.strip():
            yield number, " ".join(parts)


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACE:
        line = re.split(r"(?<=\s)#(?:\s|$)", line)[0] if "#" in line else line
        if '"' in line or "{" in line:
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


def _delimiter(lines: list[str]) -> str:
    """Take the first mark that splits most lines, unless spaces plainly do the splitting."""
    words = [split(line, SPACE) for line in lines]
    widths = {len(cells) for cells in words}
    for mark in "\t;|,":
        counts = [len(split(line, mark)) for line in lines]
        if 2 * sum(count > 1 for count in counts) < max(len(lines), 1):
            continue
        numeric = sum(bool(cells) and is_numeric(cells[-1]) for cells in words) >= len(words) - 1
        if (
            mark == "\t"
            and len(widths) == 1
            and (len(set(counts)) > 1 or (widths == {3} and numeric))
        ):
            return SPACE
        decimal_commas = all(
            len(cells) > 2
            and "," not in "".join(cells[:2])
            and (is_numeric(cells[-1]) or "{" in line)
            for cells, line in zip(words, lines, strict=True)
            if "," in line
        )
        return (
            SPACE
            if mark == "," and decimal_commas and max(counts) < 3 + ("{" in lines[-1]) * 9
            else mark
        )
    return SPACE


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    if all(len(row.cells) <= len(used) for row in rows) and used == list(range(len(used))):
        return rows
    return [Row(line, [cells[i] for i in used if i < len(cells)]) for line, cells in rows]


def _header_index(
    rows: list[Row], options: ReadOptions, is_header: Callable[[list[str]], bool], keys: int
) -> int | None:
    """Find the header below any title. A row that could be data is never passed over."""
    if options.header is False or not rows:
        return None
    width = Counter(len(row.cells) for row in rows[::-1]).most_common(1)[0][0]

    def could_be_data(index: int) -> bool:
        own = rows[index].cells
        names = set(own[:keys])
        if len(own) < keys or not all(own[:keys]):
            return False
        if len(own) == width and is_numeric(own[-1]):
            return True
        below = (cells for _, cells in rows[index + 1 :] if cells != own)
        return all(map(is_numeric, names)) or any(names.intersection(c[:keys]) for c in below)

    wordy = 0
    while wordy < min(len(rows), 20) and not could_be_data(wordy):
        if is_header(rows[wordy].cells):
            return wordy
        wordy += 1
    if options.header:
        return next((i for i, row in enumerate(rows) if len(row.cells) == width), 0)
    # A header of unknown names shows only by standing above a column of numbers.
    for index in reversed(range(min(wordy, len(rows) - 1))):
        cells, below = rows[index].cells, rows[index + 1 :]
        columns = [[c[i] for _, c in below if i < len(c) and c[i]] for i in range(len(cells))]
        numbers = [bool(column) and all(map(is_numeric, column)) for column in columns]
        if len(cells) == width and all(cells[1:]) and (any(numbers[keys:]) or all(numbers)):
            options.note(f"line {rows[index].line} is taken as the header")
            return index
    if wordy and width == keys and len(rows) > 2:
        options.note(f"line {rows[0].line} is taken as data; give --header if it names the columns")
    return None


def _of_one_width(header: list[str] | None, rows: list[Row]) -> list[Row]:
    if not rows:
        return rows
    width = len(header) if header else Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in rows:
        if len(cells) != width and (len(cells) < width or any(cells[width:])):
            title = header is None and line == rows[0].line
            hint = f"; if it is a title, give --skip {line}" if title else ""
            others = "the header has" if header else "other rows have"
            cause = "is a value missing?" if len(cells) < width else "is there a stray delimiter?"
            raise InputError(
                f"line {line}: {len(cells)} fields, but {others} {width}: {cause}{hint}"
            )
    return rows
