"""Lines that stand among the data and are none: totals, end marks, and comments."""

import re
from collections.abc import Iterator

from planarcert.formats.numerals import rough
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.ranking import (
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    offer,
)
from planarcert.formats.proposing.shapes import adds_up
from planarcert.formats.tables.cells import is_entry, looks_numeric, split
from planarcert.formats.tables.grid import Grid
from planarcert.formats.tables.table import Table

_BLANKS = ("", "-", "--", "\N{EN DASH}", "\N{EM DASH}")
_TOTALS = "a row of totals"
# Only the first columns are searched for a row's names.
_NAMING = 9


def propose_comments(grid: Grid, inquiry: Inquiry) -> None:
    """A comment may declare the graph undirected, as SNAP's do, or be a row after all."""
    comments = [(line, x) for line, x in grid.comments[:1000] if line != inquiry.plan.header_line]
    if not comments or not grid.rows:
        return
    above = (x for line, x in comments if line < grid.rows[0].line)
    if inquiry.plan.is_flow and any(re.match(r"#\s*undirected graph", x, re.I) for x in above):
        inquiry.set(undirected=True)
    last = list(map(looks_numeric, grid.rows[-1].cells))
    for line, comment in comments:
        own = list(map(looks_numeric, split(comment, grid.delimiter)))
        if comment[1:2].isalnum() and len(own) == len(last) and own[1:] == last[1:]:
            skipped = offer(USUAL, "a comment", comments="skip")
            offers = [skipped, offer(POSSIBLE, "data", comments="read")]
            inquiry.choose(f"line {line}", [] if inquiry.plan.comments else offers)
            return


def propose_summaries(table: Table, inquiry: Inquiry) -> None:
    """Leave out the rows that only describe the others. `--footer 0` reads them all."""
    if (
        inquiry.plan.footer is not None
        or inquiry.given.omit
        or len(table.lines) < 2
        or not table.columns
    ):
        return
    kinds = (
        _name_of_rows(table, inquiry),
        _called_totals(table, inquiry),
        _uncalled_totals(table, inquiry),
    )
    if found := next((x for offers in kinds for x in offers), None):
        lines = found.settings.get("omit") or table.lines[-found.settings["footer"] :]
        inquiry.choose(f"line {lines[0]}", [found, offer(USUAL, "data", footer=0)])


def _name_of_rows(table: Table, inquiry: Inquiry) -> Iterator[Offer]:
    """Below the names of a matrix's columns, pandas may give that of its rows a line."""
    corner, *others = table.columns
    matrix = len(others) > 1 and (len(table.lines) == len(others) + 1 or inquiry.plan.reads("rows"))
    if corner.heading and matrix and all(x.numeric and not x.cells[0] for x in others):
        yield offer(STRUCTURE, "the name of the rows", omit=(table.lines[0],))


def _called_totals(table: Table, inquiry: Inquiry) -> Iterator[Offer]:
    """Rows with a name such as `Total`: the last ones, perhaps with subtotals, or the first."""
    height = end = len(table.lines)
    while end > 1 and _is_called_total(table, end - 1):
        end -= 1
    below = range(end, height)
    # The last row of a tableau holds demands, whatever it is called, and may end in their sum.
    tableau = inquiry.plan.reads("demand") and all(x.numeric for x in table.columns[1:])
    tableau = tableau and table.columns[0].heading == "" and not table.columns[0].numeric
    if tableau and below and not any(_sums(table, end, range(end))[:-1]):
        return
    if below and (parts := _subtotals(table)):
        yield offer(
            NAMED, "a subtotal", omit=tuple(table.lines[i] for i in sorted({*parts, *below}))
        )
    elif any(any(_sums(table, i, range(end))) for i in below):
        yield offer(NAMED, _TOTALS, footer=len(below))
    elif below:
        yield offer(
            STRUCTURE if _lacks_a_name(table, end) else POSSIBLE, _TOTALS, footer=len(below)
        )
    elif _is_called_total(table, 0) and any(_sums(table, 0, range(1, height))):
        yield offer(NAMED, _TOTALS, omit=(table.lines[0],))


def _uncalled_totals(table: Table, inquiry: Inquiry) -> Iterator[Offer]:
    """A last row that starts as no other does may hold sums, in any language, or mark the end."""
    last, (first, *others) = len(table.lines) - 1, table.columns
    name, cells = first.cells[last], {x.cells[last] for x in table.columns}
    closing = cells in ({"0"}, {"-1"})
    if not others or not (closing or (last > 1 and not name.isdigit())):
        return
    if first.cells.index(name) < last or others[0].cells.count(name) > (
        others[0].cells[last] == name
    ):
        return
    sums = _sums(table, last, range(last))
    groups = [(x.cells[last], x.cells[:last]) for x in others] if words.is_extreme(name) else []
    # A vertex has just one name. A blank beside it is a limit or an amount that is left open.
    named_vertex = inquiry.plan.table and name not in _BLANKS
    if groups and shapes.are_extremes(groups):
        yield offer(NAMED, "a summary of the others", footer=1)
    elif closing:
        yield offer(POSSIBLE, "a mark for the end", footer=1)
    elif any(sums) and _lacks_a_name(table, last) and not named_vertex:
        yield offer(STRUCTURE, _TOTALS, footer=1)
    elif (sums and all(sums)) or (
        others[0].cells[last] in _BLANKS[1:] and _lacks_a_name(table, last)
    ):
        yield offer(POSSIBLE, _TOTALS, footer=1)


def _is_called_total(table: Table, row: int) -> bool:
    """Whether its first word is one such as `Total`, which no ordinary row has as a vertex."""
    columns = table.columns[:_NAMING]
    cells = [x.cells[row] for x in columns]
    names = [x for x in cells if not is_entry(x)]
    if not names or not words.is_total(names[0]):
        return False
    if names[0].lower() == "all" and (cells[0] not in ("", names[0]) or len(set(names)) > 1):
        return False
    own = columns[cells.index(names[0])]
    alone = own.cells.count(names[0]) == 1 or "sub" in names[0].lower()
    return alone and not any(names[0] in x.cells[:row] for x in columns if x is not own)


def _lacks_a_name(table: Table, row: int) -> bool:
    """Whether a column of names has only here a blank, or the number of the rows above."""
    for column in table.columns[:_NAMING]:
        cell = column.cells[row]
        counts = cell == str(row) and not is_entry(column.cells[0])
        naming = column.number < 3 or not column.numeric
        if (counts or (naming and cell in _BLANKS)) and column.cells.count(cell) == 1:
            return True
    return False


def _sums(table: Table, row: int, rows: range) -> list[bool]:
    """For each number of the row, beyond the first column, whether it is the sum of the rows."""
    return [
        adds_up(x.cells[row], x.cells[rows.start : rows.stop])
        for x in table.columns[1:]
        if rough(x.cells[row]) and x.numeric
    ]


def _subtotals(table: Table) -> list[int]:
    """Rows that are called totals, of which each adds up the rows since the one before."""
    called = [i for i, x in enumerate(table.columns[0].cells) if "total" in x.lower()]
    found = [
        row
        for start, row in zip([-1, *called], called, strict=False)
        if row > start + 1 and any(_sums(table, row, range(start + 1, row)))
    ]
    return found if len(found) > 1 and len(found) >= len(called) - 1 else []
