"""The layouts `edges` and `sides`: a table with one edge to a row."""

import re
from array import array
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import count
from typing import Any

from planarcert.formats.guards import require_size
from planarcert.formats.meaning.fields import named
from planarcert.formats.meaning.records import Field, Records, Sheet, attribute_fields
from planarcert.formats.meaning.sides import side_labels
from planarcert.formats.numerals import parse_count
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.formulas import from_text
from planarcert.formats.tables.grid import Row
from planarcert.formats.tables.packed import Packed
from planarcert.formats.tables.table import Column, Table, joint_title
from planarcert.model.errors import InputError

_ENTRY = re.compile(r"""['"]([^'"]*)['"]:\s*(?:np\.\w+\()?([^,})]*)""")


def edge_records(table: Table, options: ReadOptions) -> Records:
    """A row is an arc from its first end to its second. Only flows read that direction.

    In the layout `sides`, and in any assignment, a name in both columns is two vertices.
    """
    if len(options.ends) != 2:
        raise InputError("--ends must name two columns")
    tail, head = (named(table.columns, name) for name in options.ends)
    if tail is head:
        raise InputError("--ends needs two different columns")
    sided = options.layout == "sides" or options.reads("rows")
    tails, heads = _in_one_notation(tail.items, head.items)
    records = linked(tails, heads, sided)
    for end in (tail, head) if sided or "" in records.labels else ():
        if "" in end.items:
            raise InputError(f"{table.place(end.items.index(''))}: a vertex is missing")
    if table.counts:
        _apply_counts(records, table.counts)
    if not options.in_memory:
        records.labels = from_text(records.labels)
    records.roles["sides" if sided else "ends"] = joint_title(tail, head)
    rest = [x for x in table.columns if x is not tail and x is not head]
    records.edges = Sheet(_fields(rest, table.delimiter), table.place)
    records.unused = table.unused()
    return records


def _in_one_notation(tails: Sequence[str], heads: Sequence[str]) -> list[Sequence[str]]:
    """pandas writes 7.0 all down a column that once had a gap, and 7 in the other."""
    ends = [tails, heads]
    for i in (0, 1):
        pointed = all(type(x) is str and x.endswith(".0") and x[:-2].isdigit() for x in ends[i])
        if pointed and all(str(x).isdigit() for x in ends[1 - i]):
            ends[i] = [x[:-2] for x in ends[i]]
    return ends


def linked(tails: Sequence[Hashable], heads: Sequence[Hashable], sided: bool) -> Records:
    """Number the vertices as they first appear. The labels of two sides are made distinct."""
    require_size(0, len(tails))
    renamed = False
    if sided:
        own = [list(dict.fromkeys(side)) for side in (tails, heads)]
        new = [dict(zip(*pair, strict=True)) for pair in zip(own, side_labels(*own), strict=True)]
        renamed = list(new[0].values()) != own[0]
        tails, heads = [new[0][x] for x in tails], [new[1][x] for x in heads]
    elif _are_small_numbers(tails) and _are_small_numbers(heads):
        return _linked_numbers(tails, heads)
    ids: dict[Hashable, int] = defaultdict(count().__next__)
    ends = tuple(zip(map(ids.__getitem__, tails), map(ids.__getitem__, heads), strict=True))
    require_size(len(ids))
    rows = frozenset(u for u, _ in ends) if sided else None
    return Records(tuple(ids), ends, None, rows=rows, renamed=renamed)


def _are_small_numbers(column: Sequence[Any]) -> bool:
    """Whether it is long, and each label is a number of up to seven digits with no leading zero."""
    if not isinstance(column, Packed) or not column.text.isascii():
        return False
    text = f"\n{column.text}\n".encode()
    shape = text.translate(bytes.maketrans(b"23456789", b"1" * 8))
    odd = (b"\n\n", b"\n00", b"\n01")
    digits = not shape.translate(None, b"01\n") and not any(x in shape for x in odd)
    return digits and b"1" * 8 not in shape.replace(b"0", b"1")


def _linked_numbers(tails: Sequence[Any], heads: Sequence[Any]) -> Records:
    """The same as `linked` gives. An array is looked up several times faster than a dictionary."""
    ids = array("i", [-1]) * 10**7
    labels: list[str] = []
    ends = []
    for tail, head in zip(tails, heads, strict=True):
        if (u := ids[int(tail)]) < 0:
            ids[int(tail)] = u = len(labels)
            labels.append(tail)
        if (v := ids[int(head)]) < 0:
            ids[int(head)] = v = len(labels)
            labels.append(head)
        ends.append((u, v))
    require_size(len(labels))
    return Records(tuple(labels), tuple(ends), None)


def _apply_counts(records: Records, counts: Row) -> None:
    """`n`, `n m` or `rows columns m` above the edges. A vertex on no edge is known only so."""
    n, *more = (parse_count(cell, "a count") for cell in counts.cells)
    seen, m, place = len(records.labels), len(records.ends), f"line {counts.line}"
    if more and more[-1] != m:
        raise InputError(f"{place}: this promises {more[-1]} edges, but the file has {m}")
    records.roles["counts"] = place
    if records.rows is not None:
        sizes = [len(records.rows), seen - len(records.rows)]
        if n == seen or sizes == [n, more[0] if len(more) == 2 else n]:
            return
    elif n == seen:
        return
    if not more and n == m < seen:
        return
    require_size(n)
    labels = set(records.labels)
    ranges = ([str(v) for v in range(first, n + first)] for first in (1, 0))
    fitting = next((names for names in ranges if labels <= set(names)), None)
    if fitting is None or records.rows is not None:
        raise InputError(f"{place}: this promises {n} vertices, but the rows name {seen}")
    records.labels = [*records.labels, *(label for label in fitting if label not in labels)]


def _fields(rest: list[Column], delimiter: str) -> list[Field]:
    if len(rest) == 1 and all(is_dictionary(str(x)) for x in rest[0].items):
        return attribute_fields([dict(_ENTRY.findall(str(cell))) for cell in rest[0].items])
    return [x.field(delimiter) for x in rest]


def is_dictionary(cell: str) -> bool:
    """networkx's write_edgelist puts an edge's attributes in one cell."""
    return cell.startswith("{") and cell.endswith("}")
