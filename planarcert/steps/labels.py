"""Between a caller's labels and the ids of the steps. What cannot be read raises `Failed`."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from functools import cached_property
from typing import Any

from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.nc.weighted_matching import lightest_edges, weight_range
from planarcert.algorithms.planar.embedding import require_plane
from planarcert.api.graphs import Weight, instance_of
from planarcert.formats.guards import shown
from planarcert.formats.numerals import exact
from planarcert.model.errors import InputError, LimitError
from planarcert.model.numbers import Exact
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.verify.steps.shared.outcome import Failed

# (u, v), or (u, v, key) in a multigraph.
Edge = tuple[Hashable, ...]


class Labelled:
    """An undirected networkx graph. Ids follow the order of its nodes and edges."""

    def __init__(self, G: Any, weight: Weight = None) -> None:
        problem = "max-matching" if weight is None else "min-perfect-matching"
        if not is_graph(G):
            raise InputError(f"a networkx graph is needed, not {type(G).__name__}")
        if G.is_directed():
            raise InputError("the graph is directed, and this step needs an undirected one")
        self.instance, self.names = instance_of(G, problem, weight)
        self.graph, self.labels = self.instance.graph, list(G)
        # The caller's weights are these over `scale`.
        self.weights, self.scale = scaled(self.instance.edge_weights())
        self._ids = {label: v for v, label in enumerate(self.labels)}
        self._between: dict[tuple[int, int], list[int]] = {}
        for e, (u, v) in enumerate(self.graph.ends):
            self._between.setdefault((min(u, v), max(u, v)), []).append(e)

    def vertex(self, label: Any) -> int:
        try:
            return self._ids[label]
        except (KeyError, TypeError):
            raise Failed(f"{shown(label)} is not a vertex of the graph") from None

    def distinct(self, labels: Iterable[Any]) -> list[int]:
        found: dict[int, None] = {}
        for label in labels:
            if (v := self.vertex(label)) in found:
                raise Failed(f"the vertex {shown(label)} is listed twice")
            found[v] = None
        return list(found)

    def between(self, u: int, v: int) -> list[int]:
        """Return the edges that join two vertices. There must be one."""
        if edges := self._between.get((min(u, v), max(u, v))):
            return edges
        raise Failed(f"{shown(self.labels[u])} and {shown(self.labels[v])} are not adjacent")

    def dart(self, u: int, e: int) -> int:
        return 2 * e + (self.graph.ends[e][0] != u)

    def darts(self, edges: Any, what: str, ordered: bool = False) -> list[int]:
        """Read distinct edges, each as the dart from its first vertex. A graph gives its edges."""
        found: dict[int, int] = {}
        if ordered and is_graph(edges) and not edges.is_directed():
            raise Failed(f"{what} have no directions: they are an undirected graph")
        for edge in listed(edges.edges if is_graph(edges) else edges, what):
            parts = listed(edge, f"each of {what}", ordered)
            # networkx lists an edge's attributes last, and no vertex or key is a dictionary.
            if len(parts) > 2 and isinstance(parts[-1], dict):
                parts.pop()
            if len(parts) not in (2, 3):
                raise Failed(f"{shown(edge)} is not an edge")
            u, v = self.vertex(parts[0]), self.vertex(parts[1])
            fitting = self.between(u, v)
            if len(parts) == 3:
                key = parts[2]
                fitting = [e for e in fitting if _is_key(self.names[e][2:], key)]
            if len(fitting) != 1:
                fault = "needs its key, as it has parallel edges" if fitting else "is not an edge"
                raise Failed(f"{shown(edge)} {fault}")
            if fitting[0] in found:
                raise Failed(f"the edge {shown(edge)} is listed twice")
            found[fitting[0]] = self.dart(u, fitting[0])
        return list(found.values())

    def values(self, values: Any, what: str) -> list[Exact]:
        """Read a number for each vertex."""
        if not isinstance(values, Mapping):
            raise Failed(f"{what} must map each vertex to a number, not be {_kind(values)}")
        found = {self.vertex(x): number(y, f"the value at {shown(x)}") for x, y in values.items()}
        for v, label in enumerate(self.labels):
            if v not in found:
                raise Failed(f"{what} lack the vertex {shown(label)}")
        return [found[v] for v in range(self.graph.n)]

    def shown_set(self, vertices: Iterable[int]) -> str:
        words = [shown(self.labels[v]) for v in sorted(vertices)]
        return "{" + ", ".join(words if len(words) <= 9 else [*words[:8], "..."]) + "}"

    def in_labels(self, reason: str, sets: Sequence[Iterable[int]] = ()) -> str:
        """Rewrite a checker's "vertex 3", "edge 5" and "set 2"."""

        def named(match: re.Match[str]) -> str:
            kind, i = match[1], int(match[2])
            if kind == "set":
                return f"set {self.shown_set(sets[i])}"
            if kind == "edge":
                return f"edge ({', '.join(map(shown, self.names[i]))})"
            return f"vertex {shown(self.labels[i])}"

        return re.sub(r"\b(vertex|edge|set) (\d+)", named, reason)


class Planar(Labelled):
    def __init__(self, G: Any, weight: Weight = None) -> None:
        super().__init__(G, weight)
        self.plane = require_plane(self.instance, "this step")

    @cached_property
    def simple(self) -> "Simple":
        return Simple(self.plane, self.weights)


class Simple:
    """What an oracle takes: no loops, the lightest of parallel edges, and weights 0..spread."""

    def __init__(self, plane: PlaneGraph, weights: Sequence[int]) -> None:
        self.edges = lightest_edges(plane, weights)
        self.plane = subgraph(plane, range(plane.n), self.edges)
        # A weight w here was `least + unit * w`.
        self.least, self.unit, self.spread = weight_range([weights[e] for e in self.edges])
        self.weights = [(weights[e] - self.least) // self.unit for e in self.edges]


def is_graph(value: Any) -> bool:
    return hasattr(value, "is_directed") and not isinstance(value, type)


def listed(items: Any, what: str, ordered: bool = False) -> list[Any]:
    """A mapping is refused, as its values would be lost. networkx's views are sets as well."""
    refused = ordered if isinstance(items, Set) else isinstance(items, str | bytes | Mapping)
    # A data frame would give the names of its columns.
    refused = refused or hasattr(items, "columns")
    try:
        iterator = None if refused else iter(items)
    except TypeError:
        iterator = None
    if iterator is None:
        raise Failed(
            f"{what} must be a {'sequence' if ordered else 'collection'}, not {_kind(items)}"
        )
    return list(iterator)


def number(value: Any, what: str) -> Exact:
    try:
        return exact(value)
    except (InputError, LimitError) as fault:
        raise Failed(f"{what}: {fault}") from None


def _is_key(own: Sequence[Hashable], key: Any) -> bool:
    try:
        return key in set(own)
    except TypeError:
        return False


def _kind(value: Any) -> str:
    return "None" if value is None else f"of type {type(value).__name__}"
