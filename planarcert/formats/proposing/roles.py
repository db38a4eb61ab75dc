"""Which column or attribute plays which role. Tables and graph files follow the same rules."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from planarcert.formats.guards import shown
from planarcert.formats.meaning.directions import WAYS, Listing, first_of_mirrors, two_way_edges
from planarcert.formats.meaning.fields import find, is_ignored
from planarcert.formats.meaning.records import Field, Records
from planarcert.formats.meaning.sides import SIDE_MARKS
from planarcert.formats.numerals import rough
from planarcert.formats.options import VERTEX_ROLES, ReadOptions
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.casting import Casting, spelled
from planarcert.formats.proposing.dialect import propose_decimal_mark
from planarcert.formats.proposing.limits import cast_limits
from planarcert.formats.proposing.ranking import (
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    Rank,
    offer,
)
from planarcert.formats.tables.cells import plain_name
from planarcert.model.errors import InputError
from planarcert.model.problems import describe


def _role(field: Field) -> str:
    """Right of a table's first column, `number` and `z` are as often a quantity as not."""
    if (field.number or 0) > 1 and plain_name(str(field.name)) in ("number", "num", "z"):
        return ""
    return words.guess(str(field.name)).role


def propose_roles(records: Records, inquiry: Inquiry) -> None:
    edges = Casting(records.edges.fields if records.ends else [], "edges", inquiry)
    vertices = Casting(records.vertices.fields, "nodes", inquiry)
    _take_given_names(edges, vertices, inquiry)
    _cast_direction(edges, records, inquiry)
    _cast_edges(edges, inquiry)
    if inquiry.plan.reads("demand") and not inquiry.plan.nodes:
        _cast_amounts_on_rows(edges, records, inquiry)
    if records.rows is None:
        cast_side(vertices, inquiry)
    cast_vertices(vertices, inquiry, guessing=not inquiry.plan.nodes)
    _doubt_graph_attributes(records, edges, vertices, inquiry)
    used = [edges.having(role) for role in (*inquiry.plan.edge_roles, *inquiry.plan.vertex_roles)]
    if cells := [x for x in used if x and x.delimiter is not None]:
        propose_decimal_mark(
            [x.values for x in cells], cells[0].delimiter or "", records.edges.place, inquiry
        )
    edges.note_unused()


def _take_given_names(edges: Casting, vertices: Casting, inquiry: Inquiry) -> None:
    """Say exactly what the user's names mean."""
    plan = inquiry.plan
    if plan.main_role == "capacity" and plan.weight and not plan.capacity:
        inquiry.set(capacity=plan.weight, weight=None)
    name, fields = getattr(inquiry.plan, plan.main_role), edges.fields
    if name is not None and fields and not find(fields, name):
        if len(fields) == 1 and fields[0].title == f"column {fields[0].number}":
            # Without a header, any name means the only number.
            inquiry.set(**{plan.main_role: fields[0].name})
        elif all(x.role for x in fields):
            plan.note(f"this format names no columns, so {shown(name)} picks none")
    for role in VERTEX_ROLES if plan.nodes else ():
        # The name is for a table of vertices.
        inquiry.set(**{role: None})


def names_direction(field: Field) -> bool:
    name = plain_name(str(field.name)).removeprefix("is")
    if name in WAYS.keys() - {"forward", "both"} or name in ("direction", "dir"):
        return True
    # Gephi calls this column Type, as others do any sort of category.
    kinds = name in ("type", "edgetype", "kind") and len(field.values) > 0
    return kinds and all(not x or plain_name(str(x)) in WAYS for x in field.values)


def _cast_direction(edges: Casting, records: Records, inquiry: Inquiry) -> None:
    plan = inquiry.plan
    field = next(filter(names_direction, edges.spare()), None)
    if field is None or not plan.reads("capacity") or plan.undirected or plan.direction:
        return
    with suppress(InputError):
        both, arcs = two_way_edges(field, records), set(records.ends)
        # Street networks list both arcs of a two-way road, and mark them as well.
        listed = [(v, u) in arcs for (u, v), x in zip(records.ends, both, strict=True) if x]
        yes_or_no = plain_name(str(field.name)).removeprefix("is") in WAYS
        if not (yes_or_no and records.directed is not False and listed and all(listed)):
            edges.cast("direction", [(NAMED, field)])
        return
    if plan.problem:
        edges.doubt(field, "is not used, as it holds more than 'directed' and 'undirected'")


