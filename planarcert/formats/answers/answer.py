"""An answer as it was given, before it is held against the instance."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from planarcert.formats.guards import shown
from planarcert.formats.numerals import exact
from planarcert.model.errors import InputError
from planarcert.model.numbers import Exact


class Item(NamedTuple):
    """An amount on an edge or arc. `key` picks among parallel edges."""

    u: Any
    v: Any
    amount: Exact = 1
    key: Any = None


@dataclass
class Answer:
    # "solution", "infeasible" or "unbounded".
    claim: str = "solution"
    value: Exact | None = None
    items: list[Item] = field(default_factory=list)
    # Whether vertices are named by their place, from 0, and not by their label.
    by_position: bool = False
    # In place of items: an amount for each edge or arc, in order.
    amounts: list[Exact] | None = None
    # In place of items, for a cut: the names of one side, and those of the other if it is given.
    side: list[Any] = field(default_factory=list)
    other_side: list[Any] | None = None
    # Whether the items were triples (u, v, x) of a matching, where x may be a key or an amount.
    triples: bool = False
    # How an answer without labels was read, in case it is wrong for that reason.
    note: str = ""
    # The solver's own witness, as it came.
    potentials: Any = None
    cut: Any = None


def is_number(value: Any) -> bool:
    return isinstance(value, Real | Decimal) or hasattr(value, "varValue")


def is_row(value: Any) -> bool:
    if hasattr(value, "ndim"):
        return bool(value.ndim) and not hasattr(value, "tocoo")
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def name_of(value: Any) -> Any:
    """Return what can be a vertex or a key. JSON writes a tuple as a list."""
    value = tuple(map(name_of, value)) if isinstance(value, list) else value
    with suppress(TypeError):
        if value is not None and hash(value) is not None:
            return value
    raise InputError(f"{shown(value)} cannot name a vertex or an edge")


def amount_of(value: Any) -> Exact:
    """A PuLP variable stands for its value."""
    if type(value) is int:
        return value
    if (number := getattr(value, "varValue", value)) is None:
        raise InputError(f"the amount {shown(value)} has no value; was the model solved?")
    return exact(number)


def item_of(entry: Any, flow: bool) -> Item:
    """Read (u, v), or (u, v, key), with an amount after it in a flow and optionally otherwise."""
    if isinstance(entry, Mapping):
        parts = [entry[key] for key in ("source", "target", "key", "flow") if key in entry]
    else:
        parts = list(entry) if is_row(entry) else []
    if not 2 + flow <= len(parts) <= 4:
        raise InputError(
            f"{shown(entry)} is not {'(u, v, flow)' if flow else 'a pair of vertices'}"
        )
    amount = amount_of(parts.pop()) if flow or len(parts) == 4 else 1
    u, v, *key = (name_of(x) for i, x in enumerate(parts) if i < 2 or x is not None)
    return Item(u, v, amount, *key)
