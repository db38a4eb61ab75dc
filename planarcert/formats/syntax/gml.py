"""GML. networkx's reader would round decimals to floats, so this one keeps the text."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from planarcert.formats.guards import at, require_depth, shown
from planarcert.formats.meaning.records import Collector, Records
from planarcert.model.errors import InputError

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"|[\[\]]|[^\s\[\]]+')
_SINGLE = (
    *("id", "source", "target", "weight", "cost", "w", "weights", "wt", "capacity", "cap", "upper"),
    *("lower", "low", "lowerbound", "lower_bound", "demand", "supply", "f"),
)


class _Entry(NamedTuple):
    key: str
    value: "str | list[_Entry]"
    place: str


def read_gml(text: str) -> Iterator[Records]:
    graphs = _blocks(_parse(text), "graph")
    if not graphs:
        raise InputError("there is no 'graph [ ... ]'")
    for entries, _ in graphs:
        yield _records(entries)


def _parse(text: str) -> list[_Entry]:
    stack: list[list[_Entry]] = [[]]
    key, line = None, 1
    for token in map(re.Match.group, _TOKEN.finditer(text)):
        if token[0] in "\n#":
            pass
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif token == "]" or (key is None and not token.isidentifier()):
            raise InputError(f"line {line}: {shown(token)} is out of place")
        elif key is None:
            key = token.lower()
        else:
            inner: list[_Entry] = []
            value = inner if token == "[" else _unquoted(token)
            stack[-1].append(_Entry(key, value, f"line {line}"))
            key = None
            if token == "[":
                require_depth(len(stack))
                stack.append(inner)
        line += token.count("\n")
    if key is not None or len(stack) > 1:
        raise InputError(f"line {line}: the file ends inside a block; is it cut short?")
    return stack[0]


def _unquoted(token: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), token.strip('"'))


def _blocks(entries: list[_Entry], key: str) -> list[tuple[list[_Entry], str]]:
    return [(e.value, e.place) for e in entries if e.key == key and isinstance(e.value, list)]


def _is_single(key: str) -> bool:
    """GML writes a list by repeating its key, which no id or quantity can be."""
    return key in _SINGLE


def _attributes(entries: list[_Entry], needed: tuple[str, ...] = ()) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value, _ in entries:
        if key in values and _is_single(key):
            raise InputError(f"{key} is given twice")
        if key not in ("node", "edge"):
            values[key] = value if isinstance(value, str) else _attributes(value)
    for key in needed:
        if not isinstance(values.get(key), str):
            raise InputError(f"there is no {key}")
    return values


def _records(entries: list[_Entry]) -> Records:
    graph = _attributes(entries)
    found = Collector()
    for node, place in _blocks(entries, "node"):
        with at(place):
            attributes = _attributes(node, ("id",))
            found.add_node(attributes["id"], attributes, place)
    for edge, place in _blocks(entries, "edge"):
        with at(place):
            attributes = _attributes(edge, ("source", "target"))
            found.add_edge(attributes.pop("source"), attributes.pop("target"), attributes, place)
    records = found.records(graph.get("directed") == "1", graph, "id", "label")
    records.multigraph = graph.get("multigraph") == "1"
    # Labels name the vertices, as in networkx, if each has its own.
    labels = [attributes.get("label") for attributes in found.nodes]
    if len({label for label in labels if isinstance(label, str)}) == len(labels):
        records.labels = tuple(labels)
    return records
