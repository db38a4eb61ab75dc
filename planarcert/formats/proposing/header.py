"""Where a table starts: its title, its header, or a line of counts.

Each function below knows one kind of first row, and offers the plans that fit it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from planarcert.formats.proposing import words
from planarcert.formats.proposing.ranking import (
    DECLARED,
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    Rank,
    offer,
)
from planarcert.formats.proposing.shapes import is_increasing, is_running
from planarcert.formats.tables.cells import is_entry, is_numeric, looks_numeric
from planarcert.formats.tables.grid import Grid, Row
from planarcert.formats.tables.table import comment_cells, is_ragged_triangle

# A header is looked for among the first rows, and judged by the rows that follow.
_TITLES, _SAMPLE = 20, 2000


@dataclass
class _Top:
    grid: Grid
    rows: list[Row]
    inquiry: Inquiry

    @cached_property
    def width(self) -> int:
        return Counter(len(x.cells) for x in self.grid.rows[:-_SAMPLE:-1]).most_common(1)[0][0]

    @property
    def keys(self) -> int:
        """How many columns hold vertices."""
        return 1 if self.inquiry.plan.table else 2

    def is_named(self, cells: Sequence[str]) -> bool:
        is_header = words.is_vertex_header if self.inquiry.plan.table else words.is_graph_header
        return is_header(cells)

    def below(self, index: int) -> list[list[str]]:
        """The cells of each column below a row, without repeats of that row."""
        rows = [x.cells for x in self.rows[index + 1 :] if x.cells != self.rows[index].cells]
        return [[cells[j] for cells in rows if j < len(cells)] for j in range(self.width)]

    @cached_property
    def data(self) -> int:
        """The first row that could be data. Nothing below it is a header."""
        indices = range(min(len(self.rows), _TITLES))
        return next(filter(self._could_be_data, indices), len(indices))

    def _could_be_data(self, index: int) -> bool:
        cells, keys = self.rows[index].cells, self.keys
        if len(cells) < keys or not all(cells[:keys]):
            return False
        if len(cells) == self.width and any(map(looks_numeric, cells[keys:] or cells[-1:])):
            return True
        below = self.below(index)
        # The corner of a matrix is no vertex, though the names beside it are.
        if len(cells) == self.width > keys and set(cells[2:]) <= set(below[0]) - {cells[0]}:
            return not all(map(_holds_numbers, below[1:]))
        recurs = any(not set(cells[:keys]).isdisjoint(column) for column in below[:keys])
        return recurs or all(map(is_numeric, cells[:keys]))


def propose_header(grid: Grid, inquiry: Inquiry) -> None:
    plan = inquiry.plan
    top = _Top(grid, grid.rows[:_SAMPLE], inquiry)
    if not top.rows or plan.header_line or plan.sized or plan.counts is not None:
        return
    if is_ragged_triangle(top.rows):
        return
    if is_ragged_triangle(top.rows[1:]) and plan.header is not False:
        # Above a triangle stands its size, or its header, which may leave out the corner.
        line, cells = top.rows[0]
        short = len(cells) < len(top.rows[-1].cells)
        sized = len(cells) == 1 and cells[0].isdigit()
        inquiry.set(**{"counts": 1} if sized else {"header_line": line, "index": short})
        return
    offers = list(_counts(top))
    if plan.header is not False:
        plain = [*_declared(top), *_known_names(top), *_unnamed_index(top), *_above_numbers(top)]
        offers += plain or [*_numbered(top), *_above_words(top)]
    first = top.rows[0]
    if plan.header:
        full = next((x for x in top.rows if len(x.cells) == top.width), first)
        best = min([*offers, _header(POSSIBLE, full.line)], key=lambda x: x.rank)
        inquiry.set(**{**best.settings, "header": True})
        return
    if len(first.cells) != top.width and not offers:
        title = offer(POSSIBLE, "a title", skip=first.line)
        why = f"line {first.line}: {len(first.cells)} fields, but other rows have {top.width}"
        raise inquiry.undecided(why, [title])
    offers.append(offer(USUAL, "data", header=False))
    subject = min(offers, key=lambda x: x.rank).settings.get("header_line", first.line)
    inquiry.choose(f"line {subject}", offers)


def _header(rank: Rank, line: int, **more: object) -> Offer:
    return offer(rank, "the header", header_line=line, **more)


def _holds_numbers(cells: Sequence[str]) -> bool:
    return any(map(looks_numeric, cells)) and all(map(is_entry, cells))


def _declared(top: _Top) -> Iterator[Offer]:
    """JSON and Markdown mark the header, and so does the shape of a pivot table."""
    if top.grid.declared_header:
        # Prose may follow a Markdown table.
        prose = len(list(takewhile(lambda x: len(x.cells) == 1, reversed(top.grid.rows))))
        footer = {"footer": prose} if prose and top.inquiry.plan.footer is None else {}
        yield _header(DECLARED, top.grid.declared_header, **footer)
    for values, names, index in zip(top.rows[:_TITLES], top.rows[1:], top.rows[2:], strict=False):
        # The name of the values above each column, the columns' names, and the name of the rows.
        corner, *repeated = values.cells
        pivot = not corner and len(set(repeated)) == 1 and len(names.cells) == len(values.cells)
        if pivot and all(repeated + names.cells[1:]) and not any(index.cells[1:]):
            yield _header(DECLARED, names.line, omit=(index.line,), labels="#1")


def _known_names(top: _Top) -> Iterator[Offer]:
    """Names such as `from` and `to`, also behind a comment mark, or before a series' `0`."""
    for index, (line, cells) in enumerate(top.rows[: top.data + 1]):
        # A word where a number belongs marks a header even if vertices bear its names.
        known = top.is_named(cells) and (len(cells) > top.keys or index < top.data)
        if cells[-1] == "0" and top.is_named(cells[:-1]) and not _are_codes(cells[-3:-1], "letter"):
            known = all(set(cells[-3:-1]).isdisjoint(x) for x in top.below(index)[:-1])
        if known:
            short = top.rows[index + 1 :] and len(cells) == top.width - 1
            yield _header(
                NAMED, line, **{"index": True} if short and _has_index(top, index) else {}
            )
            return
    for line, comment in top.grid.comments:
        cells = comment_cells(comment, top.grid.delimiter)
        if line < top.rows[0].line and len(cells) == top.width and top.is_named(cells):
            yield _header(NAMED, line)
            return


