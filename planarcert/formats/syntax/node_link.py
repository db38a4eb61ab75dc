"""networkx's node-link JSON, and tables written as JSON."""

from collections.abc import Hashable, Iterator
from typing import Any

from planarcert.formats.guards import at, count_up_to, require_size, shown
from planarcert.formats.meaning.records import Collector, Records
from planarcert.formats.syntax.json_text import json_values
from planarcert.formats.tables.decimal_marks import TYPED
from planarcert.formats.tables.grid import Grid, grid_of
from planarcert.model.errors import InputError
from planarcert.model.limits import MAX_VERTICES


def label_of(value: Any) -> Hashable:
    """JSON writes a tuple as a list."""
    if isinstance(value, dict) or value is None:
        raise InputError(f"{shown(value)} cannot be a vertex")
    return tuple(map(label_of, value)) if isinstance(value, list) else value


def read_json(text: str) -> Iterator[Records | Grid]:
    """Yield each graph of node-link JSON, or the table that the text holds."""
    _require_small(text)
    values = json_values(text)
    for value in values:
        if _is_record(value):
            # JSON Lines has one record to a line.
            value = [value, *values]
        if (grid := _table(value)) is not None:
            yield grid
        else:
            yield from map(_records, value if isinstance(value, list) and value else [value])


def _require_small(text: str) -> None:
    """Count the ids in the first "nodes", and the edges of a single graph, before any is built."""
    if (start := text.find('"nodes"')) >= 0:
        ends = [
            x for key in ('"edges"', '"links"', '"nodes"') if (x := text.find(key, start + 1)) > 0
        ]
        require_size(count_up_to(MAX_VERTICES, '"id"', text, start, min(ends, default=None)))
        if text.count('"nodes"') == 1:
            require_size(0, text.count('"target"'))


def _is_record(value: Any) -> bool:
    if not isinstance(value, dict) or "planarcert" in value.values():
        return False
    nested = any(isinstance(x, list | dict) for x in value.values())
    return len(value) > 1 and not nested and _lowered(value).keys().isdisjoint(_PARTS)


def _table(value: Any) -> Grid | None:
    """Read a list of rows, or the forms "records", "split" and "columns" of pandas' to_json."""
    header = None
    if isinstance(value, dict) and value.keys() - {"index"} == {"columns", "data"}:
        header, value = value["columns"], value["data"]
        if not isinstance(header, list) or not isinstance(value, list):
            return None
    elif isinstance(value, dict) and _holds_columns(value):
        header, value = (
            list(value),
            list(map(list, zip(*map(dict.values, value.values()), strict=True))),
        )
    elif isinstance(value, list) and value and all(map(_is_record, value)):
        header = list(dict.fromkeys(key for record in value for key in record))
        value = [[record.get(key) for key in header] for record in value]
    if not (isinstance(value, list) and value and all(isinstance(x, list) and x for x in value)):
        return None
    rows = value if header is None else [header, *value]
    grid = grid_of(((i, list(map(_cell, row))) for i, row in enumerate(rows, 1)), TYPED)
    grid.declared_header = None if header is None else 1
    return grid


def _holds_columns(value: dict[str, Any]) -> bool:
    """Named columns, each with a value for the rows "0", "1" and so on."""
    first = next(iter(value.values()), None)
    if not isinstance(first, dict) or any(map(str.isdigit, value)):
        return False
    index = list(map(str, range(len(first))))
    return all(isinstance(x, dict) and list(x) == index for x in value.values())


def _cell(value: Any) -> str:
    if isinstance(value, list | dict):
        raise InputError(f"{shown(value)} cannot be a cell of a table")
    return "" if value is None else str(value)


def _rotation(records: Records) -> tuple[tuple[int, ...], ...] | None:
    """Our own files keep an embedding, as the darts round each vertex."""
    rotation = records.graph.get("rotation")
    if not isinstance(rotation, list) or not all(isinstance(darts, list) for darts in rotation):
        return None
    listed = [(d, v) for v, darts in enumerate(rotation) for d in darts if type(d) is int]
    tails = list(enumerate(v for ends in records.ends for v in ends))
    complete = len(rotation) == len(records.labels) and sum(map(len, rotation)) == len(tails)
    if not complete or sorted(listed) != tails:
        raise InputError("the graph's rotation does not list each dart once, at its vertex")
    return tuple(map(tuple, rotation))


def _records(value: Any) -> Records:
    data = _lowered(value) if isinstance(value, dict) else {}
    if data.get("format") == "planarcert":
        raise InputError("this is a certificate, where a graph is expected")
    lists = [data[key] for key in ("edges", "links") if key in data]
    if (
        len(lists) != 1
        or not isinstance(lists[0], list)
        or not isinstance(data.get("nodes", []), list)
    ):
        raise InputError("node-link JSON needs a list 'nodes' and one list 'edges' or 'links'")
    directed, graph = data.get("directed") or False, data.get("graph")
    if str(directed).lower() not in ("true", "false", "1"):
        raise InputError(f"'directed' must be true or false, not {shown(directed)}")
    records = Collector()
    for i, node in enumerate(data.get("nodes", [])):
        with at(f"nodes[{i}]"):
            if isinstance(node, dict):
                records.add_node(label_of(_lowered(node).get("id", i)), node)
            else:
                records.add_node(label_of(node), {})
    seen, arcs = set(), str(directed).lower() != "false"
    for i, edge in enumerate(lists[0]):
        with at(f"edges[{i}]"):
            if not isinstance(edge, dict) or not {"source", "target"} <= _lowered(edge).keys():
                raise InputError("an edge must be an object with a source and a target")
            ends = [
                _known(records, label_of(_lowered(edge)[key]), "nodes" in data) for key in _ENDS
            ]
            rest = {key: x for key, x in edge.items() if key.strip().lower() not in _ENDS}
            records.add_edge(ends[0], ends[1], rest, f"edges[{i}]")
            pair = records.ends[-1] if arcs else frozenset(records.ends[-1])
            if pair in seen and data.get("multigraph") is False:
                raise InputError("this edge is listed twice, and 'multigraph' is false")
            seen.add(pair)
    beside = {
        key.strip().lower(): x for key, x in value.items() if key.strip().lower() not in _PARTS
    }
    found = records.records(arcs, beside | (graph if isinstance(graph, dict) else {}), "id")
    found.multigraph = data.get("multigraph") is True
    found.rotation = _rotation(found)
    return found


_ENDS = ("source", "target")
_PARTS = ("nodes", "edges", "links", "graph")


def _lowered(value: dict[str, Any]) -> dict[str, Any]:
    return {key.strip().lower(): x for key, x in value.items()} | value


def _known(records: Collector, label: Hashable, listed: bool) -> Hashable:
    """Without a list of nodes, the edges bring their own."""
    if not listed and label not in records.ids:
        records.add_node(label, {})
    return label
