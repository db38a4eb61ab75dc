"""The table within a grid: its header and its columns, without the rows that a plan leaves out."""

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
from planarcert.formats.tables.grid import Bulk, Grid, Row
from planarcert.formats.tables.packed import Packed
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
        """Whether its first cells could number vertices: 0, 7, 7.0, but not -1 or 0.5."""
        return all(x.isdigit() or _is_whole(x) for x in map(str, islice(self.items, _SAMPLE)))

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
    if grid.bulk and not _leaves_whole(grid, grid.bulk, options):
        grid = grid.unpacked()
    header, above = _header(grid, options), max(options.skip, options.header_line or 0)
    rows = [row for row in grid.rows if row.line > above]
    taken = 1 if options.sized else options.counts or 0
    counts, rows = _counts(rows[:taken]), rows[taken:]
    below = {row.line for row in rows[max(len(rows) - (options.footer or 0), 0) :]}
    omitted = below.union(options.omit)
    # A header of numbers could recur as a row.
    repeated = header if header and not all(map(is_entry, header)) else None
    rows = [row for row in rows if row.line not in omitted and row.cells != repeated]
    if options.sized and counts:
        rows, counts = _unwrapped(rows, counts), None
    lines, cells = _columns(_of_one_width(rows, header), grid.bulk)
    headings: Sequence[str | None] = header or [None] * len(cells)
    cells = cells or [[] for _ in headings]
    filled = [(x, own) for x, own in zip(headings, cells, strict=True) if x or any(own)]
    columns = [Column(number, *column) for number, column in enumerate(filled, 1)]
    return Table(columns, lines, grid.delimiter, header is not None, counts, sorted(omitted))


def _leaves_whole(grid: Grid, bulk: Bulk, options: ReadOptions) -> bool:
    """Whether every row of the bulk is a row of the table, as it stands."""
    top = [row for row in grid.rows if row.line < bulk.lines.start]
    untouched = not options.sized and not any(line in bulk.lines for line in options.omit)
    untouched &= len(top) > 2 and (options.header_line or 0) < top[-2].line
    untouched &= (options.footer or 0) < len(grid.rows) - len(top)
    if not untouched or len(top[-1].cells) != len(bulk.columns):
        return False
    header = _header(grid, options)
    return not header or (len(header) == len(bulk.columns) and header[-1] not in bulk.columns[-1])


def _header(grid: Grid, options: ReadOptions) -> list[str] | None:
    if options.header_line is None:
        return None
    if row := next((x for x in grid.rows if x.line == options.header_line), None):
        cells = row.cells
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


def _unwrapped(rows: list[Row], size: Row) -> list[Row]:
    """Below `n`, or `rows columns`, a matrix may have its line breaks anywhere."""
    height, width = (parse_count(size.cells[i], "a size") for i in (0, -1))
    cells = [(row.line, cell) for row in rows for cell in row.cells]
    if len(cells) != height * width or not cells:
        raise InputError(
            f"line {size.line}: this promises {height * width} entries, "
            f"but the file has {len(cells)}"
        )
    chunks = (cells[i : i + width] for i in range(0, len(cells), width))
    return [Row(chunk[0][0], [cell for _, cell in chunk]) for chunk in chunks]


def _columns(rows: list[Row], bulk: Bulk | None) -> tuple[Sequence[int], list[Sequence[str]]]:
    """Return the line of each row, and the cells of each column."""
    if bulk is None:
        return [row.line for row in rows], list(zip(*(row.cells for row in rows), strict=True))
    top = [row for row in rows if row.line < bulk.lines.start]
    bottom = rows[len(top) :]

    def piece(part: list[Row], j: int) -> list[str]:
        return ["\n".join(row.cells[j] for row in part)] if part else []

    lines = [*(row.line for row in top), *bulk.lines, *(row.line for row in bottom)]
    return lines, [
        Packed([*piece(top, j), *column.pieces, *piece(bottom, j)])
        for j, column in enumerate(bulk.columns)
    ]


def _of_one_width(rows: list[Row], header: list[str] | None) -> list[Row]:
    if not rows:
        return rows
    if is_ragged_triangle(rows):
        width = len(header) if header else max(len(row.cells) for row in rows)
        if len(rows[0].cells) < len(rows[-1].cells):
            rows = [Row(line, cells + [""] * (width - len(cells))) for line, cells in rows]
        else:
            rows = [Row(line, [""] * (width - len(cells)) + cells) for line, cells in rows]
    width = len(header) if header else Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in rows:
        if len(cells) < width or any(cells[width:]):
            others = "the header has" if header else "other rows have"
            cause = "is a value missing?" if len(cells) < width else "is there a stray delimiter?"
            raise InputError(f"line {line}: {len(cells)} fields, but {others} {width}: {cause}")
    return [row if len(row.cells) == width else Row(row.line, row.cells[:width]) for row in rows]


def is_ragged_triangle(rows: Sequence[Row]) -> bool:
    """Whether three or more rows of numbers each have one cell more than the one before.

    Rows of nothing but numbers may also each have one cell less, down to one.
    """
    if len(rows) < 3:
        return False
    step = 1 if len(rows[-1].cells) > 1 else -1
    steady = all(len(x.cells) == len(rows[0].cells) + step * i for i, x in enumerate(rows))
    return steady and all(is_entry(cell) for x in rows for cell in x.cells[max(step, 0) :])
