"""Reading by a plan. Nothing here guesses: every choice is a field of the plan.

A file goes through a chain of forms, such as text, grid, table, records and instance. Before each
step, `complete` may fill the gaps of the plan. With the default, the plan is followed as it is.
"""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, assert_never

from planarcert.formats.guards import at, uncollected
from planarcert.formats.meaning.account import ReadInstance, accounted
from planarcert.formats.meaning.directions import Listing, without_mirrors
from planarcert.formats.meaning.instances import interpret, with_sides
from planarcert.formats.meaning.limits import with_degrees
from planarcert.formats.meaning.matrices import Matrix, matrix_records
from planarcert.formats.meaning.points import PointList, graph_on_points
from planarcert.formats.meaning.records import Records
from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import for_table
from planarcert.formats.source import Text, noting
from planarcert.formats.syntax import dimacs, nauty
from planarcert.formats.syntax.gml import read_gml
from planarcert.formats.syntax.graphml import read_graphml
from planarcert.formats.syntax.konect import read_konect
from planarcert.formats.syntax.lgf import read_lgf
from planarcert.formats.syntax.matrix_market import read_matrix_market
from planarcert.formats.syntax.metis import read_metis
from planarcert.formats.syntax.node_link import read_json
from planarcert.formats.syntax.pajek import read_pajek
from planarcert.formats.syntax.tsplib import read_tsplib
from planarcert.formats.syntax.workbook import Workbook, sheet_grid
from planarcert.formats.tables.edges import edge_records
from planarcert.formats.tables.grid import Grid, split_text
from planarcert.formats.tables.matrix import table_matrix
from planarcert.formats.tables.points import table_points
from planarcert.formats.tables.table import Table, cut_table
from planarcert.formats.tables.vertices import VertexTable, VertexValues
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

Form = Text | Workbook | Grid | Table | Matrix | PointList | Records | Listing
Complete = Callable[[Form | VertexTable, ReadOptions], ReadOptions]

_ONE_GRAPH: dict[str, Callable[[str, ReadOptions], Form]] = {
    "dimacs": dimacs.read_dimacs,
    "blossom5": dimacs.read_blossom5,
    "arclist": dimacs.read_blossom5,
    "edgelist": split_text,
    "csv": split_text,
    "konect": read_konect,
    "mtx": read_matrix_market,
    "tsplib": read_tsplib,
    "metis": read_metis,
    "lgf": read_lgf,
}
_MANY_GRAPHS: dict[str, Callable[[str], Iterator[Form | Instance]]] = {
    "json": read_json,
    "graphml": read_graphml,
    "gml": read_gml,
    "pajek": read_pajek,
    "graph6": lambda text: nauty.read_nauty(io.StringIO(text)),
    "sparse6": lambda text: nauty.read_nauty(io.StringIO(text)),
}


class Source(NamedTuple):
    """One graph of a file, or a table of vertices. Errors start with the name, if there is one."""

    name: str
    content: Form | Instance


def graphs_in(text: Text, kind: str) -> Iterator[Form | Instance]:
    """Yield each graph of a text in this format, not yet given a meaning."""
    return _MANY_GRAPHS[kind](text.text) if kind in _MANY_GRAPHS else iter([text])


def _as_given(form: Form | VertexTable, options: ReadOptions) -> ReadOptions:
    return options


@uncollected()
def apply(
    graph: Source, tables: Sequence[Source], options: ReadOptions, complete: Complete = _as_given
) -> ReadInstance:
    """Return the instance that the plan makes of a graph and its tables of vertices.

    Its `plan` is the completed one. Raises `InputError` if the content does not fit the plan.
    """
    content, plan = graph.content, noting(graph.name, options)
    with at(graph.name):
        while not isinstance(content, Instance):
            plan = complete(content, plan)
            content = _next_form(content, plan)
    values = VertexValues(content, plan.ends)
    for number, (name, table) in enumerate(tables, 1):
        with at(name):
            own = noting(name, replace(plan, note=options.note).for_table(number))
            while isinstance(table, Text | Workbook | Grid):
                own = complete(table, own)
                table = _next_form(table, own)
            if not isinstance(table, Table):
                raise InputError("this is no table")
            own = complete(VertexTable(table, values.labels), own)
            values.add(table, own)
        plan = plan.amended(for_table(number, own.settings()))
    with at(graph.name):
        return replace(_completed(values.instance(), plan), plan=plan.settings())


def _next_form(form: Form, options: ReadOptions) -> Form | Instance:
    match form:
        case Text():
            if options.format not in _ONE_GRAPH:
                raise InputError(f"the text cannot be read as {options.format}")
            return _ONE_GRAPH[options.format](form.text, options)
        case Workbook():
            return sheet_grid(form, options)
        case Grid():
            return cut_table(form, options)
        case Table():
            return _by_layout(form, options)
        case Matrix():
            return matrix_records(form, options)
        case PointList():
            return graph_on_points(form, options)
        case Records():
            return interpret(form, options)
        case Listing():
            return without_mirrors(form, options)
        case _:
            assert_never(form)


def _by_layout(table: Table, options: ReadOptions) -> Form:
    if not table.lines:
        return Records((), [], None)
    if options.layout in ("edges", "sides"):
        return edge_records(table, options)
    if options.layout == "points":
        return table_points(table, options)
    return table_matrix(table, options)


def _completed(instance: Instance, options: ReadOptions) -> ReadInstance:
    if options.f is not None and not options.reads("rows"):
        instance = accounted(with_degrees(instance, [options.f] * instance.graph.n), {"f": "--f"})
    if instance.graph.n == 0:
        instance = replace(instance, f=())
    if options.undirected and instance.directed:
        instance = replace(instance, directed=False)
    return accounted(with_sides(instance, options), {})
