"""Graphs that are already in memory. They are only read, and networkx need not be imported."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any

from planarcert.formats.applying import Source, apply
from planarcert.formats.meaning.directions import first_of_mirrors
from planarcert.formats.meaning.limits import stated_limits
from planarcert.formats.meaning.records import Field, Records, Sheet, attribute_fields
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.roles import repeats_matter
from planarcert.formats.python.attributes import plan_for
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

# (u, v), or (u, v, key) where edges may be parallel.
EdgeName = tuple[Hashable, ...]
_COMPUTED = "computed weight"


@dataclass(frozen=True)
class EdgeNames(Sequence[EdgeName]):
    """The caller's name (u, v) for each edge. Of a large graph's, few are ever asked for."""

    labels: Sequence[Hashable]
    ends: Sequence[tuple[int, int]]

    def __len__(self) -> int:
        return len(self.ends)

    def __getitem__(self, e: Any) -> Any:
        u, v = self.ends[e]
        return self.labels[u], self.labels[v]


def reversed_name(name: EdgeName) -> EdgeName:
    """Return the name with its ends swapped, and any key kept."""
    return name[1], name[0], *name[2:]


def from_networkx(
    graph: Any, options: ReadOptions, rows: Any = None
) -> tuple[Instance, Sequence[EdgeName]]:
    """Return the instance and each edge's name: (u, v), or (u, v, key) in a multigraph.

    Ids follow `graph.nodes` and `graph.edges`. `options.weight` may be a function, or None for
    no weights. `rows` lists one side of an assignment.
    """
    ids = {label: v for v, label in enumerate(graph.nodes)}
    labels, keyed = tuple(ids), graph.is_multigraph()
    # A view that is asked for its length goes through the whole graph.
    edges = list(iter(graph.edges(keys=True, data=True) if keyed else graph.edges(data=True)))
    tails, heads = (map(ids.__getitem__, map(itemgetter(i), edges)) for i in (0, 1))
    ends = tuple(zip(tails, heads, strict=True))
    names = list(map(itemgetter(slice(-1)), edges)) if keyed else EdgeNames(labels, ends)
    fields = attribute_fields(list(map(itemgetter(-1), edges)))
    if callable(weight := options.weight):
        computed = [weight(edge[0], edge[1], edge[-1]) for edge in edges]
        fields.append(Field(_COMPUTED, computed, "the function given"))
        options = replace(options, weight=_COMPUTED)
    nodes = attribute_fields([x for _, x in graph.nodes(data=True)], "vertex attribute")
    records = Records(
        labels, ends, graph.is_directed(), Sheet(fields), Sheet(nodes), multigraph=keyed
    )
    if rows is not None:
        rows = list(rows)
        if unknown := [label for label in rows if label not in ids]:
            raise InputError(f"the row {unknown[0]!r} is not a vertex of the graph")
        records.rows, records.roles = frozenset(map(ids.__getitem__, rows)), {"sides": "rows="}
    instance = apply(Source("", records), (), plan_for(records, options))
    arcs = instance.directed and not keyed and repeats_matter(True, options)
    if arcs and len(first_of_mirrors(instance)[0]) < len(ends):
        options.note("opposite arcs are two edges here; G.to_undirected() makes them one")
    return instance, names


def to_networkx(instance: Instance) -> Any:
    """Return the plainest networkx class that holds the instance, with its attributes."""
    import networkx as nx

    pairs = {ends if instance.directed else frozenset(ends) for ends in instance.graph.ends}
    classes = (nx.DiGraph, nx.MultiDiGraph) if instance.directed else (nx.Graph, nx.MultiGraph)
    graph = classes[len(pairs) < instance.graph.m]()
    graph.add_nodes_from(
        (instance.label(v), vertex_attributes(instance, v)) for v in range(instance.graph.n)
    )
    graph.add_edges_from(
        (instance.label(u), instance.label(v), edge_attributes(instance, e))
        for e, (u, v) in enumerate(instance.graph.ends)
    )
    return graph


def vertex_attributes(instance: Instance, v: int) -> dict[str, Any]:
    columns = {"f": instance.f, "demand": instance.demands}
    side = {} if instance.rows is None else {"bipartite": int(v not in instance.rows)}
    attributes: dict[str, Any] = {name: column[v] for name, column in columns.items() if column}
    if (limits := stated_limits(instance)) and (limit := limits[v]):
        # No degree can exceed twice the number of edges, so that stands for "no limit".
        unlimited = max(2 * instance.graph.m, limit.low or 0)
        attributes["f_max"] = unlimited if limit.high is None else limit.high
        attributes |= {} if limit.low is None else {"f_min": limit.low}
        attributes.pop("f", None)
    return attributes | side


def edge_attributes(instance: Instance, e: int) -> dict[str, Any]:
    columns = {
        "weight": instance.weights,
        "capacity": instance.capacities,
        "lower": instance.lowers,
    }
    return {name: column[e] for name, column in columns.items() if column and column[e] is not None}
