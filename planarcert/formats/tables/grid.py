"""Delimited text as rows of cells, before any row is known to be a header."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

from planarcert.formats.guards import require_size
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import COMMENT_MARKS, SPACE, logical_lines, split

# Excel's way to state the delimiter, and the line below the header of a Markdown table.
DECLARATION = re.compile(r'"?sep=(.)"?', re.I)
RULE = re.compile(r"\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?\s*)?")
# Titles, comments and headers stand within this many characters of the top.
_TOP = 1 << 14


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass
class Grid:
    """The rows that are not blank. All cells are in one list, so that a column is a slice."""

    delimiter: str
    lines: list[int] = field(default_factory=list)
    widths: list[int] = field(default_factory=list)
    cells: list[str] = field(default_factory=list)
    comments: list[tuple[int, str]] = field(default_factory=list)
    # The lines on which the first cell is quoted.
    quoted: set[int] = field(default_factory=set)
    # The line that the format says is the header, if it does.
    declared_header: int | None = None

    def append(self, line: int, cells: Sequence[str]) -> None:
        if any(cells):
            self.lines.append(line)
            self.widths.append(len(cells))
            self.cells += cells

    def rows(self, start: int = 0, stop: int | None = None) -> list[Row]:
        rows, offset = [], sum(islice(self.widths, start))
        for line, width in zip(self.lines[start:stop], self.widths[start:stop], strict=True):
            rows.append(Row(line, self.cells[offset : offset + width]))
            offset += width
        return rows


def grid_of(rows: Iterable[tuple[int, Sequence[str]]], delimiter: str) -> Grid:
    grid = Grid(delimiter)
    for line, cells in rows:
        grid.append(line, cells)
    return grid


def split_text(text: str, options: ReadOptions) -> Grid:
    """Split the lines below `options.skip` at the plan's delimiter."""
    breaks = text.count("\n")
    if breaks > _TOP:
        require_size(0, breaks - text.count("\n\n") - _TOP)
    text = text if text.isascii() else normalize("NFC", text)
    grid = Grid(options.delimiter or SPACE)
    middle = text.find("\n", _TOP) + 1
    above = text.count("\n", 0, middle)
    plain = middle and options.skip <= above and text.count('"', 0, middle) % 2 == 0
    bulk = _regular_cells(text[middle:], grid.delimiter) if plain else None
    _add_lines(grid, text if bulk is None else text[:middle], options)
    if bulk is not None:
        cells, width = bulk
        height = len(cells) // width
        grid.lines += range(above + 1, above + 1 + height)
        grid.widths += [width] * height
        cells[:0] = grid.cells
        grid.cells = cells
    return grid


def _add_lines(grid: Grid, text: str, options: ReadOptions) -> None:
    for number, line in logical_lines(text, options.skip):
        content = line.strip()
        if not grid.lines and DECLARATION.fullmatch(line.strip(" ")):
            continue
        if content.startswith(COMMENT_MARKS) and options.comments != "read":
            grid.comments.append((number, content))
        elif grid.delimiter == "|" and RULE.fullmatch(content) and len(grid.lines) > 0:
            grid.declared_header = grid.declared_header or grid.lines[-1]
        else:
            grid.append(number, split(line, grid.delimiter))
            if content[0] == '"':
                grid.quoted.add(number)


def _regular_cells(text: str, delimiter: str) -> tuple[list[str], int] | None:
    """Split many lines at once, and return their cells and their common width.

    Returns None if a line needs care: it is blank or of another width, starts with an empty cell,
    or may hold a comment, a quotation, a bracket or a Markdown rule.
    """
    text = text.rstrip("\n")
    if not text or any(mark in text for mark in '"#%`({') or "//" in text or "-|" in text:
        return None
    # Each line end becomes a cell of its own, so that a row of another width shows.
    if delimiter == SPACE:
        end, cells = "\0", text.replace("\n", " \0 ").split()
    else:
        end, cells = "\n", text.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    breaks = text.count("\n")
    width = (len(cells) + 1) // (breaks + 1) - 1
    if width < 1 or len(cells) + 1 != (width + 1) * (breaks + 1):
        return None
    if cells[width :: width + 1].count(end) != breaks:
        return None
    del cells[width :: width + 1]
    padding = " \t\v\f\x1c\x1d\x1e\x1f".replace(delimiter, "")
    if delimiter != SPACE and (not text.isascii() or any(x in text for x in padding)):
        cells = list(map(str.strip, cells))
    return (cells, width) if all(cells[::width]) else None
