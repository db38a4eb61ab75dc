"""Refusing a table that is beyond a limit, before its cells are made.

Which limit applies depends on the layout, so that is proposed from the first rows alone.
"""

from dataclasses import replace

from planarcert.formats.applying import Source, apply, graphs_in
from planarcert.formats.guards import count_up_to, require_size
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.dialect import find_delimiter
from planarcert.formats.proposing.proposer import Proposer
from planarcert.formats.source import Text
from planarcert.formats.tables.cells import SPACE
from planarcert.model.errors import PlanarcertError
from planarcert.model.limits import MAX_EDGES, MAX_VERTICES

_TOP = 1 << 14
# If the first rows do not tell, a table with this many columns is a matrix.
_WIDE = 20


def require_small_table(text: str, kind: str, options: ReadOptions) -> None:
    """Raise `LimitError` for a list of too many edges or points, or a matrix of too many cells."""
    if len(text) < 4 * MAX_VERTICES:
        # A point takes four characters or more, and the limit on cells is higher still.
        return
    if kind in ("edgelist", "csv"):
        top = text[: text.rfind("\n", 0, _TOP) + 1]
        mark = options.delimiter or find_delimiter((top or text[:_TOP]).splitlines()[-20:])
        rows = text.count("\n") - text.count("\n\n")
        cells = (
            count_up_to(MAX_EDGES, r"\s(?=\S)", text) if mark == SPACE else rows + text.count(mark)
        )
    elif kind == "json" and (start := text[:100].lstrip())[:1] == "[" and "nodes" not in start:
        opening, closing = "{}" if start[1:].lstrip()[:1] == "{" else "[]"
        top = text[: text.rfind(closing, 0, _TOP) + 1] + "]"
        rows, cells = text.count(opening), text.count(",") + 1
    else:
        return
    if rows > MAX_VERTICES or cells > MAX_EDGES:
        layout = _layout(top, kind, options)
        # A header or a title may add a few rows.
        require_size(rows - 100 if layout == "points" else 0, rows - 100)
        is_list = layout in ("edges", "sides", "points") or (not layout and cells < _WIDE * rows)
        require_size(0, 0 if is_list else cells)


def _layout(top: str, kind: str, options: ReadOptions) -> str | None:
    quiet = replace(options, format=kind, nodes=(), footer=0, note=lambda note: None)
    try:
        content = next(graphs_in(Text(top), kind))
        layout: str | None = apply(Source("", content), (), quiet, Proposer(quiet)).plan.get(
            "layout"
        )
    except (PlanarcertError, StopIteration):
        return None
    return layout