def _unnamed_index(top: _Top) -> Iterator[Offer]:
    """R and pandas give no heading to the column that names the rows."""
    index = next((i for i, x in enumerate(top.rows) if len(x.cells) == top.width), 0) - 1
    line, cells = top.rows[index]
    short = index >= 0 and top.width > 2 and len(cells) == top.width - 1 and all(cells)
    if short and not top.is_named(top.rows[index + 1].cells) and _has_index(top, index):
        yield _header(STRUCTURE, line, index=True)


def _has_index(top: _Top, index: int) -> bool:
    """Whether the first column below a short row names the rows, and is not an edge's end."""
    cells, (first, *rest) = top.rows[index].cells, top.below(index)
    if len(set(first)) < len(first):
        return False
    counted = is_running(first) and top.width > 3
    worded = not any(map(is_entry, first)) and all(map(_holds_numbers, rest))
    if all(map(is_numeric, cells)):
        return is_running(cells) and (worded or (counted and cells[0] == "0"))
    quoted = top.rows[index + 1].line in top.grid.quoted
    if top.is_named(cells):
        return counted or quoted or (first[0].isdigit() and not any(map(is_entry, rest[1])))
    quoted = quoted and top.rows[index].line in top.grid.quoted
    return counted or quoted or set(cells) == set(first) or (worded and top.width > 3)


def _above_numbers(top: _Top) -> Iterator[Offer]:
    """A word above a column of numbers is a heading. So is a row that starts with an empty cell."""
    for index in reversed(range(min(top.data, len(top.rows) - 1))):
        line, cells = top.rows[index]
        names = cells[next((j for j, x in enumerate(cells[:2]) if x), 2) :]
        if len(cells) != top.width or not names or not all(names):
            continue
        numbers = list(map(_holds_numbers, top.below(index)))
        worded = [x and not is_entry(name) for x, name in zip(numbers, cells, strict=True)]
        cornered = not cells[0] and any(numbers) and len(set(map(looks_numeric, names))) == 1
        cornered = cornered and (bool(cells[1]) or top.width == 3)
        if top.width == top.keys:
            cornered, worded = False, [all(numbers) and not any(map(looks_numeric, cells))]
        if cornered or any(worded):
            yield _header(NAMED, line)
            return


def _numbered(top: _Top) -> Iterator[Offer]:
    """pandas heads unnamed columns 0, 1, 2, and people head those of a matrix 1, 2, 3."""
    (line, cells), below = top.rows[0], top.below(0)
    if len(cells) != top.width or top.width < 2 or len(top.rows) < 2:
        return
    plan = top.inquiry.plan
    matrix = plan.reads("rows") or plan.layout in ("matrix", "adjacency") or top.width > 3
    square = matrix and len(top.rows) - 1 == top.width
    if not is_numeric(cells[0]) and is_increasing(cells[1:]) and top.width > top.keys > 1:
        series = matrix and is_increasing(cells[1:], by_one=True)
        if _heads_words(cells[0]) and cells[0] not in below[0]:
            yield _header(NAMED, line)
        elif series and words.stem([cells[0], *below[0]]) is None:
            yield _header(STRUCTURE if _holds_numbers(below[0]) else POSSIBLE, line)
    elif is_running(cells) and cells[0] == "0":
        # Whole numbers are unlike words below them, or amounts with units or with a point.
        if any(all(x and not is_numeric(x) for x in own) for own in below) or not all(
            map(_holds_numbers, below[: top.keys])
        ):
            yield _header(NAMED, line)
        elif (
            (square and top.width > 2)
            or all("." in x for own in below for x in own)
            or all(x.endswith(".0") for x in below[-1])
        ):
            yield _header(STRUCTURE, line)
        elif (
            top.width > 2
            or square
            or ("0", "1") in zip(*below[:2], strict=False)
            or not {"0", "1"} <= {*below[0], *below[1]}
        ):
            yield _header(POSSIBLE, line)
    elif is_running(cells) and square:
        yield _header(POSSIBLE, line)