def _cast_edges(edges: Casting, inquiry: Inquiry) -> None:
    plan = inquiry.plan
    for role in filter(edges.is_vacant, plan.edge_roles):
        candidates = edges.by_name(role)
        if role == "weight" and candidates and candidates[0][0] is STRUCTURE:
            candidates += [(USUAL, x) for x in _free(edges, role)]
        edges.cast(role, candidates)
    if plan.reads(plan.main_role) and edges.is_vacant(plan.main_role):
        _cast_only_number(edges, plan.main_role, inquiry)
    if plan.is_flow:
        for field in edges.numbers():
            if _role(field) == "reverse":
                edges.refuse(field, "may be for the opposite arc, which needs a row of its own")
        for role in filter(edges.is_vacant, ("capacity", "lower")):
            edges.cast(role, list(_bounds(edges, role)), vacant=USUAL)


def _free(edges: Casting, main: str) -> list[Field]:
    """Return the numbers whose names give them no other use."""

    def is_free(field: Field) -> bool:
        role, doubt = _role(field), words.guess(str(field.name)).doubt
        if role == "capacity" and main == "weight" and edges.inquiry.plan.is_flow:
            return False
        return field.title != "column 1" and (role in ("", "weight") or doubt == words.SUGGESTED)

    free = list(filter(is_free, edges.numbers()))
    return [x for x in free if not edges.counts_rows(x)] or free


def _cast_only_number(edges: Casting, main: str, inquiry: Inquiry) -> None:
    """A table's only number is there for the problem's sake. Graph files carry all sorts."""
    free = _free(edges, main)
    if len(free) > 1 and free[0].number:
        edges.cast(main, [(POSSIBLE, x) for x in free])
    elif free and free[0].number:
        # A first column, or a named one that counts three rows or more, may be an id.
        [only] = free
        counts = (
            only.name != str(only.number) and only.values[2:] and shapes.is_running(only.values)
        )
        edges.cast(main, [(USUAL, only)], vacant=POSSIBLE if counts or only.number == 1 else None)
    elif (
        len(free) == 1
        and _role(free[0]) in (main, "weight")
        and plain_name(str(free[0].name)) != "cost"
    ):
        # A flow with no capacities at all is no plausible rival.
        edges.cast(main, [(STRUCTURE, free[0])], vacant=USUAL if main == "weight" else None)
    elif inquiry.plan.problem:
        others = free if inquiry.plan.is_flow else edges.numbers()
        others = [x for x in others if not (words.is_own_id(str(x.name)) or x.name in ("key", "1"))]
        edges.cast(main, [(POSSIBLE, x) for x in others], vacant=USUAL)


def _bounds(edges: Casting, role: str) -> Iterator[tuple[Rank, Field]]:
    """Yield the numbers left over in a flow that could be its capacities or its lower bounds."""
    capacity = edges.having("capacity")
    for field in edges.numbers():
        meant = _role(field) == role
        unknown = not _role(field) and not edges.counts_rows(field)
        fits = True
        if role == "lower" and (meant or unknown):
            # Lower bounds lie below the capacities, and some arc has none.
            numbers = [rough(str(x)) or 0 for x in field.values]
            limits = [rough(str(x)) for x in capacity.values] if capacity else []
            if any(y is not None and x > y for x, y in zip(numbers, limits, strict=False)):
                continue
            fits = min(numbers) == 0 < max(numbers)
            unknown = unknown and fits and bool(capacity) and plain_name(str(field.name)) != "flow"
        if meant or unknown:
            only_word = meant and len(words.words(field.name)) == 1
            yield STRUCTURE if only_word and fits else POSSIBLE, field


def _cast_amounts_on_rows(edges: Casting, records: Records, inquiry: Inquiry) -> None:
    """With one lane to a row, a supply is the same for each tail, and a demand for each head."""

    def belongs_to(end: int, field: Field) -> bool:
        amounts = zip(records.ends, field.values, strict=True)
        stated = {(ends[end], x) for ends, x in amounts if x not in (None, "")}
        return len(stated) == len(dict(stated))

    found = {role: edges.named_for(role)[:1] for role in ("supply", "demand")}
    both = all(found[role] or edges.having(role) for role in found)
    for end, (role, fields) in enumerate(found.items()):
        for field in fields if edges.is_vacant(role) else ():
            if both and belongs_to(end, field):
                edges.cast(role, [(NAMED, field)])
                continue
            # What a plant can make is often called its capacity.
            made = edges.having("capacity") if role == "demand" else None
            other = edges.giving(made, "supply") if made and belongs_to(0, made) else None
            edges.doubt(field, "is not used, but could hold amounts of the vertices", other)


