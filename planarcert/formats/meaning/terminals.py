"""Finding vertices by their labels, and naming sources and sinks."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any
from unicodedata import normalize

from planarcert.formats.guards import at, shown
from planarcert.formats.meaning.sides import side_label
from planarcert.formats.numerals import exact_or_unlimited
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance, Terminal

Note = Callable[[str], None]


class Labels:
    """Looks a vertex up by its label or, for text, by the way its label prints."""

    def __init__(self, instance: Instance) -> None:
        self._ids: dict[Hashable, int] = {instance.label(v): v for v in range(instance.graph.n)}
        self._printed: dict[str, int] | None = None
        self._sided = instance.rows is not None

    def find(self, name: Any) -> int | None:
        if isinstance(name, Hashable) and name in self._ids:
            return self._ids[name]
        if self._printed is None:
            printed = {normalize("NFC", str(label)): v for label, v in self._ids.items()}
            self._printed = {_short(text): v for text, v in printed.items()} | printed
        return self._printed.get(normalize("NFC", str(name)))

    def pair(self, first: Any, second: Any) -> tuple[int | None, int | None]:
        """Find an edge's ends. Where two sides share names, the first is a row's."""
        if self._sided:
            u, v = self._ids.get(side_label(0, first)), self._ids.get(side_label(1, second))
            if u is not None and v is not None:
                return u, v
        return self.find(first), self.find(second)


def _short(label: str) -> str:
    """numpy's savetxt writes the vertex 12 as 1.200000000000000000e+01."""
    if re.fullmatch(r"[0-9]\.[0-9]{1,30}e\+0[0-9]", label) and float(label).is_integer():
        return str(int(float(label)))
    return label


def is_series(given: Any) -> bool:
    return getattr(given, "ndim", 0) == 1 and hasattr(given, "iloc")


def _from_series(series: Any, labels: Labels, role: str, note: Note) -> Any:
    """A pandas Series maps vertices to bounds, unless only its values can be the vertices."""
    values = series.tolist()
    listing = all(labels.find(x) is not None for x in values)
    mapping = all(labels.find(x) is not None for x in series.index) and series.dtype.kind in "iuf"
    if listing and not mapping:
        return values
    if listing:
        note(f"the Series maps each {role} to its bound; give its tolist() if it lists vertices")
    return dict(zip(series.index, values, strict=True))


def with_terminals(
    instance: Instance, sources: Any, sinks: Any, note: Note = lambda note: None
) -> Instance:
    """Each is None (keep), a label, a list of labels, or a mapping from label to bound."""
    if sources is None and sinks is None:
        return instance
    labels = Labels(instance)
    if sources is not None:
        instance = replace(instance, sources=_terminals(labels, sources, "source", note))
    if sinks is not None:
        instance = replace(instance, sinks=_terminals(labels, sinks, "sink", note))
    return instance


def _terminals(labels: Labels, given: Any, role: str, note: Note) -> tuple[Terminal, ...]:
    if is_series(given):
        given = _from_series(given, labels, role, note)
    single = isinstance(given, str) or not isinstance(given, Iterable)
    if single or (isinstance(given, tuple | frozenset) and labels.find(given) is not None):
        given = [given]
    bounds = {}
    for name, bound in given.items() if isinstance(given, Mapping) else ((x, None) for x in given):
        if (v := labels.find(name)) is None:
            raise InputError(f"the {role} {shown(name)} is not a vertex of the graph")
        with at(f"the bound of the {role} {shown(name)}"):
            bounds[v] = exact_or_unlimited(bound)
    return tuple(sorted(bounds.items()))
