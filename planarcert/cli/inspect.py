"""`planarcert inspect`."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from planarcert.cli import completing, files, flags
from planarcert.cli.terminal import show, show_json
from planarcert.formats.meaning.account import ReadInstance, reading_of
from planarcert.formats.meaning.fields import find, is_ignored
from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import as_flags
from planarcert.formats.proposing.ranking import Undecided
from planarcert.formats.tables.table import Column, Table
from planarcert.model.display import readable
from planarcert.model.errors import InputError
from planarcert.model.problems import PROBLEMS

EXAMPLES = ("roads.csv", "costs.xlsx --problem assignment")
_ROWS, _COLUMNS, _WIDTH = 5, 12, 20
_ROLES = (
    "labels",
    "weight",
    "capacity",
    "lower",
    "demand",
    "supply",
    "degree",
    "min_degree",
    "max_degree",
    "direction",
    "side",
)


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command)
    command.add_argument(
        "--problem",
        choices=PROBLEMS,
        metavar="PROBLEM",
        help="read the file as `solve` would for this problem",
    )
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    """Show the first graph of the file. A file that cannot be read still shows its first rows."""
    _, graph = next(files.graphs(arguments, arguments.problem))
    tables = graph.tables_as_read()
    try:
        instance = completing.completed(arguments, graph.read())
    except InputError as error:
        rivals = error.offers if isinstance(error, Undecided) else []
        rows = [_preview(table, plan, decided=False) for table, plan in tables]
        if arguments.json:
            options = [{"why": x.meaning, "options": as_flags(x.settings)} for x in rivals]
            show_json({"error": str(error), "tables": rows, "rivals": options})
        elif rows:
            show(*(line for table in rows for line in _aligned(table)))
        raise
    reading = reading_of(instance, arguments.problem)
    previews = [_preview(table, plan, decided=True) for table, plan in tables]
    if not tables or tables[0][1].table:
        previews.insert(0, _edges(instance))
    words = as_flags(instance.plan)
    if arguments.json:
        show_json({"read": reading.as_json(), "options": words, "tables": previews})
        return 0
    show(*(line for table in previews for line in (*_aligned(table), "")))
    show(f"read: {reading}", f"plan: {shlex.join(words) or 'the format decides everything'}")
    show(*[f"doubt: {doubt}" for doubt in reading.doubts] or ["no doubts"])
    return 0


def _preview(table: Table, plan: ReadOptions, decided: bool) -> dict[str, Any]:
    columns = table.columns[:_COLUMNS]
    return {
        "roles": [_role(x, table, plan) for x in columns] if decided else None,
        "header": [x.heading for x in columns] if table.headed else None,
        "rows": [list(row) for row in zip(*(x.items[:_ROWS] for x in columns), strict=True)],
        "more rows": max(len(table.lines) - _ROWS, 0),
        "more columns": len(table.columns) - len(columns),
    }


def _role(column: Column, table: Table, plan: ReadOptions) -> str:
    ends = ("row", "column") if plan.layout == "sides" or plan.reads("rows") else ("from", "to")
    named = [*zip(ends, plan.ends, strict=False), *zip("xyz", plan.axes, strict=False)]
    for role, name in [*named, *((x, getattr(plan, x)) for x in _ROLES)]:
        with suppress(InputError):
            if name is not None and find(table.columns, name) is column:
                limits = {"min_degree": "at least", "max_degree": "at most"}
                return {"labels": "vertex", "degree": "f", **limits}.get(role, role)
    if plan.table or plan.layout in ("edges", "sides", "points") or is_ignored(column, plan):
        return "not used"
    return "amount" if plan.layout == "tableau" and column is table.columns[-1] else plan.main_role


def _edges(instance: ReadInstance) -> dict[str, Any]:
    """A graph file has no table of its own, so its first edges are shown."""
    numbers = {
        "weight": instance.weights,
        "capacity": instance.capacities,
        "lower": instance.lowers,
    }
    given = {role: column for role, column in numbers.items() if column}
    rows = [
        [
            *(str(instance.label(v)) for v in instance.graph.ends[e]),
            *("inf" if (x := column[e]) is None else readable(x) for column in given.values()),
        ]
        for e in range(min(_ROWS, instance.graph.m))
    ]
    more = instance.graph.m - len(rows)
    return {
        "roles": ["from", "to", *given],
        "header": None,
        "rows": rows,
        "more rows": more,
        "more columns": 0,
    }


def _aligned(table: dict[str, Any]) -> Iterator[str]:
    roles = [[f"[{role}]" for role in table["roles"]]] if table["roles"] else []
    rows = [*roles, *[table["header"]] * bool(table["header"]), *table["rows"]]
    widths = [min(_WIDTH, max(map(len, column))) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (f"{cell[:width]:{width}}" for cell, width in zip(row, widths, strict=True))
        yield ("  ".join(cells) + "  ..." * bool(table["more columns"])).rstrip()
    if table["more rows"]:
        yield f"... and {table['more rows']:,} more"
