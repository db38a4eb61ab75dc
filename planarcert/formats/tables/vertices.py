"""The tables of `--nodes`, which give each vertex its f, its limits, its demand or its side."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from planarcert.formats.guards import shown
from planarcert.formats.meaning.account import accounted
from planarcert.formats.meaning.degrees import Limit
from planarcert.formats.meaning.fields import named
from planarcert.formats.meaning.instances import with_vertex_numbers
from planarcert.formats.meaning.limits import stated_limits
from planarcert.formats.meaning.sides import is_renamed, side_label
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.meaning.values import numbers_of
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.formulas import from_text
from planarcert.formats.tables.table import Column, Table
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.point_sets import listed


class VertexTable(NamedTuple):
    table: Table
    # The vertices of the graph.
    known: Labels


class VertexValues:
    """Gathers what the tables say of each vertex. A name that is new is an isolated vertex."""

    def __init__(self, graph: Instance, ends: Sequence[str] = ()) -> None:
        """`ends` are the headings of the two ends, if the graph is a list of edges."""
        self._graph, self._ends = graph, ends
        # The vertices with an amount in a table that has only supplies, or only demands.
        self._only: dict[str, set[int]] = {"supply": set(), "demand": set()}
        self._added: dict[str, int] = {}
        self._values: dict[str, dict[int, Any]] = {}
        self._titles: dict[str, list[str]] = {}
        self._unused: list[str] = []

    @cached_property
    def labels(self) -> Labels:
        return Labels(self._graph)

    def add(self, table: Table, options: ReadOptions) -> None:
        """Read the columns that the plan gives a role. No two tables may give one value."""
        if not table.lines:
            return
        used = [named(table.columns, options.labels or "#1")]
        vertices = self._vertices(table, used[0], options)
        for role in (*options.vertex_roles, *options.limit_roles, "side"):
            if (name := getattr(options, role)) is None:
                continue
            used.append(column := named(table.columns, name))
            numbers = numbers_of(column.field(table.delimiter), role, table.place, options)
            known = self._values.setdefault(role, {})
            for row, (v, number) in enumerate(zip(vertices, numbers, strict=True)):
                if number is not None and known.setdefault(v, number) != number:
                    what = role.replace("_", " ")
                    raise InputError(f"{table.place(row)}: an earlier table gives another {what}")
            if role == _only_amount(options):
                self._only[role].update(v for v, x in zip(vertices, numbers, strict=True) if x)
            self._titles.setdefault(role, []).append(f"{column.title} of the vertices")
        self._unused += [f"{x.title} of the vertices" for x in table.columns if x not in used]
        self._unused += [f"{line} of the vertices" for line in table.unused()]

    def _vertices(self, table: Table, key: Column, options: ReadOptions) -> list[int]:
        graph = self._graph
        # A new name is a slip if the file numbers its vertices, and has no side if it has two.
        worded = all(isinstance(graph.label(v), str) for v in range(graph.graph.n))
        extensible = worded and not is_renamed(graph)
        vertices: dict[int, None] = {}
        side = self._side(key, options) if is_renamed(graph) else None
        for row, label in enumerate(from_text(key.cells)):
            place = f"{table.place(row)}: {shown(label)}"
            if side is not None and self.labels.find(label) is None:
                label = side_label(side, label)
            if (v := self._added.get(label, self.labels.find(label))) is None:
                if not extensible or not label:
                    if side is not None:
                        raise InputError(f"{place} is not one of the {('rows', 'columns')[side]}")
                    hint = "; rows and columns share names, so write r1 or c1, and r:a or c:a"
                    raise InputError(
                        f"{place} is not a vertex of the graph" + hint * is_renamed(graph)
                    )
                if graph.rows is not None and options.reads("rows"):
                    raise InputError(f"{place} is on no edge, so its side is unknown")
                options.note(f"{place} has no edge, and is added as a vertex")
                self._added[label] = v = graph.graph.n + len(self._added)
            if v in vertices:
                raise InputError(f"{place} is listed twice")
            vertices[v] = None
        return list(vertices)

    def _side(self, key: Column, options: ReadOptions) -> int | None:
        """Return the side that a table lists, if its heading or its amounts tell: 0 for rows."""
        if key.heading in self._ends:
            return self._ends.index(key.heading)
        return {"supply": 0, "demand": 1}.get(_only_amount(options))

    def instance(self) -> Instance:
        """Return the graph with these values in place of any that its own file gave."""
        if not (self._values or self._added or self._unused):
            return self._graph
        instance = _with_isolated(self._graph, list(self._added)) if self._added else self._graph
        columns = {
            role: [known.get(v) for v in range(instance.graph.n)]
            for role, known in self._values.items()
        }
        titles = {role: " and ".join(dict.fromkeys(own)) for role, own in self._titles.items()}
        read = accounted(with_vertex_numbers(instance, columns, titles), {}, *self._unused)
        return replace(read, netted=frozenset(self._only["supply"] & self._only["demand"]))


def _only_amount(options: ReadOptions) -> str:
    """Return "supply" or "demand" if a table has just one of the two, and otherwise ""."""
    roles = [x for x in ("supply", "demand") if x in options.vertex_roles and getattr(options, x)]
    return roles[0] if len(roles) == 1 else ""


def _with_isolated(instance: Instance, added: list[str]) -> Instance:
    labels: list[Hashable] = [*map(instance.label, range(instance.graph.n)), *added]
    instance, zeros = listed(instance), (0,) * len(added)
    limits = stated_limits(instance)
    return replace(
        accounted(instance, {}),
        limits=(*limits, *[Limit(0, 0)] * len(added)) if limits else None,
        graph=Graph(len(labels), instance.graph.ends),
        labels=labels,
        f=instance.f and instance.f + zeros,
        demands=instance.demands and instance.demands + zeros,
        positions=None,
        rotation=None,
    )