def _above_words(top: _Top) -> Iterator[Offer]:
    """Words above words, of which none recurs: a header if they are unlike those below."""
    line, cells = top.rows[0]
    if top.data == 0 or len(cells) != top.width or len(top.rows) < 3 or not all(cells):
        return
    if any(map(looks_numeric, cells)) or any(top.grid.count(x) > 1 for x in cells):
        return
    labels = [x for column in top.below(0) for x in column]
    known = any(map(_heads_words, cells)) and not any(map(_heads_words, labels))
    paired = words.stem(cells[:2]) and not any(words.stem([cells[0], x]) for x in labels)
    coded = _are_codes(labels) and not any(_are_codes([x]) for x in cells)
    yield _header(STRUCTURE if known or paired or coded else POSSIBLE, line)


def _heads_words(name: str) -> bool:
    return (words.names_things(name) or words.is_remark(name)) and not _are_codes([name])


def _are_codes(cells: Sequence[str], kind: str = "any") -> bool:
    """Whether all are single letters or, unless only a "letter" counts, end in a digit."""
    return all(len(x) == 1 or (kind == "any" and x[-1:].isdigit()) for x in cells)


def _counts(top: _Top) -> Iterator[Offer]:
    """Whole numbers on top that state the size of what follows."""
    cells, plan = top.rows[0].cells, top.inquiry.plan
    stated = [word for cell in cells for word in cell.split()]
    if top.keys == 1 or len(top.rows) < 2 or not 0 < len(stated) < 4:
        return
    if not all(x.isascii() and x.isdigit() and len(x) < 10 for x in stated):
        return
    sizes, height = list(map(int, stated)), top.grid.height - 1
    short = sum(map(bool, cells)) < top.width
    if short or plan.header is not False:
        yield from _matrix_size(top, sizes, short)
    if short and len(sizes) < 3:
        second = [x for x in top.rows[1].cells if x]
        two_lines = len(sizes) == len(second) == 1 and second[0].isdigit() and height > 1
        yield offer(STRUCTURE, "a line of counts", counts=1 + two_lines)
    elif len(sizes) == top.width > 1 and plan.header is not False and plan.layout != "points":
        yield from _counts_like_an_edge(top, sizes, height)


def _matrix_size(top: _Top, sizes: list[int], short: bool) -> Iterator[Offer]:
    """`n`, or `rows columns`, and then just so many entries, with line breaks anywhere."""
    plan, widths = top.inquiry.plan, {len(x.cells) for x in top.grid.rows[1:]}
    if len(sizes) > 2 or plan.layout in ("edges", "sides", "points") or plan.ends:
        return
    entries = all(is_entry(x) for row in top.rows[1:] for x in row.cells)
    if not entries or sizes[0] * sizes[-1] != top.grid.size - len(top.rows[0].cells):
        return
    # Rows of two or three numbers are edges, unless they are just the matrix that is asked for.
    asked = plan.layout or (plan.reads("rows") and widths == {sizes[-1]})
    if asked or widths not in ({2}, {3}):
        yield offer(DECLARED if short else STRUCTURE, "the size of a matrix", sized=True)


def _counts_like_an_edge(top: _Top, sizes: list[int], height: int) -> Iterator[Offer]:
    """`n m` above pairs, `n n m` above triples, or `n m` and more that only a title explains."""
    n, m, w = sizes[0], sizes[-1], top.width
    if height not in (m, sizes[1], 2 * sizes[1]):
        return
    pairs = {tuple(row.cells[:2]) for row in top.grid.unpacked().rows[1:]}
    labels = {label for pair in pairs for label in pair}
    numbered = all(x.isascii() and x.isdigit() and len(x) < 10 for x in labels)
    fits = max(map(int, labels)) <= n - ("0" in labels) if numbered else len(labels) == n
    u, v = top.rows[0].cells[:2]
    if fits and m == height and (w == 2 or u == v):
        # As an edge it would be a loop, a repeat, or the only one with its vertex.
        odd = u == v or (u, v) in pairs or (v, u) in pairs or m > n
        odd = odd or (len(labels) == n and u not in labels)
        yield offer(STRUCTURE if odd else POSSIBLE, "a line of counts", counts=1)
    elif len(labels) == n and v not in labels and not top.inquiry.plan.reads("rows"):
        yield offer(POSSIBLE, "a line of counts", skip=top.rows[0].line)
