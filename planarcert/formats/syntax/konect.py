"""KONECT: `% bip`, `% sym` or `% asym`, perhaps `% m n1 n2`, and rows `u v [weight [time]]`."""

import re
from dataclasses import replace

from planarcert.formats.guards import require_size
from planarcert.formats.meaning.records import Records
from planarcert.formats.meaning.sides import side_label
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.edges import edge_records
from planarcert.formats.tables.grid import split_text
from planarcert.formats.tables.table import cut_table
from planarcert.model.errors import InputError

BANNER = re.compile(r"%\s*(bip|sym|asym)\s+\w+", re.I)
_SIZES = re.compile(r"%\s*([0-9]{1,9})\s+([0-9]{1,9})\s+([0-9]{1,9})")
_HEADINGS = ("source", "target", "weight", "timestamp")


def read_konect(text: str, options: ReadOptions) -> Records:
    grid = split_text(text, options)
    first, second, *_ = [*(line for _, line in grid.comments), "", ""]
    table = cut_table(grid, options)
    if not (banner := BANNER.fullmatch(first)) or not 2 <= len(table.columns) <= len(_HEADINGS):
        raise InputError(
            "KONECT has a line such as '% sym positive', and rows 'u v [weight [time]]'"
        )
    kind = banner[1].lower()
    table.columns = [replace(x, heading=_HEADINGS[x.number - 1]) for x in table.columns]
    layout = "sides" if kind == "bip" else options.layout
    records = edge_records(table, replace(options, layout=layout, ends=_HEADINGS[:2]))
    records.directed = None if kind == "bip" else kind == "asym"
    records.roles = {"sides" if records.rows else "ends": f"columns 1 and 2 of KONECT's '{kind}'"}
    if stated := _SIZES.fullmatch(second):
        m, *counts = map(int, stated.groups())
        if m > len(records.ends):
            raise InputError(f"the header promises {m} edges, but the file has {len(records.ends)}")
        require_size(sum(counts) if kind == "bip" else max(counts))
        _add_isolated(records, counts if records.rows else [max(counts)])
    return records


def _add_isolated(records: Records, counts: list[int]) -> None:
    """Vertices are numbered from 1, on each side if there are two."""
    labels, known = list(records.labels), set(records.labels)
    sides = [
        [side_label(side, v) if len(counts) > 1 else str(v) for v in range(1, n + 1)]
        for side, n in enumerate(counts)
    ]
    if len(known) == sum(counts):
        return
    if len(counts) > 1 and all(str(label).isdigit() for label in labels):
        labels = [side_label(v not in (records.rows or ()), x) for v, x in enumerate(labels)]
        known = set(labels)
    if known <= {label for side in sides for label in side}:
        missing = [[label for label in side if label not in known] for side in sides]
        if records.rows is not None:
            records.rows |= frozenset(range(len(labels), len(labels) + len(missing[0])))
        records.labels = [*labels, *(label for side in missing for label in side)]
