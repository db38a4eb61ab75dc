"""The first questions: which format, which sheet, which delimiter, and which decimal mark."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from planarcert.formats.guards import shown
from planarcert.formats.proposing import words
from planarcert.formats.proposing.ranking import (
    DECLARED,
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    offer,
)
from planarcert.formats.proposing.recognition import recognise
from planarcert.formats.source import Text, numbered_lines
from planarcert.formats.syntax.konect import BANNER
from planarcert.formats.syntax.workbook import Workbook
from planarcert.formats.tables.cells import (
    COMMENT_MARKS,
    MEASURE,
    SPACE,
    is_numeric,
    logical_lines,
    split,
)
from planarcert.formats.tables.decimal_marks import GROUPED, TYPED
from planarcert.formats.tables.grid import DECLARATION, RULE
from planarcert.formats.tables.packed import joined
from planarcert.model.errors import InputError

_TABLES = ("edgelist", "csv", "konect")
_SAMPLE = 200


def propose_dialect(text: Text, inquiry: Inquiry) -> None:
    plan = inquiry.plan
    if plan.format is None:
        inquiry.choose("the file", _formats(text.text, inquiry))
    if inquiry.plan.format not in _TABLES:
        return
    _, first = next(numbered_lines(text.text), (0, ""))
    if BANNER.fullmatch(first) and not plan.table:
        inquiry.set(format="konect")
    if plan.delimiter is None:
        declared = DECLARATION.fullmatch(first) or re.fullmatch(r'"?sep=(\t)"?\n.*', text.text[:9])
        inquiry.set(
            delimiter=declared[1] if declared else find_delimiter(_last(text.text, plan.skip))
        )


def _formats(text: str, inquiry: Inquiry) -> Iterator[Offer]:
    """METIS and Blossom V have no mark of their own, so either may be a table."""
    plan = inquiry.plan
    kind = "edgelist" if plan.table else recognise(text)
    tabular = plan.layout or plan.skip or plan.ends or plan.header is False or plan.counts
    if kind not in ("metis", "blossom5"):
        yield offer(DECLARED, kind, format=kind)
    elif tabular or (kind == "blossom5" and plan.reads("rows")):
        yield offer(DECLARED, "a table", format="edgelist")
    elif kind == "metis":
        yield offer(STRUCTURE, "METIS's lists of neighbours", format="metis")
        yield offer(USUAL, "a list of edges", format="edgelist", header=False)
    elif _counts_from_one(text):
        yield offer(STRUCTURE, "a list of arcs", format="arclist")
    else:
        yield offer(USUAL, "Blossom V's undirected edges", format="blossom5")
        if plan.is_flow and not plan.undirected:
            yield offer(POSSIBLE, "a list of arcs", format="edgelist")


def _counts_from_one(text: str) -> bool:
    """Whether the n of the first line is a vertex, which in Blossom V's input it cannot be."""
    top = re.search(r"^\s*0*(\d+)\s+\d+\s*$", text, re.M)
    return bool(top and re.search(rf"\n[ \t]*(\d+[ \t]+)?{top[1]}[ \t]+\S", text[top.end() - 1 :]))


def _last(text: str, skip: int) -> list[str]:
    """Return the last lines that hold data, as titles stand at the top."""
    lines: list[tuple[int, str]] = []
    start = text.find("\n", len(text) - 100_000) if len(text) > 200_000 else 0
    with suppress(InputError):
        lines += logical_lines(text[max(start, 0) :], 0 if start > 0 else skip)
    data = [
        x for _, x in lines if not x.lstrip().startswith(COMMENT_MARKS) and not RULE.fullmatch(x)
    ]
    return data[-_SAMPLE:]


def find_delimiter(lines: list[str]) -> str:
    """Take the first mark that splits most lines, unless spaces plainly do the splitting."""
    for mark in "\t;|,":
        if lines and 2 * sum(len(split(line, mark)) > 1 for line in lines) >= len(lines):
            spaced = mark == "\t" and _tabs_only_align(lines)
            spaced |= mark == "," and all(_comma_is_in_a_value(x) for x in lines if "," in x)
            return SPACE if spaced else mark
    return SPACE


