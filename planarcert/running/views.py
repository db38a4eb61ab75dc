"""How a result or a judgement shows itself in a notebook. Both views are short at any size."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice
from typing import Any

from planarcert.model.display import brief, counted, shortened
from planarcert.running.tables import Table

SHOWN_ROWS = 10
# The most characters of a sentence, and of a table's cell.
_SENTENCE, _CELL = 300, 60


def as_repr(name: str, parts: Mapping[str, Any]) -> str:
    """Write `name(key=value, ...)`, without the parts that are None."""
    return f"{name}({', '.join(f'{k}={brief(x)}' for k, x in parts.items() if x is not None)})"


def as_html(headline: str, facts: Mapping[str, Any], *rest: str) -> str:
    """Write a headline and a line for each fact that is not None. `rest` is HTML already."""
    lines = [f"<strong>{escape(headline)}</strong>"]
    lines += [f"{name}: {_text(x, _SENTENCE)}" for name, x in facts.items() if x is not None]
    return f"<div><p>{'<br>'.join(lines)}</p>{''.join(rest)}</div>"


def html_table(table: Table) -> str:
    """Write the first rows of a solution, and say how to get the others."""
    head = _row("th", table.header)
    body = "".join(_row("td", row) for row in islice(table, SHOWN_ROWS))
    rest = f"<p>{counted(len(table), 'row')} in all; <code>to_frame()</code> has them.</p>"
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>" + rest * (
        len(table) > SHOWN_ROWS
    )


def html_steps(steps: tuple[str, ...]) -> str:
    """Write the first changes of an improvement, and say how to get the others."""
    if not steps:
        return ""
    items = "".join(f"<li>{_text(step, _SENTENCE)}</li>" for step in steps[:SHOWN_ROWS])
    rest = f"<p>{counted(len(steps), 'change')} in all; <code>improvement</code> has them.</p>"
    return f"<p>One improvement:</p><ol>{items}</ol>" + rest * (len(steps) > SHOWN_ROWS)


def _row(tag: str, cells: Iterable[Any]) -> str:
    return f"<tr>{''.join(f'<{tag}>{_text(cell, _CELL)}</{tag}>' for cell in cells)}</tr>"


def _text(value: Any, room: int) -> str:
    return escape(shortened(value, room) if isinstance(value, str) else brief(value, room))