def cast_side(vertices: Casting, inquiry: Inquiry) -> None:
    """networkx marks the sides by the attribute `bipartite`, and igraph by `type`."""
    plan = inquiry.plan
    if plan.side is None and (plan.problem is None or plan.reads("rows")):
        marking = (
            field
            for name in ("bipartite", "side", "type")
            for field in vertices.spare()
            if str(field.name).lower() == name
            if all(str(x).lower() in SIDE_MARKS for x in field.values)
        )
        vertices.cast("side", [(NAMED, field) for field in islice(marking, 1)])


def cast_vertices(vertices: Casting, inquiry: Inquiry, guessing: bool) -> None:
    """`guessing` says that no later table could bring the values, so unnamed numbers might."""
    plan = inquiry.plan
    for role in filter(vertices.is_vacant, plan.vertex_roles):
        vertices.cast(role, vertices.by_name(role))
    cast_limits(vertices, inquiry, guessing and len(inquiry.command.nodes) < 2)
    for field in vertices.numbers() if plan.is_flow else ():
        if _role(field) in ("capacity", "lower"):
            # What a plant can make is often called its capacity.
            made = _role(field) == "capacity" and plan.reads("demand")
            why = "would limit the flow through a vertex, which needs the vertex split in two"
            vertices.refuse(field, why, "supply" if made and vertices.is_vacant("supply") else None)
    unknown = [x for x in vertices.numbers() if _role(x) in ("", "balance") or x.name == "value"]
    vacant = list(filter(vertices.is_vacant, plan.vertex_roles))
    cast = list(filter(None, map(vertices.having, plan.vertex_roles)))
    # A column of amounts with no negative number needs another to balance it.
    balanced = any((rough(str(x)) or 0) < 0 for field in cast for x in field.values)
    limited = any(map(vertices.having, plan.limit_roles))
    if not (guessing and plan.problem and unknown and vacant) or balanced or limited:
        vertices.note_unused()
        return
    # The only number of a table is there for the problem's sake. Graph files carry all sorts.
    only = bool(plan.table) and (
        len(vertices.fields) == 1 or (len(vacant), len(cast), len(unknown)) == (1, 0, 1)
    )
    offers = [
        Offer(USUAL if only else POSSIBLE, f"the {spelled(role)}", vertices.giving(field, role))
        for field in unknown[:3]
        for role in vacant
    ]
    if not only:
        offers.append(
            Offer(
                POSSIBLE if plan.table and not cast else USUAL, "unused", vertices.leaving(unknown)
            )
        )
    subject = f"the {' or the '.join(x.title for x in unknown[:3])}"
    inquiry.choose(subject, offers, f"{subject} could have several roles")


def _doubt_graph_attributes(
    records: Records, edges: Casting, vertices: Casting, inquiry: Inquiry
) -> None:
    plan = inquiry.plan
    for field in records.graph_fields() if plan.problem else ():
        role, doubt = words.guess(str(field.name))
        wanted = role in plan.edge_roles and not edges.having(role)
        if role in ("demand", "supply") and plan.reads("demand") and not plan.nodes:
            wanted = not (vertices.having("demand") or vertices.having("supply"))
        if wanted and not is_ignored(field, plan):
            why = "is not read; put it on each edge or vertex"
            if not field.numeric:
                edges.refuse(field, why)
            elif doubt == words.OWN:
                edges.doubt(field, why)


def propose_mirrors(listing: Listing, inquiry: Inquiry) -> None:
    """A second copy of an edge changes most problems, but no matching and no directed flow."""
    plan, instance = inquiry.plan, listing.instance
    if plan.parallel or not repeats_matter(instance.directed, plan):
        return
    kept, all_paired = first_of_mirrors(instance)
    if len(kept) < instance.graph.m and (all_paired or not listing.multigraph):
        rank = STRUCTURE if all_paired and not listing.multigraph else POSSIBLE
        merged, both = (
            offer(rank, "one edge", parallel="merge"),
            offer(USUAL, "two edges", parallel="keep"),
        )
        inquiry.choose("an edge that is listed in both directions", [merged, both])


def repeats_matter(directed: bool, plan: ReadOptions) -> bool:
    if directed and plan.reads("start"):
        # A postman's arcs are paired into streets after reading, by `meaning/streets.py`.
        return False
    if plan.reads("capacity"):
        return not directed and (plan.counting or plan.is_flow)
    return plan.counting or not (describe(plan.problem).family == "matching" or plan.reads("rows"))
