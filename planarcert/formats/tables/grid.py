"""Delimited text as rows of cells, before any row is known to be a header."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from unicodedata import normalize

from planarcert.formats.guards import require_size
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import COMMENT_MARKS, SPACE, logical_lines, split
from planarcert.formats.tables.packed import Packed
from planarcert.model.limits import MAX_EDGES

# Excel's way to state the delimiter, and the line below the header of a Markdown table.
DECLARATION = re.compile(r'"?sep=(.)"?', re.I)
RULE = re.compile(r"[|+]?(\s*:?[-=]+:?\s*[|+])+(\s*:?-+:?\s*)?")
# A long text is split in pieces of about this many characters. The first and the last piece, which
# hold any title, header or totals, are split line by line.
_PIECE = 1 << 14


class Row(NamedTuple):
    line: int
    cells: list[str]


class Bulk(NamedTuple):
    """The middle of a long table: consecutive lines of one width, as columns."""

    lines: range
    columns: list[Packed]


@dataclass
class Grid:
    """The rows that are not blank, apart from those in `bulk`."""

    delimiter: str
    rows: list[Row] = field(default_factory=list)
    bulk: Bulk | None = None
    comments: list[tuple[int, str]] = field(default_factory=list)
    # The lines on which the first cell is quoted.
    quoted: set[int] = field(default_factory=set)
    # The line that the format says is the header, if it does.
    declared_header: int | None = None

    @property
    def height(self) -> int:
        return len(self.rows) + (len(self.bulk.lines) if self.bulk else 0)

    @property
    def size(self) -> int:
        """The number of cells."""
        packed = len(self.bulk.lines) * len(self.bulk.columns) if self.bulk else 0
        return packed + sum(len(row.cells) for row in self.rows)

    def count(self, cell: str) -> int:
        packed = sum(column.count(cell) for column in self.bulk.columns) if self.bulk else 0
        return packed + sum(row.cells.count(cell) for row in self.rows)

    def unpacked(self) -> "Grid":
        """Return the grid with all its rows in `rows`."""
        if self.bulk is None:
            return self
        cells = map(list, zip(*self.bulk.columns, strict=True))
        rows = sorted([*self.rows, *map(Row, self.bulk.lines, cells)], key=lambda row: row.line)
        return replace(self, rows=rows, bulk=None)


def grid_of(rows: Iterable[tuple[int, Sequence[str]]], delimiter: str) -> Grid:
    return Grid(delimiter, [Row(line, list(cells)) for line, cells in rows if any(cells)])


def split_text(text: str, options: ReadOptions) -> Grid:
    """Split the lines below `options.skip` at the plan's delimiter."""
    if len(text) > 2 * MAX_EDGES:
        require_size(0, text.count("\n") - text.count("\n\n") - _PIECE)
    text = text if text.isascii() else normalize("NFC", text)
    grid = Grid(options.delimiter or SPACE)
    start, stop = text.find("\n", _PIECE) + 1, text.rfind("\n", 0, max(len(text) - _PIECE, 0)) + 1
    above = text.count("\n", 0, start)
    plain = 0 < start < stop and options.skip <= above and text.count('"', 0, start) % 2 == 0
    if plain and (columns := _regular_columns(text, start, stop, grid.delimiter)):
        grid.bulk = Bulk(range(above + 1, above + 1 + len(columns[0])), columns)
        _add_lines(grid, logical_lines(text[:start], options.skip), options)
        _add_lines(grid, logical_lines(text[stop:], 0, grid.bulk.lines.stop), options)
    else:
        _add_lines(grid, logical_lines(text, options.skip), options)
    return grid


def _add_lines(grid: Grid, lines: Iterable[tuple[int, str]], options: ReadOptions) -> None:
    for number, line in lines:
        content = line.strip()
        if not grid.rows and DECLARATION.fullmatch(line.strip(" ")):
            continue
        if content.startswith(COMMENT_MARKS) and options.comments != "read":
            grid.comments.append((number, content))
        elif grid.delimiter == "|" and RULE.fullmatch(content):
            if grid.declared_header is None and grid.rows and len(grid.rows[-1].cells) > 1:
                grid.declared_header = grid.rows[-1].line
        elif any(cells := split(line, grid.delimiter)):
            grid.rows.append(Row(number, cells))
            if content[0] == '"':
                grid.quoted.add(number)


def _regular_columns(text: str, start: int, stop: int, delimiter: str) -> list[Packed] | None:
    """Split many lines at once into columns.

    Returns None if a line needs care: it is blank or of another width, starts with an empty cell,
    or may hold a comment, a quotation, a bracket or a Markdown rule.
    """
    marks = [*'"#%`({', *(pair for pair in ("//", "-|", "-+") if pair[1] in text)]
    if any(text.find(mark, start, stop) >= 0 for mark in marks):
        return None
    padding = " \t\v\f\x1c\x1d\x1e\x1f".replace(delimiter, "")
    padded = delimiter != SPACE and (not text.isascii() or any(x in text for x in padding))
    width = len(split(text[start : text.index("\n", start)], delimiter))
    columns: list[list[str]] = [[] for _ in range(width)]
    while start < stop:
        end = text.find("\n", start + _PIECE, stop) + 1 or stop
        piece, start = text[start:end], end
        # Each line end becomes a cell of its own, so that a row of another width shows.
        if delimiter == SPACE:
            mark, cells = "\0", piece.replace("\n", " \0 ").split()
        else:
            mark, cells = "\n", piece.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
            cells.pop()
        lines = piece.count("\n")
        if len(cells) != lines * (width + 1) or cells[width :: width + 1].count(mark) != lines:
            return None
        cells = list(map(str.strip, cells)) if padded else cells
        if not all(cells[:: width + 1]):
            return None
        for j, column in enumerate(columns):
            column.append("\n".join(cells[j :: width + 1]))
    return list(map(Packed, columns))
