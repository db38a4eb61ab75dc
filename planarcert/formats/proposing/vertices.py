"""A table of vertices: which column names them, and which roles the others have."""

from collections.abc import Iterator
from dataclasses import replace

from planarcert.formats.meaning.fields import find, is_ignored, named
from planarcert.formats.options import VERTEX_ROLES
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.casting import Casting
from planarcert.formats.proposing.dialect import propose_decimal_mark
from planarcert.formats.proposing.ranking import NAMED, STRUCTURE, USUAL, Inquiry, Offer, offer
from planarcert.formats.proposing.roles import cast_side, cast_vertices
from planarcert.formats.tables.table import Column
from planarcert.formats.tables.vertices import VertexTable
from planarcert.model.errors import InputError


def propose_vertex_roles(vertices: VertexTable, inquiry: Inquiry) -> None:
    table, command = vertices.table, inquiry.command
    if not table.lines:
        return
    # The command's own names apply to whichever table has them.
    inquiry.set(ignore=command.ignore, decimal=inquiry.plan.decimal or command.decimal)
    for role in VERTEX_ROLES:
        name = getattr(command, role)
        if (
            name
            and not getattr(inquiry.plan, role)
            and (len(command.nodes) == 1 or find(table.columns, name))
        ):
            inquiry.set(**{role: name})
    if inquiry.plan.labels is None:
        if not (keys := list(_keys(vertices, inquiry))):
            raise InputError("the table has no column for the vertex")
        inquiry.choose("the vertex", keys)
    key = named(table.columns, inquiry.plan.labels)
    fields = [
        replace(x.field(table.delimiter), title=f"{x.title} of the vertices")
        for x in table.columns
        if x is not key
    ]
    roles = [*inquiry.plan.vertex_roles, *inquiry.plan.limit_roles]
    if not table.headed and not any(getattr(inquiry.plan, role) for role in roles):
        degrees = inquiry.plan.reads("f") or inquiry.plan.reads("rows")
        if len(fields) != 1 or degrees == inquiry.plan.reads("demand"):
            raise InputError("the table needs a header, such as 'vertex f' or 'vertex demand'")
        inquiry.set(**dict.fromkeys(roles[:1], fields[0].name))
    casting = Casting(fields, "nodes", inquiry)
    cast_side(casting, inquiry)
    cast_vertices(casting, inquiry, guessing=True)
    used = [field.values for role in roles if (field := casting.having(role))]
    propose_decimal_mark(used, table.delimiter, table.place, inquiry)


def _keys(vertices: VertexTable, inquiry: Inquiry) -> Iterator[Offer]:
    """Of the columns that hold no values, offer those that name the most vertices."""
    columns, plan = vertices.table.columns, inquiry.plan
    chosen = [find(columns, name) for role in VERTEX_ROLES if (name := getattr(plan, role))]
    free = [
        x
        for x in (columns if vertices.table.headed else columns[:1])
        if words.guess(x.name).role in ("", "none") and x.name != "bipartite"
        if x not in chosen and not is_ignored(x, plan, "nodes")
    ]

    def is_named(column: Column) -> bool:
        return words.names_things(column.name) and "unnamed" not in words.words(column.name)

    # A last column of numbers holds values, even if some of them are also vertices.
    free = [x for x in free if is_named(x) or not x.numeric or x is not columns[-1]] or free
    found = {x: sum(vertices.known.find(cell) is not None for cell in x.values) for x in free}
    likely = [x for x in free if found[x] and (is_named(x) or not x.numeric or x.heading)]
    pool = (
        [x for x in likely if is_named(x) or not x.numeric]
        or [x for x in likely if x.unique and x.whole]
        or free
    )
    for i, column in enumerate(x for x in pool if found[x] == max(map(found.__getitem__, pool))):
        rank = NAMED if is_named(column) else USUAL if i else STRUCTURE
        yield offer(rank, f"the {column.title}", labels=shapes.reference(column, columns))
