"""The table within a grid: its header and its columns, without the rows that a plan leaves out."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from planarcert.formats.guards import shown
from planarcert.formats.meaning.records import Field
from planarcert.formats.numerals import parse_count, rough
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import SPACE, is_entry, is_numeric, looks_numeric, split
from planarcert.formats.tables.grid import Grid, Row, grid_of
from planarcert.model.errors import InputError

_SAMPLE = 1000


@dataclass(frozen=True, eq=False)
class Column:
    # Counted from 1.
    number: int
    # None in a table without a header.
    heading: str | None
    # Text, or the values of a data frame.
    items: Sequence[Any]

    @property
    def name(self) -> str:
        """An unnamed column goes by its number."""
        return self.heading or str(self.number)

    @property
    def title(self) -> str:
        return f"column {shown(self.heading) if self.heading else self.number}"

    @cached_property
    def cells(self) -> Sequence[str]:
        return self.items

    @cached_property
    def values(self) -> frozenset[str]:
        return frozenset(self.cells)

    @property
    def unique(self) -> bool:
        return len(self.values) == len(self.items)

    @cached_property
    def numeric(self) -> bool:
        """Whether at least half of its first cells look like quantities, gaps apart."""
        filled = list(islice(filter(None, map(str, self.items)), _SAMPLE))
        numbers = sum(map(looks_numeric, filled))
        return numbers > 0 and numbers >= sum(not is_entry(x) for x in filled)

    @cached_property
    def whole(self) -> bool:
        """Whether it could number vertices: 0, 7, 7.0, but not -1 or 0.5."""
        return all(x.isdigit() or _is_whole(x) for x in self.values)

    def field(self, delimiter: str) -> Field:
        return Field(self.name, self.items, self.title, self.numeric, None, delimiter, self.number)


def _is_whole(cell: str) -> bool:
    number = rough(cell) if is_numeric(cell) else None
    return isinstance(number, int) and number >= 0


def joint_title(*columns: Column) -> str:
    *others, last = (x.title.removeprefix("column ") for x in columns)
    return f"columns {', '.join(others)} and {last}"


@dataclass
class Table:
    columns: list[Column]
    # The line of each row, or its label in a data frame.
    lines: Sequence[Any]
    delimiter: str
    headed: bool = False
    # The numbers of vertices and of edges that stand above the rows, and their line.
    counts: Row | None = None
    # The lines among or below the rows that were left out.
    omitted: Sequence[int] = ()
    row_word: str = "line"

    def place(self, row: int) -> str:
        return f"{self.row_word} {self.lines[row]}"

    def unused(self) -> list[str]:
        return [f"line {line}" for line in self.omitted]


def cut_table(grid: Grid, options: ReadOptions) -> Table:
    """Take the header, the counts and the rows that the plan names.

    A column with nothing in it is dropped, and so is a row that repeats the header. Raises
    `InputError` if the rows are not all of one width.
    """
    header = _header(grid, options)
    start = bisect_right(grid.lines, max(options.skip, options.header_line or 0))
    counts = None
    if taken := 1 if options.sized else options.counts:
        counts, start = _counts(grid.rows(start, start + taken)), start + taken
    stop = max(start, len(grid.lines) - (options.footer or 0))
    omitted = sorted({*options.omit, *grid.lines[stop:]})
    if options.sized and counts:
        grid = _unwrapped(grid, start, stop, counts)
        start, stop, counts = 0, len(grid.lines), None
    lines, cells = _columns(grid, start, stop, header, options)
    headings: Sequence[str | None] = header or [None] * len(cells)
    filled = [(x, own) for x, own in zip(headings, cells, strict=False) if x or any(own)]
    columns = [Column(number, *column) for number, column in enumerate(filled, 1)]
    return Table(columns, lines, grid.delimiter, header is not None, counts, omitted)


def _header(grid: Grid, options: ReadOptions) -> list[str] | None:
    if options.header_line is None:
        return None
    at = bisect_right(grid.lines, options.header_line) - 1
    if at >= 0 and grid.lines[at] == options.header_line:
        cells = grid.rows(at, at + 1)[0].cells
    elif comment := dict(grid.comments).get(options.header_line):
        cells = comment_cells(comment, grid.delimiter)
    else:
        raise InputError(f"line {options.header_line}: there is no header here")
    return ["", *cells] if options.index else cells


def comment_cells(comment: str, delimiter: str) -> list[str]:
    """Split a header that stands behind a comment mark. It may have spaces above tabs."""
    cells = split(comment.lstrip("#%/ "), delimiter)
    return split(cells[0], SPACE) if len(cells) == 1 and delimiter == "\t" else cells


def _counts(rows: list[Row]) -> Row | None:
    words = [word for row in rows for cell in row.cells for word in cell.split()]
    return Row(rows[0].line, words) if words else None


def _unwrapped(grid: Grid, start: int, stop: int, size: Row) -> Grid:
    """Below `n`, or `rows columns`, a matrix may have its line breaks anywhere."""
    height, width = (parse_count(size.cells[i], "a size") for i in (0, -1))
    cells = [(row.line, cell) for row in grid.rows(start, stop) for cell in row.cells]
    if len(cells) != height * width or not cells:
        raise InputError(
            f"line {size.line}: this promises {height * width} entries, "
            f"but the file has {len(cells)}"
        )
    chunks = (cells[i : i + width] for i in range(0, len(cells), width))
    return grid_of(((x[0][0], [cell for _, cell in x]) for x in chunks), grid.delimiter)


def _columns(
    grid: Grid, start: int, stop: int, header: list[str] | None, options: ReadOptions
) -> tuple[list[int], list[Sequence[str]]]:
    """Return the line of each row, and the cells of each column."""
    lines, widths = grid.lines[start:stop], grid.widths[start:stop]
    if not lines:
        return [], [[] for _ in header or ()]
    # A header of numbers could recur as a row.
    repeated = header if header and not all(map(is_entry, header)) else None
    width = len(header) if header else widths[0]
    if widths.count(width) == len(widths) and not options.omit:
        first = sum(grid.widths[:start])
        cells = [grid.cells[first + j : first + width * len(lines) : width] for j in range(width)]
        if not repeated or repeated[-1] not in cells[-1]:
            return lines, list(cells)
    omitted = set(options.omit)
    rows = [x for x in grid.rows(start, stop) if x.line not in omitted and x.cells != repeated]
    if is_ragged_triangle(rows):
        width = max(len(header or ()), len(rows[-1].cells))
        rows = [Row(line, own + [""] * (width - len(own))) for line, own in rows]
    elif not header and rows:
        width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for row in rows:
        _require_width(row, len(header) if header else width, header is not None)
    return [row.line for row in rows], [[row.cells[j] for row in rows] for j in range(width)]


def is_ragged_triangle(rows: Sequence[Row]) -> bool:
    """Whether there are three or more rows of numbers, each one cell longer than the one before."""
    widths = [len(row.cells) - i for i, row in enumerate(rows)]
    return len(rows) > 2 and len(set(widths)) == 1 and all(map(is_entry, rows[-1].cells[1:]))


def _require_width(row: Row, width: int, headed: bool) -> None:
    found = len(row.cells)
    if found < width or any(row.cells[width:]):
        others = "the header has" if headed else "other rows have"
        cause = "is a value missing?" if found < width else "is there a stray delimiter?"
        raise InputError(f"line {row.line}: {found} fields, but {others} {width}: {cause}")
