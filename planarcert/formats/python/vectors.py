"""A caller's values for the vertices: one for all, a sequence, a mapping or a pandas object."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from planarcert.formats.guards import at, shown
from planarcert.formats.meaning.terminals import is_series
from planarcert.formats.proposing.words import guess
from planarcert.formats.python.frames import is_frame, plain
from planarcert.model.display import counted
from planarcert.model.errors import InputError

T = TypeVar("T")


class Side(NamedTuple):
    """The rows, the columns, or all vertices of a graph."""

    # As messages call one of them, such as "row".
    noun: str
    vertices: Sequence[int]
    # The caller's name for each of them.
    labels: Sequence[Hashable]
    # Called when a sequence is matched by an order that the caller may not have in mind.
    on_order: Callable[[str], None] | None = None


def per_vertex(given: Any, side: Side, name: str, read: Callable[[Any], T]) -> dict[int, T]:
    """Return a value for every vertex of the side. `name` is the caller's argument.

    A mapping, a Series or a data frame goes by label, and must name exactly these vertices. A
    list or an array goes by position. A number, text or a tuple of two is one value for all.
    Raises `InputError`, with the argument and the vertex, for anything else.
    """
    with at(name):
        if not isinstance(given, Iterable) or isinstance(given, str) or _is_scalar_array(given):
            return dict.fromkeys(side.vertices, read(given))
        values = _in_order(given, side, name)
        found = {}
        for v, label, value in zip(side.vertices, side.labels, values, strict=True):
            with at(f"the {side.noun} {shown(label)}"):
                found[v] = read(value)
        return found


def is_pair(given: Any) -> bool:
    """A tuple of two numbers is a range. A tuple of two ranges is not."""
    flat = isinstance(given, tuple) and not any(isinstance(x, tuple | list) for x in given)
    return flat and len(given) == 2


def has_ends_by_vertex(given: Any) -> bool:
    """Whether this is a range `(low, high)` with an end that has a value for each vertex."""
    if not isinstance(given, tuple) or len(given) != 2:
        return False
    return any(isinstance(x, list | Mapping) or getattr(x, "ndim", 0) for x in given)


def as_mapping(given: Any) -> Mapping[Any, Any] | None:
    """Return a mapping, a Series or a data frame as a mapping from its labels, or else None."""
    if isinstance(given, Mapping):
        return given
    if not (is_frame(given) or is_series(given)):
        return None
    if not given.index.is_unique:
        raise InputError(f"{shown(given.index[given.index.duplicated()][0])} is listed twice")
    if is_series(given):
        return dict(zip(given.index, plain(given.to_numpy()), strict=True))
    if len(given.columns) > 2 or not all(kind.kind in "iuf" for kind in given.dtypes):
        raise InputError("give one column of the data frame, with the names as its index")
    columns = [plain(given.iloc[:, j].to_numpy()) for j in range(len(given.columns))]
    if len(columns) == 1:
        return dict(zip(given.index, columns[0], strict=True))
    low, high = _range_columns(list(given.columns))
    return dict(zip(given.index, zip(columns[low], columns[high], strict=True), strict=True))


def _range_columns(names: list[Any]) -> tuple[int, int]:
    """Return the positions of a frame's least and greatest values. Names go before the order."""
    least = [guess(str(x)).role == "lower" for x in names]
    if sum(least) == 1:
        return least.index(True), least.index(False)
    if not any(isinstance(x, str) for x in names):
        return 0, 1
    raise InputError(
        "give one column of the data frame, or for ranges two that are named min and max"
    )


def _is_scalar_array(given: Any) -> bool:
    return getattr(given, "ndim", None) == 0


def _in_order(given: Any, side: Side, name: str) -> Sequence[Any]:
    if (mapping := as_mapping(given)) is None:
        if isinstance(given, set | frozenset):
            raise InputError("a set has no order; give a list or a mapping")
        return _by_position(plain(given) if hasattr(given, "flags") else list(given), side, name)
    known = set(side.labels)
    if not isinstance(given, Mapping) and known.isdisjoint(mapping) and _counts_up(list(mapping)):
        raise InputError(
            f"its index is 0, 1, ..., and the {side.noun}s have names, such as "
            f"{shown(side.labels[0] if side.labels else None)}; use set_index to name them"
        )
    for label in side.labels:
        if label not in mapping:
            raise InputError(f"there is no value for the {side.noun} {shown(label)}")
    for label in mapping:
        if label not in known:
            raise InputError(f"{shown(label)} is not one of the {side.noun}s")
    return [mapping[label] for label in side.labels]


def _by_position(values: list[Any], side: Side, name: str) -> list[Any]:
    if len(values) != len(side.labels):
        advice = "; write a range for all as a tuple (low, high)" if "limits" in name else ""
        raise InputError(
            f"there are {counted(len(values), 'value')} for "
            f"{counted(len(side.labels), side.noun)}{advice * (len(values) == 2)}"
        )
    if not _counts_up(side.labels):
        if set(side.labels) == set(range(len(values))):
            raise InputError(
                f"the {side.noun}s are numbers out of order, so a list could go by number or by "
                "position; give a mapping"
            )
        if side.on_order:
            first = ", ".join(map(shown, side.labels[:3])) + ", ..." * (len(values) > 3)
            side.on_order(
                f"{name} is matched to the {side.noun}s as they first appear ({first}); "
                "a mapping or a Series goes by name"
            )
    return values


def _counts_up(labels: Sequence[Hashable]) -> bool:
    return list(labels) == list(range(len(labels)))