def _tabs_only_align(lines: list[str]) -> bool:
    """Split at all white space, the rows are regular where tabs alone leave them ragged."""
    words = [split(line, SPACE) for line in lines]
    widths = set(map(len, words))
    if widths == {3} and all(is_numeric(cells[2]) for cells in words[1:] or words):
        return True
    return len(widths) == 1 and len({line.count("\t") for line in lines}) > 1


def _comma_is_in_a_value(line: str) -> bool:
    """As in `a b 1,5`, or in networkx's `(0, 1) (1, 1) {'weight': 1, 'capacity': 2}`."""
    cells = [re.sub(r"^[({].*[)}]$", "x", cell) for cell in split(line, SPACE)]
    if len(cells) < 2 or "," in cells[0] + cells[1]:
        return False
    commas = "".join(cells).count(",")
    return commas == 0 or (commas == 1 and is_numeric(cells[-1]))


def propose_sheet(book: Workbook, inquiry: Inquiry) -> None:
    """A sheet of one column holds remarks. With `--nodes`, the headers tell the sheets apart."""
    is_header = words.is_vertex_header if inquiry.plan.table else words.is_graph_header
    tables = [name for name, rows in book.tops.items() if max(map(len, rows)) > 1] or list(
        book.tops
    )
    offers = []
    for name in tables:
        named = inquiry.command.nodes and is_header(book.tops[name][0])
        rank = NAMED if named else USUAL if len(tables) == 1 else POSSIBLE
        offers.append(offer(rank, f"the sheet {shown(name)}", sheet=name))
    inquiry.choose("the table", offers, "the workbook has several sheets")
    if len(book.tops) > 1 and inquiry.plan.sheet in book.tops:
        inquiry.plan.note(f"only the sheet {shown(inquiry.plan.sheet)} is read")


def propose_decimal_mark(
    columns: Sequence[Sequence[str]], delimiter: str, place: Callable[[int], str], inquiry: Inquiry
) -> None:
    """Any number that fits only one mark decides. That leaves those such as 1,200 and 1.200."""
    if inquiry.plan.decimal is not None:
        return
    columns = [x for x in columns if x and type(x[0]) is str]
    row, marked = 0, ""
    for i, number in _numbers([x for x in columns if "." in (text := joined(x)) or "," in text]):
        if (last := max(".,", key=number.rfind)) in number:
            grouped = re.fullmatch(GROUPED % re.escape(last), number)
            if (number.count(last) > 1) == bool(grouped):
                inquiry.set(decimal="comma" if (last == ",") != bool(grouped) else "point")
                return
            if not marked or (
                "," not in marked and (last == "," or number[-1] == "0" != marked[-1])
            ):
                row, marked = i, number
    if not marked:
        return
    # Whoever writes 900 and not 900.000 would write 1.2 for 1.200, unless it is thousands.
    short = any(re.fullmatch("-?[0-9]{1,3}", x) for _, x in _numbers(columns))
    uneven = short and marked.endswith("0") and delimiter != TYPED
    # Spreadsheets that group by points save with semicolons, or as UTF-16 with tabs.
    from_sheet = delimiter == ";" or (uneven and (inquiry.plan.encoding or "").startswith("utf-16"))
    rank = POSSIBLE if "," in marked or from_sheet else USUAL if uneven else STRUCTURE
    meanings = ("decimals", "thousands") if "." in marked else ("thousands", "decimals")
    inquiry.choose(
        f"{place(row)}: the mark in {shown(marked)}",
        [offer(rank, meanings[0], decimal="point"), offer(POSSIBLE, meanings[1], decimal="comma")],
        f"{place(row)}: in {shown(marked)} the mark could set off decimals or thousands",
    )


def _numbers(columns: Sequence[Sequence[str]]) -> Iterator[tuple[int, str]]:
    """Yield each cell's row, and its number without a unit."""
    for column in columns:
        for row, cell in enumerate(column):
            if is_numeric(cell):
                yield row, cell
            elif found := MEASURE.fullmatch(cell):
                yield row, found["number"].strip()
