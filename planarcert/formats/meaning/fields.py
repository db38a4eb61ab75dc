"""Finding the column or attribute that a plan names."""

from collections.abc import Sequence
from typing import Any, Protocol, TypeVar

from planarcert.formats.guards import shown
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import plain_name
from planarcert.model.errors import InputError


class Named(Protocol):
    """A column of a table, or an attribute. Only a column has a number."""

    @property
    def name(self) -> Any: ...
    @property
    def title(self) -> str: ...
    @property
    def number(self) -> int | None: ...
    @property
    def numeric(self) -> bool: ...


N = TypeVar("N", bound=Named)


def is_same_name(first: object, second: object) -> bool:
    """Letter case, punctuation and a unit in brackets do not matter to a name."""
    return str(first) == str(second) or plain_name(str(first)) == plain_name(str(second)) != ""


def matches(fields: Sequence[N], name: Any) -> list[N]:
    """Return the fields that fit a name best.

    The order is: `#N` for the Nth column, the very name, the name in any letter case, the name
    without punctuation, and a column's number.
    """
    text, lowered, plain = str(name), str(name).lower(), plain_name(str(name))
    return (
        [x for x in fields if x.number and f"#{x.number}" == text]
        or [x for x in fields if x.name == name]
        or [x for x in fields if str(x.name).lower() == lowered]
        or [x for x in fields if plain and text[0] != "#" and plain_name(str(x.name)) == plain]
        or [x for x in fields if x.number and str(x.number) == text]
    )


def find(fields: Sequence[N], name: Any) -> N | None:
    """Return the field of this name, or None. Raises `InputError` if several have it."""
    found = matches(fields, name)
    if len(found) > 1:
        raise InputError(
            f"{shown(name)} could be the {' or the '.join(x.title for x in found[:8])}"
        )
    return found[0] if found else None


def named(fields: Sequence[N], name: Any) -> N:
    """Return the field of this name. Raises `InputError` unless there is just one."""
    if (found := find(fields, name)) is None:
        others = ", ".join([shown(x.name) for x in fields if x.numeric][:8]) or "none"
        raise InputError(
            f"no column or attribute is named {shown(name)}; those with numbers: {others}"
        )
    return found


def is_ignored(field: Named, options: ReadOptions, scope: str = "edges") -> bool:
    """Whether `ignore` names the field, alone or after its scope, "edges" or "nodes"."""
    for given in options.ignore:
        name = given.removeprefix(f"{scope}:")
        if name[:1] == "#" and name[1:].isdigit():
            if name == f"#{field.number}":
                return True
        elif is_same_name(field.name, name):
            return True
    return False
