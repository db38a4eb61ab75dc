"""Answers that may be given by vertices: the sides of a cut, spins, and a postman's walk."""

from collections.abc import Iterable, Mapping, Set
from itertools import pairwise
from typing import Any

from planarcert.formats.answers.answer import Answer, Item, is_row, item_of, name_of
from planarcert.formats.guards import shown
from planarcert.formats.meaning.terminals import Labels, is_series
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

_SPINS = {"1": 1, "+1": 1, "1.0": 1, "true": 1, "-1": -1, "-1.0": -1, "0": 0, "0.0": 0, "false": 0}


def walk_answer(value: Any, instance: Instance) -> Answer:
    """Read a closed walk's steps (from, to) or (from, to, key) in order, or else its vertices."""
    if not is_row(value) or isinstance(value, set | frozenset) or hasattr(value, "is_multigraph"):
        raise InputError(
            f"a tour lists its edges or vertices in order, which {shown(value)} does not"
        )
    entries, labels = [_plain(entry) for entry in value], Labels(instance)
    steps = [x for x in entries if isinstance(x, Mapping) or is_row(x)]
    if len(steps) < len(entries) or all(_is_vertex(x, labels) for x in entries):
        return Answer(items=[Item(u, v) for u, v in pairwise(map(name_of, entries))])
    # networkx puts an edge's attributes last.
    bare = (x[:-1] if is_row(x) and x and isinstance(x[-1], Mapping) else x for x in steps)
    return Answer(items=[item_of(step, flow=False) for step in bare])


def side_answer(value: Any, instance: Instance) -> Answer:
    """Read one side, a pair of sides, a mapping to spins, or a spin for each vertex in order.

    Spins are 1 and -1, or 1 and 0. A set always lists vertices.
    """
    if isinstance(value, Mapping) or is_series(value):
        return _from_spins(value.items())
    if not is_row(value):
        raise InputError(f"a cut is one side or a spin for each vertex, not {shown(value)}")
    entries, labels = [_plain(entry) for entry in value], Labels(instance)
    if not isinstance(value, Set) and _is_spin_vector(entries, instance.graph.n):
        return _from_spins(zip(map(instance.label, range(len(entries))), entries, strict=True))
    if len(entries) == 2 and all(is_row(x) and not _is_vertex(x, labels) for x in entries):
        first, second = ([*map(name_of, side)] for side in entries)
        return Answer(side=first, other_side=second)
    if len(entries) > 2 and _is_spin_vector(entries, len(entries)):
        raise InputError(f"there are {len(entries):,} spins for {instance.graph.n:,} vertices")
    return Answer(side=[*map(name_of, entries)])


def with_field_spin(value: Any, instance: Instance, field: Any) -> Any:
    """Give the spin 1 to the last vertex, which carries the fields, if spins leave it out."""
    n = instance.graph.n
    if not n or instance.label(n - 1) != field:
        return value
    if isinstance(value, Mapping) or is_series(value):
        spins = dict(value.items())
        return {field: 1, **spins} if all(_spin(x) is not None for x in spins.values()) else value
    ordered = isinstance(value, list | tuple) or getattr(value, "ndim", None) == 1
    # One or two vertices could pass for spins.
    if ordered and _is_spin_vector(list(value), n - 1) and (n > 3 or -1 in list(value)):
        return [*value, 1]
    return value


def _plain(entry: Any) -> Any:
    return entry.tolist() if hasattr(entry, "tolist") else entry


def _is_vertex(entry: Any, labels: Labels) -> bool:
    if isinstance(entry, Mapping | set):
        return False
    return labels.find(tuple(entry) if isinstance(entry, list) else entry) is not None


def _spin(value: Any) -> int | None:
    return _SPINS.get(str(value).lower())


def _is_spin_vector(entries: list[Any], length: int) -> bool:
    return len(entries) == length and all(_spin(x) is not None for x in entries)


def _from_spins(pairs: Iterable[tuple[Any, Any]]) -> Answer:
    sides: dict[int, list[Any]] = {1: [], 0: [], -1: []}
    for name, value in pairs:
        if (spin := _spin(value)) is None:
            raise InputError(f"the spin of {shown(name)} is {shown(value)}, not 1, -1 or 0")
        sides[spin].append(name_of(name))
    if sides[0] and sides[-1]:
        raise InputError("the spins must be 1 and -1, or 1 and 0, but both 0 and -1 occur")
    return Answer(side=sides[1], other_side=sides[0] + sides[-1])


def spins_of_rows(rows: list[list[str]], instance: Instance) -> Answer | None:
    """Read rows "vertex spin", below a header or not. Return None for any other text."""
    header = bool(rows) and _spin(rows[0][-1]) is None and Labels(instance).find(rows[0][0]) is None
    if len(rows) > 1 and all(len(words) == 2 for words in rows):
        return _from_spins((name, spin) for name, spin in rows[header:])
    return None
