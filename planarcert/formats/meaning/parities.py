"""Naming a T-join's terminals and boundary, and the start of a tour."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from planarcert.formats.guards import shown
from planarcert.formats.meaning.account import accounted
from planarcert.formats.meaning.terminals import Labels
from planarcert.model.display import counted
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance, Parities


def with_parities(instance: Instance, terminals: Any, boundary: Any) -> Instance:
    """Each is a label, a collection of labels, or None. If only one is None, it is empty.

    Raises `InputError` for a label that is no vertex, or that is listed twice.
    """
    if terminals is None and boundary is None:
        return instance
    labels = Labels(instance)
    odd = _vertices(labels, terminals, "terminal")
    free = _vertices(labels, boundary, "boundary vertex")
    parts = {"terminals": odd} | ({"boundary": free} if free else {})
    roles = {role: counted(len(part), "vertex", "vertices") for role, part in parts.items()}
    return accounted(replace(instance, parities=Parities(odd, free)), roles)


def with_start(instance: Instance, start: Any) -> Instance:
    """`start` is a label or None. Raises `InputError` if it is no vertex."""
    if start is None:
        return instance
    return replace(instance, start=_vertex(Labels(instance), start, "start"))


def _vertex(labels: Labels, name: Any, role: str) -> int:
    # True equals 1, so a mask with one entry for each vertex would pass for a list of vertices.
    mask = type(name).__name__ in ("bool", "bool_")
    if mask or (v := labels.find(name)) is None:
        raise InputError(f"the {role} {shown(name)} is not a vertex of the graph")
    return v


def _vertices(labels: Labels, given: Any, role: str) -> frozenset[int]:
    if given is None:
        return frozenset()
    if isinstance(given, Mapping):
        raise InputError(f"list each {role}; a mapping such as {shown(given)} cannot name them")
    single = isinstance(given, str) or not isinstance(given, Iterable)
    if single or (isinstance(given, tuple | frozenset) and labels.find(given) is not None):
        given = [given]
    found: set[int] = set()
    for name in given:
        if (v := _vertex(labels, name, role)) in found:
            raise InputError(f"the {role} {shown(name)} is listed twice")
        found.add(v)
    return frozenset(found)
