"""What every reader produces: vertices, edges and their fields, with no meaning given yet."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import isfinite
from numbers import Real
from typing import Any

from planarcert.formats.guards import require_size, shown
from planarcert.formats.tables.cells import looks_numeric
from planarcert.model.errors import InputError
from planarcert.model.instance import Terminal

Attributes = Mapping[Any, Any]
Positions = tuple[tuple[float, float], ...]
# The role of an edge's only number, where the format does not say what it is.
NUMBER = "number"
_SAMPLE = 200
# What formats say about themselves, and the terminals, which are read apart.
_FORMAL = (
    *("directed", "multigraph", "id", "version", "hierarchic", "rotation"),
    *("source", "sources", "sink", "sinks"),
)


@dataclass(frozen=True, eq=False)
class Field:
    """A column, an attribute or a section: one value for each edge or vertex, or None."""

    name: Any
    values: Sequence[Any]
    # As messages call it, such as "column 'cost'".
    title: str
    numeric: bool = True
    # The role that the format gives it, if it does. Its values are then exact already.
    role: str | None = None
    # A table's cells are text that may hold units and decimal commas.
    delimiter: str | None = None
    # Of a table's column, counted from 1.
    number: int | None = None


@dataclass
class Sheet:
    """The fields of all edges or of all vertices. A place is where an error is reported."""

    fields: list[Field] = field(default_factory=list)
    place: Callable[[int], str] = lambda i: ""


@dataclass
class Records:
    labels: Sequence[Hashable]
    ends: Sequence[tuple[int, int]]
    # None for a list of pairs, which are arcs if the problem is a flow.
    directed: bool | None = False
    edges: Sheet = field(default_factory=Sheet)
    vertices: Sheet = field(default_factory=Sheet)
    # What the file says of the graph as a whole.
    graph: Attributes = field(default_factory=dict)
    rows: frozenset[int] | None = None
    positions: Positions | None = None
    rotation: tuple[tuple[int, ...], ...] | None = None
    # The sources and the sinks, if the format has lines for them.
    terminals: tuple[tuple[Terminal, ...], tuple[Terminal, ...]] | None = None
    # Whether the file says that parallel edges are meant.
    multigraph: bool = False
    # Whether the two sides share a name, so that the labels are those of `side_label`.
    renamed: bool = False
    # The roles that the reader has settled, and the parts of the file that it passed over.
    roles: dict[str, str] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)

    def graph_fields(self) -> list[Field]:
        """Return the graph's own attributes that hold a number or a collection. None is read."""
        return [
            Field(key, [value], f"graph attribute {shown(key)}", is_quantity(value))
            for key, value in self.graph.items()
            if key not in _FORMAL
            and (is_quantity(value) or (isinstance(value, dict | list) and len(value) > 0))
        ]


@dataclass(frozen=True)
class _Values(Sequence[Any]):
    """One attribute of many items. Most attributes are never looked at."""

    items: Sequence[Attributes]
    key: Any

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, i: Any) -> Any:
        return self.items[i].get(self.key)

    def __iter__(self) -> Iterator[Any]:
        key = self.key
        return iter([item.get(key) for item in self.items])


def attribute_fields(items: Sequence[Attributes], kind: str = "attribute") -> list[Field]:
    last: dict[Any, Any] = {}
    for item in items:
        last.update(item)
    numeric = {k for item in (last, *items[:_SAMPLE]) for k, x in item.items() if is_quantity(x)}
    return [Field(key, _Values(items, key), f"{kind} {shown(key)}", key in numeric) for key in last]


def is_quantity(value: object) -> bool:
    if isinstance(value, str):
        return looks_numeric(value.strip())
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


@dataclass
class Collector:
    """Gathers the vertices and edges of a format whose items each carry their attributes."""

    ids: dict[Hashable, int] = field(default_factory=dict)
    nodes: list[Attributes] = field(default_factory=list)
    ends: list[tuple[int, int]] = field(default_factory=list)
    edges: list[Attributes] = field(default_factory=list)
    node_places: list[str] = field(default_factory=list)
    edge_places: list[str] = field(default_factory=list)

    def add_node(self, label: Hashable, attributes: Attributes, place: str = "") -> None:
        if label in self.ids:
            raise InputError(f"the vertex {shown(label)} is listed twice")
        self.ids[label] = len(self.nodes)
        self.nodes.append(attributes)
        self.node_places.append(place)
        require_size(len(self.nodes))

    def add_edge(self, u: Hashable, v: Hashable, attributes: Attributes, place: str = "") -> None:
        for label in (u, v):
            if label not in self.ids:
                raise InputError(f"an edge ends at {shown(label)}, which is not a listed vertex")
        self.ends.append((self.ids[u], self.ids[v]))
        self.edges.append(attributes)
        self.edge_places.append(place)

    def records(self, directed: bool | None, graph: Attributes, *naming: str) -> Records:
        """`naming` lists the attributes of vertices that only name them."""
        positions = _positions(self.nodes)
        used = (*naming, *(("x", "y", "pos", "graphics") if positions else ()))
        nodes = [_flat({k: x for k, x in node.items() if k not in used}) for node in self.nodes]
        return Records(
            tuple(self.ids),
            self.ends,
            directed,
            Sheet(attribute_fields(list(map(_flat, self.edges))), self.edge_places.__getitem__),
            Sheet(attribute_fields(nodes, "vertex attribute"), self.node_places.__getitem__),
            graph,
            positions=positions,
        )


def _flat(attributes: Attributes) -> Attributes:
    """Some programs wrap the attributes, as in {"data": {"weight": 5}}."""
    if dict not in map(type, attributes.values()):
        return attributes
    flat: dict[Any, Any] = {}
    for key, value in attributes.items():
        wraps = isinstance(value, dict) and "graphics" not in key
        flat |= {f"{key}.{k}": x for k, x in value.items()} if wraps else {key: value}
    return flat


def _positions(nodes: Sequence[Attributes]) -> Positions | None:
    """Coordinates only place a picture, so unusable ones are passed over."""
    points = []
    for attributes in nodes:
        holder = attributes.get("graphics", attributes)
        try:
            x, y = map(float, attributes.get("pos") or (holder["x"], holder["y"]))
        except (KeyError, TypeError, ValueError, OverflowError):
            return None
        if not (isfinite(x) and isfinite(y)):
            return None
        points.append((x, y))
    return tuple(points) or None
