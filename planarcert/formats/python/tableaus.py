"""A data frame of costs that has amounts in its last row or its last column."""

from typing import Any

from planarcert.formats.guards import shown
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.words import OWN, guess
from planarcert.formats.python.frames import is_frame


def split_tableau(given: Any) -> tuple[Any, Any, Any] | None:
    """Return the costs, supplies and demands of a tableau, or None if this is none.

    The rows of the costs are the suppliers, even if the tableau has them as its columns.
    """
    if not is_frame(given) or min(given.shape) < 2:
        return None
    last = _amount(given.columns[-1]), _amount(given.index[-1])
    if last in (("demand", "supply"), ("demand", "capacity")):
        given = given.astype(object).T
    elif last not in (("supply", "demand"), ("capacity", "demand")):
        return None
    # A row is taken as objects, so that no integer passes through a float.
    return given.iloc[:-1, :-1], given.iloc[:-1, -1], given.astype(object).iloc[-1, :-1]


def note_amounts(frame: Any, options: ReadOptions) -> None:
    """Say so if a matrix has a row or a column that is named as an amount or a limit is."""
    for kind, labels in (("row", frame.index), ("column", frame.columns)):
        for label in filter(_amount, labels):
            options.note(
                f"the {kind} {shown(label)} is read as costs; if it holds amounts or limits, "
                "drop it and give those as arguments"
            )


def _amount(label: Any) -> str | None:
    role, doubt = guess(label) if isinstance(label, str) else ("", OWN)
    return role if doubt == OWN and role in ("supply", "demand", "capacity") else None
